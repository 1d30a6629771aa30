package org.rdfgit.internal.merge;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rdfgit.Conflict;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.blank.CanonicalForm;
import org.rdfgit.internal.blank.StructureFinder;
import org.rdfgit.internal.blank.TooSymmetricException;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.spill.TextSorter;
import org.rdfgit.internal.term.Statement;

/** Finds the {@code structure} conflicts. It holds the structures of one anchor at a time. */
final class StructureRules {
  /** A structure in all its versions that share labels, with the anchor and pairs of the oldest. */
  private record Versions(DisputedStatements states, StructureAnchor anchor, Set<String> pairs) {
    boolean isContested() {
      return !states.ours().equals(states.base()) && !states.theirs().equals(states.base());
    }
  }

  private record Match(Versions old, Versions now, double likeness) {}

  private final MergeInput sides;
  private final Set<IdQuad> disputed;
  private final Consumer<ConflictCandidate> findings;
  private final Consumer<IdQuad> repeats;

  /**
   * Makes the rules.
   *
   * @param disputed what the other rules found. A structure with a part in it is reported whole,
   *     with the versions before and after it, so that settling that conflict breaks or loses no
   *     axiom.
   * @param repeats takes the statements with which they made our change under other labels
   */
  StructureRules(
      MergeInput sides,
      Set<IdQuad> disputed,
      Consumer<ConflictCandidate> findings,
      Consumer<IdQuad> repeats) {
    this.disputed = disputed;
    this.sides = sides;
    this.findings = findings;
    this.repeats = repeats;
  }

  void run() {
    if (disputed.isEmpty()
        && !Stream.of(sides.ours(), sides.theirs())
            .allMatch(
                side ->
                    side.changes.cursor().stream().anyMatch(change -> change.quad().hasBlank()))) {
      return;
    }
    TextSorter byAnchor = new TextSorter(sides.scratch());
    sides
        .structures()
        .forEach(
            quads ->
                byAnchor.add(
                    versions(quads).anchor().key()
                        + '\n'
                        + quads.stream()
                            .map(quad -> sides.dictionary().decode(quad).toRecord())
                            .sorted()
                            .collect(Collectors.joining("\n"))));
    byAnchor
        .sorted()
        .groups((a, b) -> b.regionMatches(0, a, 0, a.indexOf('\n') + 1))
        .forEach(
            entries ->
                check(
                    entries.stream()
                        .map(
                            entry ->
                                versions(
                                    entry
                                        .lines()
                                        .skip(1)
                                        .map(Statement::fromRecord)
                                        .map(sides.dictionary()::find)
                                        .toList()))
                        .toList()));
  }

  private Versions versions(List<IdQuad> quads) {
    DisputedStatements states = sides.states(quads);
    List<Statement> oldest =
        decode(
            Stream.of(states.base(), states.ours(), states.theirs())
                .filter(state -> !state.isEmpty())
                .findFirst()
                .orElseThrow());
    StructureAnchor anchor = StructureAnchor.of(oldest);
    return new Versions(states, anchor, anchor.pairs(oldest));
  }

  private List<Statement> decode(Set<IdQuad> quads) {
    return quads.stream().map(sides.dictionary()::decode).toList();
  }

  private void check(List<Versions> neighbours) {
    boolean agree =
        neighbours.stream().noneMatch(Versions::isContested)
            || neighbours.stream()
                .allMatch(versions -> versions.states().ours().equals(versions.states().theirs()));
    if (agree
        && neighbours.stream()
            .allMatch(versions -> Collections.disjoint(disputed, versions.states().all()))) {
      return;
    }
    Map<Versions, Versions> ourSuccessors = successors(neighbours, DisputedStatements::ours);
    Map<Versions, Versions> theirSuccessors = successors(neighbours, DisputedStatements::theirs);
    // Twins trade labels when one of them goes, so they are settled together.
    Map<String, ConflictCandidate> byShape = new HashMap<>();
    for (Versions old : neighbours) {
      Set<IdQuad> ours = ourSuccessors.getOrDefault(old, old).states().ours();
      Set<IdQuad> theirs = theirSuccessors.getOrDefault(old, old).states().theirs();
      Set<IdQuad> scope =
          Stream.of(old.states().all(), ours, theirs)
              .flatMap(Set::stream)
              .collect(Collectors.toCollection(HashSet::new));
      boolean involved = !Collections.disjoint(disputed, scope);
      if (!involved && (!old.isContested() || ours.equals(theirs))) {
        continue;
      }
      if (!involved && shapes(ours).equals(shapes(theirs))) {
        scope.forEach(repeats);
        continue;
      }
      ConflictCandidate finding =
          new ConflictCandidate(
              Conflict.Kind.STRUCTURE,
              reason(old.states().base(), ours, theirs),
              old.anchor().resource(),
              scope);
      byShape
          .computeIfAbsent(shapes(old.states().all()).toString(), unused -> finding)
          .scope()
          .addAll(scope);
    }
    byShape.values().forEach(findings);
  }

  private static String reason(Set<IdQuad> base, Set<IdQuad> ours, Set<IdQuad> theirs) {
    if (base.isEmpty()) {
      return "The two sides gave one blank node label to different structures.";
    }
    if (ours.isEmpty() || theirs.isEmpty()) {
      return ours.isEmpty()
          ? "They changed a structure that we removed."
          : "We changed a structure that they removed.";
    }
    return "The two sides changed a structure differently.";
  }

  /** Pairs the structures that a side removed with those that it added, the most alike first. */
  private static Map<Versions, Versions> successors(
      List<Versions> neighbours, Function<DisputedStatements, Set<IdQuad>> side) {
    List<Versions> added =
        neighbours.stream()
            .filter(
                versions ->
                    versions.states().base().isEmpty() && !side.apply(versions.states()).isEmpty())
            .toList();
    List<Match> matches = new ArrayList<>();
    for (Versions old : neighbours) {
      for (Versions now :
          old.states().base().isEmpty() || !side.apply(old.states()).isEmpty()
              ? List.<Versions>of()
              : added) {
        long shared = old.pairs().stream().filter(now.pairs()::contains).count();
        if (old.anchor().annotates()
            || (shared > 0 && 2 * shared >= Math.min(old.pairs().size(), now.pairs().size()))) {
          matches.add(
              new Match(old, now, (double) shared / (old.pairs().size() + now.pairs().size())));
        }
      }
    }
    matches.sort(
        Comparator.comparingDouble((Match match) -> -match.likeness())
            .thenComparing(match -> !match.now().isContested()));
    Map<Versions, Versions> successors = new HashMap<>();
    Set<Versions> taken = new HashSet<>();
    for (Match match : matches) {
      if (!successors.containsKey(match.old()) && taken.add(match.now())) {
        successors.put(match.old(), match.now());
      }
    }
    return successors;
  }

  private List<String> shapes(Set<IdQuad> quads) {
    return StructureFinder.structuresOf(Cursor.over(decode(quads)), sides.scratch()).stream()
        .map(StructureRules::shape)
        .sorted()
        .toList();
  }

  private static String shape(List<Statement> structure) {
    try {
      return new CanonicalForm(structure).hash();
    } catch (TooSymmetricException e) {
      // Only a patch can bring such a structure, and there its labels say what it is.
      return structure.toString();
    }
  }
}
