package org.rdfgit.internal.server.http;

import java.util.Optional;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.rdfgit.RdfGitException;
import org.rdfgit.Version;
import org.rdfgit.internal.frontend.UserInput;

/** Reads the parameter {@code iri}: an IRI or a blank node, and else any name of a resource. */
final class ResourceParameter {
  private ResourceParameter() {}

  static Node read(RequestContext context) {
    String name = context.exchange().required("iri");
    if (name.startsWith("_:")) {
      return NodeFactory.createBlankNode(name.substring(2));
    }
    Version version = context.version();
    Optional<Node> iri = Optional.of(name).filter(UserInput::isIri).map(NodeFactory::createURI);
    // Only people are helped by candidates for a full IRI, and finding them takes a search.
    boolean plain = name.contains("://") && !context.exchange().wantsPage();
    if (iri.isPresent() && (plain || UserInput.isUsed(iri.get(), version))) {
      return iri.get();
    }
    try {
      return context.withWarnings(() -> version.resource(name));
    } catch (RdfGitException e) {
      if (iri.isEmpty() || e.kind() == RdfGitException.Kind.REPOSITORY) {
        throw e;
      }
      e.hints().forEach(context::warn);
      return context.oboId(name).orElse(iri.get());
    }
  }
}
