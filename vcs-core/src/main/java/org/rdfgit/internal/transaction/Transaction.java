package org.rdfgit.internal.transaction;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.io.function.IOFunction;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.jspecify.annotations.Nullable;
import org.rdfgit.Commit;
import org.rdfgit.ErrorCode;
import org.rdfgit.MergeResult;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.check.CheckRunner;
import org.rdfgit.internal.check.CheckTarget;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.Identities;
import org.rdfgit.internal.git.Index;
import org.rdfgit.internal.git.LfsFilter;
import org.rdfgit.internal.git.RepositoryState;
import org.rdfgit.internal.git.RootRefs;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.git.UserHooks;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.layout.Dataset;

/**
 * Makes commits on the current branch, and moves it once. Every commit of rdfgit is made here.
 *
 * <p>An operation says what it wants, and each commit passes the same steps: the hook that sees the
 * index, the checks, the hook that sees the message, and Git's objects. {@link #finish} then does
 * the note of intent, the working tree, the ref, and the archive. Until then nothing refers to the
 * commits, so a transaction that is only closed has changed nothing.
 */
public final class Transaction implements AutoCloseable {
  private final CommitKind kind;
  private final CommitStore store;
  private final BranchUpdate branch;
  private final UserHooks hooks;
  private final CheckRunner checks;
  private final CommitGraph graph;
  private final Repository git;
  private final Optional<RevCommit> head;
  private Optional<RevCommit> start;
  private final List<RevCommit> commits = new ArrayList<>();
  private final Map<String, RevCommit> tags = new LinkedHashMap<>();

  /** The locked index, if that is what is committed. */
  private @Nullable StagedTree staged;

  Transaction(
      CommitKind kind,
      CommitStore store,
      BranchUpdate branch,
      UserHooks hooks,
      CheckRunner checks) {
    this.kind = kind;
    this.store = store;
    this.branch = branch;
    this.hooks = hooks;
    this.checks = checks;
    graph = store.graph;
    git = graph.repository();
    head = graph.head();
    start = head;
  }

  /** Returns the commit that the next one would follow. */
  public Optional<RevCommit> tip() {
    return commits.isEmpty() ? start : Optional.of(commits.get(commits.size() - 1));
  }

  /**
   * Returns the dataset that the next commit builds on. Those from before it are no longer valid in
   * a batch.
   */
  public Dataset dataset() {
    store.indexLast();
    return indexer().dataset(tip());
  }

  /** Returns the indexer of the last {@link #dataset}. */
  public Indexer indexer() {
    return store.indexer();
  }

  /** Returns the commits that the branch gains, oldest first. */
  public List<Commit> commits() {
    return commits.stream().map(graph::describe).toList();
  }

  /**
   * Refuses now what the end would: staged changes, which a commit after conflicts would take in.
   */
  public void requireNothingStaged() throws IOException {
    branch.requireNothingStaged(graph.tree(head));
  }

  /** Refuses now what the end would: a tree that would overwrite uncommitted work. */
  public void requireNothingInTheWay(Tree tree) throws IOException {
    branch.requireNothingInTheWay(graph.tree(head), tree);
  }

  /** Refuses a dataset that fails its own checks, as its commit would. */
  public void check(Dataset dataset, List<RevCommit> parents) {
    checks.require(new CheckTarget(store.archives, indexer(), dataset, parents).withTags(tags));
  }

  /** Commits a dataset that was made from {@link #dataset}. */
  public RevCommit commit(NewCommit description, Dataset dataset) throws IOException {
    return save(description, dataset, tip().stream().toList());
  }

  /**
   * Commits a tree whose dataset is too large to be read here. The caller has run its checks, as
   * {@link CheckRunner#withoutReading} gives them.
   */
  public RevCommit commitUnread(NewCommit description, Tree tree) throws IOException {
    RevCommit commit =
        store.save(description, LfsFilter.clean(graph, tree), tip().stream().toList());
    commits.add(commit);
    return commit;
  }

  /** Commits a dataset that was made from {@link #dataset}, with a second parent. */
  public RevCommit commitMerge(NewCommit description, Dataset dataset, RevCommit theirs)
      throws IOException {
    List<RevCommit> parents = List.of(tip().orElseThrow(), theirs);
    if (git.isBare() || !hooks.has(kind.indexHook())) {
      return save(description, dataset, parents);
    }
    // The hook expects the merge in the index. If it refuses, the merge stays there, as in Git.
    check(dataset, parents);
    stop(
        dataset.source().tree(),
        Map.of(),
        new RepositoryState.Step(MergeResult.Operation.MERGE, theirs),
        description);
    return commitIndex(description, parents, index -> Map.of(), true);
  }

