package org.rdfgit.internal.syntax.owl;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rdfgit.internal.term.Literal;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;
import org.semanticweb.owlapi.formats.RDFXMLDocumentFormat;
import org.semanticweb.owlapi.model.EntityType;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.NodeID;
import org.semanticweb.owlapi.model.OWLAnnotationAssertionAxiom;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLOntologyLoaderConfiguration;
import org.semanticweb.owlapi.model.OWLRuntimeException;
import org.semanticweb.owlapi.model.SWRLRule;
import org.semanticweb.owlapi.rdf.rdfxml.parser.OWLRDFConsumer;
import org.semanticweb.owlapi.vocab.Namespaces;
import org.semanticweb.owlapi.vocab.SWRLVocabulary;

/**
 * Finds the parts that some statements stand for. It passes over what is no OWL, so its result has
 * to be mapped back and compared.
 */
final class ReverseMapping extends OWLRDFConsumer {
  private static final String OWL = "<" + Vocabulary.OWL_NS;
  private static final String RDFS = "<" + Vocabulary.RDFS_NS;

  /** Stands for the ontology, so that its annotations are read as those of any other IRI. */
  private static final String ONTOLOGY = "urn:rdfgit:ontology";

  /**
   * Marks a literal that stands for an IRI. Of a rule's annotations, the OWL API reads only
   * literals.
   */
  private static final String IRI_TYPE = "urn:rdfgit:iri";

  /** Where the OWL API cannot read an expression, it puts a class of this namespace. */
  private static final String ERRORS = "http://org.semanticweb.owlapi/error#";

  /** The predicates that show the kind of an IRI that is declared nowhere. */
  private static final Map<String, EntityType<?>> RELATED_KINDS =
      Map.of(
          RDFS + "subClassOf>", EntityType.CLASS,
          OWL + "equivalentClass>", EntityType.CLASS,
          OWL + "disjointWith>", EntityType.CLASS,
          OWL + "equivalentProperty>", EntityType.OBJECT_PROPERTY,
          OWL + "propertyDisjointWith>", EntityType.OBJECT_PROPERTY,
          OWL + "inverseOf>", EntityType.OBJECT_PROPERTY);

  private static final Set<String> FILLERS =
      Set.of(
          OWL + "someValuesFrom>", OWL + "allValuesFrom>", OWL + "hasValue>", OWL + "onDataRange>");

  private final Set<OWLObject> parts = new LinkedHashSet<>();
  private final Map<String, String> blanks = new HashMap<>();
  private final Set<String> rules = new HashSet<>();
  private final String ontology;

  private ReverseMapping(ChangeRecorder recorder, String ontology) {
    super(recorder.ontology, new OWLOntologyLoaderConfiguration().setReportStackTraces(false));
    this.ontology = ontology;
    recorder.recordTo(parts::add);
    setOntologyFormat(new RDFXMLDocumentFormat());
  }

  /**
   * Returns the parts, without those that name the ontology.
   *
   * @param ontology the term of the file's ontology
   * @param labelStart what the labels of anonymous individuals start with
   */
  static List<OWLObject> parts(
      Collection<Statement> statements, String ontology, EntityKinds kinds, String labelStart) {
    ReverseMapping mapping = new ReverseMapping(new ChangeRecorder(labelStart), ontology);
    mapping.declare(statements, kinds);
    try {
      return mapping.read(withOwnDataRanges(statements));
    } catch (OWLRuntimeException
        | IllegalArgumentException
        | IllegalStateException
        | NullPointerException e) {
      // These are the ways in which the OWL API fails on a structure that lacks a piece.
      throw new MalformedException(e);
    }
  }

  /** Some of the statements are the broken remains of an expression. */
  static final class MalformedException extends RuntimeException {
    MalformedException(RuntimeException cause) {
      super(cause);
    }
  }

