package org.rdfgit.internal.syntax.owl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.rdfgit.ErrorCode;
import org.rdfgit.RdfGitException;
import org.rdfgit.Syntax;
import org.rdfgit.internal.term.Vocabulary;
import org.rdfgit.internal.testing.Tags;
import org.rdfgit.internal.testing.TextEncoding;

/** What holds for reading in all four syntaxes. */
class ReadingTest {
  private static final String OFN =
      "Prefix(:=<http://example.org/>)\nOntology(<http://example.org/o>\n";
  private static final String OMN =
      "Prefix: : <http://example.org/>\nOntology: <http://example.org/o>\nClass: A\n";
  private static final String OWX =
      "<Ontology xmlns='http://www.w3.org/2002/07/owl#' ontologyIRI='http://example.org/o'>\n<Prefix name='' IRI='http://example.org/'/>\n";
  private static final String OBO = "ontology: o\n\n[Term]\nid: http://example.org/A\n";

  static Stream<Syntax> syntaxes() {
    return OwlFiles.SYNTAXES.stream();
  }

  /** Returns a file in which A has one annotation. */
  private static String annotated(Syntax syntax, String lexical, String datatype) {
    String literal = '"' + lexical + "\"^^xsd:" + datatype;
    return switch (syntax) {
      case OBO ->
          OBO + "property_value: http://example.org/p \"" + lexical + "\" xsd:" + datatype + "\n";
      case FUNCTIONAL -> OFN + "# note\nAnnotationAssertion(:p :A " + literal + ")\n)\n";
      case MANCHESTER -> OMN + "# note\nAnnotations: p " + literal + "\n";
      default ->
          OWX
              + "<AnnotationAssertion><AnnotationProperty abbreviatedIRI=':p'/><AbbreviatedIRI>:A</AbbreviatedIRI><Literal datatypeIRI='"
              + Vocabulary.XSD_NS
              + datatype
              + "'>"
              + lexical
              + "</Literal></AnnotationAssertion>\n</Ontology>\n";
    };
  }

  @ParameterizedTest
  @MethodSource("syntaxes")
  void aLiteralIsKeptAsItWasWritten(Syntax syntax) {
    Map.of("1.50", "double", "1", "boolean", "+007", "integer", "1e0f", "float", "é 🐟", "token")
        .forEach(
            (lexical, datatype) ->
                assertThat(
                        OwlFiles.read(OwlFiles.name(syntax), annotated(syntax, lexical, datatype)))
                    .contains(
                        "<http://example.org/A> <http://example.org/p> \""
                            + lexical
                            + "\"^^<"
                            + Vocabulary.XSD_NS
                            + datatype
                            + "> ."));
  }

  @ParameterizedTest
  @MethodSource("syntaxes")
  void theContentDecidesHoweverTheFileWasSaved(Syntax syntax) {
    String text = annotated(syntax, "é", "token");
    List<String> expected = OwlFiles.read(OwlFiles.name(syntax), text);
    for (TextEncoding encoding : TextEncoding.values()) {
      assertThat(OwlFiles.read("a.owl", encoding.encode(text)))
          .as(encoding.name())
          .isEqualTo(expected);
    }
    assertThat(OwlFiles.read("input", "\n\n" + text.replace("\n", " \t\n\n"))).isEqualTo(expected);
    assertThat(OwlFiles.read(OwlFiles.name(syntax), " \n")).isEmpty();
  }

  @Test
  void xmlIsDecodedAsItsDeclarationSays() {
    String text =
        "<?xml version='1.0' encoding='ISO-8859-1'?>" + annotated(Syntax.OWLXML, "é", "token");
    assertThat(OwlFiles.read("a.owx", text.getBytes(StandardCharsets.ISO_8859_1)))
        .anyMatch(line -> line.contains("\"é\""));
  }

  @Test
  void carriageReturnsInALiteralGetAWarning() {
    assertThat(
            OwlFiles.warnings(
                "a.ofn", annotated(Syntax.FUNCTIONAL, "a\nb", "token").replace("\n", "\r\n")))
        .anyMatch(warning -> warning.contains("CRLF"));
    assertThat(
            OwlFiles.warnings(
                "a.ofn", annotated(Syntax.FUNCTIONAL, "a", "token").replace("\n", "\r\n")))
        .isEmpty();
  }

