package org.rdfgit.internal.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.io.UncheckedIOException;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.Optional;
import java.util.OptionalLong;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.function.Uncheck;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectInserter;
import org.eclipse.jgit.lib.ObjectReader;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.spill.Spool;

/** A file of a tree. It is either in Git already, or still only in scratch space. */
public final class Blob {
  /** What the index remembers of a working file, to see later that it has not changed. */
  record FileStat(long length, Instant modified) {}

  /** The copies of a blob that is not in Git share this, so that a batch stores it once. */
  private static final class Unsaved {
    @Nullable ObjectInserter savedWith;
  }

  private final ObjectId id;
  private final FileMode mode;
  private final IOSupplier<InputStream> content;
  private final IOSupplier<Long> size;
  private final @Nullable Unsaved unsaved;
  private final @Nullable FileStat stat;
  private final Optional<LfsStore> lfs;

  private Blob(
      ObjectId id,
      FileMode mode,
      IOSupplier<InputStream> content,
      IOSupplier<Long> size,
      @Nullable Unsaved unsaved,
      @Nullable FileStat stat,
      Optional<LfsStore> lfs) {
    this.lfs = lfs;
    this.id = id;
    this.mode = mode;
    this.content = content;
    this.size = size;
    this.unsaved = unsaved;
    this.stat = stat;
  }

  static Blob stored(ObjectReader reader, ObjectId id, FileMode mode) {
    return new Blob(
        id,
        mode,
        () -> reader.open(id, Constants.OBJ_BLOB).openStream(),
        () -> reader.getObjectSize(id, Constants.OBJ_BLOB),
        null,
        null,
        LfsStore.of(reader));
  }

  public static Blob of(Spool bytes, FileMode mode) {
    return of(bytes, mode, null);
  }

  static Blob of(Spool bytes, FileMode mode, @Nullable FileStat stat) {
    return unsaved(bytes::open, bytes.size(), mode, stat);
  }

  /** Returns a regular file whose content stays as it is until the file is stored. */
  public static Blob of(IOSupplier<InputStream> content, long size) {
    return unsaved(content, size, FileMode.REGULAR_FILE, null);
  }

  private static Blob unsaved(
      IOSupplier<InputStream> content, long size, FileMode mode, @Nullable FileStat stat) {
    // The JDK's SHA-1 is much quicker than JGit's, which looks for collisions when the blob is
    // stored.
    MessageDigest sha1 = Constants.newMessageDigest();
    sha1.update(Constants.encodeASCII(Constants.TYPE_BLOB + ' ' + size + '\0'));
    try (InputStream in = content.get()) {
      in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), sha1));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    ObjectId id = ObjectId.fromRaw(sha1.digest());
    return new Blob(id, mode, content, () -> size, new Unsaved(), stat, Optional.empty());
  }

  public static Blob ofText(String text, Scratch scratch) {
    Spool bytes = new Spool(scratch);
    Uncheck.run(() -> bytes.write(text.getBytes(UTF_8)));
    return of(bytes, FileMode.REGULAR_FILE);
  }

  /** Tells whether two files, either of which may be absent, have one content and mode. */
  public static boolean same(Optional<Blob> a, Optional<Blob> b) {
    if (a.isEmpty() || b.isEmpty()) {
      return a.isEmpty() && b.isEmpty();
    }
    return a.get().id.equals(b.get().id) && a.get().mode.getBits() == b.get().mode.getBits();
  }

  public ObjectId id() {
    return id;
  }

  /** Counts the bytes that Git stores, unless the object is not at hand. */
  public OptionalLong size() {
    try {
      return OptionalLong.of(size.get());
    } catch (IOException e) {
      // Opening it will fetch it, find it in a newer pack, or report this.
      return OptionalLong.empty();
    }
  }

  public Blob withMode(FileMode other) {
    return new Blob(id, other, content, size, unsaved, null, lfs);
  }

  /** Returns this file in the repository of a reader, whose store a pointer then leads to. */
  Blob in(ObjectReader reader) {
    return new Blob(id, mode, content, size, unsaved, stat, LfsStore.of(reader));
  }

  public FileMode mode() {
    return mode;
  }

  /** Tells whether it is a file, and not a symbolic link or a submodule. */
  public boolean isRegular() {
    return (mode.getBits() & FileMode.TYPE_MASK) == FileMode.TYPE_FILE;
  }

  public boolean isSubmodule() {
    return FileMode.GITLINK.equals(mode.getBits());
  }

  /** Opens what Git stores, which may be a pointer into Git LFS. */
  public InputStream open() throws IOException {
    return content.get();
  }

  /**
   * Returns what opens the content, for which a pointer into Git LFS stands. Content that is
   * missing there is fetched; failing that, the file at the path is bad input.
   */
  public IOSupplier<InputStream> content(String path) {
    return content(path, true);
  }

  /** Like {@link #content(String)}, with a choice of whether to fetch. */
  public IOSupplier<InputStream> content(String path, boolean fetching) {
    return () -> {
      PushbackInputStream in = new PushbackInputStream(open(), LfsPointer.LIMIT_BYTES);
      byte[] start = in.readNBytes(LfsPointer.LIMIT_BYTES);
      Optional<LfsPointer> pointer = LfsPointer.parse(start);
      if (pointer.isEmpty() || lfs.isEmpty()) {
        in.unread(start);
        return in;
      }
      in.close();
      return lfs.get().open(path, pointer.get(), fetching);
    };
  }

  /** Like {@link #size}, but counts the content for which a pointer into Git LFS stands. */
  public OptionalLong contentSize() {
    OptionalLong stored = size();
    return stored.orElse(Long.MAX_VALUE) < LfsPointer.LIMIT_BYTES
        ? lfsPointer().map(pointer -> OptionalLong.of(pointer.size())).orElse(stored)
        : stored;
  }

  boolean isLfsPointer() {
    return lfsPointer().isPresent();
  }

  private Optional<LfsPointer> lfsPointer() {
    return Uncheck.get(
        () -> {
          try (InputStream in = open()) {
            return LfsPointer.parse(in.readNBytes(LfsPointer.LIMIT_BYTES));
          }
        });
  }

  boolean isUnsaved() {
    return unsaved != null;
  }

  public byte[] bytes() {
    return Uncheck.get(
        () -> {
          try (InputStream in = open()) {
            return in.readAllBytes();
          }
        });
  }

  @Nullable FileStat stat() {
    return stat;
  }

  void save(ObjectInserter inserter) throws IOException {
    if (unsaved != null && !inserter.equals(unsaved.savedWith)) {
      if (inserter instanceof QueuedInserter queue) {
        queue.insertBlob(content, size.get());
      } else {
        ObjectBatch.withRetries(() -> ObjectBatch.insertBlob(inserter, content, size.get()));
      }
      unsaved.savedWith = inserter;
    }
  }
}
