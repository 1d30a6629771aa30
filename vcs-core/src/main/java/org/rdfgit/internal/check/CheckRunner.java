package org.rdfgit.internal.check;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.apache.jena.graph.Node;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.CheckOptions;
import org.rdfgit.CheckReport;
import org.rdfgit.Commit;
import org.rdfgit.ErrorCode;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.diff.LabelText;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.indexing.ArchiveManager;
import org.rdfgit.internal.settings.Settings;
import org.rdfgit.internal.settings.SettingsFile;
import org.rdfgit.internal.term.Nodes;
import org.rdfgit.internal.term.Prefixes;

/** Runs the checks: when asked, and before every commit or tag of a dataset that has any. */
public final class CheckRunner {
  private static final int FINDINGS_SHOWN = 10;

  private final ArchiveManager archives;
  private boolean verifying = true;

  public CheckRunner(ArchiveManager archives) {
    this.archives = archives;
  }

  /** Sets whether anything is refused. */
  public void setVerifying(boolean value) {
    verifying = value;
  }

  public static CheckReport run(CheckTarget target, CheckOptions options) {
    return checker().check(target, options);
  }

  private static Checker checker() {
    return ServiceLoader.load(Checker.class, Checker.class.getClassLoader())
        .findFirst()
        .orElseThrow(
            () ->
                Errors.repository("the checks are not on the class path", "Add the hooks module."));
  }

  /** Returns what checks a dataset that is too large to be read; see {@link Checker}. */
  public Optional<Checker.RemovalCheck> withoutReading(Tree tree) {
    return applies(tree) ? checker().withoutReading(tree) : Optional.empty();
  }

  /** Refuses a dataset that lacks too many statements of a release. */
  public static void require(Checker.RemovalCheck check, String release, long size, long removed) {
    Optional<String> finding = check.run(release, size, removed);
    if (finding.isPresent()) {
      throw refusal(1, finding.stream());
    }
  }

  /** Refuses a commit that a tag or a fast-forward is about to name, if it fails its own checks. */
  public void require(RevCommit commit) {
    if (applies(archives.graph().tree(Optional.of(commit)))
        && !Uncheck.get(() -> hasPassed(commit))) {
      require(CheckTarget.of(archives, commit, archives.indexer().dataset(commit)));
    }
  }

  private boolean hasPassed(RevCommit commit) throws IOException {
    CommitGraph graph = archives.graph();
    PassedChecks passed = new PassedChecks(graph.repository());
    if (!passed.names(commit)) {
      return false;
    }
    LastRelease release = LastRelease.before(graph, graph.parents(commit), Map.of());
    return passed.has(new PassedChecks.Entry(commit, release.tag().map(LastRelease.Tag::commit)));
  }

  /** Refuses a dataset that fails its own checks. */
  public void require(CheckTarget target) {
    if (!applies(target.dataset().source().tree())) {
      return;
    }
    CheckReport report = run(target.incoming(), new CheckOptions());
    List<CheckReport.Finding> failing =
        report.findings().stream().filter(CheckReport.Finding::fails).toList();
    if (!failing.isEmpty()) {
      LabelText terms = new LabelText(new Prefixes(report.prefixes()).withCommon(), report::label);
      Stream<String> shown =
          failing.stream()
              .limit(FINDINGS_SHOWN)
              .flatMap(
                  finding ->
                      Stream.concat(
                          Stream.of(describe(finding, terms)),
                          finding.causes().stream().map(cause -> describe(cause, terms))));
      throw refusal(failing.size(), shown);
    }
  }

  private static RdfGitException refusal(int findings, Stream<String> shown) {
    Stream<String> advice =
        Stream.of("No ref has moved. Mend what the checks found, and try again.");
    String count = findings + (findings == 1 ? " finding" : " findings");
    String[] hints = Stream.concat(shown, advice).toArray(String[]::new);
    return Errors.of(ErrorCode.CHECKS_FAILED, "the checks fail, with " + count, hints);
  }

  private static String describe(CheckReport.Finding finding, LabelText terms) {
    Node resource = finding.resource();
    String place = finding.place() == null ? "" : finding.place() + ": ";
    String name =
        resource == null
            ? ""
            : terms.after(resource, terms.prefixes().display(Nodes.encode(resource))) + ": ";
    return place + name + terms.message(finding.message()) + " [" + finding.rule() + ']';
  }

  private static String describe(CheckReport.Cause cause, LabelText terms) {
    Commit commit = cause.commit();
    return "  because "
        + terms.message(cause.text())
        + (cause.place() == null ? "" : ", in " + cause.place())
        + (commit == null
            ? ""
            : " (" + commit.id().substring(0, 7) + " by " + commit.author().name() + ')');
  }

  private boolean applies(Tree tree) {
    return verifying
        && tree.get(Settings.PATH)
            .filter(file -> SettingsFile.mentionsChecks(file.bytes()))
            .isPresent();
  }
}
