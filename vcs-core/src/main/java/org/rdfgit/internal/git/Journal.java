package org.rdfgit.internal.git;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeSet;
import org.apache.commons.io.function.IORunnable;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevWalk;

/**
 * Changes the working tree, the index and a ref as one write. The caller holds the write lock.
 *
 * <p>A note of intent lists each file with its content before and after. If the note is still there
 * later, each of those files that has one of the two contents is put back if HEAD has not moved,
 * and else made to agree with HEAD. That undoes or completes the write.
 */
public final class Journal {

  private static final String ABSENT = "-";

  /** In place of a file's old mode: it had no one content, so HEAD's must do. */
  private static final String UNMERGED = "unmerged";

  private final Repository git;
  private final StateFile note;

  public Journal(Repository git) {
    this.git = git;
    note = new StateFile(git, "RDFGIT_INTENT");
  }

  public boolean isPending() {
    return note.exists();
  }

  /**
   * Makes a planned move, then moves the ref.
   *
   * @param index locked; it is unlocked afterwards
   */
  public void write(CheckoutPlan plan, Index index, IORunnable moveRef) throws IOException {
    if (!plan.files().isEmpty() || new RepositoryState(git).isInProgress()) {
      SortedMap<String, Blob> before = index.files();
      List<List<String>> rows =
          new ArrayList<>(
              List.of(List.of(head(), Boolean.toString(new RepositoryState(git).isInProgress()))));
      Set<String> unmerged = index.unmerged();
      for (String path : plan.files()) {
        rows.add(
            List.of(
                path,
                id(Optional.ofNullable(before.get(path))),
                id(plan.index().getOrDefault(path, Optional.empty())),
                unmerged.contains(path)
                    ? UNMERGED
                    : Integer.toString(
                        before.containsKey(path) ? before.get(path).mode().getBits() : 0)));
      }
      note.write(rows);
    }
    try {
      index.put(plan.index());
      new WorkTreeFiles(git).write(plan.files(), index);
      index.putUnmerged(plan.unmerged());
      index.save();
      moveRef.run();
    } catch (IOException | RuntimeException e) {
      index.close();
      try {
        recover();
      } catch (IOException | RuntimeException again) {
        e.addSuppressed(again);
      }
      throw e;
    }
    note.delete();
  }

  /** Finishes or undoes an interrupted write, if there is one. */
  public void recover() throws IOException {
    if (!isPending()) {
      return;
    }
    List<List<String>> rows = note.read();
    List<String> start = rows.get(0);
    boolean moved = !start.get(0).equals(head());
    if (moved || !Boolean.parseBoolean(start.get(1))) {
      // A merge must not outlive its files: its commit would claim changes that it lacks.
      new RepositoryState(git).clear();
    }
    Map<String, List<String>> contents = new HashMap<>();
    rows.stream().skip(1).forEach(row -> contents.put(row.get(0), row.subList(1, row.size())));
    try (ObjectReader reader = new RetryingObjectReader(git.newObjectReader());
        RevWalk walk = new RevWalk(reader);
        Index index = Index.lock(git, walk.getObjectReader())) {
      WorkTreeFiles work = new WorkTreeFiles(git);
      work.removeTemporaries(contents.keySet());
      SortedSet<String> ours = new TreeSet<>();
      work.read(contents.keySet(), index)
          .forEach(
              (path, onDisk) -> {
                if (onDisk.isEmpty()
                    || contents.getOrDefault(path, List.of()).contains(id(onDisk))) {
                  ours.add(path);
                }
              });
      ObjectId head = CommitGraph.resolveStable(git, Constants.HEAD);
      Tree tree = Tree.of(walk.getObjectReader(), head == null ? null : walk.parseCommit(head));
      Tree wanted = moved ? tree : tree.with(oldFiles(contents, walk.getObjectReader()));
      index.put(CheckoutPlan.overwriting(new TreeSet<>(contents.keySet()), wanted).index());
      work.write(ours, index);
      index.save();
    }
    note.delete();
  }

  private static Map<String, Optional<Blob>> oldFiles(
      Map<String, List<String>> rows, ObjectReader reader) {
    Map<String, Optional<Blob>> files = new HashMap<>();
    rows.forEach(
        (path, row) -> {
          if (!row.get(2).equals(UNMERGED)) {
            files.put(
                path,
                Optional.of(row.get(0))
                    .filter(id -> !id.equals(ABSENT))
                    .map(
                        id ->
                            Blob.stored(
                                reader,
                                ObjectId.fromString(id),
                                FileMode.fromBits(Integer.parseInt(row.get(2))))));
          }
        });
    return files;
  }

  private String head() throws IOException {
    return ObjectId.toString(CommitGraph.resolveStable(git, Constants.HEAD));
  }

  private static String id(Optional<Blob> blob) {
    return blob.map(present -> present.id().name()).orElse(ABSENT);
  }
}
