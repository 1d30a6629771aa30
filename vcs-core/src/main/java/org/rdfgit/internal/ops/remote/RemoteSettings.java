package org.rdfgit.internal.ops.remote;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.eclipse.jgit.lib.BranchConfig;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.Repository;
import org.jspecify.annotations.Nullable;
import org.rdfgit.ErrorCode;
import org.rdfgit.Remotes;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.LocalConfig;
import org.rdfgit.internal.git.RefWriter;

/** The remotes in Git's config. */
public final class RemoteSettings {
  static final String ORIGIN = Constants.DEFAULT_REMOTE_NAME;
  private static final String SECTION = "remote";

  private final Repository git;

  public RemoteSettings(Repository git) {
    this.git = git;
  }

  public List<Remotes.Remote> list() {
    return git.getRemoteNames().stream()
        .sorted()
        .map(name -> new Remotes.Remote(name, shownUrl(name)))
        .toList();
  }

  /** Returns a remote's URL without its password. */
  String shownUrl(String remote) {
    return Objects.requireNonNullElse(git.getConfig().getString(SECTION, remote, "url"), remote)
        .replaceFirst("^(\\w+://[^/:@]*):[^/]*@", "$1@");
  }

  public void add(String name, String url) throws IOException {
    RemoteConnection.url(url);
    if (name.startsWith("-") || !Repository.isValidRefName(Constants.R_REMOTES + name + "/x")) {
      throw Errors.badInput("'" + name + "' is not a valid name for a remote");
    }
    if (git.getRemoteNames().contains(name)) {
      throw Errors.of(
          ErrorCode.REMOTE_EXISTS,
          "a remote named '" + name + "' already exists",
          "Change its URL, or choose another name.");
    }
    LocalConfig.edit(
        git,
        config -> {
          config.setString(SECTION, name, "url", url);
          config.setString(
              SECTION, name, "fetch", "+refs/heads/*:" + Constants.R_REMOTES + name + "/*");
        });
  }

  public void remove(String name, RefWriter refs) throws IOException {
    requireKnown(name);
    for (Ref ref : git.getRefDatabase().getRefsByPrefix(Constants.R_REMOTES + name + '/')) {
      if (name.equals(git.getRemoteName(ref.getName()))) {
        refs.delete(ref);
      }
    }
    LocalConfig.edit(
        git,
        config -> {
          config.unsetSection(SECTION, name);
          for (String branch : List.copyOf(config.getSubsections("branch"))) {
            if (name.equals(config.getString("branch", branch, SECTION))) {
              config.unset("branch", branch, SECTION);
              config.unset("branch", branch, "merge");
            }
          }
        });
  }

  public void setUrl(String name, String url) throws IOException {
    requireKnown(name);
    RemoteConnection.url(url);
    LocalConfig.edit(git, config -> config.setString(SECTION, name, "url", url));
  }

  private void requireKnown(String name) {
    if (!git.getRemoteNames().contains(name)) {
      throw Errors.of(
          ErrorCode.UNKNOWN_REMOTE, "there is no remote named '" + name + "'", "Add it first.");
    }
  }

  BranchConfig branch() throws IOException {
    return new BranchConfig(git.getConfig(), git.getBranch());
  }

  /** Returns a given remote, or else the one that the current branch fetches from. */
  public String forFetch(@Nullable String given) throws IOException {
    return orOrigin(given, branch().getRemote());
  }

  /** Returns a given remote, or else the one that the current branch pushes to. */
  public String forPush(@Nullable String given) throws IOException {
    return branch().getPushRemote() == null
        ? forFetch(given)
        : orOrigin(given, branch().getPushRemote());
  }

  private String orOrigin(@Nullable String remote, @Nullable String configured) {
    String name = remote == null ? Objects.requireNonNullElse(configured, ORIGIN) : remote;
    if (name.matches("[\\w-]+")) {
      requireKnown(name);
    }
    return name;
  }
}
