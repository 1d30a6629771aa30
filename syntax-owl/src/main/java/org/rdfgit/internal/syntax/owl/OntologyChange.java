package org.rdfgit.internal.syntax.owl;

import java.util.List;
import java.util.Set;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLOntologyID;

/**
 * A change to the parts of a file.
 *
 * @param id what the ontology is to be called
 * @param removed an entry goes if it states one of these
 * @param hints parts that need not be written, but may tell how to write the others
 * @param kinds those of the entities in the file and in the added parts
 * @param isNewFile whether there are no people yet whose habits the text has to follow
 */
public record OntologyChange(
    OWLOntologyID id,
    Set<OWLObject> removed,
    List<OWLObject> added,
    List<OWLObject> hints,
    EntityKinds kinds,
    boolean isNewFile) {

  public boolean removes(Entry entry) {
    return entry.stated().stream().anyMatch(removed::contains);
  }

  /** Returns another change of the same file. */
  public OntologyChange with(Set<OWLObject> otherRemoved, List<OWLObject> otherAdded) {
    return new OntologyChange(id, otherRemoved, otherAdded, hints, kinds, isNewFile);
  }
}
