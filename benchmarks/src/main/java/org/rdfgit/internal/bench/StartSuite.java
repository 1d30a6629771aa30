package org.rdfgit.internal.bench;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import org.apache.commons.io.function.Uncheck;

/** Everyday commands on one Turtle file, as whole processes. */
final class StartSuite {

  private StartSuite() {}

  /** The program of an empty JVM. */
  static final class Empty {
    private Empty() {}

    public static void main(String[] args) {}
  }

  static void run(Path source, Path folder, Report report) throws IOException {
    Launcher plain = new Launcher(folder, "");
    plain.run("--quiet", "init");
    Files.copy(source, folder.resolve("data.ttl"));
    plain.run("commit", "-m", "Add", "data.ttl");
    Launcher.awaitCaches();
    for (Launcher rdfgit : plain.andBundled()) {
      run(rdfgit, source, report);
    }
  }

  private static void run(Launcher rdfgit, Path source, Report report) {
    Path file = rdfgit.folder().resolve("data.ttl");
    String classPath = System.getProperty("java.class.path");
    DoubleSupplier empty =
        () -> Launcher.timeJava(classPath.split(File.pathSeparator, -1)[0], Empty.class.getName());
    for (String command : List.of("log", "branch", "status")) {
      report.ratio(
          rdfgit.label(command),
          Report.Unit.SECONDS,
          "an empty JVM",
          Timer.inTurns(() -> rdfgit.run(command), empty));
    }
    DoubleSupplier riot = () -> Launcher.timeProgram("riotcmd.riot", "--sink", source.toString());

    ToDoubleFunction<String[]> afterEdit =
        command -> {
          String line = "<urn:s> <urn:p> " + file.toFile().length() + " .\n";
          Uncheck.run(() -> Files.writeString(file, line, StandardOpenOption.APPEND));
          return rdfgit.run(command);
        };
    Map<String, DoubleSupplier> commands = new LinkedHashMap<>();
    commands.put("diff of an edited file", () -> afterEdit.applyAsDouble(new String[] {"diff"}));
    commands.put(
        "commit", () -> afterEdit.applyAsDouble(new String[] {"commit", "-a", "-m", "Edit"}));
    commands.put("diff of two commits", () -> rdfgit.run("diff", "HEAD~1", "HEAD"));
    commands.put("query", () -> rdfgit.run("query", "SELECT * { ?s rdfs:label ?label } LIMIT 10"));
    commands.forEach(
        (name, command) ->
            report.ratio(
                rdfgit.label(name),
                Report.Unit.SECONDS,
                "riot --sink",
                Timer.inTurns(command, riot)));
  }
}
