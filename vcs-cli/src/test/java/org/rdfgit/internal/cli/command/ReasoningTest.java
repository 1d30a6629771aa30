package org.rdfgit.internal.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.FILES;
import static org.rdfgit.internal.testing.RepositoryBuilder.PREFIXES;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.rdfgit.DatasetLayout;
import org.rdfgit.internal.cli.Workspace;
import org.rdfgit.internal.testing.BothLayouts;

/** {@code diff --inferred}, and the reasoner's check on the syntaxes of OWL. */
class ReasoningTest {
  private static final String ZOO =
      """
      ex:Hunter rdfs:label "meat *eater*" ; rdfs:subClassOf ex:Being ; owl:equivalentClass
        [ owl:onProperty ex:eats ; owl:someValuesFrom ex:Animal ] .
      ex:Mouse rdfs:subClassOf ex:Animal .
      ex:Lion rdfs:subClassOf ex:Cat .
      """;
  private static final String HUNTS =
      "ex:Cat rdfs:subClassOf [ owl:onProperty ex:eats ; owl:someValuesFrom ex:Mouse ] .\n";

  @TempDir Path folder;

  @BothLayouts
  void onlyTheDirectRelationsAreShown(DatasetLayout layout) {
    Workspace repository = Workspace.init(folder, layout).edit(ZOO).edit(ZOO + HUNTS);
    String added =
        """
        + ex:Cat rdfs:subClassOf ex:Hunter (meat *eater*)
            likewise for ex:Lion

        1 subclass relation added, 0 removed
        """;
    assertThat(repository.ok("diff", "--inferred", "HEAD~", "HEAD")).isEqualTo(added);
    assertThat(repository.ok("show", "--inferred")).startsWith("commit").endsWith("\n\n" + added);
    assertThat(repository.ok("diff", "--inferred", "HEAD", "HEAD~"))
        .startsWith("- ex:Cat rdfs:subClassOf ex:Hunter");
    assertThat(repository.ok("show", "--inferred", "--format", "markdown"))
        .endsWith(
            "### Added\n\n- `ex:Cat` rdfs:subClassOf meat \\*eater\\* `ex:Hunter`; likewise for `ex:Lion`\n");
    assertThat(repository.ok("show", "--inferred", "--format", "json").replaceAll("\\s", ""))
        .contains(
            """
            "added":[{"subClass":"<http://example.org/Cat>","superClass":"<http://example.org/Hunter>",\
            "asserted":false,"inheritedBy":["<http://example.org/Lion>"]}],"removed":[]""");
  }

  @Test
  void theWorkingTreeIsComparedAndTheExitCodeFollowsTheInferences() {
    Workspace repository = Workspace.init(folder, FILES).edit(ZOO + HUNTS);
    String now = PREFIXES + ZOO + HUNTS;
    repository.write(
        "data.ttl",
        now
            + "ex:Lion rdfs:subClassOf ex:Being . ex:Rat rdfs:subClassOf ex:Animal . ex:eats owl:inverseOf ex:feeds .");
    assertThat(repository.ok("diff", "--inferred", "--exit-code"))
        .isEqualTo(
            """
            No subclass relation is added or removed by inference
            ELK ignored 1 axiom that it does not handle, and 0 before the change
            """);
    repository.write("data.ttl", now + "ex:Cat rdfs:subClassOf ex:Pet .");
    assertThat(repository.ok("diff", "--inferred"))
        .startsWith("+ ex:Cat rdfs:subClassOf ex:Pet, asserted\n    likewise for ex:Lion\n");
    assertThat(repository.run("diff", "--inferred", "--quiet").code()).isEqualTo(1);
    repository.write("data.ttl", now + "ex:Lion owl:disjointWith ex:Being .");
    assertThat(repository.ok("diff", "--inferred"))
        .isEqualTo(
            """
            ! ex:Lion became unsatisfiable

            0 subclass relations added, 0 removed; 1 class became unsatisfiable
            """);
    repository.write("data.ttl", now + "ex:x a owl:Nothing .");
    assertThat(repository.ok("diff", "--inferred")).startsWith("The ontology became inconsistent");
    repository.write("data.ttl", now + "ex:zoo owl:imports ex:upper .");
    assertThat(repository.refused(2, "diff", "--inferred"))
        .contains("data.ttl:11", "<http://example.org/upper> is not in the newer tree");
  }

  @Test
  void whatCannotBeInferredIsRefused() {
    Workspace repository =
        Workspace.init(folder, FILES).edit(ZOO).commit("b.ttl", PREFIXES + HUNTS);
    assertThat(repository.refused(2, "diff", "--inferred", "--format", "patch"))
        .contains("text, markdown and json");
    assertThat(repository.refused(2, "diff", "--inferred", "--stat")).contains("together");
    assertThat(repository.refused(2, "show", "--inferred", "--", "b.ttl"))
        .contains("whole dataset");
    assertThat(repository.refused(2, "diff", "--inferred", "--no-index", "b.ttl", "data.ttl"))
        .contains("whole dataset");
  }

  static Stream<Arguments> editFiles() {
    return Stream.of(
        Arguments.of(
            "zoo.obo",
            """
            ontology: zoo
            import: http://example.org/upper

            [Term]
            id: Z:1
            is_a: Z:2
            relationship: Z:8 Z:3
            relationship: Z:9 Z:3
            """,
            8),
        Arguments.of(
            "zoo.ofn",
            """
            Prefix(:=<http://purl.obolibrary.org/obo/>)
            Ontology(<http://example.org/zoo> Import(<http://example.org/upper>)
            SubClassOf(:Z_1 :Z_2)
            SubClassOf(:Z_1 ObjectSomeValuesFrom(:Z_8 :Z_3))
            SubClassOf(:Z_1 ObjectSomeValuesFrom(:Z_9 :Z_3))
            )
            """,
            5),
        Arguments.of(
            "zoo.omn",
            """
            Prefix: : <http://purl.obolibrary.org/obo/>
            Ontology: <http://example.org/zoo> Import: <http://example.org/upper>
            Class: Z_1
              SubClassOf: Z_2,
                Z_8 some Z_3,
                Z_9 some Z_3
            """,
            6));
  }

  @ParameterizedTest
  @MethodSource("editFiles")
  void anEditFileIsCheckedWithAnImportThatDeclaresItsProperty(String name, String text, int line) {
    Workspace repository =
        Workspace.init(folder, FILES)
            .write(name, text)
            .write(
                "upper.owl",
                """
                Prefix(:=<http://purl.obolibrary.org/obo/>)
                Ontology(<http://example.org/upper>
                Declaration(ObjectProperty(:Z_9))
                SubClassOf(ObjectSomeValuesFrom(:Z_7 :Z_3) :Z_4)
                SubClassOf(ObjectSomeValuesFrom(:Z_9 :Z_3) :Z_4)
                DisjointClasses(:Z_2 :Z_4)
                )
                """)
            .write(
                "catalog-v001.xml",
                "<catalog><uri name='http://example.org/upper' uri='upper.owl'/></catalog>")
            .commitWithGit(
                ".rdfgit/config",
                "[rdfgit]\nformat = 2\n[source \"" + name + "\"]\n[check]\nreasoner = elk\n");
    assertThat(repository.run("check").out())
        .contains("is unsatisfiable", name + ':' + line, "upper.owl:5", "upper.owl:6", "Failed");
  }
}
