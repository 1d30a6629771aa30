package org.rdfgit.internal.syntax.owl;

import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.apache.jena.langtagx.LangTagX;
import org.rdfgit.Syntax;
import org.rdfgit.internal.term.Iris;
import org.rdfgit.internal.term.Literal;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;
import org.semanticweb.owlapi.formats.FunctionalSyntaxDocumentFormat;
import org.semanticweb.owlapi.formats.ManchesterSyntaxDocumentFormat;
import org.semanticweb.owlapi.formats.OBODocumentFormat;
import org.semanticweb.owlapi.formats.OWLXMLDocumentFormat;
import org.semanticweb.owlapi.formats.RDFXMLDocumentFormat;
import org.semanticweb.owlapi.functional.parser.OWLFunctionalSyntaxOWLParser;
import org.semanticweb.owlapi.functional.parser.OWLFunctionalSyntaxOWLParserFactory;
import org.semanticweb.owlapi.functional.renderer.FunctionalSyntaxStorerFactory;
import org.semanticweb.owlapi.io.OWLParser;
import org.semanticweb.owlapi.io.RDFLiteral;
import org.semanticweb.owlapi.io.RDFNode;
import org.semanticweb.owlapi.io.StringDocumentSource;
import org.semanticweb.owlapi.io.StringDocumentTarget;
import org.semanticweb.owlapi.manchestersyntax.parser.ManchesterOWLSyntaxOntologyParser;
import org.semanticweb.owlapi.manchestersyntax.renderer.ManchesterSyntaxStorerFactory;
import org.semanticweb.owlapi.model.OWLDocumentFormat;
import org.semanticweb.owlapi.model.OWLImportsDeclaration;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyCreationException;
import org.semanticweb.owlapi.model.OWLOntologyLoaderConfiguration;
import org.semanticweb.owlapi.model.OWLOntologyManager;
import org.semanticweb.owlapi.model.OWLOntologyStorageException;
import org.semanticweb.owlapi.oboformat.OBOFormatOWLAPIParser;
import org.semanticweb.owlapi.oboformat.OBOFormatStorerFactory;
import org.semanticweb.owlapi.owlxml.parser.OWLXMLParser;
import org.semanticweb.owlapi.owlxml.renderer.OWLXMLStorerFactory;
import org.semanticweb.owlapi.rdf.model.RDFTranslator;
import org.semanticweb.owlapi.rdf.rdfxml.renderer.RDFXMLStorerFactory;
import org.semanticweb.owlapi.util.OWLObjectDesharer;
import uk.ac.manchester.cs.owl.owlapi.OWLDataFactoryImpl;
import uk.ac.manchester.cs.owl.owlapi.OWLOntologyFactoryImpl;
import uk.ac.manchester.cs.owl.owlapi.OWLOntologyImpl;
import uk.ac.manchester.cs.owl.owlapi.OWLOntologyManagerImpl;
import uk.ac.manchester.cs.owl.owlapi.concurrent.NoOpReadWriteLock;

/** The OWL API as Protégé and ROBOT use it, as a second opinion. Imports are taken as empty. */
public final class OwlApi {
  private OwlApi() {}

  public static OWLOntology empty() {
    OWLOntologyManager manager =
        new OWLOntologyManagerImpl(new OWLDataFactoryImpl(), new NoOpReadWriteLock()) {
          @Override
          public void makeLoadImportRequest(
              OWLImportsDeclaration declaration, OWLOntologyLoaderConfiguration configuration) {}

          @Override
          public Set<OWLOntology> getImports(OWLOntology ontology) {
            return Set.of();
          }

          @Override
          public Set<OWLOntology> getImportsClosure(OWLOntology ontology) {
            return Set.of(ontology);
          }

          @Override
          public OWLOntology getImportedOntology(OWLImportsDeclaration declaration) {
            return empty();
          }
        };
    manager.getOntologyFactories().add(new OWLOntologyFactoryImpl(OWLOntologyImpl::new));
    manager.getOntologyParsers().add(new OWLFunctionalSyntaxOWLParserFactory());
    manager
        .getOntologyStorers()
        .add(
            new FunctionalSyntaxStorerFactory(),
            new ManchesterSyntaxStorerFactory(),
            new OWLXMLStorerFactory(),
            new OBOFormatStorerFactory(),
            new RDFXMLStorerFactory());
    try {
      return manager.createOntology();
    } catch (OWLOntologyCreationException e) {
      throw new AssertionError(e);
    }
  }

