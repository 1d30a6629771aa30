package org.rdfgit.internal.hooks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.shacl.ValidationReport;
import org.apache.jena.sys.JenaSystem;
import org.rdfgit.CheckOptions;
import org.rdfgit.CheckReport;
import org.rdfgit.CheckReport.Finding;
import org.rdfgit.CheckReport.Severity;
import org.rdfgit.Place;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.check.CheckTarget;
import org.rdfgit.internal.check.Checker;
import org.rdfgit.internal.diff.LabelText;
import org.rdfgit.internal.diff.Labels;
import org.rdfgit.internal.hooks.rule.ContentCheck;
import org.rdfgit.internal.hooks.rule.Violation;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.layout.UnreadableFile;
import org.rdfgit.internal.quads.QuadSource;
import org.rdfgit.internal.term.Nodes;
import org.rdfgit.internal.term.Prefixes;

/** Runs every check that a dataset's settings name. */
public final class ReleaseChecker implements Checker {
  private static final Comparator<Finding> ORDER =
      Comparator.comparing((Finding finding) -> !finding.fails())
          .thenComparing(Finding::severity)
          .thenComparing(Finding::rule)
          .thenComparing(finding -> String.valueOf(finding.resource()))
          .thenComparing(Finding::message);

  @Override
  public CheckReport check(CheckTarget target, CheckOptions options) {
    JenaSystem.init();
    Dataset dataset = target.dataset();
    CheckSettings settings = CheckSettings.of(target.rules().tree());
    ContentChecks ofContent = new ContentChecks(target, settings);
    ContentCheck.Result result = ofContent.run(dataset);
    List<Violation> violations = new ArrayList<>(result.violations());

    boolean onlyNew = (settings.onlyNew() || options.onlyNew()) && !violations.isEmpty();
    Optional<CheckTarget.Release> release =
        settings.breaking() || settings.maxRemoved().isPresent() || onlyNew
            ? target.release()
            : Optional.empty();
    // The old data is held to today's rules, so that a new rule fails nothing old.
    Set<String> old = new HashSet<>();
    if (onlyNew) {
      Dataset earlier = release.map(CheckTarget.Release::dataset).orElseGet(target::parent);
      ofContent.run(earlier).violations().forEach(violation -> old.add(violation.identity()));
    }
    release.ifPresent(earlier -> violations.addAll(TermChecks.since(target, earlier, settings)));

    boolean strict = settings.strict() || options.strict();
    ValidationReport.Builder report = ValidationReport.create();
    List<Finding> findings = new ArrayList<>();
    ViolationLocator locator = new ViolationLocator(target);
    for (Violation violation : violations) {
      Severity severity = violation.severity();
      boolean serious = severity == Severity.VIOLATION || (strict && severity == Severity.WARNING);
      findings.add(
          new Finding(
              severity,
              serious && !old.contains(violation.identity()),
              violation.rule(),
              violation.message(),
              violation.resource().orElse(null),
              locator.place(violation).orElse(null),
              locator.commit(violation).orElse(null)));
      report.addReportEntry(violation.entry());
    }
    for (UnreadableFile file : target.unreadable()) {
      Place place = file.error().place().orElseThrow();
      findings.add(
          new Finding(
              Severity.VIOLATION,
              true,
              "syntax",
              Errors.describe(file.error()).substring((place + ": ").length()),
              null,
              place,
              target.brokenSince(file.path()).orElse(null)));
      report.addReportEntry(Violation.of("syntax", Errors.describe(file.error()), null).entry());
    }
    findings.sort(ORDER);
    return new CheckReport(
        findings,
        release.map(CheckTarget.Release::name).orElse(null),
        dataset.metadata().prefixes().asMap(),
        report.build().getGraph(),
        labels(findings, target, release),
        result.coverage());
  }

  private static Map<Node, String> labels(
      List<Finding> findings, CheckTarget target, Optional<CheckTarget.Release> release) {
    List<QuadSource> sources = new ArrayList<>(List.of(target.dataset().quads()));
    release.ifPresent(earlier -> sources.add(earlier.dataset().quads()));
    Labels labels = new Labels(target.archive().dictionary(), sources);
    Prefixes prefixes = target.dataset().metadata().prefixes().withCommon();
    Map<Node, String> found = new HashMap<>();
    for (Finding finding : findings) {
      Stream.concat(
              Stream.ofNullable(finding.resource()), LabelText.namedIn(finding.message(), prefixes))
          .filter(Node::isURI)
          .forEach(
              node -> labels.of(Nodes.encode(node)).ifPresent(label -> found.put(node, label)));
    }
    return found;
  }
}
