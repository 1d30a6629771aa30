package org.rdfgit.internal.cli.render;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rdfgit.Counts;
import org.rdfgit.Diff;
import org.rdfgit.internal.frontend.SummaryLines;

/** A comment for a pull request: the verdict, the counts of changes, the findings and the terms. */
final class CheckMarkdown {
  private static final int MOST_UNFOLDED = 10;

  private static final String HEAD =
      "| Level | Resource | Finding | Rule | Place | Commit |\n|---|---|---|---|---|---|\n";

  private CheckMarkdown() {}

  static void print(
      MarkdownOutput out, String verdict, List<List<String>> table, Optional<Diff> changes) {
    Optional<SummaryMarkdown> summary =
        changes
            .filter(diff -> !diff.counts().equals(Counts.NONE))
            .map(diff -> new SummaryMarkdown(out, diff));
    int findings = table.size();
    Function<Long, String> rest =
        done ->
            done == findings
                ? "the changed terms"
                : Phrases.plural(findings - done, "finding")
                    + (summary.isPresent() ? " and the changed terms" : "");
    out.add(verdict + '\n', rest.apply(0L));
    summary.ifPresent(counts -> counts.printCounts("\n", "", rest.apply(0L)));
    if (findings > 0) {
      Stream<String> rows =
          table.stream()
              .map(
                  cells ->
                      cells.stream()
                          .map(DiffMarkdown::escape)
                          .collect(Collectors.joining(" | ", "| ", " |\n")));
      if (findings > MOST_UNFOLDED) {
        out.addFolded("Findings (" + SummaryLines.number(findings) + ')', HEAD, rows, rest);
      } else {
        out.addAll('\n' + HEAD, rows, rest);
      }
    }
    summary.ifPresent(terms -> terms.printAllTerms(false, ""));
    out.finish();
  }
}
