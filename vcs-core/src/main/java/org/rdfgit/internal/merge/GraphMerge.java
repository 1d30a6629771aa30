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
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.spill.Scratch;

/** Merges two changesets of one base: what their side adds to ours, and where the two clash. */
final class GraphMerge {
  private final MergeInput sides;
  private final List<GraphConflict> conflicts;

  /** The statements whose fate their changeset does not decide. */
  private final Set<IdQuad> withheld = new HashSet<>();

  GraphMerge(MergeInput sides, SingleValuedProperties declared) {
    this.sides = sides;
    List<ConflictCandidate> findings = new ArrayList<>();
    new RemovalRules(sides, sides.ours(), sides.theirs(), findings::add).run();
    new RemovalRules(sides, sides.theirs(), sides.ours(), findings::add).run();
    new SlotRules(sides, declared, findings::add).run();
    Set<IdQuad> disputed =
        findings.stream()
            .flatMap(finding -> finding.scope().stream())
            .filter(IdQuad::hasBlank)
            .collect(Collectors.toSet());
    new StructureRules(sides, disputed, findings::add, withheld::add).run();
    conflicts = joined(findings);
    conflicts.forEach(conflict -> withheld.addAll(conflict.states().all()));
  }

  /** Returns the conflicts, in an order that does not depend on the archive. */
  List<GraphConflict> conflicts() {
    return conflicts;
  }

  /** Returns the changes that they made and we did not, without those in conflict. */
  Changeset undisputed() {
    Changeset ours = sides.ours().changes;
    Changeset theirs = sides.theirs().changes;
    Scratch scratch = sides.scratch();
    return new Changeset(
            theirs.added().minus(ours.added(), scratch),
            theirs.removed().minus(ours.removed(), scratch))
        .filter(quad -> !isDisputed(quad), scratch);
  }

  boolean isDisputed(IdQuad quad) {
    return withheld.contains(quad);
  }

  /** Findings that share a statement cannot be settled apart, so they become one conflict. */
  private List<GraphConflict> joined(List<ConflictCandidate> findings) {
    Map<String, ConflictCandidate> ordered = new TreeMap<>();
    for (ConflictCandidate finding : findings) {
      String first =
          finding.scope().stream()
              .map(quad -> sides.dictionary().decode(quad).toRecord())
              .min(Comparator.naturalOrder())
              .orElseThrow();
      ordered.merge(
          String.join("\n", finding.resource(), first, finding.reason()),
          finding,
          (a, b) -> {
            a.scope().addAll(b.scope());
            return a;
          });
    }
    List<ConflictCandidate> all = List.copyOf(ordered.values());
    int[] parents = IntStream.range(0, all.size()).toArray();
    Map<IdQuad, Integer> owners = new HashMap<>();
    for (int i = 0; i < all.size(); i++) {
      for (IdQuad quad : all.get(i).scope()) {
        Integer owner = owners.putIfAbsent(quad, i);
        if (owner != null) {
          int a = root(parents, owner);
          int b = root(parents, i);
          parents[Math.max(a, b)] = Math.min(a, b);
        }
      }
    }
    return IntStream.range(0, all.size())
        .boxed()
        .collect(
            Collectors.groupingBy(
                i -> root(parents, i),
                TreeMap::new,
                Collectors.mapping(all::get, Collectors.toList())))
        .values()
        .stream()
        .map(this::conflict)
        .toList();
  }

  private static int root(int[] parents, int index) {
    int at = index;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  private GraphConflict conflict(List<ConflictCandidate> findings) {
    ConflictCandidate gravest =
        Collections.min(findings, Comparator.comparing(ConflictCandidate::kind));
    return new GraphConflict(
        gravest.kind(),
        gravest.reason(),
        gravest.resource(),
        sides.states(findings.stream().flatMap(finding -> finding.scope().stream()).toList()));
  }
}
