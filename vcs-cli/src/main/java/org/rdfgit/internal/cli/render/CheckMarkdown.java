package org.rdfgit.internal.cli.render;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rdfgit.CheckReport;
import org.rdfgit.Counts;
import org.rdfgit.Diff;
import org.rdfgit.internal.cli.terminal.Console;
import org.rdfgit.internal.cli.terminal.Environment;
import org.rdfgit.internal.frontend.SummaryLines;

/** A comment for a pull request: the verdict, the counts of changes, the findings and the terms. */
public final class CheckMarkdown {
  private static final int MOST_UNFOLDED = 10;

  /** The lines of {@link CheckText} before its first finding: verdict, gap and a table's head. */
  private static final int HEAD_LINES = 4;

  private CheckMarkdown() {}

  /** Prints a report, with the changes since the release that it was compared with, if any. */
  public static void print(MarkdownOutput out, CheckReport report, Optional<Diff> changes) {
    List<String> lines = verdictAndTable(report);
    Optional<SummaryMarkdown> summary =
        changes
            .filter(diff -> !diff.counts().equals(Counts.NONE))
            .map(diff -> new SummaryMarkdown(out, diff));
    int findings = report.findings().size();
    Function<Long, String> rest =
        done ->
            done == findings
                ? "the changed terms"
                : Phrases.plural(findings - done, "finding")
                    + (summary.isPresent() ? " and the changed terms" : "");
    out.add(lines.get(0) + '\n', rest.apply(0L));
    summary.ifPresent(counts -> counts.printCounts("\n", "", rest.apply(0L)));
    if (findings > 0) {
      String head = String.join("\n", lines.subList(2, HEAD_LINES)) + '\n';
      Stream<String> rows = lines.stream().skip(HEAD_LINES).map(row -> row + '\n');
      if (findings > MOST_UNFOLDED) {
        out.addFolded("Findings (" + SummaryLines.number(findings) + ')', head, rows, rest);
      } else {
        out.addAll('\n' + head, rows, rest);
      }
    }
    summary.ifPresent(terms -> terms.printAllTerms(false, ""));
    out.finish();
  }

  private static List<String> verdictAndTable(CheckReport report) {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    Environment memory =
        new Environment(
            Path.of(""),
            Map.of(),
            InputStream.nullInputStream(),
            text,
            OutputStream.nullOutputStream(),
            false,
            false,
            Clock.systemUTC());
    try (Console console = new Console(memory, Console.Colour.NEVER, false, false)) {
      new CheckText(console, report).print(CheckText.Format.MARKDOWN);
    }
    return text.toString(UTF_8).lines().toList();
  }
}
