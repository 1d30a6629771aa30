package org.rdfgit.internal.settings;

import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.Config;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.git.setup.ConfigText;

/**
 * The settings for commits without a {@code .rdfgit/config}: those last seen at HEAD, kept in the
 * {@code rdfgit} section of Git's local config. Their sources also hold for commits of format 1.
 */
public final class LocalSettings {
  private static final String SECTION = "rdfgit";

  private static final String FORMAT = "format";
  private static final String SOURCE = SettingsFile.SOURCE + ' ';

  /** The keys that go with the sources, since they too select files. */
  private static final List<String> SELECTING = List.of("exclude", "include");

  private static final List<String> KEYS =
      List.of("base", "exclude", "include", "layout", "newFile", "shapes");

  /** {@code [graph "IRI"]} is kept as {@code [rdfgit "graph IRI"]}. */
  private static final List<String> BY_IRI = List.of(SettingsFile.GRAPH, SettingsFile.CONTEXT);

  private LocalSettings() {}

  public static SettingsFile read(Config local) {
    ConfigText sources = new ConfigText();
    for (String subsection : new TreeSet<>(local.getSubsections(SECTION))) {
      if (subsection.startsWith(SOURCE)) {
        for (String key : List.of(SettingsFile.WAS, SettingsFile.FORMER)) {
          // A key without a value is true.
          List<String> values =
              values(local, SECTION, subsection, key).stream()
                  .map(value -> value.isEmpty() && key.equals(SettingsFile.FORMER) ? "true" : value)
                  .toList();
          if (!values.isEmpty()) {
            sources.add(SettingsFile.SOURCE, subsection.substring(SOURCE.length()), key, values);
          }
        }
      }
    }
    Config file = new Config();
    sources.replace(file);
    file.setStringList(SECTION, null, FORMAT, values(local, SECTION, null, FORMAT));
    for (String key : KEYS) {
      file.setStringList(sectionOf(key), null, key, values(local, SECTION, null, key));
    }
    for (String subsection : new TreeSet<>(local.getSubsections(SECTION))) {
      String[] parts = subsection.split(" ", 2);
      if (parts.length == 2 && BY_IRI.contains(parts[0])) {
        List<String> paths = values(local, SECTION, subsection, SettingsFile.PATH);
        file.setStringList(parts[0], parts[1], SettingsFile.PATH, paths);
      }
    }
    return SettingsFile.of("Git's config", file);
  }

  /** Tells whether remembering a file would change nothing. */
  public static boolean remembers(Config local, SettingsFile file) {
    SettingsFile now = read(local);
    boolean keepsSources = keepsSources(file, now);
    Config before = new Config();
    Config after = new Config();
    writeKeys(now, before, false);
    writeKeys(now, after, false);
    writeKeys(file, after, keepsSources);
    return (keepsSources || now.sources().equals(file.sources()))
        && read(after).toText().equals(read(before).toText());
  }

  private static boolean keepsSources(SettingsFile file, SettingsFile now) {
    return !file.isFormatTwo() && now.settings().files().reachesIntoPast();
  }

  /**
   * Remembers a file's settings. One of format 1 is from before the sources were adopted, and so
   * leaves them in place.
   */
  public static void write(SettingsFile file, Config local) {
    boolean keepsSources = keepsSources(file, read(local));
    writeKeys(file, local, keepsSources);
    if (!keepsSources) {
      writeSources(file, local);
    }
  }

  private static void writeKeys(SettingsFile file, Config local, boolean keepsSources) {
    for (String key : KEYS) {
      if (!keepsSources || !SELECTING.contains(key)) {
        local.setStringList(SECTION, null, key, values(file.config(), sectionOf(key), null, key));
      }
    }
    for (String kind : BY_IRI) {
      unsetSubsections(local, kind);
      for (String iri : file.config().getSubsections(kind)) {
        List<String> paths = values(file.config(), kind, iri, SettingsFile.PATH);
        local.setStringList(SECTION, kind + ' ' + iri, SettingsFile.PATH, paths);
      }
    }
    if (!keepsSources) {
      local.setStringList(
          SECTION, null, FORMAT, file.isFormatTwo() ? List.of(SettingsFile.FORMAT_TWO) : List.of());
    }
  }

  private static void writeSources(SettingsFile file, Config local) {
    unsetSubsections(local, SettingsFile.SOURCE);
    for (Source source : file.sources()) {
      String subsection = SOURCE + source.path();
      // Always written, since Git lists no section that is without a key.
      local.setBoolean(SECTION, subsection, SettingsFile.FORMER, source.former());
      local.setStringList(SECTION, subsection, SettingsFile.WAS, source.was());
    }
  }

  private static void unsetSubsections(Config local, String kind) {
    for (String old : List.copyOf(local.getSubsections(SECTION))) {
      if (old.startsWith(kind + ' ')) {
        local.unsetSection(SECTION, old);
      }
    }
  }

  /** Returns the section that a key has in the tracked file. */
  private static String sectionOf(String key) {
    return key.equals("shapes") ? "check" : SettingsFile.DATASET;
  }

  private static List<String> values(
      Config config, String section, @Nullable String subsection, String key) {
    return Stream.of(config.getStringList(section, subsection, key))
        .filter(Objects::nonNull)
        .toList();
  }
}
