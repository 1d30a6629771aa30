package org.rdfgit.internal.syntax.owl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.rdfgit.DatasetLayout;
import org.rdfgit.ErrorCode;
import org.rdfgit.Syntax;
import org.rdfgit.internal.testing.Graphs;
import org.rdfgit.internal.testing.Tags;
import org.rdfgit.internal.testing.TestRepository;
import org.rdfgit.internal.testing.TextEncoding;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLOntology;

/** What holds for exports and refusals in all four syntaxes. */
class WritingTest {
  private static final String ONTOLOGY =
      """
      <http://purl.obolibrary.org/obo/zoo.owl> a owl:Ontology ; owl:imports ex:other ; rdfs:comment "A zoo" .
      ex:eats a owl:ObjectProperty, owl:TransitiveProperty . ex:eatenBy a owl:ObjectProperty ; owl:inverseOf ex:eats .
      ex:A a owl:Class ; rdfs:label "a ! b" ; rdfs:subClassOf [ a owl:Restriction ; owl:onProperty ex:eats ; owl:someValuesFrom ex:B ] .
      ex:B a owl:Class ; rdfs:subClassOf [ a owl:Class ; owl:complementOf ex:A ] .
      """;

  @TempDir Path folder;

  static Stream<Syntax> syntaxes() {
    return OwlFiles.SYNTAXES.stream();
  }

  private TestRepository dataset(String turtle) {
    return TestRepository.init(folder, DatasetLayout.PATCHES).load(turtle);
  }

  @ParameterizedTest
  @MethodSource("syntaxes")
  void anExportHoldsEveryStatementAndTheOwlApiReadsIt(Syntax syntax) {
    TestRepository repository = dataset(ONTOLOGY);
    String text = repository.export(syntax);
    assertThat(Graphs.fingerprint(OwlFiles.read("a.owl", text)))
        .containsAll(Graphs.fingerprint(repository.export().lines().toList()));
    assertThat(OwlApi.read(text, syntax).getLogicalAxiomCount()).isEqualTo(4);
  }

  @ParameterizedTest
  @MethodSource("syntaxes")
  void anExportMaySpellAnAxiomInAnotherWay(Syntax syntax) {
    String text =
        dataset(
                "ex:B a owl:Class; owl:disjointWith ex:A; owl:equivalentClass [ owl:unionOf (ex:D ex:C) ] . ex:C a owl:Class . ex:D a owl:Class .")
            .export(syntax);
    assertThat(OwlApi.parts(OwlApi.read(text, syntax)))
        .contains("DisjointClasses(<http://example.org/A> <http://example.org/B>)")
        .anyMatch(
            part -> part.contains("ObjectUnionOf(<http://example.org/C> <http://example.org/D>)"));
  }

  static Stream<Arguments> whatIsNoOwl() {
    return syntaxes()
        .flatMap(
            syntax ->
                Stream.of(
                    Arguments.of(syntax, "ex:A ex:p <<( ex:s ex:p ex:o )>>", "a triple term"),
                    Arguments.of(syntax, "ex:A ex:p 'x'@ar--rtl", "a text direction"),
                    Arguments.of(
                        syntax,
                        "ex:A rdfs:subClassOf [ a owl:Restriction ; owl:onProperty ex:eats ]",
                        "<http://example.org/A> <http://www.w3.org/2000/01/rdf-schema#subClassOf>"),
                    Arguments.of(
                        syntax,
                        "ex:A rdfs:subClassOf [ a owl:Restriction ; owl:onProperty ex:eats ; owl:someValuesFrom ex:B, ex:C ]",
                        "<http://example.org/A>"),
                    Arguments.of(
                        syntax, "ex:A ex:p (1 2)", "<http://example.org/A> <http://example.org/p>"),
                    Arguments.of(
                        syntax,
                        "ex:second a owl:Ontology",
                        "<http://www.w3.org/2002/07/owl#Ontology>")));
  }

