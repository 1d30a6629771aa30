package org.rdfgit.internal.syntax.obo;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.obolibrary.obo2owl.OWLAPIObo2Owl;
import org.obolibrary.obo2owl.Obo2OWLConstants;
import org.obolibrary.obo2owl.Obo2OWLConstants.Obo2OWLVocabulary;
import org.rdfgit.internal.syntax.owl.OntologyChange;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAnnotationAssertionAxiom;
import org.semanticweb.owlapi.model.OWLAnnotationSubject;
import org.semanticweb.owlapi.model.OWLDeclarationAxiom;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLObject;

/** The parts that other lines of an OBO file may give without a line of their own. */
final class ImpliedParts {
  static final IRI ID = OWLAPIObo2Owl.trTagToIRI("id");
  static final IRI SHORTHAND = OWLAPIObo2Owl.trTagToIRI("shorthand");

  private static final Set<IRI> PROPERTIES =
      Set.of(
          ID,
          SHORTHAND,
          OWLAPIObo2Owl.trTagToIRI("namespace"),
          OWLAPIObo2Owl.trTagToIRI("is_metadata_tag"));
  private static final Set<IRI> BUILT_IN =
      Stream.of(Obo2OWLVocabulary.values())
          .map(Obo2OWLVocabulary::getIRI)
          .collect(Collectors.toSet());

  private ImpliedParts() {}

  static Predicate<OWLObject> among(List<OWLObject> parts) {
    // An alt_id says that its term is obsolete because it was merged into another.
    Set<OWLAnnotationSubject> merged =
        assertions(parts)
            .filter(assertion -> assertion.getValue().equals(Obo2OWLConstants.IRI_IAO_0000227))
            .map(OWLAnnotationAssertionAxiom::getSubject)
            .collect(Collectors.toSet());
    return part ->
        part instanceof OWLDeclarationAxiom
            || (part instanceof OWLAnnotationAssertionAxiom assertion
                && (PROPERTIES.contains(assertion.getProperty().getIRI())
                    || merged.contains(assertion.getSubject())
                    || (assertion.getProperty().isLabel()
                        && assertion.getSubject() instanceof IRI subject
                        && BUILT_IN.contains(subject))));
  }

  private static Stream<OWLAnnotationAssertionAxiom> assertions(List<OWLObject> parts) {
    return parts.stream()
        .filter(OWLAnnotationAssertionAxiom.class::isInstance)
        .map(OWLAnnotationAssertionAxiom.class::cast);
  }

  /** Returns the texts that a change gives some IRIs under a property, those of its hints too. */
  static Map<IRI, String> values(OntologyChange change, IRI property) {
    Map<IRI, String> values = new LinkedHashMap<>();
    Stream.concat(assertions(change.added()), assertions(change.hints()))
        .forEach(
            assertion -> {
              if (assertion.getProperty().getIRI().equals(property)
                  && assertion.getSubject() instanceof IRI subject
                  && assertion.getValue() instanceof OWLLiteral text) {
                values.putIfAbsent(subject, text.getLiteral());
              }
            });
    return values;
  }
}
