package org.rdfgit.internal.ops.remote;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.rdfgit.internal.testing.Programs;
import org.rdfgit.internal.testing.TestRepository;

/** OpenSSH's server on loopback, which lets the current user in with one key. */
final class SshServer implements AutoCloseable {
  private final TestRepository home;
  private final Process process;
  private final int port;

  SshServer(Path folder) throws IOException {
    Optional<Path> program =
        Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
            .map(entry -> Path.of(entry, "sshd").toAbsolutePath())
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(program.isPresent(), "this needs sshd");
    home = new TestRepository(folder);
    for (String key : List.of("host", "known", "unknown")) {
      Programs.succeeded(home.execute("ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", key));
    }
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      port = free.getLocalPort();
    }
    home.write("hosts", "[127.0.0.1]:" + port + ' ' + home.read("host.pub"))
        .write(
            "config",
            """
            ListenAddress 127.0.0.1:%d
            HostKey "%s"
            AuthorizedKeysFile "%s"
            AuthenticationMethods publickey
            PidFile none
            StrictModes no
            UsePAM no
            """
                .formatted(port, home.path("host"), home.path("known.pub")));
    process =
        new ProcessBuilder(
                program.orElseThrow().toString(), "-D", "-e", "-f", home.path("config").toString())
            .start();
    String first = process.errorReader().readLine();
    if (first == null || !first.startsWith("Server listening")) {
      close();
      throw new IOException("sshd did not start: " + first);
    }
  }

  String url(String path) {
    return "ssh://127.0.0.1:" + port + path;
  }

  /** Returns a client's command, with the key {@code known} or {@code unknown}. */
  String command(String key) {
    return "ssh -F none -o BatchMode=yes -o IdentitiesOnly=yes -o IdentityAgent=none -o UserKnownHostsFile='%s' -i '%s'"
        .formatted(home.path("hosts"), home.path(key));
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().join();
  }
}
