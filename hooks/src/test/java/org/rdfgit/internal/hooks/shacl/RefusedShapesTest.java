package org.rdfgit.internal.hooks.shacl;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rdfgit.ErrorCode;

/** What cannot be applied is refused by name, at its line. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class RefusedShapesTest {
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
          sh:mincount 1 => sh:mincount is not a property of SHACL; there is sh:minCount
          sh:NodeKind sh:IRI => sh:NodeKind is not a property of SHACL
          sh:severity sh:Error => sh:Error is not a term of SHACL
          <https://www.w3.org/ns/shacl#class> ex:C => is not in SHACL's namespace
          sh:memberShape ex:T => sh:memberShape is SHACL 1.2
          sh:entailment sh:Other => sh:entailment sh:Other is not supported
          owl:imports 'lib.ttl' => owl:imports takes an IRI
          sh:class ex:C {| sh:deactivated true |} => an annotation on a constraint is SHACL 1.2
          sh:class ( ex:C ex:D ) => sh:class takes an IRI
          sh:value 1 => sh:value is not a property of a shape
          sh:nodeShape ex:T => sh:nodeShape is not a property of a shape
          dash:singleLine true => dash:singleLine is not SHACL's
          sh:js [ sh:jsFunctionName 'f' ] => a constraint of SHACL-JS
          sh:expression true => an expression constraint of SHACL-AF
          sh:rule [ a sh:TripleRule ] => a rule of SHACL-AF
          sh:target [ a dash:AllSubjectsTarget ] => neither it nor its type has a sh:select
          sh:minCount 1 => sh:minCount needs a shape with a sh:path
          sh:property [ sh:class ex:C ] => has no sh:path
          sh:property [ sh:path ex:p ; sh:minCount '1' ] => [ sh:path ex:p ] in ex:S: sh:minCount takes an integer, not "1"
          sh:property [ sh:path ( ex:p ) ] => at least two members
          sh:property [ sh:path 'p' ] => sh:path takes a path
          sh:property [ sh:path [ sh:inversePath ex:p ; sh:oneOrMorePath ex:p ] ] => exactly one statement
          sh:property [ sh:path _:p ] . _:p sh:inversePath _:p => a path contains itself
          sh:node [ sh:path ex:p ] => sh:node takes a shape without a sh:path
          sh:datatype xsd:int, xsd:long => sh:datatype takes one value, and has 2
          sh:class 'C' => sh:class takes an IRI
          sh:nodeKind ex:IRI => takes a kind such as sh:IRI
          sh:in ex:a => sh:in takes a well-formed list
          sh:languageIn ( 1 ) => sh:languageIn takes a string
          sh:closed 'true' => sh:closed takes true or false
          sh:pattern '(' => is no regular expression
          sh:pattern 'a' ; sh:flags 'g' => sh:flags takes the letters
          sh:not ex:S => recursive through sh:not ex:S
          sh:xone ( ex:S [] ) => recursive through sh:xone ex:S
          sh:property [ sh:path ex:p ; sh:qualifiedValueShape ex:S ; sh:qualifiedMaxCount 1 ] => recursive through sh:qualifiedValueShape
          sh:sparql [ sh:ask 'ASK {}' ] => has no sh:select
          sh:sparql [ sh:select 'ASK {}' ] => is not of the form
          sh:sparql [ sh:select 'SELECT $this { $this no:p 1 }' ] => does not parse
          sh:sparql [ sh:select 'SELECT $this FROM <urn:g> {}' ] => uses FROM
          sh:sparql [ sh:select 'SELECT $this { $this $PATH 1 }' ] => uses $PATH
          sh:sparql [ sh:select 'SELECT $this { FILTER EXISTS { {} MINUS {} } }' ] => uses MINUS
          sh:sparql [ sh:select 'SELECT $this {} VALUES ?a { 1 }' ] => uses VALUES
          sh:sparql [ sh:select 'SELECT $this {} ORDER BY (EXISTS { SERVICE <urn:x> {} })' ] => uses SERVICE
          sh:sparql [ sh:select 'SELECT $this { FILTER EXISTS { SELECT ?a { ?a ?b ?c } } }' ] => does not return $this
          sh:sparql [ sh:select 'SELECT $this { FILTER (<urn:f>($this)) }' ] => calls <urn:f>
          sh:sparql [ sh:select 'SELECT $this { ?l <http://jena.apache.org/ARQ/list#member> $this }' ] => property function
          sh:sparql [ sh:select 'SELECT $this ?failure { BIND (true AS ?failure) }' ] => signals a failure for ex:a
          ex:k 1 . ex:K a sh:ConstraintComponent ; sh:parameter [ sh:path ex:k ] ; sh:validator [ a sh:JSValidator ] => ex:k cannot be applied
          """)
  void aShapeIsRefused(String constraint, String reason) {
    shapes.with("ex:S sh:targetNode ex:a ;\n\n" + constraint + " .", "ex:a ex:p 1 .");
    assertThat(shapes.refusal()).startsWith("shapes.ttl:4: ").contains(reason);
  }

  @Test
  void theLineIsThatOfTheStatementInsideItsBrackets() {
    shapes.with(
        """
        ex:S sh:targetNode ex:a ;
          sh:property [ sh:path ex:p ; sh:minCount 1 ] ;
          sh:property [
            sh:path ex:q ;
            sh:minCount 1.5 ] .""",
        "");
    assertThat(shapes.refusal()).startsWith("shapes.ttl:6: ");
  }

  @Test
  void furtherFaultsAreHints() {
    shapes.with("ex:T sh:class 1 .\nex:S sh:class 2 .", "");
    assertThat(shapes.repository.failure(ErrorCode.BAD_INPUT, unused -> shapes.check()).hints())
        .containsExactly("shapes.ttl:3: ex:S: sh:class takes an IRI, not 2");
  }

  @Test
  void whatIsDeactivatedIsNotRefused() {
    shapes.with(
        """
        ex:S sh:targetNode ex:a ; sh:class ex:C ; sh:rule [ sh:deactivated true ] ;
          sh:sparql [ sh:deactivated true ; sh:select 'oops' ] .
        ex:T sh:targetNode ex:b ; sh:deactivated true ; sh:js [] .""",
        "");
    assertThat(shapes.findings()).containsExactly("a: is not an instance of ex:C");
  }
}
