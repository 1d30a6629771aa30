package org.rdfgit.internal.ops.remote;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.io.function.IOFunction;
import org.apache.commons.lang3.StringUtils;
import org.eclipse.jgit.api.errors.AbortedByHookException;
import org.eclipse.jgit.errors.NoRemoteRepositoryException;
import org.eclipse.jgit.errors.NotSupportedException;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.transport.FetchConnection;
import org.eclipse.jgit.transport.SshTransport;
import org.eclipse.jgit.transport.Transport;
import org.eclipse.jgit.transport.URIish;
import org.rdfgit.Listener;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.UserHooks;
import org.rdfgit.internal.git.Worktrees;
import org.rdfgit.internal.git.setup.ConfiguredRepository;
import org.rdfgit.internal.git.setup.GitLocation;
import org.rdfgit.internal.git.setup.GitSetup;
import org.rdfgit.internal.git.setup.GitStep;
import org.rdfgit.internal.git.setup.InstalledGit;

/** Opens JGit's connections to one remote, and refuses what JGit would pass over at the far end. */
record JGitTransport(
    Repository git, String remote, Map<String, String> environment, Listener listener) {
  private static final List<String> RECEIVING_HOOKS =
      List.of(
          "pre-receive",
          "update",
          "proc-receive",
          "post-receive",
          "post-update",
          "push-to-checkout");

  /** Returns the refs of the remote by name. */
  Map<String, Ref> advertised() {
    return run(
        Transport.Operation.FETCH,
        transport -> {
          try (FetchConnection connection = transport.openFetch()) {
            return connection.getRefsMap();
          }
        });
  }

  <T> T run(Transport.Operation operation, IOFunction<Transport, T> exchange) {
    String url = new RemoteSettings(git).shownUrl(remote);
    try (Transport transport = Transport.open(git, remote, operation)) {
      if (transport instanceof SshTransport ssh) {
        ssh.setSshSessionFactory(new SystemSsh(git, environment));
      } else if (StringUtils.defaultString(transport.getURI().getScheme()).startsWith("http")) {
        GitSetup.of(git).gitFor(GitStep.HTTP);
      } else if (operation == Transport.Operation.FETCH) {
        // Opening it is what refuses a format that JGit would misread.
        openLocal(transport).ifPresent(Repository::close);
      }
      return exchange.apply(transport);
    } catch (NoRemoteRepositoryException | NotSupportedException | URISyntaxException e) {
      throw TransferErrors.notFound(url);
    } catch (IOException e) {
      String said = Errors.describe(e);
      RdfGitException failure =
          e.getCause() instanceof AbortedByHookException
              ? TransferErrors.hookRefused()
              : TransferErrors.of(url, said, said);
      throw said.equals(RemoteUrls.withoutCredentials(said))
          ? Errors.causedBy(e, failure)
          : failure;
    }
  }

  private Optional<Repository> openLocal(Transport transport) throws IOException {
    URIish uri = transport.getURI();
    for (String suffix : uri.getHost() == null ? List.of("", ".git") : List.<String>of()) {
      Path folder = GitSetup.of(git).location().top().resolve(uri.getPath() + suffix);
      if (GitLocation.existsAt(folder)) {
        return Optional.of(
            ConfiguredRepository.open(
                folder, InstalledGit.withoutLocations(GitSetup.of(git).environment().given())));
      }
    }
    return Optional.empty();
  }

  /**
   * Refuses a push to a repository on this machine that JGit would take where Git might not: it
   * runs no hooks there, and would move a branch away from its working tree.
   */
  void requirePlainReceiver(Transport transport, List<String> targets) throws IOException {
    try (Repository receiver = openLocal(transport).orElse(null)) {
      if (receiver == null) {
        return;
      }
      GitSetup setup = GitSetup.of(receiver);
      setup.gitFor(
          GitStep.RECEIVE,
          RECEIVING_HOOKS.stream()
              .filter(new UserHooks(receiver, listener)::has)
              .collect(Collectors.toMap(name -> "hooks." + name, name -> "present")));
      for (String target : targets) {
        if (!receiver.isBare() && target.equals(receiver.getFullBranch())) {
          throw Errors.refused(
              "the remote has '" + Repository.shortenRefName(target) + "' checked out");
        }
        Worktrees.requireNotCheckedOut(receiver, target, false);
      }
    }
  }
}
