package org.rdfgit.internal.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;

/**
 * A distribution, run as whole processes in one folder.
 *
 * @param bundled whether it is the one with its own Java
 */
record Launcher(Path folder, String javaOptions, boolean bundled) {
  private static final int SECONDS_FOR_CACHES = 45;

  Launcher(Path folder, String javaOptions) {
    this(folder, javaOptions, false);
  }

  /** The first start leaves a process behind that prepares the later ones. */
  static void awaitCaches() {
    new Launcher(Path.of("."), "").run("--version");
    LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(SECONDS_FOR_CACHES));
  }

  /** Returns this, and the distribution with its own Java if that was built. */
  List<Launcher> andBundled() throws IOException {
    Launcher other = new Launcher(folder, javaOptions, true);
    return other.script().isPresent() ? List.of(this, other) : List.of(this);
  }

  String label(String what) {
    return bundled ? what + ", bundled Java" : what;
  }

  private Optional<Path> script() throws IOException {
    Path target = Path.of(System.getProperty("rdfgit.root", "."), "vcs-cli/target");
    try (Stream<Path> files =
        Files.find(target, 4, (file, unused) -> file.endsWith("bin/rdfgit"))) {
      return files
          .filter(file -> file.startsWith(target.resolve("runtime")) == bundled)
          .findFirst()
          .map(Path::toAbsolutePath);
    }
  }

  /** Times a program of this class path on the JVM of this process, as it comes. */
  static double timeProgram(String... classAndArguments) {
    return timeJava(System.getProperty("java.class.path"), classAndArguments);
  }

  static double timeJava(String classPath, String... classAndArguments) {
    ProcessBuilder java = new ProcessBuilder(java(), "-cp", classPath);
    java.command().addAll(List.of(classAndArguments));
    return time(
        java.redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.DISCARD));
  }

  static String java() {
    return Path.of(System.getProperty("java.home"), "bin", "java").toString();
  }

  ProcessBuilder prepare(String... arguments) throws IOException {
    ProcessBuilder process =
        Shell.prepare(Files.createDirectories(folder), script().orElseThrow().toString());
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