  public static OWLOntology read(String text, Syntax syntax) {
    OWLParser parser =
        switch (syntax) {
          case OBO -> new OBOFormatOWLAPIParser();
          case FUNCTIONAL -> new OWLFunctionalSyntaxOWLParser();
          case MANCHESTER -> new ManchesterOWLSyntaxOntologyParser();
          default -> new OWLXMLParser();
        };
    OWLOntology ontology = empty();
    OWLDocumentFormat format =
        Uncheck.get(
            () ->
                parser.parse(
                    new StringDocumentSource(text),
                    ontology,
                    new OWLOntologyLoaderConfiguration()));
    ontology.getOWLOntologyManager().setOntologyFormat(ontology, format);
    return ontology;
  }

  /** Saves an ontology under the prefixes that it was read with, and adds no declaration. */
  public static String write(OWLOntology ontology, Syntax syntax) {
    OWLDocumentFormat format =
        switch (syntax) {
          case OBO -> new OBODocumentFormat();
          case FUNCTIONAL -> new FunctionalSyntaxDocumentFormat();
          case MANCHESTER -> new ManchesterSyntaxDocumentFormat();
          case OWLXML -> new OWLXMLDocumentFormat();
          default -> new RDFXMLDocumentFormat();
        };
    format.setAddMissingTypes(false);
    OWLDocumentFormat old = ontology.getOWLOntologyManager().getOntologyFormat(ontology);
    if (old != null && old.isPrefixOWLOntologyFormat() && syntax != Syntax.OBO) {
      format.asPrefixOWLOntologyFormat().copyPrefixesFrom(old.asPrefixOWLOntologyFormat());
    }
    StringDocumentTarget out = new StringDocumentTarget();
    try {
      ontology.saveOntology(format, out);
    } catch (OWLOntologyStorageException e) {
      throw new AssertionError(e);
    }
    return out.toString();
  }

  /** Returns the OWL API's mapping of an ontology, as lines of N-Triples. */
  public static List<String> statements(OWLOntology ontology) {
    OWLOntologyManager manager = ontology.getOWLOntologyManager();
    RDFTranslator translator =
        new RDFTranslator(
            manager,
            ontology,
            null,
            false,
            individual -> true,
            axiom -> true,
            new AtomicInteger(1),
            new IdentityHashMap<>(),
            new HashSet<>());
    ontology.accept(translator);
    new TreeSet<>(ontology.getAxioms())
        .forEach(
            axiom -> translator.translate(new OWLObjectDesharer(manager).deshareObject(axiom)));
    return translator.getGraph().getAllTriples().stream()
        .map(
            triple ->
                term(triple.getSubject())
                    + ' '
                    + term(triple.getPredicate())
                    + ' '
                    + term(triple.getObject())
                    + " .")
        .distinct()
        .toList();
  }

  /** Leaves out the types of the cells of lists, which the standard's mapping does not have. */
  public static List<String> withoutListTypes(List<String> lines) {
    return lines.stream()
        .filter(line -> !line.endsWith("#type> <" + Vocabulary.RDF_NS + "List> ."))
        .toList();
  }

  private static String term(RDFNode node) {
    if (node instanceof RDFLiteral literal) {
      String datatype =
          literal.isPlainLiteral()
              ? ""
              : literal.getDatatype().toString().replace(Vocabulary.XSD_STRING, "");
      return new Literal(
              literal.getLexicalValue(),
              literal.hasLang() ? LangTagX.formatLanguageTag(literal.getLang()) : "",
              "",
              datatype)
          .toTerm();
    }
    return node.isAnonymous()
        ? node.getIRI().toString()
        : Terms.iri(Iris.encodeForbidden(node.getIRI().toString()));
  }

  /** Returns the axioms, annotations and imports, as texts in which a string has no datatype. */
  public static Set<String> parts(OWLOntology ontology) {
    return Stream.of(
            ontology.getAxioms(), ontology.getAnnotations(), ontology.getImportsDeclarations())
        .flatMap(Set::stream)
        .map(Object::toString)
        .map(text -> text.replace("^^xsd:string", "").replaceAll("_:genid\\d+", "_:b"))
        .collect(Collectors.toCollection(TreeSet::new));
  }
}