  @Test
  void anOntologyIsTheSameGraphInTurtle() {
    String functional =
        OFN
            + """
        Import(<http://example.org/other>)
        Annotation(Annotation(:why "w") :note "n"@EN-gb)
        SubClassOf(:A ObjectUnionOf(:C :B))
        SubClassOf(Annotation(:note "1") :A ObjectUnionOf(:B :C))
        SubClassOf(:A ObjectUnionOf(:B :C))
        ObjectPropertyAssertion(:p :i _:x)
        ClassAssertion(:A _:x)
        DisjointClasses(:A :A)
        )""";
    String turtle =
        """
        PREFIX : <http://example.org/> PREFIX owl: <http://www.w3.org/2002/07/owl#> PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
        :o a owl:Ontology ; owl:imports :other ; :note "n"@en-GB .
        [] a owl:Annotation ; owl:annotatedSource :o ; owl:annotatedProperty :note ; owl:annotatedTarget "n"@en-GB ; :why "w" .
        :A rdfs:subClassOf _:u ; owl:disjointWith owl:Thing . _:u a owl:Class ; owl:unionOf (:B :C) .
        [] a owl:Axiom ; owl:annotatedSource :A ; owl:annotatedProperty rdfs:subClassOf ; owl:annotatedTarget _:u ; :note "1" .
        :i :p [ a :A ] .
        """;
    OwlFiles.assertSameGraph(OwlFiles.read("a.ofn", functional), OwlFiles.read("a.ttl", turtle));
  }

  static Stream<Arguments> slips() {
    return Stream.of(
        Arguments.of(
            "a.obo",
            OBO + "def: no quotes\n",
            "a.obo:5:1: Definitions should always be a quoted string."),
        Arguments.of(
            "a.obo", OBO + "comment: wrapped\nand so: on\n", "a.obo:6:1: 'and so' is no tag"),
        Arguments.of("a.obo", OBO + "name: a\n\nid: B\n", "a.obo:7:1: a stanza has one id"),
        Arguments.of(
            "a.obo", OBO + "\n[Term]\nname: b\n", "a.obo:7:1: a stanza has to start with 'id:'"),
        Arguments.of("a.obo", OBO + "\n[Trem]\nid: B\n", "a.obo:6:1: '[Trem]' is none of"),
        Arguments.of("a.obo", OBO + "is_a:\n", "a.obo:5:1: a value is missing"),
        Arguments.of(
            "a.obo",
            OBO + "relationship: r B {cardinality=\"x\"}\n",
            "a.obo:5:1: a cardinality here is no number"),
        Arguments.of(
            "a.obo",
            "owl-axioms: Ontology(SubClassOf(<urn:a>))\n",
            "a.obo:1:1: in owl-axioms:1:28: ')' cannot stand here"),
        Arguments.of(
            "a.obo", OBO + "<<<<<<< HEAD\nname: a\n", "a.obo:5:1: Could not find tag separator"),
        Arguments.of(
            "a.ofn", OFN + "SubKlassOf(:A :B)\n)", "a.ofn:3:1: 'SubKlassOf' cannot stand here"),
        Arguments.of(
            "a.ofn",
            OFN + "SubClassOf(:A :B\nSubClassOf(:A :C)\n)",
            "a.ofn:4:1: 'SubClassOf' cannot stand here; expected ')'"),
        Arguments.of(
            "a.ofn",
            OFN + "SubClassOf(:A ex:B)\n)",
            "a.ofn:3:15: the prefix 'ex:' is not declared"),
        Arguments.of("a.ofn", OFN + "SubClassOf(:A :B)\n\n", "a.ofn:3:17: the file ends before"),
        Arguments.of(
            "a.ofn",
            OFN + "AnnotationAssertion(:p :A \"x)\nAnnotationAssertion(:p :A \"y\")\n)",
            "a.ofn:3:27: this literal has no closing quote"),
        Arguments.of(
            "a.ofn",
            OFN + "AnnotationAssertion(:p :A \"a\\nb\")\n)",
            "a.ofn:3:30: a backslash in a literal"),
        Arguments.of(
            "a.ofn",
            OFN + ")\nSubClassOf(:A :B)",
            "a.ofn:4:1: 'SubClassOf' cannot stand here; expected the end of the file"),
        Arguments.of(
            "a.ofn",
            OFN + "SubClassOf(:A " + "ObjectComplementOf(".repeat(1100),
            "this is nested more than 1,000 levels deep"),
        Arguments.of("a.omn", OMN + "  SubKlassOf: B\n", "a.omn:4:3: 'SubKlassOf:' is no keyword"),
        Arguments.of(
            "a.omn",
            OMN + "  SubClassOf: B,\nClass: B\n",
            "a.omn:4:16: something is missing after ','"),
        Arguments.of("a.omn", OMN + "  SubClassOf: A\n    A\n", "a.omn:5:5: 'A' cannot stand here"),
        Arguments.of(
            "a.omn", OMN + "  SubClassOf: ex:B\n", "a.omn:4:15: 'ex:B' needs the prefix 'ex:'"),
        Arguments.of(
            "a.omn",
            OMN + "  SubClassOf: p some\n",
            "a.omn:4:17: something is missing after 'some'"),
        Arguments.of("a.omn", OMN + "  SubClassOf: p\u00A0some\u00A0A\n", "holds a no-break space"),
        Arguments.of("a.omn", OMN + "  Domain: A\n", "a.omn:4:3: 'Domain:' cannot stand here"),
        Arguments.of(
            "a.omn",
            OMN + "  Annotations: p \"x,\n p \"y\"\n",
            "a.omn:4:18: this literal has no closing quote"),
        Arguments.of(
            "a.omn",
            OMN + "  SubClassOf: " + "(".repeat(1100),
            "this is nested more than 1,000 levels deep"),
        Arguments.of(
            "a.omn",
            OMN + "  SubClassOf: " + "Annotations: ".repeat(1100),
            "this is nested more than 1,000 levels deep"),
        Arguments.of(
            "a.owx",
            OWX + "<SubKlassOf/>\n</Ontology>",
            "a.owx:3:1: <SubKlassOf> cannot stand here"),
        Arguments.of(
            "a.owx",
            OWX + "<SubClassOf>\n<Class IRI='urn:a'/></SubClassOf></Ontology>",
            "a.owx:3:1: <SubClassOf> lacks an element"),
        Arguments.of(
            "a.owx",
            OWX + "<SubClassOf>" + "\n<Class IRI='urn:a'/>".repeat(3) + "</SubClassOf></Ontology>",
            "a.owx:6:1: <Class> cannot stand here"),
        Arguments.of(
            "a.owx",
            OWX + "<Declaration><Class/></Declaration></Ontology>",
            "a.owx:3:14: <Class> needs the attribute IRI"),
        Arguments.of("a.owx", OWX + "<Declaration>\n</Ontology>", "a.owx:4:3: The element type"),
        Arguments.of(
            "a.owx",
            OWX + "<a>".repeat(1100) + "</a>".repeat(1100) + "</Ontology>",
            "this is nested more than 1,000 levels deep"),
        Arguments.of(
            "a.owx",
            "<!DOCTYPE o [<!ENTITY e SYSTEM 'other.txt'>]>\n"
                + OWX
                + "<Import>&e;</Import></Ontology>",
            "a.owx:4:12: the entity &e; is outside the file"));
  }

