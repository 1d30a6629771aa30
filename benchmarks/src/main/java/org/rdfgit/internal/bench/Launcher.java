package org.rdfgit.internal.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;

/** The distribution, run as whole processes in one folder. */
record Launcher(Path folder, String javaOptions) {
  private static final int SECONDS_FOR_CLASS_DATA = 45;

  /** The first start leaves a process behind that prepares the later ones. */
  static void awaitClassData() {
    LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(SECONDS_FOR_CLASS_DATA));
  }

  static String java() {
    return Path.of(System.getProperty("java.home"), "bin", "java").toString();
  }

  ProcessBuilder prepare(String... arguments) throws IOException {
    Path target = Path.of(System.getProperty("rdfgit.root", "."), "vcs-cli/target");
    Path script;
    try (Stream<Path> files =
        Files.find(target, 4, (file, unused) -> file.endsWith("bin/rdfgit"))) {
      script = files.findFirst().orElseThrow().toAbsolutePath();
    }
    ProcessBuilder process = Shell.prepare(Files.createDirectories(folder), script.toString());
    process.command().addAll(List.of(arguments));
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
    return Shell.output(prepare(arguments));
  }

  static double time(ProcessBuilder process) {
    return Timer.once(() -> Shell.finish(process.start()));
  }
}
