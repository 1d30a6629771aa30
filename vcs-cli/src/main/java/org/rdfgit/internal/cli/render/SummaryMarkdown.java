package org.rdfgit.internal.cli.render;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rdfgit.Diff;
import org.rdfgit.internal.cli.terminal.Console;
import org.rdfgit.internal.frontend.EntryLine;
import org.rdfgit.internal.frontend.SummaryLines;

/** A diff's summary in Markdown. Whatever comes from the data is escaped or fenced. */
final class SummaryMarkdown {
  /**
   * What could be markup, a link, an emoji or a list's marker. Other punctuation stays as it is,
   * since people edit these lines.
   */
  private static final Pattern MARKUP =
      Pattern.compile(
          "[\\p{Punct}&&[^-,;:.()\"'/?%_]]"
              + "|(?<!\\p{Alnum})_|_(?!\\p{Alnum})"
              + "|:(?=//|[\\w+-]+:)|(?<=www)\\."
              + "|^-|(?<=^\\d{1,9})[.)](?!\\S)");

  private final MarkdownOutput out;
  private final SummaryLines summary;

  SummaryMarkdown(MarkdownOutput out, Diff diff) {
    this.out = out;
    summary = new SummaryLines(diff, 3);
  }

  /**
   * Prints the counts.
   *
   * @param lead what stands before the first sentence
   * @param more what follows it
   * @param rest what comes after the counts
   */
  void printCounts(String lead, String more, String rest) {
    out.add(lead + summary.headline() + '.' + more + '\n', "the counts by kind, " + rest);
    String rows =
        summary.sections().stream().map(SummaryMarkdown::row).collect(Collectors.joining());
    String remarks =
        summary.remarks().map(text -> '\n' + text + '\n').collect(Collectors.joining());
    out.add((rows.isEmpty() ? "" : "\n| Terms | Change |\n|--:|---|\n" + rows) + remarks, rest);
  }

  private static String row(SummaryLines.Section section) {
    String breakdown = section.breakdown().isEmpty() ? "" : " (" + words(section.breakdown()) + ')';
    return "| "
        + SummaryLines.number(section.count())
        + " | "
        + section.words()
        + breakdown
        + " |\n";
  }

  /** Prints as many terms of each kind as fit on two screens. */
  void printFirstTerms(String rest) {
    for (SummaryLines.Section section : summary.sections()) {
      if (section.shown() > 0 && !out.isCut()) {
        out.addAll(
            "\n**" + section.heading() + "**\n\n",
            items(section).limit(section.shown()),
            done -> "further terms, and " + rest);
      }
    }
  }

  /** Prints all terms of each kind, folded, except the lists that are already whole. */
  void printAllTerms(boolean afterFirstTerms, String rest) {
    for (SummaryLines.Section section : summary.sections()) {
      if ((!afterFirstTerms || section.shown() < section.needed()) && !out.isCut()) {
        out.addFolded(
            section.title() + " (" + SummaryLines.number(section.count()) + ')',
            "",
            items(section),
            done ->
                (done < section.needed()
                        ? SummaryLines.number(section.needed() - done) + " lines of this list, "
                        : "")
                    + "any further lists"
                    + rest);
      }
    }
  }

  private Stream<String> items(SummaryLines.Section section) {
    return summary.lines(section).limit(section.needed()).map(SummaryMarkdown::item);
  }

  /** No IRI holds a backtick. */
  private static String item(List<EntryLine.Part> line) {
    return line.stream()
        .map(
            part ->
                part.isName()
                    ? '`' + Console.escapeControls(part.text()) + '`'
                    : words(part.text()))
        .collect(Collectors.joining("", "- ", "\n"));
  }

  private static String words(String text) {
    return MARKUP.matcher(Console.escapeControls(text)).replaceAll("\\\\$0");
  }
}
