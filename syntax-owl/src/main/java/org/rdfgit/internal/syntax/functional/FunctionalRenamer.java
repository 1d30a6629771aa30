package org.rdfgit.internal.syntax.functional;

import java.util.regex.Pattern;
import org.rdfgit.internal.spill.Spool;
import org.rdfgit.internal.syntax.FileRename;
import org.rdfgit.internal.syntax.RenameScope;
import org.rdfgit.internal.syntax.Replacements;
import org.rdfgit.internal.syntax.TokenRenamer;
import org.rdfgit.internal.syntax.owl.IriNames;

/** Renames IRIs where they stand in functional syntax. */
final class FunctionalRenamer extends TokenRenamer {
  private static final Pattern TOKENS =
      Pattern.compile(
          "(#[^\r\n]*+)|(<[^<>\r\n]*+>)|([^\\s()<>\"=^@#\uFEFF][^\\s()<>\"=^@]*+)|@[\\w-]++|"
              + STRING);

  /** Without a label, the OWL API repeats the name in the brackets. */
  private static final Pattern HEADING =
      Pattern.compile(
          "^# (?:Class|Datatype|(?:Named )?Individual|(?:Object|Data|Annotation) Property): (<\\S+>|[^\\s<]+)(?: \\((\\1)\\)$|(?= \\(|$))");

  private FunctionalRenamer(RenameScope scope) {
    super(TOKENS, scope.withFixed(IriNames.STANDARD));
  }

  static Spool rename(FileRename rename) {
    return rename.rewrite((scope, text) -> new FunctionalRenamer(scope).rename(text));
  }

  @Override
  protected boolean declaresPrefix(String word) {
    return word.equals("Prefix");
  }

  @Override
  protected String comment(String comment) {
    return Replacements.groups(HEADING, comment, this::name);
  }
}
