package org.rdfgit.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.internal.cli.terminal.Environment;
import picocli.CommandLine;

/** Keeps the command reference equal to the help. {@code -DupdateDocs} writes it. */
class CommandReferenceTest {
  @Test
  void theReferenceIsTheHelp(@TempDir Path folder) throws IOException {
    Workspace anywhere = new Workspace(folder);
    CommandLine root = Parsers.of(new RootCommand(Environment.ofProcess()));
    StringBuilder page =
        new StringBuilder(
                """
        # Command reference

        This page is the output of `rdfgit COMMAND --help`, without the options that every command has.
        [Using the commands](usage.md) explains revisions, terms, output and exit codes.

        ```text
        """)
            .append(anywhere.ok("--help"))
            .append("```\n");
    for (Map.Entry<String, CommandLine> command : root.getSubcommands().entrySet()) {
      assertThat(anywhere.ok(command.getKey(), "--help")).contains("Example");
      CommandLine alone =
          new CommandLine(command.getValue().<Object>getCommand())
              .setCommandName("rdfgit " + command.getKey())
              .setUsageHelpWidth(100)
              .setUsageHelpLongOptionsMaxWidth(28);
      page.append("\n## ")
          .append(command.getKey())
          .append("\n\n```text\n")
          .append(alone.getUsageMessage(CommandLine.Help.Ansi.OFF))
          .append("```\n");
    }
    Path file = Path.of("..", "docs", "reference", "commands.md");
    if (System.getProperty("updateDocs") != null) {
      Files.writeString(file, page);
    }
    assertThat(Files.readString(file))
        .as("run this test with -DupdateDocs")
        .isEqualTo(page.toString());
  }
}
