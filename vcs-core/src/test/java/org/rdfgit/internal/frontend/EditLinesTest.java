package org.rdfgit.internal.frontend;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.DatasetLayout;
import org.rdfgit.Diff;
import org.rdfgit.internal.testing.TestRepository;

/** How the changes between two datasets read. */
class EditLinesTest {
  @TempDir Path folder;

  /** Spells out {@code [ON property} and {@code [AXIOM subject property}. */
  static String turtle(String text) {
    return "@prefix swrl: <http://www.w3.org/2003/11/swrl#> . @prefix var: <urn:swrl:var#> .\n"
        + text.replace("[ON ", "[ a owl:Restriction ; owl:onProperty ")
            .replaceAll(
                "\\[AXIOM (\\S+) (\\S+) ",
                "[ a owl:Axiom ; owl:annotatedSource $1 ; owl:annotatedProperty $2 ; owl:annotatedTarget ");
  }

  private String lines(String before, String after) {
    String labels = " ex:C1 rdfs:label 'wing' . ex:P1 rdfs:label 'has part' .";
    return TestRepository.init(folder, DatasetLayout.FILES)
        .edit(turtle(before + labels))
        .edit(turtle(after + labels))
        .call(
            git -> {
              Diff diff = git.changesOf("HEAD");
              TermText terms = new TermText(diff.prefixes(), diff::label);
              return diff.resources()
                  .flatMap(change -> EditLines.of(change.edits(), terms).stream())
                  .map(line -> "  ".repeat(line.depth()) + line.mark() + ' ' + line.text() + '\n')
                  .collect(Collectors.joining());
            });
  }

  @Test
  void everyKindOfExpressionReadsAsInManchesterSyntax() {
    String after =
        """
        ex:a ex:is [ON ex:P1 ; owl:someValuesFrom ex:C1 ] .
        ex:b ex:is [ON [ owl:inverseOf ex:p ] ; owl:allValuesFrom [ a owl:Class ; owl:complementOf ex:B ] ] .
        ex:c ex:is [ a owl:Class ; owl:unionOf ( [ON ex:p ; owl:hasValue 'x' ] [ON ex:p ; owl:hasSelf true ]
          [ a owl:Class ; owl:intersectionOf ( ex:A [ a owl:Class ; owl:oneOf ( ex:i ex:j ) ] ) ] ) ] .
        ex:d ex:is [ a owl:Class ; owl:complementOf [ON ex:p ; owl:minCardinality '1'^^xsd:nonNegativeInteger ] ] .
        ex:e ex:is [ON ex:p ; owl:qualifiedCardinality 2 ; owl:onClass [ON ex:q ; owl:maxCardinality 0 ] ] .
        ex:f ex:is [ON ex:p ; owl:maxQualifiedCardinality 3 ; owl:onDataRange [ a rdfs:Datatype ;
          owl:onDatatype xsd:int ; owl:withRestrictions ( [ xsd:minInclusive 1 ] [ xsd:maxExclusive 9 ] ) ] ] .
        ex:g ex:is [ a rdfs:Datatype ; owl:datatypeComplementOf [ a rdfs:Datatype ;
          owl:oneOf [ a rdf:List ; rdf:first 1 ; rdf:rest [ a rdf:List ; rdf:first 2 ; rdf:rest () ] ] ] ] .
        ex:h owl:propertyChainAxiom ( ex:P1 [ owl:inverseOf ex:q ] ) .
        ex:i owl:disjointUnionOf ( ex:A [ON ex:p ; owl:someValuesFrom ex:B ] ) ; owl:hasKey () .
        ex:j ex:is [ a owl:Restriction ; owl:onProperties ( ex:p ex:q ) ; owl:allValuesFrom ex:D ] .
        """;
    assertThat(lines("", after))
        .isEqualTo(
            """
            + ex:is ex:P1 'has part' some ex:C1 'wing'
            + ex:is inverse (ex:p) only (not ex:B)
            + ex:is (ex:p value "x") or (ex:p Self) or (ex:A and {ex:i, ex:j})
            + ex:is not (ex:p min 1)
            + ex:is ex:p exactly 2 (ex:q max 0)
            + ex:is ex:p max 3 xsd:int[>= 1, < 9]
            + ex:is not {1, 2}
            + owl:propertyChainAxiom ex:P1 'has part' o inverse (ex:q)
            + owl:disjointUnionOf ( ex:A (ex:p some ex:B) )
            + owl:hasKey ( )
            + ex:is (ex:p, ex:q) only ex:D
            """);
  }

