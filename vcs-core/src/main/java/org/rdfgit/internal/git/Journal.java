package org.rdfgit.internal.git;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.util.ArrayList;
import java.util.Arrays;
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
import org.rdfgit.Listener;

/**
 * Changes the working tree, the index and a ref as one write. The caller holds the write lock.
 *
 * <p>A note of intent lists each file with its content before and after. If the note is still there
 * later, each of those files that has one of the two contents is put back if HEAD has not moved,
 * and else made to agree with HEAD. That undoes or completes the write.
 */
public final class Journal {

  private static final String NOTE = "RDFGIT_INTENT";
  private static final String ABSENT = "-";

  /** In place of a file's old mode: it had no one content, so HEAD's must do. */
  private static final String UNMERGED = "unmerged";

  private final Repository git;
  private final StateFile note;

  public Journal(Repository git) {
    this.git = git;
    note = new StateFile(git, NOTE);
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
    index.prepare(plan);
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
      index.checkout(plan);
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
    try (ObjectReader reader = new GitObjectReader(git, git.newObjectReader())) {
      restore(new CommitGraph(git, reader, Listener.SILENT), contents, moved);
    }
    note.delete();
  }

  private void restore(CommitGraph graph, Map<String, List<String>> contents, boolean moved)
      throws IOException {
    try (Index index = Index.lock(graph)) {
      new WorkTreeFiles(git).removeTemporaries(contents.keySet());
      SortedSet<String> ours = new TreeSet<>();
      for (Map.Entry<String, Optional<Blob>> file : index.readFiles(contents.keySet()).entrySet()) {
        List<String> row = contents.getOrDefault(file.getKey(), List.of());
        Optional<Blob> onDisk = file.getValue();
        if (onDisk.isEmpty()
            || row.contains(id(onDisk))
            || (isNewerThanNote(file.getKey()) && isCutOff(onDisk.get(), row, graph.reader()))) {
          ours.add(file.getKey());
        }
      }
      Tree tree = graph.tree(graph.head());
      Tree wanted = moved ? tree : tree.with(oldFiles(contents, graph.reader()));
      index.checkout(
          new CheckoutPlan(
              CheckoutPlan.overwriting(new TreeSet<>(contents.keySet()), wanted).index(), ours));
      index.save();
    }
  }

  private boolean isNewerThanNote(String path) throws IOException {
    return Files.getLastModifiedTime(
                git.getWorkTree().toPath().resolve(path), LinkOption.NOFOLLOW_LINKS)
            .compareTo(Files.getLastModifiedTime(git.getDirectory().toPath().resolve(NOTE)))
        >= 0;
  }

  /** The installed {@code git} writes a file in place, so it may leave the start of a content. */
  private static boolean isCutOff(Blob file, List<String> row, ObjectReader reader)
      throws IOException {
    for (String id : row.stream().limit(2).filter(ObjectId::isId).toList()) {
      if (!file.isSubmodule() && reader.has(ObjectId.fromString(id))) {
        try (InputStream part = file.open();
            InputStream whole = reader.open(ObjectId.fromString(id)).openStream()) {
          byte[] chunk;
          do {
            chunk = part.readNBytes(1 << 16);
          } while (chunk.length > 0 && Arrays.equals(chunk, whole.readNBytes(chunk.length)));
          if (chunk.length == 0) {
            return true;
          }
        }
      }
    }
    return false;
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
