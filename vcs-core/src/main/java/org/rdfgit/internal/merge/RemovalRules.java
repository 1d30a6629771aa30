package org.rdfgit.internal.merge;

import static org.rdfgit.internal.quads.IdPattern.predicate;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.rdfgit.Conflict;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.diff.Namespaces;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSource;
import org.rdfgit.internal.quads.SortedQuads;
import org.rdfgit.internal.term.Prefixes;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/**
 * Finds the conflicts between one side's removals and the other's additions.
 *
 * @param stamps the statements whose addition is no reason for a conflict
 * @param prefixes for the terms that a reason names
 */
record RemovalRules(
    MergeInput sides,
    MergeSide remover,
    MergeSide adder,
    Set<IdQuad> stamps,
    Prefixes prefixes,
    Consumer<ConflictCandidate> candidates) {
  private static final int DEEPEST_TARGET = 32;

  void run() {
    if (remover.changes().removed().isEmpty() || adder.changes().added().isEmpty()) {
      return;
    }
    SortedQuads.distinct(
            remover.changes().removed().cursor().map(quad -> new IdQuad(quad.s(), 0, 0, 0)))
        .map(IdQuad::s)
        .filter(subject -> !IdQuad.holdsBlank(subject))
        .forEach(this::checkResource);
    checkAnnotations(
        Vocabulary.ANNOTATED_SOURCE, Vocabulary.ANNOTATED_PROPERTY, Vocabulary.ANNOTATED_TARGET);
    checkAnnotations(Vocabulary.SUBJECT, Vocabulary.PREDICATE, Vocabulary.OBJECT);
    newlyAdded(predicate(id(Vocabulary.REIFIES))).forEach(this::checkReifier);
  }

  private void checkResource(int resource) {
    IdPattern about = IdPattern.subject(resource);
    boolean isDescribed = newlyAdded(about).next() != null;
    boolean isUsed = isDescribed || references(resource).next() != null;
    if (!isUsed
        || (remover.quads().contains(about) && !(isDescribed && isLeftImplied(about)))
        || wasOnlyImplied(about)) {
      return;
    }
    Set<IdQuad> disputed = sides.changed(about);
    references(resource).forEach(disputed::add);
    for (String annotates : List.of(Vocabulary.ANNOTATED_SOURCE, Vocabulary.SUBJECT)) {
      IdPattern annotations = new IdPattern(IdPattern.ANY, id(annotates), resource, IdPattern.ANY);
      remover.removed().find(annotations).forEach(disputed::add);
    }
    String use = isDescribed ? " said more about it." : " newly referred to it.";
    String hint =
        new RenameHint(sides, remover)
            .successorOf(resource)
            .map(term -> " It may have been renamed to " + nameOf(term, resource) + '.')
            .orElse("");
    report(" removed this resource, and " + adder.name() + use + hint, resource, disputed);
  }

  /** Where a namespace moved, one prefix may stand for both the old and the new one. */
  private String nameOf(String successor, int resource) {
    String old = Terms.iriOf(sides.dictionary().term(resource));
    return Namespaces.localName(old).equals(Namespaces.localName(Terms.iriOf(successor)))
        ? successor
        : prefixes.display(successor);
  }

  /**
   * A removed stanza leaves some statements behind, if another line uses the term or has it as an
   * alt_id.
   */
  private boolean isLeftImplied(IdPattern about) {
    return remover.quads().find(about).stream().allMatch(remover.rules()::impliesUnwritten);
  }

  /** What a syntax declares only while a line uses it, it declares again for the adder's line. */
  private boolean wasOnlyImplied(IdPattern about) {
    return remover.removed().find(about).stream().allMatch(sides.baseRules()::impliesUnwritten);
  }

  private Cursor<IdQuad> references(int resource) {
    Cursor<IdQuad> asObject =
        newlyAdded(IdPattern.object(resource)).filter(quad -> !isRelabelled(quad));
    // A side that drops the declaration of a property and goes on using it has not retired it.
    Cursor<IdQuad> asPredicate =
        newlyAdded(predicate(resource))
            .filter(quad -> !remover.quads().contains(predicate(resource)));
    return Cursor.over(List.of(asObject, asPredicate)).flatMap(quads -> quads);
  }

  /** An edit of a structure adds all its references again, though the remover kept them too. */
  private boolean isRelabelled(IdQuad reference) {
    IdPattern similar = new IdPattern(IdPattern.ANY, reference.p(), reference.o(), reference.g());
    return IdQuad.holdsBlank(reference.s())
        && adder.removed().find(similar).stream()
            .anyMatch(old -> IdQuad.holdsBlank(old.s()) && !remover.changed(old));
  }

  private Cursor<IdQuad> newlyAdded(IdPattern pattern) {
    return adder
        .added()
        .find(pattern)
        .filter(quad -> !remover.changed(quad) && !stamps.contains(quad));
  }

  private int id(String term) {
    return sides.dictionary().find(term);
  }

  private void checkAnnotations(String source, String property, String target) {
    Cursor<IdQuad> links = newlyAdded(predicate(id(source)));
    for (IdQuad link; (link = links.next()) != null; ) {
      for (int p : values(link, property)) {
        for (int o : values(link, target)) {
          checkAnnotated(link, new IdQuad(link.o(), p, o, link.g()));
        }
      }
    }
  }

  private List<Integer> values(IdQuad link, String predicate) {
    return adder
        .quads()
        .find(new IdPattern(link.s(), id(predicate), IdPattern.ANY, link.g()))
        .map(IdQuad::o)
        .toList();
  }

  private void checkReifier(IdQuad link) {
    String term = sides.dictionary().term(link.o());
    if (Terms.isTriple(term)) {
      checkAnnotated(
          link,
          sides
              .dictionary()
              .find(Terms.tripleOf(term).inGraph(sides.dictionary().graph(link.g()))));
    }
  }

  private void checkAnnotated(IdQuad link, IdQuad statement) {
    IdPattern slot = new IdPattern(statement.s(), statement.p(), IdPattern.ANY, statement.g());
    // OWL annotates a statement about a structure by way of a copy of that structure.
    Predicate<IdQuad> isTarget =
        old -> content(sides.base(), old.o()).equals(content(adder.quads(), statement.o()));
    IdQuad gone =
        remover.removed().find(slot).filter(old -> !adder.changed(old)).filter(isTarget).next();
    if (gone == null) {
      return;
    }
    Set<IdQuad> disputed = new HashSet<>(Set.of(gone));
    Cursor<IdQuad> added =
        remover.added().find(slot).filter(q -> !q.hasBlank() && !adder.changed(q));
    added.filter(quad -> sides.language(quad).equals(sides.language(gone))).forEach(disputed::add);
    disputed.addAll(sides.changedAnnotations(disputed));
    disputed.addAll(sides.changed(IdPattern.subject(link.s())));
    report(" removed a statement that " + adder.name() + " annotated.", statement.s(), disputed);
  }

  /** Returns a text that is equal for equal terms, and for blank nodes with equal descriptions. */
  private static String content(QuadSource source, int node) {
    return content(source, node, 0, new IntOpenHashSet());
  }

  private static String content(QuadSource source, int node, int depth, IntSet seen) {
    if (!IdQuad.holdsBlank(node) || depth == DEEPEST_TARGET || !seen.add(node)) {
      return IdQuad.holdsBlank(node) ? "_" : Integer.toString(node);
    }
    return source.find(IdPattern.subject(node)).stream()
        .map(quad -> quad.p() + " " + content(source, quad.o(), depth + 1, seen))
        .sorted()
        .collect(Collectors.joining(";", "[", "]"));
  }

  private void report(String action, int resource, Set<IdQuad> disputed) {
    String reason = StringUtils.capitalize(remover.name()) + action;
    candidates.accept(
        new ConflictCandidate(
            Conflict.Kind.REMOVED,
            reason,
            sides.dictionary().term(resource),
            new HashSet<>(disputed)));
  }
}
