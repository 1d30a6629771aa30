package org.rdfgit.internal.syntax.owl;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.rdfgit.internal.syntax.SourceMap;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAnnotation;
import org.semanticweb.owlapi.model.OWLAnnotationAssertionAxiom;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLDatatypeDefinitionAxiom;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLNaryClassAxiom;
import org.semanticweb.owlapi.model.OWLNaryIndividualAxiom;
import org.semanticweb.owlapi.model.OWLNaryPropertyAxiom;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLSubPropertyChainOfAxiom;
import org.semanticweb.owlapi.model.SWRLRule;
import org.semanticweb.owlapi.util.AxiomSubjectProvider;
import org.semanticweb.owlapi.util.OWLObjectTypeIndexProvider;

/** What an axiom is about, as editors group a file. */
public final class Subjects {
  private Subjects() {}

  /** Returns an entity, the IRI of an annotation's subject, or else something anonymous. */
  public static OWLObject of(OWLAxiom axiom) {
    List<OWLObject> members = members(axiom);
    if (!members.isEmpty()) {
      return members.get(0);
    }
    if (axiom instanceof OWLDatatypeDefinitionAxiom definition) {
      return definition.getDatatype();
    }
    return axiom instanceof SWRLRule ? axiom : new AxiomSubjectProvider().getSubject(axiom);
  }

  /** Returns the IRI of what a part is about, if that has one. */
  public static Optional<IRI> iriOf(OWLObject part) {
    OWLObject subject = part instanceof OWLAxiom axiom ? of(axiom) : part;
    return subject instanceof OWLEntity entity
        ? Optional.of(entity.getIRI())
        : subject instanceof IRI iri ? Optional.of(iri) : Optional.empty();
  }

  /** Returns the sorted members of an axiom that relates a set, such as equivalent classes. */
  public static List<OWLObject> members(OWLAxiom axiom) {
    Set<? extends OWLObject> members = Set.of();
    if (axiom instanceof OWLNaryClassAxiom classes) {
      members = classes.getClassExpressions();
    } else if (axiom instanceof OWLNaryPropertyAxiom<?> properties) {
      members = properties.getProperties();
    } else if (axiom instanceof OWLNaryIndividualAxiom individuals) {
      members = individuals.getIndividuals();
    }
    return members.stream().<OWLObject>map(member -> member).sorted().toList();
  }

  /** Returns a text that two parts share if they are equal, however their files spell them. */
  public static String key(OWLObject part) {
    return part.toString();
  }

  /** Returns the ranks that an editor gives some parts, unless they rather stand by subject. */
  public static List<String> ranks(List<OWLObject> parts, Function<OWLObject, String> byEditor) {
    List<String> usual = parts.stream().map(byEditor).toList();
    List<String> bySubject =
        parts.stream()
            .map(part -> part instanceof OWLAxiom axiom ? of(axiom) : null)
            .map(subject -> subject instanceof OWLEntity entity ? entity.getIRI() : subject)
            .map(subject -> subject instanceof IRI iri ? '~' + iri.toString() : "")
            .toList();
    Comparator<String> order = Comparator.naturalOrder();
    return SourceMap.descents(bySubject, order) < SourceMap.descents(usual, order)
        ? bySubject
        : usual;
  }

  /** Returns a text that sorts a part or an IRI nearly as the OWL API does. */
  public static String rank(OWLObject part) {
    if (part instanceof IRI iri) {
      return iri.getNamespace() + ' ' + iri.getRemainder().or("") + ' ';
    }
    if (part instanceof OWLEntity entity) {
      return new OWLObjectTypeIndexProvider().getTypeIndex(entity) + rank(entity.getIRI());
    }
    if (part instanceof OWLAnnotation annotation) {
      return rank(annotation.getProperty()) + rank(annotation.getValue());
    }
    if (!(part instanceof OWLAxiom axiom)) {
      return part instanceof OWLLiteral literal ? "~" + literal.getLiteral() : "~";
    }
    String start =
        (char) ('A' + axiom.getAxiomType().getIndex())
            + (axiom instanceof SWRLRule || axiom instanceof OWLSubPropertyChainOfAxiom
                ? ""
                : rank(of(axiom)));
    if (axiom instanceof OWLSubPropertyChainOfAxiom chain) {
      return start
          + chain.getPropertyChain().stream().map(Subjects::rank).collect(Collectors.joining());
    }
    return axiom instanceof OWLAnnotationAssertionAxiom assertion
        ? start + rank(assertion.getAnnotation())
        : start;
  }
}
