package org.rdfgit.internal.syntax.functional;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rdfgit.ErrorCode;
import org.rdfgit.RdfGitException;
import org.rdfgit.Syntax;
import org.rdfgit.internal.syntax.owl.OwlApi;
import org.rdfgit.internal.syntax.owl.OwlFiles;
import org.rdfgit.internal.testing.TestRepository;

class FunctionalTest {
  private static final String PLAIN =
      """
      Prefix(:=<http://example.org/>)
      Ontology(<http://example.org/o>
      Declaration(Class(:B)) Declaration(Class(:D)) Declaration(ObjectProperty(:p))
      AnnotationAssertion(rdfs:label :B "b") SubClassOf(:B :D) AnnotationAssertion(rdfs:label :D "d")
      TransitiveObjectProperty(:p) SubObjectPropertyOf(ObjectPropertyChain(:p :p) :p)
      )""";
  private static final String BY_HAND =
      """
      Prefix(:=<http://example.org/>)
      Ontology(
        # Zebras first.
        Declaration(Class(:Z))
        SubClassOf(:Z :A) # for now
        AnnotationAssertion(rdfs:label :Z "zebra"^^xsd:string)

        Declaration(Class(:A))
      )
      """;

  @TempDir Path folder;

  private static String saved(String text) {
    return OwlApi.write(OwlApi.read(text, Syntax.FUNCTIONAL), Syntax.FUNCTIONAL);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "INSERT DATA { :A a owl:Class ; rdfs:label 'a' . :C a owl:Class ; rdfs:subClassOf :B . :E a owl:Class ; rdfs:comment 'e' }",
        "INSERT DATA { :B rdfs:comment 'first' ; owl:disjointWith :D . :p rdfs:domain :B }",
        "INSERT DATA { :o owl:imports :other ; rdfs:comment 'about' . [ a owl:Restriction ; owl:onProperty :p ; owl:someValuesFrom :B ] rdfs:subClassOf :D }",
        "INSERT DATA { [] a owl:Axiom ; owl:annotatedSource :B ; owl:annotatedProperty rdfs:subClassOf ; owl:annotatedTarget :D ; rdfs:comment 'why' }",
        "DELETE WHERE { :B ?p ?o }"
      })
  void theNextSaveOfProtegeChangesNothing(String update) {
    String edited = OwlFiles.update(OwlFiles.repository(folder, saved(PLAIN)), update);
    assertThat(edited).isNotEqualTo(saved(PLAIN)).isEqualTo(saved(edited));
  }

  @Test
  void aFileThatPeopleOrderKeepsItsWays() {
    String edited =
        OwlFiles.update(
            OwlFiles.repository(folder, BY_HAND),
            "DELETE DATA { :Z rdfs:subClassOf :A } ; INSERT DATA { :Z rdfs:subClassOf :M . :M a owl:Class ; rdfs:label 'mammal' }");
    assertThat(OwlFiles.changedLines(BY_HAND, edited))
        .containsExactly(
            "-  SubClassOf(:Z :A) # for now",
            "+  SubClassOf(:Z :M) # for now",
            "+",
            "+  Declaration(Class(:M))",
            "+  AnnotationAssertion(rdfs:label :M \"mammal\"^^xsd:string)");
  }

  @Test
  void anAnonymousIndividualGetsALabelOfItsOwn() {
    TestRepository repository =
        OwlFiles.repository(
            folder, BY_HAND.replace("  Declaration(Class(:A))", "  ClassAssertion(:A _:genid1)"));
    OwlFiles.update(repository, "INSERT DATA { [] a :Z ; rdfs:label 'new' }");
    assertThat(
            repository.ask(
                "ASK { ?a a <http://example.org/A> . ?z a <http://example.org/Z> ; rdfs:label 'new' FILTER (?a != ?z) }"))
        .isTrue();
  }

  @Test
  void aRuleWhoseAtomsMovedIsWrittenAnew() {
    String rule =
        "Prefix(:=<http://example.org/>)\nOntology(<http://example.org/o>\nDLSafeRule(Annotation(:by :me) Body(ClassAtom(:%s Variable(:x)) ClassAtom(:%s Variable(:x)))Head(ClassAtom(:C Variable(:x))))\n)";
    assertThat(
            OwlFiles.repository(folder, rule.replaceFirst("%s", "A").replace("%s", "B"))
                .load("b.ofn", rule.replaceFirst("%s", "B").replace("%s", "A"))
                .read("a.owl"))
        .contains("Body(ClassAtom(:B ");
  }

  @Test
  void anExpressionThatIsLeftOverIsRefusedAsSuch() {
    OwlFiles.repository(folder, BY_HAND.replace("(:Z :A)", "(:Z ObjectComplementOf(:A))"))
        .refuses(ErrorCode.NOT_EXPRESSIBLE, it -> OwlFiles.update(it, "DELETE WHERE { :Z ?p ?o }"))
        .hasMessageContaining("an expression that no axiom uses");
  }

  @Test
  void anOrderThatOwlDoesNotKeepIsRefusedWithTheRightOne() {
    RdfGitException refusal =
        OwlFiles.repository(folder, BY_HAND)
            .failure(
                ErrorCode.NOT_EXPRESSIBLE,
                it -> OwlFiles.update(it, "INSERT DATA { :Z owl:disjointWith :A }"));
    assertThat(refusal.hints())
        .contains(
            "It would be read back as <http://example.org/A> owl:disjointWith <http://example.org/Z>");
  }
}
