package org.rdfgit.internal.cli.render;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;
import org.rdfgit.Blame;
import org.rdfgit.internal.cli.terminal.Console;
import org.rdfgit.internal.cli.terminal.Style;
import org.rdfgit.internal.term.Nodes;
import org.rdfgit.internal.term.Vocabulary;
import org.rdfgit.internal.text.TermText;

/**
 * A line for each statement, after its commit, author and day. What a structure holds is indented.
 */
public final class BlameText {
  private static final int WIDEST_NAME = 20;
  private static final int DEEPEST = 8;

  private BlameText() {}

  public static void print(Console console, List<Blame> rows, Node resource, TermText terms) {
    int width = rows.stream().mapToInt(row -> name(row).length()).max().orElse(0);
    Map<Node, Integer> depths = new HashMap<>(Map.of(resource, 0));
    for (Blame row : rows) {
      Quad quad = row.quad();
      String origin =
          console.paint(Style.CHANGED, Phrases.shortId(row.commit().id()))
              + " ("
              + Console.harmless(name(row))
              + " ".repeat(width - name(row).length() + 1)
              + row.commit().author().time().toLocalDate()
              + ") ";
      if (depths.putIfAbsent(quad.getSubject(), 1) == null) {
        console.line(origin + "annotation []");
      }
      int depth = depths.getOrDefault(quad.getSubject(), 0);
      if (quad.getObject().isBlank()) {
        depths.putIfAbsent(
            quad.getObject(),
            Math.min(
                DEEPEST,
                Nodes.encode(quad.getPredicate()).equals(Vocabulary.REST) ? depth : depth + 1));
      }
      console.line(
          origin
              + "    ".repeat(depth)
              + Console.harmless(
                  terms.predicate(quad.getPredicate())
                      + ' '
                      + (quad.getObject().isBlank() ? "[]" : terms.plain(quad.getObject()))
                      + (quad.isDefaultGraph() || depth > 0
                          ? ""
                          : " in " + terms.plain(quad.getGraph()))));
    }
  }

  private static String name(Blame row) {
    return TermText.shorten(row.commit().author().name(), WIDEST_NAME);
  }
}
