package org.rdfgit.internal.git;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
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
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.function.IORunnable;
import org.eclipse.jgit.dircache.Checkout;
import org.eclipse.jgit.dircache.DirCache;
import org.eclipse.jgit.dircache.DirCacheBuilder;
import org.eclipse.jgit.dircache.DirCacheCheckout;
import org.eclipse.jgit.dircache.DirCacheEntry;
import org.eclipse.jgit.dircache.DirCacheIterator;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.CoreConfig.EolStreamType;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.IndexDiff;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.treewalk.FileTreeIterator;
import org.eclipse.jgit.treewalk.TreeWalk;
import org.eclipse.jgit.treewalk.filter.PathFilterGroup;
import org.eclipse.jgit.util.FS;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.spill.Spool;

/**
 * The index and the working tree through JGit. Changes to the entries stay in memory until they are
 * written.
 */
final class DirCacheIndex implements IndexBackend {
  private final Repository git;
  private final DirCache cache;
  private final ObjectReader reader;

  DirCacheIndex(Repository git, DirCache cache, ObjectReader reader) {
    this.git = git;
    this.cache = cache;
    this.reader = reader;
  }

  private Stream<DirCacheEntry> rows() {
    return IntStream.range(0, cache.getEntryCount()).mapToObj(cache::getEntry);
  }

  @Override
  public List<Entry> entries() {
    return rows()
        .map(
            row ->
                new Entry(
                    row.getPathString(),
                    row.getStage(),
                    Blob.stored(reader, row.getObjectId(), row.getFileMode()),
                    row.isIntentToAdd(),
                    row.isSkipWorkTree()))
        .toList();
  }

  @Override
  public Index.Scan scan() throws IOException {
    // The index is compared with the files alone, so the tree does not matter.
    IndexDiff diff = new IndexDiff(git, (ObjectId) null, new FileTreeIterator(git));
    diff.diff();
    SortedSet<String> changed = new TreeSet<>(diff.getModified());
    changed.addAll(diff.getMissing());
    changed.removeAll(diff.getConflicting());
    return new Index.Scan(changed, new TreeSet<>(diff.getUntracked()));
  }

  @Override
  public SortedMap<String, Optional<Blob>> readFiles(Collection<String> paths) throws IOException {
    SortedMap<String, Optional<Blob>> files = new TreeMap<>();
    paths.forEach(path -> files.put(path, Optional.empty()));
    if (paths.isEmpty()) {
      return files;
    }
    try (TreeWalk walk = walk(paths, TreeWalk.OperationType.CHECKIN_OP)) {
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
  private TreeWalk walk(Collection<String> paths, TreeWalk.OperationType operation) {
    TreeWalk walk = new TreeWalk(git);
    walk.setOperationType(operation);
    walk.setRecursive(true);
    walk.setFilter(PathFilterGroup.createFromStrings(paths));
    FileTreeIterator files = new FileTreeIterator(git);
    files.setWalkIgnoredDirectories(true);
    files.setDirCacheIterator(walk, walk.addTree(new DirCacheIterator(cache)));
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
    Spool content = new Spool(new Scratch(git.getDirectory().toPath()));
    try (InputStream in =
        isTakenForText(walk, file)
            ? Files.newInputStream(file.getEntryFile().toPath())
            : file.openEntryStream()) {
      in.transferTo(content);
    }
    return Blob.of(content, mode, stat);
  }

  /** Tells whether JGit might convert a file that Git holds to be binary. */
  private static boolean isTakenForText(TreeWalk walk, FileTreeIterator file) throws IOException {
    if (FileMode.SYMLINK.equals(file.getEntryRawMode())
        || walk.getEolStreamType(TreeWalk.OperationType.CHECKIN_OP) != EolStreamType.AUTO_LF) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file.getEntryFile().toPath())) {
      return TextGuess.of(in).binary();
    }
  }

