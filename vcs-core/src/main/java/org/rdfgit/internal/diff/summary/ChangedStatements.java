package org.rdfgit.internal.diff.summary;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/** One side of a changeset with whole structures, as facts about terms. */
final class ChangedStatements {
  /** The subject and the predicate of the statement that a structure annotates. */
  record Annotated(int subject, int property) {}

  private static final int REMEMBERED_HASHES = 1 << 18;
  private static final int DEEPEST_ANNOTATION = 16;

  private final QuadSet quads;
  private final Dictionary dictionary;
  private final IntUnaryOperator renaming;
  private final IntSet sourceProperties;
  private final IntSet propertyProperties;
  private final int reifies;
  private final Int2LongMap hashes = new Int2LongOpenHashMap();

  ChangedStatements(QuadSet quads, Dictionary dictionary, IntUnaryOperator renaming) {
    this.quads = quads;
    this.dictionary = dictionary;
    this.renaming = renaming;
    sourceProperties = ids(Vocabulary.ANNOTATED_SOURCE, Vocabulary.SUBJECT);
    propertyProperties = ids(Vocabulary.ANNOTATED_PROPERTY, Vocabulary.PREDICATE);
    reifies = dictionary.find(Vocabulary.REIFIES);
  }

  private IntSet ids(String one, String other) {
    return new IntOpenHashSet(List.of(dictionary.find(one), dictionary.find(other)));
  }

  QuadSet quads() {
    return quads;
  }

  /** Visits each blank node that no statement leads to, and one of each cycle that is left. */
  void forEachTop(IntConsumer action) {
    BitSet used = new BitSet();
    BitSet blanks = new BitSet();
    BitSet reached = new BitSet();
    Cursor<IdQuad> all = quads.cursor();
    for (IdQuad quad; (quad = all.next()) != null; ) {
      if (IdQuad.holdsBlank(quad.s())) {
        blanks.set(quad.s());
      } else {
        markBelow(quad.o(), reached);
      }
      if (IdQuad.holdsBlank(quad.o())) {
        used.set(quad.o());
      }
    }
    for (boolean cycles : new boolean[] {false, true}) {
      for (int blank = -1; (blank = blanks.nextSetBit(blank + 1)) >= 0; ) {
        if (!reached.get(blank) && used.get(blank) == cycles) {
          markBelow(blank, reached);
          action.accept(blank);
        }
      }
    }
  }

  private void markBelow(int top, BitSet reached) {
    if (!IdQuad.holdsBlank(top)) {
      return;
    }
    for (IntArrayList open = IntArrayList.of(top); !open.isEmpty(); ) {
      int node = open.popInt();
      if (IdQuad.holdsBlank(node) && !reached.get(node)) {
        reached.set(node);
        quads.startingWith(node).forEach(quad -> open.add(quad.o()));
      }
    }
  }

  /** Returns the statement about a term that a structure annotates, perhaps through others. */
  Optional<Annotated> annotatedBy(int top) {
    int node = top;
    for (int depth = 0; depth < DEEPEST_ANNOTATION; depth++) {
      int subject = Dictionary.ABSENT;
      int property = Dictionary.ABSENT;
      Cursor<IdQuad> rows = quads.startingWith(node);
      for (IdQuad row; (row = rows.next()) != null; ) {
        if (sourceProperties.contains(row.p())) {
          subject = row.o();
        } else if (propertyProperties.contains(row.p())) {
          property = row.o();
        } else if (row.p() == reifies && Terms.isTriple(dictionary.term(row.o()))) {
          Statement quoted = Terms.tripleOf(dictionary.term(row.o()));
          subject = dictionary.find(quoted.subject());
          property = dictionary.find(quoted.predicate());
        }
      }
      if (subject == Dictionary.ABSENT || property == Dictionary.ABSENT) {
        break;
      }
      if (!IdQuad.holdsBlank(subject)) {
        return Optional.of(new Annotated(subject, property))
            .filter(found -> Terms.isIri(dictionary.term(found.subject())));
      }
      node = subject;
    }
    return Optional.empty();
  }

  Fact fact(IdQuad quad) {
    return new Fact(renaming.applyAsInt(quad.p()), valueOf(quad.o()), quad.o(), graph(quad), false);
  }

  /** Returns a structure that annotates a statement as a fact about that statement's subject. */
  Fact annotation(int top) {
    int property = renaming.applyAsInt(annotatedBy(top).orElseThrow().property());
    int graph = graph(quads.get(quads.rank(new IdQuad(top, 0, 0, 0))));
    return new Fact(property, valueOf(top), top, graph, true);
  }

  private int graph(IdQuad quad) {
    return quad.g() == IdQuad.DEFAULT_GRAPH ? quad.g() : renaming.applyAsInt(quad.g());
  }

  /** Returns the id of a term after the renames, or a hash of all that hangs from a blank node. */
  long valueOf(int top) {
    if (!IdQuad.holdsBlank(top)) {
      return renaming.applyAsInt(top);
    }
    if (hashes.size() > REMEMBERED_HASHES) {
      hashes.clear();
    }
    // A list may be longer than the stack is deep. A negated id waits for the nodes above it.
    for (IntArrayList open = IntArrayList.of(top); !open.isEmpty(); ) {
      int node = open.popInt();
      if (node < 0) {
        hashes.put(-node, hashOfProperties(-node));
      } else if (IdQuad.holdsBlank(node) && !hashes.containsKey(node)) {
        hashes.put(node, 0);
        open.add(-node);
        quads.startingWith(node).forEach(quad -> open.add(quad.o()));
      }
    }
    return hashes.get(top);
  }

  private long hashOfProperties(int node) {
    long hash = 0;
    Cursor<IdQuad> rows = quads.startingWith(node);
    for (IdQuad row; (row = rows.next()) != null; ) {
      long value = IdQuad.holdsBlank(row.o()) ? hashes.get(row.o()) : renaming.applyAsInt(row.o());
      hash += HashCommon.murmurHash3(HashCommon.mix((long) renaming.applyAsInt(row.p())) + value);
    }
    return hash == 0 && Terms.isTriple(dictionary.term(node)) ? node : hash;
  }
}
