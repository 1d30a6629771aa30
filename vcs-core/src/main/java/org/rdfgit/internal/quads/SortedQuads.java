package org.rdfgit.internal.quads;

import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToIntBiFunction;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.base.Lookahead;

/** Streaming set algebra on cursors that are sorted and free of duplicates. */
public final class SortedQuads {
  private SortedQuads() {}

  /** Returns what turns {@code before} into {@code after}. */
  public static Cursor<IdChange> compare(
      Cursor<IdQuad> before, Cursor<IdQuad> after, Rotation order) {
    Lookahead<IdQuad> old = new Lookahead<>(before);
    Lookahead<IdQuad> now = new Lookahead<>(after);
    return () -> {
      while (old.peek() != null || now.peek() != null) {
        int side = Lookahead.compare(old, now, order::compare);
        if (side != 0) {
          return side < 0 ? new IdChange(old.take(), false) : new IdChange(now.take(), true);
        }
        old.take();
        now.take();
      }
      return null;
    };
  }

  /** Returns {@code base} with the changes made. */
  public static Cursor<IdQuad> apply(
      Cursor<IdQuad> base, Cursor<IdChange> changes, Rotation order) {
    Lookahead<IdQuad> quads = new Lookahead<>(base);
    Lookahead<IdChange> edits = new Lookahead<>(changes);
    ToIntBiFunction<IdQuad, IdChange> byQuad = (quad, edit) -> order.compare(quad, edit.quad());
    return () -> {
      while (quads.peek() != null || edits.peek() != null) {
        int side = Lookahead.compare(quads, edits, byQuad);
        if (side < 0) {
          return quads.take();
        }
        if (side == 0) {
          quads.take();
        }
        IdChange edit = edits.take();
        if (edit.added()) {
          return edit.quad();
        }
      }
      return null;
    };
  }

  /** Composes two net changesets; what the second undoes is left out. */
  public static Cursor<IdChange> compose(
      Cursor<IdChange> first, Cursor<IdChange> second, Rotation order) {
    return Cursor.merge(List.of(first, second), Comparator.comparing(IdChange::quad, order))
        .groups((a, b) -> a.quad().equals(b.quad()))
        .filter(same -> same.size() == 1)
        .map(same -> same.get(0));
  }

  /** Returns the union of cursors in natural order. */
  public static Cursor<IdQuad> union(List<Cursor<IdQuad>> cursors) {
    return distinct(Cursor.merge(cursors, Comparator.<IdQuad>naturalOrder()));
  }

  /** Drops each statement that equals the one before it. */
  public static Cursor<IdQuad> distinct(Cursor<IdQuad> sorted) {
    return sorted.filter(
        new Predicate<>() {
          private @Nullable IdQuad previous;

          @Override
          public boolean test(IdQuad quad) {
            boolean fresh = !quad.equals(previous);
            previous = quad;
            return fresh;
          }
        });
  }
}
