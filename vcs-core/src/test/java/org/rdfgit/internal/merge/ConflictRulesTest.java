package org.rdfgit.internal.merge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.rdfgit.Conflict.Choice.BOTH;
import static org.rdfgit.Conflict.Choice.OURS;
import static org.rdfgit.Conflict.Choice.THEIRS;
import static org.rdfgit.DatasetLayout.PATCHES;
import static org.rdfgit.internal.testing.TestRepository.merging;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.rdfgit.Conflict;
import org.rdfgit.DatasetLayout;
import org.rdfgit.MergeOptions;
import org.rdfgit.WorkTree;
import org.rdfgit.internal.testing.Tags;
import org.rdfgit.internal.testing.TestRepository;

/** What is a conflict, and what merges silently. */
class ConflictRulesTest {
  @TempDir Path folder;

  private static final String SHACL = "@prefix sh: <http://www.w3.org/ns/shacl#> .\n";

  private static String restriction(String property, String filler) {
    return "ex:A rdfs:subClassOf [ a owl:Restriction ; owl:onProperty ex:%s ; owl:someValuesFrom ex:%s ] .\n"
        .formatted(property, filler);
  }

  private static String axiom(String target, String note) {
    return "[] a owl:Axiom ; owl:annotatedSource ex:A ; owl:annotatedProperty ex:p ; owl:annotatedTarget %s ; %s .\n"
        .formatted(target, note);
  }

  static Stream<Arguments> conflicts() {
    String functional = "ex:p a owl:FunctionalProperty .";
    String one =
        "ex:C rdfs:subClassOf [ owl:onProperty ex:p ; owl:maxCardinality 1 ] . ex:A a ex:C .";
    String unique =
        SHACL
            + "ex:S sh:targetSubjectsOf ex:q ; sh:property [ sh:path ex:p ; sh:uniqueLang true ] . ex:A ex:q 0 .";
    String a = "ex:A a ex:C .";
    return Stream.of(
            List.of(Conflict.Kind.VALUE, "ex:A ex:p 1 .", "ex:A ex:p 2 .", "ex:A ex:p 3 ."),
            List.of(Conflict.Kind.VALUE, a + "ex:A ex:p 1 .", a, a + "ex:A ex:p 3 ."),
            List.of(
                Conflict.Kind.VALUE,
                functional,
                functional + "ex:A ex:p 'a'@en .",
                functional + "ex:A ex:p 'b'@fr ."),
            List.of(
                Conflict.Kind.VALUE,
                functional,
                functional + "ex:A ex:p [ ex:q 1 ] .",
                functional + "ex:A ex:p [ ex:q 2 ] ."),
            List.of(
                Conflict.Kind.VALUE,
                "ex:A ex:p 1 ." + axiom("1", "ex:by 1"),
                "ex:A ex:p 2 ." + axiom("2", "ex:by 1"),
                "ex:A ex:p 3 ." + axiom("3", "ex:by 1")),
            List.of(Conflict.Kind.VALUE, one, one + "ex:A ex:p 1 .", one + "ex:A ex:p 2 ."),
            List.of(
                Conflict.Kind.VALUE,
                unique,
                unique + "ex:A ex:p 'a'@en .",
                unique + "ex:A ex:p 'b'@en ."),
            List.of(
                Conflict.Kind.MINTED,
                a,
                a + "ex:T100 a ex:X ; rdfs:label 'Oolong' .",
                a + "ex:T100 a ex:Y ; rdfs:label 'Rooibos' ."),
            List.of(
                Conflict.Kind.MINTED,
                a,
                a + "ex:T100 rdfs:label 'Oolong'@en, 'Oolong'@fr .",
                a + "ex:T100 rdfs:label 'Rooibos'@en, 'Rooibos'@fr ."),
            List.of(Conflict.Kind.REMOVED, a + "ex:B a ex:C .", a, a + "ex:B a ex:C ; ex:p 1 ."),
            List.of(
                Conflict.Kind.REMOVED,
                a + "ex:B a ex:C .",
                a + "ex:B a ex:C ." + restriction("p", "B"),
                a),
            List.of(
                Conflict.Kind.REMOVED,
                restriction("p", "C") + "ex:B a ex:C .",
                restriction("p", "C"),
                restriction("p", "B") + "ex:B a ex:C ."),
            List.of(
                Conflict.Kind.REMOVED,
                a + "ex:p a rdf:Property .",
                a,
                a + "ex:p a rdf:Property . ex:A ex:p 1 ."),
            List.of(
                Conflict.Kind.REMOVED,
                a + "ex:A ex:p 1 .",
                a + "ex:A ex:p 2 .",
                a + "ex:A ex:p 1 ." + axiom("1", "ex:by ex:me")),
            List.of(
                Conflict.Kind.REMOVED,
                a + "ex:A ex:p [ ex:q 1 ] .",
                a,
                a + "ex:A ex:p [ ex:q 1 ] ." + axiom("[ ex:q 1 ]", "ex:by ex:me")),
            List.of(
                Conflict.Kind.REMOVED,
                a + "ex:A ex:p 1 .",
                a,
                a + "ex:A ex:p 1 {| ex:by ex:me |} ."),
            List.of(
                Conflict.Kind.STRUCTURE,
                restriction("p", "B"),
                restriction("p", "C"),
                restriction("q", "B")),
            List.of(
                Conflict.Kind.STRUCTURE, a + restriction("p", "B"), a, a + restriction("p", "C")),
            List.of(
                Conflict.Kind.STRUCTURE,
                "ex:A ex:p ( 1 2 ) .",
                "ex:A ex:p ( 1 2 3 4 5 6 7 ) .",
                "ex:A ex:p ( 0 1 2 ) ."),
            List.of(
                Conflict.Kind.STRUCTURE,
                a + axiom("1", "ex:by 1"),
                a + axiom("1", "ex:on 2"),
                a + axiom("1", "ex:at 3")),
            List.of(
                Conflict.Kind.STRUCTURE,
                "[] a ex:D ; ex:of ( 1 2 ) .",
                "[] a ex:D ; ex:of ( 1 2 3 ) .",
                "[] a ex:D ; ex:of ( 1 2 4 ) ."))
        .flatMap(
            row ->
                Stream.of(DatasetLayout.values())
                    .map(
                        layout ->
                            Arguments.of(layout, row.get(0), row.get(1), row.get(2), row.get(3))));
  }

