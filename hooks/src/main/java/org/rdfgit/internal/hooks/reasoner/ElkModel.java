package org.rdfgit.internal.hooks.reasoner;

import java.util.List;
import org.rdfgit.internal.term.Terms;
import org.semanticweb.elk.owl.implementation.ElkObjectBaseFactory;
import org.semanticweb.elk.owl.interfaces.ElkAxiom;
import org.semanticweb.elk.owl.interfaces.ElkClass;
import org.semanticweb.elk.owl.interfaces.ElkClassExpression;
import org.semanticweb.elk.owl.interfaces.ElkNamedIndividual;
import org.semanticweb.elk.owl.interfaces.ElkObject;
import org.semanticweb.elk.owl.interfaces.ElkObjectProperty;
import org.semanticweb.elk.owl.iris.ElkFullIri;

/** Turns axioms into ELK's objects. */
final class ElkModel {
  static final ElkObject.Factory FACTORY = new ElkObjectBaseFactory();

  private ElkModel() {}

  static ElkAxiom declaration(String name) {
    return FACTORY.getDeclarationAxiom(namedClass(name));
  }

  static ElkAxiom of(Axiom axiom) {
    Expression first = axiom.operand(0);
    List<Expression> all = axiom.operands();
    Expression last = all.get(all.size() - 1);
    return switch (axiom.kind()) {
      case SUB_CLASS -> FACTORY.getSubClassOfAxiom(of(first), of(last));
      case EQUIVALENT_CLASSES -> FACTORY.getEquivalentClassesAxiom(classes(all));
      case DISJOINT_CLASSES -> FACTORY.getDisjointClassesAxiom(classes(all));
      case DISJOINT_UNION ->
          FACTORY.getDisjointUnionAxiom(namedClass(first.term()), classes(axiom.rest()));
      case SUB_PROPERTY -> FACTORY.getSubObjectPropertyOfAxiom(property(first), property(last));
      case CHAIN ->
          FACTORY.getSubObjectPropertyOfAxiom(
              FACTORY.getObjectPropertyChain(properties(axiom.rest())), property(first));
      case EQUIVALENT_PROPERTIES -> FACTORY.getEquivalentObjectPropertiesAxiom(properties(all));
      case DOMAIN -> FACTORY.getObjectPropertyDomainAxiom(property(first), of(last));
      case RANGE -> FACTORY.getObjectPropertyRangeAxiom(property(first), of(last));
      case TRANSITIVE -> FACTORY.getTransitiveObjectPropertyAxiom(property(first));
      case REFLEXIVE -> FACTORY.getReflexiveObjectPropertyAxiom(property(first));
      case TYPE -> FACTORY.getClassAssertionAxiom(of(last), individual(first));
      case RELATION ->
          FACTORY.getObjectPropertyAssertionAxiom(
              property(axiom.operand(1)), individual(first), individual(last));
      case SAME -> FACTORY.getSameIndividualAxiom(individuals(all));
      case DIFFERENT -> FACTORY.getDifferentIndividualsAxiom(individuals(all));
    };
  }

  private static ElkClassExpression of(Expression expression) {
    List<Expression> operands = expression.operands();
    return switch (expression.kind()) {
      case CLASS -> namedClass(expression.term());
      case SOME -> FACTORY.getObjectSomeValuesFrom(property(operands.get(0)), of(operands.get(1)));
      case VALUE -> value(operands.get(0), operands.get(1));
      case SELF -> FACTORY.getObjectHasSelf(property(operands.get(0)));
      case AND -> FACTORY.getObjectIntersectionOf(classes(operands));
      case OR -> FACTORY.getObjectUnionOf(classes(operands));
      case NOT -> FACTORY.getObjectComplementOf(of(operands.get(0)));
      case ONE_OF -> FACTORY.getObjectOneOf(individuals(operands));
      case PROPERTY, DATA_PROPERTY, INDIVIDUAL, LITERAL ->
          throw new IllegalArgumentException("not a class: " + expression);
    };
  }

  /**
   * ELK compares only the lexical forms of literals, and would take {@code "1"} for {@code 1}. So
   * it gets the whole term as that form.
   */
  private static ElkClassExpression value(Expression property, Expression value) {
    return value.kind() == Expression.Kind.LITERAL
        ? FACTORY.getDataHasValue(
            FACTORY.getDataProperty(iri(property.term())),
            FACTORY.getLiteral(value.term(), FACTORY.getXsdString()))
        : FACTORY.getObjectHasValue(property(property), individual(value));
  }

  private static List<ElkClassExpression> classes(List<Expression> expressions) {
    return expressions.stream().map(ElkModel::of).toList();
  }

  private static List<ElkObjectProperty> properties(List<Expression> names) {
    return names.stream().map(ElkModel::property).toList();
  }

  private static List<ElkNamedIndividual> individuals(List<Expression> names) {
    return names.stream().map(ElkModel::individual).toList();
  }

  private static ElkClass namedClass(String term) {
    return FACTORY.getClass(iri(term));
  }

  private static ElkObjectProperty property(Expression name) {
    return FACTORY.getObjectProperty(iri(name.term()));
  }

  private static ElkNamedIndividual individual(Expression name) {
    return FACTORY.getNamedIndividual(iri(name.term()));
  }

  private static ElkFullIri iri(String term) {
    return new ElkFullIri(Terms.iriOf(term));
  }
}
