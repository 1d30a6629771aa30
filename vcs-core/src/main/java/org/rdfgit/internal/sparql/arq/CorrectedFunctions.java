package org.rdfgit.internal.sparql.arq;

import java.util.List;
import org.apache.jena.sparql.expr.E_BNode;
import org.apache.jena.sparql.expr.E_Function;
import org.apache.jena.sparql.expr.E_Lang;
import org.apache.jena.sparql.expr.E_MD5;
import org.apache.jena.sparql.expr.E_Now;
import org.apache.jena.sparql.expr.E_NumRound;
import org.apache.jena.sparql.expr.E_StrLang;
import org.apache.jena.sparql.expr.E_StrLangDir;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprFunction1;
import org.apache.jena.sparql.expr.ExprFunctionN;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.ExprTransformCopy;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.expr.nodevalue.XSDFuncOp;

/** Replaces the functions of ARQ that give wrong values. */
final class CorrectedFunctions extends ExprTransformCopy {
  private static final String SPARQL = "http://www.w3.org/ns/sparql#";
  private static final String XPATH = "http://www.w3.org/2005/xpath-functions#";

  @Override
  public Expr transform(ExprFunction1 function, Expr argument) {
    return function instanceof E_NumRound
        ? new Round(new ExprList(argument), false)
        : super.transform(function, argument);
  }

  /** apache/jena#4238: called by its IRI, a function must do what its keyword does. */
  @Override
  public Expr transform(ExprFunctionN function, ExprList arguments) {
    String call =
        function instanceof E_Function ? function.getFunctionIRI() + '/' + arguments.size() : "";
    return switch (call) {
      case SPARQL + "lang/1" -> new E_Lang(arguments.get(0));
      case SPARQL + "md5/1" -> new E_MD5(arguments.get(0));
      case SPARQL + "now/0" -> new E_Now();
      case SPARQL + "bnode/0" -> E_BNode.create();
      case SPARQL + "strlang/2" -> new E_StrLang(arguments.get(0), arguments.get(1));
      case SPARQL + "strlangdir/3" ->
          new E_StrLangDir(arguments.get(0), arguments.get(1), arguments.get(2));
      case SPARQL + "round/1", XPATH + "round/1", XPATH + "round/2" -> new Round(arguments, false);
      case XPATH + "round-half-to-even/1", XPATH + "round-half-to-even/2" ->
          new Round(arguments, true);
      default -> super.transform(function, arguments);
    };
  }

  /** apache/jena#3674: ARQ rounds through an integer, which has no large values, INF, NaN or -0. */
  private static final class Round extends ExprFunctionN {
    private final boolean halfToEven;

    Round(ExprList arguments, boolean halfToEven) {
      super(halfToEven ? "round-half-to-even" : "round", arguments);
      this.halfToEven = halfToEven;
    }

    @Override
    public NodeValue eval(List<NodeValue> values) {
      NodeValue number = values.get(0);
      boolean isFloating = number.isDouble() && !number.isDecimal();
      if (isFloating && !Double.isFinite(number.getDouble())) {
        return number;
      }
      NodeValue rounded =
          XSDFuncOp.roundXpath3(
              number, values.size() > 1 ? values.get(1) : NodeValue.nvZERO, halfToEven);
      if (!isFloating) {
        return rounded;
      }
      double signed = Math.copySign(rounded.getDouble(), number.getDouble());
      return number.isFloat() ? NodeValue.makeFloat((float) signed) : NodeValue.makeDouble(signed);
    }

    @Override
    public Expr copy(ExprList arguments) {
      return new Round(arguments, halfToEven);
    }
  }
}
