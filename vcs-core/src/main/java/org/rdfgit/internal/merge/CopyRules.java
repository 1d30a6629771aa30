package org.rdfgit.internal.merge;

import static org.rdfgit.internal.merge.FileVersions.BASE;
import static org.rdfgit.internal.merge.FileVersions.OURS;
import static org.rdfgit.internal.merge.FileVersions.THEIRS;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.spill.Scratch;

/**
 * Finds the files that only repeat others, such as frozen releases. They would hide what a side did
 * to the original, so the merge of the graphs leaves them out, and each stays as it is.
 *
 * @param type the id of {@code rdf:type}
 */
record CopyRules(int type, Scratch scratch) {
  /** Returns the paths of the copies. A file that both sides changed is never one. */
  Set<String> find(List<FileStatements> files) {
    List<FileStatements> originals = new ArrayList<>();
    Set<String> copies = new TreeSet<>();
    for (FileStatements file : sharingChanges(files)) {
      if (!file.isChangedByBoth() && originals.stream().anyMatch(other -> isCopy(file, other))) {
        copies.add(file.path());
      } else {
        originals.add(file);
      }
    }
    return copies;
  }

  /**
   * Returns the files that share a changed statement with another, the likeliest original first.
   */
  private List<FileStatements> sharingChanges(List<FileStatements> files) {
    if (files.size() < 2) {
      return List.of();
    }
    QuadSet changed = QuadSet.union(files.stream().map(f -> f.changed(scratch)).toList(), scratch);
    List<QuadSet> held =
        files.stream()
            .map(
                file ->
                    QuadSet.union(
                        List.of(
                            file.at(BASE).intersection(changed, scratch),
                            file.added(OURS),
                            file.added(THEIRS)),
                        scratch))
            .toList();
    QuadSet shared =
        QuadSet.of(
            Cursor.merge(held.stream().map(QuadSet::cursor).toList(), Comparator.naturalOrder())
                .groups(IdQuad::equals)
                .filter(holders -> holders.size() > 1)
                .map(holders -> holders.get(0)),
            scratch);
    return IntStream.range(0, files.size())
        .filter(i -> held.get(i).cursor().filter(shared.membership()).next() != null)
        .mapToObj(files::get)
        .sorted(
            Comparator.comparingInt(CopyRules::rank)
                .thenComparing(file -> StringUtils.countMatches(file.path(), '/')))
        .toList();
  }

  /** People edit an original, and they add or delete a copy. */
  private static int rank(FileStatements file) {
    if (file.isChangedByBoth()) {
      return 0;
    }
    return !file.isEverywhere() ? 3 : file.isChanged() ? 1 : 2;
  }

  private boolean isCopy(FileStatements file, FileStatements original) {
    return (file.isChanged() || original.isChanged())
        && (Stream.of(BASE, OURS, THEIRS).anyMatch(at -> overlap(file.at(at), original.at(at)))
            || Stream.of(OURS, THEIRS).anyMatch(side -> frozeBase(side, file, original)));
  }

  /** Tells whether a side made a file of all that another had, and went on with that other. */
  private boolean frozeBase(int side, FileStatements file, FileStatements original) {
    return file.at(BASE).isEmpty()
        && original.removed(side).size() < original.at(BASE).size()
        && original.at(BASE).cursor().filter(file.at(side).membership().negate()).next() == null;
  }

  /**
   * Tells whether the larger set has most of the smaller. Modules repeat each other's declarations,
   * so types count only where there is nothing else, and then must be most of both.
   */
  private boolean overlap(QuadSet one, QuadSet other) {
    QuadSet smaller = one.size() <= other.size() ? one : other;
    QuadSet shared = one.intersection(other, scratch);
    long described = shared.isEmpty() ? 0 : withoutTypes(smaller);
    return described == 0
        ? 2 * shared.size() > Math.max(one.size(), other.size())
        : 2 * withoutTypes(shared) > described;
  }

  private long withoutTypes(QuadSet quads) {
    return quads.cursor().filter(quad -> quad.p() != type).count();
  }
}
