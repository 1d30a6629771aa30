package org.rdfgit.internal.syntax.owl;

import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.jena.datatypes.BaseDatatype;
import org.rdfgit.Place;
import org.rdfgit.internal.base.Lazy;
import org.rdfgit.internal.syntax.ParseErrors;
import org.rdfgit.internal.syntax.TermProfile;
import org.rdfgit.internal.term.Nodes;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAnnotation;
import org.semanticweb.owlapi.model.OWLAnnotationAssertionAxiom;
import org.semanticweb.owlapi.model.OWLAnonymousIndividual;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLDeclarationAxiom;
import org.semanticweb.owlapi.model.OWLIndividual;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLSubClassOfAxiom;
import org.semanticweb.owlapi.model.SWRLRule;
import org.semanticweb.owlapi.rdf.model.AbstractTranslator;
import org.semanticweb.owlapi.vocab.OWLRDFVocabulary;

/**
 * The mapping of OWL 2 to RDF, for the parts of one file. Equal parts give equal statements, under
 * the same labels. Axioms that differ only in their annotations share their expressions.
 */
final class RdfMapping {
  private static final String LIST = Terms.iri(Vocabulary.RDF_NS + "List");

  private static final String SUB_CLASS_OF = Terms.iri(Vocabulary.RDFS_NS + "subClassOf");

  /** A part that has blank nodes. */
  private record Owner(int number, Supplier<String> name) {}

  private final OntologyText file;
  private final TermProfile profile;
  private final String graph;

  /** See {@link ParseContext#share}. */
  private final Consumer<Supplier<String>> shared;

  private final Map<IRI, String> iris = new HashMap<>();
  private final Map<Object, Owner> owners = new HashMap<>();
  private final Map<OWLAxiom, OWLAxiom> firstSpellings = new HashMap<>();
  private Consumer<Statement> sink = statement -> {};
  private Place place;

  RdfMapping(
      OntologyText file, TermProfile profile, String graph, Consumer<Supplier<String>> shared) {
    this.shared = shared;
    this.file = file;
    this.profile = profile;
    this.graph = graph;
    place = file.place(0);
    profile.encodeForbiddenCharacters();
  }

  /** Makes a mapping whose warnings nobody reads. */
  RdfMapping(OntologyText file, String graph) {
    this(
        file,
        new TermProfile(new ParseErrors(file.source.name()), file.source.base(), "owl"),
        graph,
        name -> {});
  }

  /**
   * Hands on the statements of some of an entry's parts. The commonest are spared the general
   * translator.
   */
  void map(Entry entry, List<OWLObject> parts, Consumer<Statement> statements) {
    sink = statements;
    place = parts.isEmpty() ? place : file.place(entry.span().start());
    for (OWLObject part : parts) {
      if (part instanceof OWLAnnotation annotation) {
        annotate(ontology(), annotation);
      } else if (part instanceof OWLAnnotationAssertionAxiom assertion) {
        mapAssertion(assertion);
      } else if (part instanceof OWLDeclarationAxiom plain && !plain.isAnnotated()) {
        add(
            term(plain.getEntity().getIRI()),
            Vocabulary.TYPE,
            term(plain.getEntity().getEntityType().getIRI()));
      } else if (part instanceof OWLSubClassOfAxiom plain
          && !plain.isAnnotated()
          && plain.getSubClass() instanceof OWLClass sub
          && plain.getSuperClass() instanceof OWLClass parent) {
        add(term(sub.getIRI()), SUB_CLASS_OF, term(parent.getIRI()));
      } else {
        OWLAxiom axiom = (OWLAxiom) part;
        OWLAxiom first =
            spelling(axiom).isEmpty() ? axiom : firstSpellings.computeIfAbsent(axiom, same -> same);
        first.accept(new Translator(first));
      }
    }
  }

  /**
   * Returns the atoms of a rule. Equal rules may have them in different orders, which their
   * statements show.
   */
  static List<OWLObject> spelling(OWLObject part) {
    return part instanceof SWRLRule rule
        ? Stream.<OWLObject>concat(rule.getBody().stream(), rule.getHead().stream()).toList()
        : List.of();
  }

  /** Returns the term of the ontology. */
  String ontology() {
    IRI iri = file.id().getOntologyIRI().orNull();
    return iri == null ? profile.blankTerm("ontology") : term(iri);
  }

  private void mapAssertion(OWLAnnotationAssertionAxiom axiom) {
    Statement statement =
        add(term(axiom.getSubject()), term(axiom.getProperty().getIRI()), term(axiom.getValue()));
    if (axiom.isAnnotated()) {
      reify(blank(axiom, 0), OWLRDFVocabulary.OWL_AXIOM, statement, axiom.getAnnotations());
    }
  }

