package org.rdfgit.internal.git;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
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
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.function.Uncheck;
import org.eclipse.jgit.dircache.DirCache;
import org.eclipse.jgit.errors.LockFailedException;
import org.eclipse.jgit.lib.Repository;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.base.DurableFiles;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.base.InProgressFile;
import org.rdfgit.internal.base.WindowsFiles;
import org.rdfgit.internal.git.setup.GitSetup;
import org.rdfgit.internal.git.setup.GitStep;
import org.rdfgit.internal.git.setup.InstalledGit;

/**
 * Git's index with its working tree, locked or only read. JGit handles them for as long as the
 * set-up and the attributes that are met allow, and the installed {@code git} from then on.
 */
public final class Index implements AutoCloseable {
  private static final Duration TIMEOUT = Duration.ofSeconds(3);

  /**
   * How the working tree differs from the index.
   *
   * @param changed tracked files that are modified or missing
   */
  public record Scan(SortedSet<String> changed, SortedSet<String> untracked) {
    /** Returns those of some paths that hold work which the index lacks. */
    public SortedSet<String> unstagedAmong(Set<String> paths) {
      return paths.stream()
          .filter(path -> changed.contains(path) || untracked.contains(path))
          .collect(Collectors.toCollection(TreeSet::new));
    }
  }

  final CommitGraph graph;
  private final Repository git;
  private final GitSetup setup;
  private final Path file;
  private final Path lock;

  /** Where hooks and the installed {@code git} find the entries of a locked index. */
  private final Path copy;

  private @Nullable InProgressFile held;
  private @Nullable DirCache cache;
  private IndexBackend backend;
  private boolean changed;

  private Index(CommitGraph graph, boolean locking) throws IOException {
    this.graph = graph;
    git = graph.repository();
    setup = GitSetup.of(git);
    file = git.getIndexFile().toPath();
    lock = Path.of(file + ".lock");
    copy = git.getDirectory().toPath().resolve("rdfgit-index");
    Optional<InstalledGit> installed = setup.gitFor(GitStep.WORK_TREE, IndexFile.facts(file));
    try {
      if (locking) {
        lock(installed.isEmpty());
      }
      backend =
          installed.isPresent()
              ? throughGit(installed.get(), file)
              : new DirCacheIndex(git, cache == null ? git.readDirCache() : cache, graph.reader());
      if (installed.isEmpty()) {
        considerTrackedAttributes();
      }
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  public static Index read(CommitGraph graph) throws IOException {
    return new Index(graph, false);
  }

  public static Index lock(CommitGraph graph) throws IOException {
    return new Index(graph, true);
  }

  private void lock(boolean throughJGit) throws IOException {
    // Editors and prompts run 'git status', which takes the lock for a moment.
    for (long deadline = System.nanoTime() + TIMEOUT.toNanos();
        System.nanoTime() - deadline < 0;
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10))) {
      if (!Files.exists(lock)) {
        InProgressFile inProgress = StaleLocks.markIndexInUse(git);
        try {
          if (throughJGit) {
            cache = git.lockDirCache();
          } else {
            Files.createFile(lock);
          }
          held = inProgress;
          return;
        } catch (LockFailedException | FileAlreadyExistsException e) {
          inProgress.close();
        } catch (IOException | RuntimeException e) {
          inProgress.abandon();
          throw e;
        }
      }
    }
    throw Errors.repository(
        "the index is locked, or cannot be written",
        "If no Git process is running, remove " + lock);
  }

  private IndexBackend throughGit(InstalledGit installed, Path entries) throws IOException {
    if (held != null) {
      Files.deleteIfExists(Path.of(copy + ".lock"));
      InstalledGitIndex.copy(entries, copy);
    }
    return new InstalledGitIndex(graph, installed, held == null ? file : copy);
  }

  private void considerTrackedAttributes() throws IOException {
    ConversionAttributes attributes = new ConversionAttributes(setup);
    attributes.addOutsideTree();
    SortedMap<String, Blob> files = files();
    attributes.addAbove(files.keySet());
    files.forEach(
        (path, blob) -> {
          if (ConversionAttributes.isAttributesFile(path) && blob.isRegular()) {
            attributes.add(blob.bytes());
          }
        });
    consider(attributes.found);
  }

  /** Hands over to the installed {@code git} if some facts call for it. */
  void consider(Map<String, String> facts) throws IOException {
    Optional<InstalledGit> installed =
        facts.isEmpty() || backend instanceof InstalledGitIndex
            ? Optional.empty()
            : setup.gitFor(GitStep.WORK_TREE, facts);
    if (installed.isPresent()) {
      if (held != null) {
        backend.writeLocked(lock);
      }
      backend = throughGit(installed.get(), changed ? lock : file);
    }
  }

  private void considerAttributesAbove(Collection<String> paths) throws IOException {
    ConversionAttributes attributes = new ConversionAttributes(setup);
    attributes.addAbove(paths);
    consider(attributes.found);
  }

  private Stream<IndexBackend.Entry> entries() {
    return Uncheck.get(backend::entries).stream();
  }

