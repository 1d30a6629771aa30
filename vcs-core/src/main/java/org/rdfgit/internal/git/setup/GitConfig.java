package org.rdfgit.internal.git.setup;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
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
import org.eclipse.jgit.storage.file.FileBasedConfig;
import org.eclipse.jgit.util.FS;
import org.jspecify.annotations.Nullable;

/** Git's config from all its files, as JGit and the rest of rdfgit read it. It is never saved. */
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
  private final ConfigReader reader;
  private List<Setting> settings = List.of();
  private byte[] loaded = {};

  private GitConfig(GitLocation location, Variables environment, ConfigReader reader) {
    super(reader.ownFile().toFile(), FS.DETECTED);
    this.location = location;
    this.environment = environment;
    this.reader = reader;
  }

  static GitConfig read(GitLocation location, Variables environment, Optional<InstalledGit> git)
      throws IOException {
    ConfigReader reader = new ConfigReader(location, environment, git);
    // Before JGit is needed, which may still be starting on another thread.
    ConfigReader.Snapshot snapshot = reader.read();
    GitConfig config = new GitConfig(location, environment, reader);
    config.load(snapshot);
    return config;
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

  static String key(String section, @Nullable String subsection, String name) {
    return section.toLowerCase(Locale.ROOT)
        + (subsection == null ? "" : '.' + subsection)
        + '.'
        + name.toLowerCase(Locale.ROOT);
  }

  @Override
  public void load() throws IOException {
    load(reader.read());
  }

  private void load(ConfigReader.Snapshot snapshot) {
    settings = snapshot.settings;
    loaded = snapshot.ownBytes;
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
    boolean changed = !Arrays.equals(loaded, reader.ownBytes());
    if (changed) {
      load();
    }
    return changed;
  }

  @Override
  public boolean isOutdated() {
    return false;
  }

  @Override
  public void save() {
    throw new UnsupportedOperationException("LocalConfig edits the repository's file");
  }
}
