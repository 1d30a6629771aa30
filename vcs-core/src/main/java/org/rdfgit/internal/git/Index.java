package org.rdfgit.internal.git;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.function.IORunnable;
import org.eclipse.jgit.dircache.DirCache;
import org.eclipse.jgit.dircache.DirCacheBuilder;
import org.eclipse.jgit.dircache.DirCacheEntry;
import org.eclipse.jgit.errors.LockFailedException;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.util.FS;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.base.DurableFiles;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.base.InProgressFile;

/** Git's index, locked or only read. */
public final class Index implements AutoCloseable {
  private static final Duration TIMEOUT = Duration.ofSeconds(3);

  private record Held(InProgressFile inProgress, Path lock) {}

  private @Nullable Held held;
  private final DirCache cache;
  private final ObjectReader reader;

  private Index(DirCache cache, ObjectReader reader, @Nullable Held held) {
    this.held = held;
    this.cache = cache;
    this.reader = reader;
  }

  public static Index read(CommitGraph graph) throws IOException {
    return new Index(graph.repository().readDirCache(), graph.reader(), null);
  }

  public static Index lock(CommitGraph graph) throws IOException {
    return lock(graph.repository(), graph.reader());
  }

  static Index lock(Repository git, ObjectReader reader) throws IOException {
    Path lock = Path.of(git.getIndexFile() + ".lock");
    // Editors and prompts run 'git status', which takes the lock for a moment.
    long deadline = System.nanoTime() + TIMEOUT.toNanos();
    while (true) {
      if (!Files.exists(lock)) {
        InProgressFile inProgress = StaleLocks.markIndexInUse(git);
        try {
          return new Index(git.lockDirCache(), reader, new Held(inProgress, lock));
        } catch (LockFailedException e) {
          inProgress.close();
        } catch (IOException | RuntimeException e) {
          inProgress.abandon();
          throw e;
        }
      }
      if (System.nanoTime() - deadline > 0) {
        throw Errors.repository(
            "the index is locked, or cannot be written",
            "If no Git process is running, remove " + lock);
      }
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
    }
  }

  /** Returns the staged files, without those that have conflicts. */
  public SortedMap<String, Blob> files() {
    SortedMap<String, Blob> files = new TreeMap<>();
    entries()
        .filter(entry -> entry.getStage() == DirCacheEntry.STAGE_0 && !entry.isIntentToAdd())
        .forEach(
            entry ->
                files.put(
                    entry.getPathString(),
                    Blob.stored(reader, entry.getObjectId(), entry.getFileMode())));
    return files;
  }

