package org.rdfgit.internal.ops.remote;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.Repository;
import org.jspecify.annotations.Nullable;
import org.rdfgit.Listener;
import org.rdfgit.PushOptions;
import org.rdfgit.Remotes;
import org.rdfgit.internal.git.StaleLocks;
import org.rdfgit.internal.git.Upstreams;
import org.rdfgit.internal.git.UserHooks;

/** Pushes to one remote. */
public record PushOperation(
    Repository git, UserHooks hooks, Map<String, String> environment, Listener listener) {
  /** See {@link Remotes#push}. */
  public List<Remotes.Update> run(@Nullable String given, PushOptions options) throws IOException {
    String remote = new RemoteSettings(git).forPush(given);
    RemoteConnection connection = RemoteConnection.to(git, remote, environment, listener);
    PushRefspecs refspecs = new PushRefspecs(git, remote, options);
    List<String> specs = refspecs.list();
    boolean following = refspecs.setsUpstream() && !options.dryRun();
    // A push also moves the refs that track the remote, where it can.
    List<Remotes.Update> updates =
        git.getCommonDirectory().canWrite()
            ? StaleLocks.writing(git, () -> connection.push(specs, options, hooks))
            : connection.push(specs, options, hooks);
    for (Remotes.Update update : updates) {
      if (following && !update.isRefused() && update.source().startsWith(Constants.R_HEADS)) {
        Upstreams.follow(git, Repository.shortenRefName(update.source()), remote, update.target());
      }
    }
    return updates;
  }
}
