package org.rdfgit.internal.storage.chain;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rdfgit.internal.archive.ArchivedVersion;
import org.rdfgit.internal.archive.StoredArchive;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.storage.LmdbArchiveProvider;

/** Where each policy starts chains. */
class SnapshotPolicyTest {
  @TempDir Path folder;

  /** Each version adds ten statements to the ten of the first. */
  @ParameterizedTest
  @CsvSource({
    "never, 1",
    "auto, 1",
    "periodic:2, 3",
    "periodic:3, 2",
    "change-ratio:1.0, 3",
    "change-ratio:0.5, 4",
    "time:1000000, 1"
  })
  void snapshotsOfSevenVersions(String policy, int snapshots) throws IOException {
    try (StoredArchive archive =
        new LmdbArchiveProvider()
            .open(
                folder,
                "",
                key -> Optional.of(policy).filter(unused -> key.equals("snapshot.policy")))) {
      IntFunction<QuadSet> ten =
          version ->
              QuadSet.of(
                  Cursor.over(
                      IntStream.range(0, 10)
                          .mapToObj(i -> new IdQuad(2 + 2 * version, 2, 2 + 2 * i, 0))
                          .toList()),
                  archive.scratch());
      ArchivedVersion version = archive.start("v0", ten.apply(0), "");
      for (int i = 1; i < 7; i++) {
        version = archive.append("v" + i, version, new Changeset(ten.apply(i), QuadSet.EMPTY), "");
      }
      assertThat(
              archive
                  .scratch()
                  .folder()
                  .toFile()
                  .list((parent, name) -> name.endsWith(".snapshot")))
          .hasSize(snapshots);
    }
  }

  @Test
  void timeStartsAChainOnceStoringHasSlowedDown() {
    SnapshotPolicy policy = SnapshotPolicy.parse("time:3").orElseThrow();
    assertThat(
            DoubleStream.of(3, 3.1)
                .mapToObj(
                    slowdown ->
                        policy.startsChain(new SnapshotPolicy.Growth(1, 1, 1, 1, 1, slowdown))))
        .containsExactly(false, true);
    assertThat(Stream.of("time", "time:0", "periodic:x", "auto:2", "5").map(SnapshotPolicy::parse))
        .containsOnly(Optional.empty());
  }
}
