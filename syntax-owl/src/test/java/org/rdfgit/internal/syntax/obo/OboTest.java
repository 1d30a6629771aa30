package org.rdfgit.internal.syntax.obo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rdfgit.DatasetLayout;
import org.rdfgit.ErrorCode;
import org.rdfgit.Syntax;
import org.rdfgit.internal.syntax.Contexts;
import org.rdfgit.internal.syntax.Document;
import org.rdfgit.internal.syntax.RdfFile;
import org.rdfgit.internal.syntax.Syntaxes;
import org.rdfgit.internal.syntax.owl.OwlApi;
import org.rdfgit.internal.syntax.owl.OwlFiles;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Vocabulary;
import org.rdfgit.internal.testing.TestRepository;

class OboTest {
  private static final String ZOO =
      """
      format-version: 1.2
      subsetdef: slim "A slim"
      synonymtypedef: OLD "An old name" BROAD
      default-namespace: zoo
      idspace: EX http://example.org/
      ontology: zoo
      owl-axioms: Prefix(:=<http://purl.obolibrary.org/obo/>)\\nOntology(\\nSubClassOf(:ZOO_1 ObjectComplementOf(:ZOO_3))\\n)

      [Term]
      id: ZOO:1
      name: animal ! the root
      alt_id: ZOO:9
      def: "It lives." [PMID:1 "The first paper"]
      subset: slim
      relationship: RO:0002470 CHEBI:1 {minCardinality="2"} ! eats food

      ! Fish come last.
      [Term]
      id: ZOO:3
      name: fish
      synonym: "cod" EXACT []
      synonym: "pike" NARROW OLD [EX:a]
      xref: EX:fish "A page"
      is_a: ZOO:1 {gci_filler="ZOO:1", gci_relation="part_of"} ! animal
      intersection_of: ZOO:1 ! kept as it is
      intersection_of: part_of CHEBI:1 ! food

      [Typedef]
      id: part_of
      name: part of
      xref: BFO:0000050
      is_transitive: true

      [Typedef]
      id: seen_by
      is_metadata_tag: true
      """;

  @TempDir Path folder;

  @Test
  void aStatementHasItsLineWhicheverStanzaStatesOrImpliesIt() {
    String text =
        ZOO
            + "\n[Term]\nid: ZOO:4\ndisjoint_from: ZOO:3\n\n[Term]\nid: ZOO:5\ndisjoint_from: ZOO:1\n\n[Term]\nid: OTHER:4\nname: eel\n\n[Term]\nid: ZOO:4\nname: eel\n";
    Document document = new Document("a.obo", () -> new ByteArrayInputStream(text.getBytes(UTF_8)));
    ToLongFunction<Statement> numbers =
        new RdfFile(document, Syntaxes.of(Syntax.OBO), "urn:a", "", Contexts.NONE).lineNumbers();
    String obo = "<http://purl.obolibrary.org/obo/";
    String owlClass = "<" + Vocabulary.OWL_NS + "Class>";
    String subset = "<http://www.geneontology.org/formats/oboInOwl#inSubset>";
    List<String> lines = text.lines().toList();
    assertThat(
            Stream.of(
                    new Statement(obo + "ZOO_3>", Vocabulary.TYPE, owlClass, ""),
                    new Statement(obo + "BFO_0000050>", Vocabulary.LABEL, "\"part of\"", ""),
                    new Statement(subset, Vocabulary.LABEL, "\"in_subset\"", ""),
                    new Statement(
                        obo + "ZOO_1>",
                        "<" + Vocabulary.OWL_NS + "disjointWith>",
                        obo + "ZOO_5>",
                        ""))
                .map(statement -> lines.get((int) numbers.applyAsLong(statement) - 1)))
        .containsExactly("id: ZOO:3", "name: part of", "subset: slim", "disjoint_from: ZOO:1");
    assertThat(numbers.applyAsLong(new Statement(obo + "ZOO_4>", Vocabulary.LABEL, "\"eel\"", "")))
        .isEqualTo(lines.size());
  }

  private List<String> changes(String sparql) {
    return OwlFiles.changedLines(ZOO, OwlFiles.update(OwlFiles.repository(folder, ZOO), sparql));
  }

  @Test
  void theStatementsAreThoseOfTheOwlApi() {
    OwlFiles.assertSameGraph(
        OwlFiles.read("a.obo", ZOO),
        OwlApi.withoutListTypes(OwlApi.statements(OwlApi.read(ZOO, Syntax.OBO))));
  }

  @Test
  void whatOwlHasNoPlaceForGetsAWarningAndHidesNothing() {
    String text = ZOO.replace("! Fish come last.", "[Instance]\nid: ZOO:7\n") + "is_a: part_of\n";
    assertThat(OwlFiles.read("a.obo", text)).isEqualTo(OwlFiles.read("a.obo", ZOO));
    assertThat(OwlFiles.warnings("a.obo", text))
        .singleElement()
        .asString()
        .startsWith("a.obo:17:1: '[Instance]' gives no statement")
        .endsWith("likewise 1 more");
  }

