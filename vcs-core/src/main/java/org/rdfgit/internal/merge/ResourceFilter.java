package org.rdfgit.internal.merge;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.rdfgit.Listener;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.blank.StructureFinder;
import org.rdfgit.internal.diff.Comparison;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.layout.DatasetTree;
import org.rdfgit.internal.layout.Layout;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.Overlay;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.quads.QuadSorter;
import org.rdfgit.internal.quads.QuadSource;
import org.rdfgit.internal.quads.SortedQuads;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.term.Prefixes;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/** Picks out what their side of a revert or cherry-pick does to one resource. */
public record ResourceFilter(Indexer indexer, MergeContext context) {
  /**
   * Returns the base with their changes to the resource alone, each in its file.
   *
   * @param resource by its name on any side
   */
  public Dataset only(String resource, Dataset base, Dataset ours, Dataset theirs) {
    Dataset found = only(resource, base, theirs);
    return found.equals(base) && context.followsRenames()
        ? earlierName(resource, base, ours, theirs).map(old -> only(old, base, theirs)).orElse(base)
        : found;
  }

  /** Returns what the base calls a term that our side has renamed. */
  private Optional<String> earlierName(
      String resource, Dataset base, Dataset ours, Dataset theirs) {
    Dictionary dictionary = indexer.archive().dictionary();
    MergeVersions versions =
        new MergeVersions(indexer, Listener.SILENT, context, List.of(base, ours, theirs), Set.of());
    SideRenames renames = new SideRenames(versions.scope().whole(), FileVersions.OURS);
    return renames.renamed().map(dictionary::term).stream()
        .filter(old -> Terms.iri(renames.ofTerm(Terms.iriOf(old))).equals(resource))
        .findFirst();
  }

  private Dataset only(String resource, Dataset base, Dataset theirs) {
    Archive archive = indexer.archive();
    Scratch scratch = archive.scratch();
    Layout layout = indexer.layoutOf(base.source());
    SortedMap<String, QuadSet> old = layout.statementsByFile(base.source());
    SortedMap<String, QuadSet> now =
        indexer.layoutOf(theirs.source()).statementsByFile(theirs.source());
    Prefixes prefixes = base.metadata().prefixes();
    List<DatasetTree> origins = List.of(theirs.source());
    if (old.isEmpty() && now.isEmpty()) {
      Changeset changes =
          only(resource, base.quads(), theirs.quads(), base.changesTo(theirs, archive));
      return changes.isEmpty() ? base : indexer.apply(base, changes, prefixes, origins);
    }
    Map<String, Changeset> byFile = new TreeMap<>();
    List<FileStatements> files = FileStatements.of(List.of(old, old, now), scratch);
    Set<String> copies =
        new CopyRules(archive.dictionary().find(Vocabulary.TYPE), scratch).find(files);
    for (FileStatements file : files) {
      if (file.isChanged() && (file.isEverywhere() || !copies.contains(file.path()))) {
        byFile.put(
            file.path(),
            only(
                resource,
                Overlay.of(file.at(FileVersions.BASE), scratch),
                Overlay.of(file.at(FileVersions.THEIRS), scratch),
                file.changes().get(FileVersions.THEIRS)));
      }
    }
    // The commit may have renamed a file, or brought one. Its other statements are not wanted.
    QuadSet ofNewFiles = union(byFile, path -> !old.containsKey(path), Changeset::added);
    QuadSet renamed =
        union(byFile, path -> !now.containsKey(path), Changeset::removed)
            .intersection(ofNewFiles, scratch);
    byFile.keySet().retainAll(old.keySet());
    byFile.replaceAll(
        (path, own) -> new Changeset(own.added(), own.removed().minus(renamed, scratch)));
    Dataset edited =
        indexer.pending(base, layout.applyToFiles(base.source(), byFile, prefixes, origins));
    Changeset rest = edited.net(new Changeset(ofNewFiles, QuadSet.EMPTY), scratch);
    return rest.isEmpty() ? edited : indexer.apply(edited, rest, prefixes, origins);
  }

  private QuadSet union(
      Map<String, Changeset> byFile, Predicate<String> paths, Function<Changeset, QuadSet> part) {
    return QuadSet.union(
        byFile.keySet().stream().filter(paths).map(byFile::get).map(part).toList(),
        indexer.archive().scratch());
  }

  /** Keeps the resource's own statements, and the structures that hang from it or annotate it. */
  private Changeset only(String resource, QuadSource before, QuadSource after, Changeset changes) {
    Dictionary dictionary = indexer.archive().dictionary();
    Scratch scratch = indexer.archive().scratch();
    int subject = dictionary.find(resource);
    QuadSorter wanted = new QuadSorter(scratch);
    Changeset whole =
        new Comparison(before, after, changes, dictionary, scratch).withWholeStructures();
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
    return changes.filter(quad -> quad.s() == subject || structures.contains(quad), scratch);
  }
}
