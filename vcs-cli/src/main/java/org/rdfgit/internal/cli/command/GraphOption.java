package org.rdfgit.internal.cli.command;

import java.util.Optional;
import java.util.function.Function;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.frontend.UserErrors;
import picocli.CommandLine.Option;

/** The option that limits a command to one graph. */
final class GraphOption {
  @Option(
      names = "--in",
      paramLabel = "IRI",
      description = "Only this named graph; 'default' is the default graph.")
  private @Nullable String name;

  Optional<Node> graph(Function<String, Node> terms) {
    if (name == null) {
      return Optional.empty();
    }
    Node graph = name.equals("default") ? Quad.defaultGraphIRI : terms.apply(name);
    if (!graph.isURI() && !graph.isBlank()) {
      throw UserErrors.badInput("'" + name + "' cannot name a graph", "Give its IRI.");
    }
    return Optional.of(graph);
  }
}
