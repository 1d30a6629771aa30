package org.rdfgit.internal.ops.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URISyntaxException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.jgit.api.errors.AbortedByHookException;
import org.eclipse.jgit.errors.NotSupportedException;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.transport.FetchConnection;
import org.eclipse.jgit.transport.FetchResult;
import org.eclipse.jgit.transport.RefLeaseSpec;
import org.eclipse.jgit.transport.RefSpec;
import org.eclipse.jgit.transport.RemoteRefUpdate;
import org.eclipse.jgit.transport.SshTransport;
import org.eclipse.jgit.transport.Transport;
import org.eclipse.jgit.transport.URIish;
import org.rdfgit.ErrorCode;
import org.rdfgit.Listener;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;

/** Fetches from and pushes to one remote, which is a name of the config or a URL. */
public final class RemoteConnection {
  @FunctionalInterface
  private interface Exchange<T> {
    T with(Transport transport) throws IOException;
  }

  final Repository git;
  final String remote;
  private final Map<String, String> environment;
  private final Listener listener;

  public RemoteConnection(
      Repository git, String remote, Map<String, String> environment, Listener listener) {
    this.git = git;
    this.remote = remote;
    this.environment = environment;
    this.listener = listener;
  }

  /** Reads a URL, or refuses it. */
  static URIish url(String text) {
    try {
      return new URIish(text);
    } catch (URISyntaxException e) {
      throw Errors.causedBy(
          e, Errors.badInput("'" + text + "' is not the URL or the path of a repository"));
    }
  }

  static RefSpec refspec(String text) {
    try {
      return new RefSpec(text);
    } catch (IllegalArgumentException e) {
      throw Errors.causedBy(e, Errors.badInput("'" + text + "' is not a refspec"));
    }
  }

  /** Returns the remote's own refspecs for fetching. */
  List<RefSpec> fetchSpecs() {
    return Stream.of(git.getConfig().getStringList("remote", remote, "fetch"))
        .map(RemoteConnection::refspec)
        .toList();
  }

  /**
   * Fetches.
   *
   * @param settings sets what else the fetch should do
   */
  FetchResult fetch(List<RefSpec> refspecs, Consumer<Transport> settings) {
    return run(
        Transport.Operation.FETCH,
        transport -> {
          settings.accept(transport);
          return transport.fetch(new ListenerProgressMonitor(listener), refspecs);
        });
  }

  /** Returns the remote's HEAD, unless its branch has no commit. */
  Optional<Ref> head() {
    return run(
        Transport.Operation.FETCH,
        transport -> {
          try (FetchConnection connection = transport.openFetch(List.of(), Constants.HEAD)) {
            return Optional.ofNullable(connection.getRef(Constants.HEAD));
          }
        });
  }

  Collection<RemoteRefUpdate> push(
      List<RefSpec> refspecs, Map<String, RefLeaseSpec> leases, boolean dryRun) {
    ByteArrayOutputStream said = new ByteArrayOutputStream();
    try {
      return run(
          Transport.Operation.PUSH,
          transport -> {
            transport.setDryRun(dryRun);
            transport.setHookOutputStream(new PrintStream(said, true, UTF_8));
            transport.setHookErrorStream(new PrintStream(said, true, UTF_8));
            if (transport.getURI().getHost() == null && git.getFS().getGitSystemConfig() != null) {
              // JGit's own receiver would pass over the hooks of a repository on this machine.
              transport.setOptionReceivePack("exec git receive-pack");
            }
            Collection<RemoteRefUpdate> updates =
                transport.findRemoteRefUpdatesFor(refspecs, leases);
            if (!updates.isEmpty()) {
              transport
                  .push(new ListenerProgressMonitor(listener), updates)
                  .getMessages()
                  .lines()
                  .filter(line -> !line.isBlank())
                  .forEach(line -> listener.warning("remote: " + line.strip()));
            }
            return updates;
          });
    } finally {
      said.toString(UTF_8).lines().forEach(listener::warning);
    }
  }

  private <T> T run(Transport.Operation operation, Exchange<T> exchange) {
    CredentialHelper credentials = new CredentialHelper(git, environment);
    try (Transport transport = Transport.open(git, remote, operation)) {
      transport.setCredentialsProvider(credentials);
      if (transport instanceof SshTransport ssh) {
        ssh.setSshSessionFactory(new SystemSsh(git, environment));
      }
      T result = exchange.with(transport);
      credentials.approve();
      return result;
    } catch (org.eclipse.jgit.errors.NoRemoteRepositoryException
        | NotSupportedException
        | URISyntaxException e) {
      throw Errors.causedBy(
          e,
          Errors.of(
              ErrorCode.REMOTE_NOT_FOUND,
              "no repository can be read at " + Errors.describe(e),
              "Check the URL, and that you have access."));
    } catch (IOException e) {
      throw Errors.causedBy(e, failure(e));
    }
  }

  private static RdfGitException failure(IOException e) {
    String message = Errors.describe(e);
    if (e.getCause() instanceof AbortedByHookException) {
      return Errors.of(ErrorCode.HOOK_REFUSED, "the pre-push hook refused the push");
    }
    if (message.contains("does not have")
        || message.contains("does not match any")
        || message.contains("doesn't resolve")) {
      return Errors.badInput(message);
    }
    boolean denied =
        message.contains("not authorized")
            || message.contains("not permitted")
            || message.contains("Authentication");
    return Errors.repository(
        message,
        denied
            ? "Set a credential helper with 'git config credential.helper', or use an SSH URL."
            : "Check the URL and the network, and try again.");
  }
}