  @Test
  void aDefinitionWithoutItsClosingQuoteGetsAWarning() {
    assertThat(
            OwlFiles.warnings(
                "a.obo", ZOO.replace("lives.\" [PMID:1 \"The first paper\"]", "lives. []")))
        .singleElement()
        .asString()
        .startsWith("a.obo:13:1: this definition has no closing quote");
  }

  @Test
  void aDateIsKeptAsItWasWritten() {
    assertThat(OwlFiles.read("a.obo", "format-version: 1.4\ndate: 1:2:2020 3:04\n"))
        .anyMatch(line -> line.endsWith("#date> \"1:2:2020 3:04\" ."));
  }

  @Test
  void aNewTermStandsInItsPlaceWithTheLabelsOfEditors() {
    assertThat(
            changes(
                """
            INSERT DATA { obo:ZOO_2 rdfs:label "bird" ; oio:inSubset <http://purl.obolibrary.org/obo/zoo#slim> ; oio:hasOBONamespace "zoo" ; rdfs:seeAlso :birds ;
              rdfs:subClassOf obo:ZOO_1, [ a owl:Restriction ; owl:onProperty obo:RO_0002470 ; owl:someValuesFrom obo:ZOO_3 ],
                [ a owl:Restriction ; owl:onProperty obo:BFO_0000050 ; owl:allValuesFrom obo:CHEBI_1 ] }"""))
        .containsExactly(
            "+[Term]",
            "+id: ZOO:2",
            "+name: bird",
            "+subset: slim",
            "+is_a: ZOO:1 ! animal",
            "+relationship: part_of CHEBI:1 {all_only=\"true\"} ! food",
            "+relationship: RO:0002470 ZOO:3 ! eats fish",
            "+property_value: http://www.w3.org/2000/01/rdf-schema#seeAlso EX:birds",
            "+");
  }

  @Test
  void aChangedLineKeepsWhatIsNoStatement() {
    assertThat(
            changes(
                """
            DELETE { obo:ZOO_1 rdfs:label ?name ; obo:IAO_0000115 ?def . ?x owl:annotatedTarget ?def }
            INSERT { obo:ZOO_1 rdfs:label "beast!" ; obo:IAO_0000115 'It "moves".' . ?x owl:annotatedTarget 'It "moves".' }
            WHERE { obo:ZOO_1 rdfs:label ?name ; obo:IAO_0000115 ?def . ?x owl:annotatedTarget ?def }"""))
        .containsExactly(
            "-name: animal ! the root",
            "+name: beast\\! ! the root",
            "-def: \"It lives.\" [PMID:1 \"The first paper\"]",
            "+def: \"It \\\"moves\\\".\" [PMID:1 \"The first paper\"]");
  }

  @Test
  void onlyTheChangedLineOfAnIntersectionIsWritten() {
    assertThat(
            changes(
                "DELETE { ?r owl:someValuesFrom obo:CHEBI_1 } INSERT { ?r owl:someValuesFrom obo:ZOO_1 } WHERE { ?r owl:someValuesFrom obo:CHEBI_1 }"))
        .containsExactly(
            "-intersection_of: part_of CHEBI:1 ! food", "+intersection_of: part_of ZOO:1 ! animal");
  }

  @Test
  void linesWithOneTagStaySorted() {
    assertThat(
            OwlFiles.update(
                OwlFiles.repository(folder, ZOO),
                "INSERT DATA { obo:ZOO_3 oio:hasRelatedSynonym 'Eel' ; oio:hasOBONamespace 'sea' } ; DELETE DATA { obo:ZOO_3 oio:hasOBONamespace 'zoo' }"))
        .contains(
            "name: fish\nnamespace: sea\nsynonym: \"cod\" EXACT []\nsynonym: \"Eel\" RELATED []\nsynonym: \"pike\"");
  }

  @Test
  void aStanzaGoesWithItsLastStatementAndAnImpliedOneStays() {
    TestRepository repository = OwlFiles.repository(folder, ZOO);
    assertThat(
            OwlFiles.update(
                repository, "DELETE WHERE { <http://purl.obolibrary.org/obo/zoo#seen_by> ?p ?o }"))
        .endsWith("is_transitive: true\n");
    String before = repository.read("a.owl");
    assertThat(
            OwlFiles.update(
                repository, "DELETE DATA { obo:ZOO_3 oio:id 'ZOO:3' ; rdfs:label 'fish' }"))
        .isEqualTo(before.replace("name: fish\n", ""));
    assertThat(repository.warnings())
        .anyMatch(warning -> warning.contains("stays") && warning.contains("\"ZOO:3\""));
  }

