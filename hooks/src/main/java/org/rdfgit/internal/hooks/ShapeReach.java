package org.rdfgit.internal.hooks;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdChange;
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
    int deepest =
        shapes.stream().map(Triple::getSubject).distinct().toList().stream()
            .mapToInt(this::depthOf)
            .max()
            .orElse(0);
    // A sibling's shape is tried on this shape's values.
    depth = uses("qualifiedValueShapesDisjoint") ? UNBOUNDED : deepest;
  }

  private boolean uses(String... names) {
    return Stream.of(names)
        .anyMatch(name -> shapes.contains(Node.ANY, ShapesGraph.sh(name), Node.ANY));
  }

  private List<Node> objects(Node subject, Node predicate) {
    return shapes.stream(subject, predicate, Node.ANY).map(Triple::getObject).toList();
  }

  private int depthOf(Node shape) {
    Integer known = depths.putIfAbsent(shape, UNBOUNDED);
    if (known != null) {
      return known;
    }
    Stream<Node> members =
        LISTS.stream()
            .flatMap(name -> objects(shape, ShapesGraph.sh(name)).stream())
            .flatMap(list -> org.apache.jena.system.G.rdfList(shapes, list).stream());
    int inner =
        Stream.concat(
                members,
                NESTING.stream().flatMap(name -> objects(shape, ShapesGraph.sh(name)).stream()))
            .mapToInt(this::depthOf)
            .max()
            .orElse(0);
    int own =
        Math.min(
            UNBOUNDED,
            inner
                + objects(shape, ShapesGraph.sh("path")).stream()
                    .mapToInt(path -> length(path, new HashSet<>()))
                    .sum());
    depths.put(shape, own);
    return own;
  }

  /** Counts the predicates of a path, which no walk along it exceeds unless it repeats. */
  private int length(Node path, Set<Node> above) {
    if (!path.isBlank()) {
      return Nodes.encode(path).equals(Vocabulary.NIL) ? 0 : note(path);
    }
    if (!above.add(path)) {
      return UNBOUNDED;
    }
    long sum =
        shapes.stream(path, Node.ANY, Node.ANY).toList().stream()
            .mapToLong(
                part ->
                    length(part.getObject(), above)
                        + (part.getPredicate().getURI().endsWith("OrMorePath") ? UNBOUNDED : 0L))
            .sum();
    above.remove(path);
    return (int) Math.min(UNBOUNDED, sum);
  }

  private int note(Node predicate) {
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
    boolean backwards = uses("inversePath");
    IntSet seen = new IntOpenHashSet(terms);
    IntSet frontier = terms;
    for (int step = 0; step < depth && !frontier.isEmpty() && seen.size() <= most; step++) {
      frontier =
          IntOpenHashSet.toSet(
              frontier
                  .intStream()
                  .flatMap(
                      node ->
                          IntStream.concat(
                              data.find(IdPattern.object(node)).stream()
                                  .filter(quad -> steps.contains(quad.p()))
                                  .mapToInt(IdQuad::s),
                              backwards
                                  ? data.find(IdPattern.subject(node)).stream()
                                      .filter(quad -> steps.contains(quad.p()))
                                      .mapToInt(IdQuad::o)
                                  : IntStream.empty()))
                  .filter(seen::add));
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
    boolean objectsToo = uses("inversePath", "targetObjectsOf");
    return Optional.of(
        IntOpenHashSet.toSet(
            changes.cursor().stream()
                .map(IdChange::quad)
                .flatMapToInt(
                    quad ->
                        objectsToo ? IntStream.of(quad.s(), quad.o()) : IntStream.of(quad.s()))));
  }
}
