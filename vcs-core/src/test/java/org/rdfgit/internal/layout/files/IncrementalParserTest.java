package org.rdfgit.internal.layout.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.internal.layout.files.BothParses.Outcome.BROKEN;
import static org.rdfgit.internal.layout.files.BothParses.Outcome.BY_BLOCKS;
import static org.rdfgit.internal.layout.files.BothParses.Outcome.WHOLE;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rdfgit.Counts;
import org.rdfgit.DatasetLayout;
import org.rdfgit.ErrorCode;
import org.rdfgit.internal.testing.TestRepository;

/** Parsing the blocks that changed against parsing the whole file, in the RDF syntaxes. */
class IncrementalParserTest {
  private static final String PREFIXES =
      "@prefix : <http://e.org/> .\n@prefix p: <http://e.org/p#> .\n";
  private static final List<String> TURTLE_HEADERS =
      List.of(
          PREFIXES,
          "\uFEFF" + PREFIXES,
          "# a comment\nPREFIX : <http://e.org/> prefix p: <p%d#>\n",
          PREFIXES + "@prefix q%d: <urn:q> .\n",
          "@base <http://e.org/%d/> .\n" + PREFIXES,
          "@prefix : <http://e.org/> .\n");
  private static final String STATEMENT =
      ":plain%n a :Thing ;\n  :says \"one. two\" , <r%d> ; :has [ :size %d ] .\n\n";
  private static final List<String> STATEMENTS =
      List.of(
          "@prefix p: <http://e.org/p%d#> .\n",
          "PREFIX p: <%d>\n",
          "@base <%d/> .\n",
          "BASE <http://e.org/b%d/>\n",
          "VERSION \"1.2\"\n",
          ":a :b <c>.@prefix p: <urn:hidden%d> .\n",
          ":a :b 1.PREFIX p: <urn:hidden%d>\n",
          ".\n",
          "p:a%d p:b <c%d> .\n",
          "p:a%d p:b <c%d>.",
          ":a :b :c%d , :c%d .\r\n",
          "_:x%d :next _:x%d .\n",
          "_:x%d :b %d.\n",
          "<_:x%d> :b %d .\n",
          "[ :size %d ] .\n",
          ":a :b %d ; p:c [ :d %d ; :e 1.5 ] ; :f \";\" ;; :f \";\" ; :g :h\\;i ; # ;\n :j ( %d ) ; .\n",
          ":a :b %d ; :c :d.e ; :c \"f\".:s%d :b :c ; :g :h ; :i %d .\n",
          ":a :b %d ; :c true.p:s%d :b :c ; :g :h ; :i p:.:t%d :g :h ; :j :k ; :l :m .\n",
          "<_:x%d> :b %d ; :c :d ; :e %d .\n",
          "[] :b %d ; :c :d ; :e %d .\n",
          ":a :b %d ; :c <_:x%d> ; :c :d {| :e :f ; :g %d ; :h :i |} ; :e %d .\n",
          ":a :list ( 1 [ :size %d ] \"x\" ) .\n",
          ":a :b \"\"\"long . \n:c :d :e%d .\n@prefix p: <urn:no> . \\\"\"\" \"\"\" .\n",
          ":a :b '''it's . \r\n''' , 'a # b. ' , \"\" , \"%d\"@en .\n",
          ":a :b :c\\. , :d.e%d , 1.5 , 2. # a \"comment. \n",
          "# :a :b \"open . \n",
          ":a :b \"\"\"\n",
          "\"\"\" .\n",
          ":a :b <<( _:x%d :c \"d\" )>> .\n",
          ":a :b :c%d ~ _:x%d {| :d :e%d |} .\n",
          "<< :a :b :c%d >> :d :e .\n",
          ":a :b \"x%d\"^^<http://www.w3.org/2001/XMLSchema#integer> .\n");
  private static final List<String> GRAPHS =
      List.of(
          "p:g%d {\n:a :b :c%d .\n:a :b [] .\n:d :e :f%d\n}\n",
          "GRAPH <g%d> { :a :b :c%d . }\n",
          "{ :a :b :c%d . :a :b _:x%d . }\n",
          "_:x%d { :a :b :c%d . :a :b :d . }\n",
          "[] { :a :b :c%d . :a :b :d . }\n");
  private static final String LINE = "<urn:plain%n> <urn:p> \"a line. %d\" .\n";
  private static final List<String> LINES =
      List.of(
          "<urn:a> <urn:b> <urn:c%d> .\n",
          "<urn:a> <urn:b> <urn:c%d>.\r\n",
          "<urn:a> <urn:b>\n<urn:c%d> . # \"\n",
          "_:x%d <urn:b> _:x%d .\n",
          "_:y%n <urn:b> \"twin\" .\n",
          "<urn:a> <urn:b> _:x%d.\n",
          "<urn:a> <urn:b> \"\\\" . %d\"@en .\n",
          "<urn:a> <urn:b> <<( _:x%d <urn:b> \"c\" )>> .\n");
  private static final String ROOT =
      "<rdf:RDF xmlns:rdf=\"http://www.w3.org/1999/02/22-rdf-syntax-ns#\" xmlns=\"http://e.org/\" ";
  private static final String DOCTYPE =
      "<?xml version=\"1.0\"?>\n<!DOCTYPE rdf:RDF [\n<!ENTITY e \"http://e.org/e%d#\" >\n";

