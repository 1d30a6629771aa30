package org.rdfgit.internal.ops.adopt;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.git.Blob;

/**
 * One path from the commit that added it to the one that deleted it. Commits are given by their
 * positions on the first-parent line.
 */
final class FileHistory {
  static final int NEVER = Integer.MAX_VALUE;

  /** How many changes alone show that people edit a file. */
  private static final int LEAST_EDITS = 3;

  /** Of how many changes at least one is then alone. */
  private static final int MOST_CHANGES_AN_EDIT = 5;

  /** How soon after a change a build commits its result. */
  private static final int BUILD_SECONDS = 3600;

  /**
   * A content of the file.
   *
   * @param time that of its commit, in seconds
   * @param alone whether a person's commit changed it and no other RDF file, as a build seldom does
   */
  record Revision(int position, long time, Blob blob, boolean alone) {}

  final String path;

  /** See {@link PathSigns#subject}. */
  final String subject;

  /** Whether its name ends in {@code -edit}. */
  final boolean isEditFile;

  final List<Revision> revisions = new ArrayList<>();
  int deleted = NEVER;

  /** The same file before and after a move that kept its name or its content. */
  @Nullable FileHistory previous;

  @Nullable FileHistory next;

  private int alone;

  FileHistory(String path) {
    this.path = path;
    subject = PathSigns.subject(path);
    isEditFile = PathSigns.editedName(path).isPresent();
  }

  void add(Revision revision) {
    alone += revision.alone() && !revisions.isEmpty() ? 1 : 0;
    revisions.add(revision);
  }

  int added() {
    return revisions.get(0).position();
  }

  /** Returns when it was added under its first path. */
  int created() {
    return lineage().mapToInt(FileHistory::added).min().orElseThrow();
  }

  int lastChange() {
    return revisions.get(revisions.size() - 1).position();
  }

  boolean existsAt(int position) {
    return added() <= position && position < deleted;
  }

  Blob first() {
    return revisions.get(0).blob();
  }

  Blob last() {
    return revisions.get(revisions.size() - 1).blob();
  }

  /** Returns its content at a position, or its first content before it was added. */
  Blob at(int position) {
    int later = revisions.size();
    while (later > 1 && revisions.get(later - 1).position() > position) {
      later--;
    }
    return revisions.get(later - 1).blob();
  }

  /** Returns itself, and then what it was before each move. */
  Stream<FileHistory> lineage() {
    return Stream.iterate(this, Objects::nonNull, file -> file.previous);
  }

  /**
   * Returns the changes of its content under all its paths, oldest first. Adding and moving it are
   * none.
   */
  List<Revision> changes() {
    return lineage()
        .flatMap(file -> file.revisions.stream().skip(1))
        .sorted(Comparator.comparingInt(Revision::position))
        .toList();
  }

  long changesAlone() {
    long count = 0;
    for (FileHistory file = this; file != null; file = file.previous) {
      count += file.alone;
    }
    return count;
  }

  boolean isEditedByHand() {
    long edits = changesAlone();
    return edits >= LEAST_EDITS && edits * MOST_CHANGES_AN_EDIT >= changes().size();
  }

  /** Returns when it first had each of its contents. */
  Map<ObjectId, Integer> contents() {
    Map<ObjectId, Integer> first = new HashMap<>();
    lineage()
        .flatMap(file -> file.revisions.stream())
        .forEach(revision -> first.merge(revision.blob().id(), revision.position(), Math::min));
    return first;
  }

  /**
   * Returns the changes since another file was created that are its own: the other did not change
   * in that commit or just before it, and had not had that content.
   */
  List<Revision> changesWithout(FileHistory other) {
    Map<ObjectId, Integer> theirs = other.contents();
    Map<Integer, Long> times = new HashMap<>();
    other.changes().forEach(change -> times.put(change.position(), change.time()));
    Predicate<Revision> follows =
        change ->
            times.containsKey(change.position())
                || (times.containsKey(change.position() - 1)
                    && change.time() - times.getOrDefault(change.position() - 1, 0L)
                        < BUILD_SECONDS);
    int start = other.created();
    return changes().stream()
        .filter(change -> change.position() > start && !follows.test(change))
        .filter(change -> theirs.getOrDefault(change.blob().id(), NEVER) > change.position())
        .toList();
  }

  boolean isEditedWithout(FileHistory other) {
    return changesWithout(other).stream().filter(Revision::alone).count() >= LEAST_EDITS;
  }
}
