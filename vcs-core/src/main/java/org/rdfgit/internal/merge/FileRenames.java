package org.rdfgit.internal.merge;

import java.io.IOException;
import java.io.InputStream;
import java.util.*;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.math.NumberUtils;
import org.eclipse.jgit.api.errors.CanceledException;
import org.eclipse.jgit.diff.ContentSource;
import org.eclipse.jgit.diff.DiffConfig;
import org.eclipse.jgit.diff.DiffEntry;
import org.eclipse.jgit.diff.RenameDetector;
import org.eclipse.jgit.lib.AbbreviatedObjectId;
import org.eclipse.jgit.lib.Config;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.NullProgressMonitor;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectInserter;
import org.eclipse.jgit.lib.ObjectLoader;
import org.eclipse.jgit.lib.ObjectReader;
import org.rdfgit.Listener;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.Blob;

/** Finds the files that one side has renamed, through JGit's rename detection. */
record FileRenames(ObjectReader reader, MergeContext context, Listener listener) {
  /** Git's own default, in percent. */
  private static final int LEAST_SIMILARITY = 50;

  private static final int DEFAULT_LIMIT = 7000;
  private static final int SAMPLE_BYTES = 1 << 22;
  private static final ObjectId EMPTY =
      new ObjectInserter.Formatter().idFor(Constants.OBJ_BLOB, new byte[0]);

  /**
   * Returns the new path of each deleted file that has one.
   *
   * @param matters which of them are worth comparing with every added file
   */
  Map<String, String> find(
      Map<String, Blob> deleted, Map<String, Blob> added, Predicate<String> matters) {
    if (deleted.keySet().stream().noneMatch(matters)) {
      return Map.of();
    }
    Map<String, String> renames = new HashMap<>(detect(deleted, added, false));
    Map<String, Blob> sources = new TreeMap<>(deleted);
    sources.keySet().removeIf(matters.negate().or(renames::containsKey));
    Map<String, Blob> targets = new TreeMap<>(added);
    renames.values().forEach(targets::remove);
    long limit =
        context
            .setting("merge.renameLimit", "diff.renameLimit")
            .map(NumberUtils::toInt)
            .filter(given -> given > 0)
            .orElse(DEFAULT_LIMIT);
    if ((long) sources.size() * targets.size() <= limit * limit) {
      renames.putAll(detect(sources, targets, true));
    } else {
      listener.warning(
          "files that were both renamed and edited are not followed, since there are more than merge.renameLimit allows");
    }
    return renames;
  }

  private Map<String, String> detect(
      Map<String, Blob> deleted, Map<String, Blob> added, boolean similar) {
    RenameDetector detector = new RenameDetector(reader, new Config().get(DiffConfig.KEY));
    detector.setRenameScore(LEAST_SIMILARITY);
    detector.setRenameLimit(similar ? 0 : -1);
    Stream.concat(deleted.entrySet().stream(), added.entrySet().stream())
        .filter(file -> !file.getValue().id().equals(EMPTY))
        .forEach(
            file ->
                detector.add(
                    new Entry(file.getKey(), file.getValue(), added.containsKey(file.getKey()))));
    ContentSource.Pair samples = new ContentSource.Pair(new Samples(deleted), new Samples(added));
    try {
      return detector.compute(samples, NullProgressMonitor.INSTANCE).stream()
          .filter(entry -> entry.getChangeType() == DiffEntry.ChangeType.RENAME)
          .collect(Collectors.toMap(DiffEntry::getOldPath, DiffEntry::getNewPath, (a, b) -> a));
    } catch (IOException | CanceledException e) {
      throw Errors.causedBy(e, Errors.repository(Errors.describe(e)));
    }
  }

  private static final class Entry extends DiffEntry {
    Entry(String path, Blob file, boolean added) {
      changeType = added ? ChangeType.ADD : ChangeType.DELETE;
      oldPath = newPath = path;
      oldId = newId = AbbreviatedObjectId.fromObjectId(file.id());
      oldMode = newMode = file.mode();
    }
  }

  /** The start of each file, which is enough of a large one. Git may not have them yet. */
  private static final class Samples extends ContentSource {
    private final Map<String, Blob> files;

    Samples(Map<String, Blob> files) {
      this.files = files;
    }

    @Override
    public long size(String path, ObjectId id) throws IOException {
      return open(path, id).getSize();
    }

    @Override
    public ObjectLoader open(String path, ObjectId id) throws IOException {
      try (InputStream in = Objects.requireNonNull(files.get(path)).open()) {
        return new ObjectLoader.SmallObject(Constants.OBJ_BLOB, in.readNBytes(SAMPLE_BYTES));
      }
    }
  }
}
