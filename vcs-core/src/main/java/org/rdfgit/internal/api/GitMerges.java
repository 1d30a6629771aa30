package org.rdfgit.internal.api;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.io.function.IOSupplier;
import org.rdfgit.Conflict;
import org.rdfgit.MergeOptions;
import org.rdfgit.MergeResult;
import org.rdfgit.Merges;
import org.rdfgit.internal.git.RefWriter;
import org.rdfgit.internal.git.RepositoryState;
import org.rdfgit.internal.indexing.ArchiveManager;
import org.rdfgit.internal.ops.merge.ConflictResolution;
import org.rdfgit.internal.ops.merge.MergeContinuation;
import org.rdfgit.internal.ops.merge.MergeOperation;
import org.rdfgit.internal.ops.merge.SequenceOperation;
import org.rdfgit.internal.ops.remote.FetchOperation;
import org.rdfgit.internal.transaction.Transactions;
import org.rdfgit.internal.transaction.WriteLock;

/** Merge, revert and cherry-pick as the API shows them. */
record GitMerges(ArchiveManager archives, WriteLock lock, Transactions transactions, RefWriter refs)
    implements Merges {
  @Override
  public MergeResult merge(String revision, MergeOptions options) {
    return run(options, () -> new MergeOperation(archives, transactions, options).merge(revision));
  }

  MergeResult merge(FetchOperation.FetchHead fetched, MergeOptions options) {
    return run(
        options,
        () ->
            new MergeOperation(archives, transactions, options)
                .merge(
                    archives.graph().parse(fetched.commit()),
                    fetched.name(),
                    fetched.description()));
  }

  @Override
  public MergeResult revert(List<String> revisions, MergeOptions options) {
    return sequence(MergeResult.Operation.REVERT, revisions, options);
  }

  @Override
  public MergeResult cherryPick(List<String> revisions, MergeOptions options) {
    return sequence(MergeResult.Operation.CHERRY_PICK, revisions, options);
  }

  private MergeResult sequence(
      MergeResult.Operation operation, List<String> revisions, MergeOptions options) {
    return run(
        options,
        () -> new SequenceOperation(archives, transactions, options).start(operation, revisions));
  }

  private MergeResult run(MergeOptions options, IOSupplier<MergeResult> operation) {
    return options.dryRun() ? archives.read(operation) : lock.write(operation);
  }

  @Override
  public Optional<MergeResult> current() {
    return archives.read(() -> ConflictResolution.current(archives));
  }

  @Override
  public MergeResult resolve(Set<Integer> numbers, Conflict.Choice choice) {
    RepositoryState state = new RepositoryState(archives.graph().repository());
    return lock.write(
        () ->
            new ConflictResolution(
                    archives, state.step().orElseThrow(RepositoryState::nothingInProgress))
                .resolve(numbers, choice));
  }

  @Override
  public MergeResult proceed() {
    return lock.writeOnce(new MergeContinuation(archives, transactions, refs)::proceed);
  }

  @Override
  public MergeResult skip() {
    return lock.writeOnce(new MergeContinuation(archives, transactions, refs)::skip);
  }

  @Override
  public void abort() {
    lock.change(new MergeContinuation(archives, transactions, refs)::abort);
  }
}
