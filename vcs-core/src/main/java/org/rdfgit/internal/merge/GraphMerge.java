package org.rdfgit.internal.merge;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.rdfgit.internal.diff.Stamps;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.term.Prefixes;

/** Finds where two changesets of one base conflict, and what else is not taken as it stands. */
final class GraphMerge {
  private final MergeInput sides;
  private final boolean isKeptInFiles;
  private final RespellingRules respellings;
  private final List<GraphConflict> conflicts;
  private final List<Stamps.Choice> stamps;

  /** The statements with which they made a change of ours under other labels. */
  private final Set<IdQuad> repeats = new HashSet<>();

  /**
   * Applies the rules.
   *
   * @param isKeptInFiles see {@link MergeScope#isKeptInFiles}
   * @param prefixes for the terms that a reason names
   */
  GraphMerge(
      MergeInput input,
      boolean isKeptInFiles,
      SingleValuedProperties singleValued,
      RenameClashes clashes,
      Prefixes prefixes) {
    this.isKeptInFiles = isKeptInFiles;
    respellings = new RespellingRules(input, !isKeptInFiles);
    sides = respellings.rest();
    stamps =
        Stamps.choose(
            sides.dictionary(),
            sides.base(),
            sides.ours().quads(),
            sides.theirs().quads(),
            sides.theirs().changes());
    Set<IdQuad> stamped =
        stamps.stream().flatMap(choice -> choice.all().stream()).collect(Collectors.toSet());
    List<ConflictCandidate> candidates = new ArrayList<>(clashes.candidates(sides, prefixes));
    new RemovalRules(sides, sides.ours(), sides.theirs(), stamped, prefixes, candidates::add).run();
    new RemovalRules(sides, sides.theirs(), sides.ours(), stamped, prefixes, candidates::add).run();
    new SlotRules(sides, singleValued, stamped, candidates::add).run();
    Set<IdQuad> disputed =
        candidates.stream()
            .flatMap(candidate -> candidate.statements().stream())
            .filter(IdQuad::hasBlank)
            .collect(Collectors.toSet());
    new StructureRules(sides, disputed, candidates::add, repeats::add).run();
    conflicts = ConflictGroups.join(candidates, sides.dictionary(), sides::states);
  }

  /** Returns the conflicts, in an order that does not depend on the archive. */
  List<GraphConflict> conflicts() {
    return conflicts;
  }

  /** Returns the two sides without what they only spelled differently. */
  MergeInput sides() {
    return sides;
  }

  RespellingRules respellings() {
    return respellings;
  }

  /**
   * Returns what is to hold or not without being in conflict, where taking both sides' changes
   * would be wrong. Where an ontology has copies, only the merge of each file knows which stamps
   * belong together.
   */
  Changeset decided() {
    Scratch scratch = sides.scratch();
    Changeset changes =
        respellings
            .decided()
            .overriddenBy(
                Changeset.keeping(sides.states(repeats).ours(), repeats, scratch), scratch);
    for (Stamps.Choice choice : stamps) {
      Set<IdQuad> all = choice.all();
      if (conflicts.stream().anyMatch(other -> !Collections.disjoint(all, other.states().all()))) {
        // One side removed the ontology and the other built on it.
        changes = changes.overriddenBy(Changeset.keeping(choice.ours(), all, scratch), scratch);
      } else if (!isKeptInFiles || !choice.hasSeveralSaves()) {
        changes = changes.overriddenBy(choice.changes(scratch), scratch);
      }
    }
    return changes;
  }
}
