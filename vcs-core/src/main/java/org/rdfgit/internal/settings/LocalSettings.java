package org.rdfgit.internal.settings;

import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.Config;
import org.jspecify.annotations.Nullable;

/**
 * The settings for commits without a {@code .rdfgit/config}: those last seen at HEAD, kept in the
 * {@code rdfgit} section of Git's local config.
 */
public final class LocalSettings {
  private static final String SECTION = "rdfgit";

  private static final List<String> KEYS =
      List.of("base", "exclude", "include", "layout", "newFile", "shapes");

  /** {@code [graph "IRI"]} is kept as {@code [rdfgit "graph IRI"]}. */
  private static final List<String> BY_IRI = List.of(SettingsFile.GRAPH, SettingsFile.CONTEXT);

  private LocalSettings() {}

  public static SettingsFile read(Config local) {
    Config file = new Config();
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

  /** Returns what a file's settings would be after they were remembered. */
  public static SettingsFile asRemembered(SettingsFile file) {
    Config local = new Config();
    write(file, local);
    return read(local);
  }

  public static void write(SettingsFile file, Config local) {
    for (String key : KEYS) {
      local.setStringList(SECTION, null, key, values(file.config(), sectionOf(key), null, key));
    }
    for (String kind : BY_IRI) {
      for (String old : List.copyOf(local.getSubsections(SECTION))) {
        if (old.startsWith(kind + ' ')) {
          local.unsetSection(SECTION, old);
        }
      }
      for (String iri : file.config().getSubsections(kind)) {
        List<String> paths = values(file.config(), kind, iri, SettingsFile.PATH);
        local.setStringList(SECTION, kind + ' ' + iri, SettingsFile.PATH, paths);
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
