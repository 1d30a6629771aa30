package org.rdfgit.internal.cli.command;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rdfgit.Commit;
import org.rdfgit.Diff;
import org.rdfgit.LogEntry;
import org.rdfgit.LogOptions;
import org.rdfgit.RdfGit;
import org.rdfgit.internal.cli.render.CommitText;
import org.rdfgit.internal.cli.render.GraphText;
import org.rdfgit.internal.cli.render.Json;
import org.rdfgit.internal.cli.render.Phrases;
import org.rdfgit.internal.cli.terminal.Console;
import org.rdfgit.internal.frontend.DetailLines;
import org.rdfgit.internal.frontend.GraphLanes;
import org.rdfgit.internal.frontend.TermText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rdfgit log}. */
@Command(
    name = "log",
    description = "List commits, newest first.",
    footer = {
      "%nExamples:",
      "  rdfgit log --oneline --stat v1.0..main",
      "  rdfgit log -- src/zoo.ttl"
    })
public final class LogCommand implements Subcommand {
  @Option(
      names = {"-n", "--max-count"},
      paramLabel = "N",
      description = "At most this many; also written -N.")
  private long limit = Long.MAX_VALUE;

  @Option(names = "--oneline", description = "One line a commit.")
  private boolean oneLine;

  @Option(names = "--graph", description = "Draw the branches and merges.")
  private boolean graph;

  @Option(
      names = "--stat",
      description = "Count the statements that each commit added and removed.")
  private boolean stat;

  @Option(names = "--all", description = "Start from every branch and tag.")
  private boolean all;

  @Option(names = "--first-parent", description = "Follow only the first parent of a merge.")
  private boolean firstParent;

  @Option(names = "--reverse", description = "Oldest first.")
  private boolean reverse;

  @Option(
      names = "--author",
      paramLabel = "TEXT",
      description = "Only commits whose author has this text.")
  private String author = "";

  @Option(
      names = "--grep",
      paramLabel = "TEXT",
      description = "Only commits whose message has this text.")
  private String grep = "";

  @Option(
      names = "--about",
      paramLabel = "TERM",
      description = "Only commits that changed this resource.")
  private @Nullable String about;

  @Option(
      names = "--no-renames",
      description = "With --about, do not follow the resource to its other IRIs.")
  private boolean noRenames;

  @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default) or json.")
  private ListFormat format = ListFormat.TEXT;

  @Parameters(
      paramLabel = "RANGE|PATH",
      description =
          "REV, ^REV, A..B or A...B; HEAD by default. Then, after --, the files or folders whose commits to list.")
  private List<String> arguments = new ArrayList<>();

  @Override
  public int run(Invocation call) {
    call.require(limit >= 0, "-n cannot be negative");
    call.require(
        format == ListFormat.TEXT || !(graph || oneLine),
        "--graph and --oneline go with the format text");
    Stream.of("--reverse", "--author", "--grep", "--about")
        .forEach(option -> call.exclusive("--graph", option));
    RdfGit repository = call.repository();
    RevisionsAndPaths given = RevisionsAndPaths.of(call, arguments);
    Stream<LogEntry> commits = commits(repository, given);
    Function<Commit, Optional<Diff>> changes =
        commit ->
            stat
                ? Optional.of(repository.changesOf(commit.id()).inFiles(given.paths()))
                : Optional.empty();
    Console console = call.console();
    console.page();
    if (format == ListFormat.JSON) {
      Json.printArray(
          console,
          commits,
          (json, entry) -> Json.logEntry(json, entry, changes.apply(entry.commit())));
      return ExitCode.DONE;
    }
    CommitText text = new CommitText(console, repository.refs());
    GraphLanes lanes = new GraphLanes();
    for (Iterator<LogEntry> rest = commits.iterator(); rest.hasNext(); ) {
      LogEntry entry = rest.next();
      Commit commit = entry.commit();
      List<String> lines =
          new ArrayList<>(
              text.entry(commit, oneLine, changes.apply(commit), renames(repository, entry)));
      if (!oneLine && rest.hasNext()) {
        lines.add("");
      }
      List<String> parents =
          commit.parents().stream().limit(firstParent ? 1 : Long.MAX_VALUE).toList();
      (graph ? GraphText.draw(lanes.next(commit.id(), parents), lines) : lines)
          .forEach(console::line);
    }
    return ExitCode.DONE;
  }

  private static List<String> renames(RdfGit repository, LogEntry entry) {
    if (entry.renames().isEmpty()) {
      return List.of();
    }
    Diff diff = repository.changesOf(entry.commit().id());
    TermText terms = new TermText(diff.prefixes(), diff::label);
    return entry.renames().stream().map(rename -> DetailLines.rename(rename, terms)).toList();
  }

  private boolean matches(Commit commit) {
    return Phrases.person(commit.author()).contains(author) && commit.message().contains(grep);
  }

  private Stream<LogEntry> commits(RdfGit repository, RevisionsAndPaths given) {
    LogOptions options = new LogOptions().all(all).firstParent(firstParent).topological(graph);
    given.revisions().forEach(options::range);
    options.paths(given.paths());
    Optional.ofNullable(about).ifPresent(options::about);
    Stream<LogEntry> all =
        noRenames
            ? repository.log(options).map(commit -> new LogEntry(commit, List.of()))
            : repository.logThroughRenames(options);
    Stream<LogEntry> commits = all.filter(entry -> matches(entry.commit())).limit(limit);
    if (!stat && !reverse) {
      return commits;
    }
    List<LogEntry> list = new ArrayList<>(commits.toList());
    if (stat) {
      repository.index(list.stream().map(LogEntry::commit).toList());
    }
    if (reverse) {
      Collections.reverse(list);
    }
    return list.stream();
  }
}
