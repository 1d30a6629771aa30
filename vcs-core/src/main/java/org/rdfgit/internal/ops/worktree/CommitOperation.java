package org.rdfgit.internal.ops.worktree;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.Commit;
import org.rdfgit.CommitDetails;
import org.rdfgit.CommitOptions;
import org.rdfgit.MergeResult;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.CommitMessages;
import org.rdfgit.internal.git.Index;
import org.rdfgit.internal.git.RepositoryState;
import org.rdfgit.internal.transaction.CommitKind;
import org.rdfgit.internal.transaction.NewCommit;
import org.rdfgit.internal.transaction.Transaction;
import org.rdfgit.internal.transaction.Transactions;

/**
 * Commits the index, with the parents and the message that the state of the repository calls for.
 */
public final class CommitOperation {
  private final CommitGraph graph;
  private final Transactions transactions;
  private final RepositoryState state;

  public CommitOperation(CommitGraph graph, Transactions transactions) {
    this.graph = graph;
    this.transactions = transactions;
    state = new RepositoryState(graph.repository());
  }

  public Commit commit(CommitOptions options) throws IOException {
    try (Transaction transaction = transactions.begin(CommitKind.COMMIT)) {
      Optional<RevCommit> head = transaction.tip();
      List<RevCommit> merging = state.mergeHeads().stream().map(graph::parse).toList();
      if (options.amend() && (head.isEmpty() || !merging.isEmpty())) {
        throw Errors.badInput(
            head.isEmpty()
                ? "there is no commit to amend"
                : "a merge is under way, so there is nothing to amend");
      }
      List<RevCommit> parents =
          options.amend()
              ? graph.parents(head.orElseThrow())
              : Stream.concat(head.stream(), merging.stream()).toList();
      RevCommit commit =
          transaction.commitIndex(
              describe(options, head),
              parents,
              index -> pathsToAdd(options, index),
              options.allowEmpty() || options.amend() || parents.size() > 1);
      transaction.finishAs(action(options, parents));
      return graph.describe(commit);
    }
  }

  private NewCommit describe(CommitOptions options, Optional<RevCommit> head) throws IOException {
    CommitDetails details = options.details();
    Optional<Commit> amended = head.filter(unused -> options.amend()).map(graph::describe);
    Optional<String> prepared = state.message();
    String message =
        details
            .message()
            .map(CommitMessages::clean)
            .map(text -> CommitMessages.withOriginOf(text, prepared.orElse("")))
            .or(() -> amended.map(Commit::message))
            .or(() -> prepared)
            .orElse("");
    Optional<Commit> picked =
        state
            .step()
            .filter(step -> step.operation() == MergeResult.Operation.CHERRY_PICK)
            .map(step -> graph.describe(step.commit()));
    return transactions.describe(details, message, amended.or(() -> picked).map(Commit::author));
  }

  private Set<String> pathsToAdd(CommitOptions options, Index index) throws IOException {
    Staging staging = new Staging(graph);
    Set<String> paths = staging.select(options.paths(), false, index);
    if (options.all()) {
      paths.addAll(staging.selectTracked(List.of(""), index));
    }
    return paths;
  }

  private static String action(CommitOptions options, List<RevCommit> parents) {
    if (options.amend()) {
      return "commit (amend)";
    }
    return parents.isEmpty()
        ? "commit (initial)"
        : parents.size() > 1 ? "commit (merge)" : "commit";
  }
}
