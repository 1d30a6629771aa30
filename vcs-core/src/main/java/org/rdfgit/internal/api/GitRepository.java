package org.rdfgit.internal.api;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOFunction;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.jspecify.annotations.Nullable;
import org.rdfgit.Blame;
import org.rdfgit.CheckOptions;
import org.rdfgit.CheckReport;
import org.rdfgit.Commit;
import org.rdfgit.CommitDetails;
import org.rdfgit.Conflict;
import org.rdfgit.CountedCommit;
import org.rdfgit.DatasetLayout;
import org.rdfgit.Diff;
import org.rdfgit.ErrorCode;
import org.rdfgit.FileMerge;
import org.rdfgit.Import;
import org.rdfgit.InitOptions;
import org.rdfgit.Listener;
import org.rdfgit.LogEntry;
import org.rdfgit.LogOptions;
import org.rdfgit.Matches;
import org.rdfgit.MergeOptions;
import org.rdfgit.Metrics;
import org.rdfgit.Presence;
import org.rdfgit.QueryOptions;
import org.rdfgit.RdfGit;
import org.rdfgit.Refs;
import org.rdfgit.Remotes;
import org.rdfgit.Signature;
import org.rdfgit.SparkOptions;
import org.rdfgit.Version;
import org.rdfgit.WorkTree;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.check.CheckRunner;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.GitObjectReader;
import org.rdfgit.internal.git.Identities;
import org.rdfgit.internal.git.RefReader;
import org.rdfgit.internal.git.RefWriter;
import org.rdfgit.internal.git.UserHooks;
import org.rdfgit.internal.git.setup.GitSetup;
import org.rdfgit.internal.indexing.ArchiveManager;
import org.rdfgit.internal.indexing.Timelines;
import org.rdfgit.internal.ops.admin.ArchiveVerifier;
import org.rdfgit.internal.ops.admin.CheckOperation;
import org.rdfgit.internal.ops.admin.GarbageCollector;
import org.rdfgit.internal.ops.admin.IndexOperation;
import org.rdfgit.internal.ops.admin.InitOperation;
import org.rdfgit.internal.ops.admin.RefOperations;
import org.rdfgit.internal.ops.history.ArchiveDiff;
import org.rdfgit.internal.ops.history.ArchiveVersion;
import org.rdfgit.internal.ops.history.Bisect;
import org.rdfgit.internal.ops.history.BlameOperation;
import org.rdfgit.internal.ops.history.CommitRenames;
import org.rdfgit.internal.ops.history.HistoryStats;
import org.rdfgit.internal.ops.history.LogOperation;
import org.rdfgit.internal.ops.history.VersionQuery;
import org.rdfgit.internal.ops.ingest.DistributedImportOperation;
import org.rdfgit.internal.ops.ingest.FolderFilter;
import org.rdfgit.internal.ops.ingest.ImportLists;
import org.rdfgit.internal.ops.ingest.ImportOperation;
import org.rdfgit.internal.ops.ingest.UpdateOperation;
import org.rdfgit.internal.ops.merge.FileDriver;
import org.rdfgit.internal.ops.worktree.CommitOperation;
import org.rdfgit.internal.ops.worktree.RenameOperation;
import org.rdfgit.internal.ops.worktree.ResetOperation;
import org.rdfgit.internal.ops.worktree.SwitchOperation;
import org.rdfgit.internal.sparql.Provenance;
import org.rdfgit.internal.transaction.BranchUpdate;
import org.rdfgit.internal.transaction.Transactions;
import org.rdfgit.internal.transaction.WriteLock;

/**
 * The repository as the API shows it. The parts of the lower layers are put together here alone.
 */
final class GitRepository implements RdfGit {
  private final Repository git;
  private final Listener listener;
  private final CommitGraph graph;
  private final Identities identities;
  private final RefWriter refs;
  private final UserHooks hooks;
  private final ArchiveManager archives;
  private final Timelines timelines;
  private final CheckRunner checks;
  private final BranchUpdate branch;
  private final Transactions transactions;
  private final WriteLock lock;

