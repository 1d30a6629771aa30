package org.rdfgit.internal.sparql;

import java.util.ArrayList;
import java.util.List;
import org.apache.jena.sparql.engine.binding.Binding;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;

/**
 * A join on ids, depth first, for one row of its input.
 *
 * <p>A pattern without a match ends all the levels that bound none of its variables, since their
 * other matches would fail on it too. That makes it worst-case optimal for a star: a subject costs
 * one lookup for each pattern, and any further work gives a row.
 */
final class Join<T> implements Cursor<Binding> {
  /** Where the matches come from. */
  interface Source<T> {
    Cursor<T> find(int depth, IdPattern pattern);

    /**
     * Returns a match's statement, or null to pass it over. It is asked once, in the join's order.
     */
    @Nullable IdQuad accept(int depth, T match);

    /** Tells whether a pattern has the same matches whatever was accepted before it. */
    default boolean isStateless() {
      return false;
    }
  }

  private record Level<T>(IdPattern asked, Cursor<T> matches) {}

  private final JoinPlan plan;
  private final Binding row;
  private final Source<T> source;
  private final Cancellation cancellation;
  private final int[] values;

  /** Whether the deepest level has given no match yet. */
  private boolean fresh;

  private final List<Level<T>> levels = new ArrayList<>();

  /** Starts a join of one pattern or more. */
  Join(JoinPlan plan, Binding row, Source<T> source, Cancellation cancellation) {
    this.plan = plan;
    this.row = row;
    this.source = source;
    this.cancellation = cancellation;
    values = plan.start(row);
    descend();
  }

  private void descend() {
    IdPattern asked = plan.steps.get(levels.size()).pattern(values);
    levels.add(new Level<>(asked, source.find(levels.size(), asked)));
    fresh = true;
  }

  private void keepLevels(int count) {
    for (int depth = levels.size() - 1; depth >= count; depth--) {
      plan.steps.get(depth).release(levels.remove(depth).asked(), values);
    }
  }

  @Override
  public @Nullable Binding next() {
    while (!levels.isEmpty()) {
      cancellation.check();
      int depth = levels.size() - 1;
      Level<T> level = levels.get(depth);
      JoinPlan.Step step = plan.steps.get(depth);
      T match = level.matches().next();
      boolean hasNone = match == null && fresh;
      fresh = false;
      if (match == null) {
        keepLevels(hasNone && source.isStateless() ? plan.stepsNeededBy(depth) : depth);
        continue;
      }
      IdQuad quad = source.accept(depth, match);
      if (quad != null && step.bind(level.asked(), quad, values)) {
        if (levels.size() == plan.steps.size()) {
          return plan.result(row, values);
        }
        descend();
      }
    }
    return null;
  }
}
