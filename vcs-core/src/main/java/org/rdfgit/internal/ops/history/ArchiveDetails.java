package org.rdfgit.internal.ops.history;

import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.sparql.core.Quad;
import org.rdfgit.Counts;
import org.rdfgit.DiffDetails;
import org.rdfgit.DiffSummary;
import org.rdfgit.Rename;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.base.ErrorTranslator;
import org.rdfgit.internal.diff.ExplainedChanges;
import org.rdfgit.internal.diff.Renames;
import org.rdfgit.internal.diff.ResourceDiff;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.spill.TextSorter;
import org.rdfgit.internal.term.Nodes;

/** The details of a diff, as the API shows them. */
final class ArchiveDetails implements DiffDetails {
  private final ExplainedChanges changes;
  private final Dictionary dictionary;
  private final ErrorTranslator errors;

  ArchiveDetails(ExplainedChanges changes, ErrorTranslator errors) {
    this.changes = changes;
    this.errors = errors;
    dictionary = changes.comparison().dictionary();
  }

  @Override
  public Stream<DiffDetails.Entry> entries() {
    return errors.wrap(errors.call(() -> ResourceDiff.of(changes))).stream();
  }

  @Override
  public Counts counts() {
    return errors.call(() -> changes.rest().counts());
  }

  @Override
  public Stream<Rename> renames() {
    return errors.wrap(errors.call(this::sortedRenames)).stream();
  }

  private Cursor<Rename> sortedRenames() {
    Renames renames = changes.renames();
    TextSorter rows = new TextSorter(changes.comparison().scratch());
    renames
        .renamed()
        .forEach(
            old -> rows.add(dictionary.term(old) + '\t' + dictionary.term(renames.follow(old))));
    return rows.sorted()
        .map(row -> row.split("\t", 2))
        .map(names -> new Rename(Nodes.decode(names[0]), Nodes.decode(names[1])));
  }

  @Override
  public List<DiffSummary.NamespaceMove> namespaceMoves() {
    return changes.renames().moves();
  }

  @Override
  public long followingReferences() {
    return changes.followingReferences();
  }

  @Override
  public Stream<SameMeaning> sameMeaning() {
    return errors
        .wrap(
            errors
                .call(changes::sameMeaningPairs)
                .map(pair -> new SameMeaning(decode(pair.before()), decode(pair.after()))))
        .stream();
  }

  private List<Quad> decode(List<IdQuad> quads) {
    return quads.stream().map(quad -> Nodes.decode(dictionary.decode(quad))).toList();
  }
}
