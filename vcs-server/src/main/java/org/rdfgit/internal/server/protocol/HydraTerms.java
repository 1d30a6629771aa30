package org.rdfgit.internal.server.protocol;

import java.util.Objects;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.core.Quad;
import org.rdfgit.internal.frontend.UserInput;
import org.rdfgit.internal.server.http.HttpError;

/**
 * Terms as clients of fragments write them. Blank nodes are IRIs, so that clients can join on them.
 */
record HydraTerms(String origin) {
  private static final Pattern LITERAL =
      Pattern.compile(
          "\"(.*)\"(?:@([A-Za-z]{1,8}(?:-[A-Za-z0-9]{1,8})*)(?:--(ltr|rtl))?|\\^\\^<?([^\"<>]+)>?)?",
          Pattern.DOTALL);

  private String skolems() {
    return origin + "/.well-known/genid/";
  }

  Node read(String text) {
    if (text.isEmpty() || text.startsWith("?") || text.startsWith("_:")) {
      return Node.ANY;
    }
    if (text.startsWith(skolems())) {
      return NodeFactory.createBlankNode(text.substring(skolems().length()));
    }
    if (text.startsWith("<")) {
      return UserInput.term(text);
    }
    if (!text.startsWith("\"")) {
      return NodeFactory.createURI(text);
    }
    Matcher parts = LITERAL.matcher(text);
    if (!parts.matches()) {
      throw new HttpError(400, "a literal is \"text\", \"text\"@tag or \"text\"^^IRI");
    }
    IntFunction<String> part = group -> Objects.requireNonNullElse(parts.group(group), "");
    return UserInput.literal(part.apply(1), part.apply(2), part.apply(3), part.apply(4));
  }

  Quad shown(Node graph, Quad quad) {
    return Quad.create(
        graph, shown(quad.getSubject()), quad.getPredicate(), shown(quad.getObject()));
  }

  private Node shown(Node node) {
    return node.isBlank() ? NodeFactory.createURI(skolems() + node.getBlankNodeLabel()) : node;
  }
}
