package org.rdfgit.internal.diff.summary;

import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import org.rdfgit.DiffSummary.Kind;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.diff.Comparison;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSource;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/** SKOS says who is whose parent at the child, at the parent, or at both. All are one hierarchy. */
final class SkosHierarchy {
  private final Comparison comparison;
  private final IntUnaryOperator renaming;
  private final int broader;
  private final int narrower;

  SkosHierarchy(Comparison comparison, IntUnaryOperator renaming) {
    this.comparison = comparison;
    this.renaming = renaming;
    broader = comparison.dictionary().find(Terms.iri(Vocabulary.SKOS_NS + "broader"));
    narrower = comparison.dictionary().find(Terms.iri(Vocabulary.SKOS_NS + "narrower"));
  }

  /** Tells whether a statement makes its subject a parent of its object. */
  boolean namesChild(IdQuad quad) {
    return quad.p() == narrower && Terms.isIri(comparison.dictionary().term(quad.o()));
  }

  /**
   * Corrects the moves that a term's own statements show by what its parents say.
   *
   * @param namedByParent whether a statement that names it as a child has changed
   */
  void correct(int oldTerm, int term, boolean namedByParent, TermEntries entries) {
    if (narrower == Dictionary.ABSENT
        || (!namedByParent && !entries.byKind.containsKey(Kind.MOVED))) {
      return;
    }
    IntSet before = parents(comparison.before(), oldTerm);
    IntSet after = parents(comparison.after(), term);
    TermEntries.Ids moved = entries.under(Kind.MOVED);
    keepOnlyChanges(moved.before(), before, after);
    keepOnlyChanges(moved.after(), after, before);
    if (moved.before().isEmpty() && moved.after().isEmpty()) {
      entries.byKind.remove(Kind.MOVED);
      moved.properties().forEach(property -> entries.under(Kind.OTHER).properties().add(property));
    } else if (moved.properties().isEmpty()) {
      moved.properties().add(narrower);
    }
  }

  private void keepOnlyChanges(IntList listed, IntSet own, IntSet other) {
    Set<Integer> shared = other.intStream().map(renaming).boxed().collect(Collectors.toSet());
    listed.addAll(own);
    listed.removeIf((int id) -> own.contains(id) && shared.contains(renaming.applyAsInt(id)));
  }

  private IntSet parents(QuadSource dataset, int term) {
    IntSet parents = new IntOpenHashSet();
    dataset
        .find(new IdPattern(term, broader, IdPattern.ANY, IdPattern.ANY))
        .forEach(quad -> parents.add(quad.o()));
    dataset
        .find(new IdPattern(IdPattern.ANY, narrower, term, IdPattern.ANY))
        .forEach(quad -> parents.add(quad.s()));
    parents.removeIf((int id) -> IdQuad.holdsBlank(id));
    return parents;
  }
}
