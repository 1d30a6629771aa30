package org.rdfgit.internal.cli.command;

import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.cli.render.MarkdownOutput;
import picocli.CommandLine.Option;

/** The option that limits the size of Markdown. */
final class MaxSizeOption {
  @Option(
      names = "--max-size",
      paramLabel = "N",
      description = "Cut Markdown to at most N bytes, and say what is left out.")
  private @Nullable Long bytes;

  void check(Invocation call, boolean isMarkdown) {
    call.require(bytes == null || isMarkdown, "--max-size goes with the format markdown");
    call.require(
        bytes == null || bytes >= MarkdownOutput.SMALLEST,
        "--max-size must be at least " + MarkdownOutput.SMALLEST + ", to say what is left out");
  }

  MarkdownOutput output(Invocation call) {
    return new MarkdownOutput(call.console(), bytes == null ? Long.MAX_VALUE : bytes);
  }
}
