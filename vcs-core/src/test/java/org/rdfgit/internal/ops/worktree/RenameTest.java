package org.rdfgit.internal.ops.worktree;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rdfgit.CommitDetails;
import org.rdfgit.DatasetLayout;
import org.rdfgit.ErrorCode;
import org.rdfgit.Place;
import org.rdfgit.RdfGitException;
import org.rdfgit.RenameOptions;
import org.rdfgit.Renaming;
import org.rdfgit.internal.testing.BothLayouts;
import org.rdfgit.internal.testing.TestRepository;

class RenameTest {
  private static final String HEAD = "@prefix zoo: <http://example.org/zoo/> .\n";
  private static final String ZOO =
      HEAD
          + """
          zoo:Lion a zoo:Kind ; <http://www.w3.org/2000/01/rdf-schema#label> "lion" .
          zoo:Tiger a zoo:Kind .
          """;
  private static final String FOOD = HEAD + "zoo:Gnu zoo:feeds zoo:Lion .\n";

  @TempDir Path folder;

  private TestRepository zoo() {
    return TestRepository.init(folder, DatasetLayout.FILES)
        .write("food.ttl", FOOD)
        .write("zoo.ttl", ZOO)
        .commitPaths("Start", "");
  }

  private static Renaming rename(
      TestRepository zoo, String from, String to, RenameOptions options) {
    return zoo.call(git -> git.workTree().rename(from, to, options));
  }

  private static Renaming rename(TestRepository zoo, String from, String to) {
    return rename(zoo, from, to, new RenameOptions());
  }

  private static RenameOptions committing() {
    return new RenameOptions().commit(new CommitDetails().message("Rename"));
  }

  @Test
  void unstagedEditsAreRenamedAndStayUnstaged() {
    TestRepository zoo = zoo().write("food.ttl", FOOD + "zoo:Elk zoo:feeds zoo:Lion .\n");
    Renaming done = rename(zoo, "lion", "zoo:Leo");
    assertThat(done.files()).containsExactly("food.ttl", "zoo.ttl");
    assertThat(done.unstaged()).containsExactly("food.ttl");
    assertThat(zoo.read("food.ttl")).endsWith("feeds zoo:Leo .\nzoo:Elk zoo:feeds zoo:Leo .\n");
    assertThat(zoo.git("status", "-s")).isEqualTo(" M food.ttl\nM  zoo.ttl\n");
  }

  @Test
  void aCommitHoldsTheRenameAlone() {
    TestRepository zoo = zoo().write("food.ttl", FOOD + "zoo:Elk zoo:feeds zoo:Lion .\n");
    assertThat(
            zoo.failure(ErrorCode.REFUSED, it -> rename(it, "zoo:Lion", "zoo:Leo", committing())))
        .hasMessage("the commit would take in uncommitted work: food.ttl");
    assertThat(rename(zoo, "zoo:Tiger", "zoo:Tigris", committing()).commit()).isPresent();
    assertThat(zoo.git("status", "-s")).isEqualTo(" M food.ttl\n");
    assertThat(zoo.export()).contains("Tigris").doesNotContain("Elk");
    zoo.verify();
  }

  @BothLayouts
  void anOldTermStaysBehindWithItsType(DatasetLayout layout) {
    TestRepository zoo = TestRepository.init(folder, layout).load("ex:a a owl:Class ; ex:p ex:a .");
    rename(zoo, "ex:a", "ex:b", new RenameOptions().deprecate(true));
    zoo.commitPaths("Rename", "")
        .holds(
            "ex:b a owl:Class ; ex:p ex:b . ex:a a owl:Class ; owl:deprecated true ; <http://purl.org/dc/terms/isReplacedBy> ex:b .");
    zoo.verify();
  }

