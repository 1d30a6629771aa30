package org.rdfgit.internal.repo;

import it.unimi.dsi.fastutil.ints.IntList;
import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;
import org.eclipse.jgit.revwalk.RevCommit;
import org.jspecify.annotations.Nullable;
import org.rdfgit.Blame;
import org.rdfgit.CheckOptions;
import org.rdfgit.CheckReport;
import org.rdfgit.Commit;
import org.rdfgit.CommitDetails;
import org.rdfgit.Conflict;
import org.rdfgit.DatasetLayout;
import org.rdfgit.Diff;
import org.rdfgit.ErrorCode;
import org.rdfgit.FileMerge;
import org.rdfgit.Import;
import org.rdfgit.LogOptions;
import org.rdfgit.Matches;
import org.rdfgit.Merges;
import org.rdfgit.Metrics;
import org.rdfgit.Presence;
import org.rdfgit.QueryOptions;
import org.rdfgit.RdfGit;
import org.rdfgit.Refs;
import org.rdfgit.Remotes;
import org.rdfgit.Signature;
import org.rdfgit.Version;
import org.rdfgit.WorkTree;
import org.rdfgit.internal.archive.NodeCodec;
import org.rdfgit.internal.archive.Occurrence;
import org.rdfgit.internal.archive.Timeline;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.LogWalk;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.quads.IdPattern;

/** The repository as the API shows it. */
final class GitRepository implements RdfGit {
  private final Session session;
  private final CommitGraph graph;

  GitRepository(Session session) {
    this.session = session;
    graph = session.graph();
  }

  Session session() {
    return session;
  }

  @Override
  public Path gitDirectory() {
    return session.git().getDirectory().toPath();
  }

  @Override
  public boolean isBare() {
    return session.git().isBare();
  }

  @Override
  public DatasetLayout layout() {
    return session.localSettings().settings().layout();
  }

  @Override
  public WorkTree workTree() {
    if (isBare()) {
      throw Errors.of(
          ErrorCode.BARE_REPOSITORY,
          "this needs a working tree, and the repository is bare",
          "Import here, or work in a clone.");
    }
    return new GitWorkTree(session);
  }

  @Override
  public Merges merges() {
    return new GitMerges(session);
  }

  @Override
  public Remotes remotes(Map<String, String> environment) {
    return new GitRemotes(session, environment);
  }

  @Override
  public <T> T mergeFiles(
      String path,
      Path base,
      Path ours,
      Path theirs,
      Conflict.@Nullable Choice prefer,
      Function<FileMerge, T> reader) {
    return session.call(
        () ->
            new FileMerging(session.git(), session.localSettings(), session.listener())
                .run(path, List.of(base, ours, theirs), prefer, reader));
  }

  @Override
  public <T> T compareFiles(String path, Path before, Path after, Function<Diff, T> reader) {
    return session.call(
        () ->
            new FileMerging(session.git(), session.localSettings(), session.listener())
                .compare(path, before, after, reader));
  }

  @Override
  public Refs refs() {
    return new GitRefs(session);
  }

  @Override
  public Optional<Signature> configuredUser() {
    return session.people().configured();
  }

  @Override
  public void signAs(Signature author, Signature committer) {
    session.people().set(author, committer);
  }

  @Override
  public void verifying(boolean value) {
    session.setVerifying(value);
  }

  @Override
  public CheckReport check(CheckOptions options) {
    return session.read(() -> new Gate(session).check(options));
  }

  @Override
  public Optional<Commit> head() {
    return session.read(() -> graph.head().map(graph::describe));
  }

  @Override
  public Commit resolve(String revision) {
    return session.read(() -> graph.describe(graph.resolveOrPosition(revision)));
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
    return session.read(
        () ->
            graph
                .mergeBases(graph.resolveOrPosition(first), graph.resolveOrPosition(second))
                .stream()
                .findFirst()
                .map(graph::describe));
  }

  @Override
  public Stream<Commit> log(LogOptions options) {
    Cursor<RevCommit> commits =
        session.read(
            () ->
                options.about().isEmpty()
                    ? LogWalk.walk(graph, options)
                    : Cursor.over(
                        AboutFilter.apply(
                            session,
                            LogWalk.walk(graph, options).map(graph::parse).toList(),
                            options.about().get(),
                            options.firstParent())));
    return session.wrap(commits.map(graph::describe)).stream();
  }

  @Override
  public Version at(String revision) {
    return session.read(
        () -> {
          ArchiveVersion version =
              new ArchiveVersion(
                  session, Optional.of(graph.resolveOrPosition(revision)), Optional.empty());
          version.warnOfUnreadable();
          return version;
        });
  }

