package org.rdfgit.internal.syntax;

import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.commons.io.function.Uncheck;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParserRegistry;
import org.apache.jena.riot.ReaderRIOT;
import org.apache.jena.riot.lang.LangNQuads;
import org.apache.jena.riot.lang.LangNTriples;
import org.apache.jena.riot.lang.LangRIOT;
import org.apache.jena.riot.lang.LangTriG;
import org.apache.jena.riot.lang.LangTurtle;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFBase;
import org.apache.jena.riot.tokens.Tokenizer;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sys.JenaSystem;
import org.rdfgit.Syntax;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Vocabulary;
import org.rdfhdt.hdt.hdt.HDT;

/** Reads one dump through Jena RIOT. */
public final class RdfReader {
  /** Changes whenever some file would be read differently; archives are then rebuilt. */
  public static final String VERSION = "1 jena-5.6.0";

  /** What a document holds besides its statements. */
  public record Extras(Syntax syntax, Map<String, String> prefixes, List<String> warnings) {}

  private static final String ANNOTATION = "<" + Vocabulary.RDF_NS + "annotation";

  private RdfReader() {}

  /**
   * Hands on every statement. Blank nodes get provisional labels, which only tell them apart.
   *
   * @param scope keeps this document's blank nodes apart from those of others read with it
   * @throws RdfGitException of the kind bad input, with a place, if the document cannot be read
   */
  public static Extras read(
      Document document, String base, Contexts contexts, int scope, Consumer<Statement> sink) {
    JenaSystem.init();
    ParseErrors errors = new ParseErrors(document.name());
    List<String> warnings = new ArrayList<>();
    try (Content content = new Content(document)) {
      Syntax syntax = Sniffer.syntax(document.name(), content.head());
      ParseWarnings parseWarnings = new ParseWarnings();
      Collector collector =
          new Collector(
              statement -> {
                if (syntax == Syntax.RDFXML && statement.predicate().startsWith(ANNOTATION)) {
                  throw Sniffer.rdfXml12(document.name());
                }
                Optional<String> fault = Limits.faultOf(statement.object());
                if (fault.isPresent()) {
                  throw errors.at(0, 0, fault.get());
                }
                parseWarnings.accept(statement);
                sink.accept(statement);
              });
      boolean lineBased = syntax == Syntax.NTRIPLES || syntax == Syntax.NQUADS;
      String ownBase = lineBased ? null : base;
      TermProfile profile = new TermProfile(errors, ownBase, "f" + scope);
      if (syntax == Syntax.RDFXML || syntax == Syntax.JSONLD || syntax == Syntax.HDT) {
        profile.encodeForbiddenCharacters();
      }
      StrictReader text = content.text();
      errors.guard(
          () -> {
            switch (syntax) {
              case JSONLD ->
                  new JsonLdParser(errors, contexts).parse(text, base, profile, collector);
              case HDT ->
                  Uncheck.run(
                      () -> new HdtReader(errors, profile).read(content.bytes(), collector));
              case RDFXML ->
                  new RdfXmlParser(errors, profile).parse(content.xml(), base, collector);
              case NTRIPLES, NQUADS ->
                  parse(
                      syntax,
                      BoundedTokens.of(
                          withoutPlainLines(text, syntax, profile, collector.sink), errors),
                      profile,
                      collector);
              default -> parse(syntax, BoundedTokens.of(text, errors), profile, collector);
            }
          });
      if (collector.sawCrlf && text.sawCrlf() && !lineBased && syntax != Syntax.JSONLD) {
        warnings.add(
            document.name()
                + ": its lines end in CRLF, so its multi-line literals hold carriage returns;"
                + " with LF they would be other literals");
      }
      profile.warning().ifPresent(warnings::add);
      parseWarnings.warnings(document.name()).forEach(warnings::add);
      return new Extras(syntax, collector.prefixes, warnings);
    }
  }

  private static Reader withoutPlainLines(
      Reader text, Syntax syntax, TermProfile profile, Consumer<Statement> sink) {
    PlainStatements plain = new PlainStatements(syntax == Syntax.NQUADS, profile::blankTerm);
    return new PlainLines(
        text,
        (line, from, to) -> {
          Statement statement = plain.read(line, from, to);
          if (statement != null) {
            sink.accept(statement);
          }
          return statement != null;
        });
  }

  static ReaderRIOT reader(Lang lang, TermProfile profile) {
    return RDFParserRegistry.getFactory(lang).create(lang, profile);
  }

  private static void parse(Syntax syntax, Tokenizer tokens, TermProfile profile, StreamRDF sink) {
    LangRIOT parser =
        switch (syntax) {
          case NQUADS -> new LangNQuads(tokens, profile, sink);
          case NTRIPLES -> new LangNTriples(tokens, profile, sink);
          case TURTLE -> new LangTurtle(tokens, profile, sink);
          case TRIG -> new LangTriG(tokens, profile, sink);
          case RDFXML, JSONLD, HDT ->
              throw new IllegalArgumentException(syntax + " has a reader of its own");
        };
    parser.parse();
  }

  static final class Collector extends StreamRDFBase {
    private final Consumer<Statement> sink;
    private final Map<String, String> prefixes = new TreeMap<>();
    private boolean sawCrlf;

    Collector(Consumer<Statement> sink) {
      this.sink = sink;
    }

    @Override
    public void triple(Triple triple) {
      quad(Quad.create(Quad.defaultGraphIRI, triple));
    }

    @Override
    public void quad(Quad quad) {
      Node object = quad.getObject();
      sawCrlf |= object.isLiteral() && object.getLiteralLexicalForm().contains("\r\n");
      sink.accept(Statement.of(quad));
    }

    @Override
    public void prefix(String prefix, String iri) {
      prefixes.putIfAbsent(prefix, iri);
    }
  }
}
