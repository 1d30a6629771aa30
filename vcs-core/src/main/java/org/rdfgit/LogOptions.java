package org.rdfgit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Which commits a log lists. By default they are those that lead to HEAD. */
public final class LogOptions {
  private final List<String> ranges = new ArrayList<>();
  private List<String> paths = List.of();
  private @Nullable String about;
  private boolean all;
  private boolean firstParent;
  private boolean topological;

  /** Starts with the defaults. */
  public LogOptions() {}

  /** Adds {@code REV}, {@code ^REV}, {@code A..B} or {@code A...B}, as Git reads them. */
  public LogOptions range(String range) {
    ranges.add(range);
    return this;
  }

  /** Returns the ranges. */
  public List<String> ranges() {
    return List.copyOf(ranges);
  }

  /** Keeps the commits that changed a resource, written as {@link Version#term} reads it. */
  public LogOptions about(String term) {
    about = term;
    return this;
  }

  /** Returns the resource, if it is set. */
  public Optional<String> about() {
    return Optional.ofNullable(about);
  }

  /**
   * Keeps the commits that changed some files, as {@code git log -- PATH} does; see {@link
   * Diff#inFiles}. In a {@link #topological} log, a commit's parents are then its nearest listed
   * ancestors.
   */
  public LogOptions paths(List<String> value) {
    paths = List.copyOf(value);
    return this;
  }

  /** Returns the paths, of which none stands for every commit. */
  public List<String> paths() {
    return paths;
  }

  /** Starts from every branch and tag. */
  public LogOptions all(boolean value) {
    all = value;
    return this;
  }

  /** Tells whether the log starts from every branch and tag. */
  public boolean all() {
    return all;
  }

  /** Follows only the first parent of a merge. */
  public LogOptions firstParent(boolean value) {
    firstParent = value;
    return this;
  }

  /** Tells whether only first parents are followed. */
  public boolean firstParent() {
    return firstParent;
  }

  /** Lists no commit before all its children, whatever their dates. */
  public LogOptions topological(boolean value) {
    topological = value;
    return this;
  }

  /** Tells whether children always come first. */
  public boolean topological() {
    return topological;
  }
}
