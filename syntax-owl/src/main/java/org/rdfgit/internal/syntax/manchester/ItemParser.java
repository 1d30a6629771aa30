package org.rdfgit.internal.syntax.manchester;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.syntax.owl.OntologyText;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;
import org.semanticweb.owlapi.expression.OWLEntityChecker;
import org.semanticweb.owlapi.manchestersyntax.parser.ManchesterOWLSyntaxParserImpl;
import org.semanticweb.owlapi.manchestersyntax.parser.ManchesterOWLSyntaxTokenizer;
import org.semanticweb.owlapi.manchestersyntax.renderer.ParserException;
import org.semanticweb.owlapi.model.EntityType;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAnnotationProperty;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLDataProperty;
import org.semanticweb.owlapi.model.OWLDatatype;
import org.semanticweb.owlapi.model.OWLDeclarationAxiom;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLObjectProperty;
import org.semanticweb.owlapi.model.OWLOntologyLoaderConfiguration;
import org.semanticweb.owlapi.model.OWLRuntimeException;
import org.semanticweb.owlapi.vocab.Namespaces;
import org.semanticweb.owlapi.vocab.SWRLBuiltInsVocabulary;

/**
 * Has the OWL API parse one item at a time, so that each axiom has a place. That parser has to be
 * told which names are classes and which are properties. Where nothing declares a name, its
 * position tells.
 */
final class ItemParser implements OWLEntityChecker {
  private static final Set<String> PROPERTY_SECTIONS =
      Set.of(
          "SubPropertyOf",
          "SuperPropertyOf",
          "InverseOf",
          "SubPropertyChain",
          "HasKey",
          "DisjointProperties",
          "EquivalentProperties");
  private static final List<EntityType<?>> AMBIGUOUS =
      List.of(EntityType.CLASS, EntityType.OBJECT_PROPERTY, EntityType.DATA_PROPERTY);

  private final OntologyText file;
  private final EntityNames names;
  private final OWLDataFactory factory;
  private final ManchesterOWLSyntaxParserImpl parser;

  /** What the parser is given: the item under its frame's head, with full IRIs. */
  private final StringBuilder text = new StringBuilder();

  private final NavigableMap<Integer, Token> origins = new TreeMap<>();
  private final Map<String, Set<EntityType<?>>> kinds = new HashMap<>();

  ItemParser(OntologyText file, EntityNames names) {
    this.file = file;
    this.names = names;
    factory = file.recorder().getOWLDataFactory();
    OWLOntologyLoaderConfiguration configuration = new OWLOntologyLoaderConfiguration();
    parser = new ManchesterOWLSyntaxParserImpl(() -> configuration, factory);
    parser.setOWLEntityChecker(this);
    parser.setDefaultOntology(file.recorder().ontology);
  }

  /** Returns the declaration that a frame's head is, or the axioms that stand alone in it. */
  List<OWLObject> head(Frame frame) {
    start(frame.head().get(0), frame.keyword() + ':');
    List<Token> rest = frame.head().subList(1, frame.head().size());
    addItem(rest, frame.keyword(), frame.keyword());
    return run(Frame.ALONE.contains(frame.keyword()));
  }

  /**
   * Returns the axioms of an item. Those of the ontology's annotations are about {@code owl:Thing}.
   */
  List<OWLObject> item(Frame frame, Frame.Section section, Frame.Item item) {
    start(
        section.keyword(),
        frame.isHeader() ? "Class: <" + Vocabulary.OWL_NS + "Thing>" : frame.keyword() + ':');
    kinds.put('<' + Vocabulary.OWL_NS + "Thing>", new HashSet<>(Set.of(EntityType.CLASS)));
    addValue(frame.name(), frame.keyword(), frame.keyword());
    add(section.keyword(), section.name() + ':');
    addItem(item.tokens(), frame.keyword(), section.name());
    return run(false).stream().filter(part -> !(part instanceof OWLDeclarationAxiom)).toList();
  }

  private void start(Token origin, String words) {
    text.setLength(0);
    origins.clear();
    kinds.clear();
    add(origin, words);
  }

  private void add(Token origin, String words) {
    origins.put(text.length(), origin);
    text.append(words).append(' ');
  }

