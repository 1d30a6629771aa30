package org.rdfgit.internal.hooks.reasoner;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.settings.SettingsFile;

/**
 * The keys of the {@code [check]} section that are about reasoning.
 *
 * @param catalogs the paths of XML catalogs that apply to every import
 */
record ReasonerSettings(
    SettingsFile file, Equivalents equivalents, List<String> catalogs, Duration timeLimit) {
  /** Which named classes may be equivalent. */
  enum Equivalents {
    ALL,
    ASSERTED,
    NONE
  }

  static final String TIMEOUT = "reasonerTimeout";
  private static final String SECTION = "check";
  private static final Duration DEFAULT_LIMIT = Duration.ofMinutes(5);

  static ReasonerSettings of(SettingsFile file) {
    Optional<String> reasoner = value(file, "reasoner", "elk"::equalsIgnoreCase, "elk");
    // The second word is ROBOT's.
    Optional<String> equivalents =
        value(
            file,
            "equivalents",
            word -> word.matches("(?i)all|asserted|asserted-only|none"),
            "all, asserted or none");
    if (equivalents.isPresent() && reasoner.isEmpty()) {
      throw Errors.badInput(
          file.placeOf("equivalents", equivalents.get()),
          "equivalents does nothing without a reasoner",
          "Add: reasoner = elk");
    }
    Optional<String> seconds =
        value(
            file,
            TIMEOUT,
            text -> text.matches("(?=.*[1-9])[0-9]{1,7}(?:\\.[0-9]{1,3})?"),
            "a number of seconds above 0, such as 600");
    return new ReasonerSettings(
        file,
        equivalents
            .map(word -> Equivalents.valueOf(word.toUpperCase(Locale.ROOT).replace("-ONLY", "")))
            .orElse(Equivalents.ALL),
        catalogs(file),
        seconds
            .map(text -> Duration.ofMillis(new BigDecimal(text).movePointRight(3).longValue()))
            .orElse(DEFAULT_LIMIT));
  }

  private static List<String> catalogs(SettingsFile file) {
    List<String> paths = new ArrayList<>();
    for (String given : file.values(SECTION, "catalog")) {
      String path = given.replaceFirst("^\\.?/", "");
      if (!Catalog.isInsideTree(path)) {
        throw Errors.badInput(
            file.placeOf("catalog", given),
            "catalog is a path inside the tree, not '" + given + "'");
      }
      paths.add(path);
    }
    return paths;
  }

  /** Fails if a catalog that the settings name is not there. */
  void requireCatalogsIn(Tree tree) {
    for (String path : catalogs) {
      if (!tree.hasRegularFile(path)) {
        throw Errors.badInput(
            file.placeOf("catalog", path),
            "the catalog '" + path + "' is not a file of the tree",
            "Give its path from the root of the tree, and add the file to Git.");
      }
    }
  }

  /** Returns the last value of a key, as Git does, if all are valid. */
  private static Optional<String> value(
      SettingsFile file, String key, Predicate<String> valid, String choices) {
    List<String> values = file.values(SECTION, key);
    for (String value : values) {
      if (!valid.test(value)) {
        throw Errors.badInput(
            file.placeOf(key, value), key + " is " + choices + ", not '" + value + "'");
      }
    }
    return values.stream().reduce((earlier, later) -> later);
  }
}
