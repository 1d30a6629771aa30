package org.rdfgit.internal.hooks.reasoner;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.rdfgit.internal.layout.DatasetTree;

/** The XML catalogs of a tree. Each is read when an import first needs it. */
final class Catalogs {
  static final String USUAL_NAME = "catalog-v001.xml";

  private final DatasetTree source;
  private final Map<String, Catalog> read = new HashMap<>();

  Catalogs(DatasetTree source) {
    this.source = source;
  }

  /** Returns the paths of the catalogs beside a file and above it, the nearest first. */
  List<String> around(String path) {
    List<String> found = new ArrayList<>();
    int slash = path.length();
    do {
      slash = path.lastIndexOf('/', slash - 1);
      found.add(path.substring(0, slash + 1) + USUAL_NAME);
    } while (slash > 0);
    return found.stream().filter(source.tree()::hasRegularFile).toList();
  }

  /** Returns what the first catalog that knows an IRI maps it to. */
  Optional<Catalog.Target> find(String iri, List<String> paths) {
    Set<String> asked = new HashSet<>();
    return paths.stream().flatMap(path -> find(iri, path, asked).stream()).findFirst();
  }

  private Optional<Catalog.Target> find(String iri, String path, Set<String> asked) {
    if (!asked.add(path)) {
      return Optional.empty();
    }
    Catalog catalog =
        read.computeIfAbsent(
            path, key -> new Catalog(source.document(key, source.tree().get(key).orElseThrow())));
    Optional<Catalog.Target> found = catalog.find(iri);
    for (Catalog.Target next : catalog.next()) {
      // The standard has a catalog that cannot be had passed over. The import is then missing.
      found = found.or(() -> fileOf(next).flatMap(file -> find(iri, file, asked)));
    }
    return found;
  }

  /** Returns the path of the file that an entry points at, if the tree has it. */
  Optional<String> fileOf(Catalog.Target target) {
    return target.path().filter(source.tree()::hasRegularFile);
  }
}
