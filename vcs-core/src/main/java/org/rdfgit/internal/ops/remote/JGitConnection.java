package org.rdfgit.internal.ops.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.transport.RefLeaseSpec;
import org.eclipse.jgit.transport.RefSpec;
import org.eclipse.jgit.transport.RemoteRefUpdate;
import org.eclipse.jgit.transport.TrackingRefUpdate;
import org.eclipse.jgit.transport.Transport;
import org.rdfgit.Listener;
import org.rdfgit.PushOptions;
import org.rdfgit.Remotes;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.Identities;
import org.rdfgit.internal.git.LocalConfig;
import org.rdfgit.internal.git.RefWriter;
import org.rdfgit.internal.git.UserHooks;
import org.rdfgit.internal.git.Worktrees;
import org.rdfgit.internal.git.setup.GitSetup;

/**
 * Has JGit fetch and push, where no {@code git} is installed. JGit gets only full names without
 * wildcards: it would not complete the short ones, and would hold no lease on the others.
 */
final class JGitConnection implements RemoteConnection {
  private final Repository git;
  private final String remote;
  private final Listener listener;
  private final JGitTransport transports;

  JGitConnection(
      Repository git, String remote, Map<String, String> environment, Listener listener) {
    this.git = git;
    this.remote = remote;
    this.listener = listener;
    transports = new JGitTransport(git, remote, environment, listener);
  }

  @Override
  public List<Remotes.Update> fetch(List<String> refspecs, boolean prune, String action)
      throws IOException {
    List<String> own = Refspecs.ofRemote(git, remote);
    return fetch(
        transports.advertised(),
        !refspecs.isEmpty() ? refspecs : own.isEmpty() ? List.of(Constants.HEAD) : own,
        prune);
  }

  @Override
  public Optional<ObjectId> fetchForMerge(String ref, String action) throws IOException {
    Map<String, Ref> theirs = transports.advertised();
    Optional<ObjectId> tip = Optional.ofNullable(theirs.get(ref)).map(Ref::getObjectId);
    if (tip.isPresent()) {
      List<String> specs =
          Stream.concat(Stream.of(ref), Refspecs.ofRemote(git, remote).stream()).toList();
      Refusals.warn(fetch(theirs, specs, false), listener);
    }
    return tip;
  }

  private List<Remotes.Update> fetch(Map<String, Ref> theirs, List<String> refspecs, boolean prune)
      throws IOException {
    List<RefSpec> specs =
        refspecs.stream()
            .map(Refspecs::parse)
            .flatMap(spec -> complete(spec, theirs.keySet()).stream())
            .toList();
    List<Remotes.Update> updates = new ArrayList<>();
    List<RefSpec> wanted = new ArrayList<>();
    for (RefSpec spec : Refspecs.expand(specs, theirs.keySet())) {
      String target = spec.getDestination();
      Ref ours = target == null ? null : git.exactRef(target);
      if (ours != null) {
        Worktrees.requireNotCheckedOut(git, ours.getName(), !git.isBare());
      }
      if (ours != null
          && ours.getName().startsWith(Constants.R_TAGS)
          && !spec.isForceUpdate()
          && !ours.getObjectId()
              .equals(requireNonNull(theirs.get(spec.getSource())).getObjectId())) {
        updates.add(Refusals.of(spec.getSource(), ours.getName(), Refusals.DIFFERS_HERE));
      } else {
        wanted.add(spec);
      }
    }
    if (!git.isBare()
        && wanted.stream().map(RefSpec::getDestination).anyMatch(git.getFullBranch()::equals)) {
      // The branch has no commit yet.
      Worktrees.requireNotCheckedOut(git, git.getFullBranch(), true);
    }
    if (prune || GitSetup.of(git).config().flag("remote." + remote + ".prune", "fetch.prune")) {
      updates.addAll(prune(specs, theirs.keySet()));
    }
    // JGit stores a ref under only one name in each fetch.
    while (!wanted.isEmpty()) {
      Set<String> sources = new HashSet<>();
      List<RefSpec> round = wanted.stream().filter(spec -> sources.add(spec.getSource())).toList();
      wanted.removeAll(new HashSet<>(round));
      transports
          .run(
              Transport.Operation.FETCH,
              transport -> {
                transport.setRemoveDeletedRefs(false);
                return transport.fetch(new ListenerProgressMonitor(listener), round);
              })
          .getTrackingRefUpdates()
          .forEach(update -> updates.add(describe(update)));
    }
    return updates;
  }

