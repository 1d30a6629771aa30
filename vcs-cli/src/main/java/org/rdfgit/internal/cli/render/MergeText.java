package org.rdfgit.internal.cli.render;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rdfgit.Commit;
import org.rdfgit.Conflict;
import org.rdfgit.ConflictDetails;
import org.rdfgit.Counts;
import org.rdfgit.Diff;
import org.rdfgit.Edit;
import org.rdfgit.MergeResult;
import org.rdfgit.Place;
import org.rdfgit.RdfGit;
import org.rdfgit.internal.cli.terminal.Console;
import org.rdfgit.internal.cli.terminal.Style;
import org.rdfgit.internal.frontend.EditLines;
import org.rdfgit.internal.frontend.TermText;

/** The outcome of a merge, and conflicts as what the base has and what each side did to it. */
public final class MergeText {
  private static final int MOST_CONFLICTS = 100;
  private static final int MOST_COMMITS = 5;
  private static final int MOST_LINES = 40;
  private static final int MOST_BASE_LINES = 8;
  private static final int LONGEST_BASE_LINE = 160;

  private final Console console;
  private final Consumer<String> out;

  /** Prints on standard output. */
  public MergeText(Console console) {
    this(console, console::line);
  }

  public MergeText(Console console, Consumer<String> out) {
    this.console = console;
    this.out = out;
  }

  static String command(MergeResult.Operation operation) {
    return Phrases.word(operation);
  }

  /**
   * Says how an operation ended.
   *
   * @param applied false if it was only tried
   */
  public void print(RdfGit repository, MergeResult result, boolean applied) {
    String counts =
        result.counts().equals(Counts.NONE)
            ? "the graph is unchanged"
            : Phrases.counts(result.counts());
    switch (result.outcome()) {
      case UP_TO_DATE -> console.confirm("Already up to date.");
      case FAST_FORWARD ->
          console.confirm(
              (applied ? "Fast-forward to " : "Would fast-forward to ")
                  + Phrases.commit(result.commits().get(0))
                  + "; "
                  + counts);
      case MERGED -> {
        CommitText.confirm(console, repository, result.commits());
        if (applied && result.operation() == MergeResult.Operation.PULL) {
          console.confirm("Rebased; " + counts);
        }
        if (!applied) {
          console.confirm("No conflict: " + counts);
        }
      }
      case STOPPED -> {
        CommitText.confirm(console, repository, result.commits());
        printConflicts(result.conflicts());
        (applied
                ? nextSteps(result)
                : List.of(
                    Phrases.plural(result.conflicts().size(), "conflict")
                        + "; nothing was changed."))
            .forEach(out);
      }
    }
  }

  public static List<String> nextSteps(MergeResult result) {
    String command =
        (result.operation() == MergeResult.Operation.REBASE ? "git " : "rdfgit ")
            + command(result.operation());
    String finish =
        "'" + command + " --continue' finishes, and '" + command + " --abort' goes back.";
    if (result.conflicts().isEmpty()) {
      return List.of("No conflict is open: " + finish);
    }
    boolean minted =
        result.conflicts().stream().anyMatch(conflict -> conflict.kind() == Conflict.Kind.MINTED);
    return List.of(
        Phrases.plural(result.conflicts().size(), "open conflict")
            + ": use 'rdfgit resolve -i' or 'rdfgit resolve [N...] --ours|--theirs|--both"
            + (minted ? "|--renumber" : "")
            + "', or edit the files.",
        "Then " + finish);
  }

  public void printConflicts(List<Conflict> conflicts) {
    conflicts.stream().limit(MOST_CONFLICTS).forEach(this::print);
    if (conflicts.size() > MOST_CONFLICTS) {
      out.accept(
          "... and " + (conflicts.size() - MOST_CONFLICTS) + " more; --format json lists all.");
    }
  }

  private void print(Conflict conflict) {
    print(
        conflict,
        conflict.number() + " (" + Phrases.word(conflict.kind()) + ')',
        Optional.empty(),
        Optional.empty());
    out.accept("");
  }

  /**
   * Prints one of a series of conflicts, with its place and the commits of each side.
   *
   * @param position from 1
   */
  public void print(
      Conflict conflict, int position, int count, Optional<Place> place, ConflictDetails details) {
    String number = position == conflict.number() ? "" : ", number " + conflict.number();
    print(
        conflict,
        position + " of " + count + " (" + Phrases.word(conflict.kind()) + number + ')',
        place,
        Optional.of(details));
  }

