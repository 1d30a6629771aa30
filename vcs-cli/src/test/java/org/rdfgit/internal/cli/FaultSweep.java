package org.rdfgit.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.Stream;
import org.rdfgit.DatasetLayout;
import org.rdfgit.internal.testing.Programs;

/** The program that {@link FaultTest} runs under {@code faults.c}. */
final class FaultSweep {
  private FaultSweep() {}

  /**
   * Takes a folder, and either {@code read-only} or a scenario and the modes of failure, and then
   * the step from one failing call to the next. In mode {@code g}, the disk fills up for the
   * installed {@code git} alone.
   */
  public static void main(String[] args) throws IOException {
    Path folder = Path.of(args[0]);
    if (args[1].equals("read-only")) {
      readOnly(folder);
      return;
    }
    WriteScenario scenario = new WriteScenario(args[1], folder);
    int step = args.length > 3 ? Integer.parseInt(args[3]) : 1;
    for (char mode : args[2].toCharArray()) {
      int call = 1;
      while (survives(scenario, mode, call)) {
        call += step;
      }
      assertThat(call).isGreaterThan(5);
      System.out.println(args[1] + ", mode " + mode + ": " + (call - 1) / step + " faults");
    }
  }

  /** Returns false once the write has fewer calls than that. */
  private static boolean survives(WriteScenario scenario, char mode, int call) throws IOException {
    Workspace repository = scenario.copy();
    if (mode == 'g') {
      repository.variables.put("FAULT", "/fault/f/" + call + repository.path(""));
    } else {
      arm(mode, call, repository);
    }
    Programs.Result result =
        repository.run(
            Stream.concat(Stream.of("--debug"), Stream.of(scenario.command))
                .toArray(String[]::new));
    boolean failed = repository.variables.remove("FAULT") == null ? disarm() : result.code() != 0;
    try {
      assertThat(result.code()).isIn(failed ? List.of(0, 3) : List.of(0));
      ageLocks(repository);
      scenario.verify(repository, result.code() == 0);
    } catch (AssertionError e) {
      throw new AssertionError("mode " + mode + ", call " + call + ": " + result.err(), e);
    }
    return failed;
  }

  /** Spares the next command its wait for a lock's possible owner. */
  private static void ageLocks(Workspace repository) throws IOException {
    try (Stream<Path> files = Files.walk(repository.path(".git"))) {
      for (Path file : files.filter(file -> !file.endsWith("index")).toList()) {
        Files.setLastModifiedTime(
            file, FileTime.from(Files.getLastModifiedTime(file).toInstant().minusSeconds(5)));
      }
    }
  }

  private static void readOnly(Path folder) {
    for (DatasetLayout layout : DatasetLayout.values()) {
      Workspace repository =
          Workspace.init(folder.resolve(layout.name()), layout).edit("ex:a ex:p 1 .");
      repository.ok("gc");
      repository.edit("ex:a ex:p 2, [] .");
      List<String> reads =
          List.of(
              "status",
              "log --stat",
              "export",
              "diff 0 1",
              "blame ex:a",
              "check",
              "query --history SELECT*{GRAPH?v{?s?p?o}}ORDER\tBY?v?o");
      List<String> answers = reads.stream().map(read -> repository.ok(read.split(" "))).toList();
      arm('r', 0, repository);
      assertThat(reads.stream().map(read -> repository.ok(read.split(" ")))).isEqualTo(answers);
      for (String write : List.of("tag v1", "commit --allow-empty -m Empty", "gc", "reindex")) {
        assertThat(repository.refused(3, write.split(" "))).contains("is read-only");
      }
      assertThat(disarm()).isTrue();
    }
  }

  private static void arm(char mode, int call, Workspace repository) {
    assertThat(new File("/fault/" + mode + '/' + call + repository.path("")).canRead()).isTrue();
  }

  private static boolean disarm() {
    return new File("/fault/off").canRead();
  }
}
