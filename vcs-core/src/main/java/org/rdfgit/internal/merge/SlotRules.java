package org.rdfgit.internal.merge;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rdfgit.Conflict;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.base.Lookahead;
import org.rdfgit.internal.diff.PropertyRole;
import org.rdfgit.internal.quads.IdChange;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.term.Literal;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/**
 * Finds the {@code value} and {@code minted} conflicts, in one join of the two changesets.
 *
 * @param stamps the statements that are in no such conflict
 */
record SlotRules(
    MergeInput sides,
    SingleValuedProperties singleValued,
    Set<IdQuad> stamps,
    Consumer<ConflictCandidate> candidates) {
  private static final String MINTED =
      "The two sides gave this IRI different %s, so it may name two things.";
  private static final String VERSION_IRI = Terms.iri(Vocabulary.OWL_NS + "versionIRI");
  private static final String VERSION_INFO = Terms.iri(Vocabulary.OWL_NS + "versionInfo");

  void run() {
    if (!sides.isChangedByBoth()) {
      return;
    }
    sides
        .ours()
        .added()
        .find(IdPattern.predicate(id(Vocabulary.LABEL)))
        .forEach(this::checkNewTerm);
    sides
        .ours()
        .added()
        .find(IdPattern.predicate(id(Vocabulary.PREF_LABEL)))
        .forEach(this::checkNewTerm);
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
            .filter(quad -> !stamps.contains(quad))
            .collect(Collectors.groupingBy(IdQuad::g))
            .values()
            .forEach(this::checkProperty);
      }
    }
  }

  /**
   * Finds a new term to which the sides gave no common label, even if theirs are in other slots
   * than ours: under two properties, or with and without a language.
   */
  private void checkNewTerm(IdQuad label) {
    IdPattern about = IdPattern.subject(label.s()).inGraph(label.g());
    if (label.hasBlank()
        || !sides.theirs().added().contains(about)
        || sides.base().contains(about)) {
      return;
    }
    List<Literal> own = labels(sides.ours(), about);
    List<Literal> other = labels(sides.theirs(), about);
    if (anyPair(
            own,
            other,
            (a, b) ->
                a.language().equals(b.language())
                    || a.language().isEmpty()
                    || b.language().isEmpty())
        && !anyPair(own, other, (a, b) -> a.lexical().equalsIgnoreCase(b.lexical()))) {
      report(Conflict.Kind.MINTED, MINTED.formatted("labels"), sides.changed(about));
    }
  }

  private List<Literal> labels(MergeSide side, IdPattern about) {
    return side.added()
        .find(about)
        .filter(this::isLabel)
        .map(quad -> sides.dictionary().term(quad.o()))
        .filter(Terms::isLiteral)
        .map(Literal::parse)
        .toList();
  }

  private boolean isLabel(IdQuad quad) {
    return Set.of(Vocabulary.LABEL, Vocabulary.PREF_LABEL)
        .contains(sides.dictionary().term(quad.p()));
  }

  private static boolean anyPair(
      List<Literal> some, List<Literal> others, BiPredicate<Literal, Literal> test) {
    return some.stream().anyMatch(one -> others.stream().anyMatch(other -> test.test(one, other)));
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
    } else if (isVersion(any) && oldValues(any, language) <= 1) {
      report(Conflict.Kind.VALUE, "The two sides gave the ontology different versions.", changed);
    } else if (naming(any).isPresent() && oldValues(any, language) == 0) {
      IdPattern about = IdPattern.subject(any.s()).inGraph(any.g());
      report(
          Conflict.Kind.MINTED,
          MINTED.formatted(naming(any).orElseThrow()),
          sides.base().contains(about) ? changed : sides.changed(about));
    } else if (!language.isEmpty() && singleValued.hasOneValuePerLanguage(any.s(), any.p())) {
      report(
          Conflict.Kind.VALUE,
          "The two sides gave different values to a property that may have only one in each language.",
          changed);
    }
  }

  /** Returns the word for values that say which thing their subject is, if a statement has one. */
  private Optional<String> naming(IdQuad quad) {
    Dictionary dictionary = sides.dictionary();
    if (isLabel(quad)) {
      return Optional.of("labels");
    }
    IntFunction<PropertyRole> roles = PropertyRole.byId(dictionary);
    IdPattern about = IdPattern.subject(quad.s());
    boolean defines =
        switch (roles.apply(quad.p())) {
          case DEFINITION -> true;
          case COMMENT ->
              PropertyRole.commentsDefine(dictionary.term(quad.s()))
                  && !sides.base().contains(about)
                  && sides.changed(about).stream()
                      .noneMatch(other -> roles.apply(other.p()) == PropertyRole.DEFINITION);
          default -> false;
        };
    return Optional.of("definitions").filter(word -> defines);
  }

  private boolean isVersion(IdQuad quad) {
    IdPattern isOntology =
        new IdPattern(quad.s(), id(Vocabulary.TYPE), id(Vocabulary.ONTOLOGY), IdPattern.ANY);
    return Set.of(VERSION_IRI, VERSION_INFO).contains(sides.dictionary().term(quad.p()))
        && (sides.ours().quads().contains(isOntology)
            || sides.theirs().quads().contains(isOntology));
  }

  /** Counts the values that the base has in a slot, up to two. */
  private long oldValues(IdQuad quad, String language) {
    return sides.base().find(new IdPattern(quad.s(), quad.p(), IdPattern.ANY, quad.g())).stream()
        .map(sides::language)
        .filter(language::equals)
        .limit(2)
        .count();
  }

  private int id(String term) {
    return sides.dictionary().find(term);
  }

  private void report(Conflict.Kind kind, String reason, Collection<IdQuad> disputed) {
    String subject = sides.dictionary().term(disputed.iterator().next().s());
    Set<IdQuad> statements = new HashSet<>(disputed);
    statements.removeAll(stamps);
    statements.addAll(sides.changedAnnotations(statements));
    candidates.accept(new ConflictCandidate(kind, reason, subject, statements));
  }
}
