package org.rdfgit.internal.git;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import org.apache.commons.io.function.IORunnable;

/** An index with its working tree, as JGit or the installed {@code git} handles them. */
interface IndexBackend {
  /**
   * A row of the index.
   *
   * @param stage 0, or 1 to 3 for the base, ours and theirs of a conflict
   */
  record Entry(String path, int stage, Blob blob, boolean intentToAdd, boolean skipWorktree) {}

  List<Entry> entries() throws IOException;

  Index.Scan scan() throws IOException;

  /** See {@link Index#readFiles}. */
  SortedMap<String, Optional<Blob>> readFiles(Collection<String> paths) throws IOException;

  /** Changes entries, which also settles their conflicts. */
  void put(Map<String, Optional<Blob>> edits) throws IOException;

  /** Changes the entries and the files as planned. */
  void checkout(CheckoutPlan plan) throws IOException;

  /** Lets another program read and change the entries in a file, and takes its changes over. */
  void offer(Path copy, IORunnable program) throws IOException;

  /** Writes the entries into the index's lock file. */
  void writeLocked(Path lock) throws IOException;
}
