package org.rdfgit.internal.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.PATCHES;

import java.nio.file.Path;
import org.apache.jena.riot.Lang;
import org.apache.jena.sparql.core.DatasetGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.DatasetLayout;
import org.rdfgit.internal.cli.Workspace;
import org.rdfgit.internal.testing.BothLayouts;
import org.rdfgit.internal.testing.Graphs;
import org.rdfgit.internal.testing.SampleHistories;

/** The output of blame, bisect, stats and prov. */
class HistoryCommandsTest {
  @TempDir Path folder;

  private Workspace merged(DatasetLayout layout) {
    return SampleHistories.merged(Workspace.init(folder, layout));
  }

  @BothLayouts
  void blameGoesThroughMergesAndNamesTheLastAddition(DatasetLayout layout) {
    Workspace repository = merged(layout);
    assertThat(Workspace.withoutIds(repository.ok("blame", "ex:A")))
        .isEqualTo(
            """
        ID (Zero   2024-05-31) a ex:C
        ID (Ours   2024-05-31) ex:p 1
        ID (Theirs 2024-05-31) ex:q [ ex:r 1 ]
        """);
    assertThat(repository.refused(1, "blame", "ex:Nothing")).contains("nothing is said about");
  }

  @Test
  void metricsFollowTheirDefinitions() {
    // B goes and D comes with two statements; A has one value replaced, gains one and loses one.
    Workspace repository =
        Workspace.init(folder, PATCHES)
            .load("ex:A ex:p 1 ; ex:q 1 ; ex:k 1 . ex:B ex:p 1 .")
            .load("ex:A ex:p 2 ; ex:r 1 ; ex:k 1 . ex:D ex:p 1, 2 .");
    // Terms: A B D p q k r 1 2. Added: A D p r 1 2. Removed: A B p q 1.
    assertThat(
            repository
                .ok("stats", "--format", "csv")
                .lines()
                .map(row -> row.split(",", 3)[2].replaceAll("(\\.\\d{3})\\d+", "$1")))
        .containsExactly(
            "size,added,removed,changeRatio,insertionRatio,deletionRatio,growthRatio,vocabularyDynamicity,insertionDynamicity,deletionDynamicity,entityChanges,entitiesAdded,entitiesRemoved,statementsPerEntityChange,objectUpdates,orphanAdditions,orphanDeletions",
            "4,4,0,1.000,,,,1.000,1.000,0.000,2,2,0,2.000,0,0,0",
            "5,4,3,0.875,1.000,0.750,1.250,0.888,0.666,0.555,2,1,1,1.500,1,1,1");
    assertThat(repository.ok("stats", "0..1", "--total", "--format", "json"))
        .isEqualTo(repository.ok("stats", "HEAD^..", "--format", "json"))
        .contains("\"changeRatio\": 0.875");
  }

  @Test
  void bisectShowsTheCommitOrSaysThatThereIsNone() {
    Workspace repository = merged(PATCHES);
    assertThat(repository.ok("bisect", "0", "HEAD", "--ask", "ASK { ex:A ex:p 1 }"))
        .contains("Author: Other");
    assertThat(repository.refused(1, "bisect", "0", "HEAD", "--ask", "ASK { ex:A a ex:C }"))
        .contains("the same at every commit");
  }

  @Test
  void provWritesTheSameGraphInEachFormat() {
    Workspace repository = merged(PATCHES);
    repository.ok("tag", "-m", "First \"release\"", "v1");
    DatasetGraph turtle = Graphs.parse(repository.ok("prov", "HEAD^.."), Lang.TURTLE);
    assertThat(turtle.isEmpty()).isFalse();
    assertThat(
            Graphs.same(
                turtle,
                Graphs.parse(repository.ok("prov", "HEAD^..", "--format", "rdfxml"), Lang.RDFXML)))
        .isTrue();
    assertThat(
            Graphs.same(
                turtle,
                Graphs.parse(repository.ok("prov", "HEAD^..", "--format", "jsonld"), Lang.JSONLD)))
        .isTrue();
  }
}
