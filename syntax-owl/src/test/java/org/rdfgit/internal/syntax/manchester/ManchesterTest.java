package org.rdfgit.internal.syntax.manchester;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rdfgit.DatasetLayout;
import org.rdfgit.Syntax;
import org.rdfgit.internal.syntax.owl.OwlApi;
import org.rdfgit.internal.syntax.owl.OwlFiles;
import org.rdfgit.internal.term.Vocabulary;
import org.rdfgit.internal.testing.TestRepository;

class ManchesterTest {
  private static final String HEADER =
      "Prefix: : <http://example.org/>\nOntology: <http://example.org/o>\n";
  private static final String BY_HAND =
      HEADER
          + """

      ObjectProperty: eats

      # The first bird.
      Class: Heron
        SubClassOf: Bird, # for now
          eats some Fish
        DisjointWith: Fish

      Class: Fish
        DisjointWith: Heron

      Class: Bird
      """;

  @TempDir Path folder;

  private static String saved(String text) {
    return OwlApi.write(OwlApi.read(text, Syntax.MANCHESTER), Syntax.MANCHESTER);
  }

  private List<String> changes(String sparql) {
    return OwlFiles.changedLines(
        BY_HAND, OwlFiles.update(OwlFiles.repository(folder, BY_HAND), sparql));
  }

  @Test
  void theStatementsAreThoseOfTheOwlApi() {
    String text =
        BY_HAND
            + """
        AnnotationProperty: note
        DataProperty: legs Characteristics: Functional Range: xsd:integer[>= 0 , < 9] or {"many"}
        Datatype: Few EquivalentTo: xsd:integer[<= 3]
        Class: Value Annotations: Annotations: note "inner"@en, note 2 rdfs:label "v", note Fish
          DisjointUnionOf: Bird, Fish
          EquivalentTo: (inverse eats min 2 Bird) and not (legs value 4) and {hal, _:b}
          HasKey: legs, eats
        ObjectProperty: hunts SubPropertyChain: eats o eats InverseOf: eats
        Individual: hal Types: Bird Facts: not legs 1.5, eats _:b
        Class: eats some Bird SubClassOf: Value
        DisjointClasses: Annotations: note "why" Bird, Fish, Value
        Rule: Bird(?x), eats(?x, ?y), legs(?x, ?n), greaterThan(?n, 1) -> Fish(?y)
        """;
    OwlFiles.assertSameGraph(
        OwlFiles.read("a.omn", text),
        OwlApi.withoutListTypes(
            OwlApi.statements(
                OwlApi.read(
                    text.replace("(legs value 4)", "(legs value 4) "), Syntax.MANCHESTER))));
  }

  @Test
  void aPrefixAloneIsAName() {
    String ranges =
        """
        ## ID Ranges File
        Prefix: allocatedto: <http://purl.obolibrary.org/obo/IAO_0000597>
        Prefix: idrange: <http://example.org/idrange/>
        Ontology: <http://example.org/idranges.owl>
        AnnotationProperty: allocatedto:
        Datatype: idrange:1
            Annotations: allocatedto: "Ann"
            EquivalentTo: xsd:integer[> 0 , <= 999]
        """;
    assertThat(OwlFiles.read("a.owl", ranges))
        .contains(
            "<http://example.org/idrange/1> <http://purl.obolibrary.org/obo/IAO_0000597> \"Ann\" .");
  }

  @Test
  void bareNumbersAreKeptAsTheyWereWritten() {
    assertThat(
            String.join(
                "\n",
                OwlFiles.read("a.omn", HEADER + "Class: A Annotations: p 007, p 1.50, p 1.50f")))
        .contains(
            "\"007\"^^<" + Vocabulary.XSD_NS + "integer>",
            "\"1.50\"^^<" + Vocabulary.XSD_NS + "decimal>",
            "\"1.50\"^^<" + Vocabulary.XSD_NS + "float>");
  }

