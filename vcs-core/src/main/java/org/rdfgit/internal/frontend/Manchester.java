package org.rdfgit.internal.frontend;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.rdfgit.Edit;
import org.rdfgit.internal.diff.Value;
import org.rdfgit.internal.term.Nodes;
import org.rdfgit.internal.term.Vocabulary;

/**
 * Class expressions, data ranges, inverse properties and chains in the style of OWL's Manchester
 * syntax. Only a structure with exactly the statements of an expression is read as one.
 */
record Manchester(TermText terms) {
  private static final Map<String, String> QUANTIFIERS =
      Map.of("owl:someValuesFrom", "some", "owl:allValuesFrom", "only");
  private static final Map<String, String> CARDINALITIES =
      Map.of(
          "owl:minCardinality", "min", "owl:maxCardinality", "max", "owl:cardinality", "exactly");
  private static final Map<String, String> QUALIFIED_CARDINALITIES =
      Map.of(
          "owl:minQualifiedCardinality", "min",
          "owl:maxQualifiedCardinality", "max",
          "owl:qualifiedCardinality", "exactly");
  private static final Map<String, String> FACETS =
      Map.ofEntries(
          Map.entry("xsd:minInclusive", ">="),
          Map.entry("xsd:minExclusive", ">"),
          Map.entry("xsd:maxInclusive", "<="),
          Map.entry("xsd:maxExclusive", "<"),
          Map.entry("xsd:length", "length"),
          Map.entry("xsd:minLength", "minLength"),
          Map.entry("xsd:maxLength", "maxLength"),
          Map.entry("xsd:pattern", "pattern"),
          Map.entry("xsd:totalDigits", "totalDigits"),
          Map.entry("xsd:fractionDigits", "fractionDigits"),
          Map.entry("rdf:langRange", "langRange"));
  private static final Pattern COUNT =
      Pattern.compile(
          "\"([0-9]+)\"\\^\\^<"
              + Pattern.quote(Vocabulary.XSD_NS)
              + "(?:nonNegativeInteger|positiveInteger|integer|int)>");
  private static final String TRUE = "\"true\"^^<" + Vocabulary.XSD_NS + "boolean>";

  /**
   * An expression that is a row of operands.
   *
   * @param operator the word between them, or nothing for a comma
   */
  record Series(String open, String operator, String close, List<Value> operands) {
    boolean isLike(Series other) {
      return open.equals(other.open) && operator.equals(other.operator);
    }
  }

  /** Returns the operands of an intersection, a union, an enumeration or a chain. */
  static Optional<Series> series(Value value) {
    if (value.form() == Edit.Form.LIST) {
      return OwlStructure.name(value.predicate()).equals("owl:propertyChainAxiom")
          ? OwlStructure.members(value, 2).map(links -> new Series("", "o", "", links))
          : Optional.empty();
    }
    OwlStructure structure = OwlStructure.of(value);
    if (!Set.of("owl:Class", "rdfs:Datatype", "owl:DataRange").contains(structure.type())) {
      return Optional.empty();
    }
    if (structure.isTypedWith("owl:intersectionOf")) {
      return OwlStructure.members(structure.get("owl:intersectionOf"), 2)
          .map(operands -> new Series("", "and", "", operands));
    }
    if (structure.isTypedWith("owl:unionOf")) {
      return OwlStructure.members(structure.get("owl:unionOf"), 2)
          .map(operands -> new Series("", "or", "", operands));
    }
    return structure.isTypedWith("owl:oneOf")
        ? OwlStructure.members(structure.get("owl:oneOf"), 1)
            .map(members -> new Series("{", "", "}", members))
        : Optional.empty();
  }

  /** Reads a term or an expression, without parentheses around it. */
  Optional<Phrase> read(Value value) {
    if (value.form() == Edit.Form.TERM) {
      return term(value);
    }
    Optional<Series> series = series(value);
    if (series.isPresent()) {
      return read(series.get());
    }
    OwlStructure structure = OwlStructure.of(value);
    return switch (structure.type()) {
      case "owl:Restriction" -> restriction(structure);
      case "owl:Class" -> complement(structure, "owl:complementOf");
      case "rdfs:Datatype" ->
          complement(structure, "owl:datatypeComplementOf").or(() -> facets(structure));
      default -> inverse(structure);
    };
  }

  Optional<Phrase> read(Series series) {
    String separator = series.operator().isEmpty() ? ", " : ' ' + series.operator() + ' ';
    return all(series.operands(), this::operand)
        .map(
            operands ->
                Phrase.of(series.open()).add(Phrase.join(operands, separator)).add(series.close()));
  }

  /** Reads a part of a larger expression. As in editors, no rule of precedence has to be known. */
  Optional<Phrase> operand(Value value) {
    OwlStructure structure = OwlStructure.of(value);
    boolean closed =
        value.form() == Edit.Form.TERM
            || Stream.of("owl:oneOf", "owl:onDatatype", "owl:inverseOf").anyMatch(structure::has);
    return read(value).map(text -> closed ? text : text.inParentheses());
  }

  Optional<Phrase> term(Value value) {
    if (value.form() != Edit.Form.TERM) {
      return Optional.empty();
    }
    Node node = Nodes.decode(value.key());
    return Optional.of(Phrase.term(node, terms.inExpression(node)));
  }

