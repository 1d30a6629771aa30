package org.rdfgit.internal.syntax.turtle;

import java.util.regex.Pattern;
import org.rdfgit.internal.spill.Spool;
import org.rdfgit.internal.syntax.FileRename;
import org.rdfgit.internal.syntax.RenameScope;
import org.rdfgit.internal.syntax.Replacements;
import org.rdfgit.internal.syntax.TokenRenamer;

/** Renames IRIs where they stand in Turtle, TriG, or lines of N-Quads. */
public final class TurtleRenamer extends TokenRenamer {
  private static final String LETTERS = "(?:[^\\s,;\\[\\](){}<>\"'#^~|.@\\\\\uFEFF]++|\\\\.)";
  private static final String LONG_STRING = "\"\"\"(?:[^\"\\\\]++|\\\\(?s:.)|\"(?!\"\"))*+\"\"\"";
  private static final Pattern TOKENS =
      Pattern.compile(
          String.join(
              "|",
              "(#[^\r\n]*+)",
              "(<[^<>\"\r\n]*+>)",
              "(" + LETTERS + "(?:\\.*+" + LETTERS + ")*+)",
              "<<",
              "@[\\w-]++",
              LONG_STRING,
              STRING,
              LONG_STRING.replace('"', '\''),
              STRING.replace('"', '\'')));

  /** The headings of the OWL API, and the first lines that TopBraid writes. */
  private static final Pattern HEADING =
      Pattern.compile("^(?:###|# baseURI:|# imports:)[ \t]+(\\w+:\\S+)[ \t]*$");

  public TurtleRenamer(RenameScope scope) {
    super(TOKENS, scope);
  }

  static Spool rename(FileRename rename) {
    return rename.rewrite((scope, text) -> new TurtleRenamer(scope).rename(text));
  }

  @Override
  protected boolean declaresPrefix(String word) {
    return word.equals("@prefix") || word.equalsIgnoreCase("PREFIX");
  }

  @Override
  protected boolean declaresBase(String word) {
    return word.equals("@base") || word.equalsIgnoreCase("BASE");
  }

  @Override
  protected String comment(String comment) {
    return Replacements.groups(HEADING, comment, this::iri);
  }
}
