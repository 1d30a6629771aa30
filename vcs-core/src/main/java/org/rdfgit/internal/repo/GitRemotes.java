package org.rdfgit.internal.repo;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.jena.update.Update;
import org.eclipse.jgit.lib.BranchConfig;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.RefUpdate;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.transport.FetchResult;
import org.eclipse.jgit.transport.RefSpec;
import org.eclipse.jgit.transport.TrackingRefUpdate;
import org.jspecify.annotations.Nullable;
import org.rdfgit.ErrorCode;
import org.rdfgit.MergeOptions;
import org.rdfgit.MergeResult;
import org.rdfgit.PushOptions;
import org.rdfgit.Remotes;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.LocalConfig;
import org.rdfgit.internal.git.RepositoryState;
import org.rdfgit.internal.git.StaleLocks;
import org.rdfgit.internal.remote.Pusher;
import org.rdfgit.internal.remote.RemoteConnection;

/** The remotes as the API shows them. */
final class GitRemotes implements Remotes {
  static final String ORIGIN = Constants.DEFAULT_REMOTE_NAME;
  private static final String SECTION = "remote";

  private final Session session;
  private final Repository git;
  private final Map<String, String> environment;

  GitRemotes(Session session, Map<String, String> environment) {
    this.session = session;
    this.environment = Map.copyOf(environment);
    git = session.git();
  }

  @Override
  public List<Remote> list() {
    return git.getRemoteNames().stream()
        .sorted()
        .map(name -> new Remote(name, shownUrl(name)))
        .toList();
  }

  private String shownUrl(String remote) {
    return Objects.requireNonNullElse(git.getConfig().getString(SECTION, remote, "url"), remote)
        .replaceFirst("^(\\w+://[^/:@]*):[^/]*@", "$1@");
  }

  @Override
  public void add(String name, String url) {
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
    session.change(
        () ->
            LocalConfig.edit(
                git,
                config -> {
                  config.setString(SECTION, name, "url", url);
                  config.setString(
                      SECTION, name, "fetch", "+refs/heads/*:" + Constants.R_REMOTES + name + "/*");
                }));
  }

