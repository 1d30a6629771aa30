package org.rdfgit.internal.sparql;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.algebra.op.OpGraph;
import org.apache.jena.sparql.algebra.op.OpJoin;
import org.apache.jena.sparql.algebra.op.OpLeftJoin;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.core.Substitute;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.engine.iterator.QueryIter;
import org.apache.jena.sparql.engine.iterator.QueryIterAssignVarValue;
import org.apache.jena.sparql.engine.iterator.QueryIterPlainWrapper;
import org.apache.jena.sparql.engine.iterator.QueryIterSingleton;
import org.apache.jena.sparql.engine.main.OpExecutor;
import org.apache.jena.sparql.engine.main.QC;
import org.jspecify.annotations.Nullable;
import org.rdfgit.Estimate;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSource;

/**
 * Runs ARQ's algebra, with basic patterns joined on ids and {@code GRAPH} reaching across commits.
 */
final class IdOpExecutor extends OpExecutor {
  private final SpecialGraphs special;
  private final Optional<HistoryScope> history;

  /**
   * Makes an executor.
   *
   * @param history what {@code GRAPH ?v} ranges over, if not the named graphs
   */
  IdOpExecutor(ExecutionContext execution, SpecialGraphs special, Optional<HistoryScope> history) {
    super(execution);
    this.special = special;
    this.history = history;
  }

  @Override
  protected QueryIterator execute(OpBGP op, QueryIterator input) {
    List<Triple> triples = op.getPattern().getList();
    if (!(execCxt.getActiveGraph() instanceof IdGraph graph)
        || triples.isEmpty()
        || !JoinPlan.canJoin(triples)) {
      return super.execute(op, input);
    }
    return join(triples, null, graph::triples, graph::estimate, input);
  }

  private QueryIterator join(
      List<Triple> triples,
      @Nullable Var graph,
      Function<IdPattern, Cursor<IdQuad>> find,
      Function<IdPattern, Estimate> estimator,
      QueryIterator input) {
    Join.Source<IdQuad> source =
        new Join.Source<>() {
          @Override
          public Cursor<IdQuad> find(IdPattern pattern) {
            return find.apply(pattern);
          }

          @Override
          public @Nullable IdQuad accept(int depth, IdQuad match) {
            return graph != null && match.g() == IdQuad.DEFAULT_GRAPH ? null : match;
          }
        };
    List<JoinPlan> plans = new ArrayList<>();
    return forEach(
        input,
        row -> {
          JoinPlan plan =
              plans.stream()
                  .filter(known -> known.suits(row))
                  .findFirst()
                  .orElseGet(
                      () -> {
                        plans.add(new JoinPlan(triples, graph, row, estimator, special.codec));
                        return plans.get(plans.size() - 1);
                      });
          return new Join<>(plan, row, source, execCxt);
        });
  }

  private QueryIterator forEach(QueryIterator input, Function<Binding, Cursor<Binding>> results) {
    return QueryIter.flatMap(
        input,
        row ->
            QueryIterPlainWrapper.create(
                special.errors.wrap(special.errors.call(() -> results.apply(row))).iterator(),
                execCxt),
        execCxt);
  }

  @Override
  protected QueryIterator execute(OpJoin op, QueryIterator input) {
    return new LazyQueryIterator(input, rows -> super.execute(op, rows), execCxt);
  }

  @Override
  protected QueryIterator execute(OpLeftJoin op, QueryIterator input) {
    return new LazyQueryIterator(input, rows -> super.execute(op, rows), execCxt);
  }

  @Override
  protected QueryIterator execute(OpTable op, QueryIterator input) {
    return op.isJoinIdentity()
        ? input
        : new LazyQueryIterator(input, rows -> super.execute(op, rows), execCxt);
  }

  @Override
  protected QueryIterator execute(OpGraph op, QueryIterator input) {
    return QueryIter.flatMap(input, row -> special.errors.call(() -> inGraphs(op, row)), execCxt);
  }

  private QueryIterator inGraphs(OpGraph op, Binding row) {
    Node name = Var.lookup(row, op.getNode());
    Optional<IdGraph> outer =
        Optional.ofNullable(execCxt.getActiveGraph())
            .filter(IdGraph.class::isInstance)
            .map(IdGraph.class::cast)
            .filter(graph -> graph.isInner);
    QueryIterator single = QueryIterSingleton.create(row, execCxt);
    if (SpecialGraphs.isSpecial(name)) {
      boolean excluded =
          Var.isVar(op.getNode())
              && outer.isEmpty()
              && history.filter(scope -> scope.excludes(name)).isPresent();
      return excluded
          ? forEach(single, unused -> Cursor.empty())
          : inGraph(special.get(name), op, single, row);
    }
    if (Var.isVar(name) && outer.isEmpty() && history.isPresent()) {
      return forEach(
          single,
          unused ->
              history
                  .get()
                  .evaluate(
                      Substitute.substitute(op.getSubOp(), row), row, Var.alloc(name), execCxt));
    }
    Optional<IdGraph> scope =
        outer.or(
            () ->
                execCxt.getDataset() instanceof ArchiveDataset dataset
                    ? Optional.of(dataset.graph(IdQuad.DEFAULT_GRAPH))
                    : Optional.empty());
    if (scope.isEmpty() || Quad.isDefaultGraph(name) || Quad.isUnionGraph(name)) {
      return super.execute(op, single);
    }
    QuadSource quads = scope.get().quads;
    if (!Var.isVar(name)) {
      IdGraph graph = scope.get().sibling(special.codec.id(name));
      return graph.isEmpty()
          ? forEach(single, unused -> Cursor.empty())
          : inGraph(graph, op, single, row);
    }
    Var variable = Var.alloc(name);
    if (op.getSubOp() instanceof OpBGP basic
        && !basic.getPattern().isEmpty()
        && JoinPlan.canJoin(basic.getPattern().getList())) {
      return join(basic.getPattern().getList(), variable, quads::find, quads::estimate, single);
    }
    QueryIterator names =
        forEach(
            single,
            unused ->
                Cursor.over(quads.namedGraphs())
                    .map(id -> BindingFactory.binding(variable, special.codec.node(id))));
    return QueryIter.flatMap(
        names,
        named ->
            new QueryIterAssignVarValue(
                inGraph(
                    scope.get().sibling(special.codec.id(named.get(variable))),
                    op,
                    QueryIterSingleton.create(row, execCxt),
                    row),
                variable,
                named.get(variable),
                execCxt),
        execCxt);
  }

  private QueryIterator inGraph(Graph graph, OpGraph op, QueryIterator single, Binding row) {
    return QC.execute(
        Substitute.substitute(op.getSubOp(), row),
        single,
        ExecutionContext.copyChangeActiveGraph(execCxt, graph));
  }
}
