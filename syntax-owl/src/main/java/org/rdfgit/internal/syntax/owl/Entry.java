package org.rdfgit.internal.syntax.owl;

import java.util.List;
import org.rdfgit.internal.syntax.Span;
import org.semanticweb.owlapi.model.OWLObject;

/**
 * What one place in a file gives, such as an axiom or a line of a stanza. A <em>part</em> is an
 * axiom, or an annotation of the ontology; see {@link Header}.
 *
 * @param stated the parts that it is written for, and that go if it is removed
 * @param implied the parts that the syntax gives because of it; a part may be in both lists
 */
public record Entry(Span span, List<OWLObject> stated, List<OWLObject> implied) {
  public Entry(Span span, OWLObject part) {
    this(span, List.of(part), List.of());
  }
}