  @Override
  public Diff diff(String from, String to) {
    return session.read(
        () -> {
          RevCommit first = graph.resolveOrPosition(from);
          RevCommit second = graph.resolveOrPosition(to);
          return compare(Optional.of(first), second);
        });
  }

  @Override
  public Diff changesOf(String revision) {
    return session.read(
        () -> {
          RevCommit commit = graph.resolveOrPosition(revision);
          return compare(graph.firstParent(commit), commit);
        });
  }

  private Diff compare(Optional<RevCommit> from, RevCommit to) {
    Indexer indexer = session.indexer();
    if (from.isPresent() && from.get().getCommitTime() > to.getCommitTime()) {
      // The older commit first, so that the newer can join its chain.
      indexer.dataset(to);
    }
    Dataset before = indexer.dataset(from);
    return ArchiveDiff.between(session, before, indexer.dataset(to));
  }

  @Override
  public Matches<Presence> history(String revision, Quad pattern) {
    return session.read(
        () -> {
          Timeline timeline =
              session.timelines().line(graph.resolveOrPosition(revision)).timeline();
          NodeCodec codec = session.codec();
          IdPattern ids = codec.pattern(pattern);
          return CursorMatches.of(
              session, () -> timeline.find(ids), found -> presence(found, codec));
        });
  }

  private static Presence presence(Occurrence occurrence, NodeCodec codec) {
    IntList flips = occurrence.flips();
    Presence.Range[] ranges = new Presence.Range[flips.size() / 2];
    for (int run = 0; run < ranges.length; run++) {
      ranges[run] = new Presence.Range(flips.getInt(2 * run), flips.getInt(2 * run + 1) - 1);
    }
    return new Presence(codec.decode(occurrence.quad()), List.of(ranges));
  }

  @Override
  public List<Blame> blame(String revision, Node resource) {
    return session.read(() -> new Blamer(session).run(graph.resolveOrPosition(revision), resource));
  }

  @Override
  public Optional<Commit> bisect(String good, String bad, String ask, QueryOptions options) {
    return session.read(() -> new Inquiries(session).bisect(good, bad, ask, options));
  }

  @Override
  public Stream<Metrics> stats(String range) {
    return session.wrap(session.read(() -> new Inquiries(session).stats(range))).stream();
  }

  @Override
  public Metrics stats(String from, String to) {
    return session.read(
        () ->
            new Inquiries(session)
                .stats(graph.resolveOrPosition(from), graph.resolveOrPosition(to)));
  }

  @Override
  public Graph provenance(LogOptions commits) {
    return session.read(() -> GitCatalog.provenance(session, commits));
  }

  @Override
  public Commit update(String text, CommitDetails details, QueryOptions options) {
    return session.write(() -> Updater.run(session, text, details, options));
  }

  @Override
  public List<Commit> importAll(List<Import> imports) {
    return importAll(imports, false);
  }

  private List<Commit> importAll(List<Import> imports, boolean resume) {
    return imports.isEmpty()
        ? List.of()
        : session.write(session.call(() -> new Importer(session, imports, resume))::run);
  }

  @Override
  public List<Commit> resumeImport(List<Import> imports) {
    return importAll(imports, true);
  }

  @Override
  public void index(List<Commit> commits) {
    session.read(
        () -> {
          Set<RevCommit> wanted = new LinkedHashSet<>();
          for (Commit commit : commits) {
            RevCommit parsed = graph.resolve(commit.id());
            wanted.add(parsed);
            graph.firstParent(parsed).ifPresent(wanted::add);
          }
          return indexLines(List.copyOf(wanted), wanted::contains);
        });
  }

  @Override
  public long reindex() {
    new WriteLock(session).requireWritable();
    return session.read(
        () -> {
          session.discardArchive();
          return indexLines(graph.reachable(), commit -> true);
        });
  }

  @Override
  public long gc() {
    new WriteLock(session).requireWritable();
    return session.read(() -> new Collector(session).run());
  }

  @Override
  public long verify() {
    return session.call(() -> new Verifier(session).run());
  }

  /** Indexes one first-parent line after the other, so that each is a run in its chain. */
  private int indexLines(List<RevCommit> newestFirst, Predicate<RevCommit> wanted) {
    List<RevCommit> order = graph.inLines(newestFirst, wanted);
    Bulk.index(session, order);
    return order.size();
  }

  @Override
  public void close() {
    session.close();
  }
}
