package org.rdfgit.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.FILES;
import static org.rdfgit.DatasetLayout.PATCHES;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.internal.testing.Programs;
import org.rdfgit.internal.testing.Tags;

/** Threads and processes that read, commit and pack at once, beside plain Git. */
@Tag(Tags.SLOW)
class ConcurrencyTest {
  @TempDir Path folder;

  private static CompletableFuture<Void> thread(Runnable work) {
    return CompletableFuture.runAsync(work, task -> new Thread(task).start());
  }

  @Test
  void everyCommitThatWasReportedIsKept() {
    Workspace repository = Workspace.init(folder.resolve("main"), FILES).edit("ex:a ex:p 0 .");
    repository.git("config", "rdfgit.pack.after", "0");
    repository.git("worktree", "add", "../side");
    Workspace side = new Workspace(folder.resolve("side"));
    Set<String> reported = ConcurrentHashMap.newKeySet();
    Function<String, String[]> insert =
        name -> new String[] {"update", "-m", name, "INSERT DATA { <urn:" + name + "> <urn:p> 1 }"};
    BiConsumer<String, Programs.Result> note =
        (name, result) -> {
          assertThat(result.code()).as(result.err()).isZero();
          reported.add(name);
        };
    List<CompletableFuture<Void>> writers = new ArrayList<>();
    for (String prefix : List.of("t", "u", "v")) {
      writers.add(
          thread(
              () ->
                  IntStream.range(0, 10)
                      .forEach(
                          i -> note.accept(prefix + i, repository.run(insert.apply(prefix + i))))));
    }
    writers.add(
        thread(
            () ->
                List.of("p0", "p1")
                    .forEach(
                        name ->
                            note.accept(
                                name,
                                repository.execute(
                                    Programs.java(Main.class, List.of(), insert.apply(name)))))));
    CompletableFuture<Void> all =
        CompletableFuture.allOf(writers.toArray(CompletableFuture<?>[]::new));
    Function<Runnable, CompletableFuture<Void>> meanwhile =
        work ->
            thread(
                () -> {
                  do {
                    work.run();
                    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
                  } while (!all.isDone());
                });
    AtomicInteger rounds = new AtomicInteger();
    // Git's own writes can fail beside its gc, which removes folders of objects.
    Lock turn = new ReentrantLock(true);
    Consumer<Runnable> inTurn =
        work -> {
          turn.lock();
          try {
            work.run();
          } finally {
            turn.unlock();
          }
        };
    Stream.<Runnable>of(
            () -> inTurn.accept(() -> repository.ok("gc")),
            () -> {
              String commit = repository.git("rev-parse", "main").strip();
              assertThat(repository.ok("find", "--at", commit, "?", "?", "?", "--count"))
                  .isEqualTo(repository.git("rev-list", "--count", commit));
            },
            () -> {
              inTurn.accept(
                  () -> {
                    side.commitWithGit(
                        "side.ttl", "<urn:side> <urn:p> " + rounds.incrementAndGet() + " .");
                    side.git("rebase", "main");
                    side.tryGit("prune", "--expire", "1.minute.ago");
                  });
              repository.git("status");
              assertThat(side.ok("find", "urn:side", "?", "?"))
                  .contains("\"" + rounds.get() + "\"");
            })
        .map(meanwhile)
        .toList()
        .forEach(CompletableFuture::join);
    all.join();
    assertThat(reported).hasSize(32);
    assertThat(repository.ok("export"))
        .contains(reported.stream().map(name -> "<urn:" + name + ">").toList());
    assertThat(repository.git("status", "--porcelain")).isEmpty();
    repository.ok("fsck");
    repository.git("fsck", "--strict");
  }

  @Test
  void plainGitCommitsOnTheSameBranch() {
    Workspace repository = Workspace.init(folder, PATCHES).edit("ex:a ex:p 0 .");
    Set<String> reported = ConcurrentHashMap.newKeySet();
    CompletableFuture<Void> plain =
        thread(
            () ->
                IntStream.range(0, 15)
                    .forEach(
                        i -> {
                          String head = repository.git("rev-parse", "HEAD").strip();
                          String commit =
                              repository
                                  .git("commit-tree", "-p", head, "-m", "git" + i, head + "^{tree}")
                                  .strip();
                          if (repository.tryGit("update-ref", "HEAD", commit, head).code() == 0) {
                            reported.add("git" + i);
                          }
                        }));
    int inserted = 0;
    for (int i = 0; i < 15; i++) {
      Programs.Result result =
          repository.run("update", "-m", "own" + i, "INSERT DATA { ex:b ex:p " + i + " }");
      if (result.code() == 0) {
        reported.add("own" + i);
        inserted++;
      } else {
        assertThat(result.err()).contains("another process moved it");
      }
    }
    plain.join();
    assertThat(repository.git("log", "--format=%s").lines())
        .containsAll(reported)
        .hasSize(reported.size() + 1);
    assertThat(repository.ok("export").lines()).hasSize(inserted + 1);
    assertThat(repository.git("status", "--porcelain")).isEmpty();
  }
}
