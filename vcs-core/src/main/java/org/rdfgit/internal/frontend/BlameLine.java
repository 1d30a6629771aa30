package org.rdfgit.internal.frontend;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Node;
import org.rdfgit.Blame;
import org.rdfgit.internal.term.Nodes;
import org.rdfgit.internal.term.Vocabulary;

/**
 * A blamed statement in its place under the resource.
 *
 * @param depth how many structures it is inside; a list's members stay at one depth
 * @param startsAnnotation whether it is the first of a structure that annotates a statement
 */
public record BlameLine(Blame blame, int depth, boolean startsAnnotation) {
  /** Lays out rows in which a structure's statements follow the one that leads to it. */
  public static List<BlameLine> of(List<Blame> rows, Node resource) {
    Map<Node, Integer> depths = new HashMap<>(Map.of(resource, 0));
    List<BlameLine> lines = new ArrayList<>();
    for (Blame row : rows) {
      boolean isNew = depths.putIfAbsent(row.quad().getSubject(), 1) == null;
      BlameLine line = new BlameLine(row, depths.getOrDefault(row.quad().getSubject(), 0), isNew);
      if (row.quad().getObject().isBlank()) {
        depths.putIfAbsent(row.quad().getObject(), line.depth + (line.continuesList() ? 0 : 1));
      }
      lines.add(line);
    }
    return lines;
  }

  public boolean continuesList() {
    return Nodes.encode(blame.quad().getPredicate()).equals(Vocabulary.REST);
  }
}