  @Test
  void whatIsNotExactlyAnExpressionShowsEveryStatement() {
    String after =
        """
        ex:a ex:is [ON ex:p ; owl:someValuesFrom [ON ex:q ; owl:hasValue 1 ] ; rdfs:comment 'x' ] .
        ex:b ex:is [ owl:onProperty ex:p ; owl:someValuesFrom ex:A ] .
        ex:c ex:is [ON ex:p ; owl:hasValue 1, 2 ] .
        ex:d ex:is [ON ex:p ; owl:hasSelf false ] .
        ex:e ex:is [ a owl:Class ; owl:unionOf ( ex:A ) ] .
        ex:f ex:is [ON ex:p ; owl:cardinality '1' ] .
        [ owl:annotatedSource ex:g ; owl:annotatedProperty ex:p ; ex:by 1 ] .
        """;
    assertThat(lines("", after))
        .isEqualTo(
            """
            + ex:is [
              + a owl:Restriction
              + rdfs:comment "x"
              + owl:onProperty ex:p
              + owl:someValuesFrom ex:q value 1
              ]
            + ex:is [ owl:onProperty ex:p ; owl:someValuesFrom ex:A ]
            + ex:is [ a owl:Restriction ; owl:hasValue 1 ; owl:hasValue 2 ; owl:onProperty ex:p ]
            + ex:is [ a owl:Restriction ; owl:hasSelf false ; owl:onProperty ex:p ]
            + ex:is [
              + a owl:Class
              + owl:unionOf ( ex:A )
              ]
            + ex:is [ a owl:Restriction ; owl:cardinality "1" ; owl:onProperty ex:p ]
            + [ owl:annotatedProperty ex:p ; ex:by 1 ; owl:annotatedSource ex:g ]
            """);
  }

  @Test
  void anEditedExpressionShowsWhatChanged() {
    String data =
        """
        ex:a ex:is [ON ex:p ; owl:someValuesFrom ex:%1$s ] .
        ex:b ex:is [ a owl:Class ; owl:intersectionOf ( ex:FlyingAnimal
          [ON ex:P1 ; owl:someValuesFrom ex:C1 ] [ON ex:livesIn ; owl:someValuesFrom ex:%1$s ] ) ] .
        ex:c ex:is [ON ex:P1 ; owl:someValuesFrom [ON ex:P1 ; owl:allValuesFrom ex:%1$sOfPlace ] ] .
        ex:d ex:is [ON ex:%1$s ; owl:cardinality %2$s ] .
        """;
    assertThat(lines(data.formatted("A", "1"), data.formatted("B", "'1'^^xsd:int")))
        .isEqualTo(
            """
            ~ ex:is ex:p some ex:A -> ex:p some ex:B
            ~ ex:is
                ex:FlyingAnimal
                and (ex:P1 'has part' some ex:C1 'wing')
              ~ and (ex:livesIn some [-ex:A-]{+ex:B+})
            ~ ex:is ex:P1 'has part' some (ex:P1 'has part' only [-ex:AOfPlace-]{+ex:BOfPlace+})
            - ex:is ex:A exactly 1
            + ex:is ex:B exactly 1
            """);
  }

  @Test
  void aChangeThatTheNotationLeavesOutIsShownByItsStatements() {
    String data =
        "ex:a ex:is [ON ex:p ; owl:qualifiedCardinality 1 ; owl:onClass [ON ex:q ; owl:cardinality %s ] ] .";
    assertThat(lines(data.formatted("1"), data.formatted("'1'^^xsd:int")))
        .contains("~ owl:cardinality 1 -> \"1\"^^xsd:int");
  }

  @Test
  void anAnnotatedAxiomIsOneLine() {
    String before =
        """
        ex:b ex:def 'old' . [AXIOM ex:b ex:def 'old' ; ex:ref 1 ] .
        ex:c ex:def 'same' . [AXIOM ex:c ex:def 'same' ; ex:ref 1, 2 ] .
        ex:d ex:def 'same' .
        ex:e ex:name 'x', 'y' . [AXIOM ex:e ex:name 'x' ; ex:ref 1 ] .
        ex:f ex:is _:f . _:f a owl:Restriction ; owl:onProperty ex:p ; owl:hasValue 1 .
        [AXIOM ex:f ex:is _:f ; ex:ref 1 ] .
        """;
    String after =
        """
        ex:a ex:def 'new' . [AXIOM ex:a ex:def 'new' ; ex:ref 1, 2 ; ex:P1 ex:C1 ] .
        ex:b ex:def 'new' . [AXIOM ex:b ex:def 'new' ; ex:ref 1 ] .
        ex:c ex:def 'same' . [AXIOM ex:c ex:def 'same' ; ex:ref 1, 3 ] .
        ex:d ex:def 'same' . [AXIOM ex:d ex:def 'same' ; ex:ref 1 ] .
        ex:e ex:name 'x', 'y' . [AXIOM ex:e ex:name 'y' ; ex:ref 1 ] .
        ex:g ex:is [ON ex:p ; owl:hasValue 1 ] . [AXIOM ex:g ex:is [ON ex:p ; owl:hasValue 1 ] ; ex:ref 1 ] .
        """;
    assertThat(lines(before, after))
        .isEqualTo(
            """
            + ex:def "new" {| ex:P1 (has part) ex:C1 (wing) ; ex:ref 1, 2 |}
            ~ ex:def "old" -> "new" {| ex:ref 1 |}
            ~ ex:def "same" {| ex:ref 1, [-2-]{+3+} |}
            ~ ex:def "same" {| ex:ref {+1+} |}
            ~ ex:name "x" {| ex:ref [-1-] |}
            ~ ex:name "y" {| ex:ref {+1+} |}
            - ex:is ex:p value 1 {| ex:ref 1 |}
            + ex:is ex:p value 1 {| ex:ref 1 |}
            """);
  }

