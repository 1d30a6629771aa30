package org.rdfgit.internal.syntax.functional;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.syntax.owl.EntityKinds;
import org.rdfgit.internal.syntax.owl.Header;
import org.rdfgit.internal.syntax.owl.Subjects;
import org.semanticweb.owlapi.model.AxiomType;
import org.semanticweb.owlapi.model.EntityType;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAnnotationAssertionAxiom;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLDeclarationAxiom;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLObject;

/**
 * A run of lines in a file that Protégé saves: the imports, the ontology's annotations, the
 * declarations, the axioms about one entity, or those about none. They compare in that order.
 *
 * @param chapter the same for all entities of one kind
 */
record Section(int chapter, @Nullable IRI entity) implements Comparable<Section> {
  private static final int IMPORTS = 0;
  private static final int ANNOTATIONS = 1;
  private static final int DECLARATIONS = 2;
  private static final int FIRST_ENTITIES = 3;
  private static final int GENERAL = FIRST_ENTITIES + EntityKinds.ALL.size();

  /** The order inside a section. */
  static final Comparator<OWLObject> ORDER =
      Comparator.<OWLObject, Boolean>comparing(part -> !(part instanceof OWLDeclarationAxiom))
          .thenComparing(part -> !(part instanceof OWLAnnotationAssertionAxiom))
          .thenComparing(Comparator.naturalOrder());

  /** Returns a part's section. People may keep a declaration with its entity, and not apart. */
  static Section of(OWLObject part, EntityKinds kinds, boolean declarationsStandApart) {
    if (!(part instanceof OWLAxiom axiom)) {
      return new Section(Header.imported(part).isPresent() ? IMPORTS : ANNOTATIONS, null);
    }
    if (declarationsStandApart && axiom instanceof OWLDeclarationAxiom) {
      return new Section(DECLARATIONS, null);
    }
    OWLObject subject = Subjects.of(axiom);
    boolean isGeneral =
        axiom.isOfType(
                AxiomType.SUB_PROPERTY_CHAIN_OF, AxiomType.HAS_KEY, AxiomType.DIFFERENT_INDIVIDUALS)
            || (axiom.isOfType(AxiomType.DISJOINT_CLASSES) && Subjects.members(axiom).size() > 2);
    if (subject instanceof OWLEntity entity && !isGeneral) {
      return new Section(
          FIRST_ENTITIES + EntityKinds.ALL.indexOf(entity.getEntityType()), entity.getIRI());
    }
    if (subject instanceof IRI iri && !kinds.own(iri).isEmpty()) {
      return new Section(FIRST_ENTITIES + EntityKinds.ALL.indexOf(kinds.own(iri).get(0)), iri);
    }
    return new Section(GENERAL, null);
  }

  /** Tells whether the syntax or custom puts this before all axioms about entities. */
  boolean isLeading() {
    return chapter < FIRST_ENTITIES;
  }

  boolean isHeader() {
    return chapter < DECLARATIONS;
  }

  Comparator<OWLObject> order() {
    return entity == null ? Comparator.naturalOrder() : ORDER;
  }

  /** Returns what Protégé calls one entity of this chapter. */
  String kindName() {
    EntityType<?> kind = EntityKinds.ALL.get(chapter - FIRST_ENTITIES);
    return kind.equals(EntityType.NAMED_INDIVIDUAL)
        ? "Individual"
        : kind.getName().replace("Property", " Property");
  }

  /** Returns what Protégé calls this chapter. */
  String title() {
    return switch (kindName()) {
      case "Class" -> "Classes";
      case "Datatype" -> "Datatypes";
      case "Individual" -> "Named Individuals";
      default -> kindName().replace("Property", "Properties");
    };
  }

  /** Returns a text that sorts a part of this section nearly as Protégé does. */
  String rank(OWLObject part) {
    boolean isFirst = entity != null && part instanceof OWLAnnotationAssertionAxiom;
    return chapter
        + (entity == null ? "" : Subjects.rank(entity))
        + (isFirst ? " 0" : " 1")
        + Subjects.rank(part);
  }

  @Override
  public int compareTo(Section other) {
    return chapter != other.chapter || entity == null || other.entity == null
        ? Integer.compare(chapter, other.chapter)
        : entity.compareTo(other.entity);
  }
}
