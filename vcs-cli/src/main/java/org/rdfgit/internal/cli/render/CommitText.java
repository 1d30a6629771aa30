package org.rdfgit.internal.cli.render;

import java.time.DayOfWeek;
import java.time.Month;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.rdfgit.Commit;
import org.rdfgit.CountedCommit;
import org.rdfgit.Counts;
import org.rdfgit.Diff;
import org.rdfgit.RdfGit;
import org.rdfgit.RdfGitException;
import org.rdfgit.Refs;
import org.rdfgit.internal.cli.terminal.Console;
import org.rdfgit.internal.cli.terminal.Style;

/** Commits as Git prints them. */
public final class CommitText {
  private static final DateTimeFormatter DATE =
      new DateTimeFormatterBuilder()
          .appendText(ChronoField.DAY_OF_WEEK, abbreviations(DayOfWeek.values()))
          .appendLiteral(' ')
          .appendText(ChronoField.MONTH_OF_YEAR, abbreviations(Month.values()))
          .appendPattern(" d HH:mm:ss uuuu xx")
          .toFormatter(Locale.ROOT);

  private final Console console;
  private final Map<String, List<String>> names = new HashMap<>();

  public CommitText(Console console, Refs refs) {
    this.console = console;
    Optional<String> current = refs.currentBranch();
    List<Refs.Named> branches = refs.branches();
    Predicate<Refs.Named> isCurrent = branch -> current.equals(Optional.of(branch.name()));
    branches.stream().filter(isCurrent).forEach(branch -> name(branch, "HEAD -> "));
    refs.tags().forEach(tag -> name(tag, "tag: "));
    refs.remoteBranches().forEach(branch -> name(branch, ""));
    branches.stream().filter(isCurrent.negate()).forEach(branch -> name(branch, ""));
  }

  private void name(Refs.Named ref, String prefix) {
    names.computeIfAbsent(ref.commit(), unused -> new ArrayList<>()).add(prefix + ref.name());
  }

  /** Says which commits were made, and what each did. */
  public static void confirm(Console console, RdfGit repository, List<Commit> commits) {
    for (Commit commit : console.isQuiet() ? List.<Commit>of() : commits) {
      console.confirm(headline(repository, commit));
      try {
        console.confirm(effect(repository.changesOf(commit.id()).counts()));
      } catch (RdfGitException e) {
        // The commit is made, so the exit code must not say otherwise.
        console.warning("could not count its statements: " + e.getMessage());
      }
    }
  }

  /** Like {@link #confirm}, without the archive. */
  public static void confirmCounted(Console console, RdfGit repository, List<CountedCommit> made) {
    for (CountedCommit each : made) {
      console.confirm(headline(repository, each.commit()));
      console.confirm(effect(each.counts()));
    }
  }

  private static String headline(RdfGit repository, Commit commit) {
    String branch = repository.refs().currentBranch().orElse("detached HEAD");
    return "[" + branch + ' ' + Phrases.shortId(commit.id()) + "] " + commit.subject();
  }

  private static String effect(Counts counts) {
    return counts.equals(Counts.NONE) ? " the graph is unchanged" : ' ' + Phrases.counts(counts);
  }

  /**
   * Returns the lines of a log entry, with the counts of its changes if they are given, and notes.
   */
  public List<String> entry(
      Commit commit, boolean oneLine, Optional<Diff> changes, List<String> notes) {
    List<String> remarks = notes.stream().map(Console::escapeControls).toList();
    if (oneLine) {
      String counts = changes.map(CommitText::briefCounts).orElse("");
      return List.of(
          console.paint(Style.CHANGED, Phrases.shortId(commit.id()))
              + decoration(commit)
              + ' '
              + Console.escapeControls(commit.subject())
              + console.paint(
                  Style.FAINT, remarks.isEmpty() ? "" : "  [" + String.join(", ", remarks) + ']')
              + console.paint(Style.FAINT, counts));
    }
    List<String> lines = full(commit);
    if (changes.isPresent() || !remarks.isEmpty()) {
      lines.add("");
    }
    remarks.forEach(remark -> lines.add(' ' + remark));
    if (changes.isPresent()) {
      lines.add(' ' + Phrases.counts(changes.get().counts()));
      for (RdfGitException file : changes.get().unreadable()) {
        lines.add(console.paint(Style.REMOVED, " unreadable: " + file.getMessage()));
      }
    }
    return lines;
  }

  private static String briefCounts(Diff diff) {
    String counts = Phrases.signed(diff.counts());
    return "  [" + counts + (diff.unreadable().isEmpty() ? "" : ", unreadable file") + ']';
  }

  public List<String> full(Commit commit) {
    List<String> lines = new ArrayList<>();
    lines.add(console.paint(Style.CHANGED, "commit " + commit.id()) + decoration(commit));
    if (commit.parents().size() > 1) {
      List<String> parents = commit.parents().stream().map(Phrases::shortId).toList();
      lines.add("Merge: " + String.join(" ", parents));
    }
    lines.add("Author: " + Console.escapeControls(Phrases.person(commit.author())));
    lines.add("Date:   " + DATE.format(commit.author().time()));
    lines.add("");
    for (String line : commit.message().stripTrailing().lines().toList()) {
      lines.add(("    " + Console.escapeControls(line)).stripTrailing());
    }
    return lines;
  }

  private String decoration(Commit commit) {
    List<String> own = names.get(commit.id());
    return own == null ? "" : console.paint(Style.NAME, " (" + String.join(", ", own) + ')');
  }

  /** Returns English names by their number. Loading a locale's would slow every log. */
  private static Map<Long, String> abbreviations(Enum<?>[] constants) {
    Map<Long, String> names = new HashMap<>();
    for (Enum<?> constant : constants) {
      String name = constant.name();
      names.put(names.size() + 1L, name.charAt(0) + name.substring(1, 3).toLowerCase(Locale.ROOT));
    }
    return names;
  }
}
