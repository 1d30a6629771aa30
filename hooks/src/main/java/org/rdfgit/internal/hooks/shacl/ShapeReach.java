package org.rdfgit.internal.hooks.shacl;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.shacl.vocabulary.SHACL;
import org.apache.jena.sparql.path.P_Inverse;
import org.apache.jena.sparql.path.P_Link;
import org.apache.jena.sparql.path.P_OneOrMore1;
import org.apache.jena.sparql.path.P_ZeroOrMore1;
import org.apache.jena.sparql.path.Path;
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

  private final Set<Node> predicates = new HashSet<>();
  private final Map<Shape, Integer> depths = new HashMap<>();
  private final int depth;
  private final boolean targetsObjects;
  private boolean backwards;
  private boolean hasQuery;

  ShapeReach(List<Shape> targeted) {
    depth = targeted.stream().mapToInt(this::depthOf).max().orElse(0);
    targetsObjects =
        targeted.stream()
            .flatMap(shape -> shape.targets.stream())
            .anyMatch(target -> target.statement().predicateMatches(SHACL.targetObjectsOf));
  }

  /** Counts the steps to the farthest node whose own statements a shape reads. */
  private int depthOf(Shape shape) {
    // A shape that is met again before it is measured is recursive.
    Integer known = depths.putIfAbsent(shape, UNBOUNDED);
    if (known != null) {
      return known;
    }
    hasQuery |= shape.hasQuery;
    long steps = shape.uses.stream().mapToInt(use -> depthOf(use.shape())).max().orElse(0);
    for (Path part : Stream.ofNullable(shape.path).flatMap(PropertyPaths::withParts).toList()) {
      if (part instanceof P_Link link) {
        predicates.add(link.getNode());
        steps++;
      }
      backwards |= part instanceof P_Inverse;
      steps += part instanceof P_ZeroOrMore1 || part instanceof P_OneOrMore1 ? UNBOUNDED : 0;
    }
    int own = (int) Math.min(UNBOUNDED, steps);
    depths.put(shape, own);
    return own;
  }

  /**
   * Returns the nodes from which the shapes can see any of some terms, unless that cannot be told
   * or they are more than {@code most}.
   */
  Optional<IntSet> around(IntSet terms, QuadSource data, Dictionary dictionary, long most) {
    if (hasQuery) {
      return Optional.empty();
    }
    IntSet steps =
        IntOpenHashSet.toSet(predicates.stream().map(Nodes::encode).mapToInt(dictionary::find));
    Predicate<IdQuad> isStep = quad -> steps.contains(quad.p());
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
    if (backwards || targetsObjects) {
      changes.cursor().forEach(change -> touched.add(change.quad().o()));
    }
    return Optional.of(touched);
  }
}