  private void annotate(String subject, OWLAnnotation annotation) {
    Statement statement =
        add(subject, term(annotation.getProperty().getIRI()), term(annotation.getValue()));
    if (!annotation.getAnnotations().isEmpty()) {
      reify(
          blank(List.of(subject, annotation), 0),
          OWLRDFVocabulary.OWL_ANNOTATION,
          statement,
          annotation.getAnnotations());
    }
  }

  private void reify(
      String node, OWLRDFVocabulary type, Statement statement, Set<OWLAnnotation> annotations) {
    add(node, Vocabulary.TYPE, term(type.getIRI()));
    add(node, Vocabulary.ANNOTATED_SOURCE, statement.subject());
    add(node, Vocabulary.ANNOTATED_PROPERTY, statement.predicate());
    add(node, Vocabulary.ANNOTATED_TARGET, statement.object());
    annotations.forEach(annotation -> annotate(node, annotation));
  }

  private Statement add(String subject, String predicate, String object) {
    Statement statement = new Statement(subject, predicate, object, graph);
    sink.accept(statement);
    return statement;
  }

  private String blank(Object owner, int index) {
    Owner known =
        owners.computeIfAbsent(
            owner, unused -> new Owner(owners.size(), Lazy.of(() -> nameOf(owner))));
    shared.accept(known.name());
    return profile.unlabelledTerm(known.number() + "." + index);
  }

  /**
   * Names equal parts alike in every file. The parsers rename anonymous individuals, so all parts
   * with one share a name.
   */
  private static String nameOf(Object owner) {
    String text = owner.toString();
    return text.contains("_:genid") ? "_:" : text;
  }

  private String term(OWLObject value) {
    if (value instanceof IRI iri) {
      return iris.computeIfAbsent(
          iri,
          unused -> Terms.iri(profile.resolveIRI(iri.toString(), place.line(), place.column())));
    }
    if (!(value instanceof OWLLiteral literal)) {
      return blank(value, 0);
    }
    String lexical = literal.getLiteral();
    return Nodes.encode(
        literal.hasLang()
            ? profile.createLangLiteral(lexical, literal.getLang(), place.line(), place.column())
            : literal.isRDFPlainLiteral()
                ? profile.createStringLiteral(lexical, place.line(), place.column())
                : profile.createTypedLiteral(
                    lexical,
                    new BaseDatatype(literal.getDatatype().getIRI().toString()),
                    place.line(),
                    place.column()));
  }

  /** Maps one axiom. */
  private final class Translator extends AbstractTranslator<String, String, String, String> {
    private final OWLAxiom axiom;
    private final IdentityHashMap<Object, String> nodes = new IdentityHashMap<>();

    /** Whether the statements now are about the axiom's own node, and so are not shared. */
    private boolean isReifying;

    Translator(OWLAxiom axiom) {
      super(
          file.recorder(),
          file.recorder().ontology,
          null,
          false,
          individual -> true,
          other -> true,
          new AtomicInteger(),
          Map.of(),
          new HashSet<>());
      this.axiom = axiom;
    }

    @Override
    protected String getAnonymousNode(Object key) {
      if (key instanceof OWLAnonymousIndividual individual) {
        return term(individual);
      }
      isReifying |= key instanceof OWLAxiom;
      return nodes.computeIfAbsent(
          key, unused -> blank(isReifying ? axiom : axiom.getAxiomWithoutAnnotations(), label()));
    }

    private int label() {
      return isReifying ? -1 - nodes.size() : nodes.size();
    }

    @Override
    protected String getAnonymousNodeForExpressions(Object key, boolean isAxiom) {
      return getAnonymousNode(key);
    }

    @Override
    protected String getResourceNode(IRI iri) {
      return term(iri);
    }

    @Override
    protected String getPredicateNode(IRI iri) {
      return term(iri);
    }

    @Override
    protected String getLiteralNode(OWLLiteral literal) {
      return term(literal);
    }

    @Override
    protected void addTriple(String subject, String predicate, String object) {
      // Neither the standard nor the OWL API's Turtle and RDF/XML give the cells of a list a type.
      if (!(object.equals(LIST) && predicate.equals(Vocabulary.TYPE) && Terms.isBlank(subject))) {
        add(subject, predicate, object);
      }
    }

    @Override
    protected void process(OWLIndividual individual, Predicate<OWLAxiom> include) {
      // The other axioms about an anonymous individual are mapped when their turn comes.
    }
  }
}
