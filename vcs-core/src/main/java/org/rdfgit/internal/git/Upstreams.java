package org.rdfgit.internal.git;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.BranchConfig;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.transport.RefSpec;
import org.rdfgit.internal.git.setup.GitConfig;
import org.rdfgit.internal.git.setup.GitSetup;

/** Which branch a local branch follows. */
public final class Upstreams {
  private Upstreams() {}

  /** Returns the full name of the ref here that stands for what a branch follows. */
  public static Optional<String> of(Repository git, String branch) {
    return Optional.ofNullable(new BranchConfig(git.getConfig(), branch).getTrackingBranch());
  }

  /** Returns where fetches have seen a ref of a remote, by its full name there. */
  public static List<ObjectId> earlierTips(Repository git, String remote, String theirs)
      throws IOException {
    List<ObjectId> tips = new ArrayList<>();
    for (String name :
        fetchSpecs(git, remote)
            .filter(spec -> spec.matchSource(theirs))
            .limit(1)
            .map(spec -> spec.expandFromSource(theirs).getDestination())
            .toList()) {
      Stream.ofNullable(git.exactRef(name)).map(Ref::getObjectId).forEach(tips::add);
      new Reflog(git).read(name).forEach(entry -> tips.addAll(List.of(entry.id(), entry.old())));
    }
    return tips.stream().distinct().toList();
  }

  /** Makes a new branch follow its starting point, as {@code branch.autoSetupMerge} says. */
  public static void track(Repository git, String branch, String start) throws IOException {
    GitConfig config = GitSetup.of(git).config();
    String mode = config.value("branch.autoSetupMerge").orElse("true").toLowerCase(Locale.ROOT);
    Ref ref = Repository.isValidRefName(Constants.R_HEADS + start) ? git.findRef(start) : null;
    if (ref == null || GitConfig.isFalse(mode)) {
      return;
    }
    String name = ref.getLeaf().getName();
    if (mode.equals("inherit")) {
      BranchConfig parent = new BranchConfig(config, Repository.shortenRefName(name));
      if (name.startsWith(Constants.R_HEADS)
          && parent.getRemote() != null
          && parent.getMerge() != null) {
        follow(git, branch, parent.getRemote(), parent.getMerge());
      }
      return;
    }
    for (String remote : git.getRemoteNames()) {
      Optional<String> theirs =
          fetchSpecs(git, remote)
              .filter(spec -> spec.matchDestination(name))
              .map(spec -> spec.expandFromDestination(name).getSource())
              .findFirst();
      if (theirs.isPresent()) {
        if (theirs.get().startsWith(Constants.R_HEADS)
            && (!mode.equals("simple") || theirs.get().equals(Constants.R_HEADS + branch))) {
          follow(git, branch, remote, theirs.get());
        }
        return;
      }
    }
    if (mode.equals("always") && name.startsWith(Constants.R_HEADS)) {
      follow(git, branch, BranchConfig.LOCAL_REPOSITORY, name);
    }
  }

  private static Stream<RefSpec> fetchSpecs(Repository git, String remote) {
    return GitSetup.of(git).config().values("remote." + remote + ".fetch").stream()
        .filter(spec -> spec.contains(":"))
        .map(RefSpec::new)
        .filter(spec -> spec.getSource() != null && spec.getDestination() != null);
  }

  /** Makes a branch follow a ref, by its full name there, of a remote. */
  public static void follow(Repository git, String branch, String remote, String ref)
      throws IOException {
    String rebasing = GitSetup.of(git).config().value("branch.autoSetupRebase").orElse("never");
    LocalConfig.edit(
        git,
        config -> {
          config.setString("branch", branch, "remote", remote);
          config.setString("branch", branch, "merge", ref);
          if (rebasing.equals("always")
              || rebasing.equals(
                  remote.equals(BranchConfig.LOCAL_REPOSITORY) ? "local" : "remote")) {
            config.setBoolean("branch", branch, "rebase", true);
          }
        });
  }

  /**
   * Returns the branch of a name that just one remote has, or that {@code checkout.defaultRemote}
   * has.
   */
  public static Optional<String> guess(Repository git, String branch) throws IOException {
    GitConfig config = GitSetup.of(git).config();
    String theirs = Constants.R_HEADS + branch;
    if (!Repository.isValidRefName(theirs)
        || config.value("checkout.guess").filter(GitConfig::isFalse).isPresent()) {
      return Optional.empty();
    }
    Map<String, String> found = new HashMap<>();
    for (String remote : git.getRemoteNames()) {
      for (String name :
          fetchSpecs(git, remote)
              .filter(spec -> spec.matchSource(theirs))
              .limit(1)
              .map(spec -> spec.expandFromSource(theirs).getDestination())
              .toList()) {
        if (git.exactRef(name) != null) {
          found.put(remote, name);
        }
      }
    }
    return found.size() == 1
        ? found.values().stream().findFirst()
        : config.value("checkout.defaultRemote").map(found::get);
  }
}
