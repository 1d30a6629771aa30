package org.rdfgit.internal.api;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.apache.commons.io.function.IOSupplier;
import org.jspecify.annotations.Nullable;
import org.rdfgit.AdoptOptions;
import org.rdfgit.Adoption;
import org.rdfgit.Commit;
import org.rdfgit.CommitOptions;
import org.rdfgit.Diff;
import org.rdfgit.RenameOptions;
import org.rdfgit.Renaming;
import org.rdfgit.Status;
import org.rdfgit.WorkTree;
import org.rdfgit.internal.git.AddMode;
import org.rdfgit.internal.git.PathCheckout;
import org.rdfgit.internal.git.RepositoryState;
import org.rdfgit.internal.indexing.ArchiveManager;
import org.rdfgit.internal.ops.adopt.AdoptOperation;
import org.rdfgit.internal.ops.worktree.CommitOperation;
import org.rdfgit.internal.ops.worktree.RenameOperation;
import org.rdfgit.internal.ops.worktree.ResetOperation;
import org.rdfgit.internal.ops.worktree.Staging;
import org.rdfgit.internal.ops.worktree.SwitchOperation;
import org.rdfgit.internal.ops.worktree.WorkTreeState;
import org.rdfgit.internal.transaction.WriteLock;

/** The working tree as the API shows it. */
record GitWorkTree(
    ArchiveManager archives,
    WriteLock lock,
    CommitOperation commits,
    SwitchOperation switches,
    ResetOperation resets,
    RenameOperation renames)
    implements WorkTree {
  @Override
  public Path root() {
    return archives.graph().repository().getWorkTree().toPath();
  }

  @Override
  public Status status() {
    return read(WorkTreeState::status);
  }

  private <T> T read(Function<WorkTreeState, T> reader) {
    return archives.read(() -> reader.apply(new WorkTreeState(archives)));
  }

  @Override
  public Adoption adopt(AdoptOptions options) {
    IOSupplier<Adoption> adoption = () -> new AdoptOperation(archives).run(options);
    return options.dryRun() ? archives.read(adoption) : lock.write(adoption);
  }

  @Override
  public Renaming rename(String from, String to, RenameOptions options) {
    IOSupplier<Renaming> renaming = () -> renames.run(from, to, options);
    return options.dryRun() ? archives.read(renaming) : lock.write(renaming);
  }

  @Override
  public void add(List<String> paths, boolean force) {
    lock.change(() -> Staging.add(archives.graph(), paths, force ? AddMode.FORCED : AddMode.ALL));
  }

  @Override
  public void addTracked(List<String> paths) {
    lock.change(() -> Staging.add(archives.graph(), paths, AddMode.TRACKED));
  }

  @Override
  public Commit commit(CommitOptions options) {
    RepositoryState state = new RepositoryState(archives.graph().repository());
    return lock.write(
        () -> archives.withSourcesOf(state.mergeHeads(), () -> commits.commit(options)));
  }

  @Override
  public Diff diff() {
    return read(state -> state.compare(state.staged(), state.working()));
  }

  @Override
  public Diff diff(String from) {
    return read(state -> state.compare(archives.indexer().dataset(from), state.working()));
  }

  @Override
  public Diff diffStaged(@Nullable String from) {
    return read(
        state ->
            state.compare(
                from == null ? state.head() : archives.indexer().dataset(from), state.staged()));
  }

  @Override
  public void switchTo(String branch, boolean force) {
    lock.change(() -> switches.toBranch(branch, force));
  }

  @Override
  public void switchToNew(String branch, @Nullable String start, boolean force) {
    lock.change(() -> switches.toNewBranch(branch, start, force));
  }

  @Override
  public void detach(String revision, boolean force) {
    lock.change(() -> switches.detach(revision, force));
  }

  @Override
  public void reset(String revision, ResetMode mode) {
    lock.change(() -> resets.reset(revision, mode));
  }

  @Override
  public void restore(List<String> paths, @Nullable String source, Set<Area> areas) {
    lock.change(() -> resets.restore(PathCheckout.Kind.RESTORE, paths, source, areas));
  }

  @Override
  public void checkout(List<String> paths, String source) {
    lock.change(
        () -> resets.restore(PathCheckout.Kind.CHECKOUT, paths, source, EnumSet.allOf(Area.class)));
  }

  @Override
  public void unstage(List<String> paths, @Nullable String source) {
    lock.change(() -> resets.restore(PathCheckout.Kind.RESET, paths, source, Set.of(Area.INDEX)));
  }
}
