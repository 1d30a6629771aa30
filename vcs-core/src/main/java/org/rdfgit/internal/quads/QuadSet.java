package org.rdfgit.internal.quads;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.spill.Region;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.spill.Spool;

/**
 * An immutable set of statements in natural order, with random access. It takes 16 bytes a
 * statement, off the heap once it is large. Thread-safe.
 */
public final class QuadSet {
  private static final int QUAD_BYTES = 4 * Integer.BYTES;

  /** Nothing is written to it, so it never needs its folder. */
  public static final QuadSet EMPTY = new Builder(new Scratch(Path.of(""))).build();

  private final Region data;

  private QuadSet(Region data) {
    this.data = data;
  }

  /** Collects a cursor that is in natural order and free of duplicates. */
  public static QuadSet of(Cursor<IdQuad> sorted, Scratch scratch) {
    Builder builder = new Builder(scratch);
    sorted.forEach(builder::add);
    return builder.build();
  }

  public static QuadSet union(List<QuadSet> sets, Scratch scratch) {
    List<QuadSet> filled = sets.stream().filter(set -> !set.isEmpty()).toList();
    if (filled.size() == 1) {
      return filled.get(0);
    }
    Builder result = new Builder(scratch);
    PriorityQueue<Rest> rests = new PriorityQueue<>(Comparator.comparing(Rest::first));
    filled.forEach(set -> rests.add(new Rest(set, 0, set.get(0))));
    for (Rest least; (least = rests.poll()) != null; ) {
      QuadSet set = least.set();
      Rest second = rests.peek();
      // Sets seldom alternate, so whole runs are copied as bytes.
      long end = second == null ? set.size() : set.gallop(second.first(), least.from());
      result.add(set, least.from(), end);
      // An empty run starts with a statement that the second set has too.
      long next = Math.max(end, least.from() + 1);
      if (next < set.size()) {
        rests.add(new Rest(set, next, set.get(next)));
      }
    }
    return result.build();
  }

  /** A set from an index on, and its statement there. */
  private record Rest(QuadSet set, long from, IdQuad first) {}

  public long size() {
    return data.size() / QUAD_BYTES;
  }

  public boolean isEmpty() {
    return size() == 0;
  }

  public IdQuad get(long index) {
    long at = index * QUAD_BYTES;
    return new IdQuad(
        data.getInt(at), data.getInt(at + 4), data.getInt(at + 8), data.getInt(at + 12));
  }

  /** Returns the term that a statement starts with in a rotation. */
  public int firstTerm(long index, Rotation rotation) {
    return data.getInt(
        index * QUAD_BYTES + (rotation == Rotation.SPO ? 0 : rotation == Rotation.POS ? 4 : 8));
  }

  /** Returns the index that each statement of a subset has here. */
  public IntStream ranks(QuadSet subset) {
    if (subset.size() == size()) {
      return IntStream.range(0, (int) size());
    }
    long[] position = {0};
    return LongStream.range(0, subset.size())
        .mapToInt(
            i -> {
              position[0] = gallop(subset.get(i), position[0]);
              return (int) position[0];
            });
  }

  /**
   * Returns a statement's rank, which is not below {@code from}, at a cost that follows the
   * distance.
   */
  private long gallop(IdQuad quad, long from) {
    long position = from;
    long step = 1;
    while (position + step < size() && get(position + step).compareTo(quad) < 0) {
      position += step;
      step *= 2;
    }
    return rank(quad, position, Math.min(size(), position + step));
  }

  /** Returns the statements whose first terms are the given ones. */
  public Cursor<IdQuad> startingWith(int... terms) {
    int[] low = {-1, -1, -1};
    int[] high = {Integer.MAX_VALUE, Integer.MAX_VALUE, Integer.MAX_VALUE};
    System.arraycopy(terms, 0, low, 0, terms.length);
    System.arraycopy(terms, 0, high, 0, terms.length);
    long from = rank(new IdQuad(low[0], low[1], low[2], -1));
    return range(from, gallop(new IdQuad(high[0], high[1], high[2], Integer.MAX_VALUE), from));
  }

  /** Returns how many statements come before {@code quad}. */
  public long rank(IdQuad quad) {
    return rank(quad, 0, size());
  }

  private long rank(IdQuad quad, long from, long to) {
    long low = from;
    long high = to;
    while (low < high) {
      long middle = (low + high) >>> 1;
      if (get(middle).compareTo(quad) < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  public boolean contains(IdQuad quad) {
    long index = rank(quad);
    return index < size() && get(index).equals(quad);
  }

  public Cursor<IdQuad> cursor() {
    return range(0, size());
  }

  /** Returns the statements from index {@code from} up to, not including, {@code to}. */
  public Cursor<IdQuad> range(long from, long to) {
    return new Cursor<>() {
      private long index = from;

      @Override
      public @Nullable IdQuad next() {
        return index < to ? get(index++) : null;
      }
    };
  }

  public QuadSet filter(Predicate<IdQuad> keep, Scratch scratch) {
    return of(cursor().filter(keep), scratch);
  }

  /**
   * Returns this set with statements that it lacks, and without some that it has. It copies the
   * runs between them as bytes.
   */
  public QuadSet with(QuadSet added, QuadSet removed, Scratch scratch) {
    if (added.isEmpty() && removed.isEmpty()) {
      return this;
    }
    Builder result = new Builder(scratch);
    result.spool.expect((size() + added.size() - removed.size()) * QUAD_BYTES);
    Cursor<IdChange> changes = SortedQuads.compare(removed.cursor(), added.cursor(), Rotation.SPO);
    long done = 0;
    for (IdChange change; (change = changes.next()) != null; ) {
      long rank = gallop(change.quad(), done);
      result.add(this, done, rank);
      if (change.added()) {
        result.add(change.quad());
      }
      done = change.added() ? rank : rank + 1;
    }
    result.add(this, done, size());
    return result.build();
  }

  /**
   * Counts the statements from an index on that another set has too, from an index of its own on.
   */
  long commonRun(long from, QuadSet other, long otherFrom) {
    return data.commonLength(from * QUAD_BYTES, other.data, otherFrom * QUAD_BYTES) / QUAD_BYTES;
  }

  /** Returns this set without the other, at a cost that follows this set's size. */
  public QuadSet minus(QuadSet other, Scratch scratch) {
    return isEmpty() || other.isEmpty() ? this : filter(other.membership().negate(), scratch);
  }

  /** Returns what both sets have, at a cost that follows the smaller one's size. */
  public QuadSet intersection(QuadSet other, Scratch scratch) {
    return size() <= other.size()
        ? filter(other.membership(), scratch)
        : other.filter(membership(), scratch);
  }

  /** Returns a test for membership that must be asked in ascending order; it gallops forward. */
  public Predicate<IdQuad> membership() {
    return new Predicate<>() {
      private long position;

      @Override
      public boolean test(IdQuad quad) {
        position = gallop(quad, position);
        return position < size() && get(position).equals(quad);
      }
    };
  }

  /** Takes statements in ascending order. */
  public static final class Builder {
    private final Spool spool;

    public Builder(Scratch scratch) {
      spool = new Spool(scratch);
    }

    public void add(IdQuad quad) {
      spool.writeInt(quad.s());
      spool.writeInt(quad.p());
      spool.writeInt(quad.o());
      spool.writeInt(quad.g());
    }

    private void add(QuadSet set, long from, long to) {
      spool.write(set.data, from * QUAD_BYTES, (to - from) * QUAD_BYTES);
    }

    public QuadSet build() {
      return new QuadSet(spool.region());
    }
  }
}
