package org.rdfgit.internal.ops.remote;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;
import org.jspecify.annotations.Nullable;
import org.rdfgit.ErrorCode;
import org.rdfgit.Listener;
import org.rdfgit.Remotes;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.StaleLocks;
import org.rdfgit.internal.git.Upstreams;
import org.rdfgit.internal.git.setup.GitSetup;

/** Fetches from one remote. */
public record FetchOperation(Repository git, Map<String, String> environment, Listener listener) {
  /**
   * A commit to merge, with what markers and the message call it.
   *
   * @param earlierTips where fetches before this one have seen its branch
   */
  public record FetchHead(
      ObjectId commit, String name, String description, List<ObjectId> earlierTips) {}

  /** See {@link Remotes#fetch}. */
  public List<Remotes.Update> fetch(@Nullable String given, List<String> refspecs, boolean prune)
      throws IOException {
    RemoteConnection connection =
        RemoteConnection.to(git, new RemoteSettings(git).forFetch(given), environment, listener);
    String action = action(prune ? "fetch --prune" : "fetch", given, refspecs.stream());
    return StaleLocks.writing(git, () -> connection.fetch(refspecs, prune, action));
  }

  /** Fetches for a pull, of a branch or else of the one that the current branch follows. */
  public FetchHead fetchForMerge(@Nullable String given, @Nullable String branch)
      throws IOException {
    RemoteSettings settings = new RemoteSettings(git);
    String remote = settings.forFetch(given);
    String url = RemoteUrls.withoutCredentials(settings.shownUrl(remote));
    List<String> wanted = branch == null ? settings.followed(remote) : List.of(branch);
    if (wanted.isEmpty()) {
      throw Errors.of(
          ErrorCode.NO_UPSTREAM,
          "this branch follows no branch of '" + url + "'",
          "Name one, or push it and make it follow that branch.");
    }
    if (wanted.size() > 1) {
      throw Errors.of(
          ErrorCode.UNSUPPORTED_SETUP,
          "branch."
              + git.getBranch()
              + ".merge names several branches, and rdfgit merges one at a time",
          "Name the remote and one branch.");
    }
    String ref =
        (wanted.get(0).startsWith(Constants.R_REFS) ? "" : Constants.R_HEADS) + wanted.get(0);
    String name = Repository.shortenRefName(ref);
    if (!Repository.isValidRefName(ref)) {
      throw TransferErrors.noSuchBranch(name);
    }
    RemoteConnection connection = RemoteConnection.to(git, remote, environment, listener);
    List<ObjectId> earlier = Upstreams.earlierTips(git, remote, ref);
    String action = action("pull", given, Stream.ofNullable(branch));
    ObjectId tip =
        StaleLocks.writing(git, () -> connection.fetchForMerge(ref, action))
            .orElseThrow(() -> TransferErrors.noSuchBranch(name));
    return new FetchHead(tip, name, "branch '" + name + "' of " + url, earlier);
  }

  /** Returns what Git would call the command in a reflog. */
  private String action(String command, @Nullable String remote, Stream<String> rest) {
    return GitSetup.of(git)
        .environment()
        .get("GIT_REFLOG_ACTION")
        .orElse(
            Stream.of(Stream.of(command), Stream.ofNullable(remote), rest)
                .flatMap(words -> words)
                .map(RemoteUrls::withoutCredentials)
                .collect(Collectors.joining(" ")));
  }
}
