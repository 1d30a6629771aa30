package org.rdfgit.internal.cli.render;

import java.util.Iterator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.rdfgit.Diff;
import org.rdfgit.Edit;
import org.rdfgit.ResourceChange;
import org.rdfgit.internal.cli.terminal.Console;

/** A diff as a Markdown page. Whatever comes from the data is escaped or fenced. */
public final class DiffMarkdown {
  private static final Pattern PUNCTUATION = Pattern.compile("\\p{Punct}");
  private static final Pattern BACKTICKS = Pattern.compile("`+");

  private final Console console;
  private final Diff diff;
  private final TermText terms;

  public DiffMarkdown(Console console, Diff diff) {
    this.console = console;
    this.diff = diff;
    terms = new TermText(diff.prefixes(), diff::label);
  }

  public void print() {
    console.line(Phrases.counts(diff.counts()) + '.');
    printSection("Added", Edit.Kind.ADDED);
    printSection("Changed", Edit.Kind.EDITED);
    printSection("Removed", Edit.Kind.REMOVED);
  }

  private void printSection(String title, Edit.Kind kind) {
    Iterator<ResourceChange> changes =
        diff.resources().filter(change -> change.kind() == kind).iterator();
    if (changes.hasNext()) {
      console.line("\n## " + title);
    }
    changes.forEachRemaining(this::print);
  }

  private void print(ResourceChange change) {
    Node resource = change.resource();
    Node graph = change.graph();
    String heading =
        resource == null
            ? DiffText.NO_RESOURCE
            : terms.label(resource).map(label -> escape(label) + ' ').orElse("") + code(resource);
    console.line("\n### " + heading + (graph == null ? "" : " in " + code(graph)) + '\n');
    String body =
        EditLines.of(change.edits(), terms).stream()
            .map(
                line ->
                    Console.harmless(
                            (line.kind() == Edit.Kind.EDITED ? '!' : line.mark())
                                + " "
                                + "    ".repeat(line.depth())
                                + line.text())
                        + '\n')
            .collect(Collectors.joining());
    String fence =
        "`"
            .repeat(
                BACKTICKS
                    .matcher(body)
                    .results()
                    .mapToInt(run -> run.group().length() + 1)
                    .reduce(3, Math::max));
    console.line(fence + "diff\n" + body + fence);
  }

  /** No IRI and no blank node label holds a backtick. */
  private String code(Node node) {
    return '`' + Console.harmless(terms.plain(node)) + '`';
  }

  private static String escape(String text) {
    return PUNCTUATION.matcher(Console.harmless(text)).replaceAll("\\\\$0");
  }
}
