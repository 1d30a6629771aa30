package org.rdfgit.internal.ops.adopt;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.io.function.Uncheck;
import org.eclipse.jgit.diff.SimilarityIndex;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectLoader;
import org.rdfgit.internal.git.Blob;

/** Git's own test of a rename: how many lines two files share. */
final class TextSimilarity {
  /** Git's default, in percent. */
  private static final int LEAST = 50;

  private static final int MOST_CANDIDATES = 1000;

  /** The start of a large file is enough. */
  private static final int SAMPLE_BYTES = 1 << 20;

  private final ContentReader reader;

  /** Those of the files that one commit deleted. */
  private final Map<FileHistory, Optional<SimilarityIndex>> indexes = new HashMap<>();

  TextSimilarity(ContentReader reader) {
    this.reader = reader;
  }

  /** Returns the deleted file that is most like a new one, if any is like enough. */
  Optional<FileHistory> mostSimilar(FileHistory added, List<FileHistory> deleted) {
    Optional<SimilarityIndex> wanted =
        deleted.isEmpty() ? Optional.empty() : index(added.path, added.first());
    if (wanted.isEmpty()) {
      return Optional.empty();
    }
    indexes.keySet().removeIf(old -> old.deleted != added.added());
    Optional<FileHistory> best = Optional.empty();
    int bestScore = LEAST - 1;
    for (FileHistory old : deleted.subList(0, Math.min(deleted.size(), MOST_CANDIDATES))) {
      int score =
          indexes
              .computeIfAbsent(old, file -> index(file.path, file.last()))
              .map(index -> index.score(wanted.get(), 100))
              .orElse(0);
      if (score > bestScore) {
        best = Optional.of(old);
        bestScore = score;
      }
    }
    return best;
  }

  private Optional<SimilarityIndex> index(String path, Blob file) {
    return reader.start(path, file, SAMPLE_BYTES).map(bytes -> Uncheck.get(() -> index(bytes)));
  }

  private static SimilarityIndex index(byte[] bytes) throws IOException {
    try {
      return SimilarityIndex.create(new ObjectLoader.SmallObject(Constants.OBJ_BLOB, bytes));
    } catch (SimilarityIndex.TableFullException e) {
      throw new IOException("there is not enough memory to look for renamed files", e);
    }
  }
}
