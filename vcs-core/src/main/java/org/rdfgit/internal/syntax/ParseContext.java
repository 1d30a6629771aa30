package org.rdfgit.internal.syntax;

import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.lang.LangRIOT;
import org.apache.jena.riot.system.ParserProfile;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFBase;
import org.apache.jena.riot.tokens.Tokenizer;
import org.apache.jena.sparql.core.Quad;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.term.Statement;

/** One document that is being parsed: its input, and where its statements and warnings go. */
public final class ParseContext {
  /** The constructor of one of Jena's parsers of tokens. */
  @FunctionalInterface
  public interface TokenParser {
    LangRIOT create(Tokenizer tokens, ParserProfile profile, StreamRDF sink);
  }

  public final DocumentStream input;
  public final String base;
  public final Contexts contexts;
  public final TermProfile profile;
  public final ParseErrors errors;
  public final List<String> warnings = new ArrayList<>();
  public final Map<String, String> prefixes = new TreeMap<>();

  /** See {@link RdfReader.Result#undeclared}. */
  public final Set<String> undeclared = new TreeSet<>();

  private final ParseWarnings counts;
  private final Consumer<Statement> sink;
  private final @Nullable Consumer<String> names;

  ParseContext(
      DocumentStream input,
      Contexts contexts,
      TermProfile profile,
      Consumer<Statement> sink,
      @Nullable Consumer<String> names,
      ParseWarnings counts) {
    this.counts = counts;
    this.names = names;
    this.input = input;
    this.contexts = contexts;
    this.profile = profile;
    this.sink = sink;
    base = Objects.requireNonNullElse(profile.getBaseURI(), "");
    errors = profile.errors;
  }

  /** Takes a statement of the document. */
  public void add(Statement statement) {
    String fault = Limits.faultOf(statement.object());
    if (fault != null) {
      throw errors.at(0, 0, fault);
    }
    counts.accept(statement);
    if (names != null && statement.hasBlank()) {
      for (String blank : statement.blanks()) {
        if (profile.isLabelled(blank)) {
          names.accept(blank);
        }
      }
    }
    sink.accept(statement);
  }

  /**
   * Says that the block at hand cannot be read apart from the others that give a name, as if that
   * were the label of a blank node. A block gives the same names in every file.
   */
  public void share(Supplier<String> name) {
    if (names != null) {
      names.accept(name.get());
    }
  }

  public void add(Quad quad) {
    add(Statement.of(quad));
  }

  /** Runs one of Jena's parsers on a text, under the {@link Limits}. */
  public void parse(Reader text, TokenParser parser, Consumer<Quad> quads) {
    parser.create(BoundedTokens.of(text, errors), profile, stream(quads)).parse();
  }

  /** Returns the output for a Jena parser. It notes the prefixes, and hands on the rest. */
  public StreamRDF stream(Consumer<Quad> quads) {
    return stream(quads, prefixes);
  }

  static StreamRDF stream(Consumer<Quad> quads, Map<String, String> prefixes) {
    return new StreamRDFBase() {
      @Override
      public void triple(Triple triple) {
        quad(Quad.create(Quad.defaultGraphIRI, triple));
      }

      @Override
      public void quad(Quad quad) {
        quads.accept(quad);
      }

      @Override
      public void prefix(String prefix, String iri) {
        prefixes.putIfAbsent(prefix, iri);
      }
    };
  }

  /** Says that multi-line literals have taken carriage returns from the ends of lines. */
  public void warnOfCrlf() {
    warnings.add(
        input.head().name()
            + ": its lines end in CRLF, so its multi-line literals hold carriage returns;"
            + " with LF they would be other literals");
  }
}
