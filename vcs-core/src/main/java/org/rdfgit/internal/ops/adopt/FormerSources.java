package org.rdfgit.internal.ops.adopt;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Finds the sources that were deleted, put away, or folded into another file. */
final class FormerSources {
  /** How many deleted files are read. Those that were changed most go first. */
  private static final int MOST_READ = 1000;

  private final TreeHistory history;
  private final ContentReader reader;
  private final PathRules paths;
  private final EditFileRules editFiles;
  private final SourceLines lines;
  private int unread;

  FormerSources(
      TreeHistory history,
      ContentReader reader,
      PathRules paths,
      EditFileRules editFiles,
      SourceLines lines) {
    this.history = history;
    this.reader = reader;
    this.paths = paths;
    this.editFiles = editFiles;
    this.lines = lines;
  }

  /**
   * Adds them to the lines.
   *
   * @param onlyFolded whether a file counts only if a present source has its statements
   * @param wanted picks the files that may be added
   */
  void find(boolean onlyFolded, Predicate<FileHistory> wanted) {
    List<FileHistory> present = List.copyOf(lines.sources());
    List<FileHistory> gone =
        history.all().stream()
            .filter(file -> !history.present().containsKey(file.path) && wanted.test(file))
            .filter(
                file ->
                    file.next == null
                        || paths.reason(file.next).equals(Optional.of(Reason.RETIRED)))
            .filter(file -> !lines.contains(file) && paths.reason(file).isEmpty())
            .sorted(
                Comparator.comparingLong(FileHistory::changesAlone)
                    .thenComparing(file -> Likelihood.ofSyntax(file.path))
                    .thenComparing(file -> file.deleted)
                    .reversed())
            .toList();
    Set<String> owners = new HashSet<>();
    int read = 0;
    for (FileHistory file : gone) {
      if (lines.contains(file)
          || lines.isPlainCopy(file, file.deleted - 1)
          || !fitsEditFiles(file)) {
        continue;
      }
      if (read++ == 0) {
        present.forEach(source -> reader.of(source).owner().ifPresent(owners::add));
      } else if (read > MOST_READ) {
        unread++;
        continue;
      }
      FileContent content = reader.of(file);
      boolean isOwn =
          file.isEditedByHand()
              || owners.isEmpty()
              || content.owner().map(owners::contains).orElse(true);
      boolean isFolded =
          present.stream()
              .anyMatch(source -> content.overlap(reader.of(source)).orElse(0) >= CopyRules.HELD);
      boolean hasData =
          file.isEditedByHand()
              || content.state() == FileContent.State.PARTIAL
              || (content.state() == FileContent.State.WHOLE && content.size() > 0);
      if (hasData
          && (isFolded || (isOwn && !onlyFolded))
          && !lines.isCopy(file, file.deleted - 1, false)) {
        lines.follow(List.of(file));
      }
    }
  }

  private boolean fitsEditFiles(FileHistory file) {
    return lines.sources().stream()
        .flatMap(source -> lines.at(source, file.deleted - 1).stream())
        .filter(source -> source.isEditFile)
        .allMatch(edit -> file.isEditedByHand() && editFiles.reason(file, edit, true).isEmpty());
  }

  /** Says so if there were too many deleted files to look at all. */
  Optional<String> note() {
    return Optional.of(unread)
        .filter(count -> count > 0)
        .map(
            count ->
                count
                    + " deleted files that seldom changed were not looked at, and are no former sources.");
  }
}
