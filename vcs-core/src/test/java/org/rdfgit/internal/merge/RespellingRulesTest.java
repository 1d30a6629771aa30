package org.rdfgit.internal.merge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.internal.testing.TestRepository.merging;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.rdfgit.Conflict;
import org.rdfgit.DatasetLayout;
import org.rdfgit.internal.testing.TestRepository;

/** What a side only saved in another direction or order is no change to a merge. */
class RespellingRulesTest {
  private static final String CLASSES =
      "ex:A a owl:Class . ex:B a owl:Class . ex:C a owl:Class .\n";
  private static final String NOTE =
      "[] a owl:Axiom ; owl:annotatedSource ex:A ; owl:annotatedProperty owl:disjointWith ;"
          + " owl:annotatedTarget ex:B ; rdfs:comment 'why' .";

  @TempDir Path folder;

  static Stream<Arguments> merges() {
    String apart = "ex:A owl:disjointWith ex:B .";
    String flipped = "ex:B owl:disjointWith ex:A .";
    String other = "ex:A owl:disjointWith ex:C .";
    return Stream.of(
            List.of(apart, flipped, other, other),
            List.of(apart, flipped, "", ""),
            List.of(apart, flipped, apart + NOTE, apart + NOTE),
            List.of(apart, flipped, apart + other, flipped + other),
            List.of(apart, flipped, flipped + other, flipped + other),
            List.of(apart, other, "ex:C owl:disjointWith ex:A .", other),
            List.of(union("A B"), union("B A"), union("A B C"), union("A B C")),
            List.of(union("A B"), union("A B C"), union("B A"), union("A B C")),
            List.of(union("A B"), union("B A"), "ex:U a owl:Class .", "ex:U a owl:Class ."),
            List.of(union("A B C"), union("B A C"), union("C B A"), union("B A C")),
            List.of(union("A B"), union("A B C"), union("C A B"), union("A B C")))
        .flatMap(
            row ->
                Stream.of(DatasetLayout.values())
                    .map(
                        layout ->
                            Arguments.of(layout, row.get(0), row.get(1), row.get(2), row.get(3))));
  }

  private static String union(String members) {
    return "ex:U a owl:Class ; owl:equivalentClass [ owl:unionOf (%s) ] ."
        .formatted(members.replaceAll("\\w", "ex:$0"));
  }

  @ParameterizedTest
  @MethodSource("merges")
  void aRespellingGivesWayToAChange(
      DatasetLayout layout, String base, String ours, String theirs, String merged) {
    TestRepository.init(folder, layout)
        .diverge(CLASSES + base, CLASSES + ours, CLASSES + theirs)
        .merge("topic")
        .holds(CLASSES + merged);
  }

  @Test
  void removingATermWhoseStructureTheOtherSideReorderedIsLeftToPeople() {
    TestRepository repository =
        TestRepository.init(folder, DatasetLayout.FILES)
            .diverge(CLASSES + union("A B"), CLASSES, CLASSES + union("B A"));

    assertThat(repository.stops(merging("topic")))
        .extracting(Conflict::kind)
        .containsExactly(Conflict.Kind.REMOVED);
  }

  @Test
  void theOrderOfAPropertyChainIsItsMeaning() {
    String chain = "ex:p owl:propertyChainAxiom (%s) .";
    TestRepository repository =
        TestRepository.init(folder, DatasetLayout.FILES)
            .diverge(
                chain.formatted("ex:a ex:b"),
                chain.formatted("ex:b ex:a"),
                chain.formatted("ex:a ex:b ex:c"));

    assertThat(repository.stops(merging("topic")))
        .extracting(Conflict::kind)
        .containsExactly(Conflict.Kind.STRUCTURE);
  }
}
