package org.rdfgit.internal.cli.render;

import java.util.List;
import org.apache.jena.graph.Node;
import org.rdfgit.Blame;
import org.rdfgit.Commit;
import org.rdfgit.internal.cli.terminal.Console;
import org.rdfgit.internal.cli.terminal.Style;
import org.rdfgit.internal.frontend.BlameLine;
import org.rdfgit.internal.frontend.TermText;

/** What is said about a resource, each line after its commit, author and day. */
public final class BlameText {
  private static final int WIDEST_NAME = 20;
  private static final int DEEPEST = 8;

  private BlameText() {}

  public static void print(Console console, List<Blame> rows, Node resource, TermText terms) {
    int width = rows.stream().mapToInt(row -> name(row.commit()).length()).max().orElse(0);
    for (BlameLine row : BlameLine.of(rows, resource, terms)) {
      Commit commit = row.commit();
      String id = console.paint(Style.CHANGED, Phrases.shortId(commit.id()));
      String author =
          Console.escapeControls(name(commit)) + " ".repeat(width - name(commit).length());
      String origin = id + " (" + author + ' ' + commit.author().time().toLocalDate() + ") ";
      String indent = "    ".repeat(Math.min(DEEPEST, row.line().depth()));
      Node graph = row.graph();
      String text = row.line().text() + (graph == null ? "" : " in " + terms.labelled(graph));
      console.line(origin + indent + Console.escapeControls(text));
    }
  }

  private static String name(Commit commit) {
    return TermText.shorten(commit.author().name(), WIDEST_NAME);
  }
}
