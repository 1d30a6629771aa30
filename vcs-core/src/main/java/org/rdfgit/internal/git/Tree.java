package org.rdfgit.internal.git;

import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectInserter;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.TreeFormatter;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.treewalk.EmptyTreeIterator;
import org.eclipse.jgit.treewalk.TreeWalk;
import org.eclipse.jgit.treewalk.filter.PathFilter;
import org.eclipse.jgit.treewalk.filter.PathFilterGroup;
import org.eclipse.jgit.treewalk.filter.TreeFilter;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.base.Lazy;

/**
 * A stored Git tree with edits on top. The index, the working tree and a commit in the making are
 * all trees like this, so looking at them writes nothing.
 */
public final class Tree {
  private static final int FEW_PATHS = 20;

  private final ObjectReader reader;
  private final @Nullable ObjectId base;
  private final SortedMap<String, Optional<Blob>> edits;

  private Tree(
      ObjectReader reader, @Nullable ObjectId base, SortedMap<String, Optional<Blob>> edits) {
    this.reader = reader;
    this.base = base;
    this.edits = edits;
  }

  /** Returns the tree of a parsed commit, or the empty tree for none. */
  public static Tree of(ObjectReader reader, @Nullable RevCommit commit) {
    return new Tree(reader, commit == null ? null : commit.getTree(), new TreeMap<>());
  }

  /** Returns this tree with files put in or, for an empty value, taken out. */
  public Tree with(Map<String, Optional<Blob>> more) {
    SortedMap<String, Optional<Blob>> all = new TreeMap<>(edits);
    more.forEach((path, edit) -> all.put(path, edit.map(blob -> blob.in(reader))));
    return new Tree(reader, base, all);
  }

  Map<String, Optional<Blob>> edits() {
    return edits;
  }

  public Optional<Blob> get(String path) {
    if (edits.containsKey(path) || base == null) {
      return edits.getOrDefault(path, Optional.empty());
    }
    try (TreeWalk walk =
        Uncheck.get(() -> Optional.ofNullable(TreeWalk.forPath(reader, path, base))).orElse(null)) {
      return walk == null ? Optional.empty() : blob(walk, 0);
    }
  }

  public boolean hasRegularFile(String path) {
    return get(path).filter(Blob::isRegular).isPresent();
  }

  /** Returns {@link #hasRegularFile} for many questions: after the first few, it lists the tree. */
  public Predicate<String> regularFiles() {
    Supplier<Map<String, Blob>> all = Lazy.of(() -> files(""));
    AtomicInteger asked = new AtomicInteger();
    return path ->
        asked.incrementAndGet() <= FEW_PATHS
            ? hasRegularFile(path)
            : Optional.ofNullable(all.get().get(path)).filter(Blob::isRegular).isPresent();
  }

  /** Returns the files under a folder, or all files for an empty name, in path order. */
  public SortedMap<String, Blob> files(String folder) {
    SortedMap<String, Blob> files = new TreeMap<>();
    try (TreeWalk walk =
        walk(folder.isEmpty() ? TreeFilter.ALL : PathFilter.create(folder), this)) {
      while (Uncheck.get(walk::next)) {
        blob(walk, 0).ifPresent(blob -> files.put(walk.getPathString(), blob));
      }
    }
    edits.forEach(
        (path, edit) -> {
          if (folder.isEmpty() || path.startsWith(folder + '/')) {
            edit.ifPresentOrElse(blob -> files.put(path, blob), () -> files.remove(path));
          }
        });
    return files;
  }

  /** Returns the files at some paths, reading each folder once. */
  Map<String, Blob> files(Set<String> paths) {
    Map<String, Blob> files = new HashMap<>();
    try (TreeWalk walk = walk(PathFilterGroup.createFromStrings(paths), this)) {
      while (Uncheck.get(walk::next)) {
        blob(walk, 0).ifPresent(blob -> files.put(walk.getPathString(), blob));
      }
    }
    for (String path : paths) {
      if (edits.containsKey(path)) {
        files.compute(path, (unused, old) -> get(path).orElse(null));
      }
    }
    return files;
  }

  /** Returns the edits that turn an older tree into this one. Equal folders are never read. */
  public SortedMap<String, Optional<Blob>> changesSince(Tree old) {
    SortedMap<String, Optional<Blob>> changes = new TreeMap<>();
    try (TreeWalk walk = walk(TreeFilter.ANY_DIFF, old, this)) {
      while (Uncheck.get(walk::next)) {
        changes.put(walk.getPathString(), blob(walk, 1));
      }
    }
    Stream.concat(old.edits.keySet().stream(), edits.keySet().stream())
        .distinct()
        .forEach(
            path -> {
              Optional<Blob> now = get(path);
              if (Blob.same(old.get(path), now)) {
                changes.remove(path);
              } else {
                changes.put(path, now);
              }
            });
    return changes;
  }

  /** Returns the last wanted path under a folder, usually reading one folder a level. */
  public Optional<String> lastPath(String folder, Predicate<String> wanted) {
    Predicate<String> unedited = wanted.and(path -> !edits.containsKey(path));
    Optional<String> stored =
        base == null
            ? Optional.empty()
            : Uncheck.get(() -> lastStored(base, "", folder + '/', unedited));
    Stream<String> added =
        edits.entrySet().stream()
            .filter(edit -> edit.getValue().isPresent() && edit.getKey().startsWith(folder + '/'))
            .map(Map.Entry::getKey)
            .filter(wanted);
    return Stream.concat(stored.stream(), added).max(Comparator.naturalOrder());
  }

  private Optional<String> lastStored(
      ObjectId tree, String at, String folder, Predicate<String> wanted) throws IOException {
    for (TreeEntries.Item item : TreeEntries.read(reader, tree).descendingMap().values()) {
      String path = at + item.sortName();
      if (item.isFolder() && (folder.startsWith(path) || path.startsWith(folder))) {
        Optional<String> last = lastStored(item.id(), path, folder, wanted);
        if (last.isPresent()) {
          return last;
        }
      } else if (!item.isFolder() && path.startsWith(folder) && wanted.test(path)) {
        return Optional.of(path);
      }
    }
    return Optional.empty();
  }

  /** Stores the edited files and the folders above them, and returns the tree's id. */
  public ObjectId save(ObjectInserter inserter) throws IOException {
    for (Optional<Blob> edit : edits.values()) {
      if (edit.isPresent()) {
        edit.get().save(inserter);
      }
    }
    Optional<ObjectId> id = TreeEntries.write(reader, inserter, base, edits);
    return id.isPresent() ? id.get() : inserter.insert(new TreeFormatter());
  }

  private TreeWalk walk(TreeFilter filter, Tree... trees) {
    TreeWalk walk = new TreeWalk(reader);
    walk.setRecursive(true);
    walk.setFilter(filter);
    for (Tree tree : trees) {
      ObjectId id = tree.base;
      if (id == null) {
        walk.addTree(new EmptyTreeIterator());
      } else {
        Uncheck.run(() -> walk.addTree(id));
      }
    }
    return walk;
  }

  private Optional<Blob> blob(TreeWalk walk, int side) {
    int mode = walk.getRawMode(side);
    return FileMode.MISSING.equals(mode) || FileMode.TREE.equals(mode)
        ? Optional.empty()
        : Optional.of(Blob.stored(reader, walk.getObjectId(side), FileMode.fromBits(mode)));
  }
}
