package org.rdfgit.internal.syntax.obo;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.obolibrary.obo2owl.OWLAPIObo2Owl;
import org.obolibrary.obo2owl.Obo2OWLConstants;
import org.obolibrary.oboformat.model.Clause;
import org.obolibrary.oboformat.model.Frame;
import org.obolibrary.oboformat.model.FrameMergeException;
import org.obolibrary.oboformat.model.OBODoc;
import org.obolibrary.oboformat.parser.OBOFormatConstants.OboFormatTag;
import org.rdfgit.internal.syntax.Span;
import org.rdfgit.internal.syntax.owl.ChangeRecorder;
import org.rdfgit.internal.syntax.owl.Entry;
import org.rdfgit.internal.syntax.owl.Header;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAnnotationProperty;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLEquivalentClassesAxiom;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLObjectProperty;
import org.semanticweb.owlapi.model.OWLOntologyID;

/**
 * The OWL API's mapping of OBO to OWL, a clause at a time. It keeps what a clause states apart from
 * what it implies, such as the declaration of a tag's property.
 */
final class ClauseTranslator extends OWLAPIObo2Owl {
  static final String OBO = Obo2OWLConstants.DEFAULT_IRI_PREFIX;

  /** The IRI of each id that has been met. */
  final Map<String, IRI> iris = new LinkedHashMap<>();

  private final Frame header = new Frame(Frame.FrameType.HEADER);
  private final ChangeRecorder recorder;
  private List<OWLObject> stated = new ArrayList<>();
  private List<OWLObject> implied = new ArrayList<>();
  private boolean implies;

  /**
   * Takes the clauses on which the meaning of others depends: those of the header and the Typedefs.
   */
  ClauseTranslator(
      ChangeRecorder recorder, List<Clause> headerClauses, Map<String, List<Clause>> typedefs) {
    super(recorder);
    this.recorder = recorder;
    setOwlOntology(recorder.ontology);
    setObodoc(new OBODoc());
    headerClauses.forEach(header::addClause);
    defaultIDSpace = requireNonNullElse(headerValue("ontology"), "TEMP");
    header
        .getClauses("idspace")
        .forEach(
            clause -> idSpaceMap.put(clause.getValue().toString(), clause.getValue2().toString()));
    typedefs.forEach(
        (id, clauses) -> {
          Frame frame = new Frame(Frame.FrameType.TYPEDEF);
          frame.setId(id);
          clauses.forEach(frame::addClause);
          try {
            obodoc.addTypedefFrame(frame);
          } catch (FrameMergeException e) {
            throw new IllegalStateException("the ids are distinct", e);
          }
        });
  }

  /** Notes a Typedef that is an annotation property, before any clause is translated. */
  void addIfMetadata(String id) {
    if (isMetadata(id)) {
      OWLAnnotationProperty property = trAnnotationProp(id);
      typedefToAnnotationProperty.put(property.getIRI().toString(), property);
    }
  }

  private boolean isMetadata(String id) {
    Frame frame = obodoc.getTypedefFrame(id);
    return frame != null
        && Boolean.TRUE.equals(frame.getTagValue(OboFormatTag.TAG_IS_METADATA_TAG));
  }

  private @Nullable String headerValue(String tag) {
    Clause clause = header.getClause(tag);
    return clause == null ? null : clause.getValue().toString();
  }

  boolean namesOntology() {
    return headerValue("ontology") != null;
  }

  String ontologyName() {
    return defaultIDSpace;
  }

  OWLOntologyID ontologyId() {
    String name = defaultIDSpace;
    String version = headerValue("data-version");
    if (!namesOntology()) {
      return Header.id(IRI.create(OBO + name), null);
    }
    return Header.id(
        IRI.create(name.contains(":") ? name : OBO + name + ".owl"),
        version == null ? null : IRI.create(OBO + name + '/' + version + '/' + name + ".owl"));
  }

  /** Returns the entity that a stanza describes. */
  OWLEntity entity(String type, String id) {
    return type.equals(Stanza.TERM)
        ? trClass(id)
        : isMetadata(id) ? trAnnotationProp(id) : trObjectProp(id);
  }

  /** Translates a clause of the header, but not {@code owl-axioms}. */
  Entry headerClause(Span span, Clause clause) {
    start(false);
    if (clause.getTag().equals("import")) {
      stated.add(Header.importOf(IRI.create(clause.getValue().toString())));
    } else if (!clause.getTag().equals("idspace")) {
      Frame alone = new Frame(Frame.FrameType.HEADER);
      alone.addClause(clause);
      recorder.recordTo(stated::add);
      trHeaderFrame(alone);
    }
    if (clause.getTag().equals("format-version")) {
      implied.addAll(stated);
    }
    return new Entry(span, stated, implied);
  }

