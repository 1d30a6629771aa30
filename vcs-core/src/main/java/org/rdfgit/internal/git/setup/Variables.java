package org.rdfgit.internal.git.setup;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jgit.util.FS;
import org.eclipse.jgit.util.SystemReader;

/**
 * The environment that a caller has given.
 *
 * @param given the variables on top of those of this process
 */
public record Variables(Map<String, String> given) {
  /** Returns a variable that the caller has given, unless it is empty. */
  public Optional<String> get(String name) {
    return Optional.ofNullable(given.get(name)).filter(value -> !value.isEmpty());
  }

  /**
   * Returns a variable that says where programs and the user's files are. The process's counts too.
   */
  public Optional<String> inherited(String name) {
    return Optional.ofNullable(given.getOrDefault(name, SystemReader.getInstance().getenv(name)))
        .filter(value -> !value.isEmpty());
  }

  public boolean isTrue(String name) {
    return inherited(name).filter(GitConfig::isTrue).isPresent();
  }

  public Path home() {
    return inherited("HOME").map(Path::of).orElseGet(FS.DETECTED.userHome()::toPath);
  }

  /** Returns a file of the user's {@code git} folder of the XDG specification. */
  public Path userFile(String name) {
    return inherited("XDG_CONFIG_HOME")
        .map(Path::of)
        .orElseGet(() -> home().resolve(".config"))
        .resolve("git")
        .resolve(name);
  }

  /** Resolves a path of the config, which may start with {@code ~/}. */
  public Path path(String text, Path base) {
    return text.startsWith("~/") ? home().resolve(text.substring(2)) : base.resolve(text);
  }
}
