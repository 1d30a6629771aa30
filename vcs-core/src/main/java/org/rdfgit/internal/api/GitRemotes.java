package org.rdfgit.internal.api;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.jena.update.Update;
import org.eclipse.jgit.lib.Repository;
import org.jspecify.annotations.Nullable;
import org.rdfgit.MergeOptions;
import org.rdfgit.MergeResult;
import org.rdfgit.PushOptions;
import org.rdfgit.Remotes;
import org.rdfgit.internal.git.GitErrors;
import org.rdfgit.internal.git.RepositoryState;
import org.rdfgit.internal.git.UserHooks;
import org.rdfgit.internal.ops.remote.FetchOperation;
import org.rdfgit.internal.ops.remote.PushOperation;
import org.rdfgit.internal.ops.remote.RemoteConnection;
import org.rdfgit.internal.ops.remote.RemoteSettings;

/** The remotes as the API shows them. */
final class GitRemotes implements Remotes {
  private final GitMerges merges;
  private final UserHooks hooks;
  private final Repository git;
  private final RemoteSettings settings;
  private final Function<String, RemoteConnection> connections;

  GitRemotes(GitMerges merges, UserHooks hooks, Map<String, String> environment) {
    this.merges = merges;
    this.hooks = hooks;
    git = merges.archives().graph().repository();
    settings = new RemoteSettings(git);
    connections =
        remote -> new RemoteConnection(git, remote, environment, merges.archives().listener());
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
    return GitErrors.TRANSLATOR.call(() -> from(remote).fetch(refspecs, prune));
  }

  private FetchOperation from(@Nullable String remote) throws IOException {
    return new FetchOperation(connections.apply(settings.forFetch(remote)));
  }

  @Override
  public MergeResult pull(@Nullable String remote, @Nullable String branch, MergeOptions options) {
    return GitErrors.TRANSLATOR.call(
        () -> {
          new RepositoryState(git).requireNone();
          return merges.merge(from(remote).fetchForMerge(branch), options);
        });
  }

  @Override
  public List<Update> push(@Nullable String remote, PushOptions options) {
    return GitErrors.TRANSLATOR.call(
        () ->
            new PushOperation(connections.apply(settings.forPush(remote)), options)
                .run(hooks.isVerifying()));
  }
}
