package org.rdfgit.internal.layout.patches;

import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.syntax.FileNames;

/** The names of patches: patch 0x1a2 is {@code patches/0/0/0/1/a/0001a2.rdfp}. */
final class PatchPaths {
  static final String FOLDER = "patches";
  static final String TIP = FOLDER + "/tip";

  private static final int DIGITS = 6;
  private static final Pattern NUMBERED =
      Pattern.compile(FOLDER + "/(?:[0-9a-f]/){5}([0-9a-f]{6})\\.rdfp(?:\\.gz)?");

  private PatchPaths() {}

  static boolean isPatch(String path) {
    return path.startsWith(FOLDER + '/') && FileNames.isPatch(path);
  }

  static Optional<String> last(Tree tree) {
    return tree.lastPath(FOLDER, PatchPaths::isPatch);
  }

  /** Returns the number of the next patch, whose path sorts after all that a tree has. */
  static int next(Tree tree) {
    Optional<String> last = last(tree);
    int next =
        tree.lastPath(FOLDER, NUMBERED.asMatchPredicate())
            .map(NUMBERED::matcher)
            .filter(Matcher::matches)
            .map(path -> Integer.parseInt(path.group(1), 16) + 1)
            .orElse(0);
    if (last.isPresent() && last.get().compareTo(of(next, false)) >= 0) {
      throw Errors.badFile(
          last.get(),
          "this patch would be applied after the next numbered one",
          "Rename it to " + of(next, false) + " and commit that.");
    }
    return next;
  }

  static String of(int number, boolean compressed) {
    if (number >= 1 << (4 * DIGITS)) {
      throw Errors.repository("the patches folder is full: it has 16^6 patches");
    }
    String digits = HexFormat.of().toHexDigits(number).substring(8 - DIGITS);
    StringBuilder path = new StringBuilder(FOLDER);
    for (int level = 0; level < DIGITS - 1; level++) {
      path.append('/').append(digits.charAt(level));
    }
    return path + "/" + digits + (compressed ? ".rdfp.gz" : ".rdfp");
  }
}
