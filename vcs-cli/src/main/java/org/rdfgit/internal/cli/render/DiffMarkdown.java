package org.rdfgit.internal.cli.render;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rdfgit.Diff;
import org.rdfgit.DiffDetails;
import org.rdfgit.DiffSummary;
import org.rdfgit.Edit;
import org.rdfgit.internal.cli.terminal.Console;
import org.rdfgit.internal.frontend.DetailLines;
import org.rdfgit.internal.frontend.EditLines;
import org.rdfgit.internal.frontend.SummaryLines;
import org.rdfgit.internal.frontend.TermText;

/**
 * Release notes: the summary, and then the details, folded. Text from the data is escaped or
 * fenced.
 */
public final class DiffMarkdown {
  private static final int MOST_BORROWED = 100_000;
  private static final Pattern PUNCTUATION = Pattern.compile("\\p{Punct}");
  private static final Pattern BACKTICKS = Pattern.compile("`+");

  /** The parts of release notes, each with the semantic-version step that it calls for. */
  private enum Section {
    BREAKING("Breaking changes", "major"),
    ADDED("Added", "minor"),
    CHANGED("Changed", "patch"),
    DEPRECATED("Deprecated", "minor"),
    REMOVED("Removed after deprecation", "major");

    private final String title;

    /** In alphabetical order, the larger step comes first. */
    private final String step;

    Section(String title, String step) {
      this.title = title;
      this.step = step;
    }
  }

  private final MarkdownOutput out;
  private final Diff diff;
  private final TermText terms;

  /** Terms of other ontologies, whose declarations come and go with their use. */
  private final Set<Node> borrowed;

  public DiffMarkdown(MarkdownOutput out, Diff diff) {
    this.out = out;
    this.diff = diff;
    terms = new TermText(diff.prefixes(), diff::label);
    borrowed =
        diff.summary()
            .entries(DiffSummary.Kind.DECLARED)
            .limit(MOST_BORROWED)
            .map(DiffSummary.Entry::term)
            .collect(Collectors.toCollection(HashSet::new));
  }

  public void print() {
    Map<Section, Long> sizes = new EnumMap<>(Section.class);
    DiffDetails details = diff.details();
    details.entries().forEach(change -> sizes.merge(section(change), 1L, Long::sum));
    Set<Section> reasons = EnumSet.noneOf(Section.class);
    reasons.addAll(sizes.keySet());
    if (diff.summary().count(DiffSummary.Kind.OBSOLETED) > 0) {
      reasons.add(Section.DEPRECATED);
    }
    if (!details.namespaceMoves().isEmpty()) {
      reasons.add(Section.BREAKING);
    }
    String advice =
        reasons.stream()
            .map(section -> section.step)
            .min(Comparator.naturalOrder())
            .map(step -> "\n\nThis suggests a new **" + step + "** version.")
            .orElse("");
    SummaryMarkdown summary = new SummaryMarkdown(out, diff);
    summary.printCounts("", advice, "the terms and the details");
    summary.printFirstTerms("the details");
    summary.printAllTerms(true, " and the details");
    long left = sizes.values().stream().mapToLong(Long::longValue).sum();
    for (Map.Entry<Section, Long> size : sizes.entrySet()) {
      printDetails(size.getKey(), size.getValue(), left);
      left -= size.getValue();
    }
    DetailLines.followingReferences(details)
        .filter(remark -> !out.isCut())
        .ifPresent(
            remark ->
                out.add('\n' + remark + '\n', "the count of references that follow a rename"));
    out.finish();
  }

  private void printDetails(Section section, long size, long left) {
    if (!out.isCut()) {
      out.addFolded(
          "Details: "
              + section.title.toLowerCase(Locale.ROOT)
              + " ("
              + SummaryLines.number(size)
              + ')',
          "## " + section.title + '\n',
          diff.details().entries().filter(change -> section(change) == section).map(this::details),
          done -> "the details of " + Phrases.plural(left - done, "resource"));
    }
  }

  private Section section(DiffDetails.Entry change) {
    if (change.renamedFrom() != null) {
      return Section.BREAKING;
    }
    if (borrowed.contains(change.resource())) {
      return Section.CHANGED;
    }
    return switch (change.kind()) {
      case ADDED -> Section.ADDED;
      case REMOVED -> deprecates(change, Edit::before) ? Section.REMOVED : Section.BREAKING;
      case EDITED, KEPT -> deprecates(change, Edit::after) ? Section.DEPRECATED : Section.CHANGED;
    };
  }

  private static boolean deprecates(DiffDetails.Entry change, Function<Edit, @Nullable Node> side) {
    for (Edit edit : change.edits()) {
      Node predicate = edit.predicate();
      Node value = side.apply(edit);
      if (predicate != null && value != null && TermText.deprecates(predicate, value)) {
        return true;
      }
    }
    return false;
  }

  private String details(DiffDetails.Entry change) {
    Node old = change.renamedFrom();
    Node resource = change.resource();
    Node graph = change.graph();
    String heading =
        resource == null
            ? DiffText.NO_RESOURCE
            : terms.label(resource).map(label -> escape(label) + ' ').orElse("") + code(resource);
    String title =
        "\n### "
            + heading
            + (graph == null ? "" : " in " + code(graph))
            + (old == null ? "" : ", renamed from " + code(old))
            + '\n';
    StringBuilder body = new StringBuilder();
    for (EditLines.Line line : DetailLines.of(change, terms)) {
      char mark = line.kind() == Edit.Kind.EDITED ? '!' : line.mark();
      String text = mark + " " + "    ".repeat(line.depth()) + line.text();
      body.append(Console.escapeControls(text)).append('\n');
    }
    IntStream runs = BACKTICKS.matcher(body).results().mapToInt(run -> run.group().length());
    String fence = "`".repeat(runs.reduce(2, Math::max) + 1);
    return body.isEmpty() ? title : title + '\n' + fence + "diff\n" + body + fence + '\n';
  }

  /** No IRI and no blank node label holds a backtick. */
  private String code(Node node) {
    return '`' + Console.escapeControls(terms.plain(node)) + '`';
  }

  static String escape(String text) {
    return PUNCTUATION.matcher(Console.escapeControls(text)).replaceAll("\\\\$0");
  }
}
