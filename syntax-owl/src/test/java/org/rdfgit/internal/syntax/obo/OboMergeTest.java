package org.rdfgit.internal.syntax.obo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.Conflict.Choice.BOTH;
import static org.rdfgit.Conflict.Choice.OURS;
import static org.rdfgit.Conflict.Choice.THEIRS;
import static org.rdfgit.internal.testing.TestRepository.merging;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.rdfgit.Conflict;
import org.rdfgit.DatasetLayout;
import org.rdfgit.ErrorCode;
import org.rdfgit.internal.testing.Tags;
import org.rdfgit.internal.testing.TestRepository;

/** What OBO's stamps, implied statements and single-valued tags mean in a merge. */
@Tag(Tags.SLOW)
class OboMergeTest {
  /** Under this name, a repository of any format reads the file. */
  private static final String FILE = "zoo.owl";

  private static final String EATS = "relationship: RO:0002470 FOOD:1\n";

  @TempDir Path folder;

  /** Returns a file with some headers, and with some lines in each of two stanzas. */
  private static String zoo(String headers, String fish, String snail) {
    return """
        format-version: 1.2
        %sontology: zoo

        [Term]
        id: ZOO:1
        name: fish
        %s
        [Term]
        id: ZOO:2
        name: snail
        %s"""
        .formatted(headers, fish, snail);
  }

  private static String fish(String lines) {
    return zoo("", lines, "");
  }

  private static String plus(String stanza) {
    return fish("") + "\n[Term]\n" + stanza;
  }

  private TestRepository diverge(String base, String ours, String theirs) {
    return TestRepository.init(folder, DatasetLayout.FILES)
        .commit(FILE, base)
        .branches(we -> we.commit(FILE, ours), they -> they.commit(FILE, theirs));
  }

  static Stream<Arguments> cleanMerges() {
    String old = "date: 10:01:2024 09:00\nsaved-by: ann\nauto-generated-by: OBO-Edit 2.3\n";
    String earlier = "date: 31:01:2024 17:30\nsaved-by: bob\nauto-generated-by: OBO-Edit 2.3\n";
    String later = "date: 01:02:2024 08:15\nsaved-by: cat\n";
    String food = "\n[Term]\nid: FOOD:1\nname: plankton\n";
    String eats = "\n[Typedef]\nid: RO:0002470\nname: eats\n";
    return Stream.of(
        Arguments.of(
            zoo(old, "", ""), zoo(earlier, EATS, ""), zoo(later, "", EATS), zoo(later, EATS, EATS)),
        Arguments.of(fish(""), zoo(earlier, "", ""), zoo(later, "", ""), zoo(later, "", "")),
        Arguments.of(zoo(old, "", ""), fish(EATS), zoo(later, "", ""), zoo(later, EATS, "")),
        Arguments.of(fish(EATS), fish(""), zoo("", EATS, EATS), zoo("", "", EATS)),
        Arguments.of(zoo("", EATS, EATS), fish(EATS), zoo("", "", EATS), fish("")),
        Arguments.of(fish(EATS), fish(""), fish(EATS) + food, fish("") + food),
        Arguments.of(fish(EATS), fish(""), fish(EATS) + eats, fish("") + eats),
        Arguments.of(
            fish("comment: a\n"),
            fish(""),
            zoo("", "comment: a\n", "comment: b\n"),
            zoo("", "", "comment: b\n")));
  }

  @ParameterizedTest
  @MethodSource("cleanMerges")
  void stampsAndImpliedStatementsMergeInEitherDirection(
      String base, String ours, String theirs, String merged) {
    TestRepository repository = diverge(base, ours, theirs).tag("ours");
    assertThat(repository.merge("topic").warnings()).isEmpty();
    assertThat(repository.read(FILE)).isEqualTo(merged);
    assertThat(repository.switchTo("topic").merge("ours").warnings()).isEmpty();
    assertThat(repository.read(FILE)).isEqualTo(merged);
  }

