package org.rdfgit.internal.ops.history;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rdfgit.Listener;
import org.rdfgit.internal.git.PathLimit;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.settings.Source;

/**
 * The files that a user's paths select: those that they match, and the earlier paths of sources.
 */
final class SelectedFiles {
  private final PathLimit limit;

  /** For each earlier path of a selected source, that source. */
  private final Map<String, Source> formerPaths = new HashMap<>();

  private final List<PathLimit.Spec> unmatched;

  SelectedFiles(List<String> paths, Collection<Source> sources) {
    limit = new PathLimit(paths);
    unmatched = new ArrayList<>(limit.included());
    for (Source source : sources) {
      if (limit.test(source.path())) {
        source.was().forEach(was -> formerPaths.put(was, source));
      }
    }
  }

  boolean takesAll() {
    return limit.takesAll();
  }

  /** Tells whether the paths themselves match a file. */
  boolean names(String path) {
    return limit.test(path);
  }

  /** Tells whether a path stands for a selected source in a tree, which lacks its later paths. */
  boolean standsIn(String path, Tree tree) {
    Source source = formerPaths.get(path);
    return source != null
        && source.paths().takeWhile(later -> !later.equals(path)).noneMatch(tree::hasRegularFile);
  }

  /** Notes a file of the dataset, so that no path that matches it is warned of. */
  void found(String path) {
    Source source = formerPaths.get(path);
    String now = source == null ? path : source.path();
    unmatched.removeIf(spec -> spec.matches().test(path) || spec.matches().test(now));
  }

  /** Warns, once, of each path that matches none of the files that were found. */
  void warnOfUnmatched(Listener listener) {
    unmatched.forEach(
        spec -> listener.warning("the path '" + spec.text() + "' matches no file of the dataset"));
    unmatched.clear();
  }
}
