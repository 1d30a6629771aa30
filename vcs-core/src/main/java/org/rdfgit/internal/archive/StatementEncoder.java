package org.rdfgit.internal.archive;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.quads.QuadSorter;
import org.rdfgit.internal.term.Statement;

/** Turns statements into ids, in order. It works in batches, since each is one archive write. */
public final class StatementEncoder implements Consumer<Statement> {
  private static final int BATCH_STATEMENTS = 1 << 17;
  private static final long BATCH_CHARACTERS = 1 << 23;
  private static final int NO_SLOT = -1;

  private final Dictionary dictionary;
  private final Consumer<IdQuad> sink;
  private final Object2IntOpenHashMap<String> slots = new Object2IntOpenHashMap<>();
  private final List<String> terms = new ArrayList<>();
  private final IntArrayList batch = new IntArrayList();
  private long characters;

  public StatementEncoder(Dictionary dictionary, Consumer<IdQuad> sink) {
    this.dictionary = dictionary;
    this.sink = sink;
    slots.defaultReturnValue(NO_SLOT);
  }

  /** Returns the set of the statements that a producer gives. */
  public static QuadSet collect(Archive archive, Consumer<Consumer<Statement>> producer) {
    QuadSorter sorter = new QuadSorter(archive.scratch());
    StatementEncoder encoder = new StatementEncoder(archive.dictionary(), sorter::add);
    producer.accept(encoder);
    encoder.flush();
    return sorter.finish();
  }

  @Override
  public void accept(Statement statement) {
    batch.add(slot(statement.subject()));
    batch.add(slot(statement.predicate()));
    batch.add(slot(statement.object()));
    batch.add(statement.inDefaultGraph() ? NO_SLOT : slot(statement.graph()));
    if (batch.size() >= 4 * BATCH_STATEMENTS || characters >= BATCH_CHARACTERS) {
      flush();
    }
  }

  private int slot(String term) {
    int slot = slots.putIfAbsent(term, terms.size());
    if (slot != NO_SLOT) {
      return slot;
    }
    terms.add(term);
    characters += term.length();
    return terms.size() - 1;
  }

  /** Hands on every statement accepted so far. */
  public void flush() {
    int[] ids = dictionary.intern(terms);
    for (int i = 0; i < batch.size(); i += 4) {
      int graph = batch.getInt(i + 3);
      sink.accept(
          new IdQuad(
              ids[batch.getInt(i)],
              ids[batch.getInt(i + 1)],
              ids[batch.getInt(i + 2)],
              graph == NO_SLOT ? IdQuad.DEFAULT_GRAPH : ids[graph]));
    }
    slots.clear();
    terms.clear();
    batch.clear();
    characters = 0;
  }
}
