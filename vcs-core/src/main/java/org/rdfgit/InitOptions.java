package org.rdfgit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The settings of a new or adopted repository. What is not set keeps its value or its default. */
public final class InitOptions {
  private final List<String> includes = new ArrayList<>();
  private final List<String> excludes = new ArrayList<>();
  private @Nullable DatasetLayout layout;
  private @Nullable String base;
  private Map<String, String> environment = Map.of();
  private boolean bare;

  /** Starts with nothing set. */
  public InitOptions() {}

  /** Sets Git's variables; see {@link RdfGit#open(java.nio.file.Path, Map, Listener)}. */
  public InitOptions environment(Map<String, String> value) {
    environment = Map.copyOf(value);
    return this;
  }

  /** Returns Git's variables. */
  public Map<String, String> environment() {
    return environment;
  }

  /** Sets the layout; the default is {@link DatasetLayout#FILES}. */
  public InitOptions layout(DatasetLayout value) {
    layout = value;
    return this;
  }

  /** Returns the layout, if it is set. */
  public Optional<DatasetLayout> layout() {
    return Optional.ofNullable(layout);
  }

  /** Makes a new repository one without a working tree. */
  public InitOptions bare(boolean value) {
    bare = value;
    return this;
  }

  /** Tells whether a new repository is bare. */
  public boolean bare() {
    return bare;
  }

  /** Sets the IRI against which, with a file's path added, relative IRIs resolve. */
  public InitOptions base(String iri) {
    base = iri;
    return this;
  }

  /** Returns the base IRI, if it is set. */
  public Optional<String> base() {
    return Optional.ofNullable(base);
  }

  /** Limits the dataset to the files that a pattern, written as in .gitignore, matches. */
  public InitOptions include(String glob) {
    includes.add(glob);
    return this;
  }

  /** Returns the patterns that were included. */
  public List<String> includes() {
    return List.copyOf(includes);
  }

  /** Leaves the files that a pattern matches out of the dataset. */
  public InitOptions exclude(String glob) {
    excludes.add(glob);
    return this;
  }

  /** Returns the patterns that were excluded. */
  public List<String> excludes() {
    return List.copyOf(excludes);
  }
}
