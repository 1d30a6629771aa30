package org.rdfgit.internal.hooks.reasoner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.FILES;
import static org.rdfgit.internal.hooks.reasoner.Ontologies.check;
import static org.rdfgit.internal.hooks.reasoner.Ontologies.configure;
import static org.rdfgit.internal.hooks.reasoner.Ontologies.findings;
import static org.rdfgit.internal.testing.RepositoryBuilder.PREFIXES;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rdfgit.CheckReport;
import org.rdfgit.DatasetLayout;
import org.rdfgit.ErrorCode;
import org.rdfgit.Place;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.testing.BothLayouts;
import org.rdfgit.internal.testing.TestRepository;

/** What the reasoner finds, and how it explains it. */
class ReasonerCheckTest {
  private static final String ZOO =
      """
      ex:Animal owl:disjointWith ex:Plant .
      ex:Coral rdfs:subClassOf ex:Animal .
      ex:Alga rdfs:subClassOf ex:Plant .
      ex:RedCoral rdfs:subClassOf ex:Coral .
      ex:Reef rdfs:subClassOf [ owl:onProperty ex:hasPart ; owl:someValuesFrom ex:RedCoral ] .
      """;

  @TempDir Path folder;

  private TestRepository with(DatasetLayout layout, String turtle, String settings) {
    return configure(
        TestRepository.init(folder, layout).edit(turtle), "reasoner = elk\n" + settings);
  }

  private TestRepository with(String turtle) {
    return with(FILES, turtle, "");
  }

  @BothLayouts
  void aRootIsExplainedAndTheOthersNameIt(DatasetLayout layout) {
    assertThat(findings(with(layout, ZOO + "ex:Coral rdfs:subClassOf ex:Alga .", "")))
        .isEqualTo(
            """
            Coral is unsatisfiable: it can have no instance
              Alga rdfs:subClassOf Plant
              Animal owl:disjointWith Plant
              Coral rdfs:subClassOf Alga
              Coral rdfs:subClassOf Animal
            RedCoral is unsatisfiable because Coral is
              RedCoral rdfs:subClassOf Coral
            Reef is unsatisfiable because Coral is
              Reef rdfs:subClassOf hasPart some RedCoral
            """);
  }

  @BothLayouts
  void twoSoundBranchesThatAreUnsoundTogetherAreNotMerged(DatasetLayout layout) {
    TestRepository repository =
        with(layout, ZOO, "")
            .branches(
                ours -> ours.edit(ZOO + "ex:Lichen rdfs:subClassOf ex:Animal ."),
                theirs -> theirs.edit("ex:Lichen rdfs:subClassOf ex:Alga .\n" + ZOO));
    String tip = repository.id("main");
    RdfGitException refusal = repository.failure(ErrorCode.CHECKS_FAILED, it -> it.merge("topic"));
    assertThat(String.join("\n", refusal.hints()))
        .contains(
            "ex:Lichen: is unsatisfiable",
            "ex:Lichen rdfs:subClassOf ex:Alga",
            "ex:Lichen rdfs:subClassOf ex:Animal");
    assertThat(repository.id("main")).isEqualTo(tip);
  }

  @Test
  void eachAxiomHasTheCommitThatBroughtItIn() {
    String one = "ex:A rdfs:subClassOf [ owl:onProperty ex:p ; owl:someValuesFrom ex:B ] .\n";
    String idle = "ex:A rdfs:subClassOf [ owl:onProperty ex:q ; owl:someValuesFrom ex:B ] .\n";
    String two = "[ owl:onProperty ex:p ; owl:someValuesFrom ex:B ] owl:disjointWith ex:A .\n";
    TestRepository repository = TestRepository.init(folder, FILES).edit(one);
    String first = repository.id("HEAD");
    String second = repository.edit(idle + one).edit(idle + one + two).id("HEAD");
    assertThat(check(configure(repository, "reasoner = elk")).findings().get(0).causes())
        .extracting(cause -> cause.place().line() + " " + cause.commit().id())
        .containsExactly("7 " + first, "8 " + second);
  }

