package org.rdfgit.internal.api;

import java.util.List;
import java.util.Map;
import org.eclipse.jgit.lib.Repository;
import org.jspecify.annotations.Nullable;
import org.rdfgit.MergeOptions;
import org.rdfgit.MergeResult;
import org.rdfgit.PushOptions;
import org.rdfgit.Remotes;
import org.rdfgit.internal.git.GitErrors;
import org.rdfgit.internal.git.Index;
import org.rdfgit.internal.git.RepositoryState;
import org.rdfgit.internal.git.UserHooks;
import org.rdfgit.internal.git.setup.GitSetup;
import org.rdfgit.internal.git.setup.GitStep;
import org.rdfgit.internal.ops.merge.MergeSettings;
import org.rdfgit.internal.ops.remote.FetchOperation;
import org.rdfgit.internal.ops.remote.PushOperation;
import org.rdfgit.internal.ops.remote.RemoteSettings;

/** The remotes as the API shows them. */
final class GitRemotes implements Remotes {
  private final GitMerges merges;

  private final Repository git;
  private final RemoteSettings settings;
  private final FetchOperation fetches;
  private final PushOperation pushes;

  GitRemotes(GitMerges merges, UserHooks hooks, Map<String, String> environment) {
    this.merges = merges;

    git = merges.archives().graph().repository();
    settings = new RemoteSettings(git);
    fetches = new FetchOperation(git, environment, merges.archives().listener());
    pushes = new PushOperation(git, hooks, environment, merges.archives().listener());
  }

  @Override
  public List<Remote> list() {
    return settings.list();
  }

  @Override
  public void add(String name, String url) {
    merges.lock().change(() -> settings.add(name, url));
  }

  @Override
  public void remove(String name) {
    merges.lock().change(() -> settings.remove(name, merges.refs()));
  }

  @Override
  public void setUrl(String name, String url) {
    merges.lock().change(() -> settings.setUrl(name, url));
  }

  @Override
  public List<Update> fetch(@Nullable String remote, List<String> refspecs, boolean prune) {
    return GitErrors.TRANSLATOR.call(() -> fetches.fetch(remote, refspecs, prune));
  }

  @Override
  public MergeResult pull(@Nullable String remote, @Nullable String branch, MergeOptions options) {
    return GitErrors.TRANSLATOR.call(
        () -> {
          new RepositoryState(git).requireNone();
          MergeSettings merging = MergeSettings.of(git, options, true);
          // A set-up that the merge would refuse is refused before anything is fetched.
          GitSetup.of(git).gitFor(GitStep.REFS);
          if (!git.isBare()) {
            Index.read(merges.archives().graph()).close();
          }
          return merges.merge(fetches.fetchForMerge(remote, branch), options, merging);
        });
  }

  @Override
  public List<Update> push(@Nullable String remote, PushOptions options) {
    return GitErrors.TRANSLATOR.call(() -> pushes.run(remote, options));
  }
}
