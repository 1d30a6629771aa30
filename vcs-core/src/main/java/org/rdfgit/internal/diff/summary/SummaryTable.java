package org.rdfgit.internal.diff.summary;

import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.rdfgit.Counts;
import org.rdfgit.DiffSummary;
import org.rdfgit.DiffSummary.Entry;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.base.ErrorTranslator;
import org.rdfgit.internal.diff.Namespaces;
import org.rdfgit.internal.diff.Renames;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.quads.QuadSorter;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.spill.TextSorter;
import org.rdfgit.internal.term.Literal;
import org.rdfgit.internal.term.Nodes;
import org.rdfgit.internal.term.OboIds;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/** A summary as rows of ids, which move to disk when they are many. */
final class SummaryTable implements DiffSummary {
  // A row is a kind, one of these columns, a term and a value.
  private static final int SORT = 0;
  private static final int PROPERTY = 1;
  private static final int BEFORE = 2;
  private static final int AFTER = 3;

  /** Data may have a namespace for each term. Those beyond this many are listed last. */
  private static final int COUNTED_NAMESPACES = 10_000;

  /** Takes the entries of one term after the other. */
  static final class Builder {
    private final Dictionary dictionary;
    private final Scratch scratch;
    private final QuadSorter rows;
    private final Map<Kind, Tally> tallies = new EnumMap<>(Kind.class);
    private final Map<String, Integer> namespaces = new HashMap<>();
    private long terms;

    Builder(Dictionary dictionary, Scratch scratch) {
      this.dictionary = dictionary;
      this.scratch = scratch;
      rows = new QuadSorter(scratch);
    }

    void add(int term, TermState state, TermEntries entries) {
      if (entries.byKind.isEmpty()) {
        return;
      }
      terms++;
      String namespace = Namespaces.of(Terms.iriOf(dictionary.term(term)));
      if (namespaces.size() < COUNTED_NAMESPACES || namespaces.containsKey(namespace)) {
        namespaces.merge(namespace, 1, Integer::sum);
      }
      int place = number(state.sort()) + (state.hasLabel() ? 0 : TermState.Sort.values().length);
      entries.byKind.forEach(
          (kind, ids) -> {
            tally(kind).add(state.type(), ids.properties());
            rows.add(new IdQuad(number(kind), SORT, term, place));
            addValues(kind, PROPERTY, term, ids.properties());
            addValues(kind, BEFORE, term, ids.before());
            addValues(kind, AFTER, term, ids.after());
          });
    }

    private void addValues(Kind kind, int column, int term, IntList values) {
      for (int value : values) {
        if (!IdQuad.holdsBlank(value)) {
          rows.add(new IdQuad(number(kind), column, term, value));
        }
      }
    }

    private Tally tally(Kind kind) {
      return tallies.computeIfAbsent(kind, unused -> new Tally());
    }

    DiffSummary build(
        Renames renames, Counts structures, long sameMeaning, ErrorTranslator errors) {
      return new SummaryTable(this, renames, structures, sameMeaning, errors);
    }
  }

  private static final class Tally {
    long terms;
    final Int2LongOpenHashMap byType = new Int2LongOpenHashMap();
    final Int2LongOpenHashMap byProperty = new Int2LongOpenHashMap();

    void add(int type, IntList properties) {
      terms++;
      if (type != Dictionary.ABSENT) {
        byType.addTo(type, 1);
      }
      properties.intStream().distinct().forEach(property -> byProperty.addTo(property, 1));
    }
  }

  private final Builder source;
  private final Dictionary dictionary;
  private final QuadSet rows;
  private final Renames renames;
  private final Counts structures;
  private final long sameMeaning;
  private final ErrorTranslator errors;

  private SummaryTable(
      Builder source,
      Renames renames,
      Counts structures,
      long sameMeaning,
      ErrorTranslator errors) {
    this.source = source;
    this.sameMeaning = sameMeaning;
    this.renames = renames;
    this.structures = structures;
    this.errors = errors;
    dictionary = source.dictionary;
    rows = source.rows.finish();
  }

  @SuppressWarnings("EnumOrdinal") // The number is only a key for sorting, and is never stored.
  private static int number(Enum<?> constant) {
    return constant.ordinal();
  }

  @Override
  public long terms() {
    return source.terms;
  }

  @Override
  public long count(Kind kind) {
    return source.tally(kind).terms;
  }

  @Override
  public Map<Node, Long> countByType(Kind kind) {
    return errors.call(() -> decode(source.tally(kind).byType));
  }

  @Override
  public Map<Node, Long> countByProperty(Kind kind) {
    return errors.call(() -> decode(source.tally(kind).byProperty));
  }

  private Map<Node, Long> decode(Int2LongOpenHashMap counts) {
    Map<Node, Long> decoded = new LinkedHashMap<>();
    counts.int2LongEntrySet().stream()
        .map(count -> Map.entry(term(count.getIntKey()), count.getLongValue()))
        .sorted(
            Map.Entry.<String, Long>comparingByValue()
                .reversed()
                .thenComparing(Map.Entry.comparingByKey()))
        .forEach(count -> decoded.put(Nodes.decode(count.getKey()), count.getValue()));
    return decoded;
  }

  @Override
  public Stream<Entry> entries(Kind kind) {
    return errors.wrap(errors.call(() -> sorted(kind)).map(term -> entry(kind, term))).stream();
  }

  private Cursor<Integer> sorted(Kind kind) {
    TextSorter lines = new TextSorter(source.scratch);
    Cursor<IdQuad> terms = rows.startingWith(number(kind), SORT);
    for (IdQuad row; (row = terms.next()) != null; ) {
      String iri = Terms.iriOf(dictionary.term(row.o()));
      boolean moved =
          kind == Kind.RENAMED && renames.isPartOfMove(ids(kind, BEFORE, row.o()).toList().get(0));
      int peers = source.namespaces.getOrDefault(Namespaces.of(iri), 0);
      String rank = HexFormat.of().toHexDigits(Integer.MAX_VALUE - peers);
      lines.add((moved ? "1" : "0") + row.g() + rank + iri + ' ' + row.o());
    }
    return lines.sorted().map(line -> Integer.valueOf(line.substring(line.lastIndexOf(' ') + 1)));
  }

  private Entry entry(Kind kind, int term) {
    return new Entry(
        Nodes.decode(term(term)),
        values(kind, PROPERTY, term),
        values(kind, BEFORE, term),
        values(kind, AFTER, term));
  }

  private Cursor<Integer> ids(Kind kind, int column, int term) {
    return rows.startingWith(number(kind), column, term).map(IdQuad::g);
  }

  private List<Node> values(Kind kind, int column, int term) {
    return ids(kind, column, term).map(this::term).stream()
        .map(value -> kind == Kind.OBSOLETED ? asIri(value) : value)
        .sorted()
        .distinct()
        .map(Nodes::decode)
        .toList();
  }

  private String term(int id) {
    return id == FactClassifier.ANNOTATIONS
        ? Terms.iri(Vocabulary.OWL_NS + "Axiom")
        : dictionary.term(id);
  }

  /** Older OBO ontologies give a replacement as the text of its id. */
  private static String asIri(String value) {
    return Terms.isLiteral(value)
        ? OboIds.toIri(Literal.parse(value).lexical()).map(Terms::iri).orElse(value)
        : value;
  }

  @Override
  public List<NamespaceMove> namespaceMoves() {
    return renames.moves();
  }

  @Override
  public Counts structures() {
    return structures;
  }

  @Override
  public long structuresWithSameMeaning() {
    return sameMeaning;
  }
}
