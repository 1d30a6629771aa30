package org.rdfgit;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How a SPARQL query or update is run. By default it reads one commit, and nothing outside. */
public final class QueryOptions {
  private String name = "query";
  private @Nullable String range;
  private @Nullable Duration timeout;
  private List<String> defaultGraphs = List.of();
  private List<String> namedGraphs = List.of();
  private boolean union;
  private boolean history;
  private boolean tags;
  private boolean allowRemote;
  private boolean allowFiles;

  /** Starts with the defaults. */
  public QueryOptions() {}

  /** Sets what a syntax error calls the text. */
  public QueryOptions name(String value) {
    name = value;
    return this;
  }

  /** Returns what a syntax error calls the text. */
  public String name() {
    return name;
  }

  /** Makes the default graph the union of all graphs, for reading. */
  public QueryOptions union(boolean value) {
    union = value;
    return this;
  }

  /** Tells whether the default graph is the union of all graphs. */
  public boolean union() {
    return union;
  }

  /** Makes {@code GRAPH ?v} in a query range over the commits that lead to the queried one. */
  public QueryOptions history(boolean value) {
    history = value;
    return this;
  }

  /** Tells whether {@code GRAPH ?v} ranges over commits; a range or tags imply it. */
  public boolean history() {
    return history || tags || range != null;
  }

  /** Makes {@code GRAPH ?v} range over the commits that a log of this range lists. */
  public QueryOptions range(String value) {
    range = value;
    return this;
  }

  /** Returns the range, if it is set. */
  public Optional<String> range() {
    return Optional.ofNullable(range);
  }

  /** Keeps {@code GRAPH ?v} to the commits that have a tag. */
  public QueryOptions tags(boolean value) {
    tags = value;
    return this;
  }

  /** Tells whether {@code GRAPH ?v} keeps to the commits that have a tag. */
  public boolean tags() {
    return tags;
  }

  /**
   * Picks the dataset among the commit's graphs, as the SPARQL Protocol does: in place of a query's
   * {@code FROM}, or as an update's {@code USING}. Two empty lists leave that to the text.
   */
  public QueryOptions dataset(List<String> defaultGraphIris, List<String> namedGraphIris) {
    defaultGraphs = List.copyOf(defaultGraphIris);
    namedGraphs = List.copyOf(namedGraphIris);
    return this;
  }

  /** Returns the graphs that were picked to make up the default graph. */
  public List<String> defaultGraphs() {
    return defaultGraphs;
  }

  /** Returns the named graphs that were picked. */
  public List<String> namedGraphs() {
    return namedGraphs;
  }

  /** Sets the time after which it is cancelled. */
  public QueryOptions timeout(Duration value) {
    timeout = value;
    return this;
  }

  /** Returns the time limit, if there is one. */
  public Optional<Duration> timeout() {
    return Optional.ofNullable(timeout);
  }

  /** Lets {@code SERVICE} and {@code LOAD} reach the network. */
  public QueryOptions allowRemote(boolean value) {
    allowRemote = value;
    return this;
  }

  /** Tells whether {@code SERVICE} and {@code LOAD} may reach the network. */
  public boolean allowRemote() {
    return allowRemote;
  }

  /** Lets {@code LOAD} read {@code file:} IRIs. */
  public QueryOptions allowFiles(boolean value) {
    allowFiles = value;
    return this;
  }

  /** Tells whether {@code LOAD} may read {@code file:} IRIs. */
  public boolean allowFiles() {
    return allowFiles;
  }
}