  public SortedSet<String> unmerged() {
    return entries()
        .filter(entry -> entry.getStage() != DirCacheEntry.STAGE_0)
        .map(DirCacheEntry::getPathString)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private Stream<DirCacheEntry> entries() {
    return IntStream.range(0, cache.getEntryCount()).mapToObj(cache::getEntry);
  }

  /** Returns the edits that turn a tree into the index. Files with conflicts count as unchanged. */
  public SortedMap<String, Optional<Blob>> changesSince(Tree tree) {
    SortedMap<String, Blob> old = tree.files("");
    SortedMap<String, Optional<Blob>> changes = new TreeMap<>();
    files()
        .forEach(
            (path, blob) -> {
              if (!Blob.same(Optional.ofNullable(old.remove(path)), Optional.of(blob))) {
                changes.put(path, Optional.of(blob));
              }
            });
    old.keySet().removeAll(unmerged());
    old.keySet().forEach(path -> changes.put(path, Optional.empty()));
    return changes;
  }

  /** Changes entries in memory, which also settles their conflicts. */
  public void put(Map<String, Optional<Blob>> edits) {
    Set<String> folders = new HashSet<>();
    Set<String> files = new HashSet<>();
    DirCacheBuilder builder = cache.builder();
    edits.forEach(
        (path, edit) ->
            edit.ifPresent(
                blob -> {
                  builder.add(entry(path, blob));
                  files.add(path);
                  folders.addAll(foldersAbove(path));
                }));
    // A file gives way to a new folder of its name, and a folder to a new file.
    entries()
        .filter(
            entry -> {
              String path = entry.getPathString();
              return !edits.containsKey(path)
                  && !folders.contains(path)
                  && Collections.disjoint(files, foldersAbove(path));
            })
        .forEach(builder::add);
    builder.finish();
  }

  /**
   * Marks paths as conflicts, in memory. Each has its base, ours and theirs, which Git must have.
   */
  public void putUnmerged(Map<String, List<Optional<Blob>>> paths) {
    DirCacheBuilder builder = cache.builder();
    entries().filter(entry -> !paths.containsKey(entry.getPathString())).forEach(builder::add);
    paths.forEach(
        (path, versions) ->
            IntStream.range(0, versions.size())
                .forEach(
                    side ->
                        versions
                            .get(side)
                            .ifPresent(
                                blob -> {
                                  DirCacheEntry entry = entry(path, blob);
                                  entry.setStage(DirCacheEntry.STAGE_1 + side);
                                  builder.add(entry);
                                })));
    builder.finish();
  }

  /** Returns the folders that a path is in, from the top down. */
  public static List<String> foldersAbove(String path) {
    List<String> folders = new ArrayList<>();
    for (int slash = path.indexOf('/'); slash >= 0; slash = path.indexOf('/', slash + 1)) {
      folders.add(path.substring(0, slash));
    }
    return folders;
  }

  private static DirCacheEntry entry(String path, Blob blob) {
    DirCacheEntry entry;
    try {
      entry = new DirCacheEntry(path);
    } catch (org.eclipse.jgit.dircache.InvalidPathException e) {
      throw Errors.causedBy(e, Errors.badFile(path, "Git does not allow this path"));
    }
    entry.setFileMode(blob.mode());
    entry.setObjectId(blob.id());
    Blob.FileStat stat = blob.stat();
    if (stat != null) {
      entry.setLength(stat.length());
      entry.setLastModified(stat.modified());
    }
    return entry;
  }

  /** Writes a locked index, and unlocks it. */
  public void save() throws IOException {
    cache.write();
    DurableFiles.flush(requireNonNull(held).lock());
    // Not JGit's rename: see LockedFile.
    Files.move(
        held.lock(),
        held.lock()
            .resolveSibling(String.valueOf(held.lock().getFileName()).replaceFirst("\\.lock$", "")),
        StandardCopyOption.ATOMIC_MOVE);
    held.inProgress().close();
    held = null;
  }

  /**
   * Has plain Git, if it is installed, fill in the inodes and change times that JGit leaves out of
   * an unlocked index. Without them {@code git merge --abort} takes the files for edited.
   */
  public static void refreshForGit(Repository git) {
    try {
      new ProcessBuilder(
              "git",
              "--git-dir=" + git.getDirectory(),
              "update-index",
              "-q",
              "--unmerged",
              "--refresh")
          .directory(git.getWorkTree())
          .redirectErrorStream(true)
          .redirectOutput(ProcessBuilder.Redirect.DISCARD)
          .start()
          .onExit()
          .join();
    } catch (IOException e) {
      // Then nobody runs it on this repository either.
    }
  }

  /** Lets another program read and change a copy of the entries, and takes its changes over. */
  public void withCopy(Path copy, IORunnable program) throws IOException {
    try {
      DirCache copied = DirCache.lock(copy.toFile(), FS.DETECTED);
      DirCacheBuilder out = copied.builder();
      entries().forEach(out::add);
      out.commit();
      program.run();
      DirCache changed = DirCache.read(copy.toFile(), FS.DETECTED);
      DirCacheBuilder in = cache.builder();
      IntStream.range(0, changed.getEntryCount()).mapToObj(changed::getEntry).forEach(in::add);
      in.finish();
    } finally {
      Files.deleteIfExists(copy);
    }
  }

  ObjectReader reader() {
    return reader;
  }

  DirCache cache() {
    return cache;
  }

  @Override
  public void close() {
    if (held != null) {
      cache.unlock();
      if (Files.exists(held.lock())) {
        held.inProgress().abandon();
      } else {
        held.inProgress().close();
      }
      held = null;
    }
  }
}