  @Test
  void anotherFileTellsWhatANameIsAndTheAnswerFollowsIt() {
    TestRepository repository =
        TestRepository.init(folder, DatasetLayout.FILES)
            .commit("a.owl", HEADER + "Class: A SubClassOf: size min 1 Size");
    assertThat(repository.warnings())
        .anyMatch(warning -> warning.contains("a.owl:3:22: 'size' is declared nowhere"));
    assertThat(repository.export()).contains("#onClass>");
    repository.commit(
        "b.ttl",
        TestRepository.PREFIXES + "ex:size a owl:DatatypeProperty . ex:Size a rdfs:Datatype .");
    assertThat(repository.export()).contains("#onDataRange>").doesNotContain("#onClass>");
    assertThat(repository.export("HEAD~")).contains("#onClass>");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "INSERT DATA { :Eel a owl:Class ; rdfs:subClassOf :Fish ; owl:disjointWith :Heron . :Gull a owl:Class }",
        "INSERT DATA { :Heron rdfs:subClassOf :Animal ; owl:equivalentClass [ a owl:Class ; owl:intersectionOf (:Bird [ a owl:Restriction ; owl:onProperty :eats ; owl:allValuesFrom :Fish ]) ] }",
        "INSERT DATA { [] a owl:Axiom ; owl:annotatedSource :Heron ; owl:annotatedProperty rdfs:subClassOf ; owl:annotatedTarget :Bird ; :note 'why' }",
        "DELETE DATA { :Heron rdfs:subClassOf :Bird }"
      })
  void theNextSaveOfProtegeChangesNothingButBlankLines(String update) {
    String edited = OwlFiles.update(OwlFiles.repository(folder, saved(BY_HAND)), update);
    assertThat(edited).isNotEqualTo(saved(BY_HAND));
    assertThat(OwlFiles.changedLines(edited, saved(edited)))
        .allMatch(line -> line.substring(1).isBlank() || line.startsWith("+Datatype: "));
  }

  @Test
  void aRemovedItemTakesItsCommaAndLeavesItsComment() {
    assertThat(
            changes("DELETE WHERE { :Heron rdfs:subClassOf ?r . ?r owl:onProperty :eats ; ?p ?o }"))
        .containsExactly(
            "-  SubClassOf: Bird, # for now",
            "-    eats some Fish",
            "+  SubClassOf: Bird # for now");
  }

  @Test
  void anAxiomThatStandsInTwoFramesLeavesBoth() {
    assertThat(changes("DELETE DATA { :Fish owl:disjointWith :Heron }"))
        .containsExactly("-  DisjointWith: Fish", "-  DisjointWith: Heron");
  }

  @Test
  void whatComesIntoUseGetsAFrameInTheWaysOfTheFile() {
    assertThat(changes("INSERT DATA { :Bird rdfs:label 'bird' ; rdfs:subClassOf :Animal }"))
        .containsExactly(
            "+  Annotations: <http://www.w3.org/2000/01/rdf-schema#label> \"bird\"",
            "+  SubClassOf: Animal",
            "+",
            "+Class: Animal");
  }

  @Test
  void aFrameStaysWhileItsEntityIsInUse() {
    TestRepository repository = OwlFiles.repository(folder, BY_HAND);
    assertThat(
            OwlFiles.update(
                repository, "DELETE DATA { :Bird a owl:Class . :Fish owl:disjointWith :Heron }"))
        .contains("Class: Bird");
    assertThat(repository.warnings()).anyMatch(warning -> warning.contains("stays"));
    assertThat(
            OwlFiles.update(
                repository, "DELETE DATA { :Bird a owl:Class . :Heron rdfs:subClassOf :Bird }"))
        .doesNotContain("Bird", "# for now")
        .contains("# The first bird.");
  }

  @Test
  void oneFrameChangedOnBothSidesIsMergedByItsItems() {
    String ours = BY_HAND.replace("eats some Fish", "eats some Fish,\n    eats  only  Fish");
    String theirs =
        BY_HAND
            .replace("eats some Fish", "eats some Fish,\n    eats some Bird # rarely")
            .replace("Class: Heron", "Class: Heron\n  Annotations: rdfs:label \"heron\"");
    TestRepository repository =
        OwlFiles.repository(folder, BY_HAND)
            .branches(it -> it.commit("a.owl", ours), it -> it.commit("a.owl", theirs))
            .merge("topic");
    assertThat(repository.read("a.owl"))
        .isEqualTo(theirs.replace("eats some Fish,", "eats some Fish,\n    eats  only  Fish,"));
  }
}
