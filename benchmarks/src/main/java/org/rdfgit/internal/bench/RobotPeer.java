package org.rdfgit.internal.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** ROBOT as whole processes, on a class path of its own and with every import empty. */
record RobotPeer(Path folder, String classPath) {
  private static final String IMPORT = "import: ";

  /**
   * Has Maven fetch ROBOT.
   *
   * @param files the OBO files whose imports it must not fetch
   */
  static RobotPeer of(Path folder, List<Path> files) throws IOException {
    Files.createDirectories(folder);
    Path pom = Path.of(System.getProperty("rdfgit.root", "."), "benchmarks/robot/pom.xml");
    Path classPath = folder.resolve("classpath");
    Shell.run(
        folder,
        "mvn",
        "--quiet",
        "--batch-mode",
        "--file",
        pom.toAbsolutePath().toString(),
        "dependency:build-classpath",
        "-Dmdep.outputFile=" + classPath);
    writeCatalog(folder, files);
    return new RobotPeer(folder, Files.readString(classPath).strip());
  }

  private static void writeCatalog(Path folder, List<Path> files) throws IOException {
    SortedSet<String> imports = new TreeSet<>();
    for (Path file : files) {
      Files.readAllLines(file).stream()
          .filter(line -> line.startsWith(IMPORT))
          .forEach(line -> imports.add(line.substring(IMPORT.length()).strip()));
    }
    List<String> entries = new ArrayList<>();
    for (String iri : imports) {
      String name = "import" + entries.size() + ".ofn";
      Files.writeString(folder.resolve(name), "Ontology(<" + iri + ">)\n");
      entries.add("  <uri name=\"%s\" uri=\"%s\"/>\n".formatted(iri, name));
    }
    Files.writeString(
        folder.resolve("catalog.xml"),
        entries.stream()
            .collect(
                Collectors.joining(
                    "",
                    "<catalog xmlns=\"urn:oasis:names:tc:entity:xmlns:xml:catalog\">\n",
                    "</catalog>\n")));
  }

  private ProcessBuilder prepare(Path left, Path right) {
    String catalog = folder.resolve("catalog.xml").toString();
    return start(
        "diff",
        "--left",
        left.toString(),
        "--left-catalog",
        catalog,
        "--right",
        right.toString(),
        "--right-catalog",
        catalog);
  }

  /** Prepares a command that reads one file. */
  ProcessBuilder prepare(String command, Path input, String... options) {
    ProcessBuilder robot =
        start(
            command,
            "--input",
            input.toString(),
            "--catalog",
            folder.resolve("catalog.xml").toString());
    robot.command().addAll(List.of(options));
    return robot;
  }

  private ProcessBuilder start(String... arguments) {
    ProcessBuilder robot =
        Shell.prepare(
            folder, Launcher.java(), "-cp", classPath, "org.obolibrary.robot.CommandLineInterface");
    robot.command().addAll(List.of(arguments));
    return robot;
  }

  double timeDiff(Path left, Path right) {
    return Launcher.time(prepare(left, right));
  }

  /** Returns the lines of {@code robot diff}. */
  List<String> diff(Path left, Path right) throws IOException {
    return Shell.output(prepare(left, right)).lines().toList();
  }
}
