package org.rdfgit.internal.git.setup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jgit.errors.ConfigInvalidException;
import org.eclipse.jgit.lib.Config;
import org.eclipse.jgit.lib.Constants;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.setup.GitConfig.Setting;

/**
 * Reads Git's config from all its files. The installed {@code git} lists it, since only that knows
 * where its own system file is. The files are read here where there is no {@code git}, or where it
 * is not needed.
 */
final class ConfigReader {
  /** The settings, and the bytes that the repository's own file had before they were read. */
  static final class Snapshot {
    final byte[] ownBytes;
    final List<Setting> settings;

    private Snapshot(byte[] ownBytes, List<Setting> settings) {
      this.ownBytes = ownBytes;
      this.settings = settings;
    }
  }

  private final GitLocation location;
  private final Variables environment;
  private final Optional<InstalledGit> git;

  ConfigReader(GitLocation location, Variables environment, Optional<InstalledGit> git) {
    this.location = location;
    this.environment = environment;
    this.git = git;
  }

  Snapshot read() throws IOException {
    return new Snapshot(ownBytes(), settings());
  }

  Path ownFile() {
    return location.commonDir().resolve(Constants.CONFIG);
  }

  byte[] ownBytes() throws IOException {
    return Files.isRegularFile(ownFile()) ? Files.readAllBytes(ownFile()) : new byte[0];
  }

  private List<Setting> settings() throws IOException {
    boolean noSystem = environment.isTrue("GIT_CONFIG_NOSYSTEM");
    Optional<String> system = environment.inherited("GIT_CONFIG_SYSTEM");
    if (git.isPresent() && !noSystem && system.isEmpty()) {
      return listed(git.get());
    }
    List<Setting> all = new ArrayList<>();
    if (!noSystem) {
      add(Path.of(system.orElse("/etc/gitconfig")), true, all);
    }
    for (Path file :
        environment
            .inherited("GIT_CONFIG_GLOBAL")
            .map(path -> List.of(Path.of(path)))
            .orElseGet(
                () ->
                    List.of(
                        environment.userFile("config"),
                        environment.home().resolve(".gitconfig")))) {
      add(file, true, all);
    }
    add(ownFile(), false, all);
    if (all.contains(new Setting("extensions.worktreeconfig", "true", false))) {
      add(location.gitDir().resolve("config.worktree"), false, all);
    }
    Optional<String> unknown =
        Stream.concat(
                all.stream().map(Setting::key).filter(key -> key.startsWith("include")),
                Stream.of("GIT_CONFIG_COUNT", "GIT_CONFIG_PARAMETERS")
                    .filter(name -> environment.inherited(name).isPresent()))
            .findFirst();
    return unknown.isEmpty()
        ? all
        : listed(git.orElseThrow(() -> GitSetup.needsGit(unknown.get())));
  }

  private List<Setting> listed(InstalledGit git) throws IOException {
    List<String> fields = git.run("config", "--list", "-z", "--show-scope").fields();
    List<Setting> all = new ArrayList<>();
    for (int i = 0; i + 1 < fields.size(); i += 2) {
      String[] parts = fields.get(i + 1).split("\n", 2);
      all.add(
          new Setting(
              parts[0],
              parts.length == 1 ? "true" : parts[1],
              !fields.get(i).matches("local|worktree")));
    }
    if (all.stream().allMatch(Setting::trusted)) {
      // Git passes over the config of a repository whose format it does not know.
      add(ownFile(), false, all);
    }
    return all;
  }

  private void add(Path file, boolean trusted, List<Setting> all) throws IOException {
    add(file, trusted, all, 0);
  }

  /** Adds the settings of a file, section by section, with those of the files that it includes. */
  private void add(Path file, boolean trusted, List<Setting> all, int depth) throws IOException {
    Config config = readFile(file, null);
    for (String section : config.getSections()) {
      List<@Nullable String> subsections = new ArrayList<>(config.getSubsections(section));
      subsections.add(0, null);
      for (String subsection : subsections) {
        for (String name : config.getNames(section, subsection)) {
          for (String value : config.getStringList(section, subsection, name)) {
            // JGit gives null for an empty value, and an empty text for a key without one.
            Setting setting =
                new Setting(
                    GitConfig.key(section, subsection, name),
                    value == null ? "" : value.isEmpty() ? "true" : value,
                    trusted);
            if (setting.key().equals("include.path") && depth < 10) {
              add(
                  environment.path(
                      setting.value(), requireNonNull(file.toAbsolutePath().getParent())),
                  trusted,
                  all,
                  depth + 1);
            } else {
              all.add(setting);
            }
          }
        }
      }
    }
  }

  /** Reads one file, without those that it includes. One that is missing is empty. */
  static Config readFile(Path file, @Nullable Config base) throws IOException {
    Config config = new Config(base);
    try {
      config.fromText(
          Files.isRegularFile(file)
              ? new String(Files.readAllBytes(file), UTF_8).replaceFirst("^\uFEFF", "")
              : "");
      return config;
    } catch (ConfigInvalidException e) {
      throw Errors.causedBy(
          e, Errors.repository(file + " is no valid Git config: " + Errors.describe(e)));
    }
  }
}
