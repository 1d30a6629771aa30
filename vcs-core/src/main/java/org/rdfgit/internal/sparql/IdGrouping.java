package org.rdfgit.internal.sparql;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingBuilder;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.expr.ExprAggregator;
import org.apache.jena.sparql.expr.ExprVar;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.expr.aggregate.Accumulator;
import org.apache.jena.sparql.expr.aggregate.AggCount;
import org.apache.jena.sparql.expr.aggregate.AggCountVar;
import org.apache.jena.sparql.expr.aggregate.AggCountVarDistinct;
import org.apache.jena.sparql.expr.aggregate.Aggregator;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.quads.IdPattern;

/** GROUP BY and DISTINCT over variables, on ids. */
final class IdGrouping {
  /**
   * An aggregate that needs no terms.
   *
   * @param counted null for {@code COUNT(*)}
   */
  private record Count(Var result, @Nullable Var counted, boolean distinct) {}

  private final IdCompiler compiler;
  private final List<Var> keys;
  private final List<Count> counts = new ArrayList<>();

  /** The aggregates that need values, which ARQ works out. */
  private final List<ExprAggregator> others = new ArrayList<>();

  IdGrouping(List<Var> keys, List<ExprAggregator> aggregates, IdCompiler compiler) {
    this.compiler = compiler;
    this.keys = keys.stream().distinct().toList();
    for (ExprAggregator aggregate : aggregates) {
      Aggregator kind = aggregate.getAggregator();
      boolean distinct = kind instanceof AggCountVarDistinct;
      if (kind instanceof AggCount) {
        counts.add(new Count(aggregate.getVar(), null, false));
      } else if ((distinct || kind instanceof AggCountVar)
          && kind.getExprList().get(0) instanceof ExprVar counted) {
        counts.add(new Count(aggregate.getVar(), counted.asVar(), distinct));
      } else {
        others.add(aggregate);
      }
    }
  }

  /** Returns the keys of a pattern's solutions, each as soon as it is first found. */
  Cursor<Binding> distinct(Op op, IdOperator pattern) {
    Optional<PatternCounts> index = PatternCounts.of(op, compiler).filter(this::hasRunsOfKey);
    if (index.isPresent()) {
      return index.get().runs(keys.get(0)).map(run -> key(run.id()));
    }
    TupleTable seen = new TupleTable(keys.size(), 0, compiler.scratch);
    Cursor<int[]> all = pattern.solutions(BindingFactory.empty()).map(this::keyIds);
    return all.filter(seen::add).map(this::key);
  }

  /** Returns a row for each group of a pattern's solutions. */
  Cursor<Binding> groups(Op op, IdOperator pattern) {
    return PatternCounts.of(op, compiler)
        .filter(index -> counts.stream().allMatch(count -> isKnown(count, index)))
        .filter(index -> others.isEmpty() && (keys.isEmpty() || hasRunsOfKey(index)))
        .map(this::fromIndex)
        .orElseGet(() -> fromRows(pattern.solutions(BindingFactory.empty())));
  }

  private boolean hasRunsOfKey(PatternCounts index) {
    return keys.size() == 1 && index.hasRuns(keys.get(0));
  }

  private boolean isKnown(Count count, PatternCounts index) {
    Var counted = count.counted();
    return counted == null
        || (count.distinct() ? keys.isEmpty() && index.hasRuns(counted) : index.binds(counted));
  }

  private Cursor<Binding> fromIndex(PatternCounts index) {
    if (keys.isEmpty()) {
      IntToLongFunction value =
          at ->
              counts.get(at).distinct()
                  ? index.runs(requireNonNull(counts.get(at).counted())).count()
                  : index.count();
      return Cursor.over(List.of(withCounts(key(), value).build()));
    }
    return index
        .runs(keys.get(0))
        .map(run -> withCounts(key(run.id()), at -> run.length()).build());
  }

  private Cursor<Binding> fromRows(Cursor<Binding> rows) {
    TupleTable groups = new TupleTable(keys.size(), counts.size(), compiler.scratch);
    // A group, the place of a count among the others, and a value that it has counted.
    TupleTable seen = new TupleTable(3, 0, compiler.scratch);
    List<Accumulator> accumulators = new ArrayList<>();
    for (Binding row; (row = rows.next()) != null; ) {
      int group = groups.number(keyIds(row));
      for (int at = 0; at < counts.size(); at++) {
        Var counted = counts.get(at).counted();
        int id = counted == null ? 0 : IdBinding.heldId(row, counted);
        if (id != IdPattern.ANY
            && (!counts.get(at).distinct() || seen.add(new int[] {group, at, id}))) {
          groups.increment(group, at);
        }
      }
      for (int at = 0; at < others.size(); at++) {
        int place = group * others.size() + at;
        if (place == accumulators.size()) {
          accumulators.add(others.get(at).getAggregator().createAccumulator());
        }
        accumulators.get(place).accumulate(row, compiler.execution);
      }
    }
    if (groups.size() == 0 && keys.isEmpty()) {
      BindingBuilder none = withCounts(key(), at -> 0);
      return Cursor.over(
          List.of(withOthers(none, at -> others.get(at).getAggregator().getValueEmpty())));
    }
    Iterable<Integer> numbers = () -> IntStream.range(0, groups.size()).iterator();
    return Cursor.over(numbers)
        .map(
            group ->
                withOthers(
                    withCounts(key(groups.tuple(group)), at -> groups.count(group, at)),
                    at -> valueOf(accumulators.get(group * others.size() + at))));
  }

  private static @Nullable Node valueOf(Accumulator accumulator) {
    NodeValue value = accumulator.getValue();
    return value == null ? null : value.asNode();
  }

  private int[] keyIds(Binding row) {
    return IdBinding.idsOf(row, keys, compiler.codec);
  }

  /** Binds those keys that have a value. */
  private Binding key(int... ids) {
    List<Var> bound = new ArrayList<>(keys.size());
    IntArrayList values = new IntArrayList(keys.size());
    for (int at = 0; at < ids.length; at++) {
      if (ids[at] != IdPattern.ANY) {
        bound.add(keys.get(at));
        values.add(ids[at]);
      }
    }
    return new IdBinding(BindingFactory.empty(), bound, values.toIntArray(), compiler.codec);
  }

  private BindingBuilder withCounts(Binding key, IntToLongFunction value) {
    BindingBuilder row = Binding.builder(key);
    for (int at = 0; at < counts.size(); at++) {
      row.add(counts.get(at).result(), NodeValue.makeInteger(value.applyAsLong(at)).asNode());
    }
    return row;
  }

  private Binding withOthers(BindingBuilder row, IntFunction<@Nullable Node> values) {
    for (int at = 0; at < others.size(); at++) {
      Node value = values.apply(at);
      if (value != null) {
        row.add(others.get(at).getVar(), value);
      }
    }
    return row.build();
  }
}