  private static final List<RandomVersions> FILES =
      List.of(
          new RandomVersions("a.ttl", TURTLE_HEADERS, STATEMENT, STATEMENTS, ""),
          new RandomVersions(
              "a.trig",
              TURTLE_HEADERS,
              STATEMENT,
              Stream.of(STATEMENTS, GRAPHS, GRAPHS, GRAPHS).flatMap(List::stream).toList(),
              "# end"),
          new RandomVersions("a.nt", List.of("", "\uFEFF", "# %d\n"), LINE, LINES, ""),
          new RandomVersions(
              "a.nq",
              List.of(""),
              LINE,
              Stream.concat(
                      LINES.stream(),
                      Stream.of(
                          "<urn:a> <urn:b> <urn:c> <urn:g%d> .\n",
                          "<urn:a> <urn:b> <urn:c> _:x%d .\n"))
                  .toList(),
              ""),
          new RandomVersions(
              "a.rdf",
              List.of(
                  DOCTYPE + "]>\n" + ROOT + "xmlns:p=\"urn:p%d:\">\n",
                  DOCTYPE + "<!-- %d -->]>\n" + ROOT + "xmlns:p=\"&e;\" xmlns:q%d=\"urn:q\">\n",
                  DOCTYPE + "]>\n" + ROOT + "xmlns:p=\"urn:p:\" xml:base=\"http://e.org/%d\">\n",
                  DOCTYPE + "]>\n" + ROOT + "xmlns:p=\"urn:p:\" xml:lang=\"de-%d\">\n",
                  DOCTYPE
                      + "<!ATTLIST Thing p:size CDATA \"%d\">]>\n"
                      + ROOT
                      + "xmlns:p=\"urn:p:\">",
                  DOCTYPE.replace("?>", " encoding=\"ISO-8859-1\"?>")
                      + "]>"
                      + ROOT
                      + "xmlns:p='urn:p:'>",
                  DOCTYPE + "]>\n" + ROOT.replace("e.org/", "e.org/%d") + "xmlns:p='urn:p:'>",
                  ROOT + "xmlns:p=\"urn:p:\">\n"),
              "  <Thing rdf:about=\"#plain%n\">\n    <says>é &lt; b</says>\n    <has><Part rdf:value=\"%d\"/></has>\n  </Thing>\n",
              List.of(
                  "<p:Thing rdf:about=\"&e;a%d\" p:b=\"c > d/\"/>\n",
                  "<rdf:Description rdf:about='#a'><b rdf:resource='#c%d'/></rdf:Description>",
                  "<rdf:Description rdf:nodeID=\"x%d\"><b rdf:nodeID=\"x%d\"/></rdf:Description>\n",
                  "<rdf:Description rdf:nodeID=\"&#120;%d\"><b>%d</b></rdf:Description>\n",
                  "<rdf:Description rdf:about=\"_:x%d\"><b>%d</b></rdf:Description>\n",
                  "<Part rdf:ID=\"i%d\"><b>%d</b></Part>\n",
                  "<Part><b rdf:ID=\"i%d\">c</b></Part>\n",
                  "<Part rdf:value=\"%d\"/>\n",
                  "<Part><b>%d</b><c>d</c><e>%d</e></Part>\n",
                  "<Part rdf:about=\"a\" xml:lang=\"de-%d\"><b>c</b><p:c>&e;</p:c><d><Part><e>%d</e></Part></d><b rdf:ID=\"k%d\">f</b></Part>\n",
                  "<p:Part rdf:about=\"a\"><p:b>%d</p:b><!-- <c> --><p:c rdf:resource=\"d\"/><p:e>%d</p:e></p:Part>\n",
                  "<rdf:Bag rdf:about=\"a\"><b>c</b><rdf:li>d</rdf:li><rdf:li>%d</rdf:li></rdf:Bag>\n",
                  "<Part rdf:about=\"a\" xml:base=\"http://e.org/b%d/\" xmlns:r=\"urn:r%d:\" r:b=\"c\"/>\n",
                  "<Part rdf:about=\"a\"><b><![CDATA[</b></Part>%d<Part>]]></b></Part>\n",
                  "<Part rdf:about=\"a\"><b rdf:parseType=\"Literal\"><p:i>%d</p:i></b></Part>\n",
                  "<rdf:Seq rdf:about=\"a\"><rdf:li>%d</rdf:li><rdf:li>b</rdf:li></rdf:Seq>\n",
                  "<Part rdf:about=\"a b%d\"/>\n",
                  "<!-- <Part rdf:about=\"%d\"> -->\n",
                  "<?note <Part> ?>\n",
                  "<!--\n",
                  "-->\n"),
              "</rdf:RDF>\n<!-- end -->\n"));

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> randomVersionsGiveTheSameBothWays() {
    return DynamicTest.stream(
        FILES.stream(), RandomVersions::name, file -> file.giveTheSameBothWays(folder));
  }

