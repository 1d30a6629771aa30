package org.rdfgit.internal.layout.files;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.rdfgit.internal.layout.PrefixBinding;
import org.rdfgit.internal.term.Iris;
import org.rdfgit.internal.term.Prefixes;

/** Gathers the prefixes of a dataset's files. */
final class DeclaredPrefixes {
  /** By prefix, and then by namespace in the order of the files. */
  private final SortedMap<String, Map<String, PrefixBinding>> bindings = new TreeMap<>();

  void add(String path, Map<String, String> declared) {
    declared.forEach(
        (prefix, namespace) -> {
          if (Iris.isAbsolute(namespace)) {
            bindings
                .computeIfAbsent(prefix, unused -> new LinkedHashMap<>())
                .putIfAbsent(namespace, new PrefixBinding(prefix, namespace, path));
          }
        });
  }

  /** Returns each prefix as the first file that has it binds it. */
  Prefixes first() {
    return new Prefixes(
        bindings.entrySet().stream()
            .collect(
                Collectors.toMap(
                    Map.Entry::getKey, entry -> entry.getValue().keySet().iterator().next())));
  }

  /** Returns all bindings of the prefixes that have several. */
  List<PrefixBinding> conflicting() {
    return bindings.values().stream()
        .filter(all -> all.size() > 1)
        .flatMap(all -> all.values().stream())
        .toList();
  }
}
