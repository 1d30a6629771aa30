package org.rdfgit.internal.syntax.owl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.rdfgit.Place;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.base.Lazy;
import org.rdfgit.internal.syntax.Contexts;
import org.rdfgit.internal.syntax.EditBuffer;
import org.rdfgit.internal.syntax.Limits;
import org.rdfgit.internal.syntax.SourceMap;
import org.rdfgit.internal.syntax.Span;
import org.rdfgit.internal.term.Literal;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLOntologyID;
import org.semanticweb.owlapi.vocab.OWLRDFVocabulary;
import uk.ac.manchester.cs.owl.owlapi.OWLClassImpl;

/**
 * The text of an ontology in one syntax. A subclass cuts it in its constructor, and has the OWL API
 * parse it only when the entries are asked for. Not thread-safe.
 */
public abstract class OntologyText {
  /** Where a text comes from. */
  public record Source(String name, String base, Contexts contexts) {}

  /** See {@link SourceMap.Block}. */
  public record Block(SourceMap.Kind kind, String key, String rank, Span span) {}

  /** A literal, an IRI or a comment, which are passed; or a prefix and a local name. */
  private static final Pattern NAME =
      Pattern.compile(
          "(?Us)\"(?:[^\"\\\\]++|\\\\.)*+\"|<[^<>\\s]*+>|#[^\r\n]*+|(?<![\\w.-])([\\w.-]*+):(\\w[^\\s(),\\[\\]{}\"<>=]*+)");

  static {
    // OWLClassImpl and its superclass need each other to start, so two threads that met them in
    // different orders would deadlock. Here one goes first.
    OWLObject unused = new OWLClassImpl(OWLRDFVocabulary.OWL_THING.getIRI());
  }

  public final EditBuffer text;
  public final Source source;

  /** The namespaces by prefix, without the colon. */
  public final Map<String, String> prefixes = new LinkedHashMap<>();

  public final List<Span> comments;

  /** The IRIs, as terms, that had to be looked up in other files. */
  public final Set<String> undeclared = new TreeSet<>();

  final List<String> warnings = new ArrayList<>();
  private final Supplier<ChangeRecorder> recorder;
  private final Supplier<int[]> lineStarts = Lazy.of(this::findLineStarts);
  private final Supplier<List<Entry>> entries = Lazy.of(this::readAll);
  private @Nullable OWLOntologyID id;

  /**
   * Takes a text, which may start with a byte-order mark.
   *
   * @param comment matches a comment
   */
  protected OntologyText(String chars, Source source, Pattern comment) {
    this(chars, source, comment, Lazy.of(ChangeRecorder::new));
  }

  /** Takes a text that stands inside another, whose recorder it shares. */
  protected OntologyText(
      String chars, Source source, Pattern comment, Supplier<ChangeRecorder> recorder) {
    text = new EditBuffer(chars, comment);
    comments = text.comments;
    this.source = source;
    this.recorder = recorder;
  }

  /**
   * Parses the text, and throws bad input with a place if it cannot. The {@link #identity} comes
   * before any other entry about the ontology. A text of white space and comments has no entries.
   */
  protected abstract void read(Consumer<Entry> sink);

  /** Returns a name for each block that counts as one with the others of that name. */
  protected Stream<String> sharedNames() {
    return Stream.empty();
  }

  /** Returns what a comment names if an editor wrote it over several blocks, or else nothing. */
  protected String subjectOfHeading(String comment) {
    return "";
  }

  /** Returns the text with full IRIs in place of the names that have some prefixes. */
  protected String withoutPrefixes(Set<String> names) {
    return NAME.matcher(text.chars)
        .replaceAll(
            name ->
                Matcher.quoteReplacement(
                    name.group(1) != null && names.contains(name.group(1))
                        ? '<' + prefixes.get(name.group(1)) + name.group(2) + '>'
                        : name.group()));
  }

  /** Returns the blocks, in their order. */
  protected abstract List<Block> blocks();

  /** Returns the text with a change. It leaves out what the syntax cannot hold. */
  public abstract String edit(OntologyChange change);

  public final List<Entry> entries() {
    return entries.get();
  }

  private List<Entry> readAll() {
    List<Entry> all = new ArrayList<>();
    read(all::add);
    return all;
  }

  /**
   * Parses only the blocks that may be about an IRI, if the syntax can tell them apart cheaply. The
   * text must be one that parses.
   */
  protected void readAbout(String iri, Consumer<Entry> sink) {}

  /** Likewise parses a few blocks that imply most of what no block of its own states. */
  protected void readSample(Consumer<Entry> sink) {}

  public final ChangeRecorder recorder() {
    return recorder.get();
  }

  /** Returns the entry that names the ontology. */
  public final Entry identity(Span span, OWLOntologyID name) {
    id = name;
    return new Entry(span, Header.identity(name), List.of());
  }

  /** Returns what the ontology is called, once that has been read. */
  public final OWLOntologyID id() {
    return id == null ? new OWLOntologyID() : id;
  }

  /** Tells whether a change gives the ontology another name or version. */
  public final boolean isRenamedBy(OntologyChange change) {
    return !change.id().equals(id()) && !(change.id().isAnonymous() && id().isAnonymous());
  }

  /** Returns the label that another file gives an IRI. */
  public final Optional<String> labelElsewhere(IRI iri) {
    return source.contexts().about(iri.toQuotedString()).stream()
        .filter(
            statement ->
                statement.predicate().equals(Vocabulary.LABEL)
                    && Terms.isLiteral(statement.object()))
        .map(statement -> Literal.parse(statement.object()).lexical())
        .findFirst();
  }

  /** Returns the position at which the content starts. */
  public final int start() {
    return text.chars.startsWith("\uFEFF") ? 1 : 0;
  }

  public final RdfGitException error(int position, String reason, String... hints) {
    return Errors.badInput(place(position), reason, hints);
  }

  public final void warn(int position, String message) {
    warnings.add(error(position, message).getMessage());
  }

  /** Refuses a token that is past the limit. */
  public final void requireShort(int start, int end) {
    if (end - start > Limits.TERM_BYTES + (1 << 20)) {
      throw error(start, Limits.TOO_LONG);
    }
  }

  /** Returns the start of a text for a message, in quotes. */
  public static String quote(String words) {
    String line = words.lines().findFirst().orElse("");
    return "'"
        + StringUtils.abbreviate(line.length() < words.length() ? line + "..." : line, 60)
        + "'";
  }

  final Place place(int position) {
    int[] starts = lineStarts.get();
    int found = Arrays.binarySearch(starts, position);
    int line = found < 0 ? -found - 1 : found + 1;
    return new Place(source.name(), line, position - starts[line - 1] + 1L);
  }

  private int[] findLineStarts() {
    IntStream.Builder starts = IntStream.builder().add(0);
    char end = text.chars.indexOf('\n') < 0 ? '\r' : '\n';
    for (int at = text.chars.indexOf(end); at >= 0; at = text.chars.indexOf(end, at + 1)) {
      starts.add(at + 1);
    }
    return starts.build().toArray();
  }
}
