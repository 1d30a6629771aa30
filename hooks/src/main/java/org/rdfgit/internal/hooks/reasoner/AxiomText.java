package org.rdfgit.internal.hooks.reasoner;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * Axioms in the notation of a diff: a statement, with its expressions in the style of OWL's
 * Manchester syntax.
 *
 * @param names writes a term
 */
record AxiomText(UnaryOperator<String> names) {
  String of(Axiom axiom) {
    List<Expression> all = axiom.operands();
    String start = operand(axiom.operand(0)) + ' ' + axiom.kind().words;
    return switch (axiom.kind()) {
      case RELATION -> join(all, " ");
      case TRANSITIVE, REFLEXIVE -> start;
      case CHAIN -> start + ' ' + join(axiom.rest(), " o ");
      case DISJOINT_UNION -> start + " (" + join(axiom.rest(), ", ") + ')';
      default -> {
        if (all.size() == 2) {
          yield start + ' ' + expression(axiom.operand(1));
        }
        boolean classes = axiom.kind() == Axiom.Kind.DISJOINT_CLASSES;
        yield (classes ? "DisjointClasses: " : "DifferentIndividuals: ") + join(all, ", ");
      }
    };
  }

  private String expression(Expression expression) {
    List<Expression> operands = expression.operands();
    return switch (expression.kind()) {
      case CLASS, PROPERTY, DATA_PROPERTY, INDIVIDUAL, LITERAL -> names.apply(expression.term());
      case SOME -> join(operands, " some ");
      case VALUE -> join(operands, " value ");
      case SELF -> operand(operands.get(0)) + " Self";
      case AND -> join(operands, " and ");
      case OR -> join(operands, " or ");
      case NOT -> "not " + operand(operands.get(0));
      case ONE_OF -> '{' + join(operands, ", ") + '}';
    };
  }

  private String operand(Expression expression) {
    boolean closed = expression.isNamed() || expression.kind() == Expression.Kind.ONE_OF;
    return closed ? expression(expression) : '(' + expression(expression) + ')';
  }

  private String join(List<Expression> operands, String separator) {
    return operands.stream().map(this::operand).collect(Collectors.joining(separator));
  }
}
