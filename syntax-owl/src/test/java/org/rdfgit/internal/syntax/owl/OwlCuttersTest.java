package org.rdfgit.internal.syntax.owl;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.internal.layout.files.RandomVersions;

/** Parsing the blocks that changed against parsing the whole file, in the OWL syntaxes. */
class OwlCuttersTest {
  private static final String PREFIXES =
      "Prefix(:=<http://e.org/>)\nPrefix(p:=<http://e.org/p%d#>)\n";
  private static final RandomVersions FUNCTIONAL =
      new RandomVersions(
          "functional.owl",
          List.of(
              PREFIXES + "Ontology(<urn:o>\n",
              PREFIXES
                  + "Ontology(<urn:o> <urn:v%d>\nImport(<urn:i>)\nAnnotation(Annotation(:a \"b\") :c \"%d\")\n",
              "\uFEFF# Prefix(p:=<urn:no>)\n"
                  + PREFIXES
                  + "Prefix(q%d:=<urn:q>)\nOntology(\nAnnotation(:c _:x%d)\n",
              "Prefix(:=<http://e.org/>)\nOntology(:o%d "),
          "# Class: (\"\nSubClassOf(:Plain%n ObjectSomeValuesFrom(:r :C%d))\n",
          List.of(
              "Declaration(Class(p:C%d))\n",
              "SubClassOf(:A ObjectSomeValuesFrom(:r :C%d))\n",
              "SubClassOf(<http://e.org/A> ObjectSomeValuesFrom(:r :C%d))",
              "SubClassOf(Annotation(:a \"%d\") :A ObjectSomeValuesFrom(:r :C%d))\n",
              "SubClassOf(Annotation(:a \"%d\") :A :C%d)\n",
              "SubClassOf(:A :C%d)\r\n",
              "DisjointClasses(:A%d :B%d :C)\n",
              "DisjointClasses(:C :B%d :A%d)\n",
              "AnnotationAssertion(Annotation(:a \"b\") :c :A \"%d\")\n",
              "AnnotationAssertion(Annotation(:a \"b\") :c :A \"%d\"^^xsd:string)\n",
              "AnnotationAssertion(:c :A \")\nSubClassOf(:A :C%d)\n\\\" # \")\n",
              "ClassAssertion(:C%d _:x%d)\n",
              "ObjectPropertyAssertion(:r _:x%d _:x%d)\n",
              "DLSafeRule(Body(ClassAtom(:A Variable(:v)) ClassAtom(:C%d Variable(:v))) Head(ClassAtom(:B Variable(:v))))\n",
              "DLSafeRule(Body(ClassAtom(:C%d Variable(:v)) ClassAtom(:A Variable(:v))) Head(ClassAtom(:B Variable(:v))))\n",
              "Annotation(:c \"late\")\n",
              "Import(<urn:late>)\n",
              "<urn:v>\n"),
          ")\n");

  private static final String ROOT =
      "<?xml version=\"1.0\"?>\n<Ontology xmlns=\"http://www.w3.org/2002/07/owl#\" ";
  private static final String PREFIX = "<Prefix name=\"p\" IRI=\"urn:p%d:\"/>\n";
  private static final String SOME =
      "<ObjectSomeValuesFrom><ObjectProperty IRI=\"#r\"/><Class IRI=\"#C%d\"/></ObjectSomeValuesFrom>";
  private static final String ANNOTATION =
      "<Annotation><AnnotationProperty IRI=\"#a\"/><Literal>%d</Literal></Annotation>";
  private static final RandomVersions OWL_XML =
      new RandomVersions(
          "xml.owl",
          List.of(
              ROOT + "ontologyIRI=\"urn:o%d\">\n" + PREFIX,
              ROOT + "ontologyIRI=\"urn:o\" versionIRI=\"urn:v%d\">\n" + PREFIX,
              ROOT + "xml:base=\"http://e.org/%d\">\n" + PREFIX),
          "  <SubClassOf><Class IRI=\"#Plain%n\"/><Class IRI=\"#C%d\"/></SubClassOf>\n",
          List.of(
              PREFIX,
              ANNOTATION,
              "<Import>urn:i%d</Import>\n",
              "<Declaration><Class abbreviatedIRI=\"&#112;:C%d\"/></Declaration>\n",
              "<SubClassOf><Class IRI=\"#A\"/>" + SOME + "</SubClassOf>\n",
              "<SubClassOf>" + ANNOTATION + "<Class IRI=\"#A\"/>" + SOME + "</SubClassOf>\n",
              "<ClassAssertion><Class IRI=\"#C%d\"/><AnonymousIndividual nodeID=\"x%d\"/></ClassAssertion>\n",
              "<!-- <SubClassOf> -->\n"),
          "</Ontology>\n");

