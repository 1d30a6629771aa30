package org.rdfgit.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardWatchEventKinds;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Kills the real process at random moments. {@code -Dkills=N} sets how many. */
class KillTest {
  private static final int KILLS = Integer.getInteger("kills", 5);

  @TempDir Path folder;

  @ParameterizedTest
  @FieldSource("org.rdfgit.internal.cli.Scenario#NAMES")
  void aKilledWriteLeavesTheOldOrTheNewCommit(String name) throws Exception {
    Scenario scenario = new Scenario(name, folder);
    Random random = new Random(name.hashCode());
    for (int kill = 0; kill < KILLS / Scenario.NAMES.size(); kill++) {
      Workspace repository = scenario.copy();
      repository.variables.putAll(
          Map.of(
              "GIT_AUTHOR_DATE",
              "2024-05-31T12:00:00Z",
              "GIT_COMMITTER_DATE",
              "2024-05-31T12:00:00Z"));
      boolean reported;
      // Counted in changes to the repository, since most of the time goes into starting Java.
      try (WatchService changes = watch(repository.path(".git"))) {
        Process process = repository.start(Workspace.java(Main.class, List.of(), scenario.command));
        for (int left = 1 + random.nextInt(name.equals("gc") ? 12 : 30);
            left > 0 && process.isAlive(); ) {
          WatchKey key = changes.poll(10, TimeUnit.MILLISECONDS);
          if (key != null) {
            left -= key.pollEvents().size();
            key.reset();
          }
        }
        LockSupport.parkNanos(random.nextInt(2_000_000));
        List<ProcessHandle> children = process.descendants().toList();
        process.toHandle().destroyForcibly();
        reported = process.waitFor() == 0;
        children.forEach(child -> child.onExit().join());
      }
      scenario.verify(repository, reported);
    }
  }

  private static WatchService watch(Path root) throws IOException {
    WatchService service = root.getFileSystem().newWatchService();
    try (Stream<Path> files = Files.walk(root)) {
      for (Path inner : files.filter(Files::isDirectory).toList()) {
        inner.register(
            service, StandardWatchEventKinds.ENTRY_CREATE, StandardWatchEventKinds.ENTRY_DELETE);
      }
    }
    return service;
  }

  @Test
  void killedReadersLeaveNothingBehind() throws Exception {
    Workspace repository = Workspace.init(folder, "patches").load("ex:a ex:p 0 .");
    repository.load(
        "ex:a ex:p "
            + IntStream.range(0, 400).mapToObj(Integer::toString).collect(Collectors.joining(", "))
            + " .");
    long size = FileUtils.sizeOf(repository.path(".git/rdfgit").toFile());
    for (int kill = 0; kill < KILLS; kill++) {
      Process reader =
          repository.start(
              Workspace.java(
                  Main.class,
                  List.of(),
                  "query",
                  "--format",
                  "tsv",
                  "SELECT * { ?a ?b ?c . ?d ?e ?f }"));
      assertThat(reader.getInputStream().read()).isEqualTo('?');
      reader.destroyForcibly().waitFor();
      repository.ok("update", "-m", "Add", "INSERT DATA { ex:b ex:p " + kill + " }");
      assertThat(repository.ok("find", "?", "?", "?", "--count")).isEqualTo(401 + kill + "\n");
    }
    assertThat(FileUtils.sizeOf(repository.path(".git/rdfgit").toFile()))
        .isLessThan(size + 500_000);
  }

  @Test
  void runningOutOfMemoryMovesNothing() {
    Workspace repository = Workspace.init(folder, "patches").load("ex:a ex:p 0 .");
    repository.write(
        "big.jsonld",
        IntStream.range(0, 300_000)
            .mapToObj(i -> "{\"@id\":\"urn:s" + i + "\",\"urn:p\":" + i + "}")
            .collect(Collectors.joining(",", "[", "]")));
    String before = repository.state();
    Workspace.Result result =
        repository.execute(Workspace.java(Main.class, List.of("-Xmx48m"), "import", "big.jsonld"));
    assertThat(result.code()).as(result.err()).isEqualTo(3);
    assertThat(result.err()).contains("out of memory", "-Xmx");
    assertThat(repository.state()).isEqualTo(before);
    repository.load("ex:a ex:p 1 .").ok("fsck");
  }

  @Test
  void withoutTheOpensFlagsItNamesThem() {
    Workspace repository = Workspace.init(folder, "patches").load("ex:a ex:p 0 .");
    Workspace.Result result =
        repository.execute(
            Stream.of(Workspace.java(Main.class, List.of(), "export"))
                .filter(word -> !word.startsWith("--add-opens"))
                .toArray(String[]::new));
    assertThat(result.code()).isEqualTo(3);
    assertThat(result.err()).contains("--add-opens=java.base/java.nio=ALL-UNNAMED");
  }

  @Test
  void aLockOfPlainGitIsLeftAlone() {
    Workspace repository =
        Workspace.init(folder, "files").edit("ex:a ex:p 0 .").write(".git/index.lock", "");
    assertThat(repository.refused(3, "commit", "--allow-empty", "-m", "Empty"))
        .contains("the index is locked");
    repository.ok("status");
    assertThat(repository.path(".git/index.lock")).exists();
  }
}
