package org.rdfgit.internal.bench;

import java.io.File;
import java.io.IOException;
import org.semanticweb.owlapi.functional.parser.OWLFunctionalSyntaxOWLParser;
import org.semanticweb.owlapi.io.FileDocumentSource;
import org.semanticweb.owlapi.model.OWLImportsDeclaration;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyID;
import org.semanticweb.owlapi.model.OWLOntologyLoaderConfiguration;
import uk.ac.manchester.cs.owl.owlapi.OWLDataFactoryImpl;
import uk.ac.manchester.cs.owl.owlapi.OWLOntologyImpl;
import uk.ac.manchester.cs.owl.owlapi.OWLOntologyManagerImpl;
import uk.ac.manchester.cs.owl.owlapi.concurrent.NoOpReadWriteLock;

/** A program that loads a file in functional syntax with the OWL API, and follows no import. */
final class OwlApiPeer {
  private OwlApiPeer() {}

  public static void main(String[] args) throws IOException {
    OWLOntologyManagerImpl manager =
        new OWLOntologyManagerImpl(new OWLDataFactoryImpl(), new NoOpReadWriteLock()) {
          @Override
          public void makeLoadImportRequest(
              OWLImportsDeclaration declaration, OWLOntologyLoaderConfiguration configuration) {}
        };
    OWLOntology ontology = new OWLOntologyImpl(manager, new OWLOntologyID());
    new OWLFunctionalSyntaxOWLParser()
        .parse(
            new FileDocumentSource(new File(args[0])),
            ontology,
            new OWLOntologyLoaderConfiguration());
    Oracle.require("the ontology has axioms", ontology.getAxiomCount() > 0, true);
  }
}
