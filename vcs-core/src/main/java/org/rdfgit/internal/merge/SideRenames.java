package org.rdfgit.internal.merge;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.rdfgit.DiffSummary.NamespaceMove;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.base.Lazy;
import org.rdfgit.internal.diff.Comparison;
import org.rdfgit.internal.diff.Namespaces;
import org.rdfgit.internal.diff.RenameDetector;
import org.rdfgit.internal.diff.Renames;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSource;
import org.rdfgit.internal.quads.SortedQuads;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/** The renames of one side of a merge, and the IRIs of the other side that follow them. */
final class SideRenames {
  /** A namespace has moved as a whole if so many of its terms moved for each that stays. */
  private static final int MOVED_PER_STAYING = 10;

  private final QuadSource base;
  private final MergeSide side;
  private final MergeSide other;
  private final Dictionary dictionary;
  private final Renames renames;
  private final Supplier<List<NamespaceMove>> wholeMoves = Lazy.of(this::findWholeMoves);

  /** The namespaces proper of the terms that a move explains. A move may cover many. */
  private final Supplier<Set<String>> movedNamespaces = Lazy.of(this::findMovedNamespaces);

  SideRenames(MergeInput sides, int at) {

    base = sides.base();
    side = sides.side(at);
    other = sides.side(FileVersions.other(at));
    dictionary = sides.dictionary();
    renames =
        RenameDetector.detect(
            new Comparison(
                sides.base(), side.quads(), side.changes(), dictionary, sides.scratch()));
  }

  MergeSide side() {
    return side;
  }

  boolean isEmpty() {
    return renames.isEmpty();
  }

  List<NamespaceMove> moves() {
    return renames.moves();
  }

  /** Returns the old ids of the renamed terms. */
  Cursor<Integer> renamed() {
    return subjects(side.changes().removed().cursor()).filter(id -> renames.follow(id) != id);
  }

  /** Returns the new IRI of a term that this side renamed, or else the IRI itself. */
  String ofTerm(String iri) {
    int id = id(iri);
    return renames.follow(id) == id ? iri : unlessTaken(iri, iri(renames.follow(id)));
  }

  /** Returns the move that explains the rename of a term. */
  Optional<NamespaceMove> moveOf(int term) {
    if (!renames.isPartOfMove(term)) {
      return Optional.empty();
    }
    String old = iri(term);
    String now = iri(renames.follow(term));
    return moves().stream()
        .filter(move -> old.startsWith(move.from()) && apply(move, old).equals(now))
        .findFirst();
  }

  /** Returns the namespaces that moved as a whole, old to new. */
  Map<String, String> namespaces() {
    return wholeMoves.get().stream()
        .collect(
            Collectors.toMap(NamespaceMove::from, NamespaceMove::to, (larger, rival) -> larger));
  }

  /**
   * Returns what the namespace moves make of an IRI. Where a namespace moved as a whole, that holds
   * also for the terms that this side removed, and for those that it never had.
   */
  String ofMove(String iri) {
    if (renames.moved(iri).findAny().isPresent() && renames.isPartOfMove(id(iri))) {
      return ofTerm(iri);
    }
    for (NamespaceMove move : wholeMoves.get()) {
      if (namesOf(move.from()).anyMatch(iri::equals)) {
        return namesOf(move.to())
            .filter(
                now ->
                    !isUsed(id(iri))
                        && (renames.isGone(id(iri)) ? renames.hasCome(id(now)) : isUsed(id(now))))
            .findFirst()
            .map(now -> unlessTaken(iri, now))
            .orElse(iri);
      }
      if (fits(move, iri)
          && !isUsed(id(iri))
          && isOfMovedNamespace(iri)
          && !isStayingVersion(iri, move)) {
        return unlessTaken(iri, apply(move, iri));
      }
    }
    return iri;
  }

  /** An ontology is named as its namespace, with or without the last character. */
  private static Stream<String> namesOf(String namespace) {
    return Stream.of(namespace, StringUtils.chop(namespace));
  }

  /** The IRIs of an ontology's versions move only where this side's own did. */
  private boolean isStayingVersion(String iri, NamespaceMove move) {
    IdPattern versions = IdPattern.predicate(id(Vocabulary.OWL_NS + "versionIRI"));
    return Stream.of(base, other.quads())
            .anyMatch(
                quads ->
                    quads.contains(
                        new IdPattern(IdPattern.ANY, versions.p(), id(iri), IdPattern.ANY)))
        && side.quads().find(versions).stream()
            .noneMatch(quad -> iri(quad.o()).startsWith(move.to()));
  }

  /** What is only referred to, deeper in a moved namespace, may be somebody else's. */
  private boolean isOfMovedNamespace(String iri) {
    return movedNamespaces.get().contains(Namespaces.of(iri))
        || renames.isGone(id(iri))
        || describes(other, iri);
  }

  /** Two terms that the other side tells apart never become one. */
  private String unlessTaken(String old, String now) {
    return describes(other, now) && describes(other, old) ? old : now;
  }

  private boolean describes(MergeSide who, String iri) {
    return who.quads().contains(IdPattern.subject(id(iri)));
  }

  private boolean isUsed(int id) {
    return id != Dictionary.ABSENT && IdPattern.using(id).anyMatch(side.quads()::contains);
  }

  private List<NamespaceMove> findWholeMoves() {
    Map<NamespaceMove, Long> staying = new HashMap<>();
    subjects(side.quads().find(IdPattern.ALL))
        .map(this::iri)
        .forEach(
            iri ->
                moves().stream()
                    .filter(move -> fits(move, iri) && !iri.equals(move.from()))
                    .forEach(move -> staying.merge(move, 1L, Long::sum)));
    return moves().stream()
        .filter(
            move ->
                MOVED_PER_STAYING * (staying.getOrDefault(move, 0L) + rivals(move)) <= move.terms())
        .sorted(Comparator.comparing(move -> -move.from().length()))
        .toList();
  }

  /** Counts the terms that left a move's namespace for others, as when it was split. */
  private long rivals(NamespaceMove move) {
    return moves().stream()
        .filter(rival -> rival.from().equals(move.from()) && !rival.equals(move))
        .mapToLong(NamespaceMove::terms)
        .sum();
  }

  private Set<String> findMovedNamespaces() {
    return renamed().filter(renames::isPartOfMove).stream()
        .map(id -> Namespaces.of(iri(id)))
        .collect(Collectors.toSet());
  }

  /** The new namespace may lie inside the old one. */
  private static boolean fits(NamespaceMove move, String iri) {
    return iri.startsWith(move.from())
        && !(move.to().startsWith(move.from()) && iri.startsWith(move.to()));
  }

  private static String apply(NamespaceMove move, String iri) {
    return move.to() + iri.substring(move.from().length());
  }

  private static Cursor<Integer> subjects(Cursor<IdQuad> sorted) {
    return SortedQuads.distinct(sorted.map(quad -> new IdQuad(quad.s(), 0, 0, 0)))
        .map(IdQuad::s)
        .filter(id -> !IdQuad.holdsBlank(id));
  }

  private int id(String iri) {
    return dictionary.find(Terms.iri(iri));
  }

  private String iri(int id) {
    return Terms.iriOf(dictionary.term(id));
  }
}