  @Test
  void anAxiomWithoutATagGoesToOwlAxiomsIfTheFileHasThem() {
    String union =
        "INSERT DATA { obo:ZOO_3 rdfs:subClassOf [ a owl:Class ; owl:unionOf (obo:ZOO_1 obo:ZOO_2) ] }";
    assertThat(changes(union))
        .hasSize(2)
        .last()
        .asString()
        .startsWith("+owl-axioms: Prefix")
        .contains("(:ZOO_3))\\nSubClassOf(:ZOO_3 ObjectUnionOf(:ZOO_1 :ZOO_2))\\n)");
    OwlFiles.repository(folder.resolve("other"), ZOO.replaceFirst("owl-axioms.*\n", ""))
        .refuses(ErrorCode.NOT_EXPRESSIBLE, it -> OwlFiles.update(it, union));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "obo:ZOO_3 rdfs:label 'second'",
        "obo:ZOO_3 oio:id 'ZOO:4'",
        "obo:ZOO_2 rdfs:label 'oiseau'@fr",
        "obo:ZOO_3 oio:hasExactSynonym 'poisson'@fr",
        "obo:ZOO_1 obo:IAO_0000115 'second'"
      })
  void whatNoReaderOfOboWouldSeeIsRefused(String statement) {
    OwlFiles.repository(folder, ZOO)
        .refuses(
            ErrorCode.NOT_EXPRESSIBLE,
            it -> OwlFiles.update(it, "INSERT DATA { " + statement + " }"))
        .hasMessageContaining("a.owl: OBO cannot hold <http://purl.obolibrary.org/obo/ZOO_");
  }

  @Test
  void anExportOfItsStatementsGivesTheFileAgain() {
    String export =
        TestRepository.init(folder, DatasetLayout.PATCHES)
            .load("zoo.obo", ZOO.replace("id: ZOO:3", "id: EX:3"))
            .export(Syntax.OBO);
    OwlFiles.assertSameGraph(
        OwlFiles.read("a.obo", export),
        OwlFiles.read("a.obo", ZOO.replace("id: ZOO:3", "id: EX:3")));
    assertThat(export)
        .contains(
            "idspace: EX http://example.org/\n",
            "subsetdef: slim \"A slim\"\n",
            "synonymtypedef: OLD \"An old name\" BROAD\n",
            "[Typedef]\nid: part_of\n",
            "alt_id: ZOO:9\n")
        .doesNotContain("\nid: ZOO:9", "\nnamespace:");
  }

  @Test
  void oneStanzaChangedOnBothSidesIsMergedByItsLines() {
    String ours = ZOO.replace("xref: EX:fish", "synonym: \"trout\" EXACT [] ! ours\nxref: EX:fish");
    String theirs = ZOO.replace("xref: EX:fish \"A page\"", "synonym: \"ray\" EXACT []");
    TestRepository repository =
        OwlFiles.repository(folder, ZOO)
            .branches(it -> it.commit("a.owl", ours), it -> it.commit("a.owl", theirs))
            .merge("topic");
    assertThat(repository.read("a.owl"))
        .isEqualTo(
            theirs.replace(
                "\"ray\" EXACT []", "\"ray\" EXACT []\nsynonym: \"trout\" EXACT [] ! ours"));
  }

  @Test
  void aTermThatBothSidesAddInDifferentPlacesGetsOneStanza() {
    String term = "[Term]\nid: ZOO:5\nname: snail\n\n";
    TestRepository repository =
        OwlFiles.repository(folder, ZOO)
            .branches(
                it ->
                    it.commit(
                        "a.owl", ZOO.replace("[Term]\nid: ZOO:1", term + "[Term]\nid: ZOO:1")),
                it ->
                    it.commit(
                        "a.owl",
                        ZOO.replace("[Typedef]\nid: part_of", term + "[Typedef]\nid: part_of")))
            .merge("topic");
    assertThat(repository.read("a.owl")).containsOnlyOnce("id: ZOO:5");
  }

  @Test
  void aStanzaWithOnlyAnIdOutlivesTheLastUseOfItsTerm() {
    String ours = ZOO.replaceAll("(?m)^(relationship|intersection_of): .*\n", "");
    String stanza = "[Term]\nid: CHEBI:1\n\n[Term]\nid: ZOO:1";
    TestRepository repository =
        OwlFiles.repository(folder, ZOO)
            .branches(
                it -> it.commit("a.owl", ours),
                it -> it.commit("a.owl", ZOO.replace("[Term]\nid: ZOO:1", stanza)))
            .merge("topic");
    assertThat(repository.read("a.owl")).isEqualTo(ours.replace("[Term]\nid: ZOO:1", stanza));
  }

  @Test
  void aStanzaComesAndGoesWithItsIdWhileALineUsesItsTerm() {
    TestRepository repository = OwlFiles.repository(folder, ZOO);
    assertThat(OwlFiles.update(repository, "INSERT DATA { obo:CHEBI_1 oio:id 'CHEBI:1' }"))
        .contains("\n[Term]\nid: CHEBI:1\n\n");
    assertThat(OwlFiles.update(repository, "DELETE DATA { obo:CHEBI_1 oio:id 'CHEBI:1' }"))
        .isEqualTo(ZOO);
  }
}
