package org.rdfgit.internal.syntax;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.jena.sys.JenaSystem;
import org.jspecify.annotations.Nullable;
import org.rdfgit.Syntax;
import org.rdfgit.internal.term.Statement;

/** Reads one document in any syntax. */
public final class RdfReader {
  /** Changes whenever some file would be read differently; archives are then rebuilt. */
  public static final String VERSION = "5 jena-5.6.0 owlapi-4.5.29 " + Syntaxes.all().count();

  /**
   * What a document holds besides its statements.
   *
   * @param undeclared the IRIs, as terms, whose kind it needs and does not declare
   */
  public record Result(
      Syntax syntax, Map<String, String> prefixes, List<String> warnings, Set<String> undeclared) {}

  private RdfReader() {}

  /**
   * Hands on every statement. Blank nodes get provisional labels, which only tell them apart.
   *
   * @param scope keeps this document's blank nodes apart from those of others read with it
   * @throws RdfGitException of the kind bad input, with a place, if the document cannot be read
   */
  public static Result read(
      Document document, String base, Contexts contexts, int scope, Consumer<Statement> sink) {
    return read(document, base, contexts, scope, sink, null);
  }

  /**
   * Like the other {@code read}, and tells of each use of a {@linkplain ParseContext#share shared
   * name}.
   */
  public static Result read(
      Document document,
      String base,
      Contexts contexts,
      int scope,
      Consumer<Statement> sink,
      @Nullable Consumer<String> names) {
    ParseWarnings counts = new ParseWarnings();
    Result result = read(document, base, contexts, scope, sink, names, counts);
    counts.warnings(document.name()).forEach(result.warnings()::add);
    return result;
  }

  /** Reads some lines of N-Triples or N-Quads, and leaves their warnings to the caller. */
  public static ParseWarnings readLines(Document lines, int scope, Consumer<Statement> sink) {
    ParseWarnings counts = new ParseWarnings();
    read(lines, "", Contexts.NONE, scope, sink, null, counts);
    return counts;
  }

  /** Returns a statement that was read, with labels that mean the same in every document. */
  public static Statement withoutScope(Statement statement) {
    return statement.mapBlanks(TermProfile::withoutScope);
  }

  /** Returns the scope that a blank node was read in. */
  public static int scopeOf(String blank) {
    return Integer.parseInt(blank.substring("_:f".length()).split("[:#]", 2)[0]);
  }

  /** Recognises the syntax of a document by its start. */
  public static SyntaxHandler syntaxOf(DocumentStream input) {
    return Syntaxes.detect(input.head());
  }

  private static Result read(
      Document document,
      String base,
      Contexts contexts,
      int scope,
      Consumer<Statement> sink,
      @Nullable Consumer<String> names,
      ParseWarnings counts) {
    JenaSystem.init();
    try (DocumentStream input = new DocumentStream(document)) {
      SyntaxHandler syntax = syntaxOf(input);
      String ownBase = syntax.has(SyntaxHandler.Trait.LINE_BASED) ? null : base;
      TermProfile profile = new TermProfile(new ParseErrors(document.name()), ownBase, "f" + scope);
      ParseContext in = new ParseContext(input, contexts, profile, sink, names, counts);
      in.errors.guard(() -> syntax.parse(in));
      profile.warning().ifPresent(in.warnings::add);

      return new Result(syntax.info().syntax(), in.prefixes, in.warnings, in.undeclared);
    }
  }
}
