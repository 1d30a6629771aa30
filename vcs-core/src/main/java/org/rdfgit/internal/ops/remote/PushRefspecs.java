package org.rdfgit.internal.ops.remote;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.transport.RefSpec;
import org.rdfgit.PushOptions;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.setup.GitConfig;
import org.rdfgit.internal.git.setup.GitSetup;

/** Works out what a push sends, from what was named and from {@code push.default}. */
final class PushRefspecs {
  private final Repository git;
  private final GitConfig config;
  private final String remote;
  private final PushOptions options;
  private final String mode;

  PushRefspecs(Repository git, String remote, PushOptions options) {
    this.git = git;
    this.remote = remote;
    this.options = options;
    config = GitSetup.of(git).config();
    mode = config.value("push.default").orElse("current").replace("tracking", "upstream");
  }

  /** Returns the refspecs; none if Git is to take them from its config. */
  List<String> list() throws IOException {
    List<String> specs = new ArrayList<>();
    for (String text : options.refspecs()) {
      specs.add(complete(Refspecs.parse(text)));
    }
    return specs.isEmpty() && sendsCurrentBranch() ? List.of(currentBranch()) : specs;
  }

  private boolean sendsCurrentBranch() {
    return options.refspecs().isEmpty()
        && !hasOwnRefspecs()
        && !config.flag("remote." + remote + ".mirror")
        && !mode.equals("matching");
  }

  private boolean hasOwnRefspecs() {
    return !config.values("remote." + remote + ".push").isEmpty();
  }

  /** Tells whether the branches that are sent will follow those that they go to. */
  boolean setsUpstream() throws IOException {
    return options.setUpstream()
        || (sendsCurrentBranch()
            && config.flag("push.autoSetupRemote")
            && upstreamOf(git.getFullBranch()).isEmpty());
  }

  private Optional<String> upstreamOf(String branch) {
    return config
        .value("branch." + Repository.shortenRefName(branch) + ".merge")
        .filter(name -> branch.startsWith(Constants.R_HEADS))
        .map(name -> name.startsWith(Constants.R_REFS) ? name : Constants.R_HEADS + name);
  }

  private String currentBranch() throws IOException {
    if (!mode.matches("current|simple|upstream")) {
      throw Errors.badInput("push.default is " + mode + ", so what to push has to be named");
    }
    String same = complete(new RefSpec(Constants.HEAD));
    boolean followsRemote = remote.equals(new RemoteSettings(git).usual());
    if (mode.equals("current") || (mode.equals("simple") && !followsRemote)) {
      return same;
    }
    String branch = git.getFullBranch();
    String target =
        upstreamOf(branch)
            .or(() -> Optional.of(branch).filter(name -> config.flag("push.autoSetupRemote")))
            .filter(name -> followsRemote)
            .orElseThrow(
                () ->
                    Errors.badInput(
                        "push.default is "
                            + mode
                            + ", and this branch follows no branch of that remote",
                        "Name the remote and the branch."));
    if (mode.equals("simple") && !target.equals(branch)) {
      throw Errors.badInput(
          "push.default is simple, and this branch follows one of another name",
          "Name the remote and the branch.");
    }
    return branch + ':' + target;
  }

  /** Spells out both names in full, but for those that Git has to look up. */
  private String complete(RefSpec spec) throws IOException {
    // A plus would break the lease.
    String force = spec.isForceUpdate() && !options.withLease() ? "+" : "";
    if (spec.isWildcard() || spec.isNegative()) {
      return force + spec.toString().replaceFirst("^\\+", "");
    }
    String source = "@".equals(spec.getSource()) ? Constants.HEAD : spec.getSource();
    String target = spec.getDestination();
    if (source == null) {
      if (target == null) {
        throw Errors.badInput("'" + spec + "' names nothing to push");
      }
      return ':'
          + (git.exactRef(Constants.R_TAGS + target) == null ? "" : Constants.R_TAGS)
          + target;
    }
    Ref ref = Repository.isValidRefName(Constants.R_HEADS + source) ? git.findRef(source) : null;
    String full = ref == null || ref.getObjectId() == null ? "" : ref.getLeaf().getName();
    if (!full.startsWith(Constants.R_REFS) && target == null) {
      throw Errors.badInput(
          source.equals(Constants.HEAD)
              ? "HEAD is on no branch that has commits"
              : "there is no branch or tag named '" + source + "'",
          "To push a commit, name its branch too: REV:BRANCH");
    }
    if (target == null) {
      // As in Git, the config says where a branch goes that is named alone.
      boolean mapped = !source.equals(Constants.HEAD) && !spec.isForceUpdate();
      if (mapped && hasOwnRefspecs()) {
        return full;
      }
      target = upstreamOf(full).filter(name -> mapped && mode.equals("upstream")).orElse(full);
    }
    String folder = full.startsWith(Constants.R_TAGS) ? Constants.R_TAGS : Constants.R_HEADS;
    return force
        + (full.isEmpty() ? source : full)
        + ':'
        + (target.startsWith(Constants.R_REFS) ? "" : folder)
        + target;
  }

  /** Returns the full name of what a refspec such as {@code :old} deletes. */
  static String deleted(String refspec) {
    return refspec.replaceFirst("^:(?!refs/)", ':' + Constants.R_HEADS).substring(1);
  }
}
