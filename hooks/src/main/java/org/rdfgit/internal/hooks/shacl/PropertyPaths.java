package org.rdfgit.internal.hooks.shacl;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.shacl.vocabulary.SHACL;
import org.apache.jena.sparql.path.P_Alt;
import org.apache.jena.sparql.path.P_Inverse;
import org.apache.jena.sparql.path.P_Link;
import org.apache.jena.sparql.path.P_OneOrMore1;
import org.apache.jena.sparql.path.P_Path1;
import org.apache.jena.sparql.path.P_Path2;
import org.apache.jena.sparql.path.P_Seq;
import org.apache.jena.sparql.path.P_ZeroOrOne;
import org.apache.jena.sparql.path.Path;
import org.apache.jena.sparql.path.PathFactory;
import org.apache.jena.vocabulary.RDF;

/** Reads and follows SHACL's property paths. */
final class PropertyPaths {
  private static final int DEEPEST = 100;
  private static final Map<Node, UnaryOperator<Path>> UNARY =
      Map.of(
          SHACL.inversePath, PathFactory::pathInverse,
          SHACL.zeroOrMorePath, PathFactory::pathZeroOrMore1,
          SHACL.oneOrMorePath, PathFactory::pathOneOrMore1,
          SHACL.zeroOrOnePath, PathFactory::pathZeroOrOne);

  private PropertyPaths() {}

  /** Reads the path that is the object of a statement. */
  static Path parse(ShapesGraph shapes, Triple holder) {
    return parse(shapes, holder, 0);
  }

  private static Path parse(ShapesGraph shapes, Triple holder, int depth) {
    Node node = shapes.value(holder, "a path", it -> it.isURI() || it.isBlank());
    if (depth > DEEPEST) {
      throw shapes.refuse(holder, "a path contains itself, or is nested too deeply");
    }
    if (node.isURI() && !node.equals(RDF.Nodes.nil)) {
      return PathFactory.pathLink(node);
    }
    if (node.isURI() || shapes.graph().contains(node, RDF.Nodes.first, Node.ANY)) {
      return parts(shapes, holder, depth).reduce(PathFactory::pathSeq).orElseThrow();
    }
    List<Triple> statements = shapes.find(node, Node.ANY, Node.ANY);
    if (statements.size() == 1) {
      Triple only = statements.get(0);
      if (only.predicateMatches(SHACL.alternativePath)) {
        return parts(shapes, only, depth).reduce(PathFactory::pathAlt).orElseThrow();
      }
      UnaryOperator<Path> operator = UNARY.get(only.getPredicate());
      if (operator != null) {
        return operator.apply(parse(shapes, only, depth + 1));
      }
    }
    throw shapes.refuse(
        holder, "a path in brackets has exactly one statement, such as sh:inversePath");
  }

  private static Stream<Path> parts(ShapesGraph shapes, Triple holder, int depth) {
    List<Triple> members = shapes.members(holder);
    if (members.size() < 2) {
      throw shapes.refuse(holder, "a list in a path has at least two members");
    }
    return members.stream().map(member -> parse(shapes, member, depth + 1));
  }

  /** Writes a path as SPARQL does. */
  static String toText(Path path, Function<Node, String> names) {
    Function<Path, String> part =
        inner ->
            inner instanceof P_Link
                    || (inner instanceof P_Path2 && inner.getClass() == path.getClass())
                ? toText(inner, names)
                : "(" + toText(inner, names) + ")";
    if (path instanceof P_Path2 two) {
      return part.apply(two.getLeft())
          + (two instanceof P_Seq ? "/" : "|")
          + part.apply(two.getRight());
    }
    if (path instanceof P_Path1 one) {
      String inner = part.apply(one.getSubPath());
      return one instanceof P_Inverse
          ? "^" + inner
          : inner + (one instanceof P_ZeroOrOne ? "?" : one instanceof P_OneOrMore1 ? "+" : "*");
    }
    return names.apply(((P_Link) path).getNode());
  }

  /** Returns a path and all the paths inside it. */
  static Stream<Path> withParts(Path path) {
    Stream<Path> parts =
        path instanceof P_Path2 two
            ? Stream.of(two.getLeft(), two.getRight())
            : path instanceof P_Path1 one ? Stream.of(one.getSubPath()) : Stream.empty();
    return Stream.concat(Stream.of(path), parts.flatMap(PropertyPaths::withParts));
  }

  /** Returns the nodes that a path leads to. The stack does not grow with the data. */
  static Set<Node> follow(Graph data, Node start, Path path) {
    return follow(data, Set.of(start), path, true);
  }

  private static Set<Node> follow(Graph data, Set<Node> starts, Path path, boolean forwards) {
    Set<Node> ends = new LinkedHashSet<>();
    if (path instanceof P_Link link) {
      for (Node start : starts) {
        data.find(forwards ? start : Node.ANY, link.getNode(), forwards ? Node.ANY : start)
            .forEach(found -> ends.add(forwards ? found.getObject() : found.getSubject()));
      }
    } else if (path instanceof P_Inverse inverse) {
      return follow(data, starts, inverse.getSubPath(), !forwards);
    } else if (path instanceof P_Seq steps) {
      Set<Node> between =
          follow(data, starts, forwards ? steps.getLeft() : steps.getRight(), forwards);
      return follow(data, between, forwards ? steps.getRight() : steps.getLeft(), forwards);
    } else if (path instanceof P_Alt either) {
      ends.addAll(follow(data, starts, either.getLeft(), forwards));
      ends.addAll(follow(data, starts, either.getRight(), forwards));
    } else {
      if (!(path instanceof P_OneOrMore1)) {
        ends.addAll(starts);
      }
      Set<Node> frontier = starts;
      do {
        frontier = follow(data, frontier, ((P_Path1) path).getSubPath(), forwards);
        frontier.removeIf(ends::contains);
        ends.addAll(frontier);
      } while (!frontier.isEmpty() && !(path instanceof P_ZeroOrOne));
    }
    return ends;
  }
}
