package org.rdfgit.internal.ops.remote;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.transport.CredentialsProvider;
import org.eclipse.jgit.transport.RemoteSession;
import org.eclipse.jgit.transport.SshSessionFactory;
import org.eclipse.jgit.transport.URIish;
import org.eclipse.jgit.util.FS;
import org.rdfgit.internal.base.Errors;

/** Runs the user's own {@code ssh}, so that their keys, agent, config and known hosts all apply. */
final class SystemSsh extends SshSessionFactory {
  private final Repository git;
  private final Map<String, String> environment;

  SystemSsh(Repository git, Map<String, String> environment) {
    this.git = git;
    this.environment = environment;
  }

  @Override
  public RemoteSession getSession(URIish uri, CredentialsProvider unused, FS files, int timeout) {
    String host = (uri.getUser() == null ? "" : uri.getUser() + '@') + uri.getHost();
    if (host.startsWith("-")) {
      throw Errors.badInput("'" + host + "' is no host name");
    }
    return new RemoteSession() {
      @Override
      public Process exec(String command, int seconds) throws IOException {
        List<String> words = new ArrayList<>(program());
        words.addAll(
            uri.getPort() > 0
                ? List.of("-p", Integer.toString(uri.getPort()), host, command)
                : List.of(host, command));
        ProcessBuilder builder = new ProcessBuilder(words);
        builder.environment().putAll(environment);
        return new Awaited(builder.start());
      }

      @Override
      public void disconnect() {
        // JGit ends the process itself.
      }
    };
  }

  /**
   * JGit asks for the exit code as soon as the output ends, which may be before the process has.
   */
  private static final class Awaited extends Process {
    private final Process process;

    Awaited(Process process) {
      this.process = process;
    }

    @Override
    public int exitValue() {
      return process.onExit().completeOnTimeout(process, 10, TimeUnit.SECONDS).join().exitValue();
    }

    @Override
    public int waitFor() throws InterruptedException {
      return process.waitFor();
    }

    @Override
    public OutputStream getOutputStream() {
      return process.getOutputStream();
    }

    @Override
    public InputStream getInputStream() {
      return process.getInputStream();
    }

    @Override
    public InputStream getErrorStream() {
      return process.getErrorStream();
    }

    @Override
    public void destroy() {
      process.destroy();
    }
  }

  /** The host and the remote command are arguments of the shell, never part of its text. */
  private List<String> program() {
    String command =
        environment.getOrDefault(
            "GIT_SSH_COMMAND", git.getConfig().getString("core", null, "sshCommand"));
    return command == null || command.isBlank()
        ? List.of(environment.getOrDefault("GIT_SSH", "ssh"))
        : List.of("sh", "-c", command + " \"$@\"", command);
  }

  @Override
  public String getType() {
    return "system";
  }
}
