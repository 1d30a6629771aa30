package org.rdfgit.internal.cli.render;

import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.rdfgit.Commit;
import org.rdfgit.Counts;
import org.rdfgit.Edit;
import org.rdfgit.MergeResult;
import org.rdfgit.RdfGit;
import org.rdfgit.RdfGitException;
import org.rdfgit.Refs;
import org.rdfgit.Status;
import org.rdfgit.internal.cli.terminal.Console;
import org.rdfgit.internal.cli.terminal.Style;

/** The status as Git prints it, with what each file does to the graph. */
public record StatusText(Console console, Status status, UnaryOperator<String> shownPath) {

  public void print(RdfGit repository, Optional<MergeResult> stopped) {
    Optional<Commit> head = repository.head();
    Optional<String> branch = repository.refs().currentBranch();
    if (branch.isPresent()) {
      console.line("On branch " + Console.escapeControls(branch.get()));
    } else {
      console.line("HEAD detached at " + Phrases.shortId(head.orElseThrow().id()));
    }
    if (head.isEmpty()) {
      console.line("No commits yet");
    }
    branch.flatMap(repository.refs()::upstream).ifPresent(this::printUpstream);
    stopped.ifPresent(
        result -> {
          console.line("A " + MergeText.command(result.operation()) + " is under way.");
          new MergeText(console).printConflicts(result.conflicts());
          MergeText.nextSteps(result).forEach(console::line);
        });
    printChanges("Changes to be committed", status.staged(), status.stagedCounts(), Style.ADDED);
    printPaths("Unmerged paths:", status.unmerged());
    printChanges(
        "Changes not staged for commit", status.unstaged(), status.unstagedCounts(), Style.REMOVED);
    printPaths("Untracked files:", status.untracked());
    if (Stream.of(status.staged(), status.unstaged(), status.unmerged(), status.untracked())
            .allMatch(List::isEmpty)
        && stopped.isEmpty()) {
      console.line("nothing to commit, working tree clean");
    }
  }

  private void printUpstream(Refs.Upstream upstream) {
    String name = "'" + Console.escapeControls(upstream.name()) + "'";
    if (upstream.ahead() > 0 && upstream.behind() > 0) {
      String counts = upstream.ahead() + " and " + Phrases.plural(upstream.behind(), "commit");
      console.line("Your branch and " + name + " have diverged, by " + counts + '.');
    } else if (upstream.ahead() + upstream.behind() > 0) {
      String side = upstream.ahead() > 0 ? "ahead of " : "behind ";
      String count = Phrases.plural(upstream.ahead() + upstream.behind(), "commit");
      console.line("Your branch is " + side + name + " by " + count + '.');
    } else {
      console.line("Your branch is up to date with " + name + '.');
    }
  }

  private void printChanges(
      String title, List<Status.FileChange> files, Counts counts, Style style) {
    if (files.isEmpty()) {
      return;
    }
    console.line("");
    boolean counted =
        files.stream().allMatch(file -> file.problem() == null) || !counts.equals(Counts.NONE);
    String effect = counts.equals(Counts.NONE) ? "the graph is unchanged" : Phrases.counts(counts);
    console.line(title + (counted ? " (" + effect + "):" : ":"));
    for (Status.FileChange file : files) {
      String kind =
          switch (file.kind()) {
            case ADDED -> "new file:   ";
            case REMOVED -> "deleted:    ";
            case EDITED, KEPT -> "modified:   ";
          };
      console.line(
          '\t'
              + console.paint(style, kind + shownPath.apply(file.path()))
              + Console.escapeControls(remark(file)));
    }
  }

  private static String remark(Status.FileChange file) {
    RdfGitException problem = file.problem();
    if (problem != null) {
      return "  (does not parse: " + problem.getMessage() + ')';
    }
    Counts counts = file.counts();
    if (counts == null) {
      return "";
    }
    return counts.equals(Counts.NONE) && file.kind() == Edit.Kind.EDITED
        ? "  (same graph, other text)"
        : "  (" + Phrases.signed(counts) + ')';
  }

  private void printPaths(String title, List<String> paths) {
    if (!paths.isEmpty()) {
      console.line("");
      console.line(title);
      paths.forEach(
          path -> console.line('\t' + console.paint(Style.REMOVED, shownPath.apply(path))));
    }
  }

  public void printShort() {
    SortedMap<String, String> codes = new TreeMap<>();
    status.staged().forEach(file -> codes.put(file.path(), code(file) + " "));
    for (Status.FileChange file : status.unstaged()) {
      codes.put(file.path(), codes.getOrDefault(file.path(), " ").substring(0, 1) + code(file));
    }
    status.unmerged().forEach(path -> codes.put(path, "UU"));
    codes.forEach(this::printCode);
    status.untracked().forEach(path -> printCode(path, "??"));
  }

  private void printCode(String path, String code) {
    console.line(code + ' ' + Console.escapeControls(shownPath.apply(path)));
  }

  private static String code(Status.FileChange file) {
    return switch (file.kind()) {
      case ADDED -> "A";
      case REMOVED -> "D";
      case EDITED, KEPT -> "M";
    };
  }
}
