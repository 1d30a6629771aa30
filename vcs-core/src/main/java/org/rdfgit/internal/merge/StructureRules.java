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

/**
 * Finds the {@code structure} conflicts. It holds the structures of one anchor at a time.
 *
 * @param disputed what the other rules found. A structure with a part in it is reported whole, with
 *     the versions before and after it, so that settling that conflict breaks or loses no axiom.
 * @param repeats takes the statements with which they made our change under other labels
 */
record StructureRules(
    MergeInput sides,
    Set<IdQuad> disputed,
    Consumer<ConflictCandidate> candidates,
    Consumer<IdQuad> repeats) {
  /** A structure in all its versions that share labels, with the anchor and pairs of the oldest. */
  private record Versions(DisputedStatements states, StructureAnchor anchor, Set<String> pairs) {
    boolean isContested() {
      return !states.ours().equals(states.base()) && !states.theirs().equals(states.base());
    }
  }

  private record Match(Versions old, Versions now, double similarity) {}

  void run() {
    if (disputed.isEmpty() && !(changesBlanks(sides.ours()) && changesBlanks(sides.theirs()))) {
      return;
    }
    TextSorter byAnchor = new TextSorter(sides.scratch());
    sides.structures().forEach(quads -> byAnchor.add(toEntry(quads)));
    byAnchor
        .sorted()
        .groups((a, b) -> b.regionMatches(0, a, 0, a.indexOf('\n') + 1))
        .forEach(entries -> check(entries.stream().map(this::fromEntry).toList()));
  }

  private static boolean changesBlanks(MergeSide side) {
    return side.changes().cursor().stream().anyMatch(change -> change.quad().hasBlank());
  }

  /** Returns a line for the anchor's key, and one for each statement. */
  private String toEntry(List<IdQuad> quads) {
    Stream<String> lines = quads.stream().map(quad -> sides.dictionary().decode(quad).toRecord());
    return versions(quads).anchor().key() + '\n' + lines.sorted().collect(Collectors.joining("\n"));
  }

  private Versions fromEntry(String entry) {
    return versions(
        entry.lines().skip(1).map(Statement::fromRecord).map(sides.dictionary()::find).toList());
  }

  private Versions versions(List<IdQuad> quads) {
    DisputedStatements states = sides.states(quads);
    Set<IdQuad> firstSide = states.ours().isEmpty() ? states.theirs() : states.ours();
    List<Statement> oldest = decode(states.base().isEmpty() ? firstSide : states.base());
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
    Map<String, ConflictCandidate> byHashes = new HashMap<>();
    for (Versions old : neighbours) {
      Set<IdQuad> ours = ourSuccessors.getOrDefault(old, old).states().ours();
      Set<IdQuad> theirs = theirSuccessors.getOrDefault(old, old).states().theirs();
      Set<IdQuad> statements = new HashSet<>(old.states().all());
      statements.addAll(ours);
      statements.addAll(theirs);
      boolean involved = !Collections.disjoint(disputed, statements);
      if (!involved && (!old.isContested() || ours.equals(theirs))) {
        continue;
      }
      if (!involved && canonicalHashes(ours).equals(canonicalHashes(theirs))) {
        statements.forEach(repeats);
        continue;
      }
      String reason = reason(old.states().base(), ours, theirs);
      ConflictCandidate candidate =
          new ConflictCandidate(
              Conflict.Kind.STRUCTURE, reason, old.anchor().resource(), statements);
      String key = canonicalHashes(old.states().all()).toString();
      byHashes.computeIfAbsent(key, unused -> candidate).statements().addAll(statements);
    }
    byHashes.values().forEach(candidates);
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
    List<Versions> added = new ArrayList<>(neighbours);
    added.removeIf(now -> !now.states().base().isEmpty() || side.apply(now.states()).isEmpty());
    List<Match> matches = new ArrayList<>();
    for (Versions old : neighbours) {
      boolean removed = !old.states().base().isEmpty() && side.apply(old.states()).isEmpty();
      for (Versions now : removed ? added : List.<Versions>of()) {
        long shared = old.pairs().stream().filter(now.pairs()::contains).count();
        if (old.anchor().annotates()
            || (shared > 0 && 2 * shared >= Math.min(old.pairs().size(), now.pairs().size()))) {
          matches.add(
              new Match(old, now, (double) shared / (old.pairs().size() + now.pairs().size())));
        }
      }
    }
    matches.sort(
        Comparator.comparingDouble((Match match) -> -match.similarity())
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

  private List<String> canonicalHashes(Set<IdQuad> quads) {
    return StructureFinder.structuresOf(Cursor.over(decode(quads)), sides.scratch()).stream()
        .map(StructureRules::canonicalHash)
        .sorted()
        .toList();
  }

  static String canonicalHash(List<Statement> structure) {
    try {
      return new CanonicalForm(structure).hash();
    } catch (TooSymmetricException e) {
      // Only a patch can bring such a structure, and there its labels say what it is.
      return structure.toString();
    }
  }
}
