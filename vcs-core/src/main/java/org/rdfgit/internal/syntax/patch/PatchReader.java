package org.rdfgit.internal.syntax.patch;

import java.io.Reader;
import org.apache.jena.riot.tokens.Token;
import org.apache.jena.riot.tokens.TokenType;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.syntax.Document;
import org.rdfgit.internal.syntax.DocumentStream;
import org.rdfgit.internal.syntax.FileNames;
import org.rdfgit.internal.syntax.ParseErrors;
import org.rdfgit.internal.syntax.PlainLines;
import org.rdfgit.internal.syntax.PlainStatements;
import org.rdfgit.internal.syntax.TokenReader;
import org.rdfgit.internal.term.Prefixes;
import org.rdfgit.internal.term.Statement;

/**
 * Reads an RDF Patch from Jena's tokens. Jena's own reader cuts the first character off a label
 * written {@code _:a1}, and takes any term in any position.
 */
public final class PatchReader {
  /** Takes the rows of a patch in order. */
  public interface Rows {
    void change(Statement statement, boolean added);

    /** Returns what takes a scanned row. It is called on any thread, and must change nothing. */
    default Runnable prepare(PlainStatements row, boolean added) {
      Statement statement = row.statement();
      return () -> change(statement, added);
    }

    /** Sets a prefix, or deletes it when the namespace is null. */
    void prefix(String prefix, @Nullable String namespace);

    /** Starts a transaction. None is open. */
    void begin();

    /** Ends the open transaction; its rows count only if it is committed. */
    void end(boolean committed);
  }

  private final TokenReader tokens;
  private final Rows rows;
  private @Nullable Token openTransaction;

  private PatchReader(TokenReader tokens, Rows rows) {
    this.tokens = tokens;
    this.rows = rows;
  }

  /** Tells an RDF Patch from a dump: by name, or by content when the name says nothing. */
  public static boolean isPatch(Document document) {
    if (FileNames.isPatch(document.name()) || FileNames.isDump(document.name())) {
      return FileNames.isPatch(document.name());
    }
    try (DocumentStream content = new DocumentStream(document)) {
      return content.head().startsWith("(?:TX|TB|TC|TA)\\s*\\.|(?:H|PA|PD)[ \\t]|[AD][ \\t]+[<_]");
    }
  }

  /** Reads a whole patch, or throws bad input with a place. */
  public static void read(Document document, Rows rows) {
    ParseErrors errors = new ParseErrors(document.name());
    try (DocumentStream content = new DocumentStream(document)) {
      content.head().refuseOtherFormats();
      Reader rest = PlainLines.of(content, () -> taker(rows));
      errors.guard(
          () -> new PatchReader(new TokenReader(rest, errors, Prefixes.NONE), rows).readAll());
    }
  }

  private static PlainLines.Taker taker(Rows rows) {
    PlainStatements plain = new PlainStatements();
    return (text, from, to) ->
        to - from > 2
                && (text[from] == 'A' || text[from] == 'D')
                && text[from + 1] == ' '
                && plain.scan(text, from + 2, to)
            ? rows.prepare(plain, text[from] == 'A')
            : null;
  }

  private void readAll() {
    while (tokens.hasNext()) {
      readRow(tokens.next());
      tokens.expect(TokenType.DOT, "the '.' that ends a row");
    }
    if (openTransaction != null) {
      throw tokens.error(
          openTransaction, "this transaction has no TC row; the patch may be cut off");
    }
  }

  private void readRow(Token code) {
    String word = code.isWord() ? code.getImage() : "";
    switch (word) {
      case "A", "D" -> rows.change(tokens.statement(code), word.equals("A"));
      case "PA", "PD" -> readPrefix(word.equals("PA"));
      case "H" -> {
        tokens.next();
        tokens.term();
      }
      case "TX", "TB" -> {
        if (openTransaction != null) {
          throw tokens.error(code, "a transaction starts inside another");
        }
        openTransaction = code;
        rows.begin();
      }
      case "TC", "TA" -> {
        if (openTransaction == null) {
          throw tokens.error(code, word + " ends a transaction that no TX started");
        }
        openTransaction = null;
        rows.end(word.equals("TC"));
      }
      case "Z" -> {}
      default -> throw tokens.error(code, "a patch row starts with A, D, PA, PD, H, TX, TC or TA");
    }
  }

  private void readPrefix(boolean added) {
    String prefix = text(tokens.next());
    String namespace = added ? text(tokens.next()) : null;
    if (!tokens.nextIs(TokenType.DOT)) {
      // Prefixes belong to the whole dataset, whichever graph the row names.
      tokens.term();
    }
    rows.prefix(prefix, namespace);
  }

  private String text(Token token) {
    boolean barePrefix = token.hasType(TokenType.PREFIXED_NAME) && token.getImage2().isEmpty();
    if (token.isString() || token.isIRI() || token.isWord() || barePrefix) {
      return token.getImage();
    }
    throw tokens.error(token, "expected a prefix or a namespace");
  }
}
