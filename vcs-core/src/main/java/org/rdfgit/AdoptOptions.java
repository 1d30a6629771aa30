package org.rdfgit;

import java.util.List;

/** What {@link WorkTree#adopt} takes as sources. */
public final class AdoptOptions {
  private List<String> paths = List.of();
  private List<String> excludes = List.of();
  private boolean dryRun;

  /** Starts with nothing set. */
  public AdoptOptions() {}

  /**
   * Names the files, from the root of the working tree, in place of a guess. A wildcard stands for
   * itself.
   */
  public AdoptOptions paths(List<String> value) {
    paths = List.copyOf(value);
    return this;
  }

  /** Returns the files that are named. */
  public List<String> paths() {
    return paths;
  }

  /**
   * Names files or folders, from the root of the working tree, that are to be left out for good.
   */
  public AdoptOptions excludes(List<String> value) {
    excludes = List.copyOf(value);
    return this;
  }

  /** Returns the files and folders that are to be left out. */
  public List<String> excludes() {
    return excludes;
  }

  /** Works out the result, and changes no setting. */
  public AdoptOptions dryRun(boolean value) {
    dryRun = value;
    return this;
  }

  /** Tells whether nothing is changed. */
  public boolean dryRun() {
    return dryRun;
  }
}
