package org.rdfgit.internal.hooks.reasoner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.internal.hooks.reasoner.Ontologies.check;
import static org.rdfgit.internal.hooks.reasoner.Ontologies.configure;
import static org.rdfgit.internal.hooks.reasoner.Ontologies.findings;
import static org.rdfgit.internal.testing.RepositoryBuilder.PREFIXES;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rdfgit.CheckReport;
import org.rdfgit.DatasetLayout;
import org.rdfgit.ErrorCode;
import org.rdfgit.InitOptions;
import org.rdfgit.Place;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.testing.TestRepository;

/** Imports come from the tree, and from nowhere else. */
class ImportsTest {
  private static final String EDITED =
      """
      ex:zoo a owl:Ontology ;
        owl:imports ex:upper .
      ex:Coral rdfs:subClassOf ex:Animal, ex:Plant .
      """;
  private static final String UPPER = "ex:Animal owl:disjointWith ex:Plant .\n";
  private static final String ENTRY = "<uri name='http://example.org/upper' uri='%s'/>";

  @TempDir Path folder;

  private static String catalog(String entries) {
    return "<catalog xmlns='urn:oasis:names:tc:entity:xmlns:xml:catalog'>\n"
        + entries
        + "\n</catalog>";
  }

  private TestRepository importing(String entries) {
    TestRepository repository =
        TestRepository.init(folder.resolve("r"), new InitOptions().include("src/*.ttl"))
            .write("src/zoo.ttl", PREFIXES + EDITED)
            .write("src/my imports/upper.owl", PREFIXES + UPPER)
            .write("more/catalog.xml", catalog(ENTRY.formatted("../src/my imports/upper.owl")))
            .write("src/catalog-v001.xml", catalog(entries));
    return configure(repository, "reasoner = elk");
  }

  private static List<Place> places(TestRepository repository) {
    return check(repository).findings().get(0).causes().stream()
        .map(CheckReport.Cause::place)
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      textBlock =
          """
          <uri name='http://example.org/upper' uri='my%20imports/upper.owl'/>
          <group xml:base=''><uri name='http://example.org/upper' uri='./my imports/upper.owl'/></group>
          <group xml:base='my imports/'><uri name='http://example.org/upper' uri='upper.owl'/></group>
          <uriSuffix uriSuffix='/upper' uri='my imports/upper.owl'/>
          <nextCatalog catalog='catalog-v001.xml'/><nextCatalog catalog='../more/catalog.xml'/>
          """)
  void anAxiomOfAnImportHasItsOwnFileAndLine(String entries) {
    assertThat(places(importing(entries)))
        .containsExactlyInAnyOrder(
            new Place("src/zoo.ttl", 8, 0),
            new Place("src/zoo.ttl", 8, 0),
            new Place("src/my imports/upper.owl", 6, 0));
  }

  @Test
  void theLongestRewriteWinsAndImportsAreFollowedInCircles() {
    TestRepository repository =
        importing(
                "<rewriteURI uriStartString='http://' rewritePrefix='none/'/>"
                    + "<rewriteURI uriStartString='http://example.org/' rewritePrefix='../lib/'/>")
            .write("lib/upper", PREFIXES + "ex:upper owl:imports ex:top, ex:zoo .")
            .commitWithGit("lib/top", PREFIXES + "ex:top owl:imports ex:upper .\n" + UPPER);
    assertThat(places(repository)).contains(new Place("lib/top", 7, 0));
  }

  @Test
  void aCatalogMayStandAboveTheFileOrBeNamed() {
    TestRepository repository = importing("");
    assertThat(findings(configure(repository, "reasoner = elk\ncatalog = more/catalog.xml")))
        .startsWith("Coral is unsatisfiable");
    repository.write("catalog-v001.xml", catalog(ENTRY.formatted("src/my imports/upper.owl")));
    assertThat(findings(configure(repository, "reasoner = elk"))).startsWith("Coral is unsat");
  }

  @Test
  void anOntologyOfTheDatasetNeedsNoEntry() {
    String header = PREFIXES + "ex:u a owl:Ontology ; owl:versionIRI ex:upper .\n";
    assertThat(places(importing("").commitWithGit("src/upper.ttl", header + UPPER)))
        .contains(new Place("src/upper.ttl", 7, 0));
  }

  @Test
  void aPropertyMayBeDeclaredOnlyInAnImportAndPatchesImportToo() {
    TestRepository repository =
        TestRepository.init(folder, DatasetLayout.PATCHES)
            .edit(
                "ex:zoo owl:imports ex:upper . ex:p rdfs:domain ex:Animal . ex:x a ex:Plant ; ex:p ex:y .")
            .write(
                "upper.ttl", PREFIXES + UPPER + "ex:p a owl:ObjectProperty ; rdfs:label 'eats' .")
            .write("catalog-v001.xml", catalog(ENTRY.formatted("upper.ttl")));
    assertThat(findings(configure(repository, "reasoner = elk")))
        .contains("the ontology is inconsistent", "x p (eats) y");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          gone.owl | src/catalog-v001.xml:2 maps it to src/gone.owl, and the tree has no such file
          ../../outside.ttl | which is outside the tree
          %2E%2E/%2E%2E/outside.ttl | which is outside the tree
          /src/my imports/upper.owl | which is outside the tree
          https://example.invalid/upper.owl | which is outside the tree
          """)
  void aMissingImportIsNamedAtItsLine(String target, String hint) throws IOException {
    Files.writeString(folder.resolve("outside.ttl"), PREFIXES + UPPER);
    RdfGitException error =
        importing(ENTRY.formatted(target)).failure(ErrorCode.BAD_INPUT, Ontologies::check);
    assertThat(error).hasMessageContaining("the import <http://example.org/upper> is not in");
    assertThat(error.place()).contains(new Place("src/zoo.ttl", 7, 0));
    assertThat(error.hints().get(0)).contains(hint);
  }

  @Test
  void aFaultInAnImportOrInACatalogHasItsPlace() {
    TestRepository repository = importing(ENTRY.formatted("u.owl"));
    repository
        .commitWithGit("src/u.owl", PREFIXES + "\nex:upper owl:imports ex:top .")
        .refuses(ErrorCode.BAD_INPUT, Ontologies::check)
        .hasMessageContainingAll("src/u.owl:7", "<http://example.org/top>");
    repository
        .commitWithGit("src/u.owl", PREFIXES + "ex:A ex:b ] .")
        .refuses(ErrorCode.BAD_INPUT, Ontologies::check)
        .hasMessageContaining("src/u.owl:6");
    repository
        .commitWithGit("src/catalog-v001.xml", catalog("<<<<<<< ours"))
        .refuses(ErrorCode.BAD_INPUT, Ontologies::check)
        .hasMessageContaining("src/catalog-v001.xml:2");
  }
}
