package org.rdfgit.internal.syntax.obo;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.obolibrary.obo2owl.Obo2OWLConstants;
import org.obolibrary.oboformat.model.Clause;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.base.Lazy;
import org.rdfgit.internal.settings.Source;
import org.rdfgit.internal.syntax.SourceMap;
import org.rdfgit.internal.syntax.Span;
import org.rdfgit.internal.syntax.functional.FunctionalText;
import org.rdfgit.internal.syntax.owl.Entry;
import org.rdfgit.internal.syntax.owl.Neighbours;
import org.rdfgit.internal.syntax.owl.OntologyChange;
import org.rdfgit.internal.syntax.owl.OntologyText;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLRuntimeException;

/** An OBO file, cut into lines. */
final class OboText extends OntologyText {
  static final String OWL_AXIOMS = "owl-axioms";

  static final Pattern COMMENT = Pattern.compile("![^\r\n]*");

  /** The header first. */
  final List<Stanza> stanzas;

  private final Supplier<ClauseParser> parser = Lazy.of(ClauseParser::new);
  private final Supplier<ClauseTranslator> translator = Lazy.of(this::newTranslator);
  private final Supplier<Map<String, List<Stanza>>> byEnding =
      Lazy.of(() -> entityStanzas().collect(Collectors.groupingBy(stanza -> ending(stanza.id()))));

  OboText(String chars, Source source) {
    super(chars, source, COMMENT);
    stanzas = Stanza.cut(chars, comments);
  }

  Stanza header() {
    return stanzas.get(0);
  }

  ClauseParser parser() {
    return parser.get();
  }

  ClauseTranslator translator() {
    return translator.get();
  }

  Clause clause(Stanza stanza, Span line) {
    requireShort(line.start(), line.end());
    return at(line, () -> parser().parse(stanza.type(), text.slice(line)));
  }

  private List<Clause> clauses(Stanza stanza) {
    return stanza.clauses().stream().map(line -> clause(stanza, line)).toList();
  }

  /** Runs a piece of the OWL API on a line, and turns its failure into bad input. */
  private <T> T at(Span line, Supplier<T> step) {
    try {
      return step.get();
    } catch (NumberFormatException e) {
      throw Errors.causedBy(e, error(line.start(), "a cardinality here is no number"));
    } catch (IllegalArgumentException | OWLRuntimeException e) {
      throw Errors.causedBy(
          e, error(line.start(), StringUtils.abbreviate(Errors.describe(e), 200)));
    } catch (NullPointerException | IndexOutOfBoundsException e) {
      throw Errors.causedBy(e, error(line.start(), "this clause lacks a value"));
    }
  }

  /** Returns what some proposed lines would state; nothing if they could not be read. */
  static List<OWLObject> readBack(Supplier<Entry> translation, List<String> lines) {
    try {
      return lines.stream().anyMatch(line -> line.indexOf('\r') >= 0)
          ? List.of()
          : translation.get().stated();
    } catch (IllegalArgumentException | OWLRuntimeException e) {
      return List.of();
    }
  }

  private ClauseTranslator newTranslator() {
    Map<String, List<Clause>> typedefs = new LinkedHashMap<>();
    List<Stanza> relations =
        stanzas.stream().filter(stanza -> stanza.type().equals(Stanza.TYPEDEF)).toList();
    List<Clause> header = clauses(header());
    relations.forEach(
        stanza ->
            typedefs
                .computeIfAbsent(id(stanza), unused -> new ArrayList<>())
                .addAll(clauses(stanza)));
    ClauseTranslator made = new ClauseTranslator(recorder(), header, typedefs);
    for (Stanza stanza : relations) {
      at(
          stanza.span(),
          () -> {
            made.addIfMetadata(id(stanza));
            return made;
          });
    }
    return made;
  }

  /** Returns a stanza's id without escapes, or refuses a stanza that has none. */
  private String id(Stanza stanza) {
    if (stanza.id().isEmpty()) {
      throw error(
          (stanza.clauses().isEmpty() ? stanza.span() : stanza.clauses().get(0)).start(),
          "a stanza has to start with 'id:' and its id");
    }
    return stanza.id().indexOf('\\') < 0
        ? stanza.id()
        : clause(stanza, stanza.clauses().get(0)).getValue().toString();
  }

  OWLEntity entity(Stanza stanza) {
    String id = id(stanza);
    return at(stanza.clauses().get(0), () -> translator().entity(stanza.type(), id));
  }

