package org.rdfgit;

/** Receives what an operation has to say while it runs. The library itself never prints. */
public interface Listener {
  /** Ignores everything. */
  Listener SILENT = new Listener() {};

  /** Reports something that did not stop the operation but that its user should know. */
  default void warning(String message) {}

  /** Reports that {@code done} of {@code total} steps of a task are finished. */
  default void progress(String task, long done, long total) {}
}
