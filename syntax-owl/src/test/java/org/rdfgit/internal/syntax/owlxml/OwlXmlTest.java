package org.rdfgit.internal.syntax.owlxml;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rdfgit.Syntax;
import org.rdfgit.internal.syntax.owl.OwlApi;
import org.rdfgit.internal.syntax.owl.OwlFiles;
import org.rdfgit.internal.testing.TestRepository;

class OwlXmlTest {
  private static final String FUNCTIONAL =
      """
      Prefix(:=<http://example.org/>)
      Ontology(<http://example.org/o> <http://example.org/o/1>
      Import(<http://example.org/other>) Annotation(rdfs:comment "a < b"@en)
      Declaration(Class(:B)) Declaration(Annotation(rdfs:comment "why") Class(:D))
      SubClassOf(:B DataMinCardinality(1 :d DatatypeRestriction(xsd:integer xsd:minInclusive "2"^^xsd:integer)))
      HasKey(:B (:p) (:d)) ClassAssertion(:B _:x) AnnotationAssertion(rdfs:seeAlso <http://example.org/o#part> _:x)
      DLSafeRule(Body(DataPropertyAtom(:d Variable(:x) Variable(:n)) BuiltInAtom(:even Variable(:n))) Head(ClassAtom(:D Variable(:x))))
      )""";

  @TempDir Path folder;

  private static String saved(String text, Syntax syntax) {
    return OwlApi.write(OwlApi.read(text, syntax), Syntax.OWLXML).replaceAll("genid\\d+", "x");
  }

  @Test
  void itGivesTheStatementsOfFunctionalSyntax() {
    OwlFiles.assertSameGraph(
        OwlFiles.read("a.owl", saved(FUNCTIONAL, Syntax.FUNCTIONAL)),
        OwlFiles.read("a.ofn", FUNCTIONAL));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "INSERT DATA { :A a owl:Class ; rdfs:label 'it\\'s <a>'@en ; rdfs:subClassOf <http://example.org/o#part>, [ a owl:Restriction ; owl:onProperty :p ; owl:hasSelf true ] }",
        "INSERT DATA { :o owl:imports :another ; rdfs:label 'o' }",
        "DELETE DATA { :B a owl:Class . :o owl:versionIRI <http://example.org/o/1> }"
      })
  void theNextSaveOfProtegeChangesNothing(String update) {
    String before = saved(FUNCTIONAL, Syntax.FUNCTIONAL);
    String edited = OwlFiles.update(OwlFiles.repository(folder, before), update);
    assertThat(edited).isNotEqualTo(before).isEqualTo(saved(edited, Syntax.OWLXML));
  }

  @Test
  void entitiesAndANamespacePrefixAreReadAndKept() {
    String text =
        """
        <!DOCTYPE Ontology [ <!ENTITY ex "http://example.org/"> ]>
        <o:Ontology xmlns:o="http://www.w3.org/2002/07/owl#" ontologyIRI="&ex;o">
        \t<o:EquivalentClasses>
        \t\t<o:Class IRI="&ex;A"/>
        \t\t<o:ObjectUnionOf><o:Class IRI="&ex;B"/></o:ObjectUnionOf>
        \t</o:EquivalentClasses> <!-- one member -->
        </o:Ontology>
        """;
    assertThat(
            OwlFiles.changedLines(
                text,
                OwlFiles.update(
                    OwlFiles.repository(folder, text), "INSERT DATA { :A rdfs:subClassOf :C }")))
        .containsExactly(
            "+\t<o:SubClassOf>",
            "+\t\t<o:Class IRI=\"http://example.org/A\"/>",
            "+\t\t<o:Class IRI=\"http://example.org/C\"/>",
            "+\t</o:SubClassOf>");
  }

  @Test
  void anEmptyRootIsOpened() {
    TestRepository repository =
        OwlFiles.repository(
            folder,
            "<Ontology xmlns='http://www.w3.org/2002/07/owl#' ontologyIRI='http://example.org/o'/>");
    assertThat(OwlFiles.update(repository, "INSERT DATA { :A a owl:Class }"))
        .endsWith("</Declaration>\n</Ontology>");
  }
}
