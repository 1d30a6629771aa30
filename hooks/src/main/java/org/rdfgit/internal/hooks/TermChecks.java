package org.rdfgit.internal.hooks;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.check.CheckTarget;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.term.Nodes;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/** The checks {@code dangling}, {@code breaking} and {@code maxRemoved}. */
final class TermChecks {
  private TermChecks() {}

  /** Finds the IRIs of some namespaces that are used, and are the subject of nothing. */
  static List<Violation> dangling(CheckTarget target, Dataset dataset, List<String> namespaces) {
    BitSet used = new BitSet();
    BitSet described = new BitSet();
    (namespaces.isEmpty() ? Cursor.<IdQuad>empty() : dataset.quads().find(IdPattern.ALL))
        .forEach(
            quad -> {
              described.set(quad.s());
              used.set(quad.p());
              used.set(quad.o());
            });
    used.andNot(described);
    return used.stream()
        .mapToObj(target.archive().dictionary()::term)
        .filter(
            term ->
                Terms.isIri(term)
                    && namespaces.stream().anyMatch(namespace -> term.startsWith(namespace, 1)))
        .map(Nodes::decode)
        .map(
            node ->
                Violation.of(
                    "dangling",
                    "is used, but nothing is said about it",
                    node,
                    Triple.create(node, Node.ANY, Node.ANY),
                    Triple.create(Node.ANY, Node.ANY, node),
                    Triple.create(Node.ANY, node, Node.ANY)))
        .toList();
  }

  static List<Violation> since(
      CheckTarget target, CheckTarget.Release release, CheckSettings settings) {
    Dataset old = release.dataset();
    QuadSet removed = old.changesTo(target.dataset(), target.archive()).removed();
    Dictionary dictionary = target.archive().dictionary();
    List<Violation> objections = new ArrayList<>();
    if (settings.breaking()) {
      removed
          .cursor()
          .filter(quad -> !IdQuad.holdsBlank(quad.s()))
          .groups((a, b) -> a.s() == b.s())
          .filter(
              own ->
                  !target.dataset().quads().contains(IdPattern.subject(own.get(0).s()))
                      && own.stream()
                          .map(dictionary::decode)
                          .noneMatch(
                              statement ->
                                  Vocabulary.deprecates(statement.predicate(), statement.object())))
          .map(own -> Nodes.decode(dictionary.term(own.get(0).s())))
          .forEach(
              term ->
                  objections.add(
                      Violation.of(
                          "breaking",
                          "is gone, and was not deprecated in " + release.name(),
                          term,
                          Triple.create(term, Node.ANY, Node.ANY))));
    }
    settings
        .maxRemoved()
        .filter(
            most ->
                removed.size()
                    > (most.endsWith("%")
                        ? Double.parseDouble(most.replace("%", "")) * old.size() / 100
                        : Double.parseDouble(most)))
        .ifPresent(
            most ->
                objections.add(
                    Violation.of(
                        "maxRemoved",
                        removed.size()
                            + " of the "
                            + old.size()
                            + " statements of "
                            + release.name()
                            + " are gone, which is more than "
                            + most,
                        null)));
    return objections;
  }
}
