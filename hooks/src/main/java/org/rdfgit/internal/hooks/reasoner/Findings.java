package org.rdfgit.internal.hooks.reasoner;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.base.Lazy;
import org.rdfgit.internal.diff.LabelText;
import org.rdfgit.internal.hooks.reasoner.ReasonerSettings.Equivalents;
import org.rdfgit.internal.hooks.rule.Violation;
import org.rdfgit.internal.term.Nodes;

/** Turns what is wrong in a hierarchy into violations, each with the axioms that cause it. */
final class Findings {
  /** A justification takes dozens of runs of ELK, and nobody reads more of them than this. */
  static final int MOST_EXPLAINED = 200;

  private final Ontology ontology;
  private final Elk elk;
  private final Supplier<Justifier> justifier;
  private final LabelText ofDataset;
  private final LabelText ofImports;
  private final Function<Triple, Instant> since;
  private final AxiomText text = new AxiomText(this::labelled);

  /**
   * Makes the findings of one ontology.
   *
   * @param ofDataset the prefixes and labels that the report will have
   * @param since tells when a statement came in
   */
  Findings(Ontology ontology, Elk elk, LabelText ofDataset, Function<Triple, Instant> since) {
    this.since = since;
    this.ontology = ontology;
    this.elk = elk;
    this.ofDataset = ofDataset;
    justifier = Lazy.of(() -> new Justifier(elk, ontology.axioms()));
    ofImports =
        new LabelText(ofDataset.prefixes(), node -> ontology.importedLabel(Nodes.encode(node)));
  }

  Violation inconsistent() {
    List<Axiom> causes = justifier.get().ofInconsistency();
    return violation("inconsistent", "the ontology is inconsistent", null, causes);
  }

  List<Violation> unsatisfiable(List<Expression> names) {
    List<Violation> found = new ArrayList<>();
    if (!names.isEmpty()) {
      RootCauses.of(names, elk, justifier.get(), MOST_EXPLAINED)
          .forEach((name, reason) -> found.add(unsatisfiable(name, reason)));
    }
    return found;
  }

  private Violation unsatisfiable(Expression name, RootCauses.Reason reason) {
    if (reason.root().equals(name)) {
      String lack = name.kind() == Expression.Kind.CLASS ? "instance" : "value";
      String message = "is unsatisfiable: it can have no " + lack;
      return violation("unsatisfiable", message, name.term(), reason.axioms());
    }
    String message = "is unsatisfiable because " + plain(reason.root().term()) + " is";
    return violation("unsatisfiable-derived", message, name.term(), reason.axioms());
  }

  /** Pairs the first class of each group with every other that it must not be equivalent to. */
  List<Violation> equivalent(List<List<String>> groups, Equivalents allowed) {
    List<Violation> found = new ArrayList<>();
    Map<String, List<String>> asserted =
        allowed == Equivalents.ASSERTED ? assertedEquivalents() : Map.of();
    for (List<String> group : allowed == Equivalents.ALL ? List.<List<String>>of() : groups) {
      String first =
          group.stream().filter(name -> !name.equals(Owl.THING)).findFirst().orElseThrow();
      Set<String> settled = Hierarchy.reach(first, asserted);
      for (String other : group) {
        if (!settled.contains(other)) {
          settled.addAll(Hierarchy.reach(other, asserted));
          found.add(equivalent(first, other, found.size() < MOST_EXPLAINED));
        }
      }
    }
    return found;
  }

  private Violation equivalent(String one, String other, boolean explained) {
    List<Axiom> causes =
        explained
            ? justifier
                .get()
                .ofEquivalence(
                    Expression.named(Expression.Kind.CLASS, one),
                    Expression.named(Expression.Kind.CLASS, other))
            : List.of();
    return violation("equivalent", "is equivalent to " + plain(other), one, causes)
        .about(Nodes.decode(Owl.EQUIVALENT_CLASS), Nodes.decode(other));
  }

  private Map<String, List<String>> assertedEquivalents() {
    Map<String, List<String>> links = new HashMap<>();
    for (Axiom axiom : ontology.axioms()) {
      if (axiom.kind() == Axiom.Kind.EQUIVALENT_CLASSES
          && axiom.operands().stream().allMatch(Expression::isNamed)) {
        for (int side = 0; side < 2; side++) {
          links
              .computeIfAbsent(axiom.operand(side).term(), key -> new ArrayList<>())
              .add(axiom.operand(1 - side).term());
        }
      }
    }
    return links;
  }

  /** It stands at the newest of its axioms in the dataset, which is the likeliest to be wrong. */
  private Violation violation(
      String rule, String message, @Nullable String term, List<Axiom> axioms) {
    List<Violation.Cause> causes = axioms.stream().map(this::cause).toList();
    Node resource = term == null ? null : Nodes.decode(term);
    List<Triple> statements = new ArrayList<>();
    causes.forEach(cause -> cause.statements().stream().findFirst().ifPresent(statements::add));
    statements.sort(Comparator.comparing(since).reversed());
    if (causes.isEmpty() && resource != null) {
      statements.add(Triple.create(resource, Node.ANY, Node.ANY));
    }
    Violation violation =
        Violation.of(rule, message, resource, statements.toArray(Triple[]::new)).withCauses(causes);
    return statements.isEmpty()
        ? causes.stream()
            .findFirst()
            .flatMap(Violation.Cause::place)
            .map(violation::at)
            .orElse(violation)
        : violation;
  }

  private Violation.Cause cause(Axiom axiom) {
    return new Violation.Cause(
        text.of(axiom),
        ontology.statementsOf(axiom).stream().map(each -> Nodes.decode(each).asTriple()).toList(),
        ontology.importedAt(axiom));
  }

  private String plain(String term) {
    return ofDataset.prefixes().shorten(term);
  }

  /** The report adds the labels that the dataset has, and knows no others. */
  private String labelled(String term) {
    Node node = Nodes.decode(term);
    return ofDataset.of(node).isPresent() ? plain(term) : ofImports.after(node, plain(term));
  }
}
