package org.rdfgit.internal.spark.job;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.rdfgit.Counts;
import org.rdfgit.internal.spark.Patch;

/** The patches that some statements of an import need, and counts of those statements. */
public final class Changes implements Serializable {
  // The versions that may hold a statement.
  static final int OLD = 0b001;
  static final int RELEASE = 0b010;
  static final int DUMP = 0b100;

  final List<Patch> patches = new ArrayList<>();
  long added;
  long removed;
  long inDump;
  long inRelease;
  long removedSinceRelease;

  /** How many statements were not compared yet, because they have blank nodes. */
  long handedOn;

  void addAll(Changes other) {
    patches.addAll(other.patches);
    added += other.added;
    removed += other.removed;
    handedOn += other.handedOn;
    inDump += other.inDump;
    inRelease += other.inRelease;
    removedSinceRelease += other.removedSinceRelease;
  }

  public List<Patch> patches() {
    return patches;
  }

  public Counts counts() {
    return new Counts(added, removed);
  }

  public long inRelease() {
    return inRelease;
  }

  public long removedSinceRelease() {
    return removedSinceRelease;
  }
}
