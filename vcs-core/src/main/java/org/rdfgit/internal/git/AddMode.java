package org.rdfgit.internal.git;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.io.function.Uncheck;
import org.rdfgit.ErrorCode;
import org.rdfgit.Place;
import org.rdfgit.internal.base.Errors;

/** Which working files are staged. */
public enum AddMode {
  /** Those that are new, changed or gone. */
  ALL("--all"),
  /** Ignored ones too. */
  FORCED("--force"),
  /** Only those that are tracked. */
  TRACKED("--update");

  /** What {@code git add} calls it. */
  final String option;

  AddMode(String option) {
    this.option = option;
  }

  /** Returns the files to stage among those that some pathspecs match. */
  Set<String> select(List<String> pathspecs, Index index, WorkTreeFiles work) throws IOException {
    Index.Scan scan = index.scan();
    Set<String> candidates = new HashSet<>(scan.changed());
    candidates.addAll(index.unmerged());
    candidates.addAll(this == TRACKED ? Set.of() : scan.untracked());
    for (String path : this == FORCED ? pathspecs : List.<String>of()) {
      // From the folder before the first wildcard.
      candidates.addAll(work.under(path.replaceFirst("(?s)(^|/)[^/]*[*?\\[].*", "")));
    }
    return Pathspec.select(
        pathspecs,
        candidates,
        path -> {
          boolean tracked = index.tracked().stream().anyMatch(path);
          if (!tracked
              && this != TRACKED
              && !Uncheck.get(() -> work.under(path.text())).isEmpty()) {
            throw Errors.of(
                ErrorCode.IGNORED_PATH,
                new Place(path.text(), 0, 0),
                "Git is set to ignore this path",
                "To add it all the same, force it.");
          }
          return tracked;
        });
  }
}