  private EolStreamType lineEndsOnCheckout(TreeWalk walk, ObjectId blob) throws IOException {
    EolStreamType type = walk.getEolStreamType(TreeWalk.OperationType.CHECKOUT_OP);
    if (type == EolStreamType.AUTO_CRLF) {
      try (InputStream in = reader.open(blob).openStream()) {
        TextGuess guess = TextGuess.of(in);
        return guess.binary() || guess.hasCrLf() ? EolStreamType.DIRECT : type;
      }
    }
    // Git never removes a carriage return on the way out.
    return type == EolStreamType.TEXT_CRLF ? type : EolStreamType.DIRECT;
  }

  /** Leaves out the files that are as planned already, so that they keep their times. */
  CheckoutPlan withoutUnchanged(CheckoutPlan plan) throws IOException {
    CheckoutPlan rest = new CheckoutPlan(new TreeMap<>(plan.index()), new TreeSet<>(plan.files()));
    if (plan.files().isEmpty()) {
      return rest;
    }
    try (TreeWalk walk = walk(plan.files(), TreeWalk.OperationType.CHECKIN_OP)) {
      while (walk.next()) {
        DirCacheIterator staged = walk.getTree(0, DirCacheIterator.class);
        FileTreeIterator file = walk.getTree(1, FileTreeIterator.class);
        DirCacheEntry entry = staged == null ? null : staged.getDirCacheEntry();
        if (entry != null
            && file != null
            && entry.getStage() == 0
            && Blob.same(
                plan.index().getOrDefault(walk.getPathString(), Optional.empty()),
                Optional.of(Blob.stored(reader, entry.getObjectId(), entry.getFileMode())))
            && (entry.isSmudged() || entry.getLength() == (int) file.getEntryLength())
            && !file.isModified(entry, true, reader)) {
          rest.index().remove(walk.getPathString());
          rest.files().remove(walk.getPathString());
        }
      }
    }
    return rest;
  }

  @Override
  public void checkout(CheckoutPlan plan) throws IOException {
    put(plan.index());
    write(plan.files());
    putUnmerged(plan.unmerged());
  }

  /** Overwrites files with what the index has for them, and deletes those that it lacks. */
  private void write(Collection<String> paths) throws IOException {
    if (paths.isEmpty()) {
      return;
    }
    Set<String> wanted = new HashSet<>(paths);
    for (String path : paths) {
      if (cache.findEntry(path) < 0) {
        new WorkTreeFiles(git).delete(path);
      }
    }
    Checkout checkout = new Checkout(git).setRecursiveDeletion(true);
    try (TreeWalk walk = walk(paths, TreeWalk.OperationType.CHECKOUT_OP)) {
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
                  lineEndsOnCheckout(walk, staged.getEntryObjectId()),
                  walk.getFilterCommand(Constants.ATTR_FILTER_TYPE_SMUDGE));
          checkout.checkout(staged.getDirCacheEntry(), conversion, reader, walk.getPathString());
        }
      }
    }
  }

  @Override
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
                  folders.addAll(Index.foldersAbove(path));
                }));
    // A file gives way to a new folder of its name, and a folder to a new file.
    rows()
        .filter(
            entry -> {
              String path = entry.getPathString();
              return !edits.containsKey(path)
                  && !folders.contains(path)
                  && Collections.disjoint(files, Index.foldersAbove(path));
            })
        .forEach(builder::add);
    builder.finish();
  }

  /**
   * Marks paths as conflicts, in memory. Each has its base, ours and theirs, which Git must have.
   */
  private void putUnmerged(Map<String, List<Optional<Blob>>> paths) {
    DirCacheBuilder builder = cache.builder();
    rows().filter(entry -> !paths.containsKey(entry.getPathString())).forEach(builder::add);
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

  @Override
  public void offer(Path copy, IORunnable program) throws IOException {
    try {
      DirCache copied = DirCache.lock(copy.toFile(), FS.DETECTED);
      DirCacheBuilder out = copied.builder();
      rows().forEach(out::add);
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

  @Override
  public void writeLocked(Path lock) throws IOException {
    cache.write();
  }
}
