package org.rdfgit.internal.syntax.functional;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.syntax.owl.ChangeRecorder;
import org.rdfgit.internal.syntax.owl.OntologyText;
import org.semanticweb.owlapi.functional.parser.OWLFunctionalSyntaxOWLParser;
import org.semanticweb.owlapi.io.StringDocumentSource;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLOntologyLoaderConfiguration;
import org.semanticweb.owlapi.model.OWLRuntimeException;

/** Runs the OWL API's parser, and finds out where it stops. */
public final class FunctionalParser {
  /** Makes the error for a position of the text. */
  @FunctionalInterface
  public interface Failure {
    RdfGitException at(int position, String reason);
  }

  private static final Pattern UNEXPECTED =
      Pattern.compile("Encountered \" (?:<\\w+>|\"[^\"]+\") \"(.*?) \"\" at line", Pattern.DOTALL);
  private static final Pattern EXPECTED = Pattern.compile("^ {4}([<\"]\\S+) ", Pattern.MULTILINE);
  private static final Map<String, String> TOKEN_NAMES =
      Map.of(
          "<FULLIRI>",
          "an IRI",
          "<PNAME_LN>",
          "an IRI",
          "<PNAME_NS>",
          "a prefix",
          "<STRINGLITERAL>",
          "a literal",
          "<NODEID>",
          "a blank node",
          "<INT>",
          "a number",
          "<EOF>",
          "the end of the file",
          "<PN_LOCAL>",
          "a language tag");
  private static final Pattern UNDEFINED = Pattern.compile("Undefined prefix name: (.*)");
  private static final int MOST_LISTED = 4;

  private final String text;
  private int position;

  private FunctionalParser(String text, int start) {
    this.text = text;
    position = start;
  }

  /**
   * Hands on the parts of a document that starts at a position, one for each element of the
   * ontology.
   */
  public static void parse(
      String text, int start, ChangeRecorder recorder, Consumer<OWLObject> parts, Failure failure) {
    FunctionalParser parser = new FunctionalParser(text, start);
    recorder.recordTo(parts);
    try {
      new OWLFunctionalSyntaxOWLParser()
          .parse(parser.source(), recorder.ontology, new OWLOntologyLoaderConfiguration());
    } catch (OWLRuntimeException | IllegalArgumentException | IOException e) {
      throw Errors.causedBy(e, parser.explain(Errors.describe(e), failure));
    }
  }

  private StringDocumentSource source() {
    return new StringDocumentSource("") {
      @Override
      public Reader getReader() {
        return new StringReader("") {
          /** The tokenizer reads one character at a time. */
          @Override
          public int read() {
            return position < text.length() ? text.charAt(position++) : -1;
          }
        };
      }
    };
  }

  private RdfGitException explain(String message, Failure failure) {
    int end = position;
    while (end > 0 && Character.isWhitespace(text.charAt(end - 1))) {
      end--;
    }
    int last = Math.max(0, end - 1);
    Matcher unexpected = UNEXPECTED.matcher(message);
    if (!unexpected.lookingAt()) {
      String reason =
          message.startsWith("Encountered")
              ? "the file ends before the ontology's closing bracket"
              : message;
      Matcher prefix = UNDEFINED.matcher(message);
      return prefix.matches()
          ? failure.at(
              Math.max(0, text.lastIndexOf(prefix.group(1), last)),
              "the prefix " + OntologyText.quote(prefix.group(1)) + " is not declared")
          : failure.at(last, reason.lines().findFirst().orElse(""));
    }
    String token = unexpected.group(1);
    if (token.startsWith("Bad escape")) {
      return failure.at(last, "a backslash in a literal can only stand before \\ or \"");
    }
    List<String> expected =
        EXPECTED
            .matcher(message.substring(unexpected.end()))
            .results()
            .map(
                match ->
                    TOKEN_NAMES.getOrDefault(match.group(1), match.group(1).replace('"', '\'')))
            .distinct()
            .toList();
    String reason = OntologyText.quote(token.replace("\\\"", "\"")) + " cannot stand here";
    int start = text.lastIndexOf(token, last);
    return failure.at(
        start >= 0 && start + token.length() >= last ? start : last,
        expected.isEmpty() || expected.size() > MOST_LISTED
            ? reason
            : reason + "; expected " + String.join(" or ", expected));
  }
}
