package org.rdfgit.internal.diff;

import java.util.Map;
import java.util.Optional;

/**
 * The names of the properties that most OBO ontologies use and few describe, since they import
 * them.
 */
final class OboLabels {
  private static final String NAMESPACE = "http://purl.obolibrary.org/obo/";
  private static final Map<String, String> LABELS =
      Map.ofEntries(
          Map.entry("BFO_0000050", "part of"),
          Map.entry("BFO_0000051", "has part"),
          Map.entry("IAO_0000111", "editor preferred term"),
          Map.entry("IAO_0000112", "example of usage"),
          Map.entry("IAO_0000114", "has curation status"),
          Map.entry("IAO_0000115", "definition"),
          Map.entry("IAO_0000116", "editor note"),
          Map.entry("IAO_0000117", "term editor"),
          Map.entry("IAO_0000118", "alternative label"),
          Map.entry("IAO_0000119", "definition source"),
          Map.entry("IAO_0000231", "has obsolescence reason"),
          Map.entry("IAO_0000232", "curator note"),
          Map.entry("IAO_0000233", "term tracker item"),
          Map.entry("IAO_0000412", "imported from"),
          Map.entry("IAO_0100001", "term replaced by"));

  private OboLabels() {}

  static Optional<String> of(String iri) {
    return iri.startsWith(NAMESPACE)
        ? Optional.ofNullable(LABELS.get(iri.substring(NAMESPACE.length())))
        : Optional.empty();
  }
}
