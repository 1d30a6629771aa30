package org.rdfgit.internal.git;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jgit.dircache.Checkout;
import org.eclipse.jgit.dircache.DirCacheCheckout;
import org.eclipse.jgit.dircache.DirCacheIterator;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.IndexDiff;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.treewalk.FileTreeIterator;
import org.eclipse.jgit.treewalk.TreeWalk;
import org.eclipse.jgit.treewalk.filter.PathFilterGroup;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.spill.Spool;

/** Reads the working tree as Git would store it, after line-ending conversion and filters. */
public final class WorkTreeFiles {
  /**
   * How the working tree differs from the index.
   *
   * @param changed tracked files that are modified or missing
   * @param untrackedFolders folders with nothing tracked in them
   */
  public record Scan(
      SortedSet<String> changed, SortedSet<String> untracked, Set<String> untrackedFolders) {
    /** Returns those of some paths that hold work which the index lacks. */
    public SortedSet<String> unstagedAmong(Set<String> paths) {
      return paths.stream()
          .filter(path -> changed.contains(path) || untracked.contains(path))
          .collect(Collectors.toCollection(TreeSet::new));
    }
  }

  private final Repository git;
  private final Scratch scratch;

  public WorkTreeFiles(Repository git) {
    this.git = git;
    scratch = new Scratch(git.getDirectory().toPath());
  }

  public Scan scan() throws IOException {
    IndexDiff diff =
        RetryingObjectReader.retryIfMissing(
            () -> {
              IndexDiff fresh = new IndexDiff(git, Constants.HEAD, new FileTreeIterator(git));
              fresh.diff();
              return fresh;
            });
    SortedSet<String> changed = new TreeSet<>(diff.getModified());
    changed.addAll(diff.getMissing());
    changed.removeAll(diff.getConflicting());
    return new Scan(changed, new TreeSet<>(diff.getUntracked()), diff.getUntrackedFolders());
  }

  /** Reads some files. A path that is missing, or is a folder, gives an empty value. */
  public SortedMap<String, Optional<Blob>> read(Collection<String> paths, Index index)
      throws IOException {
    SortedMap<String, Optional<Blob>> files = new TreeMap<>();
    paths.forEach(path -> files.put(path, Optional.empty()));
    if (paths.isEmpty()) {
      return files;
    }
    try (TreeWalk walk = walk(paths, index, TreeWalk.OperationType.CHECKIN_OP)) {
      while (walk.next()) {
        FileTreeIterator file = walk.getTree(1, FileTreeIterator.class);
        if (file != null && files.containsKey(walk.getPathString())) {
          files.put(walk.getPathString(), Optional.of(blob(walk, file)));
        }
      }
    }
    return files;
  }

  /** Walks the index, as tree 0, beside the working tree, as tree 1. */
  TreeWalk walk(Collection<String> paths, Index index, TreeWalk.OperationType operation) {
    TreeWalk walk = new TreeWalk(git);
    walk.setOperationType(operation);
    walk.setRecursive(true);
    walk.setFilter(PathFilterGroup.createFromStrings(paths));
    FileTreeIterator files = new FileTreeIterator(git);
    files.setWalkIgnoredDirectories(true);
    files.setDirCacheIterator(walk, walk.addTree(new DirCacheIterator(index.cache())));
    walk.addTree(files);
    return walk;
  }

  private Blob blob(TreeWalk walk, FileTreeIterator file) throws IOException {
    FileMode mode = file.getIndexFileMode(walk.getTree(0, DirCacheIterator.class));
    if (FileMode.GITLINK.equals(mode.getBits())) {
      return Blob.stored(walk.getObjectReader(), file.getEntryObjectId(), mode);
    }
    // Taken before the content, so that an edit in between shows as a change later.
    Blob.FileStat stat =
        new Blob.FileStat(file.getEntryLength(), file.getEntryLastModifiedInstant());
    Spool content = new Spool(scratch);
    try (InputStream in = file.openEntryStream()) {
      in.transferTo(content);
    }
    return Blob.of(content, mode, stat);
  }

