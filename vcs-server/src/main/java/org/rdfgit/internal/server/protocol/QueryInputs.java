package org.rdfgit.internal.server.protocol;

import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.algebra.Algebra;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.OpVars;
import org.apache.jena.sparql.algebra.OpVisitorBase;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.algebra.op.OpExtend;
import org.apache.jena.sparql.algebra.op.OpGraph;
import org.apache.jena.sparql.algebra.op.OpGroup;
import org.apache.jena.sparql.algebra.op.OpOrder;
import org.apache.jena.sparql.algebra.op.OpPath;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.algebra.walker.Walker;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.E_Function;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprFunction0;
import org.apache.jena.sparql.expr.ExprFunctionN;
import org.apache.jena.sparql.expr.ExprVisitorBase;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.vocabulary.XSD;
import org.rdfgit.QueryOptions;
import org.rdfgit.internal.frontend.UserInput;

/** Finds out whether a query's answer follows from its commit alone. In doubt, it does not. */
final class QueryInputs extends OpVisitorBase {
  private static final Pattern BY_ID =
      Pattern.compile("(version|added|removed):[0-9a-f]{40}(\\.\\.[0-9a-f]{40})?");

  private final Set<Var> graphVariables = new HashSet<>();
  private final Set<Var> otherVariables = new HashSet<>();
  private boolean readsMore;

  private final ExprVisitorBase expressions =
      new ExprVisitorBase() {
        /** These are NOW, RAND, UUID and their like. */
        @Override
        public void visit(ExprFunction0 function) {
          readsMore = true;
        }

        @Override
        public void visit(ExprFunctionN function) {
          readsMore |=
              function instanceof E_Function && !function.getFunctionIRI().startsWith(XSD.NS);
        }

        /** The optimiser puts the constant of an equality in its variable's place. */
        @Override
        public void visit(NodeValue constant) {
          readsMore |= canChange(constant.asNode());
        }
      };

  private QueryInputs() {}

  static boolean areFixedByCommit(Query query, QueryOptions options) {
    QueryInputs inputs = new QueryInputs();
    if (query.getQueryPattern() != null) {
      inputs.walk(Algebra.compile(query));
    }
    // A variable that is bound outside GRAPH may come to name any graph.
    return !inputs.readsMore
        && Collections.disjoint(inputs.graphVariables, inputs.otherVariables)
        && !options.tags()
        && options.range().isEmpty()
        && Stream.concat(query.getGraphURIs().stream(), query.getNamedGraphURIs().stream())
            .map(NodeFactory::createURI)
            .noneMatch(QueryInputs::canChange);
  }

  /** Tells whether a graph is a special one that is not named by the ids of commits. */
  static boolean canChange(Node graph) {
    return UserInput.isSpecialGraph(graph) && !BY_ID.matcher(graph.getURI()).matches();
  }

  private void walk(Op op) {
    Walker.walk(op, this, expressions);
  }

  private void walk(Expr expression) {
    Walker.walk(expression, this, expressions);
  }

  @Override
  public void visit(OpGraph op) {
    readsMore |= canChange(op.getNode());
    if (Var.isVar(op.getNode())) {
      graphVariables.add(Var.alloc(op.getNode()));
    }
  }

  @Override
  public void visit(OpBGP op) {
    otherVariables.addAll(OpVars.mentionedVars(op));
  }

  @Override
  public void visit(OpPath op) {
    otherVariables.addAll(OpVars.mentionedVars(op));
  }

  @Override
  public void visit(OpTable op) {
    otherVariables.addAll(op.getTable().getVars());
  }

  @Override
  public void visit(OpExtend op) {
    otherVariables.addAll(op.getVarExprList().getVars());
  }

  @Override
  public void visit(OpGroup op) {
    otherVariables.addAll(op.getGroupVars().getExprs().keySet());
    op.getGroupVars().getExprs().values().forEach(this::walk);
    op.getAggregators().stream()
        .flatMap(aggregate -> Stream.ofNullable(aggregate.getAggregator().getExprList()))
        .forEach(arguments -> arguments.forEach(this::walk));
  }

  @Override
  public void visit(OpOrder op) {
    op.getConditions().forEach(condition -> walk(condition.getExpression()));
  }
}
