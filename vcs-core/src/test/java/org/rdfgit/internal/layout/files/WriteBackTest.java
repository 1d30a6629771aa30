package org.rdfgit.internal.layout.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.FILES;
import static org.rdfgit.internal.testing.RepositoryBuilder.PREFIXES;

import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.LongStream;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFFormat;
import org.apache.jena.riot.RDFWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rdfgit.internal.testing.Graphs;
import org.rdfgit.internal.testing.RandomTurtle;
import org.rdfgit.internal.testing.Seeds;
import org.rdfgit.internal.testing.TestRepository;

/** The text that a change leaves in a file. */
class WriteBackTest {
  @TempDir Path folder;

  private String after(String name, String text, String trig) {
    TestRepository repository = TestRepository.init(folder, FILES).commit(name, text);
    assertThat(repository.importStream(PREFIXES + trig).warnings()).isEmpty();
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
  void aBlockAddedAfterARemovedLastValueEndsItsLine() {
    String text = "PREFIX : <http://example.org/>\n:A :p 1 ;\n  :q 2 .\n# The end\n";
    assertThat(after("a.ttl", text, "ex:A ex:p 1 . ex:B ex:p 1 ."))
        .isEqualTo("PREFIX : <http://example.org/>\n:A :p 1 .\n\n:B :p 1 .\n# The end\n");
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
            "# head\n<urn:a> <urn:p> <urn:x> <urn:g> .\n<urn:b> <urn:p> <urn:x> .\n<urn:c>  <urn:p> <urn:x> .\n");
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

  static LongStream seeds() {
    return LongStream.range(0, Seeds.count());
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void writtenBackTextParsesToTheGraphAndKeepsItsComments(long seed) {
    RandomTurtle random = new RandomTurtle(seed);
    Map<String, RDFFormat> styles =
        Map.of(
            "a.ttl",
            RDFFormat.TURTLE_PRETTY,
            "b.ttl",
            RDFFormat.TURTLE_BLOCKS,
            "c.ttl",
            RDFFormat.TURTLE_LONG,
            "a.nt",
            RDFFormat.NTRIPLES,
            "a.rdf",
            RDFFormat.RDFXML_PRETTY,
            "b.rdf",
            RDFFormat.RDFXML_PLAIN);
    for (String name : new TreeSet<>(styles.keySet())) {
      Set<String> units = random.mutate(Set.of("ex:Z ex:p 0 ."), 20);
      String comment = name.endsWith("rdf") ? "<!-- kept -->\n" : "# kept\n";
      String text =
          RDFWriter.source(
                  Graphs.parse(PREFIXES + RandomTurtle.text(units), Lang.TURTLE).getDefaultGraph())
              .format(styles.get(name))
              .asString();
      TestRepository repository =
          TestRepository.init(folder.resolve(name), FILES)
              .commit(
                  name,
                  (seed % 3 == 0 && name.endsWith("rdf") ? text.replace("\n", "\r\n") : text)
                      + comment);
      for (int round = 0; round < 3; round++) {
        units = random.mutate(units, 8);
        String turtle = PREFIXES + RandomTurtle.text(units);
        String before = repository.read(name);
        assertThat(repository.importStream(turtle).warnings()).as(before + turtle).isEmpty();
        assertThat(
                Graphs.same(
                    Graphs.parser(repository.path(name), Graphs.BASE).toDatasetGraph(),
                    Graphs.parse(turtle, Lang.TURTLE)))
            .as(repository.read(name))
            .isTrue();
        assertThat(repository.read(name)).contains(comment);
      }
    }
  }

  @Test
  void changesGoToTheFilesThatDescribeTheirSubjects() {
    String line = "<urn:s> <urn:p> <urn:o> .\n";
    TestRepository repository =
        TestRepository.init(folder, FILES)
            .commit("a.nt", line + "<urn:a> <urn:p> <urn:o> .\n")
            .commit("b.nt", line + "<urn:b> <urn:p> <urn:o> .\n");
    repository.load(
        "c.rdfp", "D " + line + "A <urn:b> <urn:p> <urn:x> .\nA <urn:c> <urn:p> <urn:x> .\n");
    assertThat(repository.read("a.nt")).isEqualTo("<urn:a> <urn:p> <urn:o> .\n");
    assertThat(repository.read("b.nt"))
        .isEqualTo("<urn:b> <urn:p> <urn:o> .\n<urn:b> <urn:p> <urn:x> .\n");
    assertThat(repository.read("data.ttl")).contains("<urn:c>");
  }
}
