package org.rdfgit.internal.hooks.shacl;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.rdfgit.CheckReport;

/** How many focus nodes some shapes have: each of them, and all together without repeats. */
record Census(long nodes, List<Long> byShape) {
  /** Returns the census after some nodes have changed, which were targets as in another graph. */
  Census moved(List<Shape> shapes, Set<Node> changed, DataGraph from, DataGraph to) {
    Census lost = FocusNodes.among(changed, shapes, from).census();
    Census won = FocusNodes.among(changed, shapes, to).census();
    return new Census(
        nodes - lost.nodes + won.nodes,
        IntStream.range(0, byShape.size())
            .mapToObj(i -> byShape.get(i) - lost.byShape.get(i) + won.byShape.get(i))
            .toList());
  }

  /** Says how many shapes ran on how many nodes, of which some were validated just now. */
  CheckReport.Coverage coverage(long validated) {
    long ran = byShape.stream().filter(count -> count > 0).count();
    long idle = byShape.size() - ran;
    String text =
        count(ran, "shape")
            + " ran on "
            + count(nodes, "node")
            + (validated < nodes ? " (" + validated + " now, the others passed before)" : "")
            + (idle > 0 ? ", and " + count(idle, "shape") + " on none" : "");
    Map<String, Long> counts = new LinkedHashMap<>();
    counts.put("shapes", ran);
    counts.put("nodes", nodes);
    counts.put("validated", validated);
    counts.put("idleShapes", idle);
    return new CheckReport.Coverage(ShaclCheck.NAME, text, counts);
  }

  private static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
