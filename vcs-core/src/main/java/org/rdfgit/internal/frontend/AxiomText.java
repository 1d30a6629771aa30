package org.rdfgit.internal.frontend;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.rdfgit.Edit;
import org.rdfgit.internal.diff.Value;
import org.rdfgit.internal.term.Nodes;

/**
 * The axioms that have no IRI as their subject: those with many members, general ones, and rules.
 */
record AxiomText(Manchester expressions) {
  private static final Map<String, String> KEYWORDS =
      Map.of(
          "owl:AllDisjointClasses", "DisjointClasses: ",
          "owl:AllDisjointProperties", "DisjointProperties: ",
          "owl:AllDifferent", "DifferentIndividuals: ");

  /** What an axiom may say about an expression. */
  private static final Set<String> RELATIONS =
      Set.of(
          "rdfs:subClassOf",
          "owl:equivalentClass",
          "owl:disjointWith",
          "rdfs:subPropertyOf",
          "owl:equivalentProperty",
          "owl:propertyDisjointWith",
          "owl:propertyChainAxiom",
          "rdfs:domain",
          "rdfs:range");

  static Optional<Manchester.Series> series(Value axiom) {
    OwlStructure structure = OwlStructure.of(axiom);
    String keyword = KEYWORDS.get(structure.type());
    String members = structure.has("owl:members") ? "owl:members" : "owl:distinctMembers";
    return keyword != null && structure.isTypedWith(members)
        ? OwlStructure.members(structure.get(members), 1)
            .map(all -> new Manchester.Series(keyword, "", "", all))
        : Optional.empty();
  }

  /** Reads a structure that has exactly the statements of one axiom, and no annotation. */
  Optional<Phrase> read(Value axiom) {
    OwlStructure structure = OwlStructure.of(axiom);
    return series(axiom)
        .flatMap(expressions::read)
        .or(() -> RuleText.read(structure, expressions))
        .or(() -> negation(structure))
        .or(() -> general(axiom));
  }

  private Optional<Phrase> negation(OwlStructure structure) {
    String target = structure.has("owl:targetValue") ? "owl:targetValue" : "owl:targetIndividual";
    String[] properties = {"owl:sourceIndividual", "owl:assertionProperty", target};
    if (!structure.type().equals("owl:NegativePropertyAssertion")
        || !structure.isTypedWith(properties)) {
      return Optional.empty();
    }
    return Manchester.all(Stream.of(properties).map(structure::get).toList(), expressions::operand)
        .map(parts -> Phrase.of("not ").add(Phrase.join(parts, " ").inParentheses()));
  }

  private Optional<Phrase> general(Value axiom) {
    List<Value> rest = new ArrayList<>(axiom.inside());
    Optional<Value> relation =
        rest.stream()
            .filter(part -> RELATIONS.contains(OwlStructure.name(part.predicate())))
            .findFirst();
    if (relation.isEmpty()) {
      return Optional.empty();
    }
    rest.remove(relation.get());
    Node property = Nodes.decode(relation.get().predicate());
    return expressions
        .operand(Value.nested("", Edit.Form.STRUCTURE, rest))
        .map(left -> left.add(" ").add(Phrase.term(property, expressions.terms().plain(property))))
        .flatMap(start -> expressions.operand(relation.get()).map(start.add(" ")::add));
  }
}
