package org.rdfgit.internal.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;

/** The distribution, run as whole processes in one folder. */
record Program(Path folder, String javaOptions) {
  static String java() {
    return Path.of(System.getProperty("java.home"), "bin", "java").toString();
  }

  ProcessBuilder prepare(String... arguments) throws IOException {
    Path target = Path.of(System.getProperty("rdfgit.root", "."), "vcs-cli/target");
    Path launcher;
    try (Stream<Path> files =
        Files.find(target, 4, (file, unused) -> file.endsWith("bin/rdfgit"))) {
      launcher = files.findFirst().orElseThrow().toAbsolutePath();
    }
    ProcessBuilder process =
        new ProcessBuilder(
                Stream.concat(Stream.of(launcher.toString()), Stream.of(arguments)).toList())
            .directory(Files.createDirectories(folder).toFile())
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    process.environment().put("RDFGIT_OPTS", javaOptions);
    for (String role : List.of("GIT_AUTHOR_", "GIT_COMMITTER_")) {
      process.environment().put(role + "NAME", "Benchmark");
      process.environment().put(role + "EMAIL", "benchmark@example.org");
    }
    return process;
  }

  /** Runs a command that must succeed, and returns its time. */
  double run(String... arguments) {
    return time(Uncheck.get(() -> prepare(arguments)));
  }

  String output(String... arguments) throws IOException {
    Process process = prepare(arguments).redirectOutput(ProcessBuilder.Redirect.PIPE).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    Shell.finish(process);
    return output;
  }

  static double time(ProcessBuilder process) {
    return Timer.once(() -> Shell.finish(process.start()));
  }
}
