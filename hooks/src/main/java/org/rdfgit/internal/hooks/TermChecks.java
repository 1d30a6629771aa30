package org.rdfgit.internal.hooks;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.check.CheckTarget;
import org.rdfgit.internal.hooks.rule.Violation;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.term.Nodes;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/** The checks {@code dangling}, {@code breaking} and {@code maxRemoved}. */
final class TermChecks {
  private TermChecks() {}

  /** Finds the IRIs of some namespaces that are used, and are the subject of nothing. */
  static List<Violation> dangling(CheckTarget target, Dataset dataset, List<String> namespaces) {
    if (namespaces.isEmpty()) {
      return List.of();
    }
    BitSet used = new BitSet();
    BitSet described = new BitSet();
    Cursor<IdQuad> quads = dataset.quads().find(IdPattern.ALL);
    for (IdQuad quad; (quad = quads.next()) != null; ) {
      described.set(quad.s());
      used.set(quad.p());
      used.set(quad.o());
    }
    used.andNot(described);
    List<Violation> violations = new ArrayList<>();
    for (int id = used.nextSetBit(0); id >= 0; id = used.nextSetBit(id + 1)) {
      String term = target.archive().dictionary().term(id);
      if (Terms.isIri(term) && namespaces.stream().anyMatch(iri -> term.startsWith(iri, 1))) {
        Node node = Nodes.decode(term);
        Triple[] causes = {
          Triple.create(node, Node.ANY, Node.ANY),
          Triple.create(Node.ANY, Node.ANY, node),
          Triple.create(Node.ANY, node, Node.ANY)
        };
        violations.add(
            Violation.of("dangling", "is used, but nothing is said about it", node, causes));
      }
    }
    return violations;
  }

  static List<Violation> since(
      CheckTarget target, CheckTarget.Release release, CheckSettings settings) {
    Dataset old = release.dataset();
    QuadSet removed = old.changesTo(target.dataset(), target.archive()).removed();
    Dictionary dictionary = target.archive().dictionary();
    List<Violation> violations = new ArrayList<>();
    if (settings.breaking()) {
      Cursor<List<IdQuad>> bySubject =
          removed.cursor().filter(q -> !IdQuad.holdsBlank(q.s())).groups((a, b) -> a.s() == b.s());
      for (List<IdQuad> own; (own = bySubject.next()) != null; ) {
        int subject = own.get(0).s();
        if (!target.dataset().quads().contains(IdPattern.subject(subject))
            && own.stream().map(dictionary::decode).noneMatch(TermChecks::deprecates)) {
          Node term = Nodes.decode(dictionary.term(subject));
          String message = "is gone, and was not deprecated in " + release.name();
          violations.add(
              Violation.of("breaking", message, term, Triple.create(term, Node.ANY, Node.ANY)));
        }
      }
    }
    settings
        .maxRemoved()
        .flatMap(most -> new MaxRemovedCheck(most).run(release.name(), old.size(), removed.size()))
        .ifPresent(violations::add);
    return violations;
  }

  private static boolean deprecates(Statement statement) {
    return Vocabulary.deprecates(statement.predicate(), statement.object());
  }
}
