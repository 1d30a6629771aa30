package org.rdfgit.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.rdfgit.internal.cli.terminal.Environment;
import picocli.AutoComplete;

/** Writes the shell completion script, for the build. */
public final class Completion {
  private Completion() {}

  public static void main(String[] args) throws IOException {
    Files.writeString(
        Path.of(args[0]),
        AutoComplete.bash("rdfgit", Parsers.of(new RootCommand(Environment.ofProcess()))));
  }
}
