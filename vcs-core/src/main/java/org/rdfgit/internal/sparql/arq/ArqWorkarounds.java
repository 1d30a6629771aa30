package org.rdfgit.internal.sparql.arq;

import java.util.List;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.query.ARQ;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.TransformCopy;
import org.apache.jena.sparql.algebra.Transformer;
import org.apache.jena.sparql.algebra.op.OpGroup;
import org.apache.jena.sparql.algebra.optimize.RewriteFactory;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprAggregator;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.aggregate.AggGroupConcatDistinct;
import org.apache.jena.sparql.expr.aggregate.Aggregator;

/** Applies the corrections that rewrite a query, before and after ARQ's optimiser. */
public final class ArqWorkarounds {
  private ArqWorkarounds() {}

  /** Returns an optimiser without the rewrites that change an answer, and with the corrections. */
  public static RewriteFactory around(RewriteFactory optimiser) {
    return context -> {
      // apache/jena#4242: rows that sort alike need not be equal, so equal ones need not be
      // neighbours.
      context.set(ARQ.optDistinctToReduced, false);
      context.set(ARQ.optFilterDisjunction, false);
      return op -> {
        Op corrected =
            Transformer.transformSkipService(
                new EmptyGroupConcat(), new CorrectedFunctions(), PathEnds.keepInGraph(op));
        return Transformer.transformSkipService(
            new ExclusiveDisjunctions(), optimiser.create(context).rewrite(corrected));
      };
    };
  }

  /** apache/jena#4240: GROUP_CONCAT of no values is the empty string, with DISTINCT too. */
  private static final class EmptyGroupConcat extends TransformCopy {
    @Override
    public Op transform(OpGroup group, Op input) {
      List<ExprAggregator> aggregates =
          group.getAggregators().stream()
              .map(
                  aggregate ->
                      aggregate.getAggregator() instanceof AggGroupConcatDistinct concat
                          ? new ExprAggregator(
                              aggregate.getVar(),
                              new DistinctConcat(
                                  concat.getExprList().get(0), concat.getSeparator()))
                          : aggregate)
              .toList();
      return OpGroup.create(input, group.getGroupVars(), aggregates);
    }
  }

  private static final class DistinctConcat extends AggGroupConcatDistinct {
    DistinctConcat(Expr value, String separator) {
      super(value, separator);
    }

    @Override
    public Node getValueEmpty() {
      return NodeFactory.createLiteralString("");
    }

    @Override
    public Aggregator copy(ExprList arguments) {
      return new DistinctConcat(arguments.get(0), getSeparator());
    }
  }
}
