package org.rdfgit.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Bad input names its cause and its place, and changes nothing. */
class BadInputTest {
  @TempDir Path folder;
  private Workspace repository;

  @BeforeEach
  void start() {
    repository = Workspace.init(folder, "files").commit("a.ttl", "<urn:s> <urn:p> 1 .\n");
  }

  static Stream<Arguments> badFiles() {
    return Stream.of(
        Arguments.of(
            "b.ttl", "<urn:s> <urn:p> 1 .\n<urn:s> ex:p 2 .", "b.ttl:2:9: Undefined prefix: ex"),
        Arguments.of("b.ttl", "<urn:s> <urn:p> 1 .\n<<<<<<< ours\n", "b.ttl:2:"),
        Arguments.of("b.ttl", "PREFIX : <urn:>\n:s :p :o..", "b.ttl:2:7: several dots"),
        Arguments.of("b.ttl", "PREFIX : <urn:>\n:s :p '1'^^:t..\n", "b.ttl:2:12: several dots"),
        Arguments.of("b.nt", "<urn:s> <urn:p> _:b..\n", "b.nt:1:17: several dots"),
        Arguments.of("b.trig", "\n@prefix" + ".".repeat(11), "b.trig:2:19: several dots"),
        Arguments.of("b.nt", "<s> <urn:p> <urn:o> .", "b.nt:1:1: the IRI <s> is relative"),
        Arguments.of(
            "b.rdf",
            "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'>\n<a>",
            "b.rdf:2:4: "),
        Arguments.of("b.jsonld", "{\n\"@id\": }", "b.jsonld:2:8: this is not valid JSON"),
        Arguments.of(
            "b.jsonld",
            "{\"@context\": \"https://context.invalid/c\"}",
            "b.jsonld: the JSON-LD context <https://context.invalid/c> is not a file of the tree"),
        Arguments.of("b.owl", "Prefix(:=<urn:x>)", "b.owl:1:1: this is OWL functional syntax"),
        Arguments.of("b.ttl", "<!DOCTYPE html><html>", "b.ttl:1:1: this is an HTML page"));
  }

  @ParameterizedTest
  @MethodSource("badFiles")
  void aFileThatDoesNotParseIsRefused(String name, String text, String message) {
    repository.write(name, text).write("good.nt", "");
    assertThat(repository.refused(2, "commit", "-m", "Bad", name)).startsWith("error: " + message);
    assertThat(repository.refused(2, "import", "--add", "good.nt", name))
        .startsWith("error: " + message);
  }

  @Test
  void anEscapedDotEndsAName() {
    repository.commit("a.ttl", "PREFIX : <urn:>\n:s :p :a\\.. :s :p :b\\. . :s :p :c..d.");
    assertThat(repository.ok("export").lines())
        .containsExactlyInAnyOrder(
            "<urn:s> <urn:p> <urn:a.> .",
            "<urn:s> <urn:p> <urn:b.> .",
            "<urn:s> <urn:p> <urn:c..d> .");
  }

  @Test
  void otherInputsThatAreNotRdf() {
    repository.write("notes.txt", "Dear reader").write("b.rdfp", "TX .\nA <urn:s> <urn:p> .\n");
    assertThat(repository.refused(2, "import", "notes.txt"))
        .startsWith("error: notes.txt:1:1: this is not RDF");
    assertThat(repository.refused(2, "import", "b.rdfp"))
        .startsWith("error: b.rdfp:2:19: a term is missing");
    assertThat(repository.refused(2, "import", "missing.nt"))
        .isEqualTo("error: missing.nt: there is no such file or folder\n");
  }

  @Test
  void badArguments() {
    assertThat(repository.refused(2, "show", "nope")).startsWith("error: unknown revision 'nope'");
    assertThat(repository.refused(2, "export", "--at", "7"))
        .isEqualTo("error: there is no position 7: this branch has 0 to 0\n");
    assertThat(repository.refused(2, "reset", "--hard", "0"))
        .contains("Positions work only in commands that read");
    assertThat(repository.refused(2, "query", "SELECT *\n{ ?s ?p }"))
        .isEqualTo("error: query:2:9: '}' is not expected here\n");
    assertThat(repository.refused(2, "find", "no:pe", "?", "?"))
        .startsWith("error: cannot read the term no:pe");
    assertThat(repository.refused(2, "find", "?", "?", "@a" + ".".repeat(11)))
        .contains("several dots");
    assertThat(repository.refused(2, "comit")).contains("Did you mean 'commit'?");
    assertThat(repository.refused(2, "tag", "a..b"))
        .isEqualTo("error: 'a..b' is not a valid tag name\n");
    assertThat(repository.refused(2, "reset", "--soft", "--hard"))
        .contains("cannot be used together");
    assertThat(repository.refused(1, "commit", "-m", "Nothing"))
        .startsWith("error: nothing to commit");
  }

  @Test
  void aNewerFormatIsRefused() {
    repository.commitWithGit(".rdfgit/config", "[rdfgit]\n\tformat = 2\n");
    assertThat(repository.refused(3, "export"))
        .startsWith("error: .rdfgit/config:2:11: this repository has format 2");
  }

  @Test
  void anExternalEntityReadsNoFileAndAnInternalOneWorks() {
    repository
        .write("secret.txt", "secret")
        .load(
            "b.rdf",
            """
        <!DOCTYPE rdf:RDF [<!ENTITY in "urn:"> <!ENTITY out SYSTEM "%s">]>
        <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="urn:">
        <rdf:Description rdf:about="&in;s"><p>[&out;]</p></rdf:Description></rdf:RDF>"""
                .formatted(folder.resolve("secret.txt").toUri()));
    assertThat(repository.ok("export")).isEqualTo("<urn:s> <urn:p> \"[]\" .\n");
  }

  @Test
  void aQueryReachesNothingOutside() {
    assertThat(repository.refused(2, "query", "SELECT * { SERVICE <urn:elsewhere> { ?s ?p ?o } }"))
        .contains("SERVICE is not allowed");
    assertThat(
            repository.ok(
                "query", "ASK FROM <" + folder.resolve("a.ttl").toUri() + "> { ?s ?p ?o }"))
        .isEqualTo("false\n");
  }
}
