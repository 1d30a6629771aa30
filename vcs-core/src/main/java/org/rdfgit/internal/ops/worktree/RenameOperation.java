package org.rdfgit.internal.ops.worktree;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.Commit;
import org.rdfgit.CommitDetails;
import org.rdfgit.Place;
import org.rdfgit.RenameOptions;
import org.rdfgit.Renaming;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.CheckoutPlan;
import org.rdfgit.internal.git.Index;
import org.rdfgit.internal.git.Journal;
import org.rdfgit.internal.git.RepositoryState;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.indexing.ArchiveManager;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.layout.DatasetTree;
import org.rdfgit.internal.layout.Layout;
import org.rdfgit.internal.naming.NameSource;
import org.rdfgit.internal.naming.PrefixChoice;
import org.rdfgit.internal.naming.ResourceNames;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.transaction.CommitKind;
import org.rdfgit.internal.transaction.NewCommit;
import org.rdfgit.internal.transaction.Transaction;
import org.rdfgit.internal.transaction.Transactions;

/** Renames a term or a namespace in the working tree, and stages or commits that. */
public record RenameOperation(ArchiveManager archives, Transactions transactions) {
  public Renaming run(String from, String to, RenameOptions options) throws IOException {
    new RepositoryState(archives.graph().repository()).requireNone();
    try (Index index = Index.read(archives.graph())) {
      CheckoutPlan.requireMerged(index);
    }
    Indexer indexer = archives.indexer();
    WorkTreeState state = new WorkTreeState(archives);
    Dataset working = state.working();
    working.metadata().requireNothingNewlyUnreadable(List.of());
    NameSource source = new NameSource(indexer.archive().dictionary(), working.quads());
    ResourceNames names =
        new ResourceNames(PrefixChoice.of(working, indexer), source, () -> source);
    RenameRequest request = RenameRequest.read(from, to, options.scope(), names);
    RenamePlan plan = RenamePlan.of(indexer, working, request, options.deprecate());
    Set<String> files = plan.edits().keySet();
    if (files.isEmpty()) {
      throw request.unknown(from, names);
    }
    SortedSet<String> dirty = options.commit().isPresent() ? state.uncommitted() : state.unstaged();
    dirty.retainAll(files);
    requireNothingInTheWay(
        state.untracked(files::contains), options.commit().isPresent() ? dirty : Set.of());
    warnOfOntology(request, source);
    List<Place> mentions = mentions(state, plan, request);
    Optional<Commit> commit = Optional.empty();
    if (!options.dryRun() && options.commit().isPresent()) {
      Dataset renamed =
          state.uncommitted().isEmpty()
              ? plan.after()
              : RenamePlan.of(indexer, state.head(), request, options.deprecate()).after();
      commit = Optional.of(commit(renamed, options.commit().get()));
    } else if (!options.dryRun()) {
      write(plan, dirty);
    }
    return new Renaming(
        request.from(),
        request.to(),
        request.scope(),
        plan.terms(),
        plan.deprecated(),
        List.copyOf(files),
        List.copyOf(dirty),
        mentions,
        commit);
  }

  private static void requireNothingInTheWay(List<String> untracked, Set<String> uncommitted) {
    if (!untracked.isEmpty()) {
      throw Errors.refused(
          "an untracked file would be overwritten: " + CheckoutPlan.name(new TreeSet<>(untracked)),
          "Stage it or move it away, and try again.");
    }
    if (!uncommitted.isEmpty()) {
      throw Errors.refused(
          "the commit would take in uncommitted work: " + CheckoutPlan.name(uncommitted),
          "Commit that first, or rename without a message and commit both together.");
    }
  }

  /** An ontology is often named by its namespace without the last character. */
  private void warnOfOntology(RenameRequest request, NameSource source) {
    String stem = Terms.iri(request.from().replaceFirst("[/#]$", ""));
    if (request.scope() == RenameOptions.Scope.NAMESPACE
        && request.renames().term(stem).equals(stem)
        && source.has(stem)) {
      archives
          .indexer()
          .listener()
          .warning(
              stem
                  + " is outside the namespace and keeps its IRI; rename it too if it should move");
    }
  }

  /** Searches the tracked files, and those that would be sources if they were tracked. */
  private List<Place> mentions(WorkTreeState state, RenamePlan plan, RenameRequest request)
      throws IOException {
    DatasetTree tree = plan.before().source();
    Layout layout = archives.indexer().layoutOf(tree);
    SortedMap<String, Blob> files =
        new TreeMap<>(
            state
                .withUntracked(state.untracked(tree.settings()::includes))
                .with(plan.renamed().changesSince(tree.tree()))
                .files(""));
    files.keySet().removeIf(path -> layout.roleOf(tree, path).isGenerated());
    return Mentions.in(files, request);
  }

  private Commit commit(Dataset renamed, CommitDetails details) throws IOException {
    NewCommit description =
        transactions.describe(details, details.message().orElse(""), Optional.empty());
    try (Transaction transaction = transactions.begin(CommitKind.CHANGESET)) {
      RevCommit commit = transaction.commit(description, renamed);
      transaction.finishAs("rename");
      return archives.graph().describe(commit);
    }
  }

  /**
   * Writes the files through the index, so that Git's filters apply. Unstaged edits are staged
   * while that lasts: what the journal puts back after a failure is what the index had.
   */
  private void write(RenamePlan plan, SortedSet<String> unstaged) throws IOException {
    Repository git = archives.graph().repository();
    SortedMap<String, Optional<Blob>> edits = plan.edits();
    CheckoutPlan before =
        staging(unstaged, plan.before().source().tree()).withConflicts(Map.of(), git);
    CheckoutPlan after =
        new CheckoutPlan(edits, new TreeSet<>(edits.keySet())).withConflicts(Map.of(), git);
    CheckoutPlan back;
    try (Index index = Index.lock(archives.graph())) {
      Tree head = archives.graph().tree(archives.graph().head());
      back = staging(unstaged, head.with(index.changesSince(head)));
      index.checkout(before);
      new Journal(git).write(after, index, () -> {});
    }
    if (!unstaged.isEmpty()) {
      try (Index index = Index.lock(archives.graph())) {
        index.checkout(back);
        index.save();
      }
    }
  }

  private static CheckoutPlan staging(SortedSet<String> paths, Tree source) {
    return new CheckoutPlan(CheckoutPlan.overwriting(paths, source).index(), new TreeSet<>());
  }
}
