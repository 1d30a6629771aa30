package org.rdfgit.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What is a conflict, how it is shown, and how it is settled. */
class ConflictTest {
  private static final String SHACL = "@prefix sh: <http://www.w3.org/ns/shacl#> .\n";

  @TempDir Path folder;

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
            List.of("value", "ex:A ex:p 1 .", "ex:A ex:p 2 .", "ex:A ex:p 3 ."),
            List.of("value", a + "ex:A ex:p 1 .", a, a + "ex:A ex:p 3 ."),
            List.of(
                "value",
                functional,
                functional + "ex:A ex:p 'a'@en .",
                functional + "ex:A ex:p 'b'@fr ."),
            List.of(
                "value",
                functional,
                functional + "ex:A ex:p [ ex:q 1 ] .",
                functional + "ex:A ex:p [ ex:q 2 ] ."),
            List.of("value", one, one + "ex:A ex:p 1 .", one + "ex:A ex:p 2 ."),
            List.of("value", unique, unique + "ex:A ex:p 'a'@en .", unique + "ex:A ex:p 'b'@en ."),
            List.of(
                "minted",
                a,
                a + "ex:T100 a ex:X ; rdfs:label 'Oolong' .",
                a + "ex:T100 a ex:Y ; rdfs:label 'Rooibos' ."),
            List.of("removed", a + "ex:B a ex:C .", a, a + "ex:B a ex:C ; ex:p 1 ."),
            List.of("removed", a + "ex:B a ex:C .", a + "ex:B a ex:C ." + restriction("p", "B"), a),
            List.of(
                "removed",
                restriction("p", "C") + "ex:B a ex:C .",
                restriction("p", "C"),
                restriction("p", "B") + "ex:B a ex:C ."),
            List.of(
                "removed",
                a + "ex:p a rdf:Property .",
                a,
                a + "ex:p a rdf:Property . ex:A ex:p 1 ."),
            List.of(
                "removed",
                a + "ex:A ex:p 1 .",
                a + "ex:A ex:p 2 .",
                a + "ex:A ex:p 1 ." + axiom("1", "ex:by ex:me")),
            List.of(
                "removed",
                a + "ex:A ex:p [ ex:q 1 ] .",
                a,
                a + "ex:A ex:p [ ex:q 1 ] ." + axiom("[ ex:q 1 ]", "ex:by ex:me")),
            List.of("removed", a + "ex:A ex:p 1 .", a, a + "ex:A ex:p 1 {| ex:by ex:me |} ."),
            List.of(
                "structure", restriction("p", "B"), restriction("p", "C"), restriction("q", "B")),
            List.of("structure", a + restriction("p", "B"), a, a + restriction("p", "C")),
            List.of(
                "structure",
                "ex:A ex:p ( 1 2 ) .",
                "ex:A ex:p ( 1 2 3 4 5 6 7 ) .",
                "ex:A ex:p ( 0 1 2 ) ."),
            List.of(
                "structure",
                a + axiom("1", "ex:by 1"),
                a + axiom("1", "ex:on 2"),
                a + axiom("1", "ex:at 3")),
            List.of(
                "structure",
                "[] a ex:D ; ex:of ( 1 2 ) .",
                "[] a ex:D ; ex:of ( 1 2 3 ) .",
                "[] a ex:D ; ex:of ( 1 2 4 ) ."))
        .flatMap(
            row ->
                Stream.of("files", "patches")
                    .map(
                        layout ->
                            Arguments.of(layout, row.get(0), row.get(1), row.get(2), row.get(3))));
  }

  @ParameterizedTest
  @MethodSource("conflicts")
  void eachChoiceGivesThatSide(
      String layout, String kind, String base, String ours, String theirs) {
    Workspace repository = Workspace.init(folder, layout).diverge(base, ours, theirs);
    String before = repository.state();
    assertThat(repository.stops("merge", "topic"))
        .startsWith("Conflict 1 (" + kind + ")")
        .doesNotContain("Conflict 2");

    repository.git("merge", "--abort");
    assertThat(repository.state()).isEqualTo(before);

    repository.stops("merge", "topic");
    assertThat(repository.git("status")).contains("You have unmerged paths");
    repository.ok("resolve", "--theirs");
    repository.ok("merge", "--continue");
    repository.holds(theirs);
    repository.ok("reset", "--hard", "HEAD^");
    repository.ok("merge", "topic", "--prefer", "ours");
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
                Stream.of("files", "patches")
                    .map(
                        layout ->
                            Arguments.of(layout, row.get(0), row.get(1), row.get(2), row.get(3))));
  }

  @ParameterizedTest
  @MethodSource("cleanMerges")
  void allElseMergesSilently(
      String layout, String base, String ours, String theirs, String merged) {
    Workspace repository = Workspace.init(folder, layout).diverge(base, ours, theirs);
    assertThat(repository.run("merge", "topic").err()).isEmpty();
    repository.holds(merged);
  }

  private Workspace threeConflicts(String layout) {
    String teas = "ex:A ex:p %d .\nex:B rdfs:label 'Bancha' ; ex:p %<d .\nex:C ex:p %<d .\n";
    return Workspace.init(folder, layout)
        .diverge(teas.formatted(1), teas.formatted(2), teas.formatted(3) + "ex:D ex:p 4 .\n");
  }

  @BothLayouts
  void conflictsAreSettledOneByOneAndKeepTheirNumbers(String layout) {
    Workspace repository = threeConflicts(layout);
    repository.stops("merge", "topic");
    repository.ok("resolve", "1", "--theirs");
    repository.ok("resolve", "3", "--both");
    assertThat(repository.ok("status"))
        .startsWith(
            """
        On branch main
        A merge is under way.
        Conflict 2 (value): ex:B (Bancha)
          The two sides replaced a value differently.
          base:     ex:p 1
          ours:   ~ ex:p 1 -> 2
          theirs: ~ ex:p 1 -> 3

        1 open conflict: use 'rdfgit resolve [N...] --ours|--theirs|--both', or edit the files.
        Then 'rdfgit merge --continue' finishes, and 'rdfgit merge --abort' goes back.
        """);
    assertThat(repository.ok("status", "--format", "json"))
        .contains("\"number\": 2", "\"kind\": \"value\"");
    assertThat(repository.refused(2, "resolve", "1", "--ours")).contains("no open conflict 1");
    assertThat(repository.refused(1, "merge", "--continue")).contains("not settled");
    assertThat(repository.refused(2, "commit", "-a"))
        .containsPattern(":\\d+:1: this file still has conflict markers");
    repository.ok("resolve", "--ours");
    repository.ok("commit");
    repository.holds(
        "ex:A ex:p 3 . ex:B rdfs:label 'Bancha' ; ex:p 2 . ex:C ex:p 2, 3 . ex:D ex:p 4 .");
    assertThat(repository.git("log", "-1", "--format=%s %p"))
        .matches("Merge branch 'topic' \\w+ \\w+\n");
    assertThat(repository.git("diff", "--name-only", "HEAD^").lines())
        .hasSize(layout.equals("files") ? 1 : 2);
    repository.git("fsck", "--strict");
  }

  @Test
  void editingTheFileSettlesAConflict() {
    String teas = "ex:A ex:p %d .\n\nex:B ex:p %<d .\n";
    Workspace repository =
        Workspace.init(folder, "files")
            .diverge(teas.formatted(1), teas.formatted(2), teas.formatted(3));
    repository.stops("merge", "topic");
    String marked =
        "<<<<<<< ours\nex:%s ex:p 2 .\n=======\nex:%<s ex:p 3 .\n>>>>>>> theirs (topic)\n";
    assertThat(repository.read("data.ttl"))
        .isEqualTo(Workspace.PREFIXES + marked.formatted("A") + "\n" + marked.formatted("B"));
    repository.write(
        "data.ttl", Workspace.PREFIXES + "ex:A ex:p 9 . # agreed\n\n" + marked.formatted("B"));
    assertThat(repository.ok("status")).contains("Conflict 2").doesNotContain("Conflict 1");
    repository.ok("resolve", "--theirs");
    repository.write("data.ttl", repository.read("data.ttl") + "# checked\n").ok("commit", "-a");
    assertThat(repository.git("show", "HEAD:data.ttl"))
        .endsWith("ex:A ex:p 9 . # agreed\n\nex:B ex:p 3 .\n# checked\n");
  }

  @Test
  void markersInsideALongLiteralAreRefused() {
    String text = "ex:A ex:p \"\"\"first\n%s\nlast\"\"\" .\n";
    Workspace repository =
        Workspace.init(folder, "files")
            .diverge(text.formatted("a"), text.formatted("b"), text.formatted("c"));
    repository.stops("merge", "topic");
    repository.ok("add", "data.ttl");
    assertThat(repository.refused(2, "commit"))
        .startsWith("error: data.ttl:7:1: this file still has conflict markers");
  }

  @BothLayouts
  void noOperationEndsWithTwoValuesUnderMaxCountOne(String layout) {
    Workspace repository = Workspace.init(folder.resolve("a"), layout);
    repository.write(
        ".rdfgit/config", repository.read(".rdfgit/config") + "[check]\nshapes = shapes/*.ttl\n");
    repository.commitWithGit(
        "shapes/tea.ttl",
        Workspace.PREFIXES
            + SHACL
            + "ex:S sh:targetClass ex:Drink ; sh:property [ sh:path ex:p ; sh:maxCount 1 ] .");
    String tea = "ex:Tea rdfs:subClassOf ex:Drink . ex:A a ex:Tea .";
    repository
        .edit(tea + "ex:A ex:p 0 .")
        .diverge(tea, tea + "ex:A ex:p 1 .", tea + "ex:A ex:p 2 .");
    for (List<String> command :
        List.of(
            List.of("merge", "topic"),
            List.of("cherry-pick", "topic"),
            List.of("revert", "HEAD^"),
            List.of("pull", ".", "topic"))) {
      assertThat(repository.stops(command.toArray(String[]::new))).contains("may have only one");
      repository.ok("merge", "--abort");
      repository.holds(tea + "ex:A ex:p 1 .");
    }
  }

  @Test
  void patchesThatGiveOneLabelToTwoStructuresClashAndBothCanStay() {
    String row =
        "A <http://example.org/%s> <http://example.org/p> _:b .\nA _:b <http://example.org/q> %d .\n";
    Workspace repository =
        Workspace.init(folder, "patches")
            .edit("")
            .branches(
                ours -> ours.load("a.rdfp", row.formatted("A", 1)),
                theirs -> theirs.load("a.rdfp", row.formatted("B", 2)));
    assertThat(repository.stops("merge", "topic")).contains("one blank node label");
    repository.ok("resolve", "--both");
    repository.ok("merge", "--continue");
    repository.holds("ex:A ex:p [ ex:q 1 ] . ex:B ex:p [ ex:q 2 ] .");
  }

  @Test
  void oneEditUnderOtherLabelsIsMadeOnce() {
    Workspace repository =
        Workspace.init(folder, "patches")
            .load(
                "a.rdfp",
                "A <http://example.org/A> <http://example.org/p> _:b .\nA _:b <http://example.org/q> 1 .\n")
            .branches(
                ours -> ours.load("a.rdfp", "A _:b <http://example.org/q> 2 .\n"),
                theirs -> theirs.load("ex:A ex:p [ ex:q 1, 2 ] ."));
    repository.ok("merge", "topic");
    repository.holds("ex:A ex:p [ ex:q 1, 2 ] .");
  }
}
