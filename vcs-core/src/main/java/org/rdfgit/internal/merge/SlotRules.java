package org.rdfgit.internal.merge;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rdfgit.Conflict;
import org.rdfgit.internal.base.Lookahead;
import org.rdfgit.internal.quads.IdChange;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.term.Vocabulary;

/** Finds the {@code value} and {@code minted} conflicts, in one join of the two changesets. */
record SlotRules(
    MergeInput sides, SingleValuedProperties singleValued, Consumer<ConflictCandidate> candidates) {

  void run() {
    Lookahead<List<IdChange>> ours = byProperty(sides.ours());
    Lookahead<List<IdChange>> theirs = byProperty(sides.theirs());
    while (ours.peek() != null && theirs.peek() != null) {
      int order =
          Lookahead.compare(
              ours, theirs, (a, b) -> Long.compare(property(a.get(0)), property(b.get(0))));
      List<IdChange> mine = order <= 0 ? ours.take() : List.of();
      List<IdChange> other = order >= 0 ? theirs.take() : List.of();
      if (order == 0 && !mine.equals(other)) {
        Stream.concat(mine.stream(), other.stream())
            .map(IdChange::quad)
            .collect(Collectors.groupingBy(IdQuad::g))
            .values()
            .forEach(this::checkProperty);
      }
    }
  }

  private static Lookahead<List<IdChange>> byProperty(MergeSide side) {
    return new Lookahead<>(
        side.changes()
            .cursor()
            .filter(change -> !IdQuad.holdsBlank(change.quad().s()))
            .groups((a, b) -> property(a) == property(b)));
  }

  private static long property(IdChange change) {
    return (long) change.quad().s() << Integer.SIZE | change.quad().p();
  }

  private void checkProperty(List<IdQuad> changed) {
    IdQuad any = changed.get(0);
    changed.stream()
        .filter(quad -> !quad.hasBlank())
        .collect(Collectors.groupingBy(sides::language))
        .forEach(this::checkSlot);
    if (sides.states(changed).eachAddedItsOwn() && singleValued.hasOneValue(any.s(), any.p())) {
      report(
          Conflict.Kind.VALUE,
          "The two sides gave different values to a property that may have only one.",
          changed);
    }
  }

  private void checkSlot(String language, List<IdQuad> changed) {
    IdQuad any = changed.get(0);
    DisputedStatements values = sides.states(changed);
    boolean oursAdded = !values.base().containsAll(values.ours());
    boolean theirsAdded = !values.base().containsAll(values.theirs());
    if (values.bothRemovedOne() && oursAdded != theirsAdded) {
      report(
          Conflict.Kind.VALUE,
          oursAdded
              ? "We replaced a value that they removed."
              : "They replaced a value that we removed.",
          changed);
    } else if (!values.eachAddedItsOwn()) {
      return;
    } else if (values.bothRemovedOne()) {
      report(Conflict.Kind.VALUE, "The two sides replaced a value differently.", changed);
    } else if (isFirstLabel(any, language)) {
      IdPattern about = IdPattern.subject(any.s()).inGraph(any.g());
      report(
          Conflict.Kind.MINTED,
          "The two sides gave this IRI different labels, so it may name two things.",
          sides.base().contains(about) ? changed : sides.changed(about));
    } else if (!language.isEmpty() && singleValued.hasOneValuePerLanguage(any.s(), any.p())) {
      report(
          Conflict.Kind.VALUE,
          "The two sides gave different values to a property that may have only one in each language.",
          changed);
    }
  }

  private boolean isFirstLabel(IdQuad quad, String language) {
    return Set.of(Vocabulary.LABEL, Vocabulary.PREF_LABEL)
            .contains(sides.dictionary().term(quad.p()))
        && sides.base().find(new IdPattern(quad.s(), quad.p(), IdPattern.ANY, quad.g())).stream()
            .map(sides::language)
            .noneMatch(language::equals);
  }

  private void report(Conflict.Kind kind, String reason, Collection<IdQuad> disputed) {
    String subject = sides.dictionary().term(disputed.iterator().next().s());
    candidates.accept(new ConflictCandidate(kind, reason, subject, new HashSet<>(disputed)));
  }
}
