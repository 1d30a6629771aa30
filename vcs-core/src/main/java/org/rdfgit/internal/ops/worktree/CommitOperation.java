package org.rdfgit.internal.ops.worktree;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.Commit;
import org.rdfgit.CommitDetails;
import org.rdfgit.CommitOptions;
import org.rdfgit.MergeResult;
import org.rdfgit.Signature;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.AddMode;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.CommitMessages;
import org.rdfgit.internal.git.Index;
import org.rdfgit.internal.git.MessageCleanup;
import org.rdfgit.internal.git.RepositoryState;
import org.rdfgit.internal.git.setup.GitSetup;
import org.rdfgit.internal.syntax.TextFiles;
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
      if (options.amend() && (head.isEmpty() || state.isInProgress())) {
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
              index -> add(options, index),
              options.allowEmpty() || options.amend() || parents.size() > 1);
      transaction.finishAs(action(options, parents));
      if (options.amend()) {
        transaction.rewrote("amend", head.orElseThrow().name() + ' ' + commit.name() + '\n');
      }
      return graph.describe(commit);
    }
  }

  private NewCommit describe(CommitOptions options, Optional<RevCommit> head) throws IOException {
    CommitDetails details = options.details();
    Optional<Commit> amended = head.filter(unused -> options.amend()).map(graph::describe);
    Optional<String> prepared = state.message();
    Optional<Commit> picked =
        state
            .step()
            .filter(step -> step.operation() == MergeResult.Operation.CHERRY_PICK)
            .map(step -> graph.describe(step.commit()));
    Optional<Signature> author = amended.or(() -> picked).map(Commit::author);
    if (details.message().isPresent()) {
      String given = new MessageCleanup(graph.repository()).apply(details.message().get());
      return transactions.describe(
          details, CommitMessages.withOriginOf(given, prepared.orElse("")), author);
    }
    Optional<String> earlier = amended.map(Commit::message).or(() -> prepared);
    List<String> origin =
        amended.isPresent()
            ? List.of("commit", Constants.HEAD)
            : prepared.isEmpty() ? List.of() : List.of(state.isSquashing() ? "squash" : "merge");
    if (earlier.isPresent() || options.editor().isEmpty()) {
      return transactions
          .describe(details, earlier.orElse(""), author)
          .withOrigin(origin, options.editor());
    }
    // Any subject will do, since only the trailer that follows it is kept.
    NewCommit commit = transactions.describe(details, "subject", author);
    Optional<String> template = template();
    return commit
        .withMessage(
            template.orElse("")
                + (details.source().isEmpty()
                    ? ""
                    : commit.message().substring("subject".length())))
        .withOrigin(template.isEmpty() ? List.of() : List.of("template"), options.editor());
  }

  private Optional<String> template() {
    GitSetup setup = GitSetup.of(graph.repository());
    return setup
        .config()
        .value("commit.template")
        .filter(path -> !path.isEmpty())
        .map(path -> TextFiles.read(setup.environment().path(path, setup.location().top()), path));
  }

  private static Map<String, Optional<Blob>> add(CommitOptions options, Index index)
      throws IOException {
    Map<String, Optional<Blob>> added = index.add(options.paths(), AddMode.ALL);
    added.putAll(index.add(options.all() ? List.of("") : List.of(), AddMode.TRACKED));
    return added;
  }

  private String action(CommitOptions options, List<RevCommit> parents) throws IOException {
    if (state
        .step()
        .filter(step -> step.operation() == MergeResult.Operation.CHERRY_PICK)
        .isPresent()) {
      return "commit (cherry-pick)";
    }
    if (options.amend()) {
      return "commit (amend)";
    }
    return parents.isEmpty()
        ? "commit (initial)"
        : parents.size() > 1 ? "commit (merge)" : "commit";
  }
}
