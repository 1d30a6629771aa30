package org.rdfgit.internal.hooks.shacl;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.TransformCopy;
import org.apache.jena.sparql.algebra.Transformer;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.algebra.op.OpExtend;
import org.apache.jena.sparql.algebra.op.OpGraph;
import org.apache.jena.sparql.algebra.op.OpMinus;
import org.apache.jena.sparql.algebra.op.OpService;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.E_Function;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprFunctionN;
import org.apache.jena.sparql.expr.ExprFunctionOp;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.ExprTransformCopy;
import org.apache.jena.sparql.function.FunctionRegistry;
import org.apache.jena.sparql.syntax.Element;
import org.apache.jena.sparql.syntax.ElementSubQuery;
import org.apache.jena.sparql.syntax.ElementVisitorBase;
import org.apache.jena.sparql.syntax.ElementWalker;
import org.apache.jena.sparql.util.Context;
import org.rdfgit.RdfGitException;

/**
 * Refuses the queries that SHACL does not allow with pre-bound variables, and those that would find
 * nothing because of an extension that is not there.
 */
final class QueryRestrictions {
  private static final Pattern PROPERTY_FUNCTION =
      Pattern.compile("java:.*|http://jena\\.(?:apache\\.org|hpl\\.hp\\.com)/(?:ARQ/|text#).*");

  private final Set<Var> preBound;
  private final Set<Node> graphs = new HashSet<>();
  private final Context context;
  private final Function<String, RdfGitException> refusal;

  QueryRestrictions(Set<Var> preBound, Context context, Function<String, RdfGitException> refusal) {
    this.preBound = preBound;
    this.context = context;
    this.refusal = refusal;
  }

  static boolean mentions(String query, Var variable) {
    return Pattern.compile("[$?]" + Pattern.quote(variable.getName()) + "\\b")
        .matcher(query)
        .find();
  }

  /** Checks a query, and returns the graphs that it names. */
  Set<Node> check(Query query, Op algebra) {
    forbid(query.hasDatasetDescription(), "FROM");
    checkSubqueries(query.getQueryPattern());
    // Unlike ARQ's walker, a transformation also reaches aggregates and sort keys.
    Transformer.transform(new Patterns(), new Expressions(), algebra);
    return graphs;
  }

  private void forbid(boolean found, String what) {
    if (found) {
      throw refusal.apply("uses " + what + ", which SHACL does not allow");
    }
  }

  private void checkSubqueries(Element pattern) {
    ElementWalker.walk(
        pattern,
        new ElementVisitorBase() {
          @Override
          public void visit(ElementSubQuery element) {
            Query inner = element.getQuery();
            for (Var variable : preBound) {
              boolean needed =
                  variable.equals(ShapeQuery.THIS)
                      || (!variable.getName().matches("shapesGraph|currentShape")
                          && mentions(inner.toString(), variable));
              forbid(
                  needed && !inner.getProjectVars().contains(variable),
                  "a subquery that does not return $" + variable.getName());
            }
            checkSubqueries(inner.getQueryPattern());
          }
        });
  }

  private final class Patterns extends TransformCopy {
    @Override
    public Op transform(OpService op, Op inside) {
      forbid(true, "SERVICE");
      return op;
    }

    @Override
    public Op transform(OpGraph op, Op inside) {
      if (op.getNode().isURI()) {
        graphs.add(op.getNode());
      }
      return op;
    }

    @Override
    public Op transform(OpMinus op, Op left, Op right) {
      forbid(!preBound.isEmpty(), "MINUS");
      return op;
    }

    @Override
    public Op transform(OpTable op) {
      forbid(!preBound.isEmpty() && !op.isJoinIdentity(), "VALUES");
      return op;
    }

    @Override
    public Op transform(OpExtend op, Op inside) {
      for (Var variable : op.getVarExprList().getVars()) {
        forbid(preBound.contains(variable), "AS on the pre-bound $" + variable.getName());
      }
      return op;
    }

    @Override
    public Op transform(OpBGP op) {
      for (Triple pattern : op.getPattern()) {
        Node property = pattern.getPredicate();
        if (property.isURI() && PROPERTY_FUNCTION.matcher(property.getURI()).matches()) {
          throw refusal.apply(
              "uses Jena's property function <" + property + ">, which is not supported");
        }
      }
      return op;
    }
  }

  private final class Expressions extends ExprTransformCopy {
    @Override
    public Expr transform(ExprFunctionN function, ExprList arguments) {
      // To SPARQL, an unknown function is an error value, so that its filter lets nothing through.
      if (function instanceof E_Function
          && FunctionRegistry.get(context).get(function.getFunctionIRI()) == null) {
        throw refusal.apply(
            "calls <"
                + function.getFunctionIRI()
                + ">, which is not built in; sh:SPARQLFunction and sh:JSFunction are not supported");
      }
      return function;
    }

    @Override
    public Expr transform(ExprFunctionOp exists, ExprList arguments, Op pattern) {
      checkSubqueries(exists.getElement());
      return exists;
    }
  }
}
