package org.rdfgit.internal.syntax;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rdfgit.internal.syntax.DeclarationMoves.Declared;
import org.rdfgit.internal.term.Names;
import org.rdfgit.internal.term.Terms;

/** One pass of a rename over a syntax that has prefixed names, and IRIs in angle brackets. */
public abstract class TokenRenamer {
  /** Matches a string in double quotes. */
  public static final String STRING = "\"(?:[^\"\\\\]++|\\\\(?s:.))*+\"";

  private static final Pattern CODE_POINT =
      Pattern.compile("\\\\(?:u(\\p{XDigit}{4})|U(\\p{XDigit}{8}))");

  private final Pattern tokens;
  private RenameScope scope;
  private String last = "";
  private String beforeLast = "";

  /**
   * Starts a pass.
   *
   * @param tokens matches comments, IRIs and words in the groups 1, 2 and 3, and whatever has to be
   *     passed over, such as strings, in none
   */
  protected TokenRenamer(Pattern tokens, RenameScope scope) {
    this.tokens = tokens;
    this.scope = scope;
  }

  /** Tells whether a word starts the declaration of a prefix. */
  protected abstract boolean declaresPrefix(String word);

  protected boolean declaresBase(String word) {
    return false;
  }

  /** Renames in a comment, if it is a heading that an editor generates. */
  protected String comment(String comment) {
    return comment;
  }

  /** Tells whether a word can stand, without a colon, for a name under the empty prefix. */
  protected boolean isBareName(String word) {
    return false;
  }

  /** Renames in a text, or in its next lines. */
  public final String rename(String text) {
    return Replacements.all(tokens, text, this::token);
  }

  private String token(Matcher match) {
    String token = match.group();
    if (match.start(1) >= 0) {
      return comment(token);
    }
    String renamed = token;
    if (match.start(2) >= 0 && (declaresBase(last) || declaresPrefix(beforeLast))) {
      renamed = Terms.iri(declare(Terms.iriOf(token)));
    } else if (match.start(2) >= 0 || (match.start(3) >= 0 && !declaresPrefix(last))) {
      renamed = name(token);
    }
    beforeLast = last;
    last = token;
    return renamed;
  }

  private String declare(String written) {
    String reference = unescaped(written);
    boolean isBase = declaresBase(last);
    String old = scope.resolve(reference);
    Declared declared = isBase ? scope.moves().base(old) : scope.moves().namespace(old);
    String now = scope.respell(reference, declared.now());
    scope =
        isBase
            ? scope.withBase(declared)
            : scope.withPrefix(last.substring(0, last.length() - 1), declared);
    return now.equals(reference) ? written : now;
  }

  /** Renames an IRI in angle brackets, or a word if it is a name. */
  protected final String name(String token) {
    if (token.startsWith("<")) {
      String reference = unescaped(Terms.iriOf(token));
      String now = scope.reference(reference);
      return now.equals(reference) ? token : Terms.iri(now);
    }
    int colon = token.indexOf(':');
    if (colon < 0 && !isBareName(token)) {
      return token;
    }
    String prefix = token.substring(0, Math.max(0, colon));
    return scope
        .changed(prefix, token.substring(colon + 1).replace("\\", ""))
        .map(iri -> spell(iri, prefix, colon < 0))
        .orElse(token);
  }

  private String spell(String iri, String oldPrefix, boolean wasBare) {
    return scope
        .abbreviate(iri, oldPrefix, name -> Names.isLabel(name.local()))
        .map(
            name ->
                wasBare && name.prefix().isEmpty() && isBareName(name.local())
                    ? name.local()
                    : name.toString())
        .orElse(Terms.iri(iri));
  }

  /** Renames a full IRI that stands without brackets. */
  protected final String iri(String iri) {
    return scope.moves().iri(iri);
  }

  private static String unescaped(String iri) {
    return iri.indexOf('\\') < 0
        ? iri
        : Replacements.all(
            CODE_POINT,
            iri,
            escape -> Character.toString(Integer.parseInt(escape.group().substring(2), 16)));
  }
}