  @Test
  void aFindingStandsAtItsNewestAxiom() {
    TestRepository repository =
        with(ZOO).write("data.ttl", PREFIXES + ZOO + "ex:Alga rdfs:subClassOf ex:Coral .");
    CheckReport.Finding finding = check(repository).findings().get(0);
    assertThat(finding.place()).isEqualTo(new Place("data.ttl", 11, 0));
    assertThat(finding.commit()).isNull();
  }

  @Test
  void aCircleOfClassesHasItsRootWhereTheContradictionIs() {
    String circle =
        """
        ex:A rdfs:subClassOf [ owl:onProperty ex:p ; owl:someValuesFrom ex:B ] .
        ex:B rdfs:subClassOf [ owl:onProperty ex:p ; owl:someValuesFrom ex:A ], owl:Nothing .
        """;
    assertThat(findings(with(circle)))
        .isEqualTo(
            """
            B is unsatisfiable: it can have no instance
              B rdfs:subClassOf owl:Nothing
            A is unsatisfiable because B is
              A rdfs:subClassOf p some B
            """);
  }

  @Test
  void anInconsistencyIsExplained() {
    String facts =
        "ex:eats a owl:ObjectProperty ; rdfs:domain ex:Animal . ex:x a ex:Alga ; ex:eats ex:y .";
    assertThat(findings(with(ZOO + facts)))
        .isEqualTo(
            """
            the ontology is inconsistent
              Alga rdfs:subClassOf Plant
              Animal owl:disjointWith Plant
              eats rdfs:domain Animal
              x a Alga
              x eats y
            """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [] a owl:AllDisjointClasses ; owl:members (ex:A ex:B ex:C) . ex:A rdfs:subClassOf ex:C | DisjointClasses: A, B, C
          ex:A owl:intersectionOf (ex:B [ owl:complementOf ex:B ]) | A owl:equivalentClass B and (not B)
          ex:U owl:disjointUnionOf (ex:A ex:B) . ex:A rdfs:subClassOf ex:B | U owl:disjointUnionOf (A, B)
          [ owl:unionOf (ex:A ex:B) ] rdfs:subClassOf owl:Nothing | (A or B) rdfs:subClassOf owl:Nothing
          ex:p a owl:ObjectProperty ; rdfs:domain ex:A, ex:B . ex:A owl:disjointWith ex:B | p is unsatisfiable: it can have no value
          ex:p a owl:ReflexiveProperty ; rdfs:range ex:B . ex:A owl:disjointWith ex:B | p a owl:ReflexiveProperty
          ex:x owl:sameAs ex:y . [] a owl:AllDifferent ; owl:distinctMembers (ex:x ex:y ex:z) | DifferentIndividuals: x, y, z
          ex:r owl:propertyChainAxiom (ex:p ex:q) ; rdfs:subPropertyOf ex:s . ex:s rdfs:domain ex:B . ex:x ex:p ex:y ; a [ owl:complementOf ex:B ] . ex:y ex:q ex:z | r owl:propertyChainAxiom p o q
          ex:p a owl:TransitiveProperty . ex:x ex:p ex:y . ex:y ex:p ex:z . ex:x a [ owl:complementOf [ owl:onProperty ex:p ; owl:hasValue ex:z ] ] | x a not (p value z)
          ex:A rdfs:subClassOf [ owl:onProperty ex:d ; owl:hasValue 1 ] ; owl:disjointWith [ owl:onProperty ex:d ; owl:hasValue 1 ] | A owl:disjointWith d value
          """)
  void eachKindOfAxiomTakesPart(String turtle, String expected) {
    assertThat(findings(with(turtle + " ."))).contains(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ex:A owl:equivalentClass [ owl:intersectionOf (ex:B [ owl:onProperty ex:p ; owl:allValuesFrom ex:C ]) ] . ex:C owl:disjointWith ex:A ; rdfs:subClassOf ex:B | 1 | owl:allValuesFrom: 1
          ex:A rdfs:subClassOf [ owl:onProperty [ owl:inverseOf ex:p ] ; owl:someValuesFrom ex:B ] | 1 | owl:inverseOf: 1
          ex:A rdfs:subClassOf [ owl:onProperty ex:p ; owl:maxCardinality 0 ] | 1 | cardinalities: 1
          ex:A rdfs:subClassOf _:a . _:a owl:complementOf _:a | 1 | circular
          ex:A rdfs:subClassOf [ owl:intersectionOf _:l ] . _:l rdf:first owl:Nothing ; rdf:rest _:l | 1 | malformed: 1
          ex:A rdfs:subClassOf [ owl:someValuesFrom owl:Nothing ] | 1 | malformed: 1
          ex:d a owl:DatatypeProperty ; rdfs:range xsd:int . ex:x ex:d 1 | 2 | data properties
          ex:p rdfs:domain owl:Nothing . ex:x ex:p ex:y | 1 | undeclared properties: 1
          ex:p a owl:AnnotationProperty ; rdfs:domain owl:Nothing . ex:x ex:p ex:y | 0 | from 0 axioms
          ex:p a owl:ObjectProperty ; rdfs:domain ex:B . ex:A a owl:Class, [ owl:complementOf ex:B ] ; ex:p ex:C | 1 | used as annotations: 1
          ex:A rdfs:subClassOf [ owl:onProperty ex:d ; owl:hasValue 1 ] ; owl:disjointWith [ owl:onProperty ex:d ; owl:hasValue "1" ] | 0 | used 2 axioms only in part
          """)
  void whatElkCannotUseIsCountedAndMakesUpNoFinding(String turtle, long ignored, String said) {
    CheckReport report = check(with(turtle + " ."));
    assertThat(report.findings()).isEmpty();
    assertThat(report.coverage().get(0).counts()).containsEntry("ignored", ignored);
    assertThat(report.coverage().get(0).text()).contains(said);
  }

  @Test
  void equivalentClassesFailOnlyIfThatIsAskedFor() {
    TestRepository repository =
        with(
            "ex:A rdfs:subClassOf ex:B . ex:B rdfs:subClassOf ex:A . ex:C owl:equivalentClass ex:D .");
    String inferred = "A is equivalent to B\n  A rdfs:subClassOf B\n  B rdfs:subClassOf A\n";
    assertThat(findings(repository)).isEmpty();
    assertThat(findings(configure(repository, "reasoner = elk\nequivalents = asserted")))
        .isEqualTo(inferred);
    assertThat(findings(configure(repository, "reasoner = elk\nequivalents = none")))
        .isEqualTo(inferred + "C is equivalent to D\n  C owl:equivalentClass D\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          reasoner = hermit | reasoner is elk, not 'hermit'
          reasoner | reasoner is elk, not ''
          equivalents = e | equivalents is all, asserted or none, not 'e'
          equivalents = none | equivalents does nothing without a reasoner
          reasonerTimeout = 0\\nreasoner = elk | reasonerTimeout is a number of seconds
          catalog = ../c.xml\\nreasoner = elk | catalog is a path inside the tree
          catalog = c.xml\\nreasoner = elk | the catalog 'c.xml' is not a file of the tree
          """)
  void aBadSettingIsRefusedAtItsLine(String setting, String message) {
    TestRepository repository =
        configure(TestRepository.init(folder, FILES).edit(ZOO), setting.replace("\\n", "\n"));
    RdfGitException error = repository.failure(ErrorCode.BAD_INPUT, Ontologies::check);
    assertThat(error).hasMessageContaining(message);
    assertThat(error.place().orElseThrow().line())
        .isEqualTo(repository.read(".rdfgit/config").lines().toList().indexOf("[check]") + 2);
  }

  @Test
  void runningOutOfTimeIsNoPass() {
    StringBuilder chain = new StringBuilder();
    for (int i = 0; i < 2000; i++) {
      chain.append("ex:C%d rdfs:subClassOf ex:C%d .\n".formatted(i, i + 1));
    }
    with(FILES, chain.toString(), "reasonerTimeout = 0.001")
        .refuses(ErrorCode.TIME_LIMIT, Ontologies::check)
        .hasMessageContaining("ELK ran out of its time limit of 0.001 s");
  }
}
