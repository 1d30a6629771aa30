package org.rdfgit;

import org.apache.jena.graph.Node;

/**
 * One term under two IRIs.
 *
 * @param from the earlier IRI
 * @param to the later one
 */
public record Rename(Node from, Node to) {}
