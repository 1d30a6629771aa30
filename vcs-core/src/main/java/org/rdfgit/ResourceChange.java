package org.rdfgit;

import java.util.List;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/**
 * What changed about one resource in one graph.
 *
 * @param kind {@code ADDED}, {@code REMOVED} or {@code EDITED}
 * @param graph the named graph, or null for the default graph
 * @param resource the subject, or null for the structures that hang from no resource
 * @param edits the changes, never empty
 */
public record ResourceChange(
    Edit.Kind kind, @Nullable Node graph, @Nullable Node resource, List<Edit> edits) {}
