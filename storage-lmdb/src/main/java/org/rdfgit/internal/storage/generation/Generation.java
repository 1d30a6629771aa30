package org.rdfgit.internal.storage.generation;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.archive.ArchiveDamagedException;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.storage.dictionary.LmdbDictionary;
import org.rdfgit.internal.storage.dictionary.Section;
import org.rdfgit.internal.storage.lmdb.Database;
import org.rdfgit.internal.storage.lmdb.Table;
import org.rdfgit.internal.storage.pack.Pack;

/**
 * One numbering of terms and versions: a folder with a section of terms and a pack, unless it was
 * never packed, and the database and snapshots of all that is newer. Packing or rebuilding makes
 * another, and leaves this one to whoever still has it open.
 *
 * <p>Each process that has it open holds a shared lock on its file {@code users}. LMDB's locks and
 * that one break if a process takes them twice, so all users in a process share one instance.
 */
public final class Generation {
  public static final String SECTION = "terms.section";
  public static final String PACK = "history.pack";
  public static final String SNAPSHOT_SUFFIX = ".snapshot";
  private static final String USERS = "users";
  private static final String DISCARDED = "discarded";
  private static final String REPLACED = "replaced";

  /** Marks a generation that was never packed, so that a lost pack is seen as damage. */
  private static final String UNPACKED = "unpacked";

  private static final Map<Path, Generation> OPEN = new HashMap<>();

  private record Content(Database database, LmdbDictionary dictionary, Optional<Pack> pack) {}

  private final Path folder;
  private final FileChannel lock;
  private @Nullable Content content;
  private int users;

  private Generation(Path folder) throws IOException {
    this.folder = folder;
    lock = FileChannel.open(folder.resolve(USERS), CREATE, READ, WRITE);
    lock.lock(0, 1, true);
  }

  /** Keeps a folder from being deleted. The caller holds the archive's lock. */
  static Generation acquire(Path folder) throws IOException {
    synchronized (OPEN) {
      Generation generation = OPEN.containsKey(folder) ? OPEN.get(folder) : new Generation(folder);
      OPEN.put(folder, generation);
      generation.users++;
      return generation;
    }
  }

  /** Deletes a folder unless some process uses it. The caller holds the archive's lock. */
  static void deleteIfUnused(Path folder) throws IOException {
    synchronized (OPEN) {
      if (OPEN.containsKey(folder)) {
        return;
      }
      if (Files.exists(folder.resolve(USERS))) {
        try (FileChannel users = FileChannel.open(folder.resolve(USERS), WRITE)) {
          if (users.tryLock(0, 1, false) == null) {
            return;
          }
        }
      }
      // Windows keeps files that are still mapped; a later call tries again.
      FileUtils.deleteQuietly(folder.toFile());
    }
  }

  /** Completes a new folder, in which a section and a pack may have been written. */
  void initialise() throws IOException {
    if (!Files.exists(folder.resolve(PACK))) {
      Files.createFile(folder.resolve(UNPACKED));
    }
    Database.create(folder);
  }

  /** Opens the files, or throws {@link ArchiveDamagedException}. */
  synchronized void open() throws IOException {
    if (Files.exists(folder.resolve(DISCARDED))) {
      throw new ArchiveDamagedException("the archive was discarded");
    }
    if (content == null) {
      boolean packed = !Files.exists(folder.resolve(UNPACKED));
      Section section = packed ? Section.open(folder.resolve(SECTION), this::discard) : null;
      Optional<Pack> pack =
          packed ? Optional.of(Pack.open(folder.resolve(PACK), this::discard)) : Optional.empty();
      Database database = Database.open(folder);
      content = new Content(database, new LmdbDictionary(section, database), pack);
    }
  }

  public void release() {
    synchronized (OPEN) {
      if (--users == 0) {
        OPEN.remove(folder);
        if (content != null) {
          content.database().close();
        }
        Uncheck.run(lock::close);
      }
    }
  }

  /** Makes the archive empty for whoever opens it next. */
  public void discard() {
    mark(DISCARDED);
  }

  void markReplaced() {
    mark(REPLACED);
  }

  private void mark(String name) {
    try {
      Files.write(folder.resolve(name), new byte[0]);
    } catch (NoSuchFileException e) {
      // Somebody has deleted the archive.
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Tells whether opening the archive again would give this generation. */
  public boolean isCurrent() {
    return folder.resolve(USERS).toFile().exists()
        && !folder.resolve(REPLACED).toFile().exists()
        && !isDiscarded();
  }

  boolean isDiscarded() {
    return folder.resolve(DISCARDED).toFile().exists();
  }

  /** Returns the size of the section and the pack. */
  public long packedBytes() {
    return folder.resolve(SECTION).toFile().length() + folder.resolve(PACK).toFile().length();
  }

  /** Returns the size of all that packing would shrink. */
  public long looseBytes() {
    File[] snapshots = folder.toFile().listFiles((parent, name) -> name.endsWith(SNAPSHOT_SUFFIX));
    return database().bytes(EnumSet.complementOf(EnumSet.of(Table.PARSED, Table.PARSED_SETS)))
        + Stream.ofNullable(snapshots).flatMap(Stream::of).mapToLong(File::length).sum();
  }

  public Scratch scratch() {
    return new Scratch(folder);
  }

  public Database database() {
    return requireNonNull(content).database();
  }

  public LmdbDictionary dictionary() {
    return requireNonNull(content).dictionary();
  }

  public Optional<Pack> pack() {
    return requireNonNull(content).pack();
  }
}
