package org.rdfgit.internal.syntax.owl;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.rdfgit.internal.syntax.Contexts;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Vocabulary;
import org.semanticweb.owlapi.model.EntityType;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAnnotationAssertionAxiom;
import org.semanticweb.owlapi.model.OWLObject;

/**
 * Whether an IRI is a class, a kind of property, a datatype or an individual. It may be several.
 */
public final class EntityKinds {
  /** In the order in which the OWL API looks for the entity that an annotation is about. */
  public static final List<EntityType<?>> ALL =
      List.of(
          EntityType.ANNOTATION_PROPERTY,
          EntityType.OBJECT_PROPERTY,
          EntityType.DATA_PROPERTY,
          EntityType.DATATYPE,
          EntityType.CLASS,
          EntityType.NAMED_INDIVIDUAL);

  private final Contexts contexts;
  private final Map<IRI, Set<EntityType<?>>> known = new HashMap<>();

  public EntityKinds(Contexts contexts) {
    this.contexts = contexts;
  }

  public void add(IRI iri, EntityType<?> kind) {
    known.computeIfAbsent(iri, unused -> new HashSet<>()).add(kind);
  }

  /** Notes each entity that a part uses. */
  public void addSignature(OWLObject part) {
    if (part instanceof OWLAnnotationAssertionAxiom assertion && !assertion.isAnnotated()) {
      add(assertion.getProperty().getIRI(), EntityType.ANNOTATION_PROPERTY);
    } else {
      part.getSignature().forEach(entity -> add(entity.getIRI(), entity.getEntityType()));
    }
  }

  /** Returns the kinds that were added. */
  public List<EntityType<?>> own(IRI iri) {
    Set<EntityType<?>> kinds = known.getOrDefault(iri, Set.of());
    return ALL.stream().filter(kinds::contains).toList();
  }

  /** Returns the kinds that were added, or else those that other files declare. */
  public List<EntityType<?>> of(IRI iri) {
    if (known.containsKey(iri)) {
      return own(iri);
    }
    return contexts.about(iri.toQuotedString()).stream()
        .flatMap(statement -> declaredBy(statement).stream())
        .distinct()
        .toList();
  }

  static Optional<EntityType<?>> declaredBy(Statement statement) {
    return statement.predicate().equals(Vocabulary.TYPE)
        ? ALL.stream()
            .filter(kind -> kind.getIRI().toQuotedString().equals(statement.object()))
            .findFirst()
        : Optional.empty();
  }
}
