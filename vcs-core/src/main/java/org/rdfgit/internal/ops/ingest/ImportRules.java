package org.rdfgit.internal.ops.ingest;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apache.jena.graph.NodeFactory;
import org.rdfgit.ErrorCode;
import org.rdfgit.Import;
import org.rdfgit.Place;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.sparql.SpecialGraphs;
import org.rdfgit.internal.term.Iris;
import org.rdfgit.internal.term.Nodes;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Terms;

/** What holds for the statements of an import, wherever they are read. */
public final class ImportRules {
  private ImportRules() {}

  /** Returns the one graph that an import fills, as a term. */
  public static Optional<String> graph(Import version) {
    Optional<String> iri = version.into().map(name -> Iris.requireAbsolute(name, "the graph"));
    return iri.map(NodeFactory::createURI).map(Nodes::encodeGraph);
  }

  /**
   * Returns what puts each statement of a file in its graph, given the result of {@link #graph}.
   */
  public static UnaryOperator<Statement> placement(Optional<String> graph, String file) {
    if (graph.isEmpty()) {
      return statement -> requireOwnGraph(statement, file);
    }
    return statement -> {
      if (!statement.inDefaultGraph() && !statement.graph().equals(graph.get())) {
        throw Errors.of(
            ErrorCode.OTHER_GRAPH,
            new Place(file, 0, 0),
            "it has statements in the graph "
                + statement.graph()
                + ", which putting them in another graph would lose",
            "Import it without naming a graph.");
      }
      return requireOwnGraph(statement.inGraph(graph.get()), file);
    };
  }

  /** No query could reach a graph whose name stands for a version or a changeset. */
  private static Statement requireOwnGraph(Statement statement, String file) {
    if (!statement.inDefaultGraph()
        && Terms.isIri(statement.graph())
        && SpecialGraphs.isSpecial(Terms.iriOf(statement.graph()))) {
      throw Errors.badFile(file, "the graph " + statement.graph() + " can only be read");
    }
    return statement;
  }

  /** Returns the warning for an empty dump that replaces some statements. */
  public static String emptyDump(String name) {
    return name + " holds no statement, so its commit removes all that it replaces";
  }
}
