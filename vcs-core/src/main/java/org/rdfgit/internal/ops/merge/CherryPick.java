package org.rdfgit.internal.ops.merge;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.Commit;
import org.rdfgit.MergeOptions;
import org.rdfgit.MergeResult;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.CommitMessages;
import org.rdfgit.internal.git.MergeChoices;
import org.rdfgit.internal.git.RepositoryState;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.merge.MergeContext;
import org.rdfgit.internal.merge.ResourceFilter;
import org.rdfgit.internal.merge.ThreeWayMerge;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.transaction.NewCommit;
import org.rdfgit.internal.transaction.Transactions;

/**
 * One step of a sequence: the merge that repeats what a commit did, and the description of its
 * result. A revert is the cherry-pick of the opposite change.
 */
final class CherryPick {
  private final Indexer indexer;
  private final MergeOptions options;
  private final RevCommit commit;
  private final boolean reverting;
  private final String theirName;

  /** The resource that it is limited to, as a canonical term. */
  private final Optional<String> resource;

  CherryPick(
      Indexer indexer, RepositoryState.Step step, MergeOptions options, Optional<String> resource) {
    this.indexer = indexer;
    this.options = options;
    this.resource = resource;
    commit = indexer.graph().parse(step.commit());
    theirName = theirName(step);
    reverting = step.operation() == MergeResult.Operation.REVERT;
  }

  Optional<String> resource() {
    return resource;
  }

  /** Returns what conflict markers call the side that a step brings in. */
  static String theirName(RepositoryState.Step step) {
    return (step.operation() == MergeResult.Operation.REVERT ? "before " : "")
        + step.commit().abbreviate(7).name();
  }

  ThreeWayMerge mergeOnto(Dataset onto) {
    return mergeOnto(onto, this::label, MergeChoices.of(options));
  }

  ThreeWayMerge mergeOnto(Dataset onto, UnaryOperator<String> theirLabel, MergeChoices choices) {
    Dataset before = indexer.dataset(parent());
    Dataset after = indexer.dataset(commit);
    Dataset base = reverting ? after : before;
    Dataset theirs = reverting ? before : after;
    MergeContext context =
        MergeContext.of(indexer.graph().repository(), theirName, theirLabel, choices);
    if (resource.isPresent()) {
      theirs =
          new ResourceFilter(indexer, context).only(resource.orElseThrow(), base, onto, theirs);
    }
    return ThreeWayMerge.of(indexer, indexer.listener(), context, base, onto, theirs);
  }

  /** Returns what Git calls their side in the name of a file that has to give way. */
  private String label(String path) {
    return (reverting ? "parent of " : "")
        + commit.abbreviate(7).name()
        + " ("
        + indexer.graph().describe(commit).subject()
        + ')';
  }

  private Optional<RevCommit> parent() {
    String id = commit.abbreviate(7).name();
    if (indexer.graph().isShallowBoundary(commit)) {
      throw Errors.repository(
          "this shallow clone hides what " + id + " changed",
          "Fetch more history: git fetch --unshallow");
    }
    if (options.mainline() < 1 || options.mainline() > Math.max(1, commit.getParentCount())) {
      throw Errors.badInput(id + " has no parent " + options.mainline());
    }
    return indexer.graph().parents(commit).stream().skip(options.mainline() - 1L).findFirst();
  }

  NewCommit describe(Transactions transactions) {
    Commit origin = indexer.graph().describe(commit);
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
    return transactions.describe(
        options.details(),
        resource
            .map(
                term ->
                    CommitMessages.withTrailer(message, CommitMessages.ABOUT, Terms.iriOf(term)))
            .orElse(message),
        reverting ? Optional.empty() : Optional.of(origin.author()));
  }
}
