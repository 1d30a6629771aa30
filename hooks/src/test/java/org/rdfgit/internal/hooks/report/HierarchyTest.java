package org.rdfgit.internal.hooks.report;

import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class HierarchyTest {
  @Test
  void aLinkIsInOneComponentExactlyIfAPathLeadsBack() {
    Random random = new Random(1);
    for (int round = 0; round < 2000; round++) {
      int size = 1 + random.nextInt(12);
      int[][] links = new int[random.nextInt(2 * size)][];
      Hierarchy hierarchy = new Hierarchy();
      for (int i = 0; i < links.length; i++) {
        links[i] = random.ints(2, 1, size + 1).toArray();
        hierarchy.add(links[i][0], links[i][1]);
      }
      Int2IntMap components = hierarchy.components();
      for (int[] link : links) {
        assertThat(components.get(link[0]) == components.get(link[1]))
            .isEqualTo(hierarchy.isBelow(link[1], link[0]));
      }
    }
  }

  @Test
  void aLongCycleNeedsNoStack() {
    int size = 200_000;
    Hierarchy hierarchy = new Hierarchy();
    for (int concept = 1; concept <= size; concept++) {
      hierarchy.add(concept, concept % size + 1);
    }
    assertThat(Set.copyOf(hierarchy.components().values())).hasSize(1);
    assertThat(hierarchy.isBelow(2, 1)).isTrue();
  }
}
