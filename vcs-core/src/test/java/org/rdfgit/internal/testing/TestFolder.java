package org.rdfgit.internal.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;

/**
 * A folder in which a test writes files and runs plain Git, under a fixed user and no Git config.
 *
 * @param <T> the subclass, which the methods return so that calls can be chained
 */
public abstract class TestFolder<T extends TestFolder<T>> {

  private static final Map<String, String> VARIABLES =
      Map.of(
          "GIT_AUTHOR_NAME",
          "Author",
          "GIT_AUTHOR_EMAIL",
          "author@example.org",
          "GIT_COMMITTER_NAME",
          "Committer",
          "GIT_COMMITTER_EMAIL",
          "committer@example.org",
          "GIT_CONFIG_GLOBAL",
          "/dev/null",
          "GIT_CONFIG_NOSYSTEM",
          "1",
          "GIT_EDITOR",
          "true");

  /** The environment of the programs that run here. */
  public final Map<String, String> variables = new HashMap<>(VARIABLES);

  protected final Path folder;

  protected TestFolder(Path folder) {
    this.folder = Uncheck.get(() -> Files.createDirectories(folder));
  }

  protected abstract T self();

  public Path path(String name) {
    return folder.resolve(name);
  }

  public T write(String name, String text) {
    return write(name, text.getBytes(UTF_8));
  }

  public T write(String name, byte[] bytes) {
    Uncheck.run(
        () -> {
          Files.createDirectories(path(name).getParent());
          Files.write(path(name), bytes);
        });
    return self();
  }

  /** Writes a shell script that can be run. */
  public T script(String name, String text) {
    write(name, "#!/bin/sh\n" + text + "\n");
    assertThat(path(name).toFile().setExecutable(true)).isTrue();
    return self();
  }

  public String read(String name) {
    return Uncheck.get(() -> Files.readString(path(name)));
  }

  /** Runs a Git command that must succeed, and returns its output. */
  public String git(String... arguments) {
    return Programs.succeeded(tryGit(arguments));
  }

  public Programs.Result tryGit(String... arguments) {
    return execute(Stream.concat(Stream.of("git"), Stream.of(arguments)).toArray(String[]::new));
  }

  public Programs.Result execute(String... command) {
    return Uncheck.get(
        () -> {
          Path err = Files.createTempFile("stderr", null);
          try {
            ProcessBuilder builder =
                new ProcessBuilder(command).directory(folder.toFile()).redirectError(err.toFile());
            builder.environment().putAll(variables);
            Process process = builder.start();
            process.getOutputStream().close();
            String out = new String(process.getInputStream().readAllBytes(), UTF_8);
            return new Programs.Result(
                process.onExit().join().exitValue(),
                out,
                new String(Files.readAllBytes(err), UTF_8));
          } finally {
            Files.delete(err);
          }
        });
  }

  public Process start(String... command) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    builder.environment().putAll(variables);
    return builder.start();
  }

  /** Describes the refs, the index and the files. */
  public String state() {
    return tryGit("show-ref", "--head").out()
        + tryGit("ls-files", "--stage").out()
        + tryGit("status", "--porcelain", "--branch", "-uall").out()
        + tryGit("diff").out();
  }
}
