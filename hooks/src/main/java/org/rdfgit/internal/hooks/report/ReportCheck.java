package org.rdfgit.internal.hooks.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rdfgit.CheckReport;
import org.rdfgit.CheckReport.Severity;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.check.CheckTarget;
import org.rdfgit.internal.hooks.rule.ContentCheck;
import org.rdfgit.internal.hooks.rule.Violation;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.settings.SettingsFile;

/** Runs the reports that the settings name, on the union of all graphs. */
public final class ReportCheck implements ContentCheck {
  private final Dictionary dictionary;
  private final ReportSettings settings;

  /** Refuses a report, rule or level that does not exist. */
  public ReportCheck(CheckTarget target, SettingsFile file) {
    dictionary = target.archive().dictionary();
    settings = new ReportSettings(file);
  }

  @Override
  public Result run(Dataset dataset) {
    UnionGraph graph = new UnionGraph(dataset, dictionary);
    List<Violation> violations = new ArrayList<>();
    List<CheckReport.Coverage> coverage = new ArrayList<>();
    settings
        .reports()
        .forEach((name, report) -> coverage.add(run(name, report, graph, violations)));
    return new Result(violations, coverage);
  }

  private <T> CheckReport.Coverage run(
      String name, Report<T> report, UnionGraph graph, List<Violation> violations) {
    T data = report.read(graph);
    long rules = 0;
    for (Report.Rule<T> rule : report.rules()) {
      Optional<Severity> level = settings.level(rule);
      if (level.isPresent()) {
        Findings findings = new Findings(graph, rule.name(), level.get());
        rule.search().accept(data, findings);
        findings.violations().stream().filter(report::concerns).forEach(violations::add);
        rules++;
      }
    }
    long size = report.count(data);
    return new CheckReport.Coverage(
        "report",
        counted(rules, name + " rule") + " ran on " + counted(size, report.unit()),
        Map.of("rules", rules, report.unit() + 's', size));
  }

  private static String counted(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
