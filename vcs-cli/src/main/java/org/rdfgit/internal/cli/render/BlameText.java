package org.rdfgit.internal.cli.render;

import java.util.List;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;
import org.rdfgit.Blame;
import org.rdfgit.internal.cli.terminal.Console;
import org.rdfgit.internal.cli.terminal.Style;
import org.rdfgit.internal.frontend.BlameLine;
import org.rdfgit.internal.frontend.TermText;

/**
 * A line for each statement, after its commit, author and day. What a structure holds is indented.
 */
public final class BlameText {
  private static final int WIDEST_NAME = 20;
  private static final int DEEPEST = 8;

  private BlameText() {}

  public static void print(Console console, List<Blame> rows, Node resource, TermText terms) {
    int width = rows.stream().mapToInt(row -> name(row).length()).max().orElse(0);
    for (BlameLine line : BlameLine.of(rows, resource)) {
      Blame row = line.blame();
      Quad quad = row.quad();
      String id = console.paint(Style.CHANGED, Phrases.shortId(row.commit().id()));
      String author = Console.escapeControls(name(row)) + " ".repeat(width - name(row).length());
      String origin = id + " (" + author + ' ' + row.commit().author().time().toLocalDate() + ") ";
      if (line.startsAnnotation()) {
        console.line(origin + "annotation []");
      }
      int depth = Math.min(DEEPEST, line.depth());
      String object = quad.getObject().isBlank() ? "[]" : terms.plain(quad.getObject());
      String graph =
          quad.isDefaultGraph() || depth > 0 ? "" : " in " + terms.plain(quad.getGraph());
      String statement = terms.predicate(quad.getPredicate()) + ' ' + object + graph;
      console.line(origin + "    ".repeat(depth) + Console.escapeControls(statement));
    }
  }

  private static String name(Blame row) {
    return TermText.shorten(row.commit().author().name(), WIDEST_NAME);
  }
}
