package org.rdfgit.internal.server.page;

import static j2html.TagCreator.tag;

import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.List;
import org.rdfgit.Commit;

/** Draws the commit graph a row at a time. Commits must come children first. */
final class Lanes {
  private static final int STEP = 14;
  private static final int COLOURS = 6;
  private static final int MOST_SHOWN = 12;

  /** The commit that each lane leads to; empty if it is free. */
  private final List<String> lanes = new ArrayList<>();

  private int widest;

  /**
   * A line between two lanes, from the top (0) or the middle (50) to the middle or the bottom
   * (100).
   */
  record Stroke(int from, int top, int to, int bottom) {}

  record Row(int lane, List<Stroke> strokes) {}

  Row next(Commit commit) {
    int lane = lanes.contains(commit.id()) ? lanes.indexOf(commit.id()) : free();
    List<Stroke> strokes = new ArrayList<>();
    for (int at = 0; at < lanes.size(); at++) {
      if (lanes.get(at).equals(commit.id())) {
        strokes.add(new Stroke(at, 0, lane, 50));
        lanes.set(at, "");
      } else if (!lanes.get(at).isEmpty()) {
        strokes.add(new Stroke(at, 0, at, 100));
      }
    }
    for (String parent : commit.parents()) {
      int to =
          lanes.get(lane).isEmpty()
              ? lane
              : lanes.contains(parent) ? lanes.indexOf(parent) : free();
      lanes.set(to, parent);
      strokes.add(new Stroke(lane, 50, to, 100));
    }
    return new Row(lane, strokes);
  }

  private int free() {
    if (!lanes.contains("")) {
      lanes.add("");
    }
    return lanes.indexOf("");
  }

  /** Makes room for a row that will be drawn. */
  void measure(Row row) {
    widest =
        Math.max(
            widest,
            row.strokes().stream()
                .mapToInt(stroke -> Math.max(stroke.from(), stroke.to()))
                .reduce(row.lane(), Math::max));
  }

  DomContent draw(Row row) {
    return tag("svg")
        .attr("width", STEP * Math.min(MOST_SHOWN, widest + 1))
        .attr("aria-hidden", "true")
        .withClass("lanes")
        .with(
            row.strokes().stream()
                .map(
                    stroke ->
                        tag("line")
                            .withClass("lane" + Math.max(stroke.from(), stroke.to()) % COLOURS)
                            .attr("x1", x(stroke.from()))
                            .attr("y1", stroke.top() + "%")
                            .attr("x2", x(stroke.to()))
                            .attr("y2", stroke.bottom() + "%")))
        .with(
            tag("circle")
                .withClass("lane" + row.lane() % COLOURS)
                .attr("cx", x(row.lane()))
                .attr("cy", "50%")
                .attr("r", 4));
  }

  private static int x(int lane) {
    return STEP * lane + STEP / 2;
  }
}
