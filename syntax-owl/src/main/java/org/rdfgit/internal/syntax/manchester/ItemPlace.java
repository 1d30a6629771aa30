package org.rdfgit.internal.syntax.manchester;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.syntax.owl.Subjects;
import org.semanticweb.owlapi.model.AxiomType;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAnnotationAssertionAxiom;
import org.semanticweb.owlapi.model.OWLAnnotationPropertyDomainAxiom;
import org.semanticweb.owlapi.model.OWLAnnotationPropertyRangeAxiom;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClassAssertionAxiom;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDatatypeDefinitionAxiom;
import org.semanticweb.owlapi.model.OWLDisjointUnionAxiom;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLHasKeyAxiom;
import org.semanticweb.owlapi.model.OWLIndividual;
import org.semanticweb.owlapi.model.OWLInverseObjectPropertiesAxiom;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLPropertyAssertionAxiom;
import org.semanticweb.owlapi.model.OWLPropertyDomainAxiom;
import org.semanticweb.owlapi.model.OWLPropertyRangeAxiom;
import org.semanticweb.owlapi.model.OWLSubAnnotationPropertyOfAxiom;
import org.semanticweb.owlapi.model.OWLSubClassOfAxiom;
import org.semanticweb.owlapi.model.OWLSubPropertyAxiom;
import org.semanticweb.owlapi.model.OWLSubPropertyChainOfAxiom;
import org.semanticweb.owlapi.model.SWRLRule;

/**
 * Where and how an axiom is written.
 *
 * @param frame the keyword of its frame
 * @param subject what the frame is about; null for an axiom that stands alone
 * @param section empty for the frame's head
 * @param words objects of the OWL API, and texts to put between them
 */
record ItemPlace(String frame, @Nullable OWLObject subject, String section, List<?> words) {
  private static final Map<AxiomType<?>, String> CHARACTERISTICS =
      Map.of(
          AxiomType.FUNCTIONAL_OBJECT_PROPERTY, "Functional",
          AxiomType.FUNCTIONAL_DATA_PROPERTY, "Functional",
          AxiomType.INVERSE_FUNCTIONAL_OBJECT_PROPERTY, "InverseFunctional",
          AxiomType.SYMMETRIC_OBJECT_PROPERTY, "Symmetric",
          AxiomType.ASYMMETRIC_OBJECT_PROPERTY, "Asymmetric",
          AxiomType.TRANSITIVE_OBJECT_PROPERTY, "Transitive",
          AxiomType.REFLEXIVE_OBJECT_PROPERTY, "Reflexive",
          AxiomType.IRREFLEXIVE_OBJECT_PROPERTY, "Irreflexive");

  /**
   * For an axiom about a set: its section if it has two members, and its keyword if it stands
   * alone.
   */
  private static final Map<AxiomType<?>, List<String>> SETS =
      Map.of(
          AxiomType.EQUIVALENT_CLASSES, List.of("EquivalentTo", "EquivalentClasses"),
          AxiomType.DISJOINT_CLASSES, List.of("DisjointWith", "DisjointClasses"),
          AxiomType.EQUIVALENT_OBJECT_PROPERTIES, List.of("EquivalentTo", "EquivalentProperties"),
          AxiomType.EQUIVALENT_DATA_PROPERTIES, List.of("EquivalentTo", "EquivalentProperties"),
          AxiomType.DISJOINT_OBJECT_PROPERTIES, List.of("DisjointWith", "DisjointProperties"),
          AxiomType.DISJOINT_DATA_PROPERTIES, List.of("DisjointWith", "DisjointProperties"),
          AxiomType.SAME_INDIVIDUAL, List.of("SameAs", "SameIndividual"),
          AxiomType.DIFFERENT_INDIVIDUALS, List.of("DifferentFrom", "DifferentIndividuals"));