  /**
   * The OWL API can read a data range only once, so each annotation of an axiom gets a copy of it.
   */
  private static List<Statement> withOwnDataRanges(Collection<Statement> statements) {
    Map<String, List<Statement>> byBlank =
        statements.stream()
            .filter(statement -> Terms.isBlank(statement.subject()))
            .collect(Collectors.groupingBy(Statement::subject));
    List<Statement> all = new ArrayList<>();
    for (Statement statement : statements) {
      boolean isRange =
          statement.predicate().equals(Vocabulary.ANNOTATED_TARGET)
              && byBlank.getOrDefault(statement.object(), List.of()).stream()
                  .anyMatch(own -> own.object().equals(RDFS + "Datatype>"));
      UnaryOperator<String> copy = blank -> blank + statement.subject();
      all.add(
          isRange
              ? new Statement(
                  statement.subject(),
                  statement.predicate(),
                  copy.apply(statement.object()),
                  statement.graph())
              : statement);
      Set<String> copied = new HashSet<>();
      for (Deque<String> nodes =
              new ArrayDeque<>(isRange ? List.of(statement.object()) : List.of());
          !nodes.isEmpty(); ) {
        String node = nodes.remove();
        for (Statement own :
            copied.add(node) ? byBlank.getOrDefault(node, List.of()) : List.<Statement>of()) {
          all.add(own.mapBlanks(copy));
          nodes.add(own.object());
        }
      }
    }
    return all;
  }

  private void declare(Collection<Statement> statements, EntityKinds kinds) {
    Map<String, List<EntityType<?>>> found = new HashMap<>();
    Function<String, List<EntityType<?>>> kindsOf =
        term ->
            Terms.isLiteral(term)
                ? new ArrayList<>()
                : found.computeIfAbsent(
                    term,
                    unused -> new ArrayList<>(Terms.isIri(term) ? kinds.of(iri(term)) : List.of()));
    for (Statement statement : statements) {
      EntityKinds.declaredBy(statement).ifPresent(kindsOf.apply(statement.subject())::add);
    }
    for (Statement statement : statements) {
      List<EntityType<?>> subject = kindsOf.apply(statement.subject());
      List<EntityType<?>> object = kindsOf.apply(statement.object());
      List<EntityType<?>> predicate = kindsOf.apply(statement.predicate());
      EntityType<?> usual = RELATED_KINDS.get(statement.predicate());
      if (usual != null) {
        EntityType<?> kind =
            subject.contains(EntityType.DATA_PROPERTY) || object.contains(EntityType.DATA_PROPERTY)
                ? EntityType.DATA_PROPERTY
                : usual;
        Stream.of(subject, object).filter(List::isEmpty).forEach(unknown -> unknown.add(kind));
      }
      if (predicate.isEmpty()
          && !iri(statement.predicate()).isReservedVocabulary()
          && !statement.predicate().startsWith("<" + Namespaces.SWRL)) {
        predicate.add(EntityType.ANNOTATION_PROPERTY);
      }
    }
    // A restriction is on a data property if it has a literal or a data range.
    Set<String> onData =
        statements.stream()
            .filter(statement -> FILLERS.contains(statement.predicate()))
            .filter(
                statement ->
                    Terms.isLiteral(statement.object())
                        || statement.object().startsWith("<" + Vocabulary.XSD_NS)
                        || statement.object().equals(RDFS + "Literal>")
                        || kindsOf.apply(statement.object()).contains(EntityType.DATATYPE))
            .map(Statement::subject)
            .collect(Collectors.toSet());
    for (Statement statement : statements) {
      if (statement.predicate().equals(OWL + "onProperty>")
          && kindsOf.apply(statement.object()).isEmpty()) {
        kindsOf
            .apply(statement.object())
            .add(
                onData.contains(statement.subject())
                    ? EntityType.DATA_PROPERTY
                    : EntityType.OBJECT_PROPERTY);
      }
    }
    found.keySet().removeIf(Terms::isBlank);
    found.forEach((term, all) -> all.forEach(kind -> declare(iri(term), kind)));
  }

  private void declare(IRI iri, EntityType<?> kind) {
    if (kind.equals(EntityType.CLASS)) {
      addClassExpression(iri, true);
    } else if (kind.equals(EntityType.OBJECT_PROPERTY)) {
      addObjectProperty(iri, true);
    } else if (kind.equals(EntityType.DATA_PROPERTY)) {
      addDataProperty(iri, true);
    } else if (kind.equals(EntityType.DATATYPE)) {
      addDataRange(iri, true);
    } else if (kind.equals(EntityType.NAMED_INDIVIDUAL)) {
      addOWLNamedIndividual(iri, true);
    } else if (!iri.isReservedVocabulary()) {
      addAnnotationProperty(iri, true);
    }
  }

