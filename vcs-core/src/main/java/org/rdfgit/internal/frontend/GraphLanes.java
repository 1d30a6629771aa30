package org.rdfgit.internal.frontend;

import java.util.ArrayList;
import java.util.List;

/** Gives each commit of a log its lane in the drawing of the graph. Commits come children first. */
public final class GraphLanes {
  /**
   * A lane that opens or closes, and moves those after it by one.
   *
   * @param into the earlier lane that a closing one joins, or -1
   * @param width how many lanes there are, counting this one
   */
  public record Shift(boolean opens, int lane, int into, int width) {}

  /**
   * One commit's part of the drawing.
   *
   * @param above the commit that each lane leads to, from the left; a tip's own lane is not there
   *     yet
   * @param shifts what turns those into the lanes below
   */
  public record Row(int lane, List<String> above, List<Shift> shifts, List<String> below) {}

  private final List<String> lanes = new ArrayList<>();

  public Row next(String commit, List<String> parents) {
    List<String> above = List.copyOf(lanes);
    if (!lanes.contains(commit)) {
      lanes.add(commit);
    }
    int lane = lanes.indexOf(commit);
    List<Shift> shifts = new ArrayList<>();
    if (parents.isEmpty()) {
      if (lane + 1 < lanes.size()) {
        shifts.add(new Shift(false, lane, -1, lanes.size()));
      }
      lanes.remove(lane);
    } else {
      lanes.set(lane, parents.get(0));
    }
    for (int i = 1; i < parents.size(); i++) {
      lanes.add(lane + i, parents.get(i));
      shifts.add(new Shift(true, lane + i, -1, lanes.size()));
    }
    for (int at = lanes.size() - 1; at > 0; at--) {
      int same = lanes.indexOf(lanes.get(at));
      if (same < at) {
        shifts.add(new Shift(false, at, same, lanes.size()));
        lanes.remove(at);
      }
    }
    return new Row(lane, above, shifts, List.copyOf(lanes));
  }
}
