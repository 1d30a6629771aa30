package org.rdfgit.internal.merge;

import static org.rdfgit.internal.merge.FileVersions.BASE;
import static org.rdfgit.internal.merge.FileVersions.OURS;
import static org.rdfgit.internal.merge.FileVersions.THEIRS;

import java.util.List;
import java.util.SortedMap;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.spill.Scratch;

/**
 * What the base, our side and theirs say in one file, under the labels that the file has alone.
 *
 * @param versions by {@link FileVersions#BASE} and its like; empty where there is no such file
 * @param changes from the base to each of them
 * @param isEverywhere whether all three have the file
 */
record FileStatements(
    String path, List<QuadSet> versions, List<Changeset> changes, boolean isEverywhere) {

  /** Returns the files of a base, our tree and theirs, in the order of their paths. */
  static List<FileStatements> of(List<SortedMap<String, QuadSet>> trees, Scratch scratch) {
    return trees.stream()
        .flatMap(tree -> tree.keySet().stream())
        .distinct()
        .sorted()
        .map(path -> of(path, trees, scratch))
        .toList();
  }

  private static FileStatements of(
      String path, List<SortedMap<String, QuadSet>> trees, Scratch scratch) {
    List<QuadSet> versions =
        trees.stream().map(tree -> tree.getOrDefault(path, QuadSet.EMPTY)).toList();
    return new FileStatements(
        path,
        versions,
        versions.stream().map(now -> Changeset.between(versions.get(BASE), now, scratch)).toList(),
        trees.stream().allMatch(tree -> tree.containsKey(path)));
  }

  QuadSet at(int side) {
    return versions.get(side);
  }

  QuadSet added(int side) {
    return changes.get(side).added();
  }

  QuadSet removed(int side) {
    return changes.get(side).removed();
  }

  boolean isChanged() {
    return changes.stream().anyMatch(made -> !made.isEmpty());
  }

  boolean isChangedByBoth() {
    return !changes.get(OURS).isEmpty() && !changes.get(THEIRS).isEmpty();
  }

  /** Returns what either side added or removed. */
  QuadSet changed(Scratch scratch) {
    return QuadSet.union(
        List.of(added(OURS), added(THEIRS), removed(OURS), removed(THEIRS)), scratch);
  }
}
