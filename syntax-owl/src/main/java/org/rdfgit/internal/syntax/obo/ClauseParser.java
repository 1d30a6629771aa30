package org.rdfgit.internal.syntax.obo;

import java.io.BufferedReader;
import java.io.Reader;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.obolibrary.oboformat.model.Clause;
import org.obolibrary.oboformat.model.Frame;
import org.obolibrary.oboformat.parser.OBOFormatParser;
import org.obolibrary.oboformat.parser.OBOFormatParserException;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.syntax.owl.OntologyText;

/** The OWL API's parser, given one line at a time, so that each clause has a place. */
final class ClauseParser extends OBOFormatParser {
  private static final Pattern REASON =
      Pattern.compile("(?s)LINENO: \\d+ - (.*?)(?: at pos: \\d+)?\\RLINE: .*");

  private @Nullable String next;

  ClauseParser() {
    setReader(
        new BufferedReader(Reader.nullReader(), 1) {
          @Override
          public @Nullable String readLine() {
            String line = next;
            next = null;
            return line;
          }
        });
  }

  /**
   * Parses a line of the header or of a stanza.
   *
   * @throws IllegalArgumentException with the reason, if it cannot
   */
  Clause parse(String type, String line) {
    // The parser wants a space after a tag, even if no value follows, and a space may be escaped.
    String bare = StringUtils.stripEnd(line, " \t\f\u000B");
    next = bare.endsWith("\\") || bare.indexOf(':') == bare.length() - 1 ? bare + ' ' : bare;
    stream.advanceLine();
    try {
      Clause clause =
          type.isEmpty()
              ? headerClause()
              : type.equals(Stanza.TERM) ? parseTermFrameClause() : parseTypedefFrameClause();
      parseEOL(clause);
      if (clause.getTag().isEmpty() || clause.getTag().indexOf(' ') >= 0) {
        throw new IllegalArgumentException(
            OntologyText.quote(clause.getTag())
                + " is no tag: a line is 'tag: value', and a value cannot go on in the next line");
      }
      return clause;
    } catch (OBOFormatParserException e) {
      Matcher message = REASON.matcher(Errors.describe(e));
      String reason = message.matches() ? message.group(1) : Errors.describe(e);
      throw new IllegalArgumentException(
          reason.isEmpty() ? "a value is missing" : StringUtils.abbreviate(reason, 200), e);
    } catch (IndexOutOfBoundsException e) {
      throw new IllegalArgumentException("the line ends too early", e);
    }
  }

  /** The parser would write a date anew, in the machine's own time zone. */
  private Clause headerClause() {
    return stream.consume("date:")
        ? parseUnquotedString(new Clause("date"))
        : parseHeaderClause(new Frame(Frame.FrameType.HEADER));
  }

  /**
   * Most values have no escape, qualifier or comment, and are spared a slow pattern and a cache.
   */
  @Override
  protected Clause parseUnquotedString(Clause clause) {
    parseZeroOrMoreWs();
    String rest = stream.rest();
    if (rest.indexOf('\\') >= 0 || rest.indexOf('{') >= 0 || rest.indexOf('!') >= 0) {
      return super.parseUnquotedString(clause);
    }
    clause.setValue(rest);
    stream.forceEol();
    return clause;
  }
}
