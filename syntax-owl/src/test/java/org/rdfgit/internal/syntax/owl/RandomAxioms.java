package org.rdfgit.internal.syntax.owl;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import org.semanticweb.owlapi.model.AxiomType;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAnnotation;
import org.semanticweb.owlapi.model.OWLAnnotationProperty;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLDataProperty;
import org.semanticweb.owlapi.model.OWLDataRange;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.semanticweb.owlapi.model.OWLObjectProperty;
import org.semanticweb.owlapi.vocab.OWL2Datatype;
import uk.ac.manchester.cs.owl.owlapi.OWLDataFactoryImpl;

/** Random axioms over a small signature: all that OWL 2 has, or only what OBO has tags for. */
final class RandomAxioms {
  private static final String OBO = "http://purl.obolibrary.org/obo/";
  private static final String OBO_IN_OWL = "http://www.geneontology.org/formats/oboInOwl#";
  private static final List<String> TEXTS =
      List.of(
          "plain",
          "two words",
          "a \"quote\"",
          "back\\slash",
          "two\nlines",
          "é 🐟",
          "{braces}, [brackets]",
          "# no comment",
          "<tag> & 'more'",
          "Class: x");

  private final OWLDataFactory factory = new OWLDataFactoryImpl();
  private final Random random;
  private final boolean isObo;

  RandomAxioms(Random random, boolean isObo) {
    this.random = random;
    this.isObo = isObo;
  }

  @SafeVarargs
  private <T> T oneOf(Supplier<? extends T>... choices) {
    return choices[random.nextInt(choices.length)].get();
  }

  private IRI iri(String prefix, int count) {
    return IRI.create(OBO + prefix + "_000000" + random.nextInt(count));
  }

  private OWLClass named() {
    return factory.getOWLClass(iri("ZOO", 9));
  }

  private OWLObjectProperty relation() {
    return factory.getOWLObjectProperty(iri("REL", 5));
  }

  private OWLDataProperty attribute() {
    return factory.getOWLDataProperty(iri("DAT", 4));
  }

  private OWLNamedIndividual individual() {
    return factory.getOWLNamedIndividual(iri("IND", 5));
  }

  private OWLAnnotationProperty property(String iri) {
    return factory.getOWLAnnotationProperty(IRI.create(iri));
  }

  private <T> Set<T> distinct(int count, Supplier<? extends T> members) {
    Set<T> set = new LinkedHashSet<>();
    while (set.size() < count) {
      set.add(members.get());
    }
    return set;
  }

  private OWLLiteral text() {
    return factory.getOWLLiteral(TEXTS.get(random.nextInt(TEXTS.size())), "");
  }

  /** The OWL API cannot save OBO if a name has two lines. */
  private OWLLiteral name() {
    return factory.getOWLLiteral(text().getLiteral().replace('\n', ' '), "");
  }

  private OWLLiteral literal() {
    return oneOf(
        this::text,
        () -> factory.getOWLLiteral(text().getLiteral(), "en"),
        () -> factory.getOWLLiteral(random.nextInt(20) - 5),
        () -> factory.getOWLLiteral(random.nextBoolean()),
        () -> factory.getOWLLiteral("1.5", OWL2Datatype.XSD_DECIMAL),
        () -> factory.getOWLLiteral("2020-01-02T03:04:05Z", OWL2Datatype.XSD_DATE_TIME));
  }

  private OWLDataRange range() {
    return oneOf(
        factory::getIntegerOWLDatatype,
        () -> factory.getOWLDatatypeMinInclusiveRestriction(random.nextInt(5)),
        () ->
            factory.getOWLDataUnionOf(
                factory.getIntegerOWLDatatype(), factory.getBooleanOWLDatatype()),
        () -> factory.getOWLDataOneOf(distinct(2, this::text)));
  }

  private OWLClassExpression expression(int depth) {
    if (depth == 0 || random.nextInt(4) == 0) {
      return named();
    }
    Supplier<OWLClassExpression> inner = () -> expression(depth - 1);
    return oneOf(
        () -> factory.getOWLObjectSomeValuesFrom(relation(), inner.get()),
        () -> factory.getOWLObjectAllValuesFrom(relation().getInverseProperty(), inner.get()),
        () -> factory.getOWLObjectIntersectionOf(distinct(2, inner)),
        () -> factory.getOWLObjectUnionOf(distinct(3, inner)),
        () -> factory.getOWLObjectComplementOf(inner.get()),
        () -> factory.getOWLObjectMinCardinality(2, relation(), inner.get()),
        () -> factory.getOWLObjectMaxCardinality(1, relation()),
        () -> factory.getOWLObjectHasValue(relation(), individual()),
        () -> factory.getOWLObjectHasSelf(relation()),
        () -> factory.getOWLObjectOneOf(distinct(2, this::individual)),
        () -> factory.getOWLDataSomeValuesFrom(attribute(), range()),
        () -> factory.getOWLDataHasValue(attribute(), literal()));
  }

