package org.rdfgit.internal.hooks.report;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;

/** Links from concepts to broader ones. Nothing here recurses, since a chain may be long. */
final class Hierarchy {
  private final Int2ObjectMap<IntList> parents = new Int2ObjectOpenHashMap<>();

  void add(int concept, int broader) {
    parents.computeIfAbsent(concept, unused -> new IntArrayList(1)).add(broader);
  }

  private IntList parentsOf(int concept) {
    return parents.getOrDefault(concept, IntList.of());
  }

  /** Tells whether one or more links lead from a concept up to another. */
  boolean isBelow(int concept, int ancestor) {
    IntSet seen = new IntOpenHashSet();
    for (IntArrayList open = new IntArrayList(parentsOf(concept)); !open.isEmpty(); ) {
      int at = open.popInt();
      if (at == ancestor) {
        return true;
      }
      if (seen.add(at)) {
        open.addAll(parentsOf(at));
      }
    }
    return false;
  }

  /**
   * Numbers the strongly connected components, by Gabow's path-based search. A link lies on a cycle
   * exactly if both its ends have the same number.
   */
  Int2IntMap components() {
    Int2IntMap components = new Int2IntOpenHashMap();
    Int2IntMap positions = new Int2IntOpenHashMap();
    IntArrayList unassigned = new IntArrayList();
    IntArrayList boundaries = new IntArrayList();
    // A concept is to be entered, and its complement is to be left.
    IntArrayList steps = new IntArrayList(parents.keySet());
    while (!steps.isEmpty()) {
      int step = steps.popInt();
      if (step < 0) {
        if (boundaries.topInt() == positions.get(~step)) {
          for (int first = boundaries.popInt(); unassigned.size() > first; ) {
            components.put(unassigned.popInt(), ~step);
          }
        }
      } else if (!positions.containsKey(step)) {
        positions.put(step, unassigned.size());
        boundaries.push(unassigned.size());
        unassigned.push(step);
        steps.push(~step);
        steps.addAll(parentsOf(step));
      } else if (!components.containsKey(step)) {
        while (boundaries.topInt() > positions.get(step)) {
          boundaries.popInt();
        }
      }
    }
    return components;
  }
}
