package org.rdfgit.internal.sparql;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.jspecify.annotations.Nullable;
import org.rdfgit.Estimate;
import org.rdfgit.internal.archive.NodeCodec;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;

/**
 * Quad patterns over ids, in the order in which they are joined for rows that bind some variables.
 */
final class JoinPlan {
  /** One pattern. A term is an id, or else the complement of a variable's slot. */
  record Step(int[] terms) {
    IdPattern pattern(int[] values) {
      return new IdPattern(value(0, values), value(1, values), value(2, values), value(3, values));
    }

    /** Returns the pattern with none of its variables bound. */
    IdPattern constants() {
      int[] ids = IntStream.of(terms).map(term -> Math.max(term, IdPattern.ANY)).toArray();
      return new IdPattern(ids[0], ids[1], ids[2], ids[3]);
    }

    private int value(int position, int[] values) {
      return terms[position] >= 0 ? terms[position] : values[~terms[position]];
    }

    /** Sets the variables that a pattern left open; false if one that stands twice disagrees. */
    boolean bind(IdPattern asked, IdQuad match, int[] values) {
      release(asked, values);
      return bind(0, match.s(), values)
          && bind(1, match.p(), values)
          && bind(2, match.o(), values)
          && bind(3, match.g(), values);
    }

    private boolean bind(int position, int id, int[] values) {
      if (terms[position] < 0 && values[~terms[position]] == IdPattern.ANY) {
        values[~terms[position]] = id;
      }
      return terms[position] >= 0 || values[~terms[position]] == id;
    }

    void release(IdPattern asked, int[] values) {
      release(0, asked.s(), values);
      release(1, asked.p(), values);
      release(2, asked.o(), values);
      release(3, asked.g(), values);
    }

    private void release(int position, int asked, int[] values) {
      if (asked == IdPattern.ANY) {
        values[~terms[position]] = IdPattern.ANY;
      }
    }
  }

  /** The variables that the join binds, then those that its input does. */
  private final List<Var> variables = new ArrayList<>();

  private final List<Var> open;
  private final NodeCodec codec;
  final List<Step> steps = new ArrayList<>();
  private final IntArrayList stepsNeeded = new IntArrayList();

  /**
   * Plans a join.
   *
   * @param graph a variable for the graph, or null if the source has only one
   * @param sample a row like those that it will be given
   */
  JoinPlan(
      List<Triple> triples,
      @Nullable Var graph,
      Binding sample,
      Function<IdPattern, Estimate> estimator,
      NodeCodec codec) {
    this.codec = codec;
    List<Var> all =
        Stream.concat(triples.stream().flatMap(JoinPlan::nodes), Stream.ofNullable(graph))
            .filter(Var::isVar)
            .map(Var::alloc)
            .distinct()
            .toList();
    open = all.stream().filter(variable -> !sample.contains(variable)).toList();
    variables.addAll(open);
    all.stream().filter(sample::contains).forEach(variables::add);
    List<Step> unordered = new ArrayList<>();
    for (Triple triple : triples) {
      int g = graph == null ? IdQuad.DEFAULT_GRAPH : term(graph);
      unordered.add(
          new Step(
              new int[] {
                term(triple.getSubject()), term(triple.getPredicate()), term(triple.getObject()), g
              }));
    }
    order(unordered, estimator);
  }

  /** Tells whether it has triples, all of constants and variables; a triple term may hold both. */
  static boolean canJoin(OpBGP op) {
    List<Triple> triples = op.getPattern().getList();
    return !triples.isEmpty()
        && triples.stream().flatMap(JoinPlan::nodes).allMatch(n -> n.isConcrete() || Var.isVar(n));
  }

  /** Returns the known plan that suits a row, or else makes one and adds it. */
  static JoinPlan forRow(Binding row, List<JoinPlan> known, Supplier<JoinPlan> planner) {
    for (JoinPlan plan : known) {
      if (plan.suits(row)) {
        return plan;
      }
    }
    known.add(planner.get());
    return known.get(known.size() - 1);
  }

  static Stream<Node> nodes(Triple triple) {
    return Stream.of(triple.getSubject(), triple.getPredicate(), triple.getObject());
  }

  private int term(Node node) {
    return Var.isVar(node) ? ~variables.indexOf(Var.alloc(node)) : codec.id(node);
  }

  /** Takes the cheapest pattern next, given the variables that are bound by then. */
  private void order(List<Step> unordered, Function<IdPattern, Estimate> estimator) {
    IdentityHashMap<Step, Long> counts = new IdentityHashMap<>();
    for (Step step : unordered) {
      counts.put(step, unordered.size() == 1 ? 0 : estimator.apply(step.constants()).count());
    }
    BitSet bound = new BitSet();
    bound.set(open.size(), variables.size());
    Comparator<Step> cheapestFirst =
        Comparator.comparingDouble(
            step -> cost(step, counts.getOrDefault(step, 0L).doubleValue(), bound));
    int[] boundAfter = new int[variables.size()];
    while (!unordered.isEmpty()) {
      Step best = Collections.min(unordered, cheapestFirst);
      unordered.remove(best);
      steps.add(best);
      int needed = 0;
      for (int term : best.terms()) {
        if (term < 0 && !bound.get(~term)) {
          bound.set(~term);
          boundAfter[~term] = steps.size();
        } else if (term < 0 && boundAfter[~term] < steps.size()) {
          needed = Math.max(needed, boundAfter[~term]);
        }
      }
      stepsNeeded.add(needed);
    }
  }

  /** Returns how many of the first steps it takes to bind all that a step is given. */
  int stepsNeededBy(int depth) {
    return stepsNeeded.getInt(depth);
  }

  /**
   * Guesses the matches for each row. A subject has few values; an object may have many subjects.
   */
  private static double cost(Step step, double count, BitSet bound) {
    IntPredicate isJoined =
        position -> step.terms()[position] < 0 && bound.get(~step.terms()[position]);
    IntPredicate isKnown = position -> step.terms()[position] >= 0 || isJoined.test(position);
    if (count == 0 || IntStream.range(0, 3).noneMatch(isJoined)) {
      // A product with what came before is the last resort.
      return count <= 1 || bound.isEmpty() ? count : 1e6 * count;
    }
    if (isKnown.test(0)) {
      return (isKnown.test(2) ? 0.1 : isKnown.test(1) ? 1 : 8) + Math.log(count) / 100;
    }
    return isKnown.test(2) ? Math.cbrt(count) : count;
  }

  /**
   * Tells whether a row binds the same of the join's variables as the one that it was planned for.
   */
  boolean suits(Binding row) {
    for (int slot = 0; slot < variables.size(); slot++) {
      if (row.contains(variables.get(slot)) == (slot < open.size())) {
        return false;
      }
    }
    return true;
  }

  /** Tells whether the second pattern has the variable subject of the first. */
  boolean startsWithStar() {
    int subject = steps.get(0).terms()[0];
    return steps.size() > 1 && subject < 0 && steps.get(1).terms()[0] == subject;
  }

  int[] start(Binding row) {
    int[] values = new int[variables.size()];
    Arrays.setAll(
        values,
        slot ->
            slot < open.size() ? IdPattern.ANY : IdBinding.idOf(row, variables.get(slot), codec));
    return values;
  }

  Binding result(Binding row, int[] values) {
    return new IdBinding(row, open, Arrays.copyOf(values, open.size()), codec);
  }
}
