package org.rdfgit.internal.cli.render;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rdfgit.Counts;
import org.rdfgit.Diff;
import org.rdfgit.DiffDetails;
import org.rdfgit.Edit;
import org.rdfgit.internal.cli.terminal.Console;
import org.rdfgit.internal.cli.terminal.Style;
import org.rdfgit.internal.frontend.DetailLines;
import org.rdfgit.internal.frontend.EditLines;
import org.rdfgit.internal.frontend.TermText;
import org.rdfgit.internal.frontend.TextSpan;

/** A diff as release notes for a terminal. */
public final class DiffText {
  static final String NO_RESOURCE = "Structures that belong to no resource";

  /** What the last line counts a resource as. */
  private enum Outcome {
    ADDED("added"),
    REMOVED("removed"),
    RENAMED("renamed"),
    CHANGED("changed"),
    SAME_MEANING("with the same meaning");

    private final String words;

    Outcome(String words) {
      this.words = words;
    }

    static Outcome of(DiffDetails.Entry entry) {
      return switch (entry.kind()) {
        case ADDED -> ADDED;
        case REMOVED -> REMOVED;
        case EDITED, KEPT -> entry.edits().isEmpty() ? SAME_MEANING : CHANGED;
      };
    }
  }

  private final Console console;
  private final Diff diff;
  private final TermText terms;
  private final Map<Outcome, Long> resources = new EnumMap<>(Outcome.class);
  private @Nullable Node graph;

  public DiffText(Console console, Diff diff) {
    this.console = console;
    this.diff = diff;
    terms = new TermText(diff.prefixes(), diff::label);
  }

  /** Prints nothing at all for equal datasets, as Git does for equal trees. */
  public void print() {
    if (diff.counts().equals(Counts.NONE)) {
      return;
    }
    DiffDetails details = diff.details();
    DetailLines.moves(details, terms)
        .forEach(
            move -> {
              console.line(
                  console.paint(Style.CHANGED, "~ ")
                      + "renamed "
                      + SummaryText.text(console, move));
              console.line("");
            });
    details.entries().forEach(this::print);
    DetailLines.followingReferences(details).ifPresent(console::line);
    long renamed = details.renames().count();
    if (renamed > 0) {
      resources.put(Outcome.RENAMED, renamed);
    }
    List<String> parts = new ArrayList<>();
    resources.forEach(
        (outcome, count) ->
            parts.add(
                (parts.isEmpty() ? Phrases.plural(count, "resource") : count)
                    + " "
                    + outcome.words));
    console.line(
        (parts.isEmpty() ? "Only the identity of blank nodes changed" : String.join(", ", parts))
            + "; "
            + Phrases.counts(diff.counts()));
  }

  private void print(DiffDetails.Entry change) {
    Node name = change.graph();
    if (name != null && !name.equals(graph)) {
      graph = name;
      console.line(console.paint(Style.NAME, "In graph " + terms.labelled(name)));
      console.line("");
    }
    Node old = change.renamedFrom();
    if (old == null) {
      resources.merge(Outcome.of(change), 1L, Long::sum);
    }
    Node resource = change.resource();
    String heading =
        resource == null
            ? NO_RESOURCE
            : terms.plain(resource)
                + terms.label(resource).map(label -> " (" + label + ')').orElse("");
    console.line(
        console.paint(style(change.kind()), EditLines.mark(change.kind()) + " ")
            + console.paint(Style.STRONG, heading)
            + (old == null
                ? ""
                : ", renamed from " + console.paint(Style.STRONG, terms.plain(old))));
    for (EditLines.Line line : DetailLines.of(change, terms)) {
      console.line("    ".repeat(line.depth() + 1) + paint(console, line));
    }
    console.line("");
  }

  /** Returns a line after its mark, in its colour but for the words that it marks as changed. */
  static String paint(Console console, EditLines.Line line) {
    StringBuilder painted = new StringBuilder();
    StringBuilder run = new StringBuilder().append(line.mark()).append(' ');
    for (TextSpan span : line.spans()) {
      if (span.role() == TextSpan.Role.REMOVED || span.role() == TextSpan.Role.ADDED) {
        Style style = span.role() == TextSpan.Role.ADDED ? Style.ADDED : Style.REMOVED;
        painted.append(console.paint(style(line.kind()), run.toString()));
        painted.append(console.paint(style, span.text()));
        run.setLength(0);
      } else {
        run.append(span.text());
      }
    }
    return painted + console.paint(style(line.kind()), run.toString().stripTrailing());
  }

  static Style style(Edit.Kind kind) {
    return switch (kind) {
      case ADDED -> Style.ADDED;
      case REMOVED -> Style.REMOVED;
      case EDITED -> Style.CHANGED;
      case KEPT -> Style.FAINT;
    };
  }
}