  /** Spells out both names. A ref that is named alone also moves those that track it, as in Git. */
  private List<RefSpec> complete(RefSpec spec, Set<String> theirs) {
    if (spec.isWildcard() || spec.isNegative()) {
      return List.of(spec);
    }
    String name = Objects.requireNonNullElse(spec.getSource(), Constants.HEAD);
    String source =
        Stream.of("", Constants.R_REFS, Constants.R_TAGS, Constants.R_HEADS, Constants.R_REMOTES)
            .map(folder -> folder + name)
            .filter(theirs::contains)
            .findFirst()
            .orElseThrow(() -> Errors.badInput("the remote has no ref named '" + name + "'"));
    String target = spec.getDestination();
    List<RefSpec> specs = new ArrayList<>(Refspecs.tracking(git, remote, source));
    if (target != null || specs.isEmpty()) {
      specs.add(
          0,
          spec.setSourceDestination(
              source,
              target == null || target.startsWith(Constants.R_REFS)
                  ? target
                  : (target.matches("(heads|tags|remotes)/.*")
                          ? Constants.R_REFS
                          : Constants.R_HEADS)
                      + target));
    }
    return specs;
  }

  private List<Remotes.Update> prune(List<RefSpec> specs, Set<String> theirs) throws IOException {
    List<Remotes.Update> updates = new ArrayList<>();
    for (Ref ref : git.getRefDatabase().getRefs()) {
      List<String> sources =
          specs.stream()
              .filter(
                  spec ->
                      !spec.isNegative()
                          && spec.getDestination() != null
                          && spec.matchDestination(ref))
              .map(spec -> spec.expandFromDestination(ref).getSource())
              .toList();
      if (!ref.isSymbolic()
          && !sources.isEmpty()
          && sources.stream()
              .noneMatch(name -> theirs.contains(name) || Refspecs.excludes(specs, name))) {
        Worktrees.requireNotCheckedOut(git, ref.getName(), !git.isBare());
        new RefWriter(git, new Identities(git)::forReflog).delete(ref);
        updates.add(new Remotes.Update("", ref.getName(), Remotes.Outcome.DELETED, null));
      }
    }
    return updates;
  }

  private static Remotes.Update describe(TrackingRefUpdate update) {
    String source = update.getRemoteName();
    String target = update.getLocalName();
    return switch (update.getResult()) {
      case NEW -> new Remotes.Update(source, target, Remotes.Outcome.NEW, null);
      case FAST_FORWARD -> new Remotes.Update(source, target, Remotes.Outcome.FAST_FORWARD, null);
      case NO_CHANGE -> new Remotes.Update(source, target, Remotes.Outcome.UP_TO_DATE, null);
      case FORCED -> new Remotes.Update(source, target, Remotes.Outcome.FORCED, null);
      case REJECTED -> Refusals.of(source, target, Refusals.DIFFERS_HERE);
      default -> Refusals.of(source, target, Refusals.UNWRITABLE);
    };
  }

