package org.rdfgit.internal.merge;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rdfgit.Conflict;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSource;
import org.rdfgit.internal.quads.SortedQuads;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/** Finds the {@code removed} conflicts between one side's removals and the other's additions. */
final class RemovalRules {
  private static final int DEEPEST_TARGET = 32;

  private final MergeInput sides;
  private final Dictionary dictionary;
  private final MergeSide remover;
  private final MergeSide user;
  private final Consumer<ConflictCandidate> findings;

  RemovalRules(
      MergeInput sides, MergeSide remover, MergeSide user, Consumer<ConflictCandidate> findings) {
    this.sides = sides;
    this.remover = remover;
    this.user = user;
    this.findings = findings;
    dictionary = sides.dictionary();
  }

  void run() {
    if (remover.changes.removed().isEmpty() || user.changes.added().isEmpty()) {
      return;
    }
    SortedQuads.distinct(
            remover.changes.removed().cursor().map(quad -> new IdQuad(quad.s(), 0, 0, 0)))
        .map(IdQuad::s)
        .filter(subject -> !IdQuad.holdsBlank(subject))
        .forEach(this::checkResource);
    checkAnnotations(
        Vocabulary.ANNOTATED_SOURCE, Vocabulary.ANNOTATED_PROPERTY, Vocabulary.ANNOTATED_TARGET);
    checkAnnotations(Vocabulary.SUBJECT, Vocabulary.PREDICATE, Vocabulary.OBJECT);
    newlyAdded(predicate(dictionary.find(Vocabulary.REIFIES))).forEach(this::checkReifier);
  }

  private void checkResource(int resource) {
    IdPattern about = IdPattern.subject(resource);
    boolean isUsed = newlyAdded(about).next() != null || references(resource).next() != null;
    if (!isUsed || remover.quads.contains(about)) {
      return;
    }
    Set<IdQuad> scope = sides.changed(about);
    references(resource).forEach(scope::add);
    Stream.of(Vocabulary.ANNOTATED_SOURCE, Vocabulary.SUBJECT)
        .forEach(
            annotates ->
                remover
                    .removed
                    .find(
                        new IdPattern(
                            IdPattern.ANY, dictionary.find(annotates), resource, IdPattern.ANY))
                    .forEach(scope::add));
    String use =
        newlyAdded(about).next() != null ? " said more about it." : " newly referred to it.";
    report(" removed this resource, and " + user.name + use, resource, scope);
  }

  private Cursor<IdQuad> references(int resource) {
    Cursor<IdQuad> asObject =
        newlyAdded(IdPattern.object(resource)).filter(quad -> !isRelabelled(quad));
    // A side that drops the declaration of a property and goes on using it has not retired it.
    Cursor<IdQuad> asPredicate =
        newlyAdded(predicate(resource))
            .filter(quad -> !remover.quads.contains(predicate(resource)));
    return Cursor.over(List.of(asObject, asPredicate)).flatMap(quads -> quads);
  }

  /** An edit of a structure adds all its references again, though the remover kept them too. */
  private boolean isRelabelled(IdQuad reference) {
    return IdQuad.holdsBlank(reference.s())
        && user
            .removed
            .find(new IdPattern(IdPattern.ANY, reference.p(), reference.o(), reference.g()))
            .stream()
            .anyMatch(old -> IdQuad.holdsBlank(old.s()) && !remover.changed(old));
  }

  private Cursor<IdQuad> newlyAdded(IdPattern pattern) {
    return user.added.find(pattern).filter(quad -> !remover.changed(quad));
  }

  private static IdPattern predicate(int id) {
    return new IdPattern(IdPattern.ANY, id, IdPattern.ANY, IdPattern.ANY);
  }

  private void checkAnnotations(String source, String property, String target) {
    newlyAdded(predicate(dictionary.find(source)))
        .forEach(
            link -> {
              for (int p : values(link, property)) {
                for (int o : values(link, target)) {
                  checkAnnotated(link, new IdQuad(link.o(), p, o, link.g()));
                }
              }
            });
  }

  private List<Integer> values(IdQuad link, String predicate) {
    return user.quads
        .find(new IdPattern(link.s(), dictionary.find(predicate), IdPattern.ANY, link.g()))
        .map(IdQuad::o)
        .toList();
  }

  private void checkReifier(IdQuad link) {
    String term = dictionary.term(link.o());
    if (Terms.isTriple(term)) {
      checkAnnotated(
          link, dictionary.find(Terms.tripleOf(term).inGraph(dictionary.graph(link.g()))));
    }
  }

  private void checkAnnotated(IdQuad link, IdQuad statement) {
    IdPattern slot = new IdPattern(statement.s(), statement.p(), IdPattern.ANY, statement.g());
    // OWL annotates a statement about a structure by way of a copy of that structure.
    IdQuad gone =
        remover
            .removed
            .find(slot)
            .filter(
                old ->
                    !user.changed(old)
                        && content(sides.base(), old.o())
                            .equals(content(user.quads, statement.o())))
            .next();
    if (gone == null) {
      return;
    }
    Set<IdQuad> scope = sides.changed(IdPattern.subject(link.s()));
    scope.add(gone);
    remover
        .added
        .find(slot)
        .filter(
            other ->
                !other.hasBlank()
                    && !user.changed(other)
                    && sides.language(other).equals(sides.language(gone)))
        .forEach(scope::add);
    report(" removed a statement that " + user.name + " annotated.", statement.s(), scope);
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

  private void report(String deed, int resource, Set<IdQuad> scope) {
    String reason =
        Character.toUpperCase(remover.name.charAt(0)) + remover.name.substring(1) + deed;
    findings.accept(
        new ConflictCandidate(Conflict.Kind.REMOVED, reason, dictionary.term(resource), scope));
  }
}
