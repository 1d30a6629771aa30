package org.rdfgit.internal.settings;

import java.util.List;
import java.util.stream.Stream;

/**
 * A file that people edit, as a {@code source} section names it.
 *
 * @param was its earlier paths, newest first
 * @param former whether it is expected to be gone
 */
public record Source(String path, List<String> was, boolean former) {
  public static final String PATH_RULE =
      "A source's path leads from the top of the tree to a file in it, without control characters.";

  /** Tells whether a path is inside the tree, and fits the name of a section. */
  public static boolean isValidPath(String path) {
    return SettingsFile.isInsideTree(path) && path.chars().noneMatch(Character::isISOControl);
  }

  /** Returns its own path, and then the earlier ones. */
  public Stream<String> paths() {
    return Stream.concat(Stream.of(path), was.stream());
  }
}
