package org.rdfgit.internal.api;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.io.function.IOSupplier;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.Conflict;
import org.rdfgit.ConflictDetails;
import org.rdfgit.MergeOptions;
import org.rdfgit.MergeResult;
import org.rdfgit.Merges;
import org.rdfgit.Place;
import org.rdfgit.internal.git.RebaseState;
import org.rdfgit.internal.git.RefWriter;
import org.rdfgit.internal.git.RepositoryState;
import org.rdfgit.internal.indexing.ArchiveManager;
import org.rdfgit.internal.ops.merge.ConflictInspection;
import org.rdfgit.internal.ops.merge.ConflictResolution;
import org.rdfgit.internal.ops.merge.MergeContinuation;
import org.rdfgit.internal.ops.merge.MergeOperation;
import org.rdfgit.internal.ops.merge.MergeSettings;
import org.rdfgit.internal.ops.merge.RebaseOperation;
import org.rdfgit.internal.ops.merge.SequenceOperation;
import org.rdfgit.internal.ops.remote.FetchOperation;
import org.rdfgit.internal.transaction.Transactions;
import org.rdfgit.internal.transaction.WriteLock;

/** Merge, revert and cherry-pick as the API shows them. */
record GitMerges(ArchiveManager archives, WriteLock lock, Transactions transactions, RefWriter refs)
    implements Merges {
  @Override
  public MergeResult merge(String revision, MergeOptions options) {
    return run(
        options,
        () ->
            new MergeOperation(
                    archives, transactions, options, MergeSettings.of(git(), options, false))
                .merge(revision));
  }

  /** Merges, or rebases on, what a pull has fetched. */
  MergeResult merge(
      FetchOperation.FetchHead fetched, MergeOptions options, MergeSettings settings) {
    return run(
        options,
        () -> {
          RevCommit tip = archives.graph().parse(fetched.commit());
          return settings.rebase().isPresent()
              ? rebase().start(tip, fetched.name(), fetched.earlierTips(), options, settings)
              : new MergeOperation(archives, transactions, options, settings)
                  .merge(tip, fetched.name(), fetched.description());
        });
  }

  private Repository git() {
    return archives.graph().repository();
  }

  private RebaseOperation rebase() {
    return new RebaseOperation(archives, transactions, refs);
  }

  private MergeContinuation continuation() {
    return new MergeContinuation(archives, transactions, refs);
  }

  private boolean isRebasing() {
    return new RebaseState(git()).isOwn();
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
  public Map<Integer, ConflictDetails> details(List<Conflict> conflicts) {
    return conflicts.isEmpty()
        ? Map.of()
        : archives.read(
            () ->
                inspection()
                    .details(
                        conflicts, new ConflictResolution(archives, stopped())::followedRenames));
  }

  @Override
  public Map<Integer, Place> places(List<Conflict> conflicts) {
    return conflicts.isEmpty() ? Map.of() : archives.read(() -> inspection().places(conflicts));
  }

  private ConflictInspection inspection() throws IOException {
    return new ConflictInspection(archives.indexer(), stopped());
  }

  @Override
  public MergeResult resolve(Set<Integer> numbers, Conflict.Choice choice) {
    return lock.write(() -> new ConflictResolution(archives, stopped()).resolve(numbers, choice));
  }

  @Override
  public MergeResult renumber(Set<Integer> numbers) {
    return lock.write(() -> new ConflictResolution(archives, stopped()).renumber(numbers));
  }

  private RepositoryState.Step stopped() throws IOException {
    return new RepositoryState(git()).step().orElseThrow(RepositoryState::nothingInProgress);
  }

  @Override
  public MergeResult proceed() {
    IOSupplier<MergeResult> step = isRebasing() ? rebase()::proceed : continuation()::proceed;
    return lock.writeOnce(
        () -> archives.withSourcesOf(new RepositoryState(git()).mergeHeads(), step));
  }

  @Override
  public MergeResult skip() {
    return lock.writeOnce(isRebasing() ? rebase()::skip : continuation()::skip);
  }

  @Override
  public void abort() {
    lock.change(isRebasing() ? rebase()::abort : continuation()::abort);
  }
}