  @Override
  public void remove(String name) {
    requireKnown(name);
    session.change(
        () -> {
          List<Ref> fetched =
              git.getRefDatabase().getRefsByPrefix(Constants.R_REMOTES + name + '/').stream()
                  .filter(ref -> name.equals(git.getRemoteName(ref.getName())))
                  .toList();
          for (Ref ref : fetched) {
            session.refs().delete(ref);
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
        });
  }

  @Override
  public void setUrl(String name, String url) {
    requireKnown(name);
    RemoteConnection.url(url);
    session.change(
        () -> LocalConfig.edit(git, config -> config.setString(SECTION, name, "url", url)));
  }

  private void requireKnown(String name) {
    if (!git.getRemoteNames().contains(name)) {
      throw Errors.of(
          ErrorCode.UNKNOWN_REMOTE, "there is no remote named '" + name + "'", "Add it first.");
    }
  }

  private BranchConfig branch() throws IOException {
    return new BranchConfig(git.getConfig(), git.getBranch());
  }

  private String orDefault(@Nullable String remote, @Nullable String configured) {
    String name = remote == null ? Objects.requireNonNullElse(configured, ORIGIN) : remote;
    if (name.matches("[\\w-]+")) {
      requireKnown(name);
    }
    return name;
  }

  private RemoteConnection link(String remote) {
    return new RemoteConnection(git, remote, environment, session.listener());
  }

  @Override
  public List<Update> fetch(@Nullable String remote, List<String> refspecs, boolean prune) {
    return session.call(
        () -> {
          RemoteConnection link = link(orDefault(remote, branch().getRemote()));
          FetchResult result =
              StaleLocks.writing(
                  git,
                  () ->
                      link.fetch(
                          specs(link, refspecs),
                          transport ->
                              transport.setRemoveDeletedRefs(
                                  prune || transport.isRemoveDeletedRefs())));
          return result.getTrackingRefUpdates().stream().map(GitRemotes::describe).toList();
        });
  }

  /** A branch that is named alone also moves the ref that tracks it, as in Git. */
  private static List<RefSpec> specs(RemoteConnection link, List<String> given) {
    if (given.isEmpty()) {
      return link.fetchSpecs().isEmpty() ? List.of(new RefSpec(Constants.HEAD)) : link.fetchSpecs();
    }
    return given.stream()
        .map(RemoteConnection::refspec)
        .map(
            spec -> {
              String branch = Constants.R_HEADS + spec.getSource();
              return link.fetchSpecs().stream()
                  .filter(own -> spec.getDestination() == null && own.matchSource(branch))
                  .map(own -> own.expandFromSource(branch))
                  .findFirst()
                  .orElse(spec);
            })
        .toList();
  }

  private static Update describe(TrackingRefUpdate update) {
    Outcome outcome =
        switch (update.getResult()) {
          case NEW -> Outcome.NEW;
          case FAST_FORWARD -> Outcome.FAST_FORWARD;
          case NO_CHANGE -> Outcome.UP_TO_DATE;
          case FORCED ->
              update.getNewObjectId().equals(ObjectId.zeroId()) ? Outcome.DELETED : Outcome.FORCED;
          default -> Outcome.REJECTED;
        };
    String reason =
        update.getResult() == RefUpdate.Result.REJECTED
            ? "it names another commit here"
            : "the ref cannot be written";
    return new Update(
        outcome == Outcome.DELETED ? "" : update.getRemoteName(),
        update.getLocalName(),
        outcome,
        outcome == Outcome.REJECTED ? reason : null);
  }

  @Override
  public MergeResult pull(@Nullable String remote, @Nullable String branch, MergeOptions options) {
    return session.call(
        () -> {
          new RepositoryState(git).requireNone();
          String from = orDefault(remote, branch().getRemote());
          String followed = from.equals(branch().getRemote()) ? branch().getMerge() : null;
          if (branch == null && followed == null) {
            throw Errors.of(
                ErrorCode.NO_UPSTREAM,
                "this branch follows no branch of '" + shownUrl(from) + "'",
                "Name one, or push it and make it follow that branch.");
          }
          String ref =
              branch == null
                  ? requireNonNull(followed)
                  : branch.startsWith(Constants.R_REFS) ? branch : Constants.R_HEADS + branch;
          RemoteConnection link = link(from);
          List<RefSpec> specs = new ArrayList<>(link.fetchSpecs());
          if (specs.stream().noneMatch(spec -> spec.matchSource(ref))) {
            specs.add(RemoteConnection.refspec(ref));
          }
          Ref tip = link.fetch(specs, transport -> {}).getAdvertisedRef(ref);
          String name = Repository.shortenRefName(ref);
          if (tip == null) {
            throw Errors.badInput("the remote has no branch named '" + name + "'");
          }
          return GitMerges.run(
              session,
              options,
              () ->
                  new Merger(session, options)
                      .merge(
                          session.graph().parse(tip.getObjectId()),
                          name,
                          "branch '"
                              + name
                              + "' of "
                              + shownUrl(from).replaceFirst("://[^/]*@", "://")));
        });
  }

  @Override
  public List<Update> push(@Nullable String remote, PushOptions options) {
    return session.call(
        () -> {
          String to =
              orDefault(
                  remote,
                  branch().getPushRemote() == null
                      ? branch().getRemote()
                      : branch().getPushRemote());
          try {
            if (!session.isVerifying()) {
              // In memory only: JGit runs the pre-push hook wherever it finds one.
              git.getConfig()
                  .setString(
                      "core",
                      null,
                      "hooksPath",
                      new File(git.getDirectory(), "no-hooks").getPath());
            }
            return new Pusher(git, to, link(to), options).run();
          } finally {
            if (!session.isVerifying()) {
              LocalConfig.reload(git);
            }
          }
        });
  }
}
