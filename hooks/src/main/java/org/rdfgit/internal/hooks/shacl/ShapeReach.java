package org.rdfgit.internal.hooks.shacl;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.system.G;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSource;
import org.rdfgit.internal.term.Nodes;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/** How far from a focus node some shapes can look. */
final class ShapeReach {
  private static final int UNBOUNDED = 1 << 20;
  private static final List<String> NESTING =
      List.of("property", "node", "not", "qualifiedValueShape");
  private static final List<String> LISTS = List.of("and", "or", "xone");

  private final Graph shapes;
  private final Set<Node> predicates = new HashSet<>();
  private final Map<Node, Integer> depths = new HashMap<>();
  private final int depth;

  ShapeReach(Graph shapes) {
    this.shapes = shapes;
    int deepest = 0;
    for (Node shape : shapes.stream().map(Triple::getSubject).distinct().toList()) {
      deepest = Math.max(deepest, depthOf(shape));
    }
    // A sibling's shape is tried on this shape's values.
    depth = uses("qualifiedValueShapesDisjoint") ? UNBOUNDED : deepest;
  }

  private boolean uses(String... names) {
    return Stream.of(names)
        .anyMatch(name -> shapes.contains(Node.ANY, ShapesGraph.sh(name), Node.ANY));
  }

  private List<Node> objects(Node shape, String name) {
    return shapes.stream(shape, ShapesGraph.sh(name), Node.ANY).map(Triple::getObject).toList();
  }

  private int depthOf(Node shape) {
    Integer known = depths.putIfAbsent(shape, UNBOUNDED);
    if (known != null) {
      return known;
    }
    List<Node> nested = new ArrayList<>();
    for (String name : LISTS) {
      objects(shape, name).forEach(list -> nested.addAll(G.rdfList(shapes, list)));
    }
    NESTING.forEach(name -> nested.addAll(objects(shape, name)));
    int inner = nested.stream().mapToInt(this::depthOf).max().orElse(0);
    int steps = objects(shape, "path").stream().mapToInt(p -> length(p, new HashSet<>())).sum();
    int own = Math.min(UNBOUNDED, inner + steps);
    depths.put(shape, own);
    return own;
  }

  /** Counts the predicates of a path, which no walk along it exceeds unless it repeats. */
  private int length(Node path, Set<Node> above) {
    if (!path.isBlank()) {
      return Nodes.encode(path).equals(Vocabulary.NIL) ? 0 : addPredicate(path);
    }
    if (!above.add(path)) {
      return UNBOUNDED;
    }
    long sum = 0;
    for (Triple part : shapes.stream(path, Node.ANY, Node.ANY).toList()) {
      sum += length(part.getObject(), above);
      sum += part.getPredicate().getURI().endsWith("OrMorePath") ? UNBOUNDED : 0;
    }
    above.remove(path);
    return (int) Math.min(UNBOUNDED, sum);
  }

  private int addPredicate(Node predicate) {
    predicates.add(predicate);
    return 1;
  }

  /**
   * Returns the nodes from which the shapes can see any of some terms, unless that cannot be told
   * or they are more than {@code most}.
   */
  Optional<IntSet> around(IntSet terms, QuadSource data, Dictionary dictionary, long most) {
    if (uses("sparql", "target", "parameter")) {
      return Optional.empty();
    }
    IntSet steps =
        IntOpenHashSet.toSet(predicates.stream().map(Nodes::encode).mapToInt(dictionary::find));
    Predicate<IdQuad> isStep = quad -> steps.contains(quad.p());
    boolean backwards = uses("inversePath");
    IntSet seen = new IntOpenHashSet(terms);
    IntSet frontier = terms;
    for (int step = 0; step < depth && !frontier.isEmpty() && seen.size() <= most; step++) {
      IntSet next = new IntOpenHashSet();
      for (int node : frontier) {
        data.find(IdPattern.object(node)).filter(isStep).forEach(quad -> next.add(quad.s()));
        if (backwards) {
          data.find(IdPattern.subject(node)).filter(isStep).forEach(quad -> next.add(quad.o()));
        }
      }
      frontier = IntOpenHashSet.toSet(next.intStream().filter(seen::add));
    }
    return seen.size() > most ? Optional.empty() : Optional.of(seen);
  }

  /**
   * Returns the terms whose own statements some changes touch, unless they change what is a class.
   */
  Optional<IntSet> touchedBy(Changeset changes, Dictionary dictionary, long most) {
    int subClassOf = dictionary.find(Terms.iri(Vocabulary.RDFS_NS + "subClassOf"));
    if (changes.size() > most
        || changes.cursor().stream().anyMatch(change -> change.quad().p() == subClassOf)) {
      return Optional.empty();
    }
    IntSet touched = new IntOpenHashSet();
    changes.cursor().forEach(change -> touched.add(change.quad().s()));
    if (uses("inversePath", "targetObjectsOf")) {
      changes.cursor().forEach(change -> touched.add(change.quad().o()));
    }
    return Optional.of(touched);
  }
}