  static Stream<Arguments> conflicts() {
    String def = "def: \"It %s.\" [PMID:%d]\n";
    String version = "data-version: releases/2024-0%d-01\n";
    String food = "id: ZOO:3\nname: plankton\n";
    String eatsFood = "relationship: RO:0002470 ZOO:3 ! plankton\n";
    return Stream.of(
        Arguments.of(Conflict.Kind.VALUE, fish(""), fish("comment: a\n"), fish("comment: b\n")),
        Arguments.of(
            Conflict.Kind.REMOVED,
            fish(def.formatted("lives", 1)),
            fish(def.formatted("swims", 1)),
            fish(def.formatted("lives", 2))),
        Arguments.of(
            Conflict.Kind.REMOVED,
            fish(def.formatted("lives", 1)),
            fish(def.formatted("lives", 2)),
            fish(def.formatted("swims", 1))),
        Arguments.of(
            Conflict.Kind.VALUE,
            fish(""),
            fish("intersection_of: ZOO:2 ! snail\nintersection_of: RO:1 ZOO:7\n"),
            fish("intersection_of: ZOO:2 ! snail\nintersection_of: RO:1 ZOO:8\n")),
        Arguments.of(
            Conflict.Kind.MINTED,
            fish(""),
            fish(def.formatted("swims", 1)),
            fish(def.formatted("dives", 2))),
        Arguments.of(
            Conflict.Kind.VALUE,
            fish(def.formatted("lives", 1)),
            fish(def.formatted("swims", 1)),
            fish("def: \"It dives.\" []\n")),
        Arguments.of(
            Conflict.Kind.VALUE,
            fish(""),
            zoo(version.formatted(1), "", ""),
            zoo(version.formatted(2), "", "")),
        Arguments.of(
            Conflict.Kind.MINTED,
            fish(""),
            plus("id: ZOO:3\nname: bird\n" + def.formatted("flies", 1) + EATS),
            plus("id: ZOO:3\nname: frog\nsynonym: \"toad\" RELATED [PMID:2]\n")),
        Arguments.of(
            Conflict.Kind.REMOVED, plus(food), fish(""), fish(eatsFood) + "\n[Term]\n" + food),
        Arguments.of(
            Conflict.Kind.STRUCTURE,
            fish(EATS),
            fish(EATS.replace("FOOD:1", "FOOD:2")),
            fish(EATS.replace("FOOD:1", "FOOD:3"))));
  }

  @ParameterizedTest
  @MethodSource("conflicts")
  void eachChoiceGivesThatSidesFile(Conflict.Kind kind, String base, String ours, String theirs) {
    TestRepository repository = diverge(base, ours, theirs);
    for (Conflict.Choice choice : new Conflict.Choice[] {OURS, THEIRS}) {
      assertThat(repository.stops(merging("topic")))
          .extracting(Conflict::kind)
          .containsExactly(kind);
      assertThat(repository.read(FILE)).contains("<<<<<<<");
      assertThat(repository.conflicts()).hasSize(1);
      assertThat(repository.warnings()).isEmpty();
      assertThat(repository.resolve(choice).read(FILE)).isEqualTo(choice == OURS ? ours : theirs);
      repository.abort();
    }
  }

  @Test
  void aStanzaIsRemovedEvenIfALineStillUsesItsTerm() {
    String base = fish(EATS) + "\n[Term]\nid: FOOD:1\nname: plankton\n";
    TestRepository repository = diverge(base, fish(EATS), base + "comment: a\n");
    assertThat(repository.stops(merging("topic")))
        .extracting(Conflict::kind)
        .containsExactly(Conflict.Kind.REMOVED);
    assertThat(repository.resolve(THEIRS).read(FILE))
        .contains("id: FOOD:1\nname: plankton\ncomment: a\n");
  }

  @Test
  void conflictsAreSettledApartAndTwoCommentsCannotBothStay() {
    String one = EATS.replace("FOOD:1", "FOOD:2");
    String other = EATS.replace("FOOD:1", "FOOD:3");
    TestRepository repository =
        diverge(zoo("", "", EATS), zoo("", "comment: a\n", one), zoo("", "comment: b\n", other));
    assertThat(repository.stops(merging("topic"))).hasSize(2);
    repository
        .refuses(ErrorCode.NOT_EXPRESSIBLE, it -> it.resolve(BOTH, 1))
        .hasMessageContaining("comment");
    assertThat(repository.resolve(THEIRS, 1).conflicts())
        .extracting(Conflict::number)
        .containsExactly(2);
    assertThat(repository.resolve(BOTH, 2).proceed().read(FILE))
        .isEqualTo(zoo("", "comment: b\n", one + other));
  }

  @Test
  void aTermThatOneSideMergedIntoAnotherAndTheOtherEditedIsAConflict() {
    TestRepository repository =
        diverge(
            plus("id: ZOO:3\nname: cod\n"),
            fish("alt_id: ZOO:3\n"),
            plus("id: ZOO:3\nname: cod\ncomment: a\n"));
    assertThat(repository.stops(TestRepository.merging("topic")))
        .singleElement()
        .extracting(Conflict::kind)
        .isEqualTo(Conflict.Kind.REMOVED);
    assertThat(repository.resolve(Conflict.Choice.OURS).proceed().read(FILE))
        .isEqualTo(fish("alt_id: ZOO:3\n"));
  }

  @Test
  void aFileThatCannotHoldTheMergedStatementsIsLeftInConflictWithItsLinesMerged() {
    String typedef = "\n[Typedef]\nid: part_of\nxref: %s:0000050\n";
    String use = "relationship: part_of ZOO:2\n";
    TestRepository repository =
        diverge(
            fish("") + typedef.formatted("BFO"),
            fish("") + typedef.formatted("RO"),
            fish(use) + typedef.formatted("BFO"));
    assertThat(repository.stops(TestRepository.merging("topic")))
        .singleElement()
        .satisfies(conflict -> assertThat(conflict.reason()).contains("OBO cannot hold"));
    assertThat(repository.read(FILE)).isEqualTo(fish(use) + typedef.formatted("RO"));
    repository.git("add", FILE);
    repository.proceed().isClean();
  }
}