  /** Returns the stanzas that OWL has a place for. */
  Stream<Stanza> entityStanzas() {
    return stanzas.stream()
        .filter(
            stanza -> stanza.type().equals(Stanza.TERM) || stanza.type().equals(Stanza.TYPEDEF));
  }

  @Override
  protected void read(Consumer<Entry> sink) {
    if (stanzas.size() == 1 && header().clauses().isEmpty()) {
      return;
    }
    List<Span> unread = new ArrayList<>();
    readHeader(sink, unread);
    for (Stanza stanza : stanzas.subList(1, stanzas.size())) {
      if (stanza.type().equals("Instance")) {
        unread.add(stanza.span());
      } else if (!stanza.type().equals(Stanza.TERM) && !stanza.type().equals(Stanza.TYPEDEF)) {
        throw error(
            stanza.span().start(),
            quote(text.slice(stanza.span()).lines().findFirst().orElse(""))
                + " is none of [Term], [Typedef] and [Instance]");
      }
    }
    readEntities(
        entityStanzas(),
        entry -> {
          sink.accept(entry);
          if (entry.stated().isEmpty()) {
            unread.add(entry.span());
          }
        });
    unread.stream()
        .min(Comparator.comparing(Span::start))
        .ifPresent(
            first ->
                warn(
                    first.start(),
                    quote(text.slice(first).lines().findFirst().orElse(""))
                        + " gives no statement, since the mapping of OBO to OWL has no place for it"
                        + (unread.size() > 1
                            ? "; likewise " + (unread.size() - 1) + " more"
                            : "")));
  }

  private void readHeader(Consumer<Entry> sink, List<Span> unread) {
    Entry identity = identity(header().span(), translator().ontologyId());
    sink.accept(
        translator().namesOntology()
            ? identity
            : new Entry(identity.span(), List.of(), identity.stated()));
    Set<String> seen = new HashSet<>();
    for (Span line : header().clauses()) {
      Clause clause = clause(header(), line);
      String tag = clause.getTag();
      if (tag.equals(OWL_AXIOMS)) {
        owlAxioms(line).elementEntries().stream()
            .map(Neighbours::part)
            .filter(OWLAxiom.class::isInstance)
            .forEach(axiom -> sink.accept(new Entry(line, axiom)));
      } else if (!tag.equals("ontology") && !tag.equals("data-version")) {
        sink.accept(at(line, () -> translator().headerClause(line, clause)));
      } else if (!seen.add(tag) || !translator().namesOntology()) {
        unread.add(line);
      }
    }
    prefixes.put("oboInOwl", Obo2OWLConstants.OIOVOCAB_IRI_PREFIX);
    prefixes.putAll(translator().getIdSpaceMap());
  }

  /** Returns the parsed document in functional syntax that a line of the header holds. */
  FunctionalText owlAxioms(Span line) {
    String inner = clause(header(), line).getValue().toString();
    try {
      FunctionalText axioms =
          new FunctionalText(
              inner, new Source("in owl-axioms", source.base(), source.contexts()), this::recorder);
      axioms.entries();
      return axioms;
    } catch (RdfGitException e) {
      throw Errors.causedBy(e, error(line.start(), Errors.describe(e)));
    }
  }

  /** Reads the stanzas that have one id. They count as one. */
  private void readEntity(List<Stanza> same, Consumer<Entry> sink) {
    OWLEntity entity = entity(same.get(0));
    Map<Span, List<Clause>> clauses = new LinkedHashMap<>();
    Map<String, Span> sets = new HashMap<>(0);
    boolean namespace = false;
    for (Stanza stanza : same) {
      for (Span line : stanza.clauses()) {
        Clause clause = clause(stanza, line);
        namespace |= clause.getTag().equals("namespace");
        if (clause.getTag().equals("def") && !hasClosingQuote(text.slice(line))) {
          warn(
              line.start(),
              "this definition has no closing quote, so it runs to the end of its line");
        }
        Span first =
            ClauseTranslator.isSet(clause.getTag())
                ? sets.computeIfAbsent(clause.getTag(), unused -> line)
                : line;
        clauses.computeIfAbsent(first, unused -> new ArrayList<>(1)).add(clause);
      }
    }
    boolean hasNamespace = namespace;
    Set<Span> ids =
        same.stream().map(stanza -> stanza.clauses().get(0)).collect(Collectors.toSet());
    clauses.forEach(
        (line, group) -> {
          if (group.get(0).getTag().equals("id") && !ids.contains(line)) {
            throw error(line.start(), "a stanza has one id; is a [Term] missing above this line?");
          }
          sink.accept(
              at(
                  line,
                  () ->
                      ids.contains(line)
                          ? translator().idClause(line, entity, group.get(0), hasNamespace)
                          : translator().clauses(line, entity, group)));
        });
  }

