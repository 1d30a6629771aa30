package org.rdfgit.internal.hooks.reasoner;

import java.util.List;
import java.util.stream.Stream;

/**
 * A name, or a class expression of a kind that ELK takes.
 *
 * @param term the IRI or literal of a name, and otherwise empty
 */
record Expression(Kind kind, String term, List<Expression> operands) {
  /** The operands of a restriction are its property and then its filler. */
  enum Kind {
    CLASS,
    PROPERTY,
    DATA_PROPERTY,
    INDIVIDUAL,
    LITERAL,
    SOME,
    VALUE,
    SELF,
    AND,
    OR,
    NOT,
    ONE_OF
  }

  static final Expression THING = named(Kind.CLASS, Owl.THING);

  static Expression named(Kind kind, String term) {
    return new Expression(kind, term, List.of());
  }

  static Expression of(Kind kind, Expression... operands) {
    return new Expression(kind, "", List.of(operands));
  }

  boolean isNamed() {
    return !term.isEmpty();
  }

  Expression operand(int index) {
    return operands.get(index);
  }

  /** Returns the names in it. */
  Stream<Expression> names() {
    return isNamed() ? Stream.of(this) : operands.stream().flatMap(Expression::names);
  }

  /** Returns this class, or for a property the class of what has a value for it. */
  Expression asClass() {
    return kind == Kind.PROPERTY ? of(Kind.SOME, this, THING) : this;
  }

  /** Tells whether ELK draws every conclusion from it as a superclass, or as a subclass. */
  boolean isFullyUsed(boolean asSuperclass) {
    return switch (kind) {
      case LITERAL, ONE_OF -> false;
      case SELF -> asSuperclass;
      case NOT -> asSuperclass && operand(0).isFullyUsed(false);
      default ->
          !(kind == Kind.OR && asSuperclass)
              && operands.stream().allMatch(operand -> operand.isFullyUsed(asSuperclass));
    };
  }
}
