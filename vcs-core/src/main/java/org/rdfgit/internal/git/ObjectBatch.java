package org.rdfgit.internal.git;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.function.Uncheck;
import org.eclipse.jgit.errors.ObjectWritingException;
import org.eclipse.jgit.internal.storage.file.ObjectDirectory;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectInserter;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.Repository;
import org.rdfgit.internal.base.DurableFiles;

/** New Git objects. They can be read at once, and are on disk after {@link #flush}. */
public final class ObjectBatch implements AutoCloseable {
  private static final int ATTEMPTS = 5;

  private final ObjectDirectory objects;
  private final boolean packed;
  private final ObjectInserter inserter;
  private final ObjectReader reader;
  private final Set<Path> flushed;
  private final Set<Path> loose = new HashSet<>();

  /**
   * Starts a batch.
   *
   * @param packed whether to write one pack, which suits many commits
   */
  public ObjectBatch(Repository git, boolean packed) {
    this.packed = packed;
    objects = (ObjectDirectory) git.getObjectDatabase();

    inserter = packed ? new QueuedInserter(objects) : new Loose(git.newObjectInserter());
    reader = new GitObjectReader(git, inserter.newReader());
    flushed = new HashSet<>(Uncheck.get(this::packFiles));
  }

  public ObjectInserter inserter() {
    return inserter;
  }

  public ObjectReader reader() {
    return reader;
  }

  /** Stores the content of those files that exist. */
  public void saveAll(Collection<Optional<Blob>> files) throws IOException {
    for (Optional<Blob> file : files) {
      if (file.isPresent()) {
        file.get().save(inserter);
      }
    }
  }

  /** Takes over the flushing of a loose object that another program has written. */
  public ObjectId adopt(ObjectId id) {
    loose.add(objects.fileFor(id).toPath());
    return id;
  }

  public void flush() throws IOException {

    inserter.flush();
    for (Path file : loose) {
      DurableFiles.flushFolderOf(file);
    }
    if (!loose.isEmpty()) {
      DurableFiles.flushFolderOf(objects.getPackDirectory().toPath());
    }
    loose.clear();
    for (Path file : packFiles()) {
      if (flushed.add(file)) {
        try {
          DurableFiles.flush(file);
          DurableFiles.flushFolderOf(file);
        } catch (NoSuchFileException e) {
          // Git has repacked it.
        }
      }
    }
  }

  /**
   * Repeats the storing of an object: {@code git gc} may remove the empty folder just made for it.
   */
  static ObjectId withRetries(IOSupplier<ObjectId> insertion) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        return insertion.get();
      } catch (ObjectWritingException e) {
        if (attempt == ATTEMPTS) {
          throw e;
        }
      }
    }
  }

  static ObjectId insertBlob(ObjectInserter inserter, IOSupplier<InputStream> content, long size)
      throws IOException {
    try (InputStream in = content.get()) {
      return inserter.insert(Constants.OBJ_BLOB, size, in);
    }
  }

  private Set<Path> packFiles() throws IOException {
    if (!packed) {
      return Set.of();
    }
    try (Stream<Path> files =
        Files.list(Files.createDirectories(objects.getPackDirectory().toPath()))) {
      return files
          .filter(file -> String.valueOf(file.getFileName()).startsWith("pack-"))
          .collect(Collectors.toSet());
    }
  }

  @Override
  public void close() {
    reader.close();
    inserter.close();
  }

  /** Notes the files of loose objects: JGit flushes their content, but not their names. */
  private final class Loose extends ObjectInserter.Filter {
    private final ObjectInserter plain;

    Loose(ObjectInserter plain) {
      this.plain = plain;
    }

    @Override
    protected ObjectInserter delegate() {
      return plain;
    }

    @Override
    public ObjectId insert(int type, byte[] data) throws IOException {
      return insert(type, data, 0, data.length);
    }

    @Override
    public ObjectId insert(int type, byte[] data, int offset, int length) throws IOException {
      return adopt(withRetries(() -> plain.insert(type, data, offset, length)));
    }

    @Override
    public ObjectId insert(int type, long length, InputStream in) throws IOException {
      return adopt(plain.insert(type, length, in));
    }
  }
}
