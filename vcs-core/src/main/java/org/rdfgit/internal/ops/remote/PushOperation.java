package org.rdfgit.internal.ops.remote;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.transport.RefLeaseSpec;
import org.eclipse.jgit.transport.RefSpec;
import org.eclipse.jgit.transport.RemoteRefUpdate;
import org.rdfgit.PushOptions;
import org.rdfgit.Remotes;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.LocalConfig;
import org.rdfgit.internal.git.Upstreams;

/** Works out what a push sends, and says what became of it. */
public final class PushOperation {
  private final Repository git;

  private final RemoteConnection connection;
  private final PushOptions options;

  public PushOperation(RemoteConnection connection, PushOptions options) {
    git = connection.git;
    this.connection = connection;
    this.options = options;
  }

  /** Pushes; without {@code verifying}, past the {@code pre-push} hook. */
  public List<Remotes.Update> run(boolean verifying) throws IOException {
    if (verifying) {
      return push();
    }
    // In memory only: JGit runs the pre-push hook wherever it finds one.
    git.getConfig()
        .setString("core", null, "hooksPath", new File(git.getDirectory(), "no-hooks").getPath());
    try {
      return push();
    } finally {
      LocalConfig.reload(git);
    }
  }

  private List<Remotes.Update> push() throws IOException {
    List<RefSpec> specs = new ArrayList<>();
    Map<String, RefLeaseSpec> leases = new HashMap<>();
    Map<String, Boolean> known = new HashMap<>();
    for (String text :
        options.refspecs().isEmpty() ? List.of(Constants.HEAD) : options.refspecs()) {
      RefSpec spec = complete(RemoteConnection.refspec(text));
      Optional<ObjectId> seen = lastSeen(spec.getDestination());
      known.put(spec.getDestination(), seen.isPresent());
      if (options.withLease()) {
        leases.put(
            spec.getDestination(),
            new RefLeaseSpec(spec.getDestination(), ObjectId.toString(seen.orElse(null))));
      }
      specs.add(
          spec.setForceUpdate(spec.isForceUpdate() || options.force() || options.withLease()));
    }
    List<Remotes.Update> updates =
        connection.push(specs, leases, options.dryRun()).stream()
            .map(update -> describe(update, known.getOrDefault(update.getRemoteName(), false)))
            .toList();
    for (Remotes.Update update : updates) {
      if (options.setUpstream()
          && !options.dryRun()
          && !update.isRefused()
          && update.source().startsWith(Constants.R_HEADS)) {
        Upstreams.follow(
            git, Repository.shortenRefName(update.source()), connection.remote, update.target());
      }
    }
    return updates;
  }

  /** Spells out both names in full. */
  private RefSpec complete(RefSpec spec) throws IOException {
    if (spec.isWildcard()) {
      return spec;
    }
    String source = spec.getSource();
    String target = spec.getDestination();
    if (source == null && target == null) {
      throw Errors.badInput("'" + spec + "' names nothing to push");
    }
    Ref ref = git.findRef(source == null ? Constants.R_TAGS + target : source);
    String full = ref == null || ref.getObjectId() == null ? "" : ref.getLeaf().getName();
    if (source != null
        && !full.startsWith(Constants.R_REFS)
        && (target == null || git.resolve(source) == null)) {
      throw Errors.badInput(
          source.equals(Constants.HEAD)
              ? "HEAD is on no branch that has commits"
              : "there is no branch or tag named '" + source + "'",
          "To push a commit, name its branch too: REV:BRANCH");
    }
    String folder = full.startsWith(Constants.R_TAGS) ? Constants.R_TAGS : Constants.R_HEADS;
    return spec.setSourceDestination(
        source == null || full.isEmpty() ? source : full,
        target == null ? full : target.startsWith(Constants.R_REFS) ? target : folder + target);
  }

  private Optional<ObjectId> lastSeen(String target) throws IOException {
    for (RefSpec spec : connection.fetchSpecs()) {
      if (spec.matchSource(target) && spec.getDestination() != null) {
        return Optional.ofNullable(git.exactRef(spec.expandFromSource(target).getDestination()))
            .map(Ref::getObjectId);
      }
    }
    return Optional.empty();
  }

  private static Remotes.Update describe(RemoteRefUpdate update, boolean known) {
    boolean isTag = update.getRemoteName().startsWith(Constants.R_TAGS);
    Remotes.Outcome outcome =
        switch (update.getStatus()) {
          case UP_TO_DATE -> Remotes.Outcome.UP_TO_DATE;
          case OK ->
              update.isDelete()
                  ? Remotes.Outcome.DELETED
                  : !update.isFastForward()
                      ? Remotes.Outcome.FORCED
                      : known ? Remotes.Outcome.FAST_FORWARD : Remotes.Outcome.NEW;
          case REJECTED_NONFASTFORWARD -> isTag ? Remotes.Outcome.REJECTED : Remotes.Outcome.BEHIND;
          default -> Remotes.Outcome.REJECTED;
        };
    String reason =
        switch (update.getStatus()) {
          case OK, UP_TO_DATE -> null;
          case REJECTED_NONFASTFORWARD ->
              isTag
                  ? "the remote has another tag of this name"
                  : "the remote has commits that this branch lacks";
          case REJECTED_REMOTE_CHANGED -> "it has moved since the last fetch";
          case NON_EXISTING -> "the remote has no such ref";
          case REJECTED_NODELETE -> "the remote deletes no refs";
          default -> Objects.requireNonNullElse(update.getMessage(), "the remote gave no reason");
        };
    return new Remotes.Update(
        update.isDelete() ? "" : update.getSrcRef(), update.getRemoteName(), outcome, reason);
  }
}
