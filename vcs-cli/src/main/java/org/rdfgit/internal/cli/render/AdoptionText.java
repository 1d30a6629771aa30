package org.rdfgit.internal.cli.render;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.rdfgit.Adoption;

/** What {@code adopt} took and left, in a few lines however many files there are. */
public record AdoptionText(Adoption adoption, UnaryOperator<String> shownPath) {
  private static final int MOST_LINES = 10;

  public List<String> lines(boolean dryRun) {
    List<String> lines = new ArrayList<>();
    lines.add(
        "The dataset " + (dryRun ? "would be " : "is now ") + count(adoption.sources()) + ':');
    lines.addAll(listed(adoption.sources()));
    if (!adoption.leftOut().isEmpty()) {
      lines.add("Left out, " + count(adoption.leftOut()) + ':');
      lines.addAll(listed(adoption.leftOut()));
    }
    lines.add(
        dryRun
            ? "Nothing was changed."
            : "Staged "
                + shownPath.apply(".rdfgit/config")
                + "; commit it to share these sources.");
    return lines;
  }

  private static String count(List<String> paths) {
    return Phrases.plural(paths.size(), "file");
  }

  /** Lists each file or, of many, each top folder. */
  private List<String> listed(List<String> paths) {
    Map<String, List<String>> groups = new LinkedHashMap<>();
    for (String path : paths) {
      int slash = paths.size() > MOST_LINES ? path.indexOf('/') : -1;
      groups
          .computeIfAbsent(
              slash < 0 ? path : path.substring(0, slash + 1), unused -> new ArrayList<>())
          .add(path);
    }
    List<String> lines = new ArrayList<>();
    int shown = 0;
    for (Map.Entry<String, List<String>> group :
        groups.entrySet().stream().limit(MOST_LINES).toList()) {
      List<String> files = group.getValue();
      shown += files.size();
      lines.add(
          '\t'
              + (files.size() == 1
                  ? file(files.get(0))
                  : shownPath.apply(group.getKey()) + "  (" + count(files) + ')'));
    }
    if (shown < paths.size()) {
      lines.add("\t... and " + (paths.size() - shown) + " more; --format json lists all.");
    }
    return lines;
  }

  private String file(String path) {
    List<String> was = adoption.earlierPaths(path).stream().map(shownPath).toList();
    return shownPath.apply(path) + (was.isEmpty() ? "" : "  (was " + String.join(", ", was) + ')');
  }
}
