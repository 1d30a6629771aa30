package org.rdfgit.internal.syntax.turtle;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;
import org.rdfgit.Edit;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.diff.Value;
import org.rdfgit.internal.layout.Layout;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.quads.QuadSorter;
import org.rdfgit.internal.quads.SortedQuads;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.spill.TextSorter;
import org.rdfgit.internal.syntax.WriteContext;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/**
 * Writes Turtle, or TriG when there are named graphs: subjects in order, and each blank node that
 * is mentioned once in brackets or as a list.
 */
final class TurtleWriter extends TurtlePrinter {
  private static final int MAX_NESTING = 24;
  private static final Comparator<Value> TYPE_FIRST =
      Comparator.comparing((Value value) -> !value.predicate().equals(Vocabulary.TYPE))
          .thenComparing(Value::predicate)
          .thenComparing(Value::key);

  private final Dictionary dictionary;
  private final Scratch scratch;

  /** By id: the blank nodes that are an object, and those that need a label. */
  private final BitSet referenced = new BitSet();

  private final BitSet labelled = new BitSet();
  private final BitSet written = new BitSet();

  /** Cells already walked in search of a list's end, so that a long broken list is walked once. */
  private final BitSet walked = new BitSet();

  private final IntArrayFIFOQueue postponed = new IntArrayFIFOQueue();

  /** The statements as graph, subject, predicate, object. */
  private final QuadSet byGraph;

  private int graph;

  TurtleWriter(QuadSet quads, Dictionary dictionary, WriteContext to) {
    super(new Layout("\n", INDENT, " ,", true, false), to.prefixes(), to.text()::write);
    this.dictionary = dictionary;
    scratch = to.scratch();
    byGraph =
        QuadSorter.sort(quads.cursor().map(q -> new IdQuad(q.g(), q.s(), q.p(), q.o())), scratch);
    findLabelled(quads.cursor().filter(IdQuad::hasBlank));
  }

  void write() {
    header();
    TextSorter subjects = new TextSorter(scratch);
    SortedQuads.distinct(byGraph.cursor().map(q -> new IdQuad(q.s(), q.p(), 0, 0)))
        .forEach(key -> subjects.add(sortKey(key.s(), key.p())));
    subjects.sorted().forEach(this::writeSorted);
    enter(IdQuad.DEFAULT_GRAPH);
  }

  /** Finds the blank nodes that are mentioned twice, in two graphs, or where brackets cannot be. */
  private void findLabelled(Cursor<IdQuad> quads) {
    Int2IntOpenHashMap graphs = new Int2IntOpenHashMap();

    for (IdQuad quad; (quad = quads.next()) != null; ) {
      int own = quad.g();
      for (int id : new int[] {quad.s(), quad.o()}) {
        if (IdQuad.holdsBlank(id) && graphs.computeIfAbsent(id, unused -> own) != own) {
          labelled.set(id);
        }
      }
      if (IdQuad.holdsBlank(quad.g())) {
        labelled.set(quad.g());
      }
      if (IdQuad.holdsBlank(quad.o())) {
        noteObject(quad.o());
      }
    }
  }

  private void noteObject(int id) {
    String term = dictionary.term(id);
    if (Terms.isTriple(term)) {
      labelled.set(id);
      Terms.tripleOf(term).blanks().stream()
          .mapToInt(dictionary::find)
          .filter(inner -> inner != Dictionary.ABSENT)
          .forEach(labelled::set);
    } else if (referenced.get(id)) {
      labelled.set(id);
    }
    referenced.set(id);
  }

  /** Nodes that should nest come last: only those on a cycle are still unwritten by then. */
  private String sortKey(int graphId, int subject) {
    String names =
        dictionary.graph(graphId) + (nests(subject) ? "\t1\t" : "\t0\t") + dictionary.term(subject);
    return names + '\t' + graphId + '\t' + subject;
  }

  private boolean nests(int id) {
    return referenced.get(id) && !labelled.get(id);
  }

  private void writeSorted(String key) {
    String[] fields = key.split("\t", -1);
    int subject = Integer.parseInt(fields[4]);
    if (fields[1].equals("1")) {
      if (written.get(subject)) {
        return;
      }
      labelled.set(subject);
    }
    enter(Integer.parseInt(fields[3]));
    writeSubject(subject);
    while (!postponed.isEmpty()) {
      writeSubject(postponed.dequeueInt());
    }
  }

  private void enter(int next) {
    if (next != graph) {
      out.accept(graph == IdQuad.DEFAULT_GRAPH ? "" : "}\n");
      graph = next;
      if (graph != IdQuad.DEFAULT_GRAPH) {
        out.accept("\n" + prefixes.shorten(dictionary.term(graph)) + " {");
      }
    }
  }

  private void writeSubject(int id) {
    String indent = graph == IdQuad.DEFAULT_GRAPH ? "" : INDENT;
    boolean anonymous = IdQuad.holdsBlank(id) && !labelled.get(id);
    written.set(id, IdQuad.holdsBlank(id));
    out.accept("\n" + indent);
    subject(anonymous ? "" : dictionary.term(id), Cursor.over(values(id)), indent);
    out.accept(" .\n");
  }

  /** Looks into a blank node only when it is written, so that a large tree is never held whole. */
  @Override
  void object(Value value, String separator) {
    int depth = separator.length() / INDENT.length();
    super.object(Terms.isBlank(value.key()) ? expand(value, depth) : value, separator);
  }

  private Value expand(Value blank, int depth) {
    int id = dictionary.find(blank.key());
    if (!nests(id)) {
      return blank;
    }
    List<Value> inside = values(id);
    if (!inside.isEmpty() && depth > MAX_NESTING) {
      labelled.set(id);
      postponed.enqueue(id);
      return blank;
    }
    written.set(id);
    List<Value> members = members(id);
    return members.isEmpty()
        ? new Value(blank.predicate(), Edit.Form.STRUCTURE, blank.key(), inside)
        : new Value(blank.predicate(), Edit.Form.LIST, blank.key(), members);
  }

  /** Returns the members of the well-formed list that starts at a node; none if there is none. */
  private List<Value> members(int head) {
    List<Value> members = new ArrayList<>();
    IntList cells = new IntArrayList();
    for (int cell = head; nests(cell) && !walked.get(cell); ) {
      walked.set(cell);
      List<Value> values = values(cell);
      if (values.size() != 2
          || !values.get(0).predicate().equals(Vocabulary.FIRST)
          || !values.get(1).predicate().equals(Vocabulary.REST)) {
        break;
      }
      cells.add(cell);
      members.add(values.get(0));
      if (values.get(1).key().equals(Vocabulary.NIL)) {
        cells.forEach((IntConsumer) written::set);
        return members;
      }
      cell = dictionary.find(values.get(1).key());
    }
    return List.of();
  }

  private List<Value> values(int subject) {
    long from = byGraph.rank(new IdQuad(graph, subject, 0, 0));
    long to = byGraph.rank(new IdQuad(graph, subject + 1, 0, 0));
    Cursor<IdQuad> rows = byGraph.range(from, to);
    List<Value> values =
        rows.map(q -> Value.term(dictionary.term(q.o()), dictionary.term(q.g()))).toList();
    values.sort(TYPE_FIRST);
    return values;
  }
}
