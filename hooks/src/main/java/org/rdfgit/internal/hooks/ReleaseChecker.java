package org.rdfgit.internal.hooks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.jena.graph.Node;
import org.apache.jena.shacl.ValidationReport;
import org.apache.jena.sys.JenaSystem;
import org.rdfgit.CheckOptions;
import org.rdfgit.CheckReport;
import org.rdfgit.CheckReport.Finding;
import org.rdfgit.CheckReport.Severity;
import org.rdfgit.ErrorCode;
import org.rdfgit.Place;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.check.CheckTarget;
import org.rdfgit.internal.check.Checker;
import org.rdfgit.internal.diff.LabelText;
import org.rdfgit.internal.diff.Labels;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.hooks.rule.ContentCheck;
import org.rdfgit.internal.hooks.rule.Violation;
import org.rdfgit.internal.hooks.shacl.ShaclCheck;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.layout.UnreadableFile;
import org.rdfgit.internal.quads.QuadSource;
import org.rdfgit.internal.term.Nodes;
import org.rdfgit.internal.term.Prefixes;

/** Runs every check that a dataset's settings name. */
public final class ReleaseChecker implements Checker {
  private static final String SYNTAX = "syntax";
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
    AcceptedFindings accepted =
        new AcceptedFindings(target.rules().tree(), target.rulesPrefixes().withCommon());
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
    Predicate<Violation> isSerious =
        violation ->
            (violation.severity() == Severity.VIOLATION
                    || (strict && violation.severity() == Severity.WARNING))
                && !old.contains(violation.identity());
    ViolationLocator locator =
        new ViolationLocator(target, settings.file(), release.map(CheckTarget.Release::dataset));
    ValidationReport.Builder report = ValidationReport.create();
    List<Finding> findings = new ArrayList<>();
    List<Violation> newlyAccepted = new ArrayList<>();
    for (Violation violation : violations) {
      Optional<String> reason = accepted.reasonFor(violation);
      if (reason.isEmpty() && options.accept().isPresent() && isSerious.test(violation)) {
        reason = options.accept();
        newlyAccepted.add(violation);
      }
      findings.add(
          finding(violation, isSerious.test(violation) && reason.isEmpty(), reason, locator));
      // An idle shape says nothing on whether the data conforms.
      if (!violation.rule().equals(ShaclCheck.NAME)) {
        report.addReportEntry(violation.entry());
      }
    }
    // Mending an accepted fault must never be what stops a commit.
    accepted
        .unneeded()
        .forEach(entry -> findings.add(finding(entry, false, Optional.empty(), locator)));
    for (UnreadableFile file : target.unreadable()) {
      findings.add(finding(file, target));
      report.addReportEntry(Violation.of(SYNTAX, Errors.describe(file.error()), null).entry());
    }
    if (!newlyAccepted.isEmpty()) {
      target.writeSetting(
          AcceptedFindings.PATH, accepted.with(newlyAccepted, options.accept().orElseThrow()));
      target
          .listener()
          .notice("the findings are now in " + AcceptedFindings.PATH + "; commit that file");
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

  @Override
  public Optional<RemovalCheck> withoutReading(Tree rules) {
    JenaSystem.init();
    CheckSettings settings = CheckSettings.of(rules);
    List<String> reading = settings.readingChecks();
    if (!reading.isEmpty()) {
      throw Errors.of(
          ErrorCode.CHECKS_CANNOT_RUN,
          (reading.size() == 1 ? "the check " : "the checks ")
              + String.join(", ", reading)
              + " cannot run on Spark; only maxRemoved can",
          "Import without Spark, or skip the checks.");
    }
    AcceptedFindings accepted = new AcceptedFindings(rules, Prefixes.NONE);
    Optional<MaxRemovedCheck> check = settings.maxRemoved().map(MaxRemovedCheck::new);
    return check.map(
        most ->
            (release, size, removed) ->
                most.run(release, size, removed)
                    .filter(violation -> accepted.reasonFor(violation).isEmpty())
                    .map(violation -> violation.message() + " [" + violation.rule() + ']'));
  }

  private static Finding finding(
      Violation violation, boolean fails, Optional<String> accepted, ViolationLocator locator) {
    return new Finding(
        violation.severity(),
        fails,
        violation.rule(),
        violation.message(),
        violation.resource().orElse(null),
        locator.place(violation),
        locator.commit(violation).orElse(null),
        locator.causes(violation),
        accepted.orElse(null),
        DigestUtils.sha256Hex(violation.identity()));
  }

  private static Finding finding(UnreadableFile file, CheckTarget target) {
    Place place = file.error().place().orElseThrow();
    return new Finding(
        Severity.VIOLATION,
        true,
        SYNTAX,
        Errors.describe(file.error()).substring((place + ": ").length()),
        null,
        place,
        target.commits().brokenSince(file.path()).orElse(null),
        List.of(),
        null,
        DigestUtils.sha256Hex(SYNTAX + '\n' + file.path()));
  }

  private static Map<Node, String> labels(
      List<Finding> findings, CheckTarget target, Optional<CheckTarget.Release> release) {
    List<QuadSource> sources = new ArrayList<>(List.of(target.dataset().quads()));
    release.ifPresent(earlier -> sources.add(earlier.dataset().quads()));
    Labels labels = new Labels(target.archive().dictionary(), sources);
    Prefixes prefixes = target.dataset().metadata().prefixes().withCommon();
    Map<Node, String> found = new HashMap<>();
    for (Finding finding : findings) {
      Stream<String> texts =
          Stream.concat(
              Stream.of(finding.message()), finding.causes().stream().map(CheckReport.Cause::text));
      Stream.concat(
              Stream.ofNullable(finding.resource()),
              texts.flatMap(text -> LabelText.namedIn(text, prefixes)))
          .filter(Node::isURI)
          .forEach(
              node -> labels.of(Nodes.encode(node)).ifPresent(label -> found.put(node, label)));
    }
    return found;
  }
}
