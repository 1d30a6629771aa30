package org.rdfgit.internal.syntax;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParserRegistry;
import org.apache.jena.riot.ReaderRIOT;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.sys.JenaSystem;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.term.Nodes;
import org.rdfgit.internal.term.Prefixes;
import org.rdfgit.internal.term.Statement;

/** Reads the pieces of one document one after the other, exactly as the whole would be read. */
public final class FragmentParser {
  private static final String SCOPE = "f";

  private final ParseErrors errors;
  private final TermProfile profile;
  private final Map<String, String> terms = new HashMap<>();
  private @Nullable Prefixes prefixes;

  public FragmentParser(String name, String base) {
    JenaSystem.init();
    errors = new ParseErrors(name);
    profile = new TermProfile(errors, base, SCOPE);
  }

  /** Returns the canonical form of one Turtle term. */
  public String term(String text) {
    String term = terms.get(text);
    if (term == null) {
      term = Nodes.encode(new TokenReader(text, errors, profile).term());
      terms.put(text, term);
    }
    return term;
  }

  /** Returns the term of a blank node's label. */
  public static String labelled(String label) {
    return "_:" + SCOPE + ':' + label;
  }

  public String newBlank() {
    return Nodes.encode(profile.getFactorRDF().createBlankNode());
  }

  /** Reads a line of N-Triples or N-Quads, unless it has no statement. */
  public Optional<Statement> line(String text) {
    TokenReader tokens = new TokenReader(text, errors, profile);
    return tokens.hasNext() ? Optional.of(tokens.statement()) : Optional.empty();
  }

  /** Reads statements and directives. The directives hold for what is read later. */
  public List<Statement> parse(String text, Lang lang) {
    List<Statement> statements = new ArrayList<>();
    StreamRDF sink =
        ParseContext.stream(quad -> statements.add(Statement.of(quad)), new HashMap<>());
    ReaderRIOT reader = RDFParserRegistry.getFactory(lang).create(lang, profile);
    errors.guard(() -> reader.read(new StringReader(text), profile.getBaseURI(), null, sink, null));
    terms.clear();
    prefixes = null;
    return statements;
  }

  /** Returns the prefixes that have been declared. */
  public Prefixes prefixes() {
    if (prefixes == null) {
      prefixes = new Prefixes(profile.getPrefixMap().getMapping());
    }
    return prefixes;
  }
}
