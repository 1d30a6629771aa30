package org.rdfgit.internal.syntax.owl;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.semanticweb.owlapi.model.AddImport;
import org.semanticweb.owlapi.model.AddOntologyAnnotation;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLImportsDeclaration;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyChange;
import org.semanticweb.owlapi.model.OWLOntologyID;
import org.semanticweb.owlapi.model.OWLOntologyLoaderConfiguration;
import org.semanticweb.owlapi.model.SetOntologyID;
import org.semanticweb.owlapi.model.parameters.ChangeApplied;
import uk.ac.manchester.cs.owl.owlapi.OWLOntologyImpl;
import uk.ac.manchester.cs.owl.owlapi.OWLOntologyManagerImpl;
import uk.ac.manchester.cs.owl.owlapi.concurrent.NoOpReadWriteLock;

/**
 * A manager for the OWL API's parsers that hands on each part in the order in which it is read. It
 * stores nothing, and never fetches an import.
 */
public final class ChangeRecorder extends OWLOntologyManagerImpl {
  /** Stays empty. */
  public final OWLOntology ontology = new OWLOntologyImpl(this, new OWLOntologyID());

  private Consumer<OWLObject> parts = part -> {};
  private OWLOntologyID id = ontology.getOntologyID();

  public ChangeRecorder() {
    this("genid");
  }

  /** See {@link ExactDataFactory#ExactDataFactory}. */
  ChangeRecorder(String labelStart) {
    super(new ExactDataFactory(labelStart), new NoOpReadWriteLock());
  }

  /** Says where parts go from now on. */
  public void recordTo(Consumer<OWLObject> sink) {
    parts = sink;
  }

  /** Returns what a parser last called the ontology. */
  public OWLOntologyID id() {
    return id;
  }

  @Override
  public ChangeApplied applyChange(OWLOntologyChange change) {
    if (change.isAddAxiom()) {
      parts.accept(change.getAxiom());
    } else if (change instanceof AddOntologyAnnotation added) {
      parts.accept(added.getAnnotation());
    } else if (change instanceof AddImport added) {
      parts.accept(Header.importOf(added.getImportDeclaration().getIRI()));
    } else if (change instanceof SetOntologyID named) {
      id = named.getNewOntologyID();
    }
    return ChangeApplied.SUCCESSFULLY;
  }

  @Override
  public ChangeApplied applyChanges(List<? extends OWLOntologyChange> changes) {
    changes.forEach(this::applyChange);
    return ChangeApplied.SUCCESSFULLY;
  }

  @Override
  public ChangeApplied addAxioms(OWLOntology target, Set<? extends OWLAxiom> axioms) {
    axioms.forEach(parts);
    return ChangeApplied.SUCCESSFULLY;
  }

  @Override
  public ChangeApplied addAxiom(OWLOntology target, OWLAxiom axiom) {
    return addAxioms(target, Set.of(axiom));
  }

  @Override
  public Set<OWLOntology> getImportsClosure(OWLOntology importing) {
    return Set.of(importing);
  }

  @Override
  public void makeLoadImportRequest(
      OWLImportsDeclaration declaration, OWLOntologyLoaderConfiguration configuration) {
    // An import is a statement, and no more.
  }
}