  @Override
  protected void readAbout(String iri, Consumer<Entry> sink) {
    readEntities(byEnding.get().getOrDefault(ending(iri), List.of()).stream(), sink);
  }

  /** Returns the part that an id and its IRI have in common. */
  private static String ending(String name) {
    int start = name.length();
    while (start > 0 && ":_/#".indexOf(name.charAt(start - 1)) < 0) {
      start--;
    }
    return name.substring(start);
  }

  /**
   * Reads the header, the relations, whose IRIs need not resemble their ids, and the first term
   * with each tag or scope of a synonym, which declares and labels its property.
   */
  @Override
  protected void readSample(Consumer<Entry> sink) {
    readHeader(sink, new ArrayList<>());
    Set<String> tags = new HashSet<>();
    Set<String> keys = new HashSet<>();
    for (Stanza stanza : stanzas) {
      for (Span line : stanza.clauses()) {
        if (tags.add(tagAndScope(text.slice(line)))) {
          keys.add(stanza.key());
        }
      }
    }
    readEntities(
        entityStanzas()
            .filter(stanza -> stanza.type().equals(Stanza.TYPEDEF) || keys.contains(stanza.key())),
        sink);
  }

  private static String tagAndScope(String line) {
    String tag = StringUtils.substringBefore(line, ':');
    if (tag.equals("synonym")) {
      for (String scope : List.of("\" EXACT", "\" BROAD", "\" NARROW")) {
        if (line.contains(scope)) {
          return scope;
        }
      }
    }
    return tag;
  }

  private void readEntities(Stream<Stanza> chosen, Consumer<Entry> sink) {
    chosen
        .collect(Collectors.groupingBy(Stanza::key, LinkedHashMap::new, Collectors.toList()))
        .values()
        .forEach(same -> readEntity(same, sink));
  }

  private static boolean hasClosingQuote(String line) {
    int at = line.indexOf('"') + 1;
    while (at < line.length() && line.charAt(at) != '"') {
      at += line.charAt(at) == '\\' ? 2 : 1;
    }
    return at < line.length();
  }

  @Override
  protected Stream<String> sharedNames() {
    return entityStanzas().map(Stanza::key);
  }

  @Override
  protected List<Block> blocks() {
    return stanzas.stream()
        .filter(stanza -> stanza.span().start() < stanza.span().end())
        .map(
            stanza ->
                new Block(SourceMap.Kind.STATEMENTS, stanza.key(), stanza.key(), stanza.span()))
        .toList();
  }

  /**
   * An id has no other spelling. Where it comes to mean something else, the editor puts it right.
   */
  @Override
  protected String withoutPrefixes(Set<String> names) {
    return text.chars;
  }

  /**
   * Edits in three steps, since the header decides what ids mean, and since only the other lines
   * show whether a declaration or the like is implied already.
   */
  @Override
  public String edit(OntologyChange change) {
    Predicate<OWLObject> mayBeImplied = ImpliedParts.among(change.added());
    OboText named = reopened(new HeaderEditor(this, change).edit());
    OboText written = named.withMissing(change, mayBeImplied.negate());
    return change.added().stream().noneMatch(mayBeImplied)
        ? written.text.chars
        : written.withMissing(change.with(Set.of(), change.added()), mayBeImplied).text.chars;
  }

  private OboText withMissing(OntologyChange change, Predicate<OWLObject> wanted) {
    Set<OWLObject> missing =
        change.added().stream().filter(wanted).collect(Collectors.toCollection(LinkedHashSet::new));
    for (Entry entry : entries()) {
      if (!change.removes(entry)) {
        entry.stated().forEach(missing::remove);
        entry.implied().forEach(missing::remove);
      }
    }
    return reopened(new StanzaEditor(this, change).edit(missing));
  }

  private OboText reopened(String chars) {
    return chars.equals(text.chars) ? this : new OboText(chars, source);
  }
}
