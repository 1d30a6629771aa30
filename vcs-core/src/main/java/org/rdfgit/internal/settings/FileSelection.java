package org.rdfgit.internal.settings;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.rdfgit.internal.syntax.FileNames;
import org.rdfgit.internal.syntax.SyntaxHandler;
import org.rdfgit.internal.syntax.Syntaxes;

/**
 * The settings that say which files of a tree make its dataset.
 *
 * @param sourcePaths the paths that stand for the sources in the tree at hand
 */
public record FileSelection(
    boolean formatTwo,
    List<Source> sources,
    Set<String> sourcePaths,
    List<Glob> include,
    List<Glob> exclude) {

  /** Makes one in which each source has its own path. */
  FileSelection(boolean formatTwo, List<Source> sources, List<Glob> include, List<Glob> exclude) {
    this(
        formatTwo,
        sources,
        new TreeSet<>(sources.stream().map(Source::path).toList()),
        include,
        exclude);
  }

  /** Tells whether a name has one of the extensions that format 2 adds. */
  public static boolean hasOwlExtension(String name) {
    return Syntaxes.ofFileName(name).filter(s -> s.has(SyntaxHandler.Trait.OWL)).isPresent();
  }

  /** Tells whether a name has an extension that marks an RDF file in this format. */
  public boolean isRdf(String name) {
    return FileNames.isDump(name) && (formatTwo || !hasOwlExtension(name));
  }

  /** Tells whether a file of the dataset may be in one of the OWL syntaxes. */
  public boolean allowsOwl(String path) {
    return formatTwo || FileNames.extension(path).equals("owl");
  }

  /** Tells whether it also selects the files of commits whose config has format 1. */
  public boolean reachesIntoPast() {
    return formatTwo && !takesEveryRdfFile();
  }

  boolean takesEveryRdfFile() {
    return sources.isEmpty() && include.isEmpty();
  }

  public boolean excludes(String path) {
    return exclude.stream().anyMatch(glob -> glob.matches(path));
  }

  /** Tells whether a path stands for a source or fits an {@code include}. */
  boolean names(String path) {
    return sourcePaths.contains(path)
        || include.stream().anyMatch(glob -> isRdf(path) ? glob.matches(path) : glob.names(path));
  }

  /** Tells whether a source has a path, or once had it. */
  public boolean isPathOfSource(String path) {
    return sources.stream().flatMap(Source::paths).anyMatch(path::equals);
  }

  /** Returns a copy in which a source that a tree lacks has its first earlier path there. */
  FileSelection withEarlierPaths(Predicate<String> exists) {
    Set<String> paths = new TreeSet<>(sourcePaths);
    for (Source source : sources) {
      if (!source.was().isEmpty()) {
        source.paths().filter(exists).findFirst().ifPresent(paths::add);
      }
    }
    return new FileSelection(formatTwo, sources, paths, include, exclude);
  }
}
