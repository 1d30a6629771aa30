package org.rdfgit.internal.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Runs other programs, and this build's own classes, in processes of their own. */
public final class Programs {
  /** How a program ended, and what it printed. */
  public record Result(int code, String out, String err) {}

  private Programs() {}

  /** Returns the command that runs a class of this build in a process of its own. */
  public static String[] java(Class<?> main, List<String> options, String... arguments) {
    List<String> start =
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "--add-opens=java.base/java.nio=ALL-UNNAMED",
            "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC");
    return Stream.of(
            start,
            options,
            List.of("-cp", System.getProperty("java.class.path"), main.getName()),
            List.of(arguments))
        .flatMap(List::stream)
        .toArray(String[]::new);
  }

  public static String succeeded(Result result) {
    assertThat(result.code()).as(() -> result.err() + result.out()).isZero();
    return result.out();
  }
}
