package org.rdfgit.internal.hooks;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.settings.Glob;
import org.rdfgit.internal.settings.Settings;
import org.rdfgit.internal.settings.SettingsFile;
import org.rdfgit.internal.term.Iris;

/** The {@code [check]} section of the tree under test. */
record CheckSettings(
    SettingsFile file,
    List<String> shapes,
    List<String> queries,
    boolean breaking,
    List<String> namespaces,
    Optional<String> maxRemoved,
    boolean strict,
    boolean onlyNew) {
  private static final String SECTION = "check";

  /**
   * Every key that the file may have. A misspelt one would otherwise turn a check off in silence.
   */
  private static final Map<String, List<String>> KEYS =
      Map.of(
          SECTION,
          List.of(
              "shapes",
              "query",
              "report",
              "reasoner",
              "equivalents",
              "catalog",
              "reasonerTimeout",
              "breaking",
              "dangling",
              "maxRemoved",
              "strict",
              "onlyNew"),
          "report",
          List.of("level"),
          "dataset",
          List.of("layout", "include", "exclude", "base", "newFile"),
          "rdfgit",
          List.of("format"),
          "graph",
          List.of("path"),
          "context",
          List.of("path"));

  static CheckSettings of(Tree tree) {
    SettingsFile file =
        tree.get(Settings.PATH)
            .map(blob -> SettingsFile.parse(blob.bytes()))
            .orElseGet(SettingsFile::defaults);
    Map<String, List<String>> keys = new HashMap<>(KEYS);
    if (file.isFormatTwo()) {
      keys.put("source", List.of("was", "former"));
    }
    file.requireOnly(keys);
    Optional<String> most =
        file.values(SECTION, "maxRemoved").stream().reduce((earlier, later) -> later);
    if (most.filter(text -> !text.matches("[0-9]{1,15}|[0-9]{1,3}(?:\\.[0-9]+)?%")).isPresent()) {
      throw Errors.badInput(
          file.placeOf(most.get()),
          "maxRemoved is a number of statements or a share such as 20%, not '" + most.get() + "'");
    }
    List<String> namespaces = file.values(SECTION, "dangling");
    for (String iri : namespaces) {
      if (!Iris.isAbsolute(iri)) {
        throw Errors.badInput(
            file.placeOf(iri), "dangling takes a namespace IRI, not '" + iri + "'");
      }
    }
    return new CheckSettings(
        file,
        file.values(SECTION, "shapes"),
        file.values(SECTION, "query"),
        file.flag(SECTION, "breaking"),
        namespaces,
        most,
        file.flag(SECTION, "strict"),
        file.flag(SECTION, "onlyNew"));
  }

  /** Returns the names of the checks that are asked for, and that read statements. */
  List<String> readingChecks() {
    List<String> names = new ArrayList<>();
    for (String key : List.of("shapes", "query", "report", "reasoner", "equivalents", "dangling")) {
      if (!file.values(SECTION, key).isEmpty() || (key.equals("report") && file.hasSection(key))) {
        names.add(key);
      }
    }
    if (breaking) {
      names.add("breaking");
    }
    return names;
  }

  /** Returns the files that some patterns name. Each pattern must name one. */
  static SortedMap<String, Blob> files(Tree tree, List<String> patterns, Predicate<String> kind) {
    SortedMap<String, Blob> all = patterns.isEmpty() ? new TreeMap<>() : tree.files("");
    SortedMap<String, Blob> found = new TreeMap<>();
    for (String pattern : patterns) {
      Glob glob = new Glob(pattern);
      Map<String, Blob> matches = new HashMap<>(all);
      matches.values().removeIf(file -> !file.isRegular());
      matches.keySet().removeIf(path -> !kind.test(path) || !glob.matches(path));
      if (matches.isEmpty()) {
        throw Errors.badFile(
            Settings.PATH,
            "the check's pattern '" + pattern + "' matches no file",
            "Commit the files with it, or mend the pattern.");
      }
      found.putAll(matches);
    }
    return found;
  }
}
