package org.rdfgit.internal.syntax.owl;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.rdfgit.internal.syntax.SourceMap;
import org.semanticweb.owlapi.model.OWLAnnotation;
import org.semanticweb.owlapi.model.OWLAnnotationAssertionAxiom;
import org.semanticweb.owlapi.model.OWLObject;

/** Finds the entry that a new part stands beside, among some entries of one part each. */
public final class Neighbours {
  /** The entry to follow, or else the one to precede. */
  public record Neighbour(Entry entry, boolean follows) {}

  private final List<Entry> entries;
  private final NavigableMap<OWLObject, Entry> sorted;

  /** Takes entries in the order of the text. A place can be asked for only if there is one. */
  public Neighbours(List<Entry> entries, Comparator<OWLObject> order) {
    this.entries = entries;
    sorted = new TreeMap<>(order);
    if (SourceMap.isSorted(entries, Comparator.comparing(Neighbours::part, order))) {
      entries.forEach(entry -> sorted.put(part(entry), entry));
    }
  }

  public boolean areSorted() {
    return !sorted.isEmpty();
  }

  /**
   * Returns a part's place in the order, if the entries have one. Otherwise it takes the place of a
   * like entry that is removed, or comes last.
   */
  public Neighbour of(OWLObject part, OntologyChange change) {
    if (areSorted()) {
      Map.Entry<OWLObject, Entry> floor = sorted.floorEntry(part);
      return floor == null
          ? new Neighbour(entries.get(0), false)
          : new Neighbour(floor.getValue(), true);
    }
    return last(entries, part, change);
  }

  /** Returns the like entry that is removed, or else the last. */
  public static Neighbour last(List<Entry> entries, OWLObject part, OntologyChange change) {
    Entry replaced =
        entries.stream()
            .filter(entry -> change.removes(entry) && areAlike(part(entry), part))
            .findFirst()
            .orElse(entries.get(entries.size() - 1));
    return new Neighbour(replaced, true);
  }

  /** Tells whether two parts are of one kind, and annotations with one property. */
  public static boolean areAlike(OWLObject a, OWLObject b) {
    return slot(a).equals(slot(b));
  }

  private static Object slot(OWLObject part) {
    return part instanceof OWLAnnotationAssertionAxiom assertion
        ? assertion.getProperty()
        : part instanceof OWLAnnotation annotation ? annotation.getProperty() : part.getClass();
  }

  public static OWLObject part(Entry entry) {
    return entry.stated().get(0);
  }
}
