package org.rdfgit.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The exact text that a change leaves in a file. */
class WriteBackTest {
  @TempDir Path folder;

  private String after(String name, String text, String trig) {
    Workspace repository = Workspace.init(folder, "files").commit(name, text);
    assertThat(repository.pipe(Workspace.PREFIXES + trig, "import", "-").err()).isEmpty();
    return repository.read(name);
  }

  @Test
  void turtleChangesOnlyWhereItsStatementsDo() {
    String text =
        """
        PREFIX : <http://example.org/>
        # Green
        :A  a :Tea ;   # kept
          :p 1, 2 ;
          :q [ :r 1 ;
               :s ( :x :y ) ] .

        ### http://example.org/B
        :B :p 1 .

        :C :p 'as typed' .
        """;
    assertThat(
            after(
                "a.ttl",
                text,
                "ex:A a ex:Tea ; ex:p 2, 3 ; ex:q [ ex:r 1 ; ex:s ( ex:x ex:z ex:y ) ] . ex:C ex:p 'as typed' . ex:D ex:p 1 ."))
        .isEqualTo(
            """
        PREFIX : <http://example.org/>
        # Green
        :A  a :Tea ;   # kept
          :p 3, 2 ;
          :q [ :r 1 ;
               :s ( :x :z :y ) ] .

        :C :p 'as typed' .

        :D :p 1 .
        """);
  }

  @Test
  void trigKeepsEachGraphInItsBlock() {
    String text =
        "\uFEFFPREFIX : <http://example.org/>\r\n:g {\r\n  :A :p 1 # one\r\n}\r\n:A :p 1 .\r\n";
    assertThat(after("a.trig", text, "ex:g { ex:A ex:p 2 } ex:A ex:p 1 . ex:h { ex:B ex:p 1 }"))
        .startsWith(text.replace("1 # one", "2 # one"))
        .endsWith("\r\n:h {\r\n    :B :p 1 .\r\n}\r\n");
  }

  @Test
  void sortedLinesStaySorted() {
    assertThat(
            after(
                "a.nq",
                "# head\n<urn:a> <urn:p> <urn:x> <urn:g> .\n<urn:c>  <urn:p> <urn:x> .\n<urn:d> <urn:p> <urn:x> . # why\n",
                "<urn:g> { <urn:a> <urn:p> <urn:x> } <urn:b> <urn:p> <urn:x> . <urn:c> <urn:p> <urn:x> ."))
        .isEqualTo(
            "# head\n<urn:a> <urn:p> <urn:x> <urn:g> .\n<urn:b> <urn:p> <urn:x> .\n<urn:c>  <urn:p> <urn:x> .\n# why\n");
  }

  @Test
  void rdfXmlKeepsItsEntitiesAndComments() {
    String text =
        """
        <!DOCTYPE rdf:RDF [ <!ENTITY ex "http://example.org/"> ]>
        <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="&ex;">
          <!-- Green -->
          <Tea rdf:about='&ex;A'>
            <p xml:lang='en'>old</p>
        %s  </Tea>
        </rdf:RDF>
        """;
    assertThat(after("a.rdf", text.formatted(""), "ex:A a ex:Tea ; ex:p 'a < b'@en ; ex:q ex:B ."))
        .isEqualTo(text.formatted("    <q rdf:resource=\"&ex;B\"/>\n").replace("old", "a &lt; b"));
  }
}