  private SortedSet<String> paths(Predicate<IndexBackend.Entry> wanted) {
    return entries()
        .filter(wanted)
        .map(IndexBackend.Entry::path)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** Returns the staged files, without those that have conflicts. */
  public SortedMap<String, Blob> files() {
    SortedMap<String, Blob> files = new TreeMap<>();
    entries()
        .filter(entry -> entry.stage() == 0 && !entry.intentToAdd())
        .forEach(entry -> files.put(entry.path(), entry.blob()));
    return files;
  }

  /** Returns every path that has an entry. */
  public SortedSet<String> tracked() {
    return paths(entry -> true);
  }

  public SortedSet<String> unmerged() {
    return paths(entry -> entry.stage() != 0);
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

  /** Compares the working tree with the index as it is on disk. */
  public Scan scan() throws IOException {
    return backend.scan();
  }

  /**
   * Reads working files as Git would store them. A path that is missing, or is a folder, gives an
   * empty value.
   */
  public SortedMap<String, Optional<Blob>> readFiles(Collection<String> paths) throws IOException {
    considerAttributesAbove(paths);
    return backend.readFiles(paths);
  }

  /**
   * Stages the working files that some pathspecs match.
   *
   * @return the edits whose content the caller has yet to store
   */
  public SortedMap<String, Optional<Blob>> add(List<String> pathspecs, AddMode mode)
      throws IOException {
    if (pathspecs.isEmpty()) {
      return new TreeMap<>();
    }
    consider(Pathspec.facts(pathspecs));
    Set<String> paths =
        backend instanceof DirCacheIndex
            ? mode.select(pathspecs, this, new WorkTreeFiles(git))
            : Set.of();
    considerAttributesAbove(paths);
    if (backend instanceof InstalledGitIndex installed) {
      installed.add(List.of(mode.option), pathspecs);
      return new TreeMap<>();
    }
    SortedMap<String, Optional<Blob>> edits = backend.readFiles(paths);
    backend.put(edits);
    changed = true;
    return edits;
  }

  /** Refuses, before anything is changed, a plan that nobody here can carry out. */
  void prepare(CheckoutPlan plan) throws IOException {
    ConversionAttributes attributes = new ConversionAttributes(setup);
    attributes.addAbove(plan.files());
    plan.index()
        .forEach(
            (path, blob) ->
                blob.ifPresent(
                    file -> {
                      if (file.isSubmodule()) {
                        attributes.found.put("index.entry", "submodule");
                      } else if (file.isRegular() && ConversionAttributes.isAttributesFile(path)) {
                        attributes.add(file.bytes());
                      }
                    }));
    consider(attributes.found);
  }

  /** Changes the entries and the files as planned. */
  public void checkout(CheckoutPlan plan) throws IOException {
    prepare(plan);
    changed = true;
    backend.checkout(plan);
  }

  /** Returns the installed {@code git}, set to work on these entries, if they are left to it. */
  Optional<InstalledGit> installed() {
    return backend instanceof InstalledGitIndex through
        ? Optional.of(through.lend())
        : Optional.empty();
  }

  /**
   * Has JGit overwrite paths, unless the attributes leave that to the installed {@code git}. They
   * do if those of the working tree are not the staged ones, which JGit would take.
   */
  void restore(CheckoutPlan plan) throws IOException {
    SortedMap<String, Blob> staged = files();
    staged
        .keySet()
        .removeIf(
            path -> !ConversionAttributes.isAttributesFile(path) || plan.files().contains(path));
    ConversionAttributes attributes = new ConversionAttributes(setup);
    for (Map.Entry<String, Optional<Blob>> onDisk :
        readFiles(plan.files().isEmpty() ? Set.of() : staged.keySet()).entrySet()) {
      Optional<Blob> old = Optional.ofNullable(staged.get(onDisk.getKey()));
      if (!Blob.same(old, onDisk.getValue())) {
        Stream.concat(old.stream(), onDisk.getValue().stream())
            .map(Blob::bytes)
            .forEach(attributes::add);
      }
    }
    consider(
        attributes.found.isEmpty() ? Map.of() : Map.of("attribute.file", "edited and not staged"));
    prepare(plan);
    if (backend instanceof DirCacheIndex own) {
      checkout(own.withoutUnchanged(plan));
    }
  }

  /** Returns the folders that a path is in, from the top down. */
  public static List<String> foldersAbove(String path) {
    List<String> folders = new ArrayList<>();
    for (int slash = path.indexOf('/'); slash >= 0; slash = path.indexOf('/', slash + 1)) {
      folders.add(path.substring(0, slash));
    }
    return folders;
  }

  /** Lets another program read and change the entries in the file that it is given. */
  public void offer(IOConsumer<Path> program) throws IOException {
    changed = true;
    backend.offer(copy, () -> program.accept(copy));
  }

  /** Writes a locked index, and unlocks it. */
  public void save() throws IOException {
    backend.writeLocked(lock);
    DurableFiles.flush(lock);
    Files.deleteIfExists(copy);
    // Not JGit's rename: see LockedFile.
    WindowsFiles.rename(lock, file);
    release(requireNonNull(held), false);
  }

  /**
   * Has the installed {@code git}, if there is one, fill in the inodes and change times that JGit
   * leaves out of an unlocked index. Without them {@code git merge --abort} takes the files for
   * edited.
   */
  public static void refreshForGit(Repository git) throws IOException {
    GitSetup setup = GitSetup.of(git);
    if (setup.hasGit()) {
      setup.require("the index").attempt("update-index", "-q", "--unmerged", "--refresh");
    }
  }

  @Override
  public void close() {
    if (held != null) {
      copy.toFile().delete();
      if (cache != null) {
        cache.unlock();
      } else {
        lock.toFile().delete();
      }
      release(held, Files.exists(lock) || Files.exists(copy));
    }
  }

  private void release(InProgressFile inProgress, boolean filesRemain) {
    if (filesRemain) {
      inProgress.abandon();
    } else {
      inProgress.close();
    }
    held = null;
  }
}
