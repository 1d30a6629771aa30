package org.rdfgit.internal.hooks.report;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.rdfgit.CheckReport.Severity;
import org.rdfgit.Place;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.settings.SettingsFile;

/** The reports that {@code check.report} names, and the levels in {@code [report "RULE"]}. */
final class ReportSettings {
  private static final String REPORT = "report";
  private static final String LEVEL = "level";
  private static final List<String> NAMES = List.of("obo", "skos");
  private static final String EXAMPLE = "[report \"missing_definition\"]";

  private final SettingsFile file;
  private final SortedMap<String, Report<?>> reports = new TreeMap<>();

  /** The level of a rule that is off is empty. */
  private final Map<String, Optional<Severity>> levels = new HashMap<>();

  ReportSettings(SettingsFile file) {
    this.file = file;
    for (String names : file.values("check", REPORT)) {
      for (String name : names.strip().split("[,\\s]+", -1)) {
        if (!NAMES.contains(name)) {
          throw Errors.badInput(
              file.placeOf(REPORT, names),
              "there is no report '" + name + "'",
              "The reports are " + String.join(", ", NAMES) + '.');
        }
        reports.put(name, named(name));
      }
    }
    if (!file.values(REPORT, LEVEL).isEmpty()) {
      throw Errors.badInput(
          file.placeOf("[report]"),
          "this level belongs to no rule",
          "Name the rule in the header of the section, as in " + EXAMPLE + '.');
    }
    for (String rule : file.subsections(REPORT)) {
      requireRule(rule);
      List<String> given = file.values(REPORT, rule, LEVEL);
      if (given.isEmpty()) {
        throw badLevel(header(rule), "the rule " + rule + " is given no level");
      }
      given.forEach(level -> levels.put(rule, parseLevel(level)));
    }
  }

  private static Report<?> named(String name) {
    return name.equals("obo") ? new OboReport() : new SkosReport();
  }

  private static List<String> rulesOf(String report) {
    return named(report).rules().stream().map(Report.Rule::name).sorted().toList();
  }

  private void requireRule(String rule) {
    Optional<String> owner = NAMES.stream().filter(name -> rulesOf(name).contains(rule)).findAny();
    if (owner.isEmpty()) {
      throw Errors.badInput(
          header(rule),
          "there is no rule '" + rule + "'",
          (reports.isEmpty() ? NAMES : reports.keySet())
              .stream()
                  .map(
                      name ->
                          "The rules of " + name + " are " + String.join(", ", rulesOf(name)) + '.')
                  .toArray(String[]::new));
    }
    if (!reports.containsKey(owner.get())) {
      throw Errors.badInput(
          header(rule),
          "the rule " + rule + " belongs to the report " + owner.get() + ", which is not on",
          "Add 'report = " + owner.get() + "' under [check], or remove this section.");
    }
  }

  private Optional<Severity> parseLevel(String level) {
    return switch (level.toLowerCase(Locale.ROOT)) {
      case "error" -> Optional.of(Severity.VIOLATION);
      case "warn" -> Optional.of(Severity.WARNING);
      case "info" -> Optional.of(Severity.INFO);
      case "off" -> Optional.empty();
      default -> throw badLevel(file.placeOf(LEVEL, level), "there is no level '" + level + "'");
    };
  }

  private static RdfGitException badLevel(Place place, String reason) {
    return Errors.badInput(place, reason, "The levels are error, warn, info, off.");
  }

  private Place header(String rule) {
    return file.placeOf('"' + rule + '"');
  }

  SortedMap<String, Report<?>> reports() {
    return reports;
  }

  /** Returns nothing for a rule that is off. */
  Optional<Severity> level(Report.Rule<?> rule) {
    return levels.getOrDefault(rule.name(), Optional.of(rule.level()));
  }
}