  @ParameterizedTest
  @MethodSource("whatIsNoOwl")
  @Tag(Tags.SLOW)
  void whatASyntaxCannotHoldIsRefusedByName(Syntax syntax, String turtle, String named) {
    TestRepository repository = dataset(ONTOLOGY);
    String text = repository.export(syntax);
    repository
        .load(ONTOLOGY + turtle + " .")
        .refuses(ErrorCode.NOT_EXPRESSIBLE, it -> it.export(syntax))
        .hasMessageContaining(named);
    OwlFiles.repository(folder.resolve("files"), text)
        .refuses(
            ErrorCode.NOT_EXPRESSIBLE,
            it -> it.update("PREFIX ex: <http://example.org/> INSERT DATA { " + turtle + " }"))
        .hasMessageContaining(named);
  }

  @ParameterizedTest
  @MethodSource("syntaxes")
  void anAnnotationCannotOutliveItsStatement(Syntax syntax) {
    String annotation =
        "[] a owl:Axiom ; owl:annotatedSource ex:A ; owl:annotatedProperty rdfs:label ; owl:annotatedTarget 'a ! b' ; ex:by 'me' .";
    OwlFiles.repository(folder.resolve("files"), dataset(ONTOLOGY + annotation).export(syntax))
        .refuses(
            ErrorCode.NOT_EXPRESSIBLE,
            it -> OwlFiles.update(it, "DELETE WHERE { :A rdfs:label ?label }"))
        .hasMessageContaining(
            "cannot keep the annotations of a removed statement: <http://example.org/A>");
  }

  @ParameterizedTest
  @MethodSource("syntaxes")
  void theHeaderIsEditedLikeTheRest(Syntax syntax) {
    TestRepository repository =
        OwlFiles.repository(folder.resolve("files"), dataset(ONTOLOGY).export(syntax));
    OwlFiles.update(
        repository,
        "DELETE { ?o ?p ?v } INSERT { obo:ark.owl ?p ?v } WHERE { ?o a owl:Ontology ; ?p ?v }");
    String text =
        OwlFiles.update(
            repository,
            """
        DELETE WHERE { obo:ark.owl owl:imports ?i ; rdfs:comment ?c } ;
        INSERT DATA { obo:ark.owl owl:versionIRI <http://purl.obolibrary.org/obo/ark/1/ark.owl> ; owl:imports :third ; rdfs:seeAlso :page }""");
    OWLOntology ontology = OwlApi.read(text, syntax);
    assertThat(ontology.getOntologyID().getVersionIRI().get().toString())
        .isEqualTo("http://purl.obolibrary.org/obo/ark/1/ark.owl");
    assertThat(ontology.getDirectImportsDocuments())
        .containsExactly(IRI.create("http://example.org/third"));
    assertThat(ontology.getAnnotations())
        .anyMatch(annotation -> annotation.getValue().toString().endsWith("/page"))
        .noneMatch(annotation -> annotation.getProperty().isComment());
  }

  @ParameterizedTest
  @MethodSource("syntaxes")
  void anEditKeepsTheLineEndsAndTheEncoding(Syntax syntax) throws IOException {
    String text = dataset(ONTOLOGY).export(syntax).replace("\n", "\r\n");
    TestRepository repository =
        TestRepository.init(folder.resolve("files"), DatasetLayout.FILES)
            .write("a.owl", TextEncoding.UTF_16LE.encode(text))
            .commitPaths("Add", "a.owl");
    repository.update(
        "PREFIX : <http://example.org/> INSERT DATA { :C a owl:Class ; rdfs:label 'c' ; rdfs:subClassOf :A . :A rdfs:comment 'é' }");
    String edited = Files.readString(repository.path("a.owl"), StandardCharsets.UTF_16LE);
    assertThat(edited).startsWith("\uFEFF").contains("é").doesNotContainPattern("[^\r]\n");
    assertThat(OwlFiles.changedLines(text, edited.substring(1)))
        .noneMatch(line -> line.startsWith("-") && !line.isBlank() && !line.contains("a ! b"));
  }
}