  /**
   * Returns the places of an axiom: one, two if editors write it for both of its members, or none.
   */
  static List<ItemPlace> of(OWLAxiom axiom, Function<IRI, Optional<OWLEntity>> entities) {
    OWLObject subject = Subjects.of(axiom);
    List<String> set = SETS.get(axiom.getAxiomType());
    if (set != null) {
      List<OWLObject> members = Subjects.members(axiom);
      List<ItemPlace> pairs =
          IntStream.range(0, members.size() == 2 ? 2 : 0)
              .filter(i -> members.get(i) instanceof OWLEntity)
              .mapToObj(i -> in(members.get(i), set.get(0), members.get(1 - i)))
              .flatMap(List::stream)
              .toList();
      return pairs.isEmpty()
          ? List.of(new ItemPlace(set.get(1), null, "", joined(members, ",")))
          : pairs;
    }
    if (axiom instanceof OWLAnnotationAssertionAxiom assertion) {
      OWLObject about = subject instanceof IRI iri ? entities.apply(iri).orElse(null) : subject;
      return about == null
          ? List.of()
          : in(about, Frame.ANNOTATIONS, assertion.getProperty(), " ", assertion.getValue());
    }
    if (axiom instanceof SWRLRule rule) {
      return rule.isAnnotated()
          ? List.of()
          : List.of(new ItemPlace("Rule", null, "", List.of(rule)));
    }
    if (axiom instanceof OWLPropertyAssertionAxiom<?, ?> fact) {
      boolean isNegative =
          axiom.isOfType(
              AxiomType.NEGATIVE_OBJECT_PROPERTY_ASSERTION,
              AxiomType.NEGATIVE_DATA_PROPERTY_ASSERTION);
      return in(
          fact.getSubject(),
          "Facts",
          isNegative ? "not " : "",
          fact.getProperty(),
          "  ",
          fact.getObject());
    }
    if (axiom instanceof OWLInverseObjectPropertiesAxiom inverse) {
      return Stream.of(
              in(inverse.getFirstProperty(), "InverseOf", inverse.getSecondProperty()),
              in(inverse.getSecondProperty(), "InverseOf", inverse.getFirstProperty()))
          .flatMap(List::stream)
          .distinct()
          .toList();
    }
    if (axiom instanceof OWLSubPropertyChainOfAxiom chain) {
      return in(
          chain.getSuperProperty(),
          "SubPropertyChain",
          joined(chain.getPropertyChain(), " o ").toArray());
    }
    if (axiom instanceof OWLDisjointUnionAxiom union) {
      return in(
          subject,
          "DisjointUnionOf",
          joined(union.getClassExpressions().stream().sorted().toList(), ", ").toArray());
    }
    if (axiom instanceof OWLHasKeyAxiom key) {
      return in(
          subject,
          "HasKey",
          joined(key.getPropertyExpressions().stream().sorted().toList(), ", ").toArray());
    }
    return ofOneValue(axiom, subject);
  }

  private static List<ItemPlace> ofOneValue(OWLAxiom axiom, OWLObject subject) {
    if (axiom instanceof OWLSubClassOfAxiom sub) {
      return in(subject, "SubClassOf", sub.getSuperClass());
    } else if (axiom instanceof OWLSubPropertyAxiom<?> sub) {
      return in(subject, "SubPropertyOf", sub.getSuperProperty());
    } else if (axiom instanceof OWLSubAnnotationPropertyOfAxiom sub) {
      return in(subject, "SubPropertyOf", sub.getSuperProperty());
    } else if (axiom instanceof OWLPropertyDomainAxiom<?> domain) {
      return in(subject, "Domain", domain.getDomain());
    } else if (axiom instanceof OWLAnnotationPropertyDomainAxiom domain) {
      return in(subject, "Domain", domain.getDomain());
    } else if (axiom instanceof OWLPropertyRangeAxiom<?, ?> range) {
      return in(subject, "Range", range.getRange());
    } else if (axiom instanceof OWLAnnotationPropertyRangeAxiom range) {
      return in(subject, "Range", range.getRange());
    } else if (axiom instanceof OWLClassAssertionAxiom type) {
      return in(subject, "Types", type.getClassExpression());
    } else if (axiom instanceof OWLDatatypeDefinitionAxiom definition) {
      return axiom.isAnnotated()
          ? List.of()
          : in(subject, "EquivalentTo", definition.getDataRange());
    }
    String characteristic = CHARACTERISTICS.get(axiom.getAxiomType());
    return characteristic == null
        ? in(subject, "", subject)
        : in(subject, "Characteristics", characteristic);
  }

  /** The OWL API reads no frame about an inverse property. */
  static List<ItemPlace> in(OWLObject subject, String section, Object... words) {
    String frame =
        subject instanceof OWLEntity entity
            ? Frame.keyword(entity.getEntityType())
            : subject instanceof OWLIndividual
                ? "Individual"
                : subject instanceof OWLClassExpression ? "Class" : "";
    return frame.isEmpty()
        ? List.of()
        : List.of(new ItemPlace(frame, subject, section, List.of(words)));
  }

  private static List<Object> joined(List<? extends OWLObject> members, String separator) {
    return members.stream()
        .<Object>flatMap(member -> Stream.of(separator, member))
        .skip(1)
        .toList();
  }
}
