package org.rdfgit.internal.ops.remote;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;
import org.rdfgit.Listener;
import org.rdfgit.PushOptions;
import org.rdfgit.Remotes;
import org.rdfgit.internal.git.GitObjectReader;
import org.rdfgit.internal.git.UserHooks;
import org.rdfgit.internal.git.setup.GitSetup;
import org.rdfgit.internal.git.setup.GitStep;
import org.rdfgit.internal.git.setup.InstalledGit;

/** Fetches from and pushes to one remote, which is a name of the config or a URL. */
sealed interface RemoteConnection permits InstalledGitConnection, JGitConnection {
  /** Returns the connection that the set-up calls for, or refuses the set-up. */
  static RemoteConnection to(
      Repository git, String remote, Map<String, String> environment, Listener listener)
      throws IOException {
    Optional<InstalledGit> installed =
        GitSetup.of(git)
            .gitFor(
                GitStep.TRANSPORT,
                GitObjectReader.replacements(git).isEmpty()
                    ? Map.of()
                    : Map.of("repository.replacements", "refs/replace"));
    return installed.isPresent()
        ? new InstalledGitConnection(
            git, remote, installed.get().with(InstalledGit.withoutLocations(environment)), listener)
        : new JGitConnection(git, remote, environment, listener);
  }

  /**
   * Fetches, and returns the refs that changed or were refused.
   *
   * @param refspecs none for the remote's own
   * @param action what the reflogs call this
   */
  List<Remotes.Update> fetch(List<String> refspecs, boolean prune, String action)
      throws IOException;

  /** Fetches the remote's own refspecs and one ref, and returns where that is if it exists. */
  Optional<ObjectId> fetchForMerge(String ref, String action) throws IOException;

  /** Pushes what {@link PushRefspecs} has worked out. */
  List<Remotes.Update> push(List<String> refspecs, PushOptions options, UserHooks hooks)
      throws IOException;
}