  @BothLayouts
  void theDatasetsOwnPointerIsUsed(DatasetLayout layout) {
    String by = " <https://schema.org/supersededBy> ";
    TestRepository zoo =
        TestRepository.init(folder, layout).load("ex:a" + by + "ex:b . ex:b ex:p 1 .");
    rename(zoo, "ex:b", "ex:c", committing().deprecate(true));
    zoo.holds("ex:a" + by + "ex:c . ex:c ex:p 1 . ex:b owl:deprecated true ;" + by + "ex:c .");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          zoo:Loin | zoo:Leo                | REFUSED   | Did you mean zoo:Lion?
          zo:      | urn:x/                 | BAD_INPUT | Did you mean zoo: (http://example.org/zoo/)?
          urn:x/   | urn:y/                 | REFUSED   | no IRI of the dataset starts with <urn:x/>
          zoo:Lion | zoo:Tiger              | REFUSED   | zoo:Tiger is described already
          zoo:Lion | zoo:Lion               | BAD_INPUT | are both
          zoo:Lion | big cat                | BAD_INPUT | is no IRI
          zoo:Lion | http://example.org/%zz | BAD_INPUT | is no valid IRI
          zoo:     | http://example.org/new | BAD_INPUT | does not end in
          """)
  void aBadNameChangesNothing(String from, String to, ErrorCode code, String words) {
    RdfGitException error = zoo().failure(code, zoo -> rename(zoo, from, to));
    assertThat(error.getMessage() + error.hints()).contains(words);
  }

  @Test
  void anUnreadableSourceOrAMergeIsRefused() {
    TestRepository zoo = zoo().write("food.ttl", "zoo:Gnu");
    assertThat(zoo.failure(ErrorCode.BAD_INPUT, it -> rename(it, "zoo:Lion", "zoo:Leo")))
        .hasMessageContaining("food.ttl");
    zoo.write("food.ttl", FOOD).write(".git/MERGE_HEAD", zoo.id("HEAD") + '\n');
    zoo.failure(ErrorCode.OPERATION_IN_PROGRESS, it -> rename(it, "zoo:Lion", "zoo:Leo"));
  }

  @Test
  void aDryRunNamesTheFilesThatStillHaveTheOldName() {
    TestRepository zoo =
        zoo()
            .write(
                "q.rq",
                "PREFIX z: <http://example.org/zoo/>\nASK { z:Lioness ?p ?o .\n?s ?p z:Lion }")
            .write("README.md", "See http://example.org/zoo/Lion.")
            .write("other.md", "http://example.org/zoo/Lions")
            .commitPaths("More", "");
    String state = zoo.state();
    assertThat(rename(zoo, "zoo:Lion", "zoo:Leo", committing().dryRun(true)).mentions())
        .containsExactly(new Place("README.md", 1, 0), new Place("q.rq", 3, 0));
    assertThat(zoo.state()).isEqualTo(state);
  }

  @Test
  void aNamespaceMovesIntoItselfOnceAndWhereItIsOnlyDeclared() {
    TestRepository zoo =
        zoo()
            .commit("none.ttl", HEAD)
            .commit("new.ttl", HEAD + "zoo:Gnu zoo:eats zoo:v2\\/Hay .\n");
    assertThat(rename(zoo, "zoo:", "http://example.org/zoo/v2/").terms()).isEqualTo(6);
    String head = HEAD.replace("zoo/", "zoo/v2/");
    assertThat(zoo.read("none.ttl")).isEqualTo(head);
    assertThat(zoo.read("new.ttl")).isEqualTo(head + "zoo:Gnu zoo:eats zoo:Hay .\n");
  }

  @Test
  void anOntologyIsRenamedWithoutItsNamespace() {
    String text = "@base <http://example.org/zoo/> .\n<> <has> <Lion>, <Tiger> .\n";
    TestRepository zoo = TestRepository.init(folder, DatasetLayout.FILES).commit("zoo.ttl", text);
    rename(
        zoo,
        "http://example.org/zoo/",
        "urn:zoo",
        new RenameOptions().scope(RenameOptions.Scope.TERM));
    assertThat(zoo.read("zoo.ttl")).isEqualTo(text.replace("<>", "<urn:zoo>"));
  }

  @Test
  void encodingCompressionAndLiteralsStay() throws IOException {
    String xml =
        """
        <?xml version="1.0" encoding="ISO-8859-1"?>
        <!DOCTYPE rdf:RDF [<!ENTITY z "http://example.org/zoo/">]>
        <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:z="&z;">
          <z:Kind rdf:about="&z;Löwe"><z:note>in &z;</z:note></z:Kind>
        </rdf:RDF>
        """;
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(
          "<http://example.org/zoo/a> <urn:p> <<( <urn:s> <urn:p> <http://example.org/zoo/\\u0062> )>> ."
              .getBytes(UTF_8));
    }
    TestRepository zoo =
        zoo()
            .write("a.rdf", xml.getBytes(ISO_8859_1))
            .write("b.nt.gz", packed.toByteArray())
            .commitPaths("More", "");
    rename(zoo, "zoo:", "urn:new/");
    assertThat(Files.readString(zoo.path("a.rdf"), ISO_8859_1))
        .isEqualTo(
            xml.replace("http://example.org/zoo/", "urn:new/")
                .replace("in &z;", "in http://example.org/zoo/"));
    try (InputStream in = new GZIPInputStream(Files.newInputStream(zoo.path("b.nt.gz")))) {
      assertThat(in).hasContent("<urn:new/a> <urn:p> <<( <urn:s> <urn:p> <urn:new/b> )>> .");
    }
  }

  @Test
  void jsonLdFollowsInScopedContextsAndMapsAndNotInJsonValues() {
    String json =
        """
        {"@context": {"z": "http://example.org/zoo/",
          "z:Lion": {"@type": "@id"},
          "byId": {"@id": "z:p", "@container": "@id", "@context": {"king": "z:Lion"}},
          "raw": {"@id": "z:q", "@type": "@json"}},
         "z:Lion": "z:Lion", "raw": {"@id": "z:Lion" },
         "byId": {"z:Lion": {"@type": "king"}}}
        """;
    TestRepository zoo = zoo().commit("a.jsonld", json);
    rename(zoo, "zoo:Lion", "zoo:Leo");
    assertThat(zoo.read("a.jsonld"))
        .isEqualTo(json.replace("Lion", "Leo").replace("Leo\" }", "Lion\" }"));
  }

  @Test
  void aGraphThatTheSettingsNameIsRefused() {
    TestRepository zoo = zoo();
    zoo.write(
        ".rdfgit/config",
        zoo.read(".rdfgit/config") + "[graph \"http://example.org/zoo/food\"]\npath = food.ttl\n");
    assertThat(zoo.failure(ErrorCode.REFUSED, it -> rename(it, "zoo:", "urn:new/")))
        .hasMessageContaining("has its name from .rdfgit/config");
  }

  @Test
  void aPropertyThatRdfXmlCannotNameIsRefused() {
    TestRepository zoo = zoo().exportTo("all.rdf").commitPaths("More", "");
    zoo.failure(ErrorCode.NOT_EXPRESSIBLE, it -> rename(it, "zoo:feeds", "http://example.org/1"));
  }
}
