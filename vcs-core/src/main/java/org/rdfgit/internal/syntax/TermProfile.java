package org.rdfgit.internal.syntax;

import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.jena.datatypes.RDFDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.irix.IRIx;
import org.apache.jena.irix.IRIxResolver;
import org.apache.jena.riot.system.FactoryRDFStd;
import org.apache.jena.riot.system.ParserProfileStd;
import org.apache.jena.riot.system.PrefixMapFactory;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.util.Context;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.term.Iris;
import org.rdfgit.internal.term.Names;
import org.rdfgit.internal.term.Nodes;
import org.rdfgit.internal.term.Vocabulary;

/**
 * Makes terms for Jena's parsers. Unlike Jena's own profile it never rewrites an absolute IRI, and
 * it refuses what could not be written out again.
 */
public final class TermProfile extends ParserProfileStd {
  /** Marks an IRI that Jena must not resolve: it hands on untouched what starts like a label. */
  public static final String RESOLVED = "_:<";

  private static final Pattern LANGUAGE = Pattern.compile("[a-zA-Z]{1,8}(?:-[a-zA-Z0-9]{1,8})*");

  final ParseErrors errors;
  private final String scope;
  private @Nullable String base;
  private boolean encodes;
  private long encoded;
  private @Nullable String firstEncoded;

  /**
   * Makes a profile for one document.
   *
   * @param base null where the syntax has no relative IRIs
   * @param scope starts each blank node label; with an empty one, labels are kept as identities
   */
  public TermProfile(ParseErrors errors, @Nullable String base, String scope) {
    super(
        new BlankNodes(scope),
        errors,
        IRIxResolver.create().noBase().build(),
        PrefixMapFactory.create(),
        new Context(),
        false,
        true);
    this.errors = errors;
    this.scope = scope;
    this.base = base;
  }

  /** Percent-encodes what no IRI may hold, for the syntaxes whose grammar lets it through. */
  public void encodeForbiddenCharacters() {
    encodes = true;
  }

  /** Returns the term for a blank node's label. */
  public String blankTerm(String label) {
    return Nodes.encode(getFactorRDF().createBlankNode(label));
  }

  /** Returns the term for a blank node that has no label in the text, by the parser's own id. */
  public String unlabelledTerm(String id) {
    return "_:" + scope + "#_" + id;
  }

  /** Tells whether the term of a blank node stands for a label in the text. */
  boolean isLabelled(String blank) {
    return !blank.startsWith("#", "_:".length() + scope.length());
  }

  /** Takes the scope off a blank node that has a label in the text, and leaves any other. */
  static String withoutScope(String blank) {
    int end = "_:".length();
    while (blank.charAt(end) != ':' && blank.charAt(end) != '#') {
      end++;
    }
    return blank.charAt(end) == ':' ? "_:" + blank.substring(end) : blank;
  }

  /** Tells of the IRIs that were encoded. */
  Optional<String> warning() {
    return Optional.ofNullable(firstEncoded)
        .map(first -> first + (encoded > 1 ? "; likewise " + (encoded - 1) + " more" : ""));
  }

  @Override
  public @Nullable String getBaseURI() {
    return base;
  }

  @Override
  public void setBaseIRI(@Nullable String iri) {
    base = iri;
  }

  @Override
  public String resolveIRI(String iri, long line, long column) {
    int forbidden = Iris.forbiddenCharacter(iri);
    if (forbidden >= 0 && encodes) {
      String result = resolveIRI(Iris.encodeForbidden(iri), line, column);
      if (encoded++ == 0) {
        String reason = "'" + iri + "' is no valid IRI, and is read as <" + result + ">";
        firstEncoded = errors.at(line, column, reason).getMessage();
      }
      return result;
    }
    if (forbidden >= 0) {
      String character = forbidden == ' ' ? "a space" : String.format("U+%04X", forbidden);
      String fault = " holds " + character + ", which must be percent-encoded";
      throw errors.at(line, column, "the IRI <" + iri + ">" + fault);
    }
    requireUnicode(iri, line, column);
    if (Iris.hasScheme(iri)) {
      return iri;
    }
    if (base == null) {
      throw errors.at(line, column, "the IRI <" + iri + "> is relative, which this syntax forbids");
    }
    if (iri.startsWith(":")) {
      String fault = " starts with a colon; a prefixed name takes no angle brackets";
      throw errors.at(line, column, "the IRI <" + iri + ">" + fault);
    }
    return Iris.resolve(base, iri);
  }

