package org.rdfgit.internal.syntax.manchester;

import java.util.regex.Pattern;
import org.rdfgit.internal.spill.Spool;
import org.rdfgit.internal.syntax.FileRename;
import org.rdfgit.internal.syntax.RenameScope;
import org.rdfgit.internal.syntax.TokenRenamer;
import org.rdfgit.internal.syntax.owl.IriNames;

/** Renames IRIs where they stand in Manchester syntax. */
final class ManchesterRenamer extends TokenRenamer {
  private static final Pattern TOKENS =
      Pattern.compile(
          "([#*][^\r\n]*+)|(<(?!=)[^<>\\s]*+>)|((?:[^\\s()\\[\\]{},^<>=?@\"#*\\\\\uFEFF]++|\\\\.)++)|[@?][\\w-]++|"
              + STRING);

  /** The characteristics, the facets, and the names that need no prefix. */
  private static final Pattern BUILT_IN =
      Pattern.compile(
          "(?:Inverse)?Functional|(?:Irr|R)eflexive|(?:As|S)ymmetric|Transitive|length|m(?:in|ax)Length|pattern|langRange|(?:total|fraction)Digits|Thing|Nothing|integer|decimal|float|string");

  private ManchesterRenamer(RenameScope scope) {
    super(TOKENS, scope.withFixed(IriNames.STANDARD));
  }

  static Spool rename(FileRename rename) {
    return rename.rewrite((scope, text) -> new ManchesterRenamer(scope).rename(text));
  }

  @Override
  protected boolean declaresPrefix(String word) {
    return word.equalsIgnoreCase("Prefix:");
  }

  @Override
  protected boolean isBareName(String word) {
    return !EntityNames.isReserved(word) && !BUILT_IN.matcher(word).matches();
  }
}