  /** Reads every value, or none. */
  static Optional<List<Phrase>> all(List<Value> values, Function<Value, Optional<Phrase>> reader) {
    List<Phrase> phrases = new ArrayList<>();
    for (Value value : values) {
      Optional<Phrase> phrase = reader.apply(value);
      if (phrase.isEmpty()) {
        return Optional.empty();
      }
      phrases.add(phrase.get());
    }
    return Optional.of(phrases);
  }

  private Optional<Phrase> inverse(OwlStructure structure) {
    return structure.parts().keySet().equals(Set.of("owl:inverseOf"))
        ? read(structure.get("owl:inverseOf"))
            .map(property -> Phrase.of("inverse ").add(property.inParentheses()))
        : Optional.empty();
  }

  private Optional<Phrase> complement(OwlStructure structure, String property) {
    return structure.isTypedWith(property)
        ? operand(structure.get(property)).map(Phrase.of("not ")::add)
        : Optional.empty();
  }

  private Optional<Phrase> restriction(OwlStructure structure) {
    String on = structure.has("owl:onProperties") ? "owl:onProperties" : "owl:onProperty";
    return structure.parts().keySet().stream()
        .flatMap(property -> constraint(structure, on, property).stream())
        .findFirst()
        .flatMap(constraint -> restricted(structure, on).map(property -> property.add(constraint)));
  }

  private Optional<Phrase> restricted(OwlStructure structure, String on) {
    return on.equals("owl:onProperty")
        ? operand(structure.get(on))
        : OwlStructure.members(structure.get(on), 1)
            .flatMap(all -> read(new Series("(", "", ")", all)));
  }

  /** Reads what follows the property, if one statement of the restriction says what kind it is. */
  private Optional<Phrase> constraint(OwlStructure structure, String on, String property) {
    Value value = structure.get(property);
    if (QUALIFIED_CARDINALITIES.containsKey(property)) {
      String range = structure.has("owl:onClass") ? "owl:onClass" : "owl:onDataRange";
      return structure.isTypedWith(on, property, range)
          ? count(QUALIFIED_CARDINALITIES.get(property), value)
              .flatMap(count -> operand(structure.get(range)).map(count.add(" ")::add))
          : Optional.empty();
    }
    if (!structure.isTypedWith(on, property)) {
      return Optional.empty();
    }
    if (QUANTIFIERS.containsKey(property)) {
      return operand(value).map(keyword(QUANTIFIERS.get(property))::add);
    }
    if (CARDINALITIES.containsKey(property)) {
      return count(CARDINALITIES.get(property), value);
    }
    if (property.equals("owl:hasValue")) {
      return term(value).map(keyword("value")::add);
    }
    return property.equals("owl:hasSelf") && value.key().equals(TRUE)
        ? Optional.of(Phrase.of(" ").add("Self"))
        : Optional.empty();
  }

  private static Phrase keyword(String word) {
    return Phrase.of(" ").add(word).add(" ");
  }

  private static Optional<Phrase> count(String word, Value number) {
    Matcher count = COUNT.matcher(number.key());
    return count.matches() ? Optional.of(keyword(word).add(count.group(1))) : Optional.empty();
  }

  private Optional<Phrase> facets(OwlStructure structure) {
    if (!structure.isTypedWith("owl:onDatatype", "owl:withRestrictions")) {
      return Optional.empty();
    }
    return OwlStructure.members(structure.get("owl:withRestrictions"), 1)
        .flatMap(facets -> all(facets, this::facet))
        .flatMap(
            facets ->
                term(structure.get("owl:onDatatype"))
                    .map(type -> type.add("[").add(Phrase.join(facets, ", ")).add("]")));
  }

  private Optional<Phrase> facet(Value facet) {
    if (facet.form() != Edit.Form.STRUCTURE || facet.inside().size() != 1) {
      return Optional.empty();
    }
    Value limit = facet.inside().get(0);
    return Optional.ofNullable(FACETS.get(OwlStructure.name(limit.predicate())))
        .flatMap(name -> term(limit).map(Phrase.of(name).add(" ")::add));
  }

  /**
   * Tells whether an edit changes something that this notation leaves out, such as a count's type.
   */
  static boolean hides(Edit edit) {
    return edit.kind() == Edit.Kind.EDITED
        && ((edit.form() == Edit.Form.STRUCTURE
                && differInNotation(
                    OwlStructure.of(Value.before(edit)), OwlStructure.of(Value.after(edit))))
            || edit.inside().stream().anyMatch(Manchester::hides));
  }

  private static boolean differInNotation(OwlStructure old, OwlStructure now) {
    if (!old.parts().keySet().equals(now.parts().keySet())) {
      return Stream.of(old, now)
              .allMatch(side -> side.has("owl:onClass") || side.has("owl:onDataRange"))
          && old.has("owl:onClass") != now.has("owl:onClass");
    }
    return !old.type().equals(now.type())
        || old.parts().keySet().stream()
            .anyMatch(name -> differInNotation(name, old.get(name), now.get(name)));
  }

  private static boolean differInNotation(String property, Value old, Value now) {
    if (CARDINALITIES.containsKey(property) || QUALIFIED_CARDINALITIES.containsKey(property)) {
      return !old.equals(now)
          && count("", old).map(Phrase::text).equals(count("", now).map(Phrase::text));
    }
    return old.form() != now.form() && old.form() != Edit.Form.TERM && now.form() != Edit.Form.TERM;
  }
}
