package org.rdfgit.internal.merge;

import static org.rdfgit.internal.merge.FileVersions.OURS;
import static org.rdfgit.internal.merge.FileVersions.THEIRS;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.blank.StructureFinder;
import org.rdfgit.internal.layout.SyntaxRules;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.quads.QuadSorter;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.syntax.FileNames;

/**
 * The statements that a side moved out of one file and into another, and the changes of the other
 * side that follow them.
 */
final class StatementMoves {
  private final List<FileStatements> files;
  private final List<SyntaxRules> rules;
  private final Dictionary dictionary;
  private final Scratch scratch;

  /** By side and path: what left that file. */
  private final List<Map<String, QuadSet>> movedOut =
      List.of(Map.of(), new HashMap<>(), new HashMap<>());

  /** By path: the additions that follow into it, those that leave it, and the removals in it. */
  private final Map<String, QuadSorter> arriving = new HashMap<>();

  private final Map<String, QuadSorter> leaving = new HashMap<>();
  private final Map<String, QuadSorter> removing = new HashMap<>();

  /** Finds the moves among the files that either side changed. */
  StatementMoves(
      List<FileStatements> files, List<SyntaxRules> rules, Dictionary dictionary, Scratch scratch) {
    this.files = files;
    this.rules = rules;
    this.dictionary = dictionary;
    this.scratch = scratch;
    for (int side : List.of(OURS, THEIRS)) {
      QuadSet gained = QuadSet.union(files.stream().map(f -> f.added(side)).toList(), scratch);
      for (FileStatements file : files) {
        QuadSet elsewhere = file.removed(side).intersection(gained, scratch);
        if (!elsewhere.isEmpty()) {
          movedOut.get(side).put(file.path(), withoutReplaced(elsewhere, file.added(side)));
        }
      }
    }
    for (int mover : List.of(OURS, THEIRS)) {
      for (FileStatements file : files) {
        if (file.isChangedByBoth() && !outOf(file, mover).isEmpty()) {
          followRemovals(file, mover);
          followAdditions(file, mover);
        }
      }
    }
  }

  /** Returns what a side moved out of a file. */
  QuadSet outOf(FileStatements file, int side) {
    return movedOut.get(side).getOrDefault(file.path(), QuadSet.EMPTY);
  }

  /** Returns what either side moved. */
  QuadSet all() {
    return QuadSet.union(
        movedOut.stream().flatMap(side -> side.values().stream()).toList(), scratch);
  }

  /** Returns, by path, the changes that following the moves adds to those of both sides. */
  Map<String, Changeset> followed() {
    Map<String, Changeset> changes = new HashMap<>();
    for (FileStatements file : files) {
      QuadSet removed =
          QuadSet.union(List.of(finish(leaving, file), finish(removing, file)), scratch);
      changes.put(file.path(), new Changeset(finish(arriving, file), removed));
    }
    return changes;
  }

  private static QuadSet finish(Map<String, QuadSorter> sorters, FileStatements file) {
    QuadSorter sorter = sorters.get(file.path());
    return sorter == null ? QuadSet.EMPTY : sorter.finish();
  }

  private QuadSorter of(Map<String, QuadSorter> sorters, FileStatements file) {
    return sorters.computeIfAbsent(file.path(), unused -> new QuadSorter(scratch));
  }

  /** What got a successor in its own file was edited there, and the other file has a copy. */
  private QuadSet withoutReplaced(QuadSet elsewhere, QuadSet added) {
    IntSet restructured = new IntOpenHashSet();
    structures(added).forEach(structure -> restructured.add(resourceOf(structure)));
    restructured.remove(Dictionary.ABSENT);
    Cursor<IdQuad> statements =
        elsewhere.cursor().filter(old -> !old.hasBlank() && inSlot(added, old).next() == null);
    Cursor<IdQuad> structures =
        structures(elsewhere)
            .filter(structure -> !restructured.contains(resourceOf(structure)))
            .flatMap(Cursor::over);
    return QuadSet.union(
        List.of(QuadSet.of(statements, scratch), QuadSorter.sort(structures, scratch)), scratch);
  }

  private Cursor<IdQuad> inSlot(QuadSet quads, IdQuad member) {
    return quads
        .startingWith(member.s(), member.p())
        .filter(
            quad ->
                quad.g() == member.g()
                    && quad.hasBlank() == member.hasBlank()
                    && MergeInput.language(quad, dictionary)
                        .equals(MergeInput.language(member, dictionary)));
  }

  private void followRemovals(FileStatements file, int mover) {
    int other = FileVersions.other(mover);
    QuadSet removed =
        outOf(file, mover)
            .intersection(file.removed(other), scratch)
            .minus(outOf(file, other), scratch);
    for (FileStatements target : files) {
      removed
          .intersection(target.added(mover), scratch)
          .cursor()
          .forEach(of(removing, target)::add);
    }
  }

  private void followAdditions(FileStatements file, int mover) {
    int other = FileVersions.other(mover);
    QuadSet added = file.added(other).minus(file.added(mover), scratch);
    Cursor<List<IdQuad>> statements = added.cursor().filter(q -> !q.hasBlank()).map(List::of);
    for (Cursor<List<IdQuad>> units : List.of(statements, structures(added))) {
      units.forEach(
          unit ->
              movedNeighbour(unit, file, mover)
                  .flatMap(moved -> targetOf(moved, mover))
                  .filter(target -> canHold(target, unit, file, mover))
                  .ifPresent(
                      target -> {
                        unit.forEach(of(leaving, file)::add);
                        unit.forEach(of(arriving, target)::add);
                      }));
    }
  }

  /** Returns a moved statement that an addition replaces, or one about its subject if all moved. */
  private Optional<IdQuad> movedNeighbour(List<IdQuad> unit, FileStatements file, int mover) {
    QuadSet moved = outOf(file, mover);
    IdQuad first = unit.get(0);
    int subject = first.hasBlank() ? resourceOf(unit) : first.s();
    if (file.at(mover).startingWith(subject).next() == null) {
      return moved.startingWith(subject).stream().filter(q -> q.g() == first.g()).findFirst();
    }
    return unit.stream()
        .filter(quad -> quad.s() == subject)
        .flatMap(quad -> inSlot(moved, quad).stream())
        .filter(file.removed(FileVersions.other(mover))::contains)
        .findFirst();
  }

  private Optional<FileStatements> targetOf(IdQuad moved, int mover) {
    return files.stream().filter(file -> file.added(mover).contains(moved)).findFirst();
  }

  private boolean canHold(
      FileStatements target, List<IdQuad> unit, FileStatements source, int mover) {
    return FileNames.extension(target.path()).equals(FileNames.extension(source.path()))
        || unit.stream().allMatch(quad -> rules.get(mover).canHold(target.path(), quad));
  }

  private Cursor<List<IdQuad>> structures(QuadSet quads) {
    return StructureFinder.structuresOf(
            quads.cursor().filter(IdQuad::hasBlank).map(dictionary::decode), scratch)
        .map(structure -> structure.stream().map(dictionary::find).toList());
  }

  private int resourceOf(List<IdQuad> structure) {
    String resource =
        StructureAnchor.of(structure.stream().map(dictionary::decode).toList()).resource();
    return resource.isEmpty() ? Dictionary.ABSENT : dictionary.find(resource);
  }
}