  /** Returns every file at or under a path, ignored ones included. */
  public List<String> under(String path) throws IOException {
    Path root = git.getWorkTree().toPath();
    if (!Files.exists(root.resolve(path), LinkOption.NOFOLLOW_LINKS)) {
      return List.of();
    }
    try (Stream<Path> files = Files.walk(root.resolve(path))) {
      return files
          .filter(file -> !Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS))
          .map(file -> root.relativize(file).toString().replace(File.separatorChar, '/'))
          .filter(file -> !('/' + file + '/').contains("/.git/"))
          .toList();
    }
  }

  /** Returns the folder above a path that is really a file or a link, if one is. */
  public Optional<String> obstacleAbove(String path) {
    return Index.foldersAbove(path).stream()
        .filter(
            folder -> {
              Path at = git.getWorkTree().toPath().resolve(folder);
              return Files.exists(at, LinkOption.NOFOLLOW_LINKS)
                  && !Files.isDirectory(at, LinkOption.NOFOLLOW_LINKS);
            })
        .findFirst();
  }

  /** Overwrites files with what the index has for them, and deletes those that it lacks. */
  public void write(Collection<String> paths, Index index) throws IOException {
    if (paths.isEmpty()) {
      return;
    }
    Set<String> wanted = new HashSet<>(paths);
    for (String path : paths) {
      if (index.cache().findEntry(path) < 0) {
        delete(path);
      }
    }
    Checkout checkout = new Checkout(git).setRecursiveDeletion(true);
    try (TreeWalk walk = walk(paths, index, TreeWalk.OperationType.CHECKOUT_OP)) {
      while (walk.next()) {
        DirCacheIterator staged = walk.getTree(0, DirCacheIterator.class);
        if (staged == null || !wanted.contains(walk.getPathString())) {
          continue;
        }
        if (FileMode.GITLINK.equals(staged.getEntryRawMode())) {
          checkout.checkoutGitlink(staged.getDirCacheEntry(), walk.getPathString());
        } else {
          DirCacheCheckout.CheckoutMetadata conversion =
              new DirCacheCheckout.CheckoutMetadata(
                  walk.getEolStreamType(TreeWalk.OperationType.CHECKOUT_OP),
                  walk.getFilterCommand(Constants.ATTR_FILTER_TYPE_SMUDGE));
          checkout.checkout(
              staged.getDirCacheEntry(), conversion, index.reader(), walk.getPathString());
        }
      }
    }
  }

  /** Removes the files beside some paths in which JGit was preparing their content. */
  void removeTemporaries(Collection<String> paths) throws IOException {
    Path root = git.getWorkTree().toPath();
    Map<Path, Set<String>> names = new HashMap<>();
    paths.stream()
        .filter(path -> obstacleAbove(path).isEmpty())
        .map(root::resolve)
        .forEach(
            file ->
                names
                    .computeIfAbsent(requireNonNull(file.getParent()), unused -> new HashSet<>())
                    .add("._" + file.getFileName()));
    for (Map.Entry<Path, Set<String>> folder : names.entrySet()) {
      for (String name :
          Objects.requireNonNullElse(folder.getKey().toFile().list(), new String[0])) {
        if (name.matches("\\._.*[0-9]\\.tmp")
            && folder.getValue().stream().anyMatch(name::startsWith)) {
          Files.deleteIfExists(folder.getKey().resolve(name));
        }
      }
    }
  }

  private void delete(String path) throws IOException {
    if (obstacleAbove(path).isPresent()) {
      return;
    }
    Path root = git.getWorkTree().toPath();
    try {
      for (Path at = root.resolve(path); at != null && !at.equals(root); at = at.getParent()) {
        Files.deleteIfExists(at);
      }
    } catch (DirectoryNotEmptyException e) {
      // The first folder that holds something else stays, with all above it.
    }
  }
}
