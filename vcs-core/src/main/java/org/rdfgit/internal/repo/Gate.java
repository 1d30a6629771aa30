package org.rdfgit.internal.repo;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.CheckOptions;
import org.rdfgit.CheckReport;
import org.rdfgit.ErrorCode;
import org.rdfgit.Place;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.check.Checker;
import org.rdfgit.internal.git.RepositoryState;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.settings.Settings;
import org.rdfgit.internal.settings.SettingsFile;
import org.rdfgit.internal.term.Nodes;
import org.rdfgit.internal.term.Prefixes;

/** Runs the checks: when asked, and before every commit or tag of a dataset that has any. */
final class Gate {
  private static final int FINDINGS_SHOWN = 10;

  private final Session session;

  Gate(Session session) {
    this.session = session;
  }

  CheckReport check(CheckOptions options) throws IOException {
    if (options.staged() && (options.at().isPresent() || session.git().isBare())) {
      throw Errors.badInput("what is staged is neither at a commit nor in a bare repository");
    }
    Examinee examinee =
        options.at().isPresent() || session.git().isBare()
            ? Examinee.of(
                session, session.graph().resolveOrPosition(options.at().orElse(Constants.HEAD)))
            : uncommitted(options.staged());
    examinee.since = options.since();
    options.since().ifPresent(session.graph()::resolveOrPosition);
    return checker().check(examinee, options);
  }

  private Examinee uncommitted(boolean staged) throws IOException {
    Optional<RevCommit> head = session.graph().head();
    WorkState state = new WorkState(session);
    Dataset dataset = staged ? state.staged() : state.everything();
    if (!staged
        && head.isPresent()
        && state.isClean()
        && dataset.pending().isEmpty()
        && dataset.metadata().unreadable().size() == state.head().metadata().unreadable().size()) {
      // A checkout of a release is compared with the release before it, not with itself.
      Examinee examinee =
          new Examinee(
              session,
              session.indexer(),
              dataset,
              Stream.of(head.get().getParents()).map(session.graph()::parse).toList());
      examinee.commit = head;
      return examinee;
    }
    Examinee examinee =
        new Examinee(
            session,
            session.indexer(),
            dataset,
            Stream.concat(
                    head.stream(),
                    new RepositoryState(session.git())
                        .mergeHeads().stream().map(session.graph()::parse))
                .toList());
    examinee.arriving = staged;
    return examinee;
  }

  /** Refuses a dataset that is about to be committed, if it fails its own checks. */
  void require(Dataset dataset, List<RevCommit> parents) {
    require(new Examinee(session, session.indexer(), dataset, parents));
  }

  /** Refuses a commit that a tag or a fast-forward is about to name. */
  void require(RevCommit commit) {
    if (applies(session.graph().tree(Optional.of(commit)))) {
      require(Examinee.of(session, commit));
    }
  }

  void require(Examinee examinee) {
    if (!applies(examinee.dataset().source().tree())) {
      return;
    }
    examinee.arriving = true;
    CheckReport report = checker().check(examinee, new CheckOptions());
    List<CheckReport.Finding> failing =
        report.findings().stream().filter(CheckReport.Finding::fails).toList();
    if (!failing.isEmpty()) {
      Prefixes prefixes = new Prefixes(report.prefixes()).withCommon();
      Stream<String> shown =
          failing.stream()
              .limit(FINDINGS_SHOWN)
              .map(
                  finding ->
                      Stream.of(
                              Optional.ofNullable(finding.place()).map(Place::toString),
                              Optional.ofNullable(finding.resource())
                                  .map(Nodes::encode)
                                  .map(prefixes::shorten),
                              Optional.of(finding.message() + " [" + finding.rule() + ']'))
                          .flatMap(Optional::stream)
                          .collect(Collectors.joining(": ")));
      throw Errors.of(
          ErrorCode.CHECKS_FAILED,
          "the checks fail, with "
              + failing.size()
              + (failing.size() == 1 ? " finding" : " findings"),
          Stream.concat(
                  shown, Stream.of("No ref has moved. Mend what the checks found, and try again."))
              .toArray(String[]::new));
    }
  }

  private boolean applies(Tree tree) {
    return session.isVerifying()
        && tree.get(Settings.PATH)
            .filter(file -> SettingsFile.mentionsChecks(file.bytes()))
            .isPresent();
  }

  private static Checker checker() {
    return ServiceLoader.load(Checker.class, Checker.class.getClassLoader())
        .findFirst()
        .orElseThrow(
            () ->
                Errors.repository("the checks are not on the class path", "Add the hooks module."));
  }
}
