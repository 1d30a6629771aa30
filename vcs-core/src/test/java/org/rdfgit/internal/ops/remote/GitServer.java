package org.rdfgit.internal.ops.remote;

import com.sun.net.httpserver.BasicAuthenticator;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.rdfgit.internal.testing.Programs;
import org.rdfgit.internal.testing.TestRepository;

/** Git's own HTTP server program, on loopback, behind one user and password. */
final class GitServer implements AutoCloseable {
  private final HttpServer server;
  private final Path root;

  GitServer(Path root) throws IOException {
    this(root, HttpServer.create(loopback(), 0));
  }

  private static InetSocketAddress loopback() {
    return new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
  }

  /** Starts one behind TLS, and writes its certificate to {@code server.pem}. */
  static GitServer withTls(Path root) throws IOException, GeneralSecurityException {
    String keytool = Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
    for (String command :
        List.of(
            "-genkeypair -keyalg EC -dname CN=localhost -ext SAN=dns:localhost",
            "-exportcert -rfc -file server.pem")) {
      String[] words = (command + " -keystore server.p12 -storepass changeit").split(" ", -1);
      Programs.succeeded(
          new TestRepository(root)
              .execute(Stream.concat(Stream.of(keytool), Stream.of(words)).toArray(String[]::new)));
    }
    char[] password = "changeit".toCharArray();
    KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    keys.init(KeyStore.getInstance(root.resolve("server.p12").toFile(), password), password);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(keys.getKeyManagers(), null, null);
    HttpsServer server = HttpsServer.create(loopback(), 0);
    server.setHttpsConfigurator(new HttpsConfigurator(context));
    return new GitServer(root, server);
  }

  private GitServer(Path root, HttpServer server) {
    this.root = root;
    this.server = server;
    server
        .createContext("/", this::serve)
        .setAuthenticator(
            new BasicAuthenticator("git") {
              @Override
              public boolean checkCredentials(String user, String password) {
                return user.equals("user") && password.equals("secret");
              }
            });
    server.start();
  }

  String url() {
    return (server instanceof HttpsServer ? "https" : "http")
        + "://localhost:"
        + server.getAddress().getPort();
  }

  private void serve(HttpExchange exchange) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder("git", "http-backend").redirectError(ProcessBuilder.Redirect.DISCARD);
    Map<String, String> variables = builder.environment();
    variables.putAll(
        Map.of(
            "GIT_PROJECT_ROOT",
            root.toString(),
            "GIT_HTTP_EXPORT_ALL",
            "1",
            "REMOTE_USER",
            "user",
            "REQUEST_METHOD",
            exchange.getRequestMethod(),
            "PATH_INFO",
            exchange.getRequestURI().getPath(),
            "QUERY_STRING",
            Objects.toString(exchange.getRequestURI().getQuery(), "")));
    Map.of(
            "Content-Type",
            "CONTENT_TYPE",
            "Content-Encoding",
            "HTTP_CONTENT_ENCODING",
            "Git-Protocol",
            "GIT_PROTOCOL")
        .forEach(
            (header, variable) ->
                variables.put(
                    variable, Objects.toString(exchange.getRequestHeaders().getFirst(header), "")));
    Process process = builder.start();
    try (OutputStream in = process.getOutputStream()) {
      exchange.getRequestBody().transferTo(in);
    }
    String[] reply =
        new String(process.getInputStream().readAllBytes(), StandardCharsets.ISO_8859_1)
            .split("\r\n\r\n", 2);
    reply[0]
        .lines()
        .map(line -> line.split(": ", 2))
        .forEach(header -> exchange.getResponseHeaders().add(header[0], header[1]));
    exchange.sendResponseHeaders(
        Integer.parseInt(
            Objects.toString(exchange.getResponseHeaders().getFirst("Status"), "200")
                .substring(0, 3)),
        0);
    try (OutputStream out = exchange.getResponseBody()) {
      out.write(reply[1].getBytes(StandardCharsets.ISO_8859_1));
    }
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
