package org.rdfgit.internal.cli.render;

import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.riot.RDFFormat;
import org.rdfgit.CheckReport;
import org.rdfgit.Place;
import org.rdfgit.internal.cli.terminal.Console;
import org.rdfgit.internal.cli.terminal.Style;
import org.rdfgit.internal.frontend.TermText;

/** A check's report in each format. Whatever comes from the data is escaped for that format. */
public final class CheckText {
  /** What {@code --format} takes. */
  public enum Format {
    TEXT,
    JSON,
    JUNIT,
    MARKDOWN,
    GITHUB,
    TTL
  }

  private final Console console;
  private final CheckReport report;
  private final TermText terms;

  public CheckText(Console console, CheckReport report) {
    this.console = console;
    this.report = report;
    terms = new TermText(report.prefixes(), node -> Optional.empty());
  }

  public void print(Format format) {
    switch (format) {
      case TEXT -> {
        report
            .findings()
            .forEach(
                finding ->
                    console.line(
                        Console.escapeControls(place(finding).map(place -> place + ": ").orElse(""))
                            + console.paint(
                                finding.fails() ? Style.REMOVED : Style.CHANGED, level(finding))
                            + Console.escapeControls(": " + sentence(finding))));
        console.confirm(summary());
      }
      case GITHUB -> report.findings().forEach(finding -> console.line(annotation(finding)));
      case MARKDOWN -> printMarkdown();
      case JUNIT -> printJunit();
      case JSON -> Json.print(console, json -> Json.report(json, report));
      case TTL -> RDFDataMgr.write(console.bytes(), report.shacl(), RDFFormat.TURTLE_PRETTY);
    }
  }

  private String summary() {
    long failing = report.findings().stream().filter(CheckReport.Finding::fails).count();
    return (failing == 0 ? "Passed" : "Failed")
        + (report.since() == null ? "" : " against " + report.since())
        + ": "
        + Phrases.plural(report.findings().size(), "finding")
        + ", "
        + failing
        + " failing";
  }

  private static String level(CheckReport.Finding finding) {
    return (finding.severity() == CheckReport.Severity.VIOLATION && !finding.fails() ? "old " : "")
        + Phrases.word(finding.severity());
  }

  private static Optional<Place> place(CheckReport.Finding finding) {
    return Optional.ofNullable(finding.place());
  }

  private Optional<String> resource(CheckReport.Finding finding) {
    return Optional.ofNullable(finding.resource()).map(terms::plain);
  }

  private static Optional<String> origin(CheckReport.Finding finding) {
    return Optional.ofNullable(finding.commit())
        .map(commit -> Phrases.shortId(commit.id()) + " by " + commit.author().name());
  }

  private String sentence(CheckReport.Finding finding) {
    return resource(finding).map(name -> name + ": ").orElse("")
        + finding.message()
        + " ["
        + finding.rule()
        + ']'
        + origin(finding).map(origin -> " (" + origin + ')').orElse("");
  }

  private String annotation(CheckReport.Finding finding) {
    UnaryOperator<String> data =
        text ->
            Console.escapeControls(
                text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A"));
    UnaryOperator<String> property =
        text -> data.apply(text).replace(":", "%3A").replace(",", "%2C");
    String where =
        place(finding)
            .map(
                place ->
                    "file="
                        + property.apply(place.file())
                        + (place.line() > 0 ? ",line=" + place.line() : "")
                        + ',')
            .orElse("");
    return "::"
        + (finding.fails()
            ? "error"
            : finding.severity() == CheckReport.Severity.INFO ? "notice" : "warning")
        + ' '
        + where
        + "title="
        + property.apply(finding.rule())
        + "::"
        + data.apply(sentence(finding));
  }

  private void printMarkdown() {
    console.line(DiffMarkdown.escape(summary()) + '.');
    if (!report.findings().isEmpty()) {
      console.line(
          "\n| Level | Resource | Finding | Rule | Place | Commit |\n|---|---|---|---|---|---|");
    }
    report
        .findings()
        .forEach(
            finding ->
                console.line(
                    Stream.of(
                            level(finding),
                            resource(finding).orElse(""),
                            finding.message(),
                            finding.rule(),
                            place(finding).map(Place::toString).orElse(""),
                            origin(finding).orElse(""))
                        .map(DiffMarkdown::escape)
                        .collect(Collectors.joining(" | ", "| ", " |"))));
  }

  private void printJunit() {
    long failures = report.findings().stream().filter(CheckReport.Finding::fails).count();
    console.line("<?xml version=\"1.0\" encoding=\"UTF-8\"?>");
    console.line(
        "<testsuite name=\"rdfgit check\" tests=\""
            + Math.max(1, report.findings().size())
            + "\" failures=\""
            + failures
            + "\">");
    if (report.findings().isEmpty()) {
      console.line("  <testcase classname=\"rdfgit\" name=\"check\"/>");
    }
    for (CheckReport.Finding finding : report.findings()) {
      String file =
          place(finding)
              .map(
                  place ->
                      attribute("file", place.file())
                          + attribute("line", Long.toString(place.line())))
              .orElse("");
      console.line(
          "  <testcase"
              + attribute("classname", finding.rule())
              + attribute(
                  "name", resource(finding).map(name -> name + ": ").orElse("") + finding.message())
              + file
              + '>');
      console.line(
          "    <"
              + (finding.fails() ? "failure" : "skipped")
              + attribute("message", level(finding) + ": " + sentence(finding))
              + "/>\n  </testcase>");
    }
    console.line("</testsuite>");
  }

  private static String attribute(String name, String value) {
    String text = Console.escapeControls(value).replaceAll("[\uFFFE\uFFFF]", "\uFFFD");
    String escaped =
        text.replace("&", "&amp;")
            .replace("<", "&lt;")
            .replace(">", "&gt;")
            .replace("\"", "&quot;");
    return ' ' + name + "=\"" + escaped + '"';
  }
}