  private void addItem(List<Token> tokens, String frame, String section) {
    int annotations =
        section.equals(Frame.ANNOTATIONS)
            ? tokens.size()
            : FrameCutter.annotationsLength(file, tokens);
    for (Token token : tokens.subList(0, annotations)) {
      add(token, names.isName(token) ? names.iri(token).toQuotedString() : exact(token));
    }
    addValue(tokens.subList(annotations, tokens.size()), frame, section);
  }

  private void addValue(List<Token> tokens, String frame, String section) {
    boolean inFacets = false;
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      String before = i == 0 ? "" : tokens.get(i - 1).text().toLowerCase(Locale.ROOT);
      inFacets =
          token.is("[")
              ? !before.equals("onlysome") && !section.equals("ValuePartition")
              : inFacets && !token.is("]");
      boolean isWord =
          section.equals("Characteristics")
              || before.equals("?")
              || before.matches("min|max|exactly")
              || (inFacets && !before.equals("^"))
              || (section.equals("Rule") && isRuleWord(token));
      if ((token.text().equals("some") || token.text().equals("only"))
          && (i + 1 == tokens.size()
              || Set.of(")", "and", "or").contains(tokens.get(i + 1).text()))) {
        // The parser would put in owl:Thing.
        throw file.error(
            token.start(), "something is missing after " + OntologyText.quote(token.text()));
      }
      if (isWord || !names.isName(token)) {
        add(token, isWord ? token.text() : exact(token));
      } else {
        String iri = names.iri(token).toQuotedString();
        List<EntityType<?>> known = names.kinds(token);
        Set<EntityType<?>> own = kinds.computeIfAbsent(iri, unused -> new HashSet<>());
        own.addAll(known);
        if (known.stream().noneMatch(AMBIGUOUS::contains)
            && !known.contains(EntityType.DATATYPE)
            && !iri.startsWith("<" + Namespaces.SWRLB)) {
          own.add(kindAt(tokens, i, frame, section));
        }
        add(token, iri);
      }
    }
  }

  private static boolean isRuleWord(Token token) {
    return token.is("SameAs")
        || token.is("DifferentFrom")
        || Stream.of(SWRLBuiltInsVocabulary.values())
            .anyMatch(builtIn -> token.text().equals(builtIn.getShortForm()));
  }

  /** The parser would write some numbers anew. */
  private static String exact(Token token) {
    String word = token.text();
    if (!EntityNames.NUMBER.matcher(word).matches()) {
      return word;
    }
    boolean isFloat = word.endsWith("f") || word.endsWith("F");
    String datatype = isFloat ? "float" : word.matches("[+-]?\\d+") ? "integer" : "decimal";
    return '"'
        + word.substring(0, word.length() - (isFloat ? 1 : 0))
        + "\"^^<"
        + Vocabulary.XSD_NS
        + datatype
        + '>';
  }

  /** Tells from its neighbours what an undeclared name is. An individual may pass for a class. */
  private EntityType<?> kindAt(List<Token> tokens, int index, String frame, String section) {
    String next =
        index + 1 < tokens.size() ? tokens.get(index + 1).text().toLowerCase(Locale.ROOT) : "";
    if (EntityNames.QUANTIFIERS.contains(next)) {
      return isData(tokens, index + (next.matches("min|max|exactly") ? 3 : 2))
          ? EntityType.DATA_PROPERTY
          : EntityType.OBJECT_PROPERTY;
    }
    boolean isFact = section.equals("Facts") && !next.isEmpty();
    boolean hasTwoArguments =
        next.equals("(")
            && tokens.subList(index, tokens.size()).stream()
                .takeWhile(token -> !token.is(")"))
                .anyMatch(token -> token.is(","));
    boolean isSibling =
        frame.endsWith("Property") && !section.equals("Domain") && !section.equals("Range");
    if ((isFact && isData(tokens, index + 1)) || (isSibling && frame.equals("DataProperty"))) {
      return EntityType.DATA_PROPERTY;
    }
    boolean isInverted =
        tokens.subList(Math.max(0, index - 2), index).stream()
            .anyMatch(token -> token.is("inverse"));
    return isFact
            || isSibling
            || isInverted
            || hasTwoArguments
            || PROPERTY_SECTIONS.contains(section)
        ? EntityType.OBJECT_PROPERTY
        : EntityType.CLASS;
  }

  /** Tells whether a literal or a data range starts at a token. */
  private boolean isData(List<Token> tokens, int from) {
    return tokens.stream()
        .skip(from)
        .dropWhile(token -> token.is("(") || token.is("{") || token.is("not"))
        .findFirst()
        .filter(
            token ->
                token.isString()
                    || token.is("true")
                    || token.is("false")
                    || EntityNames.NUMBER.matcher(token.text()).matches()
                    || (names.isName(token) && names.kinds(token).contains(EntityType.DATATYPE)))
        .isPresent();
  }

  private List<OWLObject> run(boolean standsAlone) {
    List<OWLObject> parts = new ArrayList<>();
    try {
      parser.setStringToParse(text.append(' ').toString());
      if (standsAlone) {
        file.recorder().recordTo(parts::add);
        parser.parseOntology(file.recorder().ontology);
      } else {
        parser.parseFrames().forEach(pair -> parts.add(pair.getAxiom()));
      }
    } catch (ParserException e) {
      throw Errors.causedBy(e, explain(e));
    } catch (OWLRuntimeException
        | IllegalArgumentException
        | IndexOutOfBoundsException
        | ClassCastException e) {
      throw Errors.causedBy(
          e,
          file.error(
              requireNonNull(origins.lastEntry()).getValue().start(), "this is no axiom of OWL 2"));
    }
    parts.sort(Comparator.naturalOrder());
    return parts;
  }

  private RdfGitException explain(ParserException e) {
    Token token = requireNonNull(origins.floorEntry(Math.max(0, e.getStartPos()))).getValue();
    if (ManchesterOWLSyntaxTokenizer.eof(e.getCurrentToken())) {
      return file.error(
          token.start(), "something is missing after " + OntologyText.quote(token.text()));
    }
    String expected =
        e.isClassNameExpected()
            ? "a class"
            : e.isObjectPropertyNameExpected()
                    || e.isDataPropertyNameExpected()
                    || e.isAnnotationPropertyNameExpected()
                ? "a property"
                : e.isIndividualNameExpected()
                    ? "an individual"
                    : e.isDatatypeNameExpected()
                        ? "a datatype"
                        : e.isIntegerExpected() ? "a number" : "";
    return file.error(
        token.start(),
        OntologyText.quote(token.text())
            + " cannot stand here"
            + (expected.isEmpty() ? "" : "; expected " + expected));
  }

  private boolean has(String name, EntityType<?> kind) {
    return kinds.getOrDefault(name, Set.of()).contains(kind);
  }

  private static boolean isIri(String name) {
    return name.length() > 1 && name.startsWith("<");
  }

  private static IRI iri(String name) {
    return IRI.create(Terms.iriOf(name));
  }

  @Override
  public @Nullable OWLClass getOWLClass(String name) {
    return has(name, EntityType.CLASS) ? factory.getOWLClass(iri(name)) : null;
  }

  @Override
  public @Nullable OWLObjectProperty getOWLObjectProperty(String name) {
    return has(name, EntityType.OBJECT_PROPERTY) ? factory.getOWLObjectProperty(iri(name)) : null;
  }

  @Override
  public @Nullable OWLDataProperty getOWLDataProperty(String name) {
    return has(name, EntityType.DATA_PROPERTY) ? factory.getOWLDataProperty(iri(name)) : null;
  }

  /** The parser asks this of a blank node too, but then makes an anonymous individual itself. */
  @Override
  public @Nullable OWLNamedIndividual getOWLIndividual(String name) {
    return isIri(name) || name.startsWith("_:") ? factory.getOWLNamedIndividual(iri(name)) : null;
  }

  @Override
  public @Nullable OWLDatatype getOWLDatatype(String name) {
    return isIri(name) && !name.startsWith("<" + Namespaces.SWRLB)
        ? factory.getOWLDatatype(iri(name))
        : null;
  }

  @Override
  public @Nullable OWLAnnotationProperty getOWLAnnotationProperty(String name) {
    return isIri(name) ? factory.getOWLAnnotationProperty(iri(name)) : null;
  }
}
