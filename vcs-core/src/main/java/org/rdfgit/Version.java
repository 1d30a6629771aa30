package org.rdfgit;

import java.io.OutputStream;
import java.util.Map;
import java.util.Optional;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.exec.QueryExec;

/** The dataset at one commit, read from the archive. */
public interface Version {
  /** Returns the number of statements. */
  long size();

  /** Returns the namespaces that the dataset declares, by prefix. */
  Map<String, String> prefixes();

  /**
   * Reads a term that is written as in Turtle, as a bare IRI or as an OBO id. The dataset's
   * prefixes and the common ones work, and {@code ?} is {@link Node#ANY}.
   */
  Node term(String text);

  /** Returns what the dataset calls a resource, in English if it can. */
  Optional<String> label(Node resource);

  /** Returns one named graph of this dataset, as the default graph of a dataset of its own. */
  Version graph(Node name);

  /** Returns this dataset with the statements of all graphs in the default graph. */
  Version union();

  /**
   * Returns the statements that match a pattern, in which {@link Node#ANY} matches every term and
   * every graph. Terms match exactly, never by value. Statements in the default graph have {@link
   * Quad#defaultGraphIRI} as their graph.
   */
  Matches<Quad> find(Quad pattern);

  /**
   * Prepares a SPARQL query. The dataset's prefixes and the common ones need no declaration, and
   * the graphs {@code version:REV}, {@code added:REV}, {@code removed:REV} and {@code
   * rdfgit:provenance} are always there. Past a time limit, reading it throws Jena's {@code
   * QueryCancelledException}.
   */
  QueryExec query(String text, QueryOptions options);

  /** Prepares a SPARQL query that reads this repository alone. */
  default QueryExec query(String text) {
    return query(text, new QueryOptions());
  }

  /**
   * Returns this dataset for any code that is written for Jena. It cannot be changed. Queries on it
   * are joined on ids too, but under Jena's own defaults, which allow {@code SERVICE}.
   */
  DatasetGraph asDatasetGraph();

  /**
   * Writes the dataset, sorted. A syntax that would lose something is refused before any output.
   */
  void export(Syntax syntax, OutputStream out);

  /** Writes the canonical N-Quads of RDFC-1.0. */
  void exportCanonical(OutputStream out);
}
