package org.rdfgit.internal.repo;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rdfgit.Commit;
import org.rdfgit.CommitOptions;
import org.rdfgit.Diff;
import org.rdfgit.Status;
import org.rdfgit.WorkTree;
import org.rdfgit.internal.layout.Dataset;

/** The working tree as the API shows it. */
final class GitWorkTree implements WorkTree {
  private final Session session;

  GitWorkTree(Session session) {
    this.session = session;
  }

  @Override
  public Path root() {
    return session.git().getWorkTree().toPath();
  }

  @Override
  public Status status() {
    return session.read(() -> new WorkState(session).status());
  }

  @Override
  public void add(List<String> paths, boolean force) {
    session.change(() -> new Staging(session).add(paths, force));
  }

  @Override
  public void addTracked(List<String> paths) {
    session.change(() -> new Staging(session).addTracked(paths));
  }

  @Override
  public Commit commit(CommitOptions options) {
    return session.write(() -> new Committer(session).commit(options));
  }

  @Override
  public Diff diff() {
    return session.read(
        () -> {
          WorkState state = new WorkState(session);
          return compare(state.staged(), state.working(), state);
        });
  }

  @Override
  public Diff diff(String from) {
    return session.read(
        () -> {
          Dataset before = session.indexer().dataset(session.graph().resolveOrPosition(from));
          WorkState state = new WorkState(session);
          return compare(before, state.working(), state);
        });
  }

  @Override
  public Diff diffStaged(@Nullable String from) {
    return session.read(
        () -> {
          WorkState state = new WorkState(session);
          Dataset before =
              from == null
                  ? state.head()
                  : session.indexer().dataset(session.graph().resolveOrPosition(from));
          return compare(before, state.staged(), state);
        });
  }

  /** A file that somebody is still editing has no last readable content worth showing. */
  private Diff compare(Dataset before, Dataset after, WorkState state) {
    after.metadata().requireNothingNewlyUnreadable(List.of(state.head().metadata()));
    return ArchiveDiff.between(session, before, after);
  }

  @Override
  public void switchTo(String branch, boolean force) {
    session.change(() -> new Switcher(session).toBranch(branch, force));
  }

  @Override
  public void switchToNew(String branch, @Nullable String start, boolean force) {
    session.change(() -> new Switcher(session).toNewBranch(branch, start, force));
  }

  @Override
  public void detach(String revision, boolean force) {
    session.change(() -> new Switcher(session).detach(revision, force));
  }

  @Override
  public void reset(String revision, ResetMode mode) {
    session.change(() -> new Resetter(session).reset(revision, mode));
  }

  @Override
  public void restore(List<String> paths, @Nullable String source, Set<Area> areas) {
    session.change(() -> new Resetter(session).restore(paths, source, areas));
  }
}
