package org.rdfgit.internal.ops.merge;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.Counts;
import org.rdfgit.ErrorCode;
import org.rdfgit.MergeOptions;
import org.rdfgit.MergeResult;
import org.rdfgit.RevisionRange;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.LogWalk;
import org.rdfgit.internal.git.MergeChoices;
import org.rdfgit.internal.git.RepositoryState;
import org.rdfgit.internal.git.Sequencer;
import org.rdfgit.internal.indexing.ArchiveManager;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.merge.ConflictMarking;
import org.rdfgit.internal.merge.MarkedTree;
import org.rdfgit.internal.merge.ThreeWayMerge;
import org.rdfgit.internal.transaction.CommitKind;
import org.rdfgit.internal.transaction.NewCommit;
import org.rdfgit.internal.transaction.Transaction;
import org.rdfgit.internal.transaction.Transactions;

/** Reverts or cherry-picks commits. It makes all that it can, and then moves the branch once. */
public final class SequenceOperation {
  private final ArchiveManager archives;
  private final Transactions transactions;
  private final MergeOptions options;
  private final CommitGraph graph;
  private final Repository git;

  public SequenceOperation(
      ArchiveManager archives, Transactions transactions, MergeOptions options) {
    this.archives = archives;
    this.transactions = transactions;
    this.options = options;
    graph = archives.graph();
    git = graph.repository();
  }

  public MergeResult start(MergeResult.Operation operation, List<String> revisions)
      throws IOException {
    if (options.noCommit()
        || options.rebase().isPresent()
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
    List<RevCommit> line =
        LogWalk.line(
            graph,
            graph.resolve(range.get().from()).name()
                + ".."
                + graph.resolve(range.get().to()).name());
    if (operation == MergeResult.Operation.REVERT) {
      Collections.reverse(line);
    }
    return line;
  }

  MergeResult run(List<RepositoryState.Step> steps) throws IOException {
    RevCommit head = graph.resolve(Constants.HEAD);
    try (Transaction transaction = transactions.begin(CommitKind.PICK)) {
      if (!options.dryRun()) {
        transaction.requireNothingStaged();
      }
      return run(transaction, head, steps);
    }
  }

  private MergeResult run(Transaction transaction, RevCommit head, List<RepositoryState.Step> steps)
      throws IOException {
    MergeResult.Operation operation = steps.get(0).operation();
    Archive archive = archives.archive();
    Dataset start = transaction.dataset();
    Dataset dataset = start;
    List<RevCommit> commits = steps.stream().map(step -> graph.parse(step.commit())).toList();
    Optional<String> resource =
        options.about().map(text -> AboutResource.of(text, archives, start, commits));
    MergeResult.Outcome outcome = MergeResult.Outcome.UP_TO_DATE;
    for (int i = 0; i < steps.size(); i++) {
      archives
          .listener()
          .progress(
              operation == MergeResult.Operation.REVERT ? "Reverting" : "Picking", i, steps.size());
      CherryPick pick = new CherryPick(archives.indexer(), steps.get(i), options, resource);
      ThreeWayMerge merge = pick.mergeOnto(dataset);

      Dataset result = merge.result(options.prefer());
      if (!merge.isClean() && options.prefer().isEmpty()) {
        Counts counts = start.changesTo(result, archive).counts();
        boolean stops = !options.dryRun() && !git.isBare();
        if (stops) {
          stop(transaction, head, pick, merge, result, steps.subList(i, steps.size()));
        }
        return new MergeResult(
            operation,
            MergeResult.Outcome.STOPPED,
            stops ? transaction.commits() : List.of(),
            counts,
            new ConflictList(archives, archive, merge).all());
      }
      if (!result.source().tree().changesSince(dataset.source().tree()).isEmpty()) {
        outcome = MergeResult.Outcome.MERGED;
        if (options.dryRun()) {
          transaction.check(result, List.of(head));
        } else {
          transaction.commit(pick.describe(transactions), result);
        }
        dataset = options.dryRun() ? result : transaction.dataset();
      } else if (steps.size() > 1) {
        archives
            .listener()
            .warning(
                steps.get(i).commit().abbreviate(7).name()
                    + " is left out, since it would change nothing");
      }
    }
    dataset.metadata().warnOfUnreadable(archives.listener());
    if (options.dryRun()) {
      archives.indexer().unreadFiles(dataset).reportChangedSince(start.source().tree());
    }
    Counts counts = start.changesTo(dataset, archive).counts();
    finish(transaction, operation);
    return new MergeResult(operation, outcome, transaction.commits(), counts, List.of());
  }

  /** Keeps the commits so far, and leaves the first of the remaining steps in the working tree. */
  private void stop(
      Transaction transaction,
      RevCommit head,
      CherryPick pick,
      ThreeWayMerge merge,
      Dataset undecided,
      List<RepositoryState.Step> rest)
      throws IOException {
    RepositoryState.Step step = rest.get(0);
    ConflictMarking marking =
        new ConflictMarking(archives.indexer(), merge, CherryPick.theirName(step));
    MarkedTree marked = marking.all(undecided);
    NewCommit description = pick.describe(transactions);
    transaction.requireNothingInTheWay(marked.tree());
    finish(transaction, step.operation());
    transaction.stop(marked.tree(), marking.stages(marked), step, description);
    new RepositoryState(git).save(MergeChoices.of(options));
    MergeOptions kept = new MergeOptions().mainline(options.mainline()).renames(options.renames());
    pick.resource().ifPresent(kept::about);
    new Sequencer(git).save(rest, kept, head, transaction.tip().orElseThrow());
  }

  private static void finish(Transaction transaction, MergeResult.Operation operation)
      throws IOException {
    if (!transaction.commits().isEmpty()) {
      transaction.finishAs(operation == MergeResult.Operation.REVERT ? "revert" : "cherry-pick");
    }
  }
}