  /** Returns an axiom. Those of OBO may give a term a second name or definition. */
  OWLAxiom next() {
    OWLAxiom axiom =
        isObo
            ? tagged()
            : random.nextInt(3) == 0
                ? tagged()
                : random.nextBoolean() ? aboutClasses() : aboutOthers();
    boolean annotates =
        random.nextInt(4) == 0 && !axiom.isOfType(AxiomType.DECLARATION, AxiomType.DISJOINT_UNION);
    return annotates
        ? axiom.getAnnotatedAxiom(
            Set.of(factory.getOWLAnnotation(property(OBO_IN_OWL + "source"), text())))
        : axiom;
  }

  private OWLAxiom tagged() {
    Supplier<IRI> subject = () -> (random.nextInt(4) == 0 ? relation() : named()).getIRI();
    Supplier<OWLLiteral> xref = () -> factory.getOWLLiteral("PMID:" + random.nextInt(5), "");
    Supplier<Set<OWLAnnotation>> xrefs =
        () ->
            distinct(
                random.nextInt(3),
                () -> factory.getOWLAnnotation(property(OBO_IN_OWL + "hasDbXref"), xref.get()));
    return oneOf(
        () -> factory.getOWLDeclarationAxiom(named()),
        () -> factory.getOWLAnnotationAssertionAxiom(factory.getRDFSLabel(), subject.get(), name()),
        () ->
            factory.getOWLAnnotationAssertionAxiom(factory.getRDFSComment(), subject.get(), text()),
        () ->
            factory.getOWLAnnotationAssertionAxiom(
                property(OBO + "IAO_0000115"), subject.get(), text(), xrefs.get()),
        () ->
            factory.getOWLAnnotationAssertionAxiom(
                property(OBO_IN_OWL + "hasExactSynonym"), subject.get(), text(), xrefs.get()),
        () ->
            factory.getOWLAnnotationAssertionAxiom(
                property(OBO_IN_OWL + "hasDbXref"), named().getIRI(), xref.get()),
        () ->
            factory.getOWLAnnotationAssertionAxiom(
                property("http://purl.org/dc/terms/source"),
                subject.get(),
                random.nextBoolean() ? text() : IRI.create("https://example.org/a")),
        () -> factory.getOWLSubClassOfAxiom(named(), named()),
        () ->
            factory.getOWLSubClassOfAxiom(
                named(), factory.getOWLObjectSomeValuesFrom(relation(), named())),
        () ->
            factory.getOWLEquivalentClassesAxiom(
                named(),
                factory.getOWLObjectIntersectionOf(
                    named(), factory.getOWLObjectSomeValuesFrom(relation(), named()))),
        () -> factory.getOWLDisjointClassesAxiom(distinct(2, this::named)),
        () -> factory.getOWLSubObjectPropertyOfAxiom(relation(), relation()),
        () -> factory.getOWLTransitiveObjectPropertyAxiom(relation()),
        () -> factory.getOWLObjectPropertyDomainAxiom(relation(), named()),
        () -> factory.getOWLSubPropertyChainOfAxiom(List.of(relation(), relation()), relation()));
  }

  private OWLAxiom aboutClasses() {
    return oneOf(
        () -> factory.getOWLSubClassOfAxiom(named(), expression(3)),
        () ->
            factory.getOWLSubClassOfAxiom(
                factory.getOWLObjectSomeValuesFrom(relation(), named()), expression(1)),
        () ->
            factory.getOWLEquivalentClassesAxiom(
                named(), factory.getOWLObjectUnionOf(distinct(2, () -> expression(2)))),
        () -> factory.getOWLDisjointClassesAxiom(distinct(3, this::named)),
        () -> factory.getOWLDisjointUnionAxiom(named(), distinct(2, this::named)),
        () -> factory.getOWLHasKeyAxiom(named(), relation(), attribute()),
        () ->
            factory.getOWLAnnotationAssertionAxiom(
                factory.getRDFSSeeAlso(), named().getIRI(), literal()));
  }

  private OWLAxiom aboutOthers() {
    return oneOf(
        () -> factory.getOWLObjectPropertyRangeAxiom(relation(), expression(1)),
        () ->
            factory.getOWLDisjointObjectPropertiesAxiom(
                distinct(2 + random.nextInt(2), this::relation)),
        () -> factory.getOWLEquivalentObjectPropertiesAxiom(distinct(2, this::relation)),
        () -> factory.getOWLIrreflexiveObjectPropertyAxiom(relation()),
        () -> factory.getOWLFunctionalDataPropertyAxiom(attribute()),
        () -> factory.getOWLDataPropertyRangeAxiom(attribute(), range()),
        () -> factory.getOWLDataPropertyDomainAxiom(attribute(), named()),
        () -> factory.getOWLSubDataPropertyOfAxiom(attribute(), attribute()),
        () -> factory.getOWLClassAssertionAxiom(expression(1), individual()),
        () -> factory.getOWLObjectPropertyAssertionAxiom(relation(), individual(), individual()),
        () ->
            factory.getOWLNegativeObjectPropertyAssertionAxiom(
                relation(), individual(), individual()),
        () -> factory.getOWLDataPropertyAssertionAxiom(attribute(), individual(), literal()),
        () -> factory.getOWLSameIndividualAxiom(distinct(2, this::individual)),
        () ->
            factory.getOWLDifferentIndividualsAxiom(
                distinct(2 + random.nextInt(2), this::individual)));
  }
}
