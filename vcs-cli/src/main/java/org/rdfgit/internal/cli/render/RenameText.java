package org.rdfgit.internal.cli.render;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.rdfgit.RenameOptions;
import org.rdfgit.Renaming;

/** Says what a rename edited, and what it left. */
public record RenameText(Renaming renaming, UnaryOperator<String> shownPath) {
  public List<String> lines(boolean dryRun) {
    List<String> lines = new ArrayList<>();
    boolean isTerm = renaming.scope() == RenameOptions.Scope.TERM;
    lines.add(
        "%s <%s> to <%s>%s in %s:"
            .formatted(
                dryRun ? "Would rename" : "Renamed",
                renaming.from(),
                renaming.to(),
                isTerm ? "" : " (" + Phrases.plural(renaming.terms(), "term") + ")",
                Phrases.plural(renaming.files().size(), "file")));
    for (String path : renaming.files()) {
      boolean unstaged = renaming.unstaged().contains(path);
      lines.add(
          '\t'
              + shownPath.apply(path)
              + (unstaged ? "  (not staged, since it has other edits)" : ""));
    }
    if (renaming.deprecated() > 0) {
      lines.add(
          "%s %s behind as obsolete."
              .formatted(
                  dryRun ? "Would leave" : "Left",
                  Phrases.plural(renaming.deprecated(), "old term")));
    }
    if (!renaming.mentions().isEmpty()) {
      lines.add("The old name " + (dryRun ? "would still be" : "is still") + " mentioned in:");
      renaming
          .mentions()
          .forEach(place -> lines.add('\t' + shownPath.apply(place.file()) + ':' + place.line()));
    }
    if (dryRun) {
      lines.add("Nothing was changed.");
    } else if (renaming.commit().isEmpty() && renaming.unstaged().isEmpty()) {
      lines.add("The rename is staged, and not yet committed.");
    }
    return lines;
  }
}
