package org.rdfgit.internal.spark.job;

import java.io.Serializable;
import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.spark.KeyedRow;
import org.rdfgit.internal.spark.Patch;

/**
 * What the command that starts Spark asks of it.
 *
 * @param head the patches that the first dump is compared with
 * @param release those of the last release, if removals are counted
 * @param folder where the new patches must be in the end, on the driver's machine
 */
public record Request(
    String gitDirectory, List<Patch> head, List<Patch> release, List<Dump> dumps, URI folder)
    implements Serializable {

  /**
   * A file or a folder to import.
   *
   * @param graph the term of the one graph that it fills
   * @param isRelease whether removals in later dumps are counted against it
   */
  public record Dump(
      String name,
      URI location,
      @Nullable String graph,
      boolean add,
      boolean parts,
      boolean isRelease)
      implements Serializable {

    /** Tells whether it takes the place of a statement that the dataset has. */
    boolean replaces(KeyedRow row) {
      return !add && (graph == null || row.statement().graph().equals(graph));
    }
  }
}
