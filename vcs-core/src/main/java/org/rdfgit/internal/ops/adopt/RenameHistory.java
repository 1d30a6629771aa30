package org.rdfgit.internal.ops.adopt;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Collectors;
import org.eclipse.jgit.diff.SimilarityIndex;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectLoader;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.syntax.FileNames;

/** Follows files back through plain renames, along first parents. */
final class RenameHistory {
  /** Git's own default, in percent. */
  private static final int LEAST_SIMILARITY = 50;

  /** How many deleted files of one commit are compared with a new one by their content. */
  private static final int MOST_CANDIDATES = 100;

  private static final int SAMPLE_BYTES = 1 << 22;

  /** For each file, its path at the commit that the walk has reached. */
  private final Map<String, String> reached = new HashMap<>();

  private final Map<String, Set<String>> earlier = new HashMap<>();

  private RenameHistory() {}

  /**
   * Returns the earlier paths, newest first, of the files that have any.
   *
   * @param working the tree that has the files, and would be committed on top of HEAD
   */
  static Map<String, Set<String>> of(CommitGraph graph, Tree working, Collection<String> paths)
      throws IOException {
    RenameHistory history = new RenameHistory();
    paths.forEach(path -> history.reached.put(path, path));
    Tree after = working;
    for (Optional<RevCommit> at = graph.head();
        at.isPresent() && !paths.isEmpty();
        at = graph.firstParent(at.get())) {
      Tree before = graph.tree(at);
      history.step(before, after);
      after = before;
    }
    return history.earlier;
  }

  private void step(Tree before, Tree after) throws IOException {
    SortedMap<String, Optional<Blob>> changes = after.changesSince(before);
    for (Map.Entry<String, String> file : reached.entrySet()) {
      String path = file.getValue();
      if (changes.getOrDefault(path, Optional.empty()).isPresent() && before.get(path).isEmpty()) {
        Optional<String> old = renamedFrom(path, before, changes);
        old.ifPresent(file::setValue);
        old.filter(found -> !found.equals(file.getKey()))
            .ifPresent(
                found ->
                    earlier
                        .computeIfAbsent(file.getKey(), unused -> new LinkedHashSet<>())
                        .add(found));
      }
    }
  }

  /** Returns the deleted file that is most like a new one, if any is like enough. */
  private static Optional<String> renamedFrom(
      String path, Tree before, SortedMap<String, Optional<Blob>> changes) throws IOException {
    Blob added = requireNonNull(changes.get(path)).orElseThrow();
    Map<String, Blob> deleted = new LinkedHashMap<>();
    changes.entrySet().stream()
        .filter(change -> change.getValue().isEmpty())
        .map(Map.Entry::getKey)
        .filter(
            old ->
                FileNames.isDump(old) || FileNames.extension(old).equals(FileNames.extension(path)))
        .sorted(Comparator.comparing(old -> !fileName(old).equals(fileName(path))))
        .forEach(
            old ->
                before.get(old).filter(Blob::isRegular).ifPresent(blob -> deleted.put(old, blob)));
    Optional<String> same =
        deleted.entrySet().stream()
            .filter(old -> old.getValue().id().equals(added.id()))
            .map(Map.Entry::getKey)
            .findFirst();
    if (same.isPresent()) {
      return same;
    }
    Set<ObjectId> movedElsewhere =
        changes.values().stream()
            .flatMap(Optional::stream)
            .map(Blob::id)
            .collect(Collectors.toSet());
    deleted.values().removeIf(blob -> movedElsewhere.contains(blob.id()));
    return deleted.isEmpty() ? Optional.empty() : mostSimilar(added, deleted);
  }

  private static Optional<String> mostSimilar(Blob added, Map<String, Blob> deleted)
      throws IOException {
    SimilarityIndex wanted = index(added);
    Optional<String> best = Optional.empty();
    int bestScore = LEAST_SIMILARITY - 1;
    for (Map.Entry<String, Blob> old :
        deleted.entrySet().stream().limit(MOST_CANDIDATES).toList()) {
      int score = index(old.getValue()).score(wanted, 100);
      if (score > bestScore) {
        best = Optional.of(old.getKey());
        bestScore = score;
      }
    }
    return best;
  }

  /** Indexes the start of a file, which is enough of a large one. */
  private static SimilarityIndex index(Blob file) throws IOException {
    try (InputStream in = file.open()) {
      return SimilarityIndex.create(
          new ObjectLoader.SmallObject(Constants.OBJ_BLOB, in.readNBytes(SAMPLE_BYTES)));
    } catch (SimilarityIndex.TableFullException e) {
      throw new IOException("there is not enough memory to look for renamed files", e);
    }
  }

  private static String fileName(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }
}