  private static final String FORMAT = "format-version: 1.2\n";
  private static final RandomVersions OBO =
      new RandomVersions(
          "obo.owl",
          List.of(
              FORMAT + "date: 0%d:01:2020 10:00\nontology: a\n\n",
              FORMAT + "data-version: %d\nsubsetdef: s \"S\"\nontology: a\n\n",
              FORMAT + "default-namespace: n%d\nontology: a%d\n\n",
              FORMAT + "idspace: B urn:b%d:\nontology: a\n\n",
              FORMAT + "logical-definition-view-relation: r\nontology: a\n\n",
              FORMAT
                  + "ontology: a\nowl-axioms: Ontology(SubClassOf(<http://purl.obolibrary.org/obo/A_0> ObjectSomeValuesFrom(<http://purl.obolibrary.org/obo/R_1> <http://purl.obolibrary.org/obo/B_%d>)))\n\n"),
          "[Term]\nid: PLAIN:%n%n\nname: plain\nis_a: A:%d ! a comment\nrelationship: r B:%d\n\n",
          List.of(
              "[Term]\nid: A:%d\nrelationship: R:1 B:%d\n\n",
              "[Term]\nid: A:%d\nnamespace: own\nintersection_of: B:%d\nintersection_of: r B:%d\n",
              "[Term]\nid: C:%n\ndef: \"[Term]\" [X:%d]\nsynonym: \"s\" EXACT []\nsubset: s\n\n",
              "  [Term]\r\nid: C:%n\r\nalt_id: A:%d\r\nis_obsolete: true\r\nreplaced_by: A:%d\r\n",
              "[Term]\nid: C:%n\nproperty_value: r \"%d\" xsd:string\ncreated_by: me\nxref: X:%d\n",
              "[Term]\nid: D:%d\ndisjoint_from: D:%d {source=\"x\"}\n! [Term]\n",
              "[Typedef]\nid: r\nxref: R:%d\n\n",
              "[Typedef]\nid: r\nis_metadata_tag: true\n\n",
              "[Typedef]\nid: r\nis_class_level: true\n\n",
              "[Instance]\nid: I:%d\n\n",
              "comment: joins the stanza above %d\n"),
          "");

  private static final String START = "Prefix: : <http://e.org/>\nPrefix: p: <http://e.org/%d/>\n";
  private static final RandomVersions MANCHESTER =
      new RandomVersions(
          "manchester.owl",
          List.of(
              START + "Ontology: <urn:o%d>\nAnnotations: rdfs:label \"%d\"\n",
              START + "Ontology: <urn:o>\nImport: <urn:i>\n",
              "Prefix: : <http://e.org/>\nPrefix: p: <http://e.org/r>\nOntology:\n"),
          "Class: Plain%n\n    Annotations:\n        rdfs:label \"Class: a name that is long, so that most of the file is in its sections and little in the heads of its frames\"\n    SubClassOf:\n        r%d some Plain%n\n\n",
          List.of(
              "ObjectProperty: r%d\n",
              "DataProperty: <http://e.org/r%d>\n",
              "Datatype: C%d\n",
              "Class: p:C%d\n    EquivalentTo: A or C%d\n",
              "Class: A\n    SubClassOf: r%d some C%d\n",
              "Class: A\n    SubClassOf: Annotations: rdfs:label \"%d\" r%d some C%d\n",
              "Class: A and C%d\n    SubClassOf: B\n",
              "Class: Value%d # \" Class: B\n",
              "Individual: _:x%d\n    Types: C%d\n",
              "Individual: i\n    Facts: r%d _:x%d\n",
              "DisjointClasses: A, B, C%d\n",
              "    DisjointWith: C%d\n"),
          "");

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> randomVersionsGiveTheSameBothWays() {
    return DynamicTest.stream(
        Stream.of(FUNCTIONAL, OWL_XML, OBO, MANCHESTER),
        RandomVersions::name,
        file -> file.giveTheSameBothWays(folder));
  }
}
