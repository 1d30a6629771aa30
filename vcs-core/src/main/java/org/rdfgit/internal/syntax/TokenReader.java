package org.rdfgit.internal.syntax;

import java.io.Reader;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.tokens.Token;
import org.apache.jena.riot.tokens.TokenType;
import org.apache.jena.riot.tokens.Tokenizer;
import org.apache.jena.riot.tokens.TokenizerText;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sys.JenaSystem;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.term.Prefixes;
import org.rdfgit.internal.term.Statement;

/** Reads terms from Jena's Turtle tokenizer, for patches and for terms that users type. */
public final class TokenReader {
  private final Tokenizer tokens;
  private final TermProfile profile;
  private final ParseErrors errors;

  public TokenReader(Reader text, ParseErrors errors, Prefixes prefixes) {
    JenaSystem.init();
    this.errors = errors;
    tokens = BoundedTokens.of(text, errors);
    profile = new TermProfile(errors, null, "");
    prefixes.asMap().forEach(profile.getPrefixMap()::add);
  }

  /** Reads a short text with a profile that has seen what came before it. */
  TokenReader(String text, ParseErrors errors, TermProfile profile) {
    this.errors = errors;
    this.profile = profile;
    tokens = TokenizerText.create().fromString(text).errorHandler(errors).build();
  }

  public boolean hasNext() {
    return tokens.hasNext();
  }

  public Token next() {
    if (!tokens.hasNext()) {
      throw errors.at(tokens.getLine(), tokens.getColumn(), "the text ends too early");
    }
    return tokens.next();
  }

  public boolean nextIs(TokenType type) {
    return tokens.hasNext() && tokens.peek().hasType(type);
  }

  public void expect(TokenType type, String description) {
    Token token = next();
    if (!token.hasType(type)) {
      throw error(token, "expected " + description);
    }
  }

  public Node term() {
    Token token = next();
    if (token.hasType(TokenType.L_TRIPLE)) {
      Node term =
          profile.createTripleTerm(term(), term(), term(), token.getLine(), token.getColumn());
      expect(TokenType.R_TRIPLE, "')>>'");
      return term;
    }
    if (token.hasType(TokenType.DOT)) {
      throw error(token, "a term is missing before this '.'");
    }
    if (token.isWord() && (token.getImage().equals("true") || token.getImage().equals("false"))) {
      return token.asNode();
    }
    return profile.create(null, token);
  }

  /** Reads three terms and perhaps a graph name, up to a dot. */
  public Statement statement(Token start) {
    Node s = term();
    Node p = term();
    Node o = term();
    Node graph = nextIs(TokenType.DOT) ? Quad.defaultGraphIRI : term();
    return Statement.of(profile.createQuad(graph, s, p, o, start.getLine(), start.getColumn()));
  }

  Statement statement() {
    return statement(tokens.peek());
  }

  public RdfGitException error(Token token, String reason) {
    return errors.at(token.getLine(), token.getColumn(), reason);
  }
}
