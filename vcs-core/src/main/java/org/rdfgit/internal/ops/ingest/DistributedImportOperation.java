package org.rdfgit.internal.ops.ingest;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.CountedCommit;
import org.rdfgit.DatasetLayout;
import org.rdfgit.ErrorCode;
import org.rdfgit.Import;
import org.rdfgit.Listener;
import org.rdfgit.SparkOptions;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.check.CheckRunner;
import org.rdfgit.internal.check.Checker;
import org.rdfgit.internal.check.LastRelease;
import org.rdfgit.internal.check.PassedChecks;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.RefWriter;
import org.rdfgit.internal.git.RepositoryState;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.indexing.CommitTrees;
import org.rdfgit.internal.layout.DatasetMetadata;
import org.rdfgit.internal.layout.DatasetTree;
import org.rdfgit.internal.ops.ingest.DistributedImporter.Outcome;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.term.Prefixes;
import org.rdfgit.internal.transaction.NewCommit;
import org.rdfgit.internal.transaction.Transaction;
import org.rdfgit.internal.transaction.Transactions;
import org.rdfgit.internal.transaction.WriteLock;

/**
 * Commits what a {@link DistributedImporter} has worked out, and opens no archive. That work may
 * take hours, so it holds no lock, and all that can be refused before it is.
 */
public final class DistributedImportOperation {
  private final CommitGraph graph;
  private final Transactions transactions;
  private final RefWriter refs;
  private final CheckRunner checks;
  private final List<Import> imports;

  /** What the imports build on. */
  private record Start(
      String branch,
      Optional<RevCommit> head,
      Tree tree,
      Optional<Checker.RemovalCheck> check,
      Optional<LastRelease.Tag> release) {}

  public DistributedImportOperation(
      CommitGraph graph,
      Transactions transactions,
      RefWriter refs,
      CheckRunner checks,
      List<Import> imports) {
    this.graph = graph;
    this.transactions = transactions;
    this.refs = refs;
    this.checks = checks;
    this.imports = imports;
  }

  public List<CountedCommit> run(SparkOptions options, WriteLock lock, Listener listener)
      throws IOException {
    DistributedImporter importer =
        ServiceLoader.load(DistributedImporter.class, DistributedImporter.class.getClassLoader())
            .findFirst()
            .orElseThrow(
                () ->
                    Errors.repository(
                        "the import on Spark is not on the class path",
                        "Add the module vcs-spark."));
    lock.requireWritable();
    // The commits get their dates when they are made. This only refuses bad details early.
    imports.forEach(version -> ImportCommits.describe(version, transactions));
    requirePossible();
    Start start = start(listener);
    try (Transaction trial = transactions.beginUnindexed()) {
      Scratch scratch = new Scratch(graph.repository().getDirectory().toPath());
      trial.requireNothingInTheWay(importer.unchanged(start.tree(), scratch));
    }
    DistributedImporter.Plan plan =
        new DistributedImporter.Plan(
            graph,
            start.head(),
            imports,
            start.check().isPresent(),
            start.release().map(LastRelease.Tag::commit),
            options,
            listener);
    return importer.run(plan, outcomes -> lock.writeOnce(() -> commit(start, outcomes)));
  }

  private void requirePossible() throws IOException {
    new RepositoryState(graph.repository()).requireNone();
    ImportCommits.requireFreeTags(imports, refs);
  }

  private Start start(Listener listener) throws IOException {
    Optional<RevCommit> head = graph.head();
    CommitTrees trees = new CommitTrees(graph);
    DatasetTree parent = trees.at(head);
    DatasetTree configured = parent.child(InitialSettings.addTo(parent.tree(), graph));
    requirePatches(configured, "this repository");
    DatasetMetadata settings = configured.metadata(Prefixes.NONE, List.of(), List.of());
    settings.requireNothingNewlyUnreadable(
        List.of(parent.metadata(Prefixes.NONE, List.of(), List.of())));
    settings.warnOfUnreadable(listener);
    Optional<Checker.RemovalCheck> check = checks.withoutReading(configured.tree());
    Optional<LastRelease.Tag> release =
        check.isEmpty()
            ? Optional.empty()
            : LastRelease.before(graph, head.stream().toList(), Map.of()).toCompareWith(listener);
    release.ifPresent(tag -> requirePatches(trees.at(tag.commit()), "the release " + tag.name()));
    return new Start(graph.repository().getFullBranch(), head, configured.tree(), check, release);
  }

  private static void requirePatches(DatasetTree tree, String what) {
    if (tree.settings().layout() != DatasetLayout.PATCHES) {
      throw Errors.badInput(
          "Spark reads only the layout patches, and " + what + " has the layout files",
          "Import without Spark, or into a repository that has the layout patches.");
    }
  }

  private List<CountedCommit> commit(Start start, List<Outcome> outcomes) throws IOException {
    requirePossible();
    try (Transaction transaction = transactions.beginUnindexed()) {
      if (!transaction.tip().equals(start.head())) {
        throw Errors.of(
            ErrorCode.BRANCH_MOVED,
            "the branch has moved while Spark was working, so nothing was committed",
            "Import again, to compare with the commit that it is at now.");
      }
      if (!graph.repository().getFullBranch().equals(start.branch())) {
        throw Errors.of(
            ErrorCode.BRANCH_MOVED,
            "another branch was checked out while Spark was working, so nothing was committed",
            "Import again, and stay on the branch until that has finished.");
      }
      List<PassedChecks.Entry> passed = new ArrayList<>();
      List<CountedCommit> made = new ArrayList<>();
      Optional<LastRelease.Tag> release = start.release();
      Tree tree = start.tree();
      for (int i = 0; i < imports.size(); i++) {
        Outcome outcome = outcomes.get(i);
        if (start.check().isPresent() && release.isPresent()) {
          CheckRunner.require(
              start.check().get(),
              release.get().name(),
              outcome.releaseSize(),
              outcome.removedSinceRelease());
        }
        NewCommit description = ImportCommits.describe(imports.get(i), transactions);
        RevCommit commit = transaction.commitUnread(description, outcome.edit().apply(tree));
        made.add(new CountedCommit(graph.describe(commit), outcome.counts()));
        if (start.check().isPresent() && outcome.readAll()) {
          passed.add(new PassedChecks.Entry(commit, release.map(LastRelease.Tag::commit)));
        }
        Optional<String> tag = imports.get(i).tag();
        if (tag.isPresent()) {
          transaction.tag(tag.get());
          release = Optional.of(new LastRelease.Tag(tag.get(), commit));
        }
        tree = graph.tree(Optional.of(graph.parse(commit)));
      }
      new PassedChecks(graph.repository()).add(passed);
      transaction.finishAs("import");
      return made;
    }
  }
}