  private List<OWLObject> read(Collection<Statement> statements) {
    Set<String> aboutOntology = new HashSet<>();
    for (Statement statement : statements) {
      if (statement.predicate().equals(Vocabulary.ANNOTATED_SOURCE)
          && statement.object().equals(ontology)) {
        aboutOntology.add(statement.subject());
      } else if (statement.object().equals(SWRLVocabulary.IMP.getIRI().toQuotedString())) {
        rules.add(statement.subject());
      }
    }
    // What a statement means depends on the types that have been read before it.
    statements.stream()
        .sorted(Comparator.comparing(statement -> !statement.predicate().equals(Vocabulary.TYPE)))
        .forEach(statement -> read(statement, aboutOntology.contains(statement.subject())));
    endModel();
    List.copyOf(parts).stream()
        .filter(part -> part instanceof OWLAxiom axiom && axiom.isAnnotated())
        .forEach(part -> parts.remove(((OWLAxiom) part).getAxiomWithoutAnnotations()));
    return parts.stream()
        .filter(
            part ->
                part.getSignature().stream()
                    .noneMatch(entity -> entity.getIRI().toString().startsWith(ERRORS)))
        .map(part -> part instanceof SWRLRule rule ? withIris(rule) : inHeader(part))
        .toList();
  }

  private void read(Statement statement, boolean annotatesHeader) {
    String predicate = statement.predicate();
    String object = statement.object();
    boolean isType = predicate.equals(Vocabulary.TYPE);
    boolean isImport = predicate.equals(OWL + "imports>");
    if (isImport && statement.subject().equals(ontology) && Terms.isIri(object)) {
      parts.add(Header.importOf(iri(object)));
    }
    if (isImport
        || predicate.equals(OWL + "versionIRI>")
        || (isType && object.equals(OWL + "Ontology>"))) {
      return;
    }
    String subject =
        statement.subject().equals(ontology) && !isType ? ONTOLOGY : name(statement.subject());
    if (Terms.isLiteral(object)) {
      Literal literal = Literal.parse(object);
      statementWithLiteralValue(
          subject,
          Terms.iriOf(predicate),
          literal.lexical(),
          literal.language(),
          literal.datatype().isEmpty() ? null : literal.datatype());
    } else if (rules.contains(statement.subject())
        && Terms.isIri(object)
        && !isType
        && !predicate.startsWith("<" + Namespaces.SWRL)) {
      statementWithLiteralValue(
          subject, Terms.iriOf(predicate), Terms.iriOf(object), null, IRI_TYPE);
    } else if (annotatesHeader && (isType || predicate.equals(Vocabulary.ANNOTATED_SOURCE))) {
      statementWithResourceValue(
          subject, Terms.iriOf(predicate), isType ? Vocabulary.OWL_NS + "Axiom" : ONTOLOGY);
    } else {
      statementWithResourceValue(subject, Terms.iriOf(predicate), name(object));
    }
  }

  private OWLObject withIris(SWRLRule rule) {
    return rule.getAnnotatedAxiom(
        rule.getAnnotations().stream()
            .map(
                annotation ->
                    annotation.getValue() instanceof OWLLiteral value
                            && value.getDatatype().toStringID().equals(IRI_TYPE)
                        ? getDataFactory()
                            .getOWLAnnotation(
                                annotation.getProperty(), IRI.create(value.getLiteral()))
                        : annotation)
            .collect(Collectors.toSet()));
  }

  private static OWLObject inHeader(OWLObject part) {
    return part instanceof OWLAnnotationAssertionAxiom assertion
            && assertion.getSubject().toString().equals(ONTOLOGY)
        ? Header.annotationOf(assertion)
        : part;
  }

  private String name(String term) {
    return Terms.isBlank(term)
        ? blanks.computeIfAbsent(term, unused -> NodeID.getIRIFromNodeID("b" + blanks.size()))
        : Terms.iriOf(term);
  }

  private static IRI iri(String term) {
    return IRI.create(Terms.iriOf(term));
  }
}
