package org.rdfgit.internal.cli.render;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.rdfgit.InferredDiff;
import org.rdfgit.internal.cli.terminal.Console;
import org.rdfgit.internal.cli.terminal.Style;
import org.rdfgit.internal.frontend.TermText;

/** A diff of inferences for people, on a terminal or in Markdown. */
public final class InferredText {
  private static final int HEIRS_NAMED = 3;

  private record Line(boolean added, InferredDiff.Relation relation) {}

  private final InferredDiff diff;
  private final TermText terms;

  public InferredText(InferredDiff diff, Map<String, String> prefixes) {
    this.diff = diff;
    terms = new TermText(prefixes, diff::label);
  }

  public void print(Console console) {
    printClasses(console, Style.REMOVED, "became unsatisfiable", diff.after());
    printClasses(console, Style.ADDED, "is no longer unsatisfiable", diff.before());
    List<Line> lines = lines();
    for (Line line : lines) {
      console.line(
          console.paint(
              line.added() ? Style.ADDED : Style.REMOVED,
              (line.added() ? "+ " : "- ") + relation(line.relation(), terms::labelled)));
      heirs(line.relation(), terms::labelled)
          .ifPresent(text -> console.line(console.paint(Style.FAINT, "    " + text)));
    }
    if (!lines.isEmpty()) {
      console.line("");
    }
    console.line(outcome());
    ignored().ifPresent(console::line);
  }

  private void printClasses(Console console, Style style, String words, InferredDiff.Side side) {
    for (Node name : side.unsatisfiable()) {
      console.line(console.paint(style, "! " + terms.labelled(name) + ' ' + words));
    }
    if (!side.unsatisfiable().isEmpty()) {
      console.line("");
    }
  }

  public void printMarkdown(MarkdownOutput out) {
    out.add(
        "## Inferred changes\n\n"
            + outcome()
            + ".\n"
            + ignored().map(remark -> '\n' + remark + ".\n").orElse(""),
        "the classes");
    section(out, "Became unsatisfiable", diff.after().unsatisfiable(), this::markdown);
    section(out, "No longer unsatisfiable", diff.before().unsatisfiable(), this::markdown);
    section(out, "Added", diff.after().relations(), this::markdown);
    section(out, "Removed", diff.before().relations(), this::markdown);
    out.finish();
  }

  private static <T> void section(
      MarkdownOutput out, String title, List<T> items, Function<T, String> text) {
    out.addAll(
        "\n### " + title + "\n\n",
        items.stream().map(item -> "- " + text.apply(item) + '\n'),
        done -> "the rest of the list");
  }

  private String markdown(InferredDiff.Relation relation) {
    return relation(relation, this::markdown)
        + heirs(relation, this::markdown).map(text -> "; " + text).orElse("");
  }

  /** No IRI holds a backtick. */
  private String markdown(Node node) {
    return terms.label(node).map(label -> DiffMarkdown.escape(label) + ' ').orElse("")
        + '`'
        + Console.escapeControls(terms.plain(node))
        + '`';
  }

  /** Keeps the lines of one class together, so that a move reads as one. */
  private List<Line> lines() {
    return Stream.concat(
            diff.before().relations().stream().map(relation -> new Line(false, relation)),
            diff.after().relations().stream().map(relation -> new Line(true, relation)))
        .sorted(Comparator.comparing(line -> line.relation().subClass().getURI()))
        .toList();
  }

  private static String relation(InferredDiff.Relation relation, Function<Node, String> name) {
    return name.apply(relation.subClass())
        + " rdfs:subClassOf "
        + name.apply(relation.superClass())
        + (relation.asserted() ? ", asserted" : "");
  }

  private static Optional<String> heirs(
      InferredDiff.Relation relation, Function<Node, String> name) {
    List<Node> heirs = relation.inheritedBy();
    String named = heirs.stream().limit(HEIRS_NAMED).map(name).collect(Collectors.joining(", "));
    String more =
        heirs.size() > HEIRS_NAMED ? " and " + (heirs.size() - HEIRS_NAMED) + " more" : "";
    return heirs.isEmpty() ? Optional.empty() : Optional.of("likewise for " + named + more);
  }

  private String outcome() {
    InferredDiff.Side before = diff.before();
    InferredDiff.Side after = diff.after();
    if (!before.consistent() || !after.consistent()) {
      String state =
          before.consistent()
              ? "became inconsistent"
              : after.consistent() ? "is no longer inconsistent" : "is still inconsistent";
      return "The ontology " + state + ", so its subclass relations cannot be compared";
    }
    if (diff.isEmpty()) {
      return "No subclass relation is added or removed by inference";
    }
    int broken = after.unsatisfiable().size();
    return Phrases.plural(after.relations().size(), "subclass relation")
        + " added, "
        + before.relations().size()
        + " removed"
        + (broken == 0
            ? ""
            : "; " + broken + (broken == 1 ? " class" : " classes") + " became unsatisfiable");
  }

  private Optional<String> ignored() {
    long before = diff.before().ignoredAxioms();
    long after = diff.after().ignoredAxioms();
    return before + after == 0
        ? Optional.empty()
        : Optional.of(
            "ELK ignored "
                + Phrases.plural(after, "axiom")
                + " that it does not handle"
                + (before == after ? "" : ", and " + before + " before the change"));
  }
}
