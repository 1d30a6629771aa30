package org.rdfgit.internal.hooks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rdfgit.CheckOptions;
import org.rdfgit.CheckReport;
import org.rdfgit.Place;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.check.CheckTarget;
import org.rdfgit.internal.check.Checker;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.layout.UnreadableFile;

/** Runs every check that a dataset's settings name. */
public final class ReleaseChecker implements Checker {
  private static final Comparator<CheckReport.Finding> ORDER =
      Comparator.comparing((CheckReport.Finding finding) -> !finding.fails())
          .thenComparing(CheckReport.Finding::severity)
          .thenComparing(CheckReport.Finding::rule)
          .thenComparing(finding -> String.valueOf(finding.resource()))
          .thenComparing(CheckReport.Finding::message);

  @Override
  public CheckReport check(CheckTarget target, CheckOptions options) {
    org.apache.jena.sys.JenaSystem.init();
    Dataset dataset = target.dataset();
    CheckSettings settings = CheckSettings.of(dataset.source().tree());
    ShaclCheck shapes = new ShaclCheck(target, settings.shapes());
    QueryCheck queries = new QueryCheck(target, settings.queries());
    Function<Dataset, List<Violation>> ofContent =
        data ->
            Stream.of(
                    shapes.run(data),
                    queries.run(data),
                    TermChecks.dangling(target, data, settings.namespaces()))
                .flatMap(List::stream)
                .toList();
    List<Violation> objections = new ArrayList<>(ofContent.apply(dataset));

    boolean sparesOld = (settings.onlyNew() || options.onlyNew()) && !objections.isEmpty();
    Optional<CheckTarget.Release> release =
        settings.breaking() || settings.maxRemoved().isPresent() || sparesOld
            ? target.release()
            : Optional.empty();
    // The old data is held to today's rules, so that a new rule fails nothing old.
    Set<String> old =
        !sparesOld
            ? Set.of()
            : ofContent
                .apply(release.map(CheckTarget.Release::dataset).orElseGet(target::parent))
                .stream()
                .map(Violation::identity)
                .collect(Collectors.toSet());
    release.ifPresent(earlier -> objections.addAll(TermChecks.since(target, earlier, settings)));

    boolean strict = settings.strict() || options.strict();
    org.apache.jena.shacl.ValidationReport.Builder report =
        org.apache.jena.shacl.ValidationReport.create();
    List<CheckReport.Finding> findings = new ArrayList<>();
    ViolationLocator evidence = new ViolationLocator(target);
    for (Violation objection : objections) {
      boolean fails =
          (objection.severity() == CheckReport.Severity.VIOLATION
                  || (strict && objection.severity() == CheckReport.Severity.WARNING))
              && !old.contains(objection.identity());
      findings.add(
          new CheckReport.Finding(
              objection.severity(),
              fails,
              objection.rule(),
              objection.message(),
              objection.resource().orElse(null),
              evidence.place(objection).orElse(null),
              evidence.commit(objection).orElse(null)));
      report.addReportEntry(objection.entry());
    }
    for (UnreadableFile file : target.unreadable()) {
      Place place = file.error().place().orElseThrow();
      findings.add(
          new CheckReport.Finding(
              CheckReport.Severity.VIOLATION,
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
        report.build().getGraph());
  }
}
