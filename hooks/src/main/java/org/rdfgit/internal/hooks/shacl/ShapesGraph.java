package org.rdfgit.internal.hooks.shacl;

import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.query.Syntax;
import org.apache.jena.sparql.algebra.Algebra;
import org.apache.jena.sparql.graph.GraphFactory;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.check.CheckTarget;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.layout.DatasetTree;
import org.rdfgit.internal.layout.DumpLoader;
import org.rdfgit.internal.settings.Settings;
import org.rdfgit.internal.syntax.Document;
import org.rdfgit.internal.term.Nodes;
import org.rdfgit.internal.term.Prefixes;
import org.rdfgit.internal.term.Vocabulary;

/** The shapes of a tree, as one graph whose blank nodes have the same labels on every run. */
final class ShapesGraph {
  private ShapesGraph() {}

  static Graph read(CheckTarget target, Map<String, Blob> files) {
    DatasetTree source = target.rules();
    Graph graph = GraphFactory.createDefaultGraph();
    DumpLoader loader = new DumpLoader(target.archive());
    for (Map.Entry<String, Blob> file : files.entrySet()) {
      Document document = new Document(file.getKey(), file.getValue().content(file.getKey()));
      String base = source.settings().baseOf(file.getKey());
      Map<String, String> declared =
          loader.read(document, base, source.contexts(), UnaryOperator.identity()).prefixes();
      graph.getPrefixMapping().setNsPrefixes(new Prefixes(declared).asMap());
    }
    loader
        .finish()
        .cursor()
        .map(target.archive().dictionary()::decode)
        .forEach(statement -> graph.add(Nodes.decode(statement).asTriple()));
    requireNoService(graph, String.join(", ", files.keySet()));
    return graph;
  }

  static Node sh(String name) {
    return NodeFactory.createURI(Vocabulary.SHACL_NS + name);
  }

  /** Jena would run it, and a tracked file must not make rdfgit reach the network. */
  private static void requireNoService(Graph graph, String files) {
    for (Triple source :
        Stream.of("select", "ask")
            .flatMap(kind -> graph.stream(Node.ANY, sh(kind), Node.ANY))
            .filter(triple -> triple.getObject().isLiteral())
            .toList()) {
      Query query = new Query();
      graph.stream(Node.ANY, sh("prefix"), Node.ANY)
          .map(Triple::getObject)
          .filter(Node::isLiteral)
          .forEach(prefix -> query.setPrefix(prefix.getLiteralLexicalForm(), "urn:any:"));
      QueryFactory.parse(
          query,
          source.getObject().getLiteralLexicalForm(),
          Settings.DEFAULT_BASE,
          Syntax.syntaxARQ);
      // In the algebra's text, wherever the clause stands, the word opens a list.
      if (Algebra.compile(query)
          .toString()
          .replaceAll("\"(?:[^\"\\\\]|\\\\.)*+\"", "")
          .contains("(service")) {
        throw Errors.badFile(files, "a shape uses SERVICE, which SHACL does not allow");
      }
    }
  }
}
