package org.rdfgit.internal.merge;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rdfgit.internal.diff.Stamps;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.spill.Scratch;

/** Merges two changesets of one base: what their side adds to ours, and where the two conflict. */
final class GraphMerge {
  private final MergeInput sides;
  private final List<GraphConflict> conflicts;
  private final List<Stamps.Choice> stamps;

  /**
   * The statements for which their changes are not taken: disputed ones, stamps, and repeats of
   * ours.
   */
  private final Set<IdQuad> withheld = new HashSet<>();

  GraphMerge(MergeInput sides, SingleValuedProperties singleValued) {
    this.sides = sides;
    stamps =
        Stamps.choose(
            sides.dictionary(),
            sides.base(),
            sides.ours().quads(),
            sides.theirs().quads(),
            sides.theirs().changes());
    Set<IdQuad> stamped =
        stamps.stream().flatMap(choice -> choice.all().stream()).collect(Collectors.toSet());
    withheld.addAll(stamped);
    List<ConflictCandidate> candidates = new ArrayList<>();
    new RemovalRules(sides, sides.ours(), sides.theirs(), stamped, candidates::add).run();
    new RemovalRules(sides, sides.theirs(), sides.ours(), stamped, candidates::add).run();
    new SlotRules(sides, singleValued, stamped, candidates::add).run();
    Set<IdQuad> disputed =
        candidates.stream()
            .flatMap(candidate -> candidate.statements().stream())
            .filter(IdQuad::hasBlank)
            .collect(Collectors.toSet());
    new StructureRules(sides, disputed, candidates::add, withheld::add).run();
    conflicts = joined(candidates);
    conflicts.forEach(conflict -> withheld.addAll(conflict.states().all()));
  }

  /** Returns the conflicts, in an order that does not depend on the archive. */
  List<GraphConflict> conflicts() {
    return conflicts;
  }

  /** Returns the changes that they made and we did not, without those in conflict. */
  Changeset undisputed() {
    Changeset ours = sides.ours().changes();
    Changeset theirs = sides.theirs().changes();
    Scratch scratch = sides.scratch();
    return new Changeset(
            theirs.added().minus(ours.added(), scratch),
            theirs.removed().minus(ours.removed(), scratch))
        .filter(quad -> !isDisputed(quad), scratch);
  }

  /**
   * Returns what gives our side the stamps of the later saves. Those of an ontology that one side
   * removed and the other built on are a part of that conflict instead.
   *
   * @param drafted what merging each file alone did to our side. Where an ontology has copies, only
   *     the files know which stamps belong together.
   */
  Changeset laterStamps(Changeset drafted) {
    Scratch scratch = sides.scratch();
    Changeset changes = Changeset.EMPTY;
    for (Stamps.Choice choice : stamps) {
      Set<IdQuad> all = choice.all();
      if (conflicts.stream()
          .allMatch(conflict -> Collections.disjoint(all, conflict.states().all()))) {
        Changeset later =
            choice.hasSeveralSaves() ? drafted.filter(all::contains, scratch) : Changeset.EMPTY;
        if (later.isEmpty()) {
          later =
              choice
                  .changes(scratch)
                  .filter(
                      quad -> choice.ours().contains(quad) != choice.kept().contains(quad),
                      scratch);
        }
        changes = changes.overriddenBy(later, scratch);
      }
    }
    return changes;
  }

  boolean isDisputed(IdQuad quad) {
    return withheld.contains(quad);
  }

  /** Candidates that share a statement cannot be settled apart, so they become one conflict. */
  private List<GraphConflict> joined(List<ConflictCandidate> candidates) {
    Map<String, ConflictCandidate> ordered = new TreeMap<>();
    for (ConflictCandidate candidate : candidates) {
      String first =
          candidate.statements().stream()
              .map(quad -> sides.dictionary().decode(quad).toRecord())
              .min(Comparator.naturalOrder())
              .orElseThrow();
      String key = String.join("\n", candidate.resource(), first, candidate.reason());
      ConflictCandidate earlier = ordered.putIfAbsent(key, candidate);
      if (earlier != null) {
        earlier.statements().addAll(candidate.statements());
      }
    }
    List<ConflictCandidate> all = List.copyOf(ordered.values());
    int[] parents = IntStream.range(0, all.size()).toArray();
    Map<IdQuad, Integer> owners = new HashMap<>();
    for (int i = 0; i < all.size(); i++) {
      for (IdQuad quad : all.get(i).statements()) {
        Integer owner = owners.putIfAbsent(quad, i);
        if (owner != null) {
          int a = root(parents, owner);
          int b = root(parents, i);
          parents[Math.max(a, b)] = Math.min(a, b);
        }
      }
    }
    Map<Integer, List<ConflictCandidate>> groups = new TreeMap<>();
    for (int i = 0; i < all.size(); i++) {
      groups.computeIfAbsent(root(parents, i), unused -> new ArrayList<>()).add(all.get(i));
    }
    return groups.values().stream().map(this::conflict).toList();
  }

  private static int root(int[] parents, int index) {
    int at = index;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  private GraphConflict conflict(List<ConflictCandidate> candidates) {
    ConflictCandidate mostSevere =
        Collections.min(candidates, Comparator.comparing(ConflictCandidate::kind));
    return new GraphConflict(
        mostSevere.kind(),
        mostSevere.reason(),
        mostSevere.resource(),
        sides.states(
            candidates.stream().flatMap(candidate -> candidate.statements().stream()).toList()));
  }
}
