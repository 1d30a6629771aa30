package org.rdfgit.internal.ops.remote;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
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
import org.rdfgit.Remotes;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.StaleLocks;

/** Fetches from one remote. */
public final class FetchOperation {
  /** A commit to merge, with what markers and the message call it. */
  public record FetchHead(ObjectId commit, String name, String description) {}

  private final Repository git;
  private final RemoteConnection connection;

  public FetchOperation(RemoteConnection connection) {
    this.connection = connection;
    git = connection.git;
  }

  public List<Remotes.Update> fetch(List<String> refspecs, boolean prune) throws IOException {
    FetchResult result =
        StaleLocks.writing(
            git,
            () ->
                connection.fetch(
                    specs(refspecs),
                    transport ->
                        transport.setRemoveDeletedRefs(prune || transport.isRemoveDeletedRefs())));
    return result.getTrackingRefUpdates().stream().map(FetchOperation::describe).toList();
  }

  /** A branch that is named alone also moves the ref that tracks it, as in Git. */
  private List<RefSpec> specs(List<String> given) {
    if (given.isEmpty()) {
      return connection.fetchSpecs().isEmpty()
          ? List.of(new RefSpec(Constants.HEAD))
          : connection.fetchSpecs();
    }
    return given.stream()
        .map(RemoteConnection::refspec)
        .map(
            spec -> {
              String branch = Constants.R_HEADS + spec.getSource();
              return connection.fetchSpecs().stream()
                  .filter(own -> spec.getDestination() == null && own.matchSource(branch))
                  .map(own -> own.expandFromSource(branch))
                  .findFirst()
                  .orElse(spec);
            })
        .toList();
  }

  private static Remotes.Update describe(TrackingRefUpdate update) {
    Remotes.Outcome outcome =
        switch (update.getResult()) {
          case NEW -> Remotes.Outcome.NEW;
          case FAST_FORWARD -> Remotes.Outcome.FAST_FORWARD;
          case NO_CHANGE -> Remotes.Outcome.UP_TO_DATE;
          case FORCED ->
              update.getNewObjectId().equals(ObjectId.zeroId())
                  ? Remotes.Outcome.DELETED
                  : Remotes.Outcome.FORCED;
          default -> Remotes.Outcome.REJECTED;
        };
    String reason =
        update.getResult() == RefUpdate.Result.REJECTED
            ? "it names another commit here"
            : "the ref cannot be written";
    return new Remotes.Update(
        outcome == Remotes.Outcome.DELETED ? "" : update.getRemoteName(),
        update.getLocalName(),
        outcome,
        outcome == Remotes.Outcome.REJECTED ? reason : null);
  }

  /** Fetches for a pull, of a branch or else of the one that the current branch follows. */
  public FetchHead fetchForMerge(@Nullable String branch) throws IOException {
    RemoteSettings settings = new RemoteSettings(git);
    String url = settings.shownUrl(connection.remote);
    String followed =
        connection.remote.equals(settings.branch().getRemote())
            ? settings.branch().getMerge()
            : null;
    String ref =
        branch == null
            ? followed
            : branch.startsWith(Constants.R_REFS) ? branch : Constants.R_HEADS + branch;
    if (ref == null) {
      throw Errors.of(
          ErrorCode.NO_UPSTREAM,
          "this branch follows no branch of '" + url + "'",
          "Name one, or push it and make it follow that branch.");
    }
    List<RefSpec> specs = new ArrayList<>(connection.fetchSpecs());
    if (specs.stream().noneMatch(spec -> spec.matchSource(ref))) {
      specs.add(RemoteConnection.refspec(ref));
    }
    Ref tip = connection.fetch(specs, transport -> {}).getAdvertisedRef(ref);
    String name = Repository.shortenRefName(ref);
    if (tip == null) {
      throw Errors.badInput("the remote has no branch named '" + name + "'");
    }
    return new FetchHead(
        tip.getObjectId(),
        name,
        "branch '" + name + "' of " + url.replaceFirst("://[^/]*@", "://"));
  }
}
