package org.rdfgit.internal.git.setup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.jgit.errors.ConfigInvalidException;
import org.eclipse.jgit.lib.Config;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.storage.file.FileBasedConfig;
import org.eclipse.jgit.util.FS;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.base.Errors;

/**
 * Git's config from all its files, as JGit and the rest of rdfgit read it. It is never saved.
 *
 * <p>The installed {@code git} lists it, since only that knows where its own system file is. The
 * files are read here where there is no {@code git}, or where it is not needed.
 */
public final class GitConfig extends FileBasedConfig {
  /**
   * One value.
   *
   * @param key with section and name in lower case
   * @param trusted whether it comes from the user or the system, and not from the repository
   */
  public record Setting(String key, String value, boolean trusted) {}

  private static final String OWN = "rdfgit.";
  private static final Pattern TRUE = Pattern.compile("(?i)true|yes|on|-?0*[1-9][0-9]*");
  private static final Pattern FALSE = Pattern.compile("(?i)false|no|off|0+|");

  private final GitLocation location;
  private final Variables environment;
  private final Optional<InstalledGit> git;
  private List<Setting> settings = List.of();
  private byte[] loaded = {};

  GitConfig(GitLocation location, Variables environment, Optional<InstalledGit> git) {
    super(location.commonDir().resolve(Constants.CONFIG).toFile(), FS.DETECTED);
    this.location = location;
    this.environment = environment;
    this.git = git;
  }

  /** Reads a value as Git reads a boolean. */
  public static boolean isTrue(String value) {
    return TRUE.matcher(value).matches();
  }

  public static boolean isFalse(String value) {
    return FALSE.matcher(value).matches();
  }

  public List<Setting> settings() {
    return settings;
  }

  /** Returns all values of a key such as {@code remote.origin.url}. */
  public List<String> values(String key) {
    int first = key.indexOf('.');
    int last = key.lastIndexOf('.');
    String wanted =
        first < 0
            ? ""
            : key(
                key.substring(0, first),
                first == last ? null : key.substring(first + 1, last),
                key.substring(last + 1));
    return settings.stream()
        .filter(setting -> setting.key().equals(wanted))
        .map(Setting::value)
        .toList();
  }

  /** Returns the value of the first of some keys that has one. */
  public Optional<String> value(String... keys) {
    return Stream.of(keys)
        .map(this::values)
        .filter(values -> !values.isEmpty())
        .findFirst()
        .map(values -> values.get(values.size() - 1));
  }

  public boolean flag(String... keys) {
    return value(keys).filter(GitConfig::isTrue).isPresent();
  }

  private static String key(String section, @Nullable String subsection, String name) {
    return section.toLowerCase(Locale.ROOT)
        + (subsection == null ? "" : '.' + subsection)
        + '.'
        + name.toLowerCase(Locale.ROOT);
  }

  @Override
  public void load() throws IOException {
    byte[] before = ownBytes();
    settings = read();
    loaded = before;
    Map<String, List<String>> byKey = new LinkedHashMap<>();
    // JGit would look for these two in the account's home folder, and knows no XDG attributes.
    byKey.put("core.excludesfile", List.of("ignore"));
    byKey.put("core.attributesfile", List.of("attributes"));
    byKey.replaceAll(
        (key, name) ->
            List.of(
                value(key)
                    .map(path -> environment.path(path, location.top()))
                    .orElse(environment.userFile(name.get(0)))
                    .toString()));
    Set<String> resolved = Set.copyOf(byKey.keySet());
    settings.stream()
        .filter(setting -> !resolved.contains(setting.key()))
        .forEach(
            setting ->
                byKey
                    .computeIfAbsent(setting.key(), unused -> new ArrayList<>())
                    .add(setting.value()));
    ConfigText own = new ConfigText();
    for (String key : List.copyOf(byKey.keySet())) {
      int last = key.lastIndexOf('.');
      if (key.startsWith(OWN)
          && last > OWN.length()
          && !requireNonNull(byKey.get(key)).contains("")) {
        own.add(
            "rdfgit",
            key.substring(OWN.length(), last),
            key.substring(last + 1),
            requireNonNull(byKey.remove(key)));
      }
    }
    own.replace(this);
    byKey.forEach(
        (key, values) -> {
          int first = key.indexOf('.');
          int last = key.lastIndexOf('.');
          setStringList(
              key.substring(0, Math.max(0, first)),
              first == last ? null : key.substring(first + 1, last),
              key.substring(last + 1),
              values);
        });
  }

  /** Reads the config again if the repository's own file has changed, and tells if it has. */
  public boolean refresh() throws IOException {
    boolean changed = !Arrays.equals(loaded, ownBytes());
    if (changed) {
      load();
    }
    return changed;
  }

  private byte[] ownBytes() throws IOException {
    return getFile().isFile() ? Files.readAllBytes(getFile().toPath()) : new byte[0];
  }

  @Override
  public boolean isOutdated() {
    return false;
  }

  @Override
  public void save() {
    throw new UnsupportedOperationException("LocalConfig edits the repository's file");
  }

  private List<Setting> read() throws IOException {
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
    add(getFile().toPath(), false, all);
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
      add(getFile().toPath(), false, all);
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
                    key(section, subsection, name),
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
