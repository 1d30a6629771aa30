package org.rdfgit.internal.git;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jgit.internal.storage.file.ObjectDirectory;
import org.eclipse.jgit.lib.ObjectInserter;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.Repository;
import org.rdfgit.internal.base.Durable;
import org.rdfgit.internal.base.Io;

/** New Git objects. They can be read at once, and are on disk after {@link #flush}. */
public final class ObjectBatch implements AutoCloseable {
  private final ObjectDirectory objects;
  private final boolean packed;
  private final ObjectInserter inserter;
  private final ObjectReader reader;
  private final Set<Path> flushed;

  /**
   * Starts a batch.
   *
   * @param packed whether to write one pack, which suits many commits
   */
  public ObjectBatch(Repository git, boolean packed) {
    this.packed = packed;
    objects = (ObjectDirectory) git.getObjectDatabase();
    // In memory only: JGit flushes loose objects when its config says so.
    git.getConfig().setBoolean("core", null, "fsyncObjectFiles", true);
    inserter = packed ? new QueuedInserter(objects) : git.newObjectInserter();
    reader = inserter.newReader();
    flushed = new HashSet<>(Io.get(this::packFiles));
  }

  public ObjectInserter inserter() {
    return inserter;
  }

  public ObjectReader reader() {
    return reader;
  }

  public void flush() throws IOException {

    inserter.flush();
    for (Path file : packFiles()) {
      if (flushed.add(file)) {
        Durable.flush(file);
        Durable.flushFolderOf(file);
      }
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
}
