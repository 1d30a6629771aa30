package org.rdfgit.internal.git.setup;

import java.util.List;
import org.eclipse.jgit.errors.ConfigInvalidException;
import org.eclipse.jgit.lib.Config;
import org.rdfgit.internal.base.Errors;

/**
 * Builds a config of many subsections as text. JGit copies a whole config for each key that is set,
 * which takes seconds for a thousand sources.
 */
public final class ConfigText {
  private final StringBuilder text = new StringBuilder();

  /** Adds the values of a key. None of them may be empty. */
  public void add(String section, String subsection, String key, List<String> values) {
    text.append('[').append(section).append(' ').append(quoted(subsection)).append("]\n");
    values.forEach(
        value -> text.append('\t').append(key).append(" = ").append(quoted(value)).append('\n'));
  }

  private static String quoted(String value) {
    return '"' + value.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
  }

  /** Makes this all that a config holds. */
  public void replace(Config config) {
    try {
      config.fromText(text.toString());
    } catch (ConfigInvalidException e) {
      throw Errors.causedBy(
          e, Errors.repository("Git's config is not valid: " + Errors.describe(e)));
    }
  }
}
