package org.rdfgit.internal.cli.render;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.rdfgit.Adoption;

/** What {@code adopt} took and left, in a few lines however many files there are. */
public record AdoptionText(Adoption adoption, UnaryOperator<String> shownPath) {
  private static final int MOST_LINES = 12;
  private static final int MOST_IN_A_LINE = 4;
  private static final int MOST_EARLIER_PATHS = 2;

  public List<String> lines(boolean dryRun) {
    List<String> lines = new ArrayList<>();
    lines.add(
        "The dataset "
            + (dryRun ? "would be " : "is now ")
            + count(adoption.sources().size())
            + ':');
    lines.addAll(sources());
    List<String> former = adoption.formerSources();
    if (!former.isEmpty()) {
      lines.add("Older commits also have " + Phrases.plural(former.size(), "former source") + ':');
      lines.add(
          '\t'
              + inOneLine(
                  former.stream()
                      .map(List::of)
                      .collect(
                          Collectors.toMap(
                              files -> files.get(0), files -> files, (a, b) -> a, TreeMap::new))));
    }
    if (!adoption.leftOut().isEmpty()) {
      lines.add("Left out, " + count(adoption.leftOut().size()) + ':');
      adoption
          .reasons()
          .forEach(
              (reason, paths) ->
                  lines.add('\t' + reason + ": " + inOneLine(byFolder(paths, MOST_IN_A_LINE))));
    }
    lines.addAll(adoption.notes());
    lines.add("To overrule this, use 'rdfgit adopt PATH...' or 'rdfgit adopt --exclude PATH'.");
    lines.add(
        dryRun
            ? "Nothing was changed."
            : "Staged "
                + shownPath.apply(".rdfgit/config")
                + "; commit it to share these sources.");
    return lines;
  }

  private static String count(long files) {
    return Phrases.plural(files, "file");
  }

  private List<String> sources() {
    Map<String, List<String>> groups = byFolder(adoption.sources(), MOST_LINES);
    List<String> lines = new ArrayList<>();
    groups.entrySet().stream()
        .limit(MOST_LINES)
        .forEach(group -> lines.add('\t' + shown(group) + earlierPaths(group.getValue())));
    long more = groups.values().stream().skip(MOST_LINES).mapToLong(List::size).sum();
    if (more > 0) {
      lines.add("\t... and " + more + " more; --format json lists all.");
    }
    return lines;
  }

  private String inOneLine(Map<String, List<String>> groups) {
    long more = groups.values().stream().skip(MOST_IN_A_LINE).mapToLong(List::size).sum();
    return groups.entrySet().stream()
            .limit(MOST_IN_A_LINE)
            .map(this::shown)
            .collect(Collectors.joining(", "))
        + (more > 0 ? " and " + more + " more" : "");
  }

  private String shown(Map.Entry<String, List<String>> group) {
    List<String> files = group.getValue();
    return files.size() == 1
        ? shownPath.apply(files.get(0))
        : shownPath.apply(group.getKey()) + " (" + count(files.size()) + ')';
  }

  /**
   * Groups files by the deepest folders that give at most so many groups, or else by the top ones.
   */
  private static Map<String, List<String>> byFolder(List<String> paths, int most) {
    int depth =
        paths.stream().mapToInt(path -> StringUtils.countMatches(path, '/')).max().orElse(0) + 1;
    while (true) {
      Map<String, List<String>> groups = new LinkedHashMap<>();
      for (String path : paths) {
        int slash = StringUtils.ordinalIndexOf(path, "/", depth);
        boolean isDeepest = depth > StringUtils.countMatches(path, '/');
        int end = isDeepest ? (paths.size() > most ? path.lastIndexOf('/') : -1) : slash;
        groups
            .computeIfAbsent(
                end < 0 ? path : path.substring(0, end + 1), unused -> new ArrayList<>())
            .add(path);
      }
      if (groups.size() <= most || --depth == 0) {
        return groups;
      }
    }
  }

  private String earlierPaths(List<String> files) {
    List<String> was = files.size() == 1 ? adoption.earlierPaths(files.get(0)) : List.of();
    String shown =
        was.stream().limit(MOST_EARLIER_PATHS).map(shownPath).collect(Collectors.joining(", "));
    return was.isEmpty()
        ? ""
        : "  (was " + shown + (was.size() > MOST_EARLIER_PATHS ? ", ...)" : ")");
  }
}
