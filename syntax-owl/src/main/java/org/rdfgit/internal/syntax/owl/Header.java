package org.rdfgit.internal.syntax.owl;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAnnotation;
import org.semanticweb.owlapi.model.OWLAnnotationAssertionAxiom;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLOntologyID;
import org.semanticweb.owlapi.vocab.OWLRDFVocabulary;
import uk.ac.manchester.cs.owl.owlapi.OWLAnnotationImpl;
import uk.ac.manchester.cs.owl.owlapi.OWLAnnotationPropertyImpl;

/** The statements about the ontology itself, all as annotations: its type and imports too. */
public final class Header {
  private static final IRI TYPE = OWLRDFVocabulary.RDF_TYPE.getIRI();
  private static final IRI VERSION = OWLRDFVocabulary.OWL_VERSION_IRI.getIRI();
  private static final IRI IMPORTS = OWLRDFVocabulary.OWL_IMPORTS.getIRI();

  private Header() {}

  /** Returns the parts that name an ontology. */
  static List<OWLObject> identity(OWLOntologyID id) {
    OWLAnnotation type = annotation(TYPE, OWLRDFVocabulary.OWL_ONTOLOGY.getIRI());
    IRI version = id.getVersionIRI().orNull();
    return version == null ? List.of(type) : List.of(type, annotation(VERSION, version));
  }

  public static boolean isIdentity(OWLObject part) {
    return has(part, TYPE) || has(part, VERSION);
  }

  public static OWLAnnotation importOf(IRI ontology) {
    return annotation(IMPORTS, ontology);
  }

  /** Returns the IRI that a part imports, if it is an import. */
  public static Optional<IRI> imported(OWLObject part) {
    return has(part, IMPORTS) && ((OWLAnnotation) part).getValue() instanceof IRI iri
        ? Optional.of(iri)
        : Optional.empty();
  }

  /** Returns what an assertion would be as an annotation of the ontology. */
  public static OWLAnnotation annotationOf(OWLAnnotationAssertionAxiom assertion) {
    return new OWLAnnotationImpl(
        assertion.getProperty(), assertion.getValue(), assertion.getAnnotations());
  }

  private static boolean has(OWLObject part, IRI property) {
    return part instanceof OWLAnnotation annotation
        && annotation.getProperty().getIRI().equals(property);
  }

  private static OWLAnnotation annotation(IRI property, IRI value) {
    return new OWLAnnotationImpl(new OWLAnnotationPropertyImpl(property), value, Set.of());
  }

  /** Returns the name of an ontology. */
  public static OWLOntologyID id(@Nullable IRI ontology, @Nullable IRI version) {
    return new OWLOntologyID(
        com.google.common.base.Optional.fromNullable(ontology),
        com.google.common.base.Optional.fromNullable(version));
  }
}
