package org.rdfgit.internal.ops.remote;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.io.function.Uncheck;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.transport.FetchResult;
import org.eclipse.jgit.transport.RefSpec;
import org.eclipse.jgit.transport.TagOpt;
import org.eclipse.jgit.transport.Transport;
import org.rdfgit.CloneOptions;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.Identities;
import org.rdfgit.internal.git.LocalConfig;
import org.rdfgit.internal.git.RefWriter;
import org.rdfgit.internal.git.Upstreams;
import org.rdfgit.internal.git.UserHooks;
import org.rdfgit.internal.transaction.BranchUpdate;

/** Fills a new repository through JGit, where no {@code git} is installed. */
final class JGitClone {
  /** Orders the names of branches for a remote whose HEAD does not tell which to take. */
  static final Comparator<String> LIKELIEST =
      Comparator.comparing((String name) -> !name.matches("main|master"))
          .thenComparing(Comparator.naturalOrder());

  private final JGitTransport transports;
  private final CloneOptions options;
  private final Repository git;
  private final RefWriter refs;

  JGitClone(JGitTransport transports, CloneOptions options) {
    this.transports = transports;
    this.options = options;
    git = transports.git();
    refs = new RefWriter(git, new Identities(git)::forReflog);
  }

  void fill(String url) throws IOException {
    String remote = transports.remote();
    new RemoteSettings(git).add(remote, url);
    if (git.isBare()) {
      LocalConfig.edit(git, config -> config.unset("remote", remote, "fetch"));
    }
    String target = git.isBare() ? Constants.R_HEADS : Constants.R_REMOTES + remote + '/';
    FetchResult fetched =
        transports.run(
            Transport.Operation.FETCH,
            transport -> {
              if (options.depth() > 0) {
                transport.setDepth(options.depth());
              } else {
                transport.setTagOpt(TagOpt.FETCH_TAGS);
              }
              return transport.fetch(
                  new ListenerProgressMonitor(transports.listener()),
                  List.of(new RefSpec("+refs/heads/*:" + target + '*')));
            });
    Optional<String> wanted = options.branch();
    if (wanted.isPresent() && fetched.getAdvertisedRef(Constants.R_HEADS + wanted.get()) == null) {
      if (git.isBare() || fetched.getAdvertisedRef(Constants.R_TAGS + wanted.get()) == null) {
        throw TransferErrors.noSuchBranch(wanted.get());
      }
      checkOut(Constants.R_TAGS + wanted.get(), true);
      return;
    }
    Optional<String> branch = wanted.or(() -> usualBranch(fetched));
    if (branch.isPresent()) {
      refs.attachHead(Constants.R_HEADS + branch.get(), "clone");
      if (!git.isBare()) {
        Upstreams.follow(git, branch.get(), remote, Constants.R_HEADS + branch.get());
        checkOut(target + branch.get(), false);
      }
    }
  }

  /** Returns the branch that the remote's HEAD is on, or else the likeliest one. */
  private Optional<String> usualBranch(FetchResult fetched) {
    List<Ref> branches =
        fetched.getAdvertisedRefs().stream()
            .filter(ref -> ref.getName().startsWith(Constants.R_HEADS))
            .toList();
    // Version 2 of the protocol tells of HEAD only when it is asked, in another connection.
    Ref head =
        branches.size() < 2
            ? null
            : Optional.ofNullable(fetched.getAdvertisedRef(Constants.HEAD))
                .orElseGet(() -> transports.advertised().get(Constants.HEAD));
    return branches.stream()
        .min(
            Comparator.comparing(
                    (Ref ref) -> head == null || !head.getLeaf().getName().equals(ref.getName()))
                .thenComparing(ref -> head == null || !ref.getObjectId().equals(head.getObjectId()))
                .thenComparing(ref -> Repository.shortenRefName(ref.getName()), LIKELIEST))
        .map(ref -> Repository.shortenRefName(ref.getName()));
  }

  private void checkOut(String ref, boolean detached) throws IOException {
    try (ObjectReader reader = git.newObjectReader()) {
      CommitGraph graph = new CommitGraph(git, reader, transports.listener());
      RevCommit commit = graph.resolve(ref);
      new BranchUpdate(graph, refs).advance(Optional.empty(), commit, Map.of(), "clone");
      if (detached) {
        Ref unwanted = git.exactRef(git.getFullBranch());
        refs.detachHead(commit, "clone");
        refs.delete(unwanted);
      }
      UserHooks hooks = new UserHooks(git, transports.listener());
      hooks.queue("post-checkout", ObjectId.zeroId().name(), commit.name(), "1");
      hooks.takeQueued().forEach(Uncheck::run);
    }
  }
}
