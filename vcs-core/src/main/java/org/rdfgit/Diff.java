package org.rdfgit;

import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;

/** What turns one dataset into another. */
public interface Diff {
  /** Returns how many statements were added and removed. */
  Counts counts();

  /** Returns the part of this diff that is in one graph. */
  Diff in(Node graph);

  /** Returns the changes that match a pattern; see {@link Version#find}. */
  Matches<Change> find(Quad pattern);

  /** Returns the changes by resource, sorted by graph and then by IRI. */
  Stream<ResourceChange> resources();

  /** Returns the namespaces that either dataset declares, by prefix. */
  Map<String, String> prefixes();

  /** Reads a term with the prefixes of both datasets; see {@link Version#term}. */
  Node term(String text);

  /** Returns what the newer dataset calls a resource, or else what the older one called it. */
  Optional<String> label(Node resource);

  /** Returns why each file of the newer tree that cannot be read cannot be. */
  List<RdfGitException> unreadable();

  /** Writes an RDF Patch with full IRIs: the removals, then the additions, each sorted. */
  void writePatch(OutputStream out);

  /** Writes a SPARQL Update that makes these changes in any store that holds the older dataset. */
  void writeSparqlUpdate(OutputStream out);
}