  /** Returns what either side calls a term. */
  static Optional<String> label(Conflict conflict, Node term) {
    return conflict.ours().label(term).or(() -> conflict.theirs().label(term));
  }

  private void print(
      Conflict conflict, String title, Optional<Place> place, Optional<ConflictDetails> details) {
    Map<String, String> prefixes = new HashMap<>(conflict.theirs().prefixes());
    prefixes.putAll(conflict.ours().prefixes());
    TermText terms = new TermText(prefixes, node -> label(conflict, node));
    Node resource = conflict.resource();
    String subject =
        resource != null
            ? terms.labelled(resource)
            : Objects.requireNonNullElse(
                conflict.path(), "a structure that belongs to no resource");
    out.accept(
        console.paint(Style.REMOVED, "Conflict " + title + ": ")
            + console.paint(Style.STRONG, subject));
    out.accept("  " + conflict.reason());
    place.ifPresent(at -> out.accept("  in " + console.paint(Style.NAME, at.toString())));
    if (conflict.path() == null) {
      printSide(
          "base",
          lines(conflict.base(), resource, terms, EditLines::ofAdditions).stream()
              .map(
                  line ->
                      new EditLines.Line(
                          Edit.Kind.KEPT,
                          line.depth(),
                          TermText.shorten(line.text(), LONGEST_BASE_LINE)))
              .toList(),
          MOST_BASE_LINES);
      printSide("ours", lines(conflict.ours(), resource, terms, EditLines::of), MOST_LINES);
      details.ifPresent(known -> printOrigin("", known.ours()));
      printSide("theirs", lines(conflict.theirs(), resource, terms, EditLines::of), MOST_LINES);
      details.ifPresent(known -> printOrigin("", known.theirs()));
    } else if (details.isPresent()) {
      printOrigin("ours:", details.get().ours());
      printOrigin("theirs:", details.get().theirs());
    }
  }

  private void printOrigin(String name, ConflictDetails.Origin origin) {
    List<Commit> commits = origin.commits();
    List<String> lines = new ArrayList<>();
    for (Commit commit : commits.subList(0, Math.min(MOST_COMMITS, commits.size()))) {
      lines.add(
          (origin.exact() ? "by " : "perhaps by ")
              + commit.author().name()
              + ", "
              + commit.author().time().toLocalDate()
              + ", in "
              + Phrases.commit(commit));
    }
    if (commits.size() > MOST_COMMITS) {
      lines.add("... " + Phrases.plural(commits.size() - MOST_COMMITS, "more commit"));
    }
    if (commits.isEmpty() && !(origin.exact() && name.isEmpty())) {
      lines.add("(no commit found)");
    }
    for (int i = 0; i < lines.size(); i++) {
      out.accept(
          "  %-7s ".formatted(i == 0 ? name : "") + console.paint(Style.FAINT, lines.get(i)));
    }
  }

  /**
   * Returns the lines about the conflict's own resource, then those about others under their names.
   */
  private static List<EditLines.Line> lines(
      Diff diff,
      @Nullable Node resource,
      TermText terms,
      BiFunction<List<Edit>, TermText, List<EditLines.Line>> layout) {
    List<EditLines.Line> own = new ArrayList<>();
    List<EditLines.Line> others = new ArrayList<>();
    diff.resources()
        .forEach(
            change -> {
              Node about = change.resource();
              Node graph = change.graph();
              List<EditLines.Line> lines = layout.apply(change.edits(), terms);
              if (Objects.equals(about, resource) && graph == null) {
                own.addAll(lines);
                return;
              }
              others.add(
                  new EditLines.Line(
                      Edit.Kind.KEPT,
                      0,
                      (about == null ? DiffText.NO_RESOURCE : terms.labelled(about))
                          + (graph == null ? "" : " in " + terms.labelled(graph))));
              lines.forEach(line -> others.add(line.indented(1)));
            });
    own.addAll(others);
    return own;
  }

  private void printSide(String name, List<EditLines.Line> lines, int most) {
    String lead = "  %-7s ".formatted(name + ':');
    if (lines.isEmpty()) {
      out.accept(lead + (name.equals("base") ? "  (nothing)" : "  (no change)"));
    }
    for (EditLines.Line line : lines.subList(0, Math.min(most, lines.size()))) {
      out.accept(lead + "    ".repeat(line.depth()) + DiffText.paint(console, line));
      lead = " ".repeat(lead.length());
    }
    if (lines.size() > most) {
      out.accept(lead + "  ... " + Phrases.plural(lines.size() - most, "more line"));
    }
  }
}