  /** Translates the line with a stanza's id. */
  Entry idClause(Span span, OWLEntity entity, Clause clause, boolean hasNamespace) {
    // A stanza implies the same whatever others stand before it.
    apToDeclare.clear();
    start(true);
    stated.add(fac.getOWLDeclarationAxiom(entity));
    implied.addAll(stated);
    OWLAxiom assertion = trGenericClause(entity, "id", clause);
    stated.add(assertion);
    implied.add(assertion.getAxiomWithoutAnnotations());
    String id = clause.getValue().toString();
    if (!entity.isOWLClass() && !translateShorthandIdToExpandedId(id).equals(id)) {
      implied.add(trGenericClause(entity, "shorthand", new Clause("shorthand", id)));
    }
    String namespace = headerValue("default-namespace");
    if (!hasNamespace && namespace != null) {
      implied.add(trGenericClause(entity, "namespace", new Clause("namespace", namespace)));
    }
    return new Entry(span, stated, implied);
  }

  /**
   * Translates one clause, or all of an intersection or a union. If OWL has no place for them, the
   * entry states nothing.
   */
  Entry clauses(Span span, OWLEntity entity, List<Clause> clauses) {
    start(true);
    Clause clause = clauses.get(0);
    String tag = clause.getTag();
    boolean isAltId = tag.equals("alt_id");
    if (isAltId && !entity.isOWLAnnotationProperty()) {
      implied.addAll(translateAltIds(clauses, entity.getIRI(), entity.isOWLClass()));
    }
    if (entity.isOWLClass()) {
      trTermFrameClauses(entity.asOWLClass(), clauses, tag)
          .forEach(axiom -> stated.add(throughView(axiom)));
    } else if (entity.isOWLAnnotationProperty()) {
      stated.addAll(tag.equals("is_a") ? List.of() : List.of(trGenericClause(entity, tag, clause)));
    } else if (isAltId) {
      stated.addAll(implied);
    } else if (!isSet(tag)) {
      Optional.ofNullable(trTypedefClause(entity.asOWLObjectProperty(), tag, clause))
          .ifPresent(stated::add);
    }
    if (tag.equals("is_metadata_tag")) {
      implied.addAll(stated);
    }
    return new Entry(span, stated, implied);
  }

  /** Tells whether all of a stanza's clauses with a tag make one axiom. */
  static boolean isSet(String tag) {
    return tag.equals("intersection_of") || tag.equals("union_of");
  }

  /** Under one header, a logical definition is about what a term is related to. */
  private OWLAxiom throughView(OWLAxiom axiom) {
    String relation =
        axiom instanceof OWLEquivalentClassesAxiom
            ? headerValue("logical-definition-view-relation")
            : null;
    if (relation == null || ((OWLEquivalentClassesAxiom) axiom).getNamedClasses().size() != 1) {
      return axiom;
    }
    OWLObjectProperty property = fac.getOWLObjectProperty(oboIdToIRI(relation));
    return fac.getOWLEquivalentClassesAxiom(
        ((OWLEquivalentClassesAxiom) axiom)
            .getClassExpressions().stream()
                .map(
                    member ->
                        member.isAnonymous()
                            ? fac.getOWLObjectSomeValuesFrom(property, member)
                            : member)
                .collect(Collectors.toSet()));
  }

  private void start(boolean addsAreImplied) {
    stated = new ArrayList<>(1);
    implied = new ArrayList<>(0);
    implies = addsAreImplied;
  }

  @Override
  protected void add(@Nullable Set<OWLAxiom> axioms) {
    (implies ? implied : stated).addAll(requireNonNullElse(axioms, Set.of()));
  }

  @Override
  protected OWLAnnotationProperty trTagToAnnotationProp(String tag) {
    boolean before = implies;
    implies = true;
    OWLAnnotationProperty property = super.trTagToAnnotationProp(tag);
    implies = before;
    return property;
  }

  /** The inherited cache is shared with tags, so the order of the file would change the result. */
  @Override
  public IRI oboIdToIRI(String id) {
    IRI iri = iris.get(id);
    if (iri == null) {
      iri = oboIdToIRI_load(id);
      iris.put(id, iri);
    }
    return iri;
  }
}
