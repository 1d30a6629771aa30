package org.rdfgit.internal.syntax.obo;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.obolibrary.obo2owl.OWLAPIObo2Owl;
import org.obolibrary.obo2owl.Obo2OWLConstants;
import org.obolibrary.oboformat.parser.OBOFormatConstants;
import org.rdfgit.internal.syntax.owl.Header;
import org.rdfgit.internal.syntax.owl.Subjects;
import org.rdfgit.internal.term.Vocabulary;
import org.semanticweb.owlapi.model.AxiomType;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAnnotation;
import org.semanticweb.owlapi.model.OWLAnnotationAssertionAxiom;
import org.semanticweb.owlapi.model.OWLAnnotationProperty;
import org.semanticweb.owlapi.model.OWLAnnotationValue;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLEquivalentClassesAxiom;
import org.semanticweb.owlapi.model.OWLInverseObjectPropertiesAxiom;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLNaryBooleanClassExpression;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLObjectAllValuesFrom;
import org.semanticweb.owlapi.model.OWLObjectCardinalityRestriction;
import org.semanticweb.owlapi.model.OWLObjectComplementOf;
import org.semanticweb.owlapi.model.OWLObjectHasValue;
import org.semanticweb.owlapi.model.OWLObjectIntersectionOf;
import org.semanticweb.owlapi.model.OWLObjectPropertyDomainAxiom;
import org.semanticweb.owlapi.model.OWLObjectPropertyRangeAxiom;
import org.semanticweb.owlapi.model.OWLObjectSomeValuesFrom;
import org.semanticweb.owlapi.model.OWLObjectUnionOf;
import org.semanticweb.owlapi.model.OWLQuantifiedObjectRestriction;
import org.semanticweb.owlapi.model.OWLSubClassOfAxiom;
import org.semanticweb.owlapi.model.OWLSubObjectPropertyOfAxiom;
import org.semanticweb.owlapi.model.OWLSubPropertyChainOfAxiom;

/**
 * Proposes the lines for a part, the best first. It does not ask whether they hold all of it: the
 * caller reads each proposal back.
 */
final class ClauseWriter {
  private static final Set<String> SCOPES = Set.of("EXACT", "BROAD", "NARROW", "RELATED");
  private static final Set<String> QUOTED =
      Set.of("def", "expand_expression_to", "expand_assertion_to");
  private static final Map<IRI, String> TAGS =
      OWLAPIObo2Owl.ANNOTATIONPROPERTYMAP.entrySet().stream()
          .collect(Collectors.toMap(Map.Entry::getValue, Map.Entry::getKey));
  private static final Map<AxiomType<?>, String> CHARACTERISTICS =
      Map.of(
          AxiomType.TRANSITIVE_OBJECT_PROPERTY, "is_transitive",
          AxiomType.REFLEXIVE_OBJECT_PROPERTY, "is_reflexive",
          AxiomType.SYMMETRIC_OBJECT_PROPERTY, "is_symmetric",
          AxiomType.ASYMMETRIC_OBJECT_PROPERTY, "is_asymmetric",
          AxiomType.FUNCTIONAL_OBJECT_PROPERTY, "is_functional",
          AxiomType.INVERSE_FUNCTIONAL_OBJECT_PROPERTY, "is_inverse_functional");

  private final StanzaIds ids;

  ClauseWriter(StanzaIds ids) {
    this.ids = ids;
  }

