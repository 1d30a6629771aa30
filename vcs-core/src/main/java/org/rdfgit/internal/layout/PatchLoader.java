package org.rdfgit.internal.layout;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.archive.StatementEncoder;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.syntax.Document;
import org.rdfgit.internal.syntax.patch.PatchReader;
import org.rdfgit.internal.term.Prefixes;
import org.rdfgit.internal.term.Statement;

/** Folds patches into one changeset, in which the last row about each statement stands. */
public final class PatchLoader {
  private final Archive archive;
  private final UnaryOperator<Statement> placement;
  private final Rows accepted;

  /**
   * Starts with no change.
   *
   * @param placement puts each statement in its graph
   */
  public PatchLoader(Archive archive, Prefixes prefixes, UnaryOperator<Statement> placement) {
    this.archive = archive;
    this.placement = placement;
    accepted = new Rows(prefixes.asMap());
  }

  /** Reads a patch. If it is bad, none of its rows count. */
  public void read(Document patch) {
    Rows rows = new Rows(accepted.prefixes);
    PatchReader.read(patch, rows);
    accepted.absorb(rows);
  }

  /** Returns the changes, which are not net. */
  public Changeset changes() {
    return accepted.fold();
  }

  public Prefixes prefixes() {
    return new Prefixes(accepted.prefixes);
  }

  /** Rows in order. The newest are in a map; older ones in sorted layers of shrinking size. */
  private final class Rows implements PatchReader.Rows {
    private static final int BYTES_PER_ROW = 256;

    private final Map<String, String> prefixes;
    private final Map<Statement, Boolean> newest = new LinkedHashMap<>();
    private final Deque<Changeset> layers = new ArrayDeque<>();
    private long newestBytes;
    private @Nullable Rows transaction;

    Rows(Map<String, String> prefixes) {
      this.prefixes = new HashMap<>(prefixes);
    }

    @Override
    public void change(Statement statement, boolean added) {
      (transaction == null ? this : transaction).put(placement.apply(statement), added);
    }

    private void put(Statement statement, boolean added) {
      newest.put(statement, added);
      newestBytes += BYTES_PER_ROW + statement.object().length();
      if (newestBytes > archive.scratch().heapBytes()) {
        freeze();
      }
    }

    @Override
    public void prefix(String prefix, @Nullable String namespace) {
      (transaction == null ? this : transaction)
          .prefixes.compute(prefix, (unused, old) -> namespace);
    }

    @Override
    public void begin() {
      transaction = new Rows(prefixes);
    }

    @Override
    public void end(boolean committed) {
      if (committed) {
        absorb(requireNonNull(transaction));
      }
      transaction = null;
    }

    void absorb(Rows later) {
      prefixes.clear();
      prefixes.putAll(later.prefixes);
      if (!later.layers.isEmpty()) {
        freeze();
        later.layers.forEach(this::push);
      }
      later.newest.forEach(this::put);
    }

    private void freeze() {
      if (!newest.isEmpty()) {
        push(new Changeset(side(true), side(false)));
        newest.clear();
        newestBytes = 0;
      }
    }

    private QuadSet side(boolean added) {
      Stream<Statement> rows =
          newest.entrySet().stream().filter(row -> row.getValue() == added).map(Map.Entry::getKey);
      return StatementEncoder.collect(archive, rows::forEach);
    }

    /** Merges layers of like size, so that each row is copied a logarithmic number of times. */
    private void push(Changeset layer) {
      Changeset top = layer;
      while (!layers.isEmpty() && layers.getLast().size() <= 2 * top.size()) {
        top = layers.removeLast().overriddenBy(top, archive.scratch());
      }
      layers.addLast(top);
    }

    Changeset fold() {
      freeze();
      Changeset sum = Changeset.EMPTY;
      while (!layers.isEmpty()) {
        sum = layers.removeLast().overriddenBy(sum, archive.scratch());
      }
      layers.add(sum);
      return sum;
    }
  }
}
