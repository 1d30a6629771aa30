package org.rdfgit.internal.ops.remote;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.Repository;
import org.jspecify.annotations.Nullable;
import org.rdfgit.ErrorCode;
import org.rdfgit.Remotes;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.LocalConfig;
import org.rdfgit.internal.git.RefWriter;
import org.rdfgit.internal.git.setup.GitConfig;
import org.rdfgit.internal.git.setup.GitSetup;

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
    return config().values("remote." + remote + ".url").stream()
        .findFirst()
        .orElse(remote)
        .replaceFirst("^(\\w+://[^/:@]*):[^/]*@", "$1@");
  }

  public void add(String name, String url) throws IOException {
    RemoteUrls.parse(url);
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
    requireOwn(name);
    for (Ref ref : git.getRefDatabase().getRefsByPrefix(Constants.R_REMOTES + name + '/')) {
      if (name.equals(git.getRemoteName(ref.getName()))) {
        refs.delete(ref);
      }
    }
    LocalConfig.edit(
        git,
        config -> {
          if (name.equals(config.getString(SECTION, null, "pushDefault"))) {
            config.unset(SECTION, null, "pushDefault");
          }
          config.unsetSection(SECTION, name);
          for (String branch : List.copyOf(config.getSubsections("branch"))) {
            if (name.equals(config.getString("branch", branch, SECTION))) {
              config.unset("branch", branch, SECTION);
              config.unset("branch", branch, "merge");
            }
            if (name.equals(config.getString("branch", branch, "pushRemote"))) {
              config.unset("branch", branch, "pushRemote");
            }
          }
        });
  }

  public void setUrl(String name, String url) throws IOException {
    requireOwn(name);
    RemoteUrls.parse(url);
    if (config().values("remote." + name + ".url").size() > 1) {
      throw Errors.of(
          ErrorCode.UNSUPPORTED_SETUP,
          "remote." + name + ".url has several values",
          "Change one with 'git remote set-url'.");
    }
    LocalConfig.edit(git, config -> config.setString(SECTION, name, "url", url));
  }

  private void requireKnown(String name) {
    if (!git.getRemoteNames().contains(name)) {
      throw Errors.of(
          ErrorCode.UNKNOWN_REMOTE, "there is no remote named '" + name + "'", "Add it first.");
    }
  }

  /** Refuses a remote that an edit of the repository's config would leave as it is. */
  private void requireOwn(String name) {
    requireKnown(name);
    if (config().settings().stream()
        .anyMatch(
            setting -> setting.trusted() && setting.key().equals("remote." + name + ".url"))) {
      throw Errors.of(
          ErrorCode.UNSUPPORTED_SETUP,
          "remote." + name + ".url is set outside this repository",
          "Change it there.");
    }
  }

  private GitConfig config() {
    return GitSetup.of(git).config();
  }

  private String branchKey(String name) throws IOException {
    return "branch." + git.getBranch() + '.' + name;
  }

  /** Returns the refs of a remote that the current branch follows. */
  List<String> followed(String remote) throws IOException {
    return config().value(branchKey("remote")).equals(Optional.of(remote))
        ? config().values(branchKey("merge"))
        : List.of();
  }

  /** Returns the remote that the current branch follows, else the only one, else origin. */
  String usual() throws IOException {
    Set<String> names = git.getRemoteNames();
    return config()
        .value(branchKey("remote"))
        .orElse(names.size() == 1 ? names.iterator().next() : ORIGIN);
  }

  /** Returns a given remote, or else the one that the current branch fetches from. */
  String forFetch(@Nullable String given) throws IOException {
    return checked(given == null ? usual() : given);
  }

  /** Returns a given remote, or else the one that the current branch pushes to. */
  String forPush(@Nullable String given) throws IOException {
    return checked(
        given == null
            ? config().value(branchKey("pushRemote"), "remote.pushDefault").orElse(usual())
            : given);
  }

  /** Refuses a plain word that stands for no remote, group of remotes or URL. */
  private String checked(String name) {
    if (name.matches("[\\w-]+")
        && config().values("remotes." + name).isEmpty()
        && config().settings().stream()
            .noneMatch(
                setting ->
                    setting.key().matches("url\\..*insteadof")
                        && name.startsWith(setting.value()))) {
      requireKnown(name);
    }
    return name;
  }
}
