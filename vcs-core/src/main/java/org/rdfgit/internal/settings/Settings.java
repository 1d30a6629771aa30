package org.rdfgit.internal.settings;

import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Predicate;
import org.rdfgit.DatasetLayout;
import org.rdfgit.internal.syntax.FileNames;
import org.rdfgit.internal.term.Iris;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Terms;

/**
 * What makes a dataset of a tree.
 *
 * @param graphs for each named graph, the files whose default graph it takes
 * @param contexts for each URL of a JSON-LD context, its file
 */
public record Settings(
    DatasetLayout layout,
    FileSelection files,
    List<Glob> shapes,
    String base,
    Optional<String> newFile,
    SortedMap<String, List<Glob>> graphs,
    SortedMap<String, String> contexts) {
  public static final String PATH = ".rdfgit/config";

  /** Relative IRIs in users' repositories depend on it, so it never changes. */
  public static final String DEFAULT_BASE = "https://rdfgit.invalid/";

  /** Tells whether a path is one of the RDF files of the files layout. */
  public boolean includes(String path) {
    if (path.equals(PATH) || FileNames.isBinary(path) || files.excludes(path)) {
      return false;
    }
    return files.takesEveryRdfFile() ? files.isRdf(path) && !isShapes(path) : files.names(path);
  }

  /** Tells whether {@code check.shapes} names a path. */
  public boolean isShapes(String path) {
    return shapes.stream().anyMatch(glob -> glob.matches(path));
  }

  /**
   * Returns the settings of a tree that has no config or one of format 1. Adopted sources select
   * its files, and all else stays.
   *
   * @param exists tells whether the tree has a file
   */
  public Settings beforeAdoption(Settings local, Predicate<String> exists) {
    return local.files.reachesIntoPast() ? with(local.files).withEarlierPaths(exists) : this;
  }

  /** Returns a copy in which a source that a tree lacks has its first earlier path there. */
  public Settings withEarlierPaths(Predicate<String> exists) {
    return with(files.withEarlierPaths(exists));
  }

  private Settings with(FileSelection other) {
    return new Settings(layout, other, shapes, base, newFile, graphs, contexts);
  }

  /** Returns the graph, as a term, that takes the statements of a file's default graph. */
  public String graphOf(String path) {
    return graphs.entrySet().stream()
        .filter(graph -> graph.getValue().stream().anyMatch(glob -> glob.matches(path)))
        .map(graph -> Terms.iri(graph.getKey()))
        .findFirst()
        .orElse(Statement.DEFAULT_GRAPH);
  }

  /** Returns the IRI against which a tracked file's relative IRIs resolve. */
  public String baseOf(String path) {
    return root() + Iris.encodePath(path);
  }

  /** Returns the path in the tree of the JSON-LD context at a URL, if it can have one. */
  public Optional<String> contextPath(String url) {
    if (contexts.containsKey(url) || !url.startsWith(root())) {
      return Optional.ofNullable(contexts.get(url));
    }
    return Optional.ofNullable(URI.create('/' + url.substring(root().length())).getPath())
        .filter(path -> path.length() > 1)
        .map(path -> path.substring(1));
  }

  private String root() {
    return base.endsWith("/") ? base : base + '/';
  }
}