  @Override
  public Node createURI(String iri, long line, long column) {
    if (encodes && iri.startsWith(RESOLVED)) {
      return NodeFactory.createURI(resolveIRI(iri.substring(RESOLVED.length()), line, column));
    }
    return iri.startsWith("_:")
        ? getFactorRDF().createBlankNode(iri.substring(2))
        : NodeFactory.createURI(resolveIRI(iri, line, column));
  }

  @Override
  public Node createURI(IRIx iri, long line, long column) {
    return createURI(iri.str(), line, column);
  }

  @Override
  public Node createStringLiteral(String lexical, long line, long column) {
    requireUnicode(lexical, line, column);
    return super.createStringLiteral(lexical, line, column);
  }

  @Override
  public Node createTypedLiteral(String lexical, RDFDatatype datatype, long line, long column) {
    requireUnicode(lexical, line, column);
    String iri = resolveIRI(datatype.getURI(), line, column);
    if (iri.startsWith(Vocabulary.RDF_NS)
        && (iri.endsWith("#langString") || iri.endsWith("#dirLangString"))) {
      throw errors.at(line, column, "a literal of type <" + iri + "> needs a language tag");
    }
    RDFDatatype resolved = iri.equals(datatype.getURI()) ? datatype : NodeFactory.getType(iri);
    return super.createTypedLiteral(lexical, resolved, line, column);
  }

  @Override
  public Node createLangLiteral(String lexical, String language, long line, long column) {
    requireTagged(lexical, language, line, column);
    return super.createLangLiteral(lexical, language, line, column);
  }

  @Override
  public Node createLangDirLiteral(
      String lexical, String language, String direction, long line, long column) {
    requireTagged(lexical, language, line, column);
    return super.createLangDirLiteral(lexical, language, direction, line, column);
  }

  @Override
  public Triple createTriple(Node s, Node p, Node o, long line, long column) {
    checkTriple(s, p, o, line, column);
    return Triple.create(s, p, o);
  }

  @Override
  public Quad createQuad(Node graph, Node s, Node p, Node o, long line, long column) {
    checkQuad(graph, s, p, o, line, column);
    return Quad.create(graph, s, p, o);
  }

  @Override
  public Node createTripleTerm(Node s, Node p, Node o, long line, long column) {
    return NodeFactory.createTripleTerm(createTriple(s, p, o, line, column));
  }

  private void requireTagged(String lexical, String language, long line, long column) {
    requireUnicode(lexical, line, column);
    if (!LANGUAGE.matcher(language).matches()) {
      throw errors.at(line, column, "'" + language + "' is not a language tag");
    }
  }

  /** Half a surrogate pair has no UTF-8, so storing it would change it. */
  private void requireUnicode(String text, long line, long column) {
    for (int i = 0; i < text.length(); i++) {
      if (Character.isSurrogate(text.charAt(i))
          && Character.isBmpCodePoint(text.codePointAt(i++))) {
        String reason = "U+%04X is half of a surrogate pair, not a character";
        throw errors.at(line, column, reason.formatted((int) text.charAt(i - 1)));
      }
    }
  }

  private static final class BlankNodes extends FactoryRDFStd {
    private final String scope;
    private long anonymous;

    BlankNodes(String scope) {
      this.scope = scope;
    }

    @Override
    public Node createBlankNode() {
      return NodeFactory.createBlankNode(scope + '#' + anonymous++);
    }

    @Override
    public Node createBlankNode(String label) {
      return NodeFactory.createBlankNode(
          scope.isEmpty() ? Names.toLabel(label) : scope + ':' + label);
    }
  }
}
