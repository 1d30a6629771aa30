package org.rdfgit.internal.bench;

import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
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
    Launcher rdfgit = new Launcher(folder, "");
    rdfgit.run("--quiet", "init");
    Path file = Files.copy(source, folder.resolve("data.ttl"));
    rdfgit.run("commit", "-m", "Add", "data.ttl");
    Launcher.awaitClassData();
    String classPath = System.getProperty("java.class.path");
    DoubleSupplier empty =
        () -> java(classPath.split(File.pathSeparator, -1)[0], Empty.class.getName());
    for (String command : List.of("log", "branch", "status")) {
      report.ratio(
          command,
          Report.Unit.SECONDS,
          "an empty JVM",
          Timer.inTurns(() -> rdfgit.run(command), empty));
    }
    DoubleSupplier riot = () -> java(classPath, "riotcmd.riot", "--sink", source.toString());
    int[] edits = {0};
    ToDoubleFunction<String[]> afterEdit =
        command -> {
          String line = "<urn:s> <urn:p> " + edits[0]++ + " .\n";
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
            report.ratio(name, Report.Unit.SECONDS, "riot --sink", Timer.inTurns(command, riot)));
  }

  private static double java(String... classPathAndArguments) {
    ProcessBuilder java = new ProcessBuilder(Launcher.java(), "-cp");
    java.command().addAll(List.of(classPathAndArguments));
    return Launcher.time(java.redirectOutput(Redirect.DISCARD).redirectError(Redirect.DISCARD));
  }
}
