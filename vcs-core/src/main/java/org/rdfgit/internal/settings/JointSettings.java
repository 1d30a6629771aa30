package org.rdfgit.internal.settings;

import java.util.Collection;
import java.util.List;
import org.eclipse.jgit.lib.Config;
import org.rdfgit.DatasetLayout;

/** Makes the config under which a tree hides nothing from the checks of another. */
public final class JointSettings {
  private JointSettings() {}

  /** Tells whether two settings read every tree alike, but for the files that hold shapes. */
  public static boolean readAlike(Settings a, Settings b) {
    return reading(a).equals(reading(b));
  }

  /** Patterns are compared by their text. */
  private static String reading(Settings settings) {
    return List.of(settings.layout(), settings.files(), settings.base(), settings.graphs())
        .toString();
  }

  /**
   * Returns the config of the rules, with other files for a dataset.
   *
   * @param own the settings of the tree that has those files, and so knows where its contexts are
   */
  public static String text(SettingsFile rules, Settings own, Collection<String> paths) {
    if (rules.settings().layout() == DatasetLayout.PATCHES) {
      return rules.toText();
    }
    SettingsFile joint =
        rules.withSources(paths.stream().map(path -> new Source(path, List.of(), false)).toList());
    Config config = joint.config();
    config.unset(SettingsFile.DATASET, null, "include");
    // Without a source, every RDF file would count.
    config.setStringList(
        SettingsFile.DATASET, null, "exclude", paths.isEmpty() ? List.of("*") : List.of());
    own.contexts()
        .forEach(
            (url, path) -> config.setString(SettingsFile.CONTEXT, url, SettingsFile.PATH, path));
    return joint.toText();
  }
}