  @ParameterizedTest
  @MethodSource("slips")
  void aSlipIsBadInputWithItsPlaceAndCause(String name, String text, String message) {
    assertThatThrownBy(() -> OwlFiles.read(name, text))
        .isInstanceOfSatisfying(
            RdfGitException.class, e -> assertThat(e.code()).isEqualTo(ErrorCode.BAD_INPUT))
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @MethodSource("syntaxes")
  @Tag(Tags.SLOW)
  void aTermPastTheLimitIsRefused(Syntax syntax) {
    assertThatThrownBy(
            () -> OwlFiles.read("a.owl", annotated(syntax, "x".repeat(34 << 20), "token")))
        .hasMessageContaining("longer than 32 MiB");
  }

  @Test
  @Tag(Tags.SLOW)
  void entitiesThatExpandWithoutEndAreRefused() {
    String entities =
        IntStream.range(1, 12)
            .mapToObj(i -> "<!ENTITY e" + i + " '" + ("&e" + (i - 1) + ';').repeat(10) + "'>")
            .collect(Collectors.joining());
    assertThatThrownBy(
            () ->
                OwlFiles.read(
                    "a.owx",
                    "<!DOCTYPE o [<!ENTITY e0 'x'>"
                        + entities
                        + "]>"
                        + OWX
                        + "<Import>&e11;</Import></Ontology>"))
        .hasMessageContaining("its XML entities expand more than");
  }
}
