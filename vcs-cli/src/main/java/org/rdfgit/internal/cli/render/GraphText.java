package org.rdfgit.internal.cli.render;

import java.util.ArrayList;
import java.util.List;
import org.rdfgit.internal.frontend.GraphLanes;

/** Draws the lines of {@code log --graph}. */
public final class GraphText {
  private GraphText() {}

  /** Returns a commit's lines of text with the graph to their left. */
  public static List<String> draw(GraphLanes.Row row, List<String> text) {
    char[] first = straight(Math.max(row.above().size(), row.lane() + 1));
    first[2 * row.lane()] = '*';
    List<String> rows = new ArrayList<>(List.of(new String(first)));
    row.shifts().forEach(shift -> rows.add(draw(shift)));
    int width = rows.stream().mapToInt(String::length).max().orElse(0);
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < Math.max(rows.size(), text.size()); i++) {
      String graph = i < rows.size() ? rows.get(i) : new String(straight(row.below().size()));
      String beside = i < text.size() ? text.get(i) : "";
      lines.add((graph + " ".repeat(width - graph.length()) + beside).stripTrailing());
    }
    return lines;
  }

  private static char[] straight(int count) {
    return "| ".repeat(count).toCharArray();
  }

  private static String draw(GraphLanes.Shift shift) {
    char[] row = straight(shift.width());
    for (int at = shift.lane(); at < shift.width(); at++) {
      row[2 * at] = ' ';
      if (shift.opens() || at > shift.lane() || shift.into() >= 0) {
        row[2 * at - 1] = shift.opens() ? '\\' : '/';
      }
    }
    for (int at = shift.into() + 1; shift.into() >= 0 && at < shift.lane(); at++) {
      row[2 * at - 1] = '_';
    }
    return new String(row);
  }
}