  @Override
  public List<Remotes.Update> push(List<String> refspecs, PushOptions options, UserHooks hooks)
      throws IOException {
    List<RefSpec> specs = new ArrayList<>();
    Map<String, RefLeaseSpec> leases = new HashMap<>();
    Set<String> known = new HashSet<>();
    for (RefSpec spec : expandForPush(refspecs)) {
      String target = spec.getDestination();
      Optional<ObjectId> seen = lastSeen(target);
      seen.ifPresent(id -> known.add(target));
      boolean force = spec.isForceUpdate() || options.force() || options.withLease();
      // JGit would move a tag forward, so a tag that is not forced is expected to be new.
      if (options.withLease()
          || (!force && spec.getSource() != null && target.startsWith(Constants.R_TAGS))) {
        leases.put(
            target,
            new RefLeaseSpec(
                target, ObjectId.toString(seen.filter(id -> options.withLease()).orElse(null))));
      }
      specs.add(spec.setForceUpdate(force));
    }
    ByteArrayOutputStream said = new ByteArrayOutputStream();
    // In memory only: JGit runs the pre-push hook wherever it finds one.
    Path folder =
        hooks.isVerifying()
            ? GitSetup.of(git).hooksFolder()
            : git.getDirectory().toPath().resolve("no-hooks");
    git.getConfig().setString("core", null, "hooksPath", folder.toString());
    try {
      return transports.run(
          Transport.Operation.PUSH,
          transport -> {
            transports.requirePlainReceiver(
                transport, specs.stream().map(RefSpec::getDestination).toList());
            transport.setDryRun(options.dryRun());
            transport.setHookOutputStream(new PrintStream(said, true, UTF_8));
            transport.setHookErrorStream(new PrintStream(said, true, UTF_8));
            Collection<RemoteRefUpdate> updates = transport.findRemoteRefUpdatesFor(specs, leases);
            if (!updates.isEmpty()) {
              transport
                  .push(new ListenerProgressMonitor(listener), updates)
                  .getMessages()
                  .lines()
                  .filter(line -> !line.isBlank())
                  .forEach(line -> listener.warning("remote: " + line.strip()));
            }
            return updates.stream()
                .map(update -> describe(update, known.contains(update.getRemoteName())))
                .toList();
          });
    } finally {
      said.toString(UTF_8).lines().map(RemoteUrls::withoutCredentials).forEach(listener::warning);
      LocalConfig.reload(git);
    }
  }

  private List<RefSpec> expandForPush(List<String> refspecs) throws IOException {
    List<String> ours = git.getRefDatabase().getRefs().stream().map(Ref::getName).toList();
    List<RefSpec> given = refspecs.stream().map(Refspecs::parse).toList();
    List<RefSpec> specs =
        new ArrayList<>(
            Refspecs.expand(
                given.stream().filter(spec -> spec.isWildcard() || spec.isNegative()).toList(),
                ours));
    for (RefSpec spec : given) {
      if (spec.isWildcard() || spec.isNegative()) {
        continue;
      }
      if (spec.getSource() == null) {
        specs.add(spec.setDestination(PushRefspecs.deleted(':' + spec.getDestination())));
      } else if (!Refspecs.excludes(given, spec.getSource())) {
        specs.add(spec);
      }
    }
    return specs.stream()
        .map(spec -> spec.getDestination() == null ? spec.setDestination(spec.getSource()) : spec)
        .toList();
  }

  private Optional<ObjectId> lastSeen(String target) throws IOException {
    List<RefSpec> tracking = Refspecs.tracking(git, remote, target);
    return Optional.ofNullable(
            tracking.isEmpty() ? null : git.exactRef(tracking.get(0).getDestination()))
        .map(Ref::getObjectId);
  }

  private static Remotes.Update describe(RemoteRefUpdate update, boolean known) {
    String source = update.isDelete() ? "" : update.getSrcRef();
    String target = update.getRemoteName();
    boolean isTag = target.startsWith(Constants.R_TAGS);
    return switch (update.getStatus()) {
      case UP_TO_DATE -> new Remotes.Update(source, target, Remotes.Outcome.UP_TO_DATE, null);
      case OK ->
          new Remotes.Update(
              source,
              target,
              update.isDelete()
                  ? Remotes.Outcome.DELETED
                  : !update.isFastForward()
                      ? Remotes.Outcome.FORCED
                      : known ? Remotes.Outcome.FAST_FORWARD : Remotes.Outcome.NEW,
              null);
      case REJECTED_NONFASTFORWARD ->
          Refusals.of(source, target, isTag ? Refusals.OTHER_TAG : Refusals.BEHIND);
      case REJECTED_REMOTE_CHANGED ->
          Refusals.of(source, target, isTag ? Refusals.OTHER_TAG : Refusals.MOVED);
      case NON_EXISTING -> Refusals.of(source, target, Refusals.NO_SUCH_REF);
      case REJECTED_NODELETE -> Refusals.of(source, target, Refusals.NO_DELETION);
      default ->
          Refusals.of(
              source, target, Objects.requireNonNullElse(update.getMessage(), Refusals.NO_REASON));
    };
  }
}
