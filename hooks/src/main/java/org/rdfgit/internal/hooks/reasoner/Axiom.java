package org.rdfgit.internal.hooks.reasoner;

import java.util.List;
import java.util.stream.Stream;

/** A logical axiom of a kind that ELK takes. Its operands are in the order of its statement. */
record Axiom(Kind kind, List<Expression> operands) {
  enum Kind {
    SUB_CLASS("rdfs:subClassOf"),
    EQUIVALENT_CLASSES("owl:equivalentClass"),
    DISJOINT_CLASSES("owl:disjointWith"),
    /** The class, and then its parts. */
    DISJOINT_UNION("owl:disjointUnionOf"),
    SUB_PROPERTY("rdfs:subPropertyOf"),
    /** The property, and then the links that imply it. */
    CHAIN("owl:propertyChainAxiom"),
    EQUIVALENT_PROPERTIES("owl:equivalentProperty"),
    DOMAIN("rdfs:domain"),
    RANGE("rdfs:range"),
    TRANSITIVE("a owl:TransitiveProperty"),
    REFLEXIVE("a owl:ReflexiveProperty"),
    TYPE("a"),
    /** A subject, a property and an object. */
    RELATION(""),
    SAME("owl:sameAs"),
    DIFFERENT("owl:differentFrom");

    /** What stands after the first operand in Turtle. */
    final String words;

    Kind(String words) {
      this.words = words;
    }
  }

  static Axiom of(Kind kind, Expression... operands) {
    return new Axiom(kind, List.of(operands));
  }

  Expression operand(int index) {
    return operands.get(index);
  }

  /** Returns the operands after the first. */
  List<Expression> rest() {
    return operands.subList(1, operands.size());
  }

  Stream<Expression> names() {
    return operands.stream().flatMap(Expression::names);
  }

  /** Tells whether ELK draws every conclusion from it, and not only some. */
  boolean isFullyUsed() {
    return switch (kind) {
      case SUB_CLASS -> operand(0).isFullyUsed(false) && operand(1).isFullyUsed(true);
      case EQUIVALENT_CLASSES ->
          operands.stream().allMatch(side -> side.isFullyUsed(true) && side.isFullyUsed(false));
      case DISJOINT_CLASSES -> operands.stream().allMatch(member -> member.isFullyUsed(false));
      case DISJOINT_UNION -> false;
      default -> operands.stream().allMatch(operand -> operand.isFullyUsed(true));
    };
  }
}
