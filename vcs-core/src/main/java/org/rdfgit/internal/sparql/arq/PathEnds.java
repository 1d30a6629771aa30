package org.rdfgit.internal.sparql.arq;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.OpVisitorBase;
import org.apache.jena.sparql.algebra.TransformCopy;
import org.apache.jena.sparql.algebra.Transformer;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.algebra.op.OpFilter;
import org.apache.jena.sparql.algebra.op.OpPath;
import org.apache.jena.sparql.algebra.op.OpSequence;
import org.apache.jena.sparql.algebra.op.OpUnion;
import org.apache.jena.sparql.algebra.walker.Walker;
import org.apache.jena.sparql.core.BasicPattern;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.iterator.QueryIter;
import org.apache.jena.sparql.engine.iterator.QueryIterYieldN;
import org.apache.jena.sparql.expr.E_Exists;
import org.apache.jena.sparql.expr.E_LogicalNot;
import org.apache.jena.sparql.expr.E_LogicalOr;
import org.apache.jena.sparql.expr.E_SameTerm;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprFunctionOp;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.ExprTransformCopy;
import org.apache.jena.sparql.expr.ExprVar;
import org.apache.jena.sparql.path.P_Alt;
import org.apache.jena.sparql.path.P_Inverse;
import org.apache.jena.sparql.path.P_OneOrMore1;
import org.apache.jena.sparql.path.P_Path1;
import org.apache.jena.sparql.path.P_Seq;
import org.apache.jena.sparql.path.Path;
import org.apache.jena.sparql.path.PathLib;
import org.apache.jena.sparql.path.eval.PathEval;

/** Corrects what ARQ lets the ends of a property path match. */
public final class PathEnds {
  private PathEnds() {}

  /** Tells whether a path has a match of no steps. */
  public static boolean mayBeEmpty(Path path) {
    if (path instanceof P_Alt either) {
      return mayBeEmpty(either.getLeft()) || mayBeEmpty(either.getRight());
    }
    if (path instanceof P_Seq both) {
      return mayBeEmpty(both.getLeft()) && mayBeEmpty(both.getRight());
    }
    return path instanceof P_Path1 one
        && (!(path instanceof P_Inverse || path instanceof P_OneOrMore1)
            || mayBeEmpty(one.getSubPath()));
  }

  /**
   * The W3C's test values_and_path: between two variables, a path of no steps matches only nodes of
   * the graph, though ARQ may bind a variable to another term first. In EXISTS, SPARQL itself puts
   * the terms in the place of the variables.
   */
  static Op keepInGraph(Op query) {
    Set<TriplePath> anchored = Collections.newSetFromMap(new IdentityHashMap<>());
    Walker.walk(
        query,
        new OpVisitorBase() {
          @Override
          public void visit(OpSequence sequence) {
            anchored.addAll(anchoredIn(sequence));
          }
        });
    TransformCopy paths =
        new TransformCopy() {
          private int count;

          @Override
          public Op transform(OpPath op) {
            TriplePath path = op.getTriplePath();
            return Var.isVar(path.getSubject())
                    && Var.isVar(path.getObject())
                    && mayBeEmpty(path.getPath())
                    && !anchored.contains(path)
                ? OpFilter.filter(startsInGraph(path, count++), op)
                : op;
          }
        };
    ExprTransformCopy notInExists =
        new ExprTransformCopy() {
          @Override
          public Expr transform(ExprFunctionOp exists, ExprList arguments, Op changed) {
            return exists;
          }
        };
    return Transformer.transformSkipService(paths, notInExists, query);
  }

  /** Returns the paths with an end that a pattern beside them binds to a node of the graph. */
  private static List<TriplePath> anchoredIn(OpSequence sequence) {
    Set<Node> nodes =
        sequence.getElements().stream()
            .flatMap(
                op ->
                    op instanceof OpBGP basic
                        ? basic.getPattern().getList().stream()
                        : Stream.empty())
            .flatMap(triple -> Stream.of(triple.getSubject(), triple.getObject()))
            .collect(Collectors.toSet());
    return sequence.getElements().stream()
        .flatMap(op -> op instanceof OpPath path ? Stream.of(path.getTriplePath()) : Stream.empty())
        .filter(path -> nodes.contains(path.getSubject()) || nodes.contains(path.getObject()))
        .toList();
  }

  /** No query can name the variables that this adds. */
  private static Expr startsInGraph(TriplePath path, int number) {
    Node start = path.getSubject();
    Var property = Var.alloc(".property" + number);
    Var other = Var.alloc(".node" + number);
    Op uses =
        OpUnion.create(
            new OpBGP(BasicPattern.wrap(List.of(Triple.create(start, property, other)))),
            new OpBGP(BasicPattern.wrap(List.of(Triple.create(other, property, start)))));
    return new E_LogicalOr(
        new E_LogicalNot(new E_SameTerm(new ExprVar(start), new ExprVar(path.getObject()))),
        new E_Exists(uses));
  }

  /** Matches a path. Where both ends are known, ARQ would take 1 and 01 for one term. */
  public static QueryIterator match(
      TriplePath path, QueryIterator input, ExecutionContext execution) {
    return QueryIter.flatMap(input, row -> match(path, row, execution), execution);
  }

  private static QueryIterator match(TriplePath path, Binding row, ExecutionContext execution) {
    Node start = Var.lookup(row, path.getSubject());
    Node end = Var.lookup(row, path.getObject());
    if (Var.isVar(start) || !(end.isLiteral() || end.isTripleTerm()) || !end.isConcrete()) {
      return PathLib.execTriplePath(row, path, execution);
    }
    long matches =
        Iter.iter(
                PathEval.eval(
                    execution.getActiveGraph(), start, path.getPath(), execution.getContext()))
            .filter(end::equals)
            .count();
    return new QueryIterYieldN((int) matches, row, execution);
  }
}
