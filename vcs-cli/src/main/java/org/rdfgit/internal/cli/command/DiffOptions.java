package org.rdfgit.internal.cli.command;

import java.util.Optional;
import org.rdfgit.Commit;
import org.rdfgit.Counts;
import org.rdfgit.Diff;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.cli.render.CommitText;
import org.rdfgit.internal.cli.render.DiffMarkdown;
import org.rdfgit.internal.cli.render.DiffText;
import org.rdfgit.internal.cli.render.Json;
import org.rdfgit.internal.cli.render.Phrases;
import org.rdfgit.internal.cli.render.SummaryText;
import org.rdfgit.internal.cli.terminal.Console;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say how a diff is shown. */
final class DiffOptions {
  enum Format {
    TEXT,
    SUMMARY,
    PATCH,
    SPARQL,
    MARKDOWN,
    JSON
  }

  @Option(names = "--stat", description = "Only count the statements.")
  private boolean stat;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text (the default), summary, patch, sparql, markdown or json.")
  private Format format = Format.TEXT;

  @Option(names = "--full", description = "List every term in a summary, however long it gets.")
  private boolean full;

  @Option(
      names = "--summary",
      description =
          "The same as --format summary; with json, the summary in place of the statements.")
  private boolean summary;

  @Mixin private MaxSizeOption maxSize = new MaxSizeOption();

  @Mixin private GraphOption in = new GraphOption();

  @Option(names = "--no-renames", description = "Show a renamed term as removed and added.")
  private boolean noRenames;

  void check(Invocation call) {
    call.exclusive("--stat", "--summary");
    if (summary && format == Format.TEXT) {
      format = Format.SUMMARY;
    }
    call.require(
        !summary || format == Format.SUMMARY || format == Format.JSON,
        "--summary goes with the formats text and json");
    call.require(!full || format == Format.SUMMARY, "--full goes with the format summary");
    maxSize.check(call, format == Format.MARKDOWN);
    call.require(
        !stat || format == Format.TEXT || format == Format.JSON,
        "--stat goes with the formats text and json");
  }

  /** Tells whether the output is for people, and starts with the commit. */
  boolean isText() {
    return format == Format.TEXT || format == Format.SUMMARY;
  }

  Diff narrow(Diff diff) {
    Diff part = in.graph(diff::term).map(diff::in).orElse(diff);
    return noRenames ? part.withoutRenames() : part;
  }

  /** Shows a diff, under its commit if the format has room for one. */
  void render(Invocation call, Diff diff, Optional<Commit> commit) {
    Console console = call.console();
    for (RdfGitException file : diff.unreadable()) {
      console.warning(file.getMessage() + "; the file keeps its last readable content");
    }
    console.page();
    switch (format) {
      case TEXT, SUMMARY -> {
        if (commit.isPresent()) {
          CommitText text = new CommitText(console, call.repository().refs());
          text.full(commit.get()).forEach(console::line);
        }
        if (commit.isPresent() && (stat || !diff.counts().equals(Counts.NONE))) {
          console.line("");
        }
        if (stat) {
          console.line(Phrases.counts(diff.counts()));
        } else if (format == Format.SUMMARY) {
          SummaryText.print(console, diff, full);
        } else {
          new DiffText(console, diff).print();
        }
      }
      case PATCH -> diff.writePatch(console.bytes());
      case SPARQL -> diff.writeSparqlUpdate(console.bytes());
      case MARKDOWN -> new DiffMarkdown(maxSize.output(call), diff).print();
      case JSON ->
          Json.print(
              console,
              json ->
                  Json.diff(
                      json,
                      diff,
                      commit,
                      summary
                          ? Json.Detail.TERMS
                          : stat ? Json.Detail.COUNTS : Json.Detail.STATEMENTS));
    }
  }
}
