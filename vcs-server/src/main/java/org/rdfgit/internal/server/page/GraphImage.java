package org.rdfgit.internal.server.page;

import static j2html.TagCreator.tag;

import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.List;
import org.rdfgit.Commit;
import org.rdfgit.internal.frontend.GraphLanes;

/** Draws one commit's part of the commit graph. */
final class GraphImage {
  private static final int STEP = 14;
  private static final int COLOURS = 6;
  private static final int MOST_SHOWN = 12;

  private GraphImage() {}

  static int lanes(GraphLanes.Row row) {
    return Math.max(row.lane() + 1, Math.max(row.above().size(), row.below().size()));
  }

  /** Draws a row, with room for the most lanes that any row beside it has. */
  static DomContent draw(Commit commit, GraphLanes.Row row, int lanes) {
    List<DomContent> parts = new ArrayList<>();
    for (int at = 0; at < row.above().size(); at++) {
      parts.add(
          at == row.lane()
              ? line(at, 0, at, 50)
              : line(at, 0, row.below().indexOf(row.above().get(at)), 100));
    }
    commit
        .parents()
        .forEach(parent -> parts.add(line(row.lane(), 50, row.below().indexOf(parent), 100)));
    parts.add(
        tag("circle")
            .withClass("lane" + row.lane() % COLOURS)
            .attr("cx", x(row.lane()))
            .attr("cy", "50%")
            .attr("r", 4));
    return tag("svg")
        .attr("width", STEP * Math.min(MOST_SHOWN, lanes))
        .attr("aria-hidden", "true")
        .withClass("lanes")
        .with(parts);
  }

  /** Heights are in percent of the row. */
  private static DomContent line(int from, int top, int to, int bottom) {
    return tag("line")
        .withClass("lane" + Math.max(from, to) % COLOURS)
        .attr("x1", x(from))
        .attr("y1", top + "%")
        .attr("x2", x(to))
        .attr("y2", bottom + "%");
  }

  private static int x(int lane) {
    return STEP * lane + STEP / 2;
  }
}
