package org.rdfgit;

import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;
import org.jspecify.annotations.Nullable;

/**
 * A diff by resource, as people read it. A renamed term is one entry, what only follows a rename is
 * counted, and what means the same as before is set apart. {@link Diff#resources} is the exact
 * form.
 */
public interface DiffDetails {
  /**
   * What changed about one resource in one graph. Renamed terms have their new IRIs throughout.
   *
   * @param kind {@code ADDED}, {@code REMOVED} or {@code EDITED}, which a renamed term is
   * @param graph the named graph, or null for the default graph
   * @param resource the subject, or null for the structures that belong to no resource
   * @param renamedFrom its earlier IRI, if it was renamed
   * @param edits what else changed
   * @param sameMeaning the axioms that only changed in direction or order, as additions
   */
  record Entry(
      Edit.Kind kind,
      @Nullable Node graph,
      @Nullable Node resource,
      @Nullable Node renamedFrom,
      List<Edit> edits,
      List<Edit> sameMeaning) {}

  /**
   * A statement or a structure that took the place of one with the same meaning.
   *
   * @param before its statements in the older dataset
   * @param after those in the newer
   */
  record SameMeaning(List<Quad> before, List<Quad> after) {}

  /**
   * Returns the entries, sorted by graph and then by IRI. A term that only moved with its namespace
   * has none.
   */
  Stream<Entry> entries();

  /** Returns how many of the added and removed statements the entries' edits are made of. */
  Counts counts();

  /** Returns all renames, those of the namespace moves included, sorted by the old IRI. */
  Stream<Rename> renames();

  /** Returns the namespace moves, the largest first. */
  List<DiffSummary.NamespaceMove> namespaceMoves();

  /** Returns how many statements of other subjects changed only to use a new IRI. */
  long followingReferences();

  /** Returns the symmetric axioms that were turned round, and the sets that were reordered. */
  Stream<SameMeaning> sameMeaning();
}
