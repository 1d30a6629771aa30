package org.rdfgit.internal.hooks.shacl;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.apache.jena.shacl.vocabulary.SHACL;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The corners of SHACL that the W3C's suite leaves out. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ConstraintsTest {
  private Shapes shapes;

  @BeforeAll
  void init(@TempDir Path folder) {
    shapes = new Shapes(folder);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          sh:maxLength 1 => '\\U00020BB7' => 'ab'
          sh:minLength 2 => 'ab' => '\\U0001F375'
          sh:minLength 0 => ex:x => []
          sh:pattern '^a$' => 'a' => 'a\\n'
          sh:pattern '^b$' ; sh:flags 'm' => 'a\\nb\\nc' => 'ab'
          sh:pattern 'a.b' ; sh:flags 'qi' => 'A.B' => 'axb'
          sh:pattern '^a b[ ]$' ; sh:flags 'x' => 'ab ' => 'a b '
          sh:pattern '^é$' ; sh:flags 'i' => 'É' => 'e'
          sh:pattern '^a.b$' ; sh:flags 's' => 'a\\nb' => 'ab'
          sh:pattern '^[a-z-[aeiou]]+$' => 'xyz' => 'xa'
          sh:pattern '^[a&&b]$' => '&' => 'c'
          sh:pattern '^\\\\w\\\\d$' => 'é٣' => '_3'
          sh:pattern '^\\\\i\\\\c*$' => 'a-1' => '1a'
          sh:pattern '^\\\\p{IsGreek}$' => 'α' => 'a'
          sh:languageIn ( 'EN' ) => 'a'@en-GB => 'a'@eng
          sh:languageIn ( '*' ) => 'a'@de => 'a'
          sh:uniqueLang true => 'a'@en, 'b'@en-GB, 'c', 'd' => 'a'@en, 'b'@EN
          sh:minInclusive 0 => -0.0e0 => 'NaN'^^xsd:double
          sh:minInclusive 1 => 1.0 => '2'
          sh:maxExclusive 9007199254740993 => 9007199254740992 => 9007199254740993
          sh:maxInclusive 500 => '100'^^xsd:byte => '300'^^xsd:byte
          sh:minExclusive '\\uFFFD' => '\\U0001F375' => 'z'
          sh:minInclusive '2020-01-01'^^xsd:date => '2020-01-02'^^xsd:date => '2020-02-30'^^xsd:date
          sh:datatype xsd:integer => '01'^^xsd:integer => ' 1'^^xsd:integer
          sh:datatype rdf:langString => 'a'@en => 'a'
          sh:hasValue 1 => 1 => 01
          sh:in ( 'a'^^ex:t ) => 'a'^^ex:t => 'a'^^ex:u
          sh:sparql [ sh:select 'SELECT $this { $this $PATH ?v FILTER (?v = "$PATH") }' ] => 1 => '$PATH'
          sh:sparql [ sh:select 'SELECT $this { $this $PATH ?v } GROUP BY $this HAVING (COUNT(?v) > 1 && isIRI($currentShape))' ] => 1 => 1, 2
          sh:sparql [ sh:select 'SELECT $this { OPTIONAL { $this $PATH ?v FILTER (?v > 1) } FILTER (!bound(?v)) }' ] => 2 => 1
          sh:sparql [ sh:select 'SELECT $this { FILTER NOT EXISTS { $this $PATH 1 } }' ] => 1 => 2
          sh:sparql [ sh:select 'SELECT $this { { SELECT $this (COUNT(*) AS ?n) { $this $PATH ?v } GROUP BY $this } FILTER (?n > 1) }' ] => 1 => 1, 2
          ex:k 1, 2 . ex:K a sh:ConstraintComponent ; sh:parameter [ sh:path ex:k ] ; sh:validator [ sh:ask 'ASK { FILTER ($value != $k) }' ] => 3 => 2
          """)
  void aConstraintTellsGoodFromBad(String constraint, String good, String bad) {
    shapes.with(
        "ex:S sh:targetSubjectsOf ex:p ; sh:path ex:p ; " + constraint + " .",
        "ex:good ex:p " + good + " . ex:bad ex:p " + bad + " .");
    assertThat(shapes.failing()).containsExactly("bad");
  }

  @Test
  void aRecursiveShapeFailsOnlyWhereAChainLeadsToAFault() {
    String chain =
        IntStream.range(0, 5000)
            .mapToObj(i -> "ex:n" + i + " rdfs:label 'n' ; ex:part ex:n" + (i + 1) + " .\n")
            .collect(Collectors.joining());
    shapes.with(
        """
        ex:S sh:targetNode ex:n0, ex:ring, ex:x, ex:y ;
          sh:property [ sh:path rdfs:label ; sh:minCount 1 ], [ sh:path ex:part ; sh:node ex:S ] .""",
        chain
            + """
            ex:ring rdfs:label 'r' ; ex:part ex:back . ex:back rdfs:label 'b' ; ex:part ex:ring .
            ex:x rdfs:label 'x' ; ex:part ex:y, ex:nameless . ex:y rdfs:label 'y' ; ex:part ex:x .""");
    assertThat(shapes.failing()).containsExactly("n0", "x", "x", "y");
  }

  @Test
  void aRecursiveShapeMayBeNegatedFromOutside() {
    shapes.with(
        """
        ex:S sh:targetNode ex:a, ex:c ; sh:not ex:Endless .
        ex:Endless sh:property [ sh:path ex:p ; sh:minCount 1 ; sh:node ex:Endless ] .""",
        "ex:a ex:p ex:b . ex:b ex:p ex:a . ex:c ex:p ex:d .");
    assertThat(shapes.findings()).containsExactly("a: must not conform to ex:Endless");
  }

  @Test
  void aQuerySeesBlankFocusNodesAndComplexPaths() {
    shapes.with(
        """
        ex:S sh:targetClass ex:C ; sh:path [ sh:alternativePath ( ( ex:p ex:q ) [ sh:inversePath ex:r ] ) ] ;
          sh:severity ex:Grave ; sh:sparql [ sh:select 'SELECT $this ?value { $this $PATH ?value }' ;
          sh:message 'hat {?value}'@de, 'has {?value} for {$currentShape}'@en ] .""",
        "[] a ex:C ; ex:p [ ex:q 'one $1' ] . [] a ex:C ; ex:p 2 .");
    assertThat(shapes.findings())
        .containsExactly("[]: (ex:p/ex:q)|(^ex:r): has one $1 for ex:S (ex:Grave)");
  }

  @Test
  void aReportNamesTheSparqlConstraint() {
    shapes.with(
        "ex:S sh:targetNode ex:a ; sh:sparql ex:Q . ex:Q sh:select 'SELECT $this {}' .", "");
    assertThat(shapes.check().shacl().stream(Node.ANY, SHACL.sourceConstraint, Node.ANY))
        .extracting(statement -> statement.getObject().getLocalName())
        .containsExactly("Q");
  }

  @Test
  void queriesAndOwlClassesAreTargets() {
    shapes.with(
        """
        ex:C a owl:Class, sh:NodeShape ; sh:nodeKind sh:Literal .
        ex:S sh:nodeKind sh:Literal ; sh:target [ a ex:Having ; ex:n 2 ],
          [ sh:select 'SELECT ?this { VALUES ?n { 1 } ?this ?p ?n }' ] .
        ex:Having a sh:SPARQLTargetType ; sh:parameter [ sh:path ex:n ] ; sh:select 'SELECT ?this { ?this ?p $n }' .""",
        "ex:a ex:p 1 . ex:b ex:p 2 . ex:c ex:p 3 . ex:d a ex:D . ex:D rdfs:subClassOf ex:C .");
    assertThat(shapes.failing()).containsExactly("a", "b", "d");
  }
}
