package org.rdfgit.internal.syntax;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.quads.QuadSorter;
import org.rdfgit.internal.quads.SortedQuads;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.spill.TextSorter;
import org.rdfgit.internal.term.Prefixes;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/**
 * Writes Turtle, or TriG when there are named graphs: subjects in order, and each blank node that
 * is mentioned once in brackets or as a list.
 */
final class TurtleWriter {
  private static final int MAX_NESTING = 24;
  private static final String INDENT = "    ";
  private static final Comparator<Pair> TYPE_FIRST =
      Comparator.comparing((Pair pair) -> !pair.predicate().equals(Vocabulary.TYPE))
          .thenComparing(Pair::predicate)
          .thenComparing(Pair::object);

  private record Pair(String predicate, String object, int objectId) {}

  private final Dictionary dictionary;
  private final Scratch scratch;
  private final Prefixes prefixes;
  private final TextOutput out;

  /** By id: the blank nodes that are an object, and those that need a label. */
  private final BitSet referenced = new BitSet();

  private final BitSet labelled = new BitSet();
  private final BitSet written = new BitSet();

  /** Cells already walked in search of a list's end, so that a long broken list is walked once. */
  private final BitSet walked = new BitSet();

  private final IntArrayFIFOQueue postponed = new IntArrayFIFOQueue();

  /** The statements as graph, subject, predicate, object. */
  private QuadSet byGraph = QuadSet.EMPTY;

  private int graph;

  TurtleWriter(Dictionary dictionary, Scratch scratch, Prefixes prefixes, TextOutput out) {
    this.dictionary = dictionary;
    this.scratch = scratch;
    this.prefixes = prefixes;
    this.out = out;
  }

  void write(QuadSet quads) {
    byGraph =
        QuadSorter.sort(quads.cursor().map(q -> new IdQuad(q.g(), q.s(), q.p(), q.o())), scratch);
    findLabelled(quads);
    prefixes
        .asMap()
        .forEach((prefix, iri) -> out.write("@prefix " + prefix + ": <" + iri + "> .\n"));
    TextSorter subjects = new TextSorter(scratch);
    SortedQuads.distinct(byGraph.cursor().map(q -> new IdQuad(q.s(), q.p(), 0, 0)))
        .forEach(key -> subjects.add(sortKey(key.s(), key.p())));
    subjects.sorted().forEach(this::writeSorted);
    enter(IdQuad.DEFAULT_GRAPH);
  }

  /** Finds the blank nodes that are mentioned twice, in two graphs, or where brackets cannot be. */
  private void findLabelled(QuadSet quads) {
    Int2IntOpenHashMap graphs = new Int2IntOpenHashMap();
    quads
        .cursor()
        .filter(IdQuad::hasBlank)
        .forEach(
            quad -> {
              for (int id : new int[] {quad.s(), quad.o()}) {
                if (IdQuad.holdsBlank(id)
                    && graphs.computeIfAbsent(id, unused -> quad.g()) != quad.g()) {
                  labelled.set(id);
                }
              }
              if (IdQuad.holdsBlank(quad.g())) {
                labelled.set(quad.g());
              }
              if (IdQuad.holdsBlank(quad.o())) {
                noteObject(quad.o());
              }
            });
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
    return String.join(
        "\t",
        dictionary.graph(graphId),
        nests(subject) ? "1" : "0",
        dictionary.term(subject),
        Integer.toString(graphId),
        Integer.toString(subject));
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
      out.write(graph == IdQuad.DEFAULT_GRAPH ? "" : "}\n");
      graph = next;
      out.write(
          graph == IdQuad.DEFAULT_GRAPH
              ? ""
              : "\n" + prefixes.shorten(dictionary.term(graph)) + " {");
    }
  }

  private void writeSubject(int subject) {
    int depth = graph == IdQuad.DEFAULT_GRAPH ? 0 : 1;
    boolean anonymous = IdQuad.holdsBlank(subject) && !labelled.get(subject);
    out.write("\n" + INDENT.repeat(depth))
        .write(anonymous ? "[]" : prefixes.shorten(dictionary.term(subject)));
    writePairs(subject, pairs(subject), depth + 1);
    out.write(" .\n");
  }

  private void writePairs(int subject, List<Pair> pairs, int depth) {
    if (IdQuad.holdsBlank(subject)) {
      written.set(subject);
    }
    String previous = "";
    for (Pair pair : pairs) {
      if (pair.predicate().equals(previous)) {
        out.write(" ,\n" + INDENT.repeat(depth + 1));
        writeObject(pair, depth + 1);
      } else {
        out.write(previous.isEmpty() ? "\n" : " ;\n").write(INDENT.repeat(depth));
        out.write(prefixes.shortenPredicate(pair.predicate())).write(" ");
        writeObject(pair, depth);
      }
      previous = pair.predicate();
    }
  }

  private void writeObject(Pair pair, int depth) {
    int id = pair.objectId();
    if (!nests(id)) {
      out.write(prefixes.shorten(pair.object()));
      return;
    }
    List<Pair> inside = pairs(id);
    if (inside.isEmpty()) {
      out.write("[]");
    } else if (depth > MAX_NESTING) {
      labelled.set(id);
      postponed.enqueue(id);
      out.write(pair.object());
    } else if (!writeList(id, depth)) {
      out.write("[");
      writePairs(id, inside, depth + 1);
      out.write("\n" + INDENT.repeat(depth) + "]");
    }
  }

  /** Writes a well-formed list that starts at a node, if there is one. */
  private boolean writeList(int head, int depth) {
    List<Pair> members = new ArrayList<>();
    IntList cells = new IntArrayList();
    for (int cell = head; nests(cell) && !walked.get(cell); ) {
      walked.set(cell);
      List<Pair> pairs = pairs(cell);
      if (pairs.size() != 2
          || !pairs.get(0).predicate().equals(Vocabulary.FIRST)
          || !pairs.get(1).predicate().equals(Vocabulary.REST)) {
        return false;
      }
      cells.add(cell);
      members.add(pairs.get(0));
      if (pairs.get(1).object().equals(Vocabulary.NIL)) {
        cells.forEach((IntConsumer) written::set);
        out.write("(");
        for (Pair member : members) {
          out.write("\n" + INDENT.repeat(depth + 1));
          writeObject(member, depth + 1);
        }
        out.write("\n" + INDENT.repeat(depth) + ")");
        return true;
      }
      cell = pairs.get(1).objectId();
    }
    return false;
  }

  private List<Pair> pairs(int subject) {
    long from = byGraph.rank(new IdQuad(graph, subject, 0, 0));
    long to = byGraph.rank(new IdQuad(graph, subject + 1, 0, 0));
    List<Pair> pairs =
        byGraph
            .range(from, to)
            .map(q -> new Pair(dictionary.term(q.o()), dictionary.term(q.g()), q.g()))
            .toList();
    pairs.sort(TYPE_FIRST);
    return pairs;
  }
}