  @Test
  void aLargeExpressionThatAnAxiomSharesStaysUnderItsTerm() {
    String members =
        IntStream.range(0, 40).mapToObj(i -> "ex:M" + i).collect(Collectors.joining(" "));
    String after =
        "ex:a ex:is _:u . _:u a owl:Class ; owl:unionOf (%s) . [AXIOM ex:a ex:is _:u ; ex:ref 1 ] .";
    assertThat(lines("", after.formatted(members)))
        .isEqualTo("+ ex:is " + members.replace(" ", " or ") + " {| ex:ref 1 |}\n");
  }

  @Test
  void axiomsWithoutATermAndRulesAreRead() {
    String after =
        """
        [ a owl:AllDisjointClasses ; owl:members ( ex:A ex:C1 ) ; ex:ref 1 ] .
        [ a owl:AllDifferent ; owl:distinctMembers ( ex:i ex:j ex:k ) ] .
        [ON ex:p ; owl:hasValue 1 ; rdfs:subClassOf ex:A ] .
        _:g a owl:Restriction ; owl:onProperty ex:q ; owl:hasValue 2 ; owl:disjointWith ex:B .
        [AXIOM _:g owl:disjointWith ex:B ; ex:ref 2 ] .
        [ a owl:NegativePropertyAssertion ; owl:sourceIndividual ex:i ; owl:assertionProperty ex:p ;
          owl:targetValue 3 ] .
        [ a swrl:Imp ; swrl:body [ a swrl:AtomList ; rdf:rest () ; rdf:first [ a swrl:IndividualPropertyAtom ;
            swrl:propertyPredicate ex:p ; swrl:argument1 var:x ; swrl:argument2 var:y ] ] ;
          swrl:head ( [ a swrl:ClassAtom ; swrl:classPredicate ex:A ; swrl:argument1 var:x ]
            [ a swrl:BuiltinAtom ; swrl:builtin ex:less ; swrl:arguments ( var:y 5 ) ] ) ] .
        """;
    assertThat(lines("[ a owl:AllDifferent ; owl:distinctMembers ( ex:i ex:j ) ] .", after).lines())
        .containsExactlyInAnyOrder(
            "+ DisjointClasses: ex:A, ex:C1 'wing' {| ex:ref 1 |}",
            "~ DifferentIndividuals: ex:i, ex:j{+, ex:k+}",
            "+ (ex:p value 1) rdfs:subClassOf ex:A",
            "+ (ex:q value 2) owl:disjointWith ex:B {| ex:ref 2 |}",
            "+ not (ex:i ex:p 3)",
            "+ Rule: ex:p(?x, ?y) -> ex:A(?x), ex:less(?y, 5)");
  }

  @Test
  void theMembersOfAnEditedListKeepTheirOrder() {
    assertThat(lines("ex:a ex:p ( 'green tea' 0 ) .", "ex:a ex:p ( ex:first 'green teas' 0 ) ."))
        .isEqualTo(
            """
            ~ ex:p (
              + ex:first
              ~ "green tea" -> "green teas"
                0
              )
            """);
  }

  @Test
  void textsThatChangeAtBothEndsArePairedByTheirWords() {
    String data =
        "ex:a ex:note '%1$s tea is steamed soon after picking, and then rolled and dried in %2$s',"
            + " '%1$s coffee comes from beans that were roasted for a while at a farm in %2$s' .";
    assertThat(lines(data.formatted("This", "Japan"), data.formatted("That", "Kenya")))
        .isEqualTo(
            """
            ~ ex:note "[-This-]{+That+} coffee comes from beans that were roasted for a while at a farm in [-Japan-]{+Kenya+}"
            ~ ex:note "[-This-]{+That+} tea is steamed soon after picking, and then rolled and dried in [-Japan-]{+Kenya+}"
            """);
  }
}