  @ParameterizedTest
  @MethodSource("conflicts")
  @Tag(Tags.SLOW)
  void eachChoiceGivesThatSide(
      DatasetLayout layout, Conflict.Kind kind, String base, String ours, String theirs) {
    TestRepository repository = TestRepository.init(folder, layout).diverge(base, ours, theirs);
    String before = repository.state();
    assertThat(repository.stops(merging("topic")))
        .extracting(Conflict::number, Conflict::kind)
        .containsExactly(tuple(1, kind));

    repository.git("merge", "--abort");
    assertThat(repository.state()).isEqualTo(before);

    repository.stops(merging("topic"));
    assertThat(repository.git("status")).contains("You have unmerged paths");
    repository.resolve(THEIRS);
    repository.proceed();
    repository.holds(theirs);
    repository.reset("HEAD^", WorkTree.ResetMode.HARD);
    repository.merge("topic", new MergeOptions().prefer(OURS));
    repository.holds(ours);
  }

  static Stream<Arguments> cleanMerges() {
    String a = "ex:A a ex:C .";
    String other =
        SHACL + "ex:S sh:targetClass ex:Other ; sh:property [ sh:path ex:p ; sh:maxCount 1 ] ." + a;
    return Stream.of(
            List.of(a, a + "ex:B a ex:C .", a + "ex:D a ex:C .", a + "ex:B a ex:C . ex:D a ex:C ."),
            List.of(
                a,
                a + restriction("p", "B"),
                a + restriction("p", "C"),
                a + restriction("p", "B") + restriction("p", "C")),
            List.of(
                restriction("p", "B"),
                restriction("p", "C"),
                a + restriction("p", "C"),
                a + restriction("p", "C")),
            List.of(
                restriction("p", "B") + restriction("q", "D"),
                restriction("p", "C") + restriction("q", "D"),
                restriction("p", "B") + restriction("q", "E"),
                restriction("p", "C") + restriction("q", "E")),
            List.of(
                "ex:A rdfs:label 'a'@en, 'a'@fr .",
                "ex:A rdfs:label 'b'@en, 'a'@fr .",
                "ex:A rdfs:label 'a'@en, 'c'@fr .",
                "ex:A rdfs:label 'b'@en, 'c'@fr ."),
            List.of("ex:A ex:p 1 .", "ex:A ex:p 2 .", "ex:A ex:p 2, 3 .", "ex:A ex:p 2, 3 ."),
            List.of(
                other,
                other + "ex:A ex:p 1 .",
                other + "ex:A ex:p 2 .",
                other + "ex:A ex:p 1, 2 ."),
            List.of(
                "[] a ex:D ; ex:of ( 1 2 ) .",
                "[] a ex:D ; ex:of ( 3 4 ) .",
                a,
                a + "[] a ex:D ; ex:of ( 3 4 ) ."))
        .flatMap(
            row ->
                Stream.of(DatasetLayout.values())
                    .map(
                        layout ->
                            Arguments.of(layout, row.get(0), row.get(1), row.get(2), row.get(3))));
  }

  @ParameterizedTest
  @MethodSource("cleanMerges")
  void allElseMergesSilently(
      DatasetLayout layout, String base, String ours, String theirs, String merged) {
    TestRepository repository = TestRepository.init(folder, layout).diverge(base, ours, theirs);
    assertThat(repository.merge("topic").warnings()).isEmpty();
    repository.holds(merged);
  }

  @Test
  void patchesThatGiveOneLabelToTwoStructuresClashAndBothCanStay() {
    String row =
        "A <http://example.org/%s> <http://example.org/p> _:b .\nA _:b <http://example.org/q> %d .\n";
    TestRepository repository =
        TestRepository.init(folder, PATCHES)
            .edit("")
            .branches(
                ours -> ours.load("a.rdfp", row.formatted("A", 1)),
                theirs -> theirs.load("a.rdfp", row.formatted("B", 2)));
    assertThat(repository.stops(merging("topic")).get(0).reason()).contains("one blank node label");
    repository.resolve(BOTH);
    repository.proceed();
    repository.holds("ex:A ex:p [ ex:q 1 ] . ex:B ex:p [ ex:q 2 ] .");
  }

  @Test
  void oneEditUnderOtherLabelsIsMadeOnce() {
    TestRepository repository =
        TestRepository.init(folder, PATCHES)
            .load(
                "a.rdfp",
                "A <http://example.org/A> <http://example.org/p> _:b .\nA _:b <http://example.org/q> 1 .\n")
            .branches(
                ours -> ours.load("a.rdfp", "A _:b <http://example.org/q> 2 .\n"),
                theirs -> theirs.load("ex:A ex:p [ ex:q 1, 2 ] ."));
    repository.merge("topic");
    repository.holds("ex:A ex:p [ ex:q 1, 2 ] .");
  }
}
