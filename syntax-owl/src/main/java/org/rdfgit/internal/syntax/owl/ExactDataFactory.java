package org.rdfgit.internal.syntax.owl;

import static java.util.Objects.requireNonNullElse;

import java.util.HashSet;
import java.util.Set;
import org.apache.jena.langtagx.LangTagX;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAnnotation;
import org.semanticweb.owlapi.model.OWLAnnotationProperty;
import org.semanticweb.owlapi.model.OWLAnnotationValue;
import org.semanticweb.owlapi.model.OWLAnonymousIndividual;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDatatype;
import org.semanticweb.owlapi.model.OWLDisjointClassesAxiom;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLObjectProperty;
import uk.ac.manchester.cs.owl.owlapi.OWLAnnotationImpl;
import uk.ac.manchester.cs.owl.owlapi.OWLAnnotationPropertyImpl;
import uk.ac.manchester.cs.owl.owlapi.OWLClassImpl;
import uk.ac.manchester.cs.owl.owlapi.OWLDataFactoryImpl;
import uk.ac.manchester.cs.owl.owlapi.OWLDatatypeImpl;
import uk.ac.manchester.cs.owl.owlapi.OWLLiteralImplNoCompression;
import uk.ac.manchester.cs.owl.owlapi.OWLLiteralImplPlain;
import uk.ac.manchester.cs.owl.owlapi.OWLObjectPropertyImpl;

/**
 * Makes the OWL API's objects, but keeps each literal as it was written. Two literals are equal
 * exactly when they are one term. It also passes by the caches, which cost more than they save.
 */
public final class ExactDataFactory extends OWLDataFactoryImpl {
  private final String labelStart;
  private int individuals;

  /** Makes a factory whose new anonymous individuals have labels that start in some way. */
  ExactDataFactory(String labelStart) {
    this.labelStart = labelStart;
  }

  @Override
  public OWLLiteral getOWLLiteral(String value) {
    return new OWLLiteralImplPlain(value, "");
  }

  @Override
  public OWLLiteral getOWLLiteral(boolean value) {
    return getOWLLiteral(String.valueOf(value), getBooleanOWLDatatype());
  }

  @Override
  public OWLLiteral getOWLLiteral(String value, @Nullable String language) {
    boolean isTag = language != null && !language.isEmpty() && LangTagX.checkLanguageTag(language);
    return new OWLLiteralImplPlain(
        value, isTag ? LangTagX.formatLanguageTag(language) : requireNonNullElse(language, ""));
  }

  @Override
  public OWLLiteral getOWLLiteral(String value, OWLDatatype datatype) {
    int at = datatype.isRDFPlainLiteral() ? value.lastIndexOf('@') : -1;
    if (at >= 0) {
      return getOWLLiteral(value.substring(0, at), value.substring(at + 1));
    }
    return datatype.isString() || datatype.isRDFPlainLiteral()
        ? getOWLLiteral(value)
        : new OWLLiteralImplNoCompression(value, "", datatype);
  }

  @Override
  public OWLDatatype getOWLDatatype(IRI iri) {
    return new OWLDatatypeImpl(iri) {
      /** The parser of functional syntax would cut a final {@code f} off the literals. */
      @Override
      public boolean isFloat() {
        return false;
      }
    };
  }

  /** For a class that is disjoint with itself, the OWL API would add a comment with the time. */
  @Override
  public OWLDisjointClassesAxiom getOWLDisjointClassesAxiom(
      Set<? extends OWLClassExpression> classes, Set<? extends OWLAnnotation> annotations) {
    Set<OWLClassExpression> all = new HashSet<>(classes);
    if (all.size() == 1) {
      all.add(getOWLThing());
    }
    return super.getOWLDisjointClassesAxiom(all, annotations);
  }

  @Override
  public OWLAnonymousIndividual getOWLAnonymousIndividual() {
    return getOWLAnonymousIndividual(labelStart + ++individuals);
  }

  @Override
  public OWLClass getOWLClass(IRI iri) {
    return new OWLClassImpl(iri);
  }

  @Override
  public OWLObjectProperty getOWLObjectProperty(IRI iri) {
    return new OWLObjectPropertyImpl(iri);
  }

  @Override
  public OWLAnnotationProperty getOWLAnnotationProperty(IRI iri) {
    return new OWLAnnotationPropertyImpl(iri);
  }

  @Override
  public OWLAnnotation getOWLAnnotation(
      OWLAnnotationProperty property,
      OWLAnnotationValue value,
      Set<? extends OWLAnnotation> annotations) {
    return new OWLAnnotationImpl(property, value, annotations);
  }
}
