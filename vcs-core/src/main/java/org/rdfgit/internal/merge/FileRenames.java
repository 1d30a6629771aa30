package org.rdfgit.internal.merge;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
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
import org.eclipse.jgit.lib.ObjectLoader;
import org.eclipse.jgit.lib.ObjectReader;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.Tree;

/** Follows a file that one side renamed and the other changed, through JGit's rename detection. */
final class FileRenames {
  /** Git's own default, in percent. */
  private static final int LEAST_SIMILARITY = 50;

  private static final int SAMPLE_BYTES = 1 << 22;

  private FileRenames() {}

  /** Returns the new path of each file that the mover renamed and the other side changed. */
  static Map<String, String> of(
      ObjectReader reader, Tree base, Tree mover, Tree other, Predicate<String> wanted) {
    RenameDetector detector = new RenameDetector(reader, new Config().get(DiffConfig.KEY));
    detector.setRenameScore(LEAST_SIMILARITY);
    detector.setRenameLimit(1000);
    for (Map.Entry<String, Optional<Blob>> change : mover.changesSince(base).entrySet()) {
      String path = change.getKey();
      Optional<Blob> now = change.getValue();
      Optional<Blob> old = base.get(path);
      Optional<Blob> others = other.get(path);
      boolean matters =
          now.isEmpty()
              ? others.isPresent() && !Blob.same(old, others)
              : old.isEmpty() && others.isEmpty();
      now.or(() -> old)
          .filter(file -> matters && file.isRegular() && wanted.test(path))
          .ifPresent(file -> detector.add(new Entry(path, file, now.isPresent())));
    }
    ContentSource.Pair samples = new ContentSource.Pair(new Samples(base), new Samples(mover));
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
    private final Tree tree;

    Samples(Tree tree) {
      this.tree = tree;
    }

    @Override
    public long size(String path, ObjectId id) throws IOException {
      return open(path, id).getSize();
    }

    @Override
    public ObjectLoader open(String path, ObjectId id) throws IOException {
      try (InputStream in = tree.get(path).orElseThrow().open()) {
        return new ObjectLoader.SmallObject(Constants.OBJ_BLOB, in.readNBytes(SAMPLE_BYTES));
      }
    }
  }
}
