package org.rdfgit.internal.sparql.arq;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.TransformCopy;
import org.apache.jena.sparql.algebra.op.OpFilter;
import org.apache.jena.sparql.algebra.optimize.TransformFilterDisjunction;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.E_Equals;
import org.apache.jena.sparql.expr.E_LogicalOr;
import org.apache.jena.sparql.expr.E_SameTerm;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprFunction2;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.NodeValue;
import org.rdfgit.internal.term.Vocabulary;

/**
 * apache/jena#4160: ARQ runs a pattern once for each side of {@code ||}, and so repeats a row that
 * meets both. This does so only where no row can: one variable is compared with different terms.
 */
final class ExclusiveDisjunctions extends TransformCopy {
  private record Equality(Var variable, Node term) {}

  @Override
  public Op transform(OpFilter filter, Op input) {
    // Each disjunction would multiply the copies of the pattern, so only the first is expanded.
    Optional<Expr> chosen =
        filter.getExprs().getList().stream().filter(ExclusiveDisjunctions::isExclusive).findFirst();
    if (chosen.isEmpty()) {
      return super.transform(filter, input);
    }
    List<Expr> rest = new ArrayList<>(filter.getExprs().getList());
    rest.remove(chosen.get());
    return OpFilter.filterBy(
        new ExprList(rest), TransformFilterDisjunction.expandDisjunction(chosen.get(), input));
  }

  private static boolean isExclusive(Expr test) {
    List<Optional<Equality>> cases = cases(test).map(ExclusiveDisjunctions::equality).toList();
    return cases.size() > 1
        && cases.stream().allMatch(Optional::isPresent)
        && cases.stream().distinct().count() == cases.size()
        && cases.stream().map(one -> one.orElseThrow().variable()).distinct().count() == 1;
  }

  private static Stream<Expr> cases(Expr test) {
    List<Expr> found = new ArrayList<>();
    for (Deque<Expr> open = new ArrayDeque<>(List.of(test)); !open.isEmpty(); ) {
      Expr next = open.pop();
      (next instanceof E_LogicalOr ? open : found)
          .addAll(next instanceof E_LogicalOr or ? or.getArgs() : List.of(next));
    }
    return found.stream();
  }

  /** Only IRIs and plain strings have no other term that equals them. */
  private static Optional<Equality> equality(Expr test) {
    if (!(test instanceof E_Equals || test instanceof E_SameTerm)) {
      return Optional.empty();
    }
    List<Expr> sides = ((ExprFunction2) test).getArgs();
    Optional<Node> term =
        sides.stream()
            .filter(Expr::isConstant)
            .map(Expr::getConstant)
            .filter(
                value ->
                    value.isIRI()
                        || (value.isString()
                            && Vocabulary.XSD_STRING.equals(
                                value.asNode().getLiteralDatatypeURI())))
            .map(NodeValue::asNode)
            .findFirst();
    return sides.stream()
        .filter(Expr::isVariable)
        .findFirst()
        .flatMap(name -> term.map(value -> new Equality(name.asVar(), value)));
  }
}