  GitRepository(Repository git, Listener listener) {
    this.git = git;
    this.listener = listener;
    graph = new CommitGraph(git, new GitObjectReader(git, git.newObjectReader()), listener);
    identities = new Identities(git);
    refs = new RefWriter(git, identities::forReflog);
    hooks = new UserHooks(git, listener);
    archives = new ArchiveManager(graph, listener);
    timelines = new Timelines(archives);
    checks = new CheckRunner(archives);
    branch = new BranchUpdate(graph, refs);
    transactions = new Transactions(archives, branch, hooks, checks, identities);
    lock = new WriteLock(archives, refs, hooks);
  }

  /** Puts right what an interrupted write left, and applies the options of {@code init}, if any. */
  RdfGit start(Optional<InitOptions> init) {
    try {
      archives.run(lock::recover);
      archives.run(archives::rememberSettings);
      init.ifPresent(options -> lock.change(() -> new InitOperation(archives).run(options)));
      return this;
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  @Override
  public Path gitDirectory() {
    return git.getDirectory().toPath();
  }

  @Override
  public boolean isBare() {
    return git.isBare();
  }

  @Override
  public DatasetLayout layout() {
    return archives.localSettings().layout();
  }

  @Override
  public WorkTree workTree() {
    if (isBare()) {
      throw Errors.of(
          ErrorCode.BARE_REPOSITORY,
          "this needs a working tree, and the repository is bare",
          "Import here, or work in a clone.");
    }
    return new GitWorkTree(
        archives,
        lock,
        new CommitOperation(graph, transactions),
        new SwitchOperation(graph, refs, hooks, listener),
        new ResetOperation(graph, refs, hooks, listener),
        new RenameOperation(archives, transactions));
  }

  @Override
  public GitMerges merges() {
    return new GitMerges(archives, lock, transactions, refs);
  }

  @Override
  public Remotes remotes(Map<String, String> environment) {
    return new GitRemotes(merges(), hooks, Map.copyOf(environment));
  }

  @Override
  public Refs refs() {
    return new GitRefs(
        archives, new RefReader(graph), lock, new RefOperations(graph, refs, identities, checks));
  }

  @Override
  public <T> T mergeFiles(
      String path,
      Path base,
      Path ours,
      Path theirs,
      Conflict.@Nullable Choice prefer,
      Function<FileMerge, T> reader) {
    MergeOptions options = prefer == null ? new MergeOptions() : new MergeOptions().prefer(prefer);
    return mergeFiles(path, List.of(base, ours, theirs), options, reader);
  }

  @Override
  public <T> T mergeFiles(
      String path, List<Path> versions, MergeOptions options, Function<FileMerge, T> reader) {
    return archives.call(
        () -> new FileDriver(git, listener).merge(path, versions, options, reader));
  }

  @Override
  public <T> T compareFiles(String path, Path before, Path after, Function<Diff, T> reader) {
    Function<Diff, Diff> configured =
        diff -> CommitRenames.areDetected(archives) ? diff : diff.withoutRenames();
    return archives.call(
        () ->
            new FileDriver(git, listener).compare(path, before, after, configured.andThen(reader)));
  }

  @Override
  public Optional<String> config(String key) {
    return GitSetup.of(git).config().value(key);
  }

  @Override
  public Optional<Signature> configuredUser() {
    return identities.configured();
  }

  @Override
  public void signAs(Signature author, Signature committer) {
    identities.set(author, committer);
  }

  @Override
  public void verifying(boolean value) {
    hooks.setVerifying(value);
    checks.setVerifying(value);
  }

  @Override
  public void expectHead(@Nullable String commit) {
    branch.expect(commit);
  }

  @Override
  public CheckReport check(CheckOptions options) {
    return archives.read(() -> CheckOperation.run(archives, options));
  }

  @Override
  public Optional<Commit> head() {
    return archives.read(() -> graph.head().map(graph::describe));
  }

  @Override
  public Commit resolve(String revision) {
    return withCommit(revision, graph::describe);
  }

  private <T> T withCommit(String revision, IOFunction<RevCommit, T> reader) {
    return archives.read(() -> reader.apply(graph.resolveOrPosition(revision)));
  }

  @Override
  public Commit asOf(String revision, Instant time) {
    return log(new LogOptions().range(revision).firstParent(true))
        .filter(commit -> !commit.committer().time().toInstant().isAfter(time))
        .findFirst()
        .orElseThrow(
            () -> Errors.badInput(revision + " has no commit from " + time + " or before"));
  }

  @Override
  public Optional<Commit> mergeBase(String first, String second) {
    return withCommit(
        first,
        commit ->
            graph.mergeBases(commit, graph.resolveOrPosition(second)).stream()
                .findFirst()
                .map(graph::describe));
  }

  @Override
  public Stream<Commit> log(LogOptions options) {
    return log(options, false).map(LogEntry::commit);
  }

  @Override
  public Stream<LogEntry> logThroughRenames(LogOptions options) {
    return log(options, true);
  }

  private Stream<LogEntry> log(LogOptions options, boolean followRenames) {
    return archives
        .wrap(archives.read(() -> LogOperation.run(archives, timelines, options, followRenames)))
        .stream();
  }

  @Override
  public Version at(String revision) {
    return withCommit(
        revision, commit -> ArchiveVersion.of(archives, timelines, Optional.of(commit)));
  }

  @Override
  public Version emptyVersion() {
    return archives.read(() -> ArchiveVersion.of(archives, timelines, Optional.empty()));
  }

  @Override
  public Diff diff(String from, String to) {
    return withCommit(
        from,
        first -> ArchiveDiff.between(archives, Optional.of(first), graph.resolveOrPosition(to)));
  }

  @Override
  public Diff changesOf(String revision) {
    return withCommit(revision, commit -> ArchiveDiff.ofCommit(archives, commit));
  }

  @Override
  public Matches<Presence> history(String revision, Quad pattern) {
    return withCommit(revision, tip -> VersionQuery.run(archives, timelines, tip, pattern));
  }

  @Override
  public List<Blame> blame(String revision, Node resource) {
    return withCommit(
        revision, tip -> new BlameOperation(archives, timelines, false).run(tip, resource));
  }

  @Override
  public List<Blame> blameThroughRenames(String revision, Node resource) {
    return withCommit(
        revision, tip -> new BlameOperation(archives, timelines, true).run(tip, resource));
  }

  @Override
  public Optional<Commit> bisect(String good, String bad, String ask, QueryOptions options) {
    return archives.read(() -> new Bisect(archives, timelines).run(good, bad, ask, options));
  }

  @Override
  public Stream<Metrics> stats(String range) {
    return archives.wrap(archives.read(() -> HistoryStats.along(archives, range))).stream();
  }

  @Override
  public Metrics stats(String from, String to) {
    return withCommit(
        from,
        first -> HistoryStats.between(archives.indexer(), first, graph.resolveOrPosition(to)));
  }

  @Override
  public Graph provenance(LogOptions commits) {
    if (!commits.paths().isEmpty()) {
      throw Errors.badInput("provenance cannot be limited to paths");
    }
    return archives.read(() -> Provenance.of(graph, commits));
  }

  @Override
  public Commit update(String text, CommitDetails details, QueryOptions options) {
    return lock.write(
        () -> new UpdateOperation(archives, transactions).run(text, details, options));
  }

  @Override
  public List<Import> importsIn(Path folder) {
    return archives.read(() -> ImportLists.each(folder, FolderFilter.of(archives)));
  }

  @Override
  public List<Commit> importAll(List<Import> imports) {
    return importAll(imports, false);
  }

  private List<Commit> importAll(List<Import> imports, boolean resume) {
    ImportOperation operation =
        archives.call(() -> new ImportOperation(archives, transactions, refs, imports));
    return imports.isEmpty() ? List.of() : lock.write(() -> operation.run(resume));
  }

  @Override
  public List<CountedCommit> importOnSpark(List<Import> imports, SparkOptions options) {
    DistributedImportOperation operation =
        new DistributedImportOperation(graph, transactions, refs, checks, imports);
    return imports.isEmpty()
        ? List.of()
        : archives.call(() -> operation.run(options, lock, listener));
  }

  @Override
  public List<Commit> resumeImport(List<Import> imports) {
    return importAll(imports, true);
  }

  @Override
  public void index(List<Commit> commits) {
    archives.read(() -> IndexOperation.index(archives, commits));
  }

  @Override
  public long reindex() {
    lock.requireWritable();
    return archives.read(() -> IndexOperation.reindex(archives));
  }

  @Override
  public long gc() {
    lock.requireWritable();
    return archives.read(new GarbageCollector(archives)::run);
  }

  @Override
  public long verify() {
    return archives.call(new ArchiveVerifier(archives)::run);
  }

  @Override
  public void close() {
    archives.close();
    graph.reader().close();
    git.close();
  }
}
