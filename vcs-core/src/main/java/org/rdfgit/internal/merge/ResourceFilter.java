package org.rdfgit.internal.merge;

import java.util.List;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.blank.StructureFinder;
import org.rdfgit.internal.diff.Comparison;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.quads.QuadSorter;
import org.rdfgit.internal.quads.SortedQuads;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.term.Statement;

/** Picks out what a changeset does to one resource. */
public final class ResourceFilter {
  private ResourceFilter() {}

  /** Keeps the resource's own statements, and the structures that hang from it or annotate it. */
  public static Changeset only(String resource, Comparison comparison) {
    Dictionary dictionary = comparison.dictionary();
    Scratch scratch = comparison.scratch();
    int subject = dictionary.find(resource);
    QuadSorter wanted = new QuadSorter(scratch);
    Changeset whole = comparison.withWholeStructures();
    Cursor<Statement> all =
        SortedQuads.union(List.of(whole.added().cursor(), whole.removed().cursor()))
            .filter(IdQuad::hasBlank)
            .map(dictionary::decode);
    StructureFinder.structuresOf(all, scratch)
        .filter(
            structure ->
                structure.stream().anyMatch(statement -> statement.subject().equals(resource))
                    || StructureAnchor.of(structure).resource().equals(resource))
        .forEach(structure -> structure.stream().map(dictionary::find).forEach(wanted::add));
    QuadSet structures = wanted.finish();
    return comparison
        .changes()
        .filter(quad -> quad.s() == subject || structures.contains(quad), scratch);
  }
}
