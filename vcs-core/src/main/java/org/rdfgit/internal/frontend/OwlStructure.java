package org.rdfgit.internal.frontend;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.rdfgit.Edit;
import org.rdfgit.internal.diff.Value;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/**
 * A structure with one value for each property, under names such as {@code owl:onProperty}, to be
 * matched with the patterns of OWL's mapping to RDF.
 */
record OwlStructure(Map<String, Value> parts) {
  private static final Map<String, String> NAMESPACES =
      Map.of(
          Vocabulary.OWL_NS,
          "owl:",
          Vocabulary.RDF_NS,
          "rdf:",
          Vocabulary.RDFS_NS,
          "rdfs:",
          Vocabulary.XSD_NS,
          "xsd:",
          "http://www.w3.org/2003/11/swrl#",
          "swrl:");

  /** Anything but such a structure has no parts, and so matches no pattern. */
  static OwlStructure of(Value value) {
    Map<String, Value> parts = new HashMap<>();
    if (value.form() == Edit.Form.STRUCTURE) {
      value.inside().forEach(part -> parts.put(name(part.predicate()), part));
    }
    return new OwlStructure(parts.size() == value.inside().size() ? parts : Map.of());
  }

  /** Returns the usual prefixed name of a term of these standards, and any other term as it is. */
  static String name(String term) {
    int local = Terms.isIri(term) ? term.indexOf('#') + 1 : 0;
    String prefix = local == 0 ? null : NAMESPACES.get(term.substring(1, local));
    return prefix == null ? term : prefix + term.substring(local, term.length() - 1);
  }

  /**
   * Returns the members of a list that has enough of them. SWRL and the OWL API give the cells of
   * some lists a type, which makes them structures.
   */
  static Optional<List<Value>> members(Value list, int least) {
    List<Value> members = new ArrayList<>();
    Value rest = list;
    while (rest.form() == Edit.Form.STRUCTURE) {
      OwlStructure cell = of(rest);
      if (!cell.isTypedWith("rdf:first", "rdf:rest")
          || !Set.of("swrl:AtomList", "rdf:List").contains(cell.type())) {
        return Optional.empty();
      }
      members.add(cell.get("rdf:first").under(""));
      rest = cell.get("rdf:rest");
    }
    members.addAll(rest.inside());
    boolean ends = rest.form() == Edit.Form.LIST || rest.key().equals(Vocabulary.NIL);
    return ends && members.size() >= least ? Optional.of(members) : Optional.empty();
  }

  /** Returns the name of its type, or nothing. */
  String type() {
    return has("rdf:type") ? name(get("rdf:type").key()) : "";
  }

  /** Tells whether it has a type and these properties, and no others. */
  boolean isTypedWith(String... properties) {
    return parts.size() == properties.length + 1
        && has("rdf:type")
        && Stream.of(properties).allMatch(this::has);
  }

  boolean has(String property) {
    return parts.containsKey(property);
  }

  Value get(String property) {
    return requireNonNull(parts.get(property));
  }
}
