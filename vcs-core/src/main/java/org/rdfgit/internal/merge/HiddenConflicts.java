package org.rdfgit.internal.merge;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.rdfgit.Conflict;
import org.rdfgit.internal.quads.IdQuad;

/** Adds the conflicts within single files, which other files hide from the merge of the whole. */
final class HiddenConflicts {
  private final GraphMerge whole;
  private final List<ConflictCandidate> candidates = new ArrayList<>();

  /** The file that tells best where each of some disputed statements holds. */
  private final Map<IdQuad, MergeInput> foundIn = new HashMap<>();

  private HiddenConflicts(GraphMerge whole) {
    this.whole = whole;
  }

  /**
   * Returns the conflicts of the whole and of the files, in the order of {@link ConflictGroups}.
   */
  static List<GraphConflict> join(
      GraphMerge whole, List<MergeScope.SingleFile> files, Function<MergeInput, GraphMerge> rules) {
    return files.isEmpty() ? whole.conflicts() : new HiddenConflicts(whole).run(files, rules);
  }

  private List<GraphConflict> run(
      List<MergeScope.SingleFile> files, Function<MergeInput, GraphMerge> rules) {
    List<GraphConflict> ofWhole = new ArrayList<>(whole.conflicts());
    for (MergeScope.SingleFile file : files) {
      GraphMerge alone = rules.apply(file.sides());
      Set<Set<IdQuad>> confirmed = new HashSet<>();
      for (GraphConflict conflict : alone.conflicts()) {
        Set<IdQuad> statements = conflict.states().all();
        confirmed.add(statements);
        if (statements.stream().anyMatch(file.hidden()::contains)) {
          add(conflict);
          statements.forEach(quad -> foundIn.put(quad, alone.sides()));
        }
      }
      ofWhole.removeIf(
          conflict ->
              isPartialView(conflict, file) && !confirmed.contains(conflict.states().all()));
    }
    ofWhole.forEach(this::add);
    return ConflictGroups.join(candidates, whole.sides().dictionary(), this::states);
  }

  /** Tells whether a conflict of values lies within a file, and lacks one of its slot's changes. */
  private static boolean isPartialView(GraphConflict conflict, MergeScope.SingleFile file) {
    Set<IdQuad> statements = conflict.states().all();
    return conflict.kind() == Conflict.Kind.VALUE
        && statements.stream()
            .allMatch(
                quad -> file.sides().ours().changed(quad) || file.sides().theirs().changed(quad))
        && statements.stream()
            .anyMatch(quad -> file.hidden().startingWith(quad.s(), quad.p()).next() != null);
  }

  private void add(GraphConflict conflict) {
    candidates.add(
        new ConflictCandidate(
            conflict.kind(),
            conflict.reason(),
            conflict.resource(),
            new HashSet<>(conflict.states().all())));
  }

  private DisputedStatements states(Collection<IdQuad> statements) {
    DisputedStatements all = DisputedStatements.none();
    for (IdQuad quad : statements) {
      DisputedStatements one = foundIn.getOrDefault(quad, whole.sides()).states(List.of(quad));
      all.base().addAll(one.base());
      all.ours().addAll(one.ours());
      all.theirs().addAll(one.theirs());
    }
    return all;
  }
}
