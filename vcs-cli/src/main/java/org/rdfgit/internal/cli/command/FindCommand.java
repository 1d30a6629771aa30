package org.rdfgit.internal.cli.command;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;
import org.rdfgit.Diff;
import org.rdfgit.Matches;
import org.rdfgit.Presence;
import org.rdfgit.RdfGit;
import org.rdfgit.RdfGitException;
import org.rdfgit.Version;
import org.rdfgit.internal.cli.render.Json;
import org.rdfgit.internal.cli.render.Phrases;
import org.rdfgit.internal.cli.terminal.Console;
import org.rdfgit.internal.frontend.TermText;
import org.rdfgit.internal.frontend.UserInput;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rdfgit find}. */
@Command(
    name = "find",
    description = {
      "Match one pattern at a commit, between two, or in all of history.",
      "A term is written as in Turtle or as a bare IRI, and ? is any term."
    },
    footer = {
      "%nExamples:",
      "  rdfgit find --at v1.0 ex:sencha '?' '?'",
      "  rdfgit find --history '?' rdfs:label '\"Sencha\"@en'"
    })
public final class FindCommand implements Subcommand {
  @Mixin private VersionOptions at = new VersionOptions();
  @Mixin private GraphOption in = new GraphOption();

  @Option(
      names = "--between",
      arity = "2",
      paramLabel = "REV",
      description = "What was added (A) and deleted (D) from one commit to another.")
  private List<String> between = new ArrayList<>();

  @Option(names = "--history", description = "Each match with the positions at which it held.")
  private boolean history;

  @Option(names = "--offset", paramLabel = "N", description = "Skip this many rows.")
  private long offset;

  @Option(names = "--limit", paramLabel = "N", description = "At most this many rows.")
  private long limit = Long.MAX_VALUE;

  @Option(names = "--count", description = "Print only the number of rows.")
  private boolean count;

  @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default) or json.")
  private ListFormat format = ListFormat.TEXT;

  @Parameters(arity = "3", paramLabel = "TERM", description = "Subject, predicate and object.")
  private List<String> terms = new ArrayList<>();

  @Override
  public int run(Invocation call) {
    Stream.of("--at", "--as-of", "--history")
        .forEach(option -> call.exclusive("--between", option));
    call.require(between.size() <= 2, "--between is given twice");
    call.require(offset >= 0 && limit >= 0, "--offset and --limit cannot be negative");
    RdfGit repository = call.repository();
    if (!between.isEmpty()) {
      Diff diff = repository.diff(between.get(0), between.get(1));
      print(
          call,
          diff.find(pattern(text -> term(text, repository, diff))),
          row -> (row.added() ? "A " : "D ") + TermText.full(row.quad()),
          Json::change);
      return ExitCode.DONE;
    }
    String revision = at.revision(repository);

    if (history) {
      // Oldest first, before the commit itself is asked for and would start a chain of its own.
      repository.history(revision, Quad.ANY);
    }
    Version version = repository.at(revision);
    UnknownNames unknown = new UnknownNames(version, call.console());
    Quad pattern = pattern(text -> term(text, version, unknown));
    if (history) {
      Matches<Presence> matches = repository.history(revision, pattern);
      if (!print(
          call,
          matches,
          row -> TermText.full(row.quad()) + " # " + Phrases.ranges(row.ranges()),
          Json::presence)) {
        unknown.warnOf(
            names(pattern)
                .filter(
                    name ->
                        UserInput.places(name)
                            .allMatch(
                                place ->
                                    repository.history(revision, place).stream()
                                        .findAny()
                                        .isEmpty())));
      }
    } else if (!print(call, version.find(pattern), TermText::full, Json::quad)) {
      unknown.warnOf(names(pattern));
    }
    return ExitCode.DONE;
  }

  private static Node term(String text, Version version, UnknownNames unknown) {
    try {
      return version.term(text);
    } catch (RdfGitException e) {
      throw unknown.withSuggestions(text, e);
    }
  }

  /** The newer side settles a prefix that it has, since its files may bind that differently. */
  private Node term(String text, RdfGit repository, Diff diff) {
    String prefix = text.substring(text.lastIndexOf('^') + 1).split(":", -1)[0];
    return Stream.of(between.get(1), between.get(0))
        .filter(unused -> diff.prefixes().containsKey(prefix))
        .map(repository::at)
        .filter(side -> side.prefixes().containsKey(prefix))
        .findFirst()
        .map(side -> side.term(text))
        .orElseGet(() -> diff.term(text));
  }

  /** Returns the terms that should name resources: all but wildcards and a literal object. */
  private static Stream<Node> names(Quad pattern) {
    return Stream.concat(
            Stream.of(pattern.getSubject(), pattern.getPredicate()),
            Stream.of(pattern.getObject()).filter(Node::isURI))
        .filter(term -> term.isURI() || term.isLiteral());
  }

  private Quad pattern(Function<String, Node> reader) {
    List<Node> nodes = terms.stream().map(reader).toList();
    return Quad.create(in.graph(reader).orElse(Node.ANY), nodes.get(0), nodes.get(1), nodes.get(2));
  }

  /** Prints the rows that are asked for, and tells whether anything matches at all. */
  private <T> boolean print(
      Invocation call, Matches<T> matches, Function<T, String> text, Json.Row<T> json) {
    Console console = call.console();
    if (count) {
      long all = matches.count();
      console.line(Long.toString(Math.min(limit, Math.max(0, all - offset))));
      return all > 0;
    }
    console.page();
    Stream<T> rows = matches.stream(offset).limit(limit);
    if (format == ListFormat.JSON) {
      Json.printArray(console, rows, json);
    } else {
      rows.map(text).forEach(console::line);
    }
    return matches.stream().findAny().isPresent();
  }
}
