package org.rdfgit.internal.diff;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.rdfgit.DiffSummary.NamespaceMove;

/** Finds the namespace moves that fit an IRI, at a cost that follows the length of the IRI. */
final class MoveIndex {
  private final Map<String, List<NamespaceMove>> byOldNamespace;

  MoveIndex(Collection<NamespaceMove> moves) {
    byOldNamespace = moves.stream().collect(Collectors.groupingBy(NamespaceMove::from));
  }

  List<NamespaceMove> fitting(String iri) {
    List<NamespaceMove> found = new ArrayList<>();
    for (int end = iri.length(); end > 0 && !byOldNamespace.isEmpty(); end--) {
      if (end == iri.length() || Namespaces.endsAt(iri, end)) {
        found.addAll(byOldNamespace.getOrDefault(iri.substring(0, end), List.of()));
      }
    }
    return found;
  }

  static String apply(NamespaceMove move, String iri) {
    return move.to() + iri.substring(move.from().length());
  }
}
