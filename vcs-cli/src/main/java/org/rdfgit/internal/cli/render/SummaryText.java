package org.rdfgit.internal.cli.render;

import java.util.List;
import java.util.stream.Collectors;
import org.rdfgit.Counts;
import org.rdfgit.Diff;
import org.rdfgit.internal.cli.terminal.Console;
import org.rdfgit.internal.cli.terminal.Style;
import org.rdfgit.internal.frontend.EntryLine;
import org.rdfgit.internal.frontend.SummaryLines;

/** A diff's summary for a terminal: the counts, and then the terms of each kind. */
public final class SummaryText {
  private SummaryText() {}

  /**
   * Prints nothing for equal datasets.
   *
   * @param full whether to list every term, however long that gets
   */
  public static void print(Console console, Diff diff, boolean full) {
    if (diff.counts().equals(Counts.NONE)) {
      return;
    }
    SummaryLines summary = new SummaryLines(diff, 2);
    console.line(console.paint(Style.STRONG, summary.headline()));
    console.line("");
    int width = SummaryLines.number(diff.summary().terms()).length() + 2;
    for (SummaryLines.Section section : summary.sections()) {
      String count = SummaryLines.number(section.count());
      String breakdown = section.breakdown().isEmpty() ? "" : " (" + section.breakdown() + ')';
      console.line(
          " ".repeat(width - count.length())
              + count
              + ' '
              + section.words()
              + console.paint(Style.FAINT, breakdown));
    }
    summary.remarks().forEach(console::line);
    for (SummaryLines.Section section : summary.sections()) {
      long shown = full ? section.lines() : section.shown();
      if (shown > 0) {
        console.line("");
        console.line(console.paint(Style.STRONG, full ? section.title() : section.heading()));
        summary
            .lines(section)
            .limit(shown)
            .forEach(line -> console.line("  " + text(console, line)));
      }
    }
    if (!full && summary.sections().stream().anyMatch(part -> part.shown() < part.lines())) {
      console.line("");
      console.line("Not every term is listed. --full lists them all.");
    }
  }

  static String text(Console console, List<EntryLine.Part> line) {
    return line.stream()
        .map(part -> console.paint(part.isName() ? Style.NAME : Style.PLAIN, part.text()))
        .collect(Collectors.joining());
  }
}
