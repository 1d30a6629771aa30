package org.rdfgit.internal.repo;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.apache.jena.graph.Node;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.Commit;
import org.rdfgit.Counts;
import org.rdfgit.ErrorCode;
import org.rdfgit.LogOptions;
import org.rdfgit.MergeOptions;
import org.rdfgit.MergeResult;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.base.RevisionRange;
import org.rdfgit.internal.diff.Comparison;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.CommitMessages;
import org.rdfgit.internal.git.LogWalk;
import org.rdfgit.internal.git.RepositoryState;
import org.rdfgit.internal.git.Sequencer;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.merge.ConflictMarking;
import org.rdfgit.internal.merge.MarkedTree;
import org.rdfgit.internal.merge.ResourceFilter;
import org.rdfgit.internal.merge.ThreeWayMerge;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.syntax.TermParser;
import org.rdfgit.internal.term.Nodes;
import org.rdfgit.internal.term.Prefixes;
import org.rdfgit.internal.term.Terms;

/** Reverts and cherry-picks. It makes all the commits that it can, then moves the branch once. */
final class Picker {
  private final Session session;
  private final Repository git;
  private final CommitGraph graph;
  private final MergeOptions options;
  private final Landing landing;
  private final List<RevCommit> made = new ArrayList<>();

  /** The resource as a canonical term, once a dataset has given its prefixes. */
  private Optional<String> resource = Optional.empty();

  Picker(Session session, MergeOptions options) {
    this.session = session;
    this.options = options;
    git = session.git();
    graph = session.graph();
    landing = new Landing(session);
  }

  MergeResult start(MergeResult.Operation operation, List<String> revisions) throws IOException {
    if (options.noCommit()
        || options.allowUnrelated()
        || options.fastForward() != MergeOptions.FastForward.ALLOW) {
      throw Errors.badInput(
          "only a merge can fast-forward, join unrelated histories or stop before its commit");
    }
    new RepositoryState(git).requireNone();
    if (!new Sequencer(git).steps().isEmpty()) {
      throw Errors.of(
          ErrorCode.OPERATION_IN_PROGRESS,
          "a run of reverts or cherry-picks is under way",
          "Finish it, or abort it.");
    }
    List<RepositoryState.Step> steps = new ArrayList<>();
    for (String revision : revisions) {
      commits(revision, operation)
          .forEach(commit -> steps.add(new RepositoryState.Step(operation, commit)));
    }
    if (steps.isEmpty()) {
      throw Errors.badInput("there is no commit in " + String.join(" ", revisions));
    }
    return run(steps);
  }

  private List<RevCommit> commits(String revision, MergeResult.Operation operation)
      throws IOException {
    Optional<RevisionRange> range = RevisionRange.parse(revision);
    if (range.isEmpty()) {
      return List.of(graph.resolve(revision));
    }
    if (range.get().symmetric()) {
      throw Errors.badInput(
          "'" + revision + "' is no line of commits", "Write the range with two dots.");
    }
    String ids =
        graph.resolve(range.get().from()).name() + ".." + graph.resolve(range.get().to()).name();
    List<RevCommit> line =
        LogWalk.walk(graph, new LogOptions().range(ids).firstParent(true))
            .map(graph::parse)
            .toList();
    if (operation == MergeResult.Operation.CHERRY_PICK) {
      Collections.reverse(line);
    }
    return line;
  }

  MergeResult run(List<RepositoryState.Step> steps) throws IOException {
    MergeResult.Operation operation = steps.get(0).operation();
    RevCommit head = graph.resolve(Constants.HEAD);
    if (!options.dryRun()) {
      landing.requireNothingStaged(graph.tree(Optional.of(head)));
    }
    Indexer indexer = session.indexer();
    Dataset start = indexer.dataset(head);
    Dataset dataset = start;
    boolean changed = false;
    for (int i = 0; i < steps.size(); i++) {
      session
          .listener()
          .progress(
              operation == MergeResult.Operation.REVERT ? "Reverting" : "Picking", i, steps.size());
      ThreeWayMerge merge = merge(steps.get(i), dataset);
      Dataset result = options.prefer().map(merge::result).orElseGet(merge::undecided);
      if (!merge.isClean() && options.prefer().isEmpty()) {
        Counts counts = start.changesTo(result, indexer.archive()).counts();
        boolean lands = !options.dryRun() && !git.isBare();
        if (lands) {
          stop(head, merge, result, steps.subList(i, steps.size()));
        }
        return new MergeResult(
            operation,
            MergeResult.Outcome.STOPPED,
            lands ? described() : List.of(),
            counts,
            new ConflictList(session, indexer.archive(), merge).all());
      }
      if (!result.source().tree().changesSince(dataset.source().tree()).isEmpty()) {
        changed = true;
        new Gate(session).require(result, List.of(tip(head)));
        dataset = options.dryRun() ? result : commit(steps.get(i), result, head);
      } else if (steps.size() > 1) {
        session
            .listener()
            .warning(
                steps.get(i).commit().abbreviate(7).name()
                    + " is left out, since it would change nothing");
      }
    }
    dataset.metadata().warnOfUnreadable(session.listener());
    Counts counts = start.changesTo(dataset, indexer.archive()).counts();
    advance(head, operation);
    return new MergeResult(
        operation,
        changed ? MergeResult.Outcome.MERGED : MergeResult.Outcome.UP_TO_DATE,
        described(),
        counts,
        List.of());
  }

