package org.rdfgit.internal.ops.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.transport.CredentialItem;
import org.eclipse.jgit.transport.CredentialsProvider;
import org.eclipse.jgit.transport.URIish;
import org.jspecify.annotations.Nullable;

/** Gets passwords from {@code git credential}, which asks the user's helper or the terminal. */
final class CredentialHelper extends CredentialsProvider {
  private final Repository git;
  private final Map<String, String> environment;

  /** The last answer, in the helper's own format. */
  private @Nullable String given;

  CredentialHelper(Repository git, Map<String, String> environment) {
    this.git = git;
    this.environment = environment;
  }

  @Override
  public boolean isInteractive() {
    return true;
  }

  @Override
  public boolean supports(CredentialItem... items) {
    return Stream.of(items)
        .allMatch(
            item ->
                item instanceof CredentialItem.Username || item instanceof CredentialItem.Password);
  }

  @Override
  public boolean get(URIish uri, CredentialItem... items) {
    String url = uri.toASCIIString();
    given =
        supports(items) && url.chars().noneMatch(Character::isISOControl)
            ? call("fill", "url=" + url + '\n').orElse(null)
            : null;
    if (given == null) {
      return false;
    }
    for (CredentialItem item : items) {
      if (item instanceof CredentialItem.Username name) {
        name.setValue(field(given, "username="));
      } else if (item instanceof CredentialItem.Password password) {
        password.setValue(field(given, "password=").toCharArray());
      }
    }
    return true;
  }

  private static String field(String answer, String key) {
    return answer
        .lines()
        .filter(line -> line.startsWith(key))
        .map(line -> line.substring(key.length()))
        .findFirst()
        .orElse("");
  }

  @Override
  public void reset(URIish uri) {
    tell("reject");
  }

  /** Lets the helper keep what worked. */
  void approve() {
    tell("approve");
  }

  private void tell(String verdict) {
    if (given != null) {
      Optional<String> unused = call(verdict, given);
      given = null;
    }
  }

  private Optional<String> call(String action, String input) {
    ProcessBuilder builder =
        new ProcessBuilder("git", "--git-dir=" + git.getDirectory(), "credential", action)
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    builder.environment().putAll(environment);
    try {
      Process process = builder.start();
      try (OutputStream in = process.getOutputStream()) {
        in.write((input + '\n').getBytes(UTF_8));
      }
      String answer = new String(process.getInputStream().readAllBytes(), UTF_8);
      return process.onExit().join().exitValue() == 0 ? Optional.of(answer) : Optional.empty();
    } catch (IOException e) {
      // Without Git there is no helper, and the server's refusal is what the user sees.
      return Optional.empty();
    }
  }
}
