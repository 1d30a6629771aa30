package org.rdfgit.internal.git;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.Repository;

/** Which branch of a remote a local branch follows. */
public final class Upstreams {
  private Upstreams() {}

  /** Makes a new branch follow its starting point, if that is a remote's branch. */
  public static void track(Repository git, String branch, String start) throws IOException {
    Ref ref = Repository.isValidRefName(Constants.R_HEADS + start) ? git.findRef(start) : null;
    String name = ref == null ? "" : ref.getLeaf().getName();
    String remote = git.getRemoteName(name);
    if (remote != null) {
      follow(git, branch, remote, Constants.R_HEADS + git.shortenRemoteBranchName(name));
    }
  }

  /** Makes a branch follow a ref, by its full name there, of a remote. */
  public static void follow(Repository git, String branch, String remote, String ref)
      throws IOException {
    LocalConfig.edit(
        git,
        config -> {
          config.setString("branch", branch, "remote", remote);
          config.setString("branch", branch, "merge", ref);
        });
  }

  /** Returns the one remote branch of a name, if exactly one remote has it. */
  public static Optional<String> guess(Repository git, String branch) throws IOException {
    List<String> found = new ArrayList<>();
    for (String remote : git.getRemoteNames()) {
      String name = Constants.R_REMOTES + remote + '/' + branch;
      if (Repository.isValidRefName(name) && git.exactRef(name) != null) {
        found.add(name);
      }
    }
    return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
  }
}