  /** Returns the merge that makes one step on top of a dataset. */
  ThreeWayMerge merge(RepositoryState.Step step, Dataset onto) {
    Indexer indexer = session.indexer();
    RevCommit commit = graph.parse(step.commit());
    Dataset before = indexer.dataset(parent(commit));
    Dataset after = indexer.dataset(commit);
    boolean reverting = step.operation() == MergeResult.Operation.REVERT;
    Dataset base = reverting ? after : before;
    Dataset theirs = reverting ? before : after;
    if (options.about().isPresent()) {
      Prefixes prefixes =
          onto.metadata()
              .prefixes()
              .orElse(after.metadata().prefixes())
              .orElse(before.metadata().prefixes());
      resource = resource.or(() -> options.about().map(text -> term(text, prefixes)));
      Archive archive = indexer.archive();
      Changeset changes =
          ResourceFilter.only(
              resource.orElseThrow(),
              new Comparison(
                  base.quads(),
                  theirs.quads(),
                  base.changesTo(theirs, archive),
                  archive.dictionary(),
                  archive.scratch()));
      theirs =
          changes.isEmpty()
              ? base
              : indexer.apply(base, changes, base.metadata().prefixes(), List.of(theirs.source()));
    }
    return new ThreeWayMerge(indexer, session.listener(), base, onto, theirs);
  }

  private static String term(String text, Prefixes prefixes) {
    Node node = TermParser.parse(text, prefixes.withCommon());
    if (!node.isURI()) {
      throw Errors.badInput("'" + text + "' names no resource", "Give its IRI.");
    }
    return Nodes.encode(node);
  }

  private Optional<RevCommit> parent(RevCommit commit) {
    String id = commit.abbreviate(7).name();
    if (graph.isShallowBoundary(commit)) {
      throw Errors.repository(
          "this shallow clone hides what " + id + " changed",
          "Fetch more history: git fetch --unshallow");
    }
    if (options.mainline() < 1 || options.mainline() > Math.max(1, commit.getParentCount())) {
      throw Errors.badInput(id + " has no parent " + options.mainline());
    }
    return commit.getParentCount() == 0
        ? Optional.empty()
        : Optional.of(graph.parse(commit.getParent(options.mainline() - 1)));
  }

  private Dataset commit(RepositoryState.Step step, Dataset result, RevCommit head)
      throws IOException {
    RevCommit commit = landing.store(describe(step), result, List.of(tip(head)));
    made.add(commit);
    return session.indexer().dataset(commit);
  }

  private NewCommit describe(RepositoryState.Step step) {
    Commit origin = graph.describe(step.commit());
    boolean reverting = step.operation() == MergeResult.Operation.REVERT;
    String usual =
        reverting
            ? "Revert \""
                + origin.subject()
                + "\"\n\nThis reverts "
                + resource.map(term -> "the changes to " + term + " in ").orElse("")
                + "commit "
                + origin.id()
                + '.'
            : origin.message().isBlank() ? "Cherry-pick " + origin.id() : origin.message();
    String message =
        CommitMessages.withTrailer(
            CommitMessages.clean(options.details().message().orElse(usual)),
            reverting ? CommitMessages.REVERTS : CommitMessages.PICKED_FROM,
            origin.id());
    return session
        .people()
        .describe(
            options.details(),
            resource
                .map(
                    term ->
                        CommitMessages.withTrailer(
                            message, CommitMessages.ABOUT, Terms.iriOf(term)))
                .orElse(message),
            reverting ? Optional.empty() : Optional.of(origin.author()));
  }

  private void stop(
      RevCommit head, ThreeWayMerge merge, Dataset undecided, List<RepositoryState.Step> rest)
      throws IOException {
    RepositoryState.Step step = rest.get(0);
    MarkedTree marked =
        new ConflictMarking(session.indexer(), merge, theirName(step)).all(undecided);
    String message = describe(step).message();
    landing.requireNothingInTheWay(graph.tree(Optional.of(head)), marked.tree(), graph);
    advance(head, step.operation());
    landing.stop(merge, marked, step, message);
    MergeOptions kept = new MergeOptions().mainline(options.mainline());
    resource.ifPresent(kept::about);
    new Sequencer(git).save(rest, kept, head, tip(head));
  }

  static String theirName(RepositoryState.Step step) {
    return (step.operation() == MergeResult.Operation.REVERT ? "before " : "")
        + step.commit().abbreviate(7).name();
  }

  private void advance(RevCommit head, MergeResult.Operation operation) throws IOException {
    if (!made.isEmpty()) {
      landing.advance(
          Optional.of(head),
          tip(head),
          (operation == MergeResult.Operation.REVERT ? "revert: " : "cherry-pick: ")
              + graph.describe(tip(head)).subject());
      session.tellAfterwards("post-commit");
    }
  }

  private RevCommit tip(RevCommit head) {
    return made.isEmpty() ? head : made.get(made.size() - 1);
  }

  private List<Commit> described() {
    return made.stream().map(graph::describe).toList();
  }
}
