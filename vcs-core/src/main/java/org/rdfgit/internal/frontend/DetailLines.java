package org.rdfgit.internal.frontend;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.rdfgit.DiffDetails;
import org.rdfgit.Rename;

/** The details of a diff in words, for a terminal, Markdown and the web pages alike. */
public final class DetailLines {
  private DetailLines() {}

  /** Lays out what changed about a resource, and then what means the same. */
  public static List<EditLines.Line> of(DiffDetails.Entry entry, TermText terms) {
    return of(entry, Integer.MAX_VALUE, terms);
  }

  /** Likewise, with no more than some edits of either kind. */
  public static List<EditLines.Line> of(DiffDetails.Entry entry, int most, TermText terms) {
    List<EditLines.Line> lines =
        new ArrayList<>(EditLines.of(entry.edits().stream().limit(most).toList(), terms));
    lines.addAll(EditLines.ofSameMeaning(entry.sameMeaning().stream().limit(most).toList(), terms));
    return lines;
  }

  /** Returns a line for each namespace move. */
  public static Stream<List<EntryLine.Part>> moves(DiffDetails details, TermText terms) {
    return details.namespaceMoves().stream().map(move -> EntryLine.of(move, terms));
  }

  /** Returns a sentence that counts the references which are not listed, if there are any. */
  public static Optional<String> followingReferences(DiffDetails details) {
    long count = details.followingReferences();
    return count == 0
        ? Optional.empty()
        : Optional.of(
            SummaryLines.counted(count, "reference")
                + (count == 1 ? " only follows a rename, and is" : " only follow a rename, and are")
                + " not listed.");
  }

  /** Says how a commit renamed a term. */
  public static String rename(Rename rename, TermText terms) {
    return "renamed " + terms.plain(rename.from()) + " -> " + terms.plain(rename.to());
  }
}
