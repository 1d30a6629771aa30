package org.rdfgit.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.PATCHES;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardWatchEventKinds;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.rdfgit.internal.testing.Programs;
import org.rdfgit.internal.testing.Tags;

/** Kills the real process in the midst of its work. {@code -Dkills=N} sets how often. */
@Tag(Tags.SLOW)
class KillTest {
  @TempDir Path folder;

  private static final int KILLS = Integer.getInteger("kills", 5);

  private static final int MOST_ATTEMPTS = 40;

  /** How a process ends on SIGKILL. */
  private static final int KILLED = 137;

  @ParameterizedTest
  @FieldSource("org.rdfgit.internal.cli.WriteScenario#NAMES")
  void aKilledWriteLeavesTheOldOrTheNewCommit(String name) throws Exception {
    WriteScenario scenario = new WriteScenario(name, folder);
    Random random = new Random(name.hashCode());
    for (int kill = 0; kill < Math.max(1, KILLS / WriteScenario.NAMES.size()); kill++) {
      boolean landed = false;
      int mostChanges = 30;
      for (int attempt = 0; !landed && attempt < MOST_ATTEMPTS; attempt++) {
        Workspace repository = scenario.copy();
        Set<String> before = gitFiles(repository);
        int code = killAfter(1 + random.nextInt(mostChanges), scenario, repository, random);
        // Before any other command runs, since that cleans up.
        landed = code == KILLED && isHalfWritten(name, before, gitFiles(repository));
        scenario.verify(repository, code == 0);
        mostChanges = Math.max(4, mostChanges * 3 / 4);
      }
      assertThat(landed).as("one of %d kills landed in mid-write", MOST_ATTEMPTS).isTrue();
    }
  }

  /** Counts in changes to the repository, since most of the time goes into starting Java. */
  private static int killAfter(
      int changes, WriteScenario scenario, Workspace repository, Random random)
      throws IOException, InterruptedException {
    repository.variables.putAll(
        Map.of(
            "GIT_AUTHOR_DATE",
            "2024-05-31T12:00:00Z",
            "GIT_COMMITTER_DATE",
            "2024-05-31T12:00:00Z"));
    try (WatchService service = watch(repository.path(".git"))) {
      Process process = repository.start(Programs.java(Main.class, List.of(), scenario.command));
      boolean begun = false;
      for (int left = changes; left > 0 && process.isAlive(); ) {
        WatchKey key = service.poll(10, TimeUnit.MILLISECONDS);
        if (key != null) {
          for (WatchEvent<?> event : key.pollEvents()) {
            begun |= String.valueOf(event.context()).matches("rdfgit-write\\..*|[0-9a-f]{16}");
            left -= begun ? 1 : 0;
          }
          key.reset();
        }
      }
      LockSupport.parkNanos(random.nextInt(2_000_000));
      List<ProcessHandle> children = process.descendants().toList();
      process.toHandle().destroyForcibly();
      int code = process.waitFor();
      children.forEach(child -> child.onExit().join());
      return code;
    }
  }

  /**
   * A write keeps a file {@code rdfgit-write.*} from its start to its end, and has begun to change
   * things once there is a new object, lock or note of intent. Packing has two generations of the
   * archive, from when it starts the new one until it deletes the old one.
   */
  private static boolean isHalfWritten(String scenario, Set<String> before, Set<String> after) {
    if (scenario.equals("gc")) {
      return after.stream().filter(file -> file.matches("rdfgit/[0-9a-f]{16}")).count() > 1;
    }
    return after.stream().anyMatch(file -> file.startsWith("rdfgit-write."))
        && after.stream()
            .filter(file -> !before.contains(file) && !file.equals("rdfgit.lock"))
            .anyMatch(file -> file.matches("objects/.*|.*\\.lock|RDFGIT_INTENT"));
  }

  private static Set<String> gitFiles(Workspace repository) {
    return Programs.succeeded(repository.execute("find", ".git"))
        .lines()
        .map(file -> file.replaceFirst("^\\.git/", ""))
        .collect(Collectors.toSet());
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
    Workspace repository = Workspace.init(folder, PATCHES).load("ex:a ex:p 0 .");
    repository.load(
        "ex:a ex:p "
            + IntStream.range(0, 400).mapToObj(Integer::toString).collect(Collectors.joining(", "))
            + " .");
    long size = FileUtils.sizeOf(repository.path(".git/rdfgit").toFile());
    for (int kill = 0; kill < KILLS; kill++) {
      Process reader =
          repository.start(
              Programs.java(
                  Main.class,
                  List.of(),
                  "query",
                  "--format",
                  "tsv",
                  "SELECT * { ?a ?b ?c . ?d ?e ?f }"));
      assertThat(reader.getInputStream().read()).isEqualTo('?');
      assertThat(reader.toHandle().destroyForcibly()).isTrue();
      assertThat(reader.waitFor()).isEqualTo(KILLED);
      repository.ok("update", "-m", "Add", "INSERT DATA { ex:b ex:p " + kill + " }");
      assertThat(repository.ok("find", "?", "?", "?", "--count")).isEqualTo(401 + kill + "\n");
    }
    assertThat(FileUtils.sizeOf(repository.path(".git/rdfgit").toFile()))
        .isLessThan(size + 500_000);
  }
}
