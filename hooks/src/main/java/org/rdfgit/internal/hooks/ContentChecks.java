package org.rdfgit.internal.hooks;

import java.util.ArrayList;
import java.util.List;
import org.rdfgit.internal.check.CheckTarget;
import org.rdfgit.internal.hooks.reasoner.ReasonerCheck;
import org.rdfgit.internal.hooks.report.ReportCheck;
import org.rdfgit.internal.hooks.rule.ContentCheck;
import org.rdfgit.internal.hooks.shacl.ShaclCheck;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.layout.DatasetTree;
import org.rdfgit.internal.settings.SettingsFile;

/** The checks of content that some settings ask for. One that is not asked for is not loaded. */
final class ContentChecks implements ContentCheck {
  private final List<ContentCheck> checks = new ArrayList<>();

  /** Reads the rules, so that a bad one is refused before any check runs. */
  ContentChecks(CheckTarget target, CheckSettings settings) {
    DatasetTree rules = target.rules();
    if (!settings.shapes().isEmpty()) {
      checks.add(
          new ShaclCheck(
              target,
              CheckSettings.files(
                  rules.tree(), settings.shapes(), rules.settings().files()::isRdf)));
    }
    if (!settings.queries().isEmpty()) {
      checks.add(new QueryCheck(target, settings.queries()));
    }
    SettingsFile file = settings.file();
    if (!file.values("check", "report").isEmpty() || file.hasSection("report")) {
      checks.add(new ReportCheck(target, file));
    }
    if (!file.values("check", "reasoner").isEmpty()
        || !file.values("check", "equivalents").isEmpty()) {
      checks.add(new ReasonerCheck(target, file));
    }
    checks.add(
        data -> new Result(TermChecks.dangling(target, data, settings.namespaces()), List.of()));
  }

  @Override
  public Result run(Dataset dataset) {
    List<Result> results = checks.stream().map(check -> check.run(dataset)).toList();
    return new Result(
        results.stream().flatMap(result -> result.violations().stream()).toList(),
        results.stream().flatMap(result -> result.coverage().stream()).toList());
  }
}
