package org.rdfgit.internal.frontend;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rdfgit.Edit;
import org.rdfgit.internal.diff.Value;
import org.rdfgit.internal.term.Terms;

/**
 * A structure that hangs from nothing, read as a statement and its annotations.
 *
 * @param statement a property and value of the resource, or a structure that {@link AxiomText}
 *     reads
 * @param annotations null if there is no {@code owl:Axiom} and no annotation
 * @param asserts whether the structure makes the statement, and does not only refer to it
 */
record Axiom(Value statement, @Nullable List<Value> annotations, boolean asserts) {
  private static final String[] REFERENCE = {
    "owl:annotatedSource", "owl:annotatedProperty", "owl:annotatedTarget"
  };

  /** The properties that make up an axiom of some type. Any other annotates it. */
  private static final Set<String> OWN =
      Set.of(
          "rdf:type",
          "owl:annotatedSource",
          "owl:annotatedProperty",
          "owl:annotatedTarget",
          "owl:members",
          "owl:distinctMembers",
          "owl:sourceIndividual",
          "owl:assertionProperty",
          "owl:targetIndividual",
          "owl:targetValue",
          "swrl:body",
          "swrl:head");

  static Optional<Axiom> of(Value structure, AxiomText axioms) {
    List<Value> own = new ArrayList<>();
    List<Value> annotations = new ArrayList<>();
    for (Value part : structure.inside()) {
      (OWN.contains(OwlStructure.name(part.predicate())) ? own : annotations).add(part);
    }
    Value bare = Value.nested("", Edit.Form.STRUCTURE, own);
    OwlStructure reference = OwlStructure.of(bare);
    if (reference.type().equals("owl:Axiom") && reference.isTypedWith(REFERENCE)) {
      return annotating(reference, annotations, axioms);
    }
    if (axioms.read(structure).isPresent()) {
      return Optional.of(new Axiom(structure, null, true));
    }
    return axioms.read(bare).map(text -> new Axiom(bare, annotations, true));
  }

  private static Optional<Axiom> annotating(
      OwlStructure reference, List<Value> annotations, AxiomText axioms) {
    Value source = reference.get("owl:annotatedSource");
    String property = reference.get("owl:annotatedProperty").key();
    Value target = reference.get("owl:annotatedTarget");
    if (!Terms.isIri(property)) {
      return Optional.empty();
    }
    Value statement = target.under(property);
    if (Terms.isIri(source.key())) {
      return Optional.of(new Axiom(statement, annotations, false));
    }
    if (source.form() != Edit.Form.STRUCTURE) {
      return Optional.empty();
    }
    // The source is the subject of the general axiom itself, or a copy of its expression.
    List<Value> parts = new ArrayList<>(source.inside());
    boolean asserts = parts.contains(statement);
    if (!asserts) {
      parts.add(statement);
      parts.sort(Value.ORDER);
    }
    Value general = Value.nested("", Edit.Form.STRUCTURE, parts);
    return axioms.read(general).map(text -> new Axiom(general, annotations, asserts));
  }
}