  /**
   * Commits the index. Nothing is staged until the transaction is finished.
   *
   * @param toAdd stages working files first; see {@link Index#add}
   */
  public RevCommit commitIndex(
      NewCommit description,
      List<RevCommit> parents,
      IOFunction<Index, Map<String, Optional<Blob>>> toAdd,
      boolean allowEmpty)
      throws IOException {
    StagedTree tree = new StagedTree(graph, parents.stream().findFirst(), store.objects);
    staged = tree;
    tree.add(toAdd);
    if (kind.runsCommitHooks()) {
      tree.runHook(hooks, kind.indexHook(), hookVariables(description));
    }
    if (!allowEmpty && tree.isUnchanged()) {
      throw Errors.of(
          ErrorCode.NOTHING_TO_COMMIT,
          "nothing to commit",
          "Stage changes, or commit every tracked file.");
    }
    return save(description, tree.read(indexer()), parents);
  }

  private RevCommit save(NewCommit description, Dataset dataset, List<RevCommit> parents)
      throws IOException {
    check(dataset, parents);
    String message = kind == CommitKind.CHANGESET ? description.message() : review(description);
    Tree tree =
        staged == null
            ? LfsFilter.clean(graph, dataset.source().tree())
            : staged.complete(indexer(), dataset);
    RevCommit commit = store.save(description.withMessage(message), tree, parents);
    store.setLast(commit, dataset);
    commits.add(commit);
    return commit;
  }

  private String review(NewCommit description) throws IOException {
    IOFunction<Map<String, String>, String> review =
        variables -> MessageReview.run(git, hooks, kind, description, variables);
    boolean hooked = hooks.has("prepare-commit-msg") || hooks.has("commit-msg");
    return staged != null && hooked
        ? staged.offer(hookVariables(description), review)
        : review.apply(hookVariables(description));
  }

  private static Map<String, String> hookVariables(NewCommit description) {
    Map<String, String> variables =
        new HashMap<>(Identities.variables("GIT_AUTHOR_", description.author()));
    if (description.editor().isEmpty()) {
      variables.put("GIT_EDITOR", ":");
    }
    return variables;
  }

  /** Makes the following commits follow another commit than the branch's, as a rebase does. */
  public void startFrom(RevCommit onto) {
    start = Optional.of(onto);
  }

  /** Tells the user's hook, once the branch has moved, which commits have replaced which. */
  public void rewrote(String command, String pairs) {
    hooks.queueRewritten(command, pairs);
  }

  /** Goes on to a commit that exists, if it passes its checks. */
  public void fastForward(RevCommit commit) {
    checks.require(commit);
    commits.add(commit);
  }

  /** Takes over a commit that an interrupted transaction had made and checked. */
  public void resume(RevCommit commit) {
    commits.add(graph.parse(commit));
  }

  /** Gives the last commit a tag, which is made when the branch moves. */
  public void tag(String name) {
    tags.put(name, tip().orElseThrow());
  }

  /** Puts the commits so far on disk, where another transaction could {@link #resume} them. */
  public void flush() throws IOException {
    store.objects.flush();
  }

  /**
   * Moves the branch to the last commit, with the index and the working tree.
   *
   * @param reason what the reflog says
   */
  public void finish(String reason) throws IOException {
    store.finish();
    RevCommit tip = tip().orElseThrow();
    if (staged == null) {
      branch.advance(head, tip, tags, reason);
    } else {
      branch.advance(head, tip, staged, reason);
    }
    store.archives.afterWrite("write ORIG_HEAD", this::writeOrigHead);
    store.archives.afterWrite("index the commit", store::indexLast);
    store.archives.afterWrite("sign the tags", () -> branch.signTags(tags));
    store.archives.afterWrite(
        "look for unread files",
        () ->
            store
                .archives
                .unreadFiles(graph.tree(Optional.of(tip)))
                .reportAll(graph.tree(head), List.of()));
    kind.queuePostHook(hooks);
  }

  /** Like {@link #finish}, with an action and the last commit's subject as the reason. */
  public void finishAs(String action) throws IOException {
    finish(action + ": " + graph.describe(tip().orElseThrow()).subject());
  }

  /**
   * Leaves a commit that is not made yet in the index and the files, for its user to finish.
   *
   * @param conflicts for each unmerged path, its base, ours and theirs
   */
  public void stop(
      Tree tree,
      Map<String, List<Optional<Blob>>> conflicts,
      RepositoryState.Step step,
      NewCommit description)
      throws IOException {
    branch.stop(tree, conflicts, step, description.message());
    writeOrigHead();
  }

  private void writeOrigHead() throws IOException {
    if (kind == CommitKind.MERGE && head.isPresent() && !git.isBare()) {
      new RootRefs(git).write(Constants.ORIG_HEAD, head.get());
    }
  }

  @Override
  public void close() {
    try (store) {
      if (staged != null) {
        staged.index.close();
      }
    }
  }
}