  /** Puts a backslash before some characters, and writes line feeds and backslashes as OBO does. */
  static String escape(String text, String special) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      out.append(c == '\n' || c == '\\' || special.indexOf(c) >= 0 ? "\\" : "")
          .append(c == '\n' ? 'n' : c);
    }
    return out.toString();
  }

  /** Writes a value that runs to the end of its line. */
  static String unquoted(String text) {
    return escape(text, "\"{}!").replaceFirst("^ ", "\\\\W");
  }

  static String quoted(String text) {
    return '"' + escape(text, "\"") + '"';
  }

  /** Returns the tag that stands for a property, or an empty one. */
  static String tag(OWLAnnotationProperty property) {
    String full = property.getIRI().toString();
    String local =
        full.startsWith(Obo2OWLConstants.OIOVOCAB_IRI_PREFIX)
            ? full.substring(Obo2OWLConstants.OIOVOCAB_IRI_PREFIX.length())
            : "";
    return TAGS.getOrDefault(property.getIRI(), local);
  }

  /** Proposes a line of the header. */
  List<String> header(OWLAnnotation annotation) {
    Optional<IRI> imported = Header.imported(annotation);
    if (imported.isPresent()) {
      return List.of("import: " + escape(imported.get().toString(), "!{"));
    }
    String tag = annotation.getProperty().isComment() ? "remark" : tag(annotation.getProperty());
    String qualifiers = qualifiers(List.of(), annotation.getAnnotations());
    String general = propertyValue(annotation) + qualifiers;
    boolean isHeaderTag =
        tag.equals("remark")
            || (!tag.isEmpty() && tag.equals(tag.toLowerCase(Locale.ROOT)) && tag.contains("-"))
            || tag.equals("date");
    return isHeaderTag
        ? List.of(tag + ": " + unquoted(text(annotation.getValue())) + qualifiers, general)
        : List.of(general);
  }

  /**
   * Proposes lines for the stanza of an entity.
   *
   * @param descriptions gives an xref the description that it had, or an empty one
   */
  List<List<String>> stanza(OWLAxiom axiom, OWLEntity subject, UnaryOperator<String> descriptions) {
    if (axiom instanceof OWLAnnotationAssertionAxiom assertion) {
      return annotation(Header.annotationOf(assertion), descriptions).stream()
          .map(List::of)
          .toList();
    }
    Set<OWLAnnotation> annotations = axiom.getAnnotations();
    String qualifiers = qualifiers(List.of(), annotations);
    List<OWLObject> others =
        Subjects.members(axiom).stream().filter(member -> !mentions(member, subject)).toList();
    List<String> lines = new ArrayList<>();
    if (axiom instanceof OWLSubClassOfAxiom sub) {
      Value value = value(sub.getSuperClass());
      List<String> all = new ArrayList<>(value.qualifiers());
      all.addAll(context(sub.getSubClass()));
      lines.add(
          (sub.getSuperClass().isAnonymous() ? "relationship: " : "is_a: ")
              + value.ids()
              + qualifiers(all, annotations));
    } else if (axiom instanceof OWLEquivalentClassesAxiom equivalence
        && !equivalence.getNamedClasses().equals(equivalence.getClassExpressions())
        && Subjects.members(axiom).get(Subjects.members(axiom).size() - 1)
            instanceof OWLNaryBooleanClassExpression set
        && Subjects.members(axiom).get(0).equals(subject)) {
      for (OWLClassExpression operand : set.getOperands()) {
        Value value = value(operand);
        lines.add(
            (set instanceof OWLObjectUnionOf ? "union_of: " : "intersection_of: ")
                + value.ids()
                + qualifiers(value.qualifiers(), annotations));
      }
    } else if (axiom instanceof OWLInverseObjectPropertiesAxiom inverse) {
      lines.add(
          "inverse_of: "
              + id(
                  inverse.getFirstProperty().equals(subject)
                      ? inverse.getSecondProperty()
                      : inverse.getFirstProperty())
              + qualifiers);
    } else if (others.size() == 1) {
      boolean isDisjoint =
          axiom.isOfType(AxiomType.DISJOINT_CLASSES, AxiomType.DISJOINT_OBJECT_PROPERTIES);
      List<String> context =
          Subjects.members(axiom).stream().flatMap(member -> context(member).stream()).toList();
      lines.add(
          (isDisjoint ? "disjoint_from: " : "equivalent_to: ")
              + id(others.get(0))
              + qualifiers(context, annotations));
    } else if (axiom instanceof OWLSubPropertyChainOfAxiom chain) {
      return chain(chain).stream().map(List::of).toList();
    } else if (axiom instanceof OWLSubObjectPropertyOfAxiom sub) {
      lines.add("is_a: " + id(sub.getSuperProperty()) + qualifiers);
    } else if (axiom instanceof OWLObjectPropertyDomainAxiom domain) {
      lines.add("domain: " + id(domain.getDomain()) + qualifiers);
    } else if (axiom instanceof OWLObjectPropertyRangeAxiom range) {
      lines.add("range: " + id(range.getRange()) + qualifiers);
    } else if (CHARACTERISTICS.containsKey(axiom.getAxiomType())) {
      lines.add(CHARACTERISTICS.get(axiom.getAxiomType()) + ": true" + qualifiers);
    }
    return lines.isEmpty() ? List.of() : List.of(lines);
  }

  /** Tells whether an expression is an entity, or that entity in a context. */
  private static boolean mentions(OWLObject expression, OWLEntity entity) {
    return expression.equals(entity)
        || (expression instanceof OWLObjectIntersectionOf all
            && entity.isOWLClass()
            && all.getOperands().contains(entity.asOWLClass()));
  }

  private List<String> chain(OWLSubPropertyChainOfAxiom axiom) {
    String links = axiom.getPropertyChain().stream().map(this::id).collect(Collectors.joining(" "));
    String qualifiers = qualifiers(List.of(), axiom.getAnnotations());
    List<OWLAnnotation> others =
        axiom.getAnnotations().stream()
            .filter(
                annotation ->
                    !annotation
                        .getProperty()
                        .getIRI()
                        .toString()
                        .equals(OWLAPIObo2Owl.IRI_PROP_ISREVERSIBLEPROPERTYCHAIN))
            .toList();
    return List.of(
        "equivalent_to_chain: " + links + qualifiers(List.of(), others),
        "transitive_over: " + StringUtils.substringAfter(links, " ") + qualifiers,
        "holds_over_chain: " + links + qualifiers);
  }

  private List<String> annotation(OWLAnnotation annotation, UnaryOperator<String> descriptions) {
    String tag = tag(annotation.getProperty());
    String text = text(annotation.getValue());
    List<OWLAnnotation> rest = new ArrayList<>(annotation.getAnnotations());
    String general = propertyValue(annotation) + qualifiers(List.of(), rest);
    String line;
    if (SCOPES.contains(tag)) {
      String type =
          take(rest, "has_synonym_type", 1).map(one -> ' ' + one).collect(Collectors.joining());
      line = "synonym: " + quoted(text) + ' ' + tag + type + xrefs(rest, descriptions);
    } else if (QUOTED.contains(tag)) {
      line = tag + ": " + quoted(text) + xrefs(rest, descriptions);
    } else if (tag.equals("xref")) {
      line =
          "xref: "
              + xref(text, ",:\"]!{")
              + take(rest, "name", 1).map(one -> ' ' + quoted(one)).collect(Collectors.joining());
    } else if (OBOFormatConstants.getTag(tag) != null && !tag.equals("id")) {
      line =
          tag
              + ": "
              + (annotation.getValue() instanceof IRI
                  ? text
                  : tag.equals("comment") ? escape(text, "{}!") : unquoted(text));
    } else if (annotation.getValue() instanceof IRI) {
      line = "relationship: " + ids.of(annotation.getProperty()) + ' ' + text;
    } else {
      return List.of(general);
    }
    return List.of(line + qualifiers(List.of(), rest), general);
  }

  /** Takes some of the annotations with a tag out of a list, and returns their values. */
  private Stream<String> take(List<OWLAnnotation> annotations, String tag, int most) {
    List<OWLAnnotation> taken =
        annotations.stream()
            .filter(annotation -> tag(annotation.getProperty()).equals(tag))
            .sorted()
            .limit(most)
            .toList();
    annotations.removeAll(taken);
    return taken.stream().map(annotation -> text(annotation.getValue()));
  }

  private String xrefs(List<OWLAnnotation> annotations, UnaryOperator<String> descriptions) {
    return take(annotations, "xref", annotations.size())
        .sorted(String.CASE_INSENSITIVE_ORDER)
        .map(
            id ->
                xref(id, ",:\"[]!{")
                    + (descriptions.apply(id).isEmpty()
                        ? ""
                        : ' ' + quoted(descriptions.apply(id))))
        .collect(Collectors.joining(", ", " [", "]"));
  }

  /** The first colon of an xref stands bare. */
  private static String xref(String id, String special) {
    return escape(id, special).replaceFirst("(?<=.)\\\\:", ":");
  }

  private String propertyValue(OWLAnnotation annotation) {
    String start = "property_value: " + ids.of(annotation.getProperty()) + ' ';
    if (annotation.getValue() instanceof OWLLiteral literal) {
      String datatype =
          literal.isRDFPlainLiteral()
              ? Vocabulary.XSD_STRING
              : literal.getDatatype().getIRI().toString();
      return start
          + quoted(literal.getLiteral())
          + ' '
          + datatype.replace(Vocabulary.XSD_NS, "xsd:");
    }
    return start + text(annotation.getValue());
  }

  private String text(OWLAnnotationValue value) {
    return value instanceof OWLLiteral literal ? literal.getLiteral() : id(value);
  }

  /** Returns an id. For what has none, it returns a word that will not be read back as it. */
  private String id(OWLObject named) {
    return named instanceof IRI iri
        ? ids.of(iri)
        : named instanceof OWLEntity entity ? ids.of(entity) : "anonymous";
  }

  /** A class, or a relation and a class with the qualifiers that say how they are related. */
  private record Value(String ids, List<String> qualifiers) {}

  private Value value(OWLClassExpression expression) {
    if (expression instanceof OWLObjectIntersectionOf both) {
      List<Value> values = both.getOperandsAsList().stream().map(this::value).toList();
      return new Value(
          values.get(0).ids(),
          values.stream()
              .flatMap(
                  value ->
                      value.qualifiers().isEmpty()
                          ? Stream.of("all_some=\"true\"")
                          : value.qualifiers().stream())
              .toList());
    }
    if (expression instanceof OWLObjectHasValue has) {
      return new Value(id(has.getProperty()) + ' ' + id(has.getFiller()), List.of());
    }
    if (!(expression instanceof OWLQuantifiedObjectRestriction restriction)) {
      return new Value(id(expression), List.of());
    }
    String relation = id(restriction.getProperty()) + ' ';
    if (restriction instanceof OWLObjectAllValuesFrom
        && restriction.getFiller() instanceof OWLObjectComplementOf none) {
      return new Value(relation + id(none.getOperand()), List.of("cardinality=\"0\""));
    }
    String count =
        restriction instanceof OWLObjectCardinalityRestriction counted
            ? "=\"" + counted.getCardinality() + '"'
            : "";
    List<String> qualifiers =
        switch (restriction.getClassExpressionType()) {
          case OBJECT_ALL_VALUES_FROM -> List.of("all_only=\"true\"");
          case OBJECT_EXACT_CARDINALITY -> List.of("cardinality" + count);
          case OBJECT_MIN_CARDINALITY -> List.of("minCardinality" + count);
          case OBJECT_MAX_CARDINALITY -> List.of("maxCardinality" + count);
          default -> List.of();
        };
    return new Value(relation + id(restriction.getFiller()), qualifiers);
  }

  /**
   * Returns the qualifiers by which a line holds only for those of a class that have some relation.
   */
  private List<String> context(OWLObject subject) {
    return subject instanceof OWLObjectIntersectionOf all
            && all.getOperandsAsList().get(all.getOperands().size() - 1)
                instanceof OWLObjectSomeValuesFrom some
        ? List.of(
            "gci_filler=" + quoted(id(some.getFiller())),
            "gci_relation=" + quoted(id(some.getProperty())))
        : List.of();
  }

  String qualifiers(List<String> logical, Collection<OWLAnnotation> annotations) {
    List<String> all = new ArrayList<>(logical);
    for (OWLAnnotation annotation : annotations.stream().sorted().toList()) {
      String tag = tag(annotation.getProperty());
      all.add(
          (tag.isEmpty() ? ids.of(annotation.getProperty()) : tag)
              + '='
              + quoted(text(annotation.getValue())));
    }
    return all.isEmpty() ? "" : " {" + String.join(", ", all) + '}';
  }
}
