package org.rdfgit.internal.cli.command;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.rdfgit.QueryOptions;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options of the commands that run SPARQL. */
final class SparqlOptions {
  @Option(names = "--union", description = "The default graph is read as the union of all graphs.")
  private boolean union;

  @Option(names = "--timeout", paramLabel = "SECONDS", description = "Give up after this long.")
  private @Nullable Double seconds;

  @Option(names = "--allow-remote", description = "Let SERVICE and LOAD reach the network.")
  private boolean allowRemote;

  @Option(
      names = {"-f", "--file"},
      paramLabel = "FILE",
      description = "Read the text from a file; - is standard input.")
  private @Nullable String file;

  @Parameters(arity = "0..1", paramLabel = "TEXT", description = "The SPARQL.")
  private String text = "";

  String text(Invocation call) {
    call.require(text.isEmpty() != (file == null), "give the SPARQL either as text or with -f");
    return file == null ? text : call.text(file);
  }

  QueryOptions options(Invocation call) {
    call.require(seconds == null || seconds > 0, "--timeout must be above 0");
    QueryOptions options =
        new QueryOptions()
            .name(file == null ? call.commandName() : file)
            .union(union)
            .allowRemote(allowRemote)
            .allowFiles(true);
    return seconds == null
        ? options
        : options.timeout(Duration.ofMillis((long) Math.min(1e12, Math.ceil(seconds * 1000))));
  }
}
