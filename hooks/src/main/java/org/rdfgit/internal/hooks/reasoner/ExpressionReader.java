package org.rdfgit.internal.hooks.reasoner;

import static org.rdfgit.internal.hooks.reasoner.UnsupportedAxiomException.DATA;
import static org.rdfgit.internal.hooks.reasoner.UnsupportedAxiomException.MALFORMED;

import java.util.List;
import java.util.function.Function;
import org.rdfgit.internal.hooks.reasoner.Expression.Kind;
import org.rdfgit.internal.term.Literal;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Terms;

/**
 * Reads the operands of one axiom. An expression is read whole or not at all, since leaving a part
 * out could make the axiom say more than it does.
 */
final class ExpressionReader {
  private static final int DEEPEST = 100;

  /** Blank nodes that are shared can stand for an expression of exponential size. */
  private static final int MOST_NODES = 100_000;

  private final OwlGraph graph;
  private final Declarations declared;
  private int depth;
  private int nodes;

  ExpressionReader(OwlGraph graph, Declarations declared) {
    this.graph = graph;
    this.declared = declared;
  }

  Expression classExpression(String node) {
    if (declared.isDatatype(node)) {
      throw new UnsupportedAxiomException(DATA);
    }
    if (++nodes > MOST_NODES || depth > DEEPEST) {
      throw new UnsupportedAxiomException("circular or too large");
    }
    return Terms.isIri(node) ? Expression.named(Kind.CLASS, node) : definition(node);
  }

  /** Reads the expression that a node's own statements make up. */
  Expression definition(String node) {
    List<Statement> parts = graph.partsOf(node);
    List<Statement> constructors =
        parts.stream().filter(part -> !part.predicate().equals(Owl.ON_PROPERTY)).toList();
    if (constructors.size() != 1) {
      throw new UnsupportedAxiomException(MALFORMED);
    }
    depth++;
    Statement constructor = constructors.get(0);
    Expression read = parts.size() == 1 ? combination(constructor) : restriction(constructor);
    depth--;
    return read;
  }

  private Expression combination(Statement constructor) {
    String value = constructor.object();
    return switch (Owl.name(constructor.predicate())) {
      case "owl:intersectionOf" -> new Expression(Kind.AND, "", list(value, this::classExpression));
      case "owl:unionOf" -> new Expression(Kind.OR, "", list(value, this::classExpression));
      case "owl:oneOf" -> new Expression(Kind.ONE_OF, "", list(value, this::individual));
      case "owl:complementOf" -> Expression.of(Kind.NOT, classExpression(value));
      default -> throw new UnsupportedAxiomException(MALFORMED);
    };
  }

  private Expression restriction(Statement constructor) {
    String on =
        graph
            .part(constructor.subject(), Owl.ON_PROPERTY)
            .orElseThrow(() -> new UnsupportedAxiomException(MALFORMED));
    String value = constructor.object();
    String name = Owl.name(constructor.predicate());
    if (name.equals("owl:someValuesFrom")) {
      return Expression.of(Kind.SOME, property(on), classExpression(value));
    }
    if (name.equals("owl:hasValue")) {
      return Terms.isLiteral(value) && Terms.isIri(on)
          ? Expression.of(
              Kind.VALUE,
              Expression.named(Kind.DATA_PROPERTY, on),
              Expression.named(Kind.LITERAL, value))
          : Expression.of(Kind.VALUE, property(on), individual(value));
    }
    if (name.equals("owl:hasSelf")
        && Terms.isLiteral(value)
        && Literal.parse(value).lexical().matches("true|1")) {
      return Expression.of(Kind.SELF, property(on));
    }
    throw new UnsupportedAxiomException(name.endsWith("ardinality") ? "cardinalities" : name);
  }

  Expression property(String node) {
    if (!Terms.isIri(node)) {
      throw new UnsupportedAxiomException(Terms.isBlank(node) ? "owl:inverseOf" : MALFORMED);
    }
    if (declared.dataProperties.contains(node) && !declared.objectProperties.contains(node)) {
      throw new UnsupportedAxiomException(DATA);
    }
    return Expression.named(Kind.PROPERTY, node);
  }

  Expression individual(String node) {
    if (!Terms.isIri(node)) {
      throw new UnsupportedAxiomException(Terms.isLiteral(node) ? DATA : "anonymous individuals");
    }
    return Expression.named(Kind.INDIVIDUAL, node);
  }

  /** Reads a list that has members. */
  List<Expression> list(String head, Function<String, Expression> member) {
    List<String> members = graph.list(head).orElse(List.of());
    if (members.isEmpty()) {
      throw new UnsupportedAxiomException(MALFORMED);
    }
    return members.stream().map(member).toList();
  }
}