  private static String turtle(String start, String end) {
    return PREFIXES
        + start
        + IntStream.range(0, 200)
            .mapToObj(i -> ":s%d :has [ :size %d ] .\n".formatted(i, i % 7))
            .collect(Collectors.joining())
        + end;
  }

  @Test
  void theEverydayEditsAreReadByTheirBlocks() {
    BothParses parses = new BothParses(folder, "a.ttl");
    String shared = ":a :b _:x .\n";
    List<String> lines =
        new ArrayList<>(turtle("", "").substring(PREFIXES.length()).lines().toList());
    Collections.reverse(lines);

    assertThat(parses.next(turtle("", ""))).isEqualTo(WHOLE);
    assertThat(parses.next(PREFIXES + String.join("\n", lines) + '\n')).isEqualTo(BY_BLOCKS);
    assertThat(parses.next(turtle("@prefix q: <urn:q> .\n", "q:a :b :c .\n"))).isEqualTo(BY_BLOCKS);
    assertThat(parses.next(turtle(":a :b .\n", ""))).isEqualTo(BROKEN);
    assertThat(parses.next(turtle(shared, "_:x :size 1 .\n"))).isEqualTo(BY_BLOCKS);
    assertThat(parses.next(turtle(shared, "_:x :size 2 .\n"))).isEqualTo(BY_BLOCKS);
    assertThat(parses.next(turtle("@base <urn:other> .\n", ""))).isEqualTo(WHOLE);
  }

  @Test
  void anEditInsideALargeBlockIsReadByItsParts() {
    String properties =
        IntStream.range(0, 500)
            .mapToObj(i -> " :p%d \"v\" ;\n".formatted(i))
            .collect(Collectors.joining());
    BothParses parses = new BothParses(folder, "a.ttl");
    parses.next(PREFIXES + ":a" + properties + ".\n:b :c :d .\n");

    assertThat(
            parses.next(PREFIXES + ":a" + properties.replace(":p7 ", ":q7 ") + ".\n:b :c :d .\n"))
        .isEqualTo(BY_BLOCKS);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<rdf:Bag rdf:about='a'><rdf:li>same</rdf:li><rdf:li>%d</rdf:li></rdf:Bag>",
        "<Part rdf:about='a'><b rdf:parseType='Resource'><rdf:li>same</rdf:li></b><rdf:li>%d</rdf:li></Part>",
        "<Part><b>same</b><c>%d</c></Part>",
        "<Part rdf:about='a' xml:lang='de-%d'><b>same</b></Part>"
      })
  void aPropertyElementThatDependsOnItsNeighboursIsParsedWithThem(String element) {
    String start =
        ROOT
            + ">\n"
            + IntStream.range(0, 200)
                .mapToObj("<Thing rdf:about='t%d'/>\n"::formatted)
                .collect(Collectors.joining());
    BothParses parses = new BothParses(folder, "a.rdf");
    parses.next(start + element.replace("%d", "1") + "</rdf:RDF>");

    assertThat(parses.next(start + element.replace("%d", "2") + "</rdf:RDF>")).isEqualTo(BY_BLOCKS);
  }

  @Test
  void aWorkingFileWithAnErrorIsRefusedWithItsLine() {
    TestRepository repository =
        TestRepository.init(folder, DatasetLayout.FILES).commit("a.ttl", turtle("", ""));

    repository.write("a.ttl", turtle("", ":a :b .\n"));

    repository
        .refuses(ErrorCode.BAD_INPUT, it -> it.with(git -> git.workTree().diff()))
        .hasMessageStartingWith("a.ttl:203:");
  }

  @Test
  void aCommitGivesTheWarningsOfTheWholeFile() {
    String odd = ":a :b \"x\"^^<http://www.w3.org/2001/XMLSchema#integer> .\n";
    TestRepository repository =
        TestRepository.init(folder, DatasetLayout.FILES).commit("a.ttl", turtle(odd, ""));

    repository.commit("a.ttl", turtle(odd, odd.replace(":a", ":c")));

    assertThat(repository.warnings())
        .last()
        .asString()
        .startsWith("a.ttl: 2 statements have a literal");
    assertThat(repository.lastChanges()).isEqualTo(new Counts(1, 0));
  }
}
