package org.rdfgit.internal.storage;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.rdfgit.internal.archive.ArchiveDamagedException;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.storage.dictionary.LmdbDictionary;
import org.rdfgit.internal.storage.lmdb.Database;

/**
 * One build of the archive: a folder with a database and its snapshots. A rebuild makes another and
 * leaves this one to whoever still has it open.
 *
 * <p>LMDB's locks break if a process opens a database twice, so all users share one instance.
 */
final class Generation {
  private static final String DISCARDED = "discarded";
  private static final Map<Path, Generation> OPEN = new HashMap<>();

  private final Path folder;
  private final Database database;
  private final Dictionary dictionary;
  private int users;

  private Generation(Path folder, Database database) {
    this.folder = folder;
    this.database = database;
    dictionary = new LmdbDictionary(database);
  }

  static Generation create(Path folder) throws IOException {
    return acquire(Files.createDirectory(folder), Database::create);
  }

  /** Opens a generation, or throws {@link ArchiveDamagedException}. */
  static Generation open(Path folder) {
    if (!Files.isDirectory(folder) || Files.exists(folder.resolve(DISCARDED))) {
      throw new ArchiveDamagedException("the archive was discarded");
    }
    return acquire(folder, Database::open);
  }

  private static Generation acquire(Path folder, Function<Path, Database> opener) {
    synchronized (OPEN) {
      Generation generation =
          OPEN.computeIfAbsent(folder, unused -> new Generation(folder, opener.apply(folder)));
      generation.users++;
      return generation;
    }
  }

  void release() {
    synchronized (OPEN) {
      if (--users == 0) {
        OPEN.remove(folder);
        database.close();
      }
    }
  }

  void discard() {
    try {
      Files.write(folder.resolve(DISCARDED), new byte[0]);
    } catch (NoSuchFileException e) {
      // Somebody has replaced this generation already.
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Path folder() {
    return folder;
  }

  Database database() {
    return database;
  }

  Dictionary dictionary() {
    return dictionary;
  }
}
