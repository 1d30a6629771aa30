package org.rdfgit.internal.cli.render;

import java.util.ArrayList;
import java.util.List;

/** Draws the lines of {@code log --graph}. Commits must come children first. */
public final class GraphLanes {
  /** The commit that each lane, from the left, leads to. */
  private final List<String> lanes = new ArrayList<>();

  /** Returns a commit's lines of text with the graph to their left. */
  public List<String> draw(String commit, List<String> parents, List<String> text) {
    if (!lanes.contains(commit)) {
      lanes.add(commit);
    }
    int lane = lanes.indexOf(commit);
    List<String> rows = new ArrayList<>();
    char[] first = straight(lanes.size());
    first[2 * lane] = '*';
    rows.add(new String(first));
    if (parents.isEmpty()) {
      if (lane + 1 < lanes.size()) {
        rows.add(closing(lane, -1));
      }
      lanes.remove(lane);
    } else {
      lanes.set(lane, parents.get(0));
    }
    for (int i = 1; i < parents.size(); i++) {
      lanes.add(lane + i, parents.get(i));
      rows.add(opening(lane + i));
    }
    for (int at = lanes.size() - 1; at > 0; at--) {
      int same = lanes.indexOf(lanes.get(at));
      if (same < at) {
        rows.add(closing(at, same));
        lanes.remove(at);
      }
    }
    return beside(rows, text);
  }

  private List<String> beside(List<String> rows, List<String> text) {
    int width = rows.stream().mapToInt(String::length).max().orElse(0);
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < Math.max(rows.size(), text.size()); i++) {
      String row = i < rows.size() ? rows.get(i) : new String(straight(lanes.size()));
      lines.add(
          (row + " ".repeat(width - row.length()) + (i < text.size() ? text.get(i) : ""))
              .stripTrailing());
    }
    return lines;
  }

  private static char[] straight(int count) {
    return "| ".repeat(count).toCharArray();
  }

  /** A new lane branches off, and pushes those after it to the right. */
  private String opening(int lane) {
    char[] row = straight(lanes.size());
    for (int at = lane; at < lanes.size(); at++) {
      row[2 * at] = ' ';
      row[2 * at - 1] = '\\';
    }
    return new String(row);
  }

  /** A lane joins an earlier one, or ends if that is -1; those after it move to the left. */
  private String closing(int lane, int into) {
    char[] row = straight(lanes.size());
    for (int at = lane; at < lanes.size(); at++) {
      row[2 * at] = ' ';
      if (at > lane || into >= 0) {
        row[2 * at - 1] = '/';
      }
    }
    for (int at = into + 1; into >= 0 && at < lane; at++) {
      row[2 * at - 1] = '_';
    }
    return new String(row);
  }
}
