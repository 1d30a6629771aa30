package org.rdfgit.internal.merge;

import java.util.*;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Tells from the renames of files where one side has moved whole folders, as Git does. */
final class FolderRenames {
  /** For each folder, how many of its files went to each other one. Names end in a slash. */
  private final Map<String, Map<String, Integer>> counts = new HashMap<>();

  /**
   * Counts the renames of one side.
   *
   * @param folders those that it has removed, and to which the other side has added files
   */
  FolderRenames(Set<String> folders, Map<String, String> renames) {
    renames.forEach(
        (source, target) -> {
          String from = parent(source);
          String to = parent(target);
          for (boolean alike = true;
              alike && !from.isEmpty();
              from = parent(from), to = parent(to)) {
            if (folders.contains(from)) {
              counts.computeIfAbsent(from, unused -> new HashMap<>()).merge(to, 1, Integer::sum);
            }
            alike = from.substring(parent(from).length()).equals(to.substring(parent(to).length()));
          }
        });
  }

  /** Returns the folder of a file or folder with its slash, or nothing at the top. */
  static String parent(String path) {
    return path.substring(0, path.lastIndexOf('/', path.length() - 2) + 1);
  }

  /** Returns the places that most of a folder's files went to. */
  List<String> targets(String folder) {
    Map<String, Integer> all = counts.getOrDefault(folder, Map.of());
    int most = all.values().stream().reduce(0, Math::max);
    return all.entrySet().stream()
        .filter(count -> count.getValue() == most)
        .map(Map.Entry::getKey)
        .toList();
  }

  /** Returns the nearest folder above a path that has been renamed or split. */
  Optional<String> above(String path) {
    String folder = parent(path);
    while (!folder.isEmpty() && !counts.containsKey(folder)) {
      folder = parent(folder);
    }
    return Optional.of(folder).filter(counts::containsKey);
  }
}
