package org.rdfgit.internal.merge;

import static org.rdfgit.internal.merge.FileVersions.BASE;
import static org.rdfgit.internal.merge.FileVersions.OURS;
import static org.rdfgit.internal.merge.FileVersions.THEIRS;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.rdfgit.Listener;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.layout.DatasetTree;
import org.rdfgit.internal.layout.Layout;
import org.rdfgit.internal.layout.RenamedStatements;
import org.rdfgit.internal.layout.SyntaxRules;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.term.IriRenames;
import org.rdfgit.internal.term.Prefixes;
import org.rdfgit.internal.term.Vocabulary;

/**
 * The three datasets as a merge reads them: under one config, with files matched, without copies.
 */
final class MergeVersions {
  private final Indexer indexer;
  private final Listener listener;
  private final MergeContext context;
  private final List<Dataset> datasets;
  private final TreeMerge trees;
  private final Set<String> copies;
  private MergeScope scope;

  /**
   * Matches a base, ours and theirs. It merges no file yet.
   *
   * @param knownCopies paths that count as copies, whatever they hold now
   */
  MergeVersions(
      Indexer indexer,
      Listener listener,
      MergeContext context,
      List<Dataset> datasets,
      Set<String> knownCopies) {
    this.indexer = indexer;
    this.listener = listener;
    this.context = context;
    this.datasets = datasets;
    copies = new TreeSet<>(knownCopies);
    trees =
        new TreeMerge(
            indexer,
            listener,
            context,
            datasets.get(BASE).source().tree(),
            datasets.get(OURS).source(),
            datasets.get(THEIRS).source().tree());
    scope = readScope();
  }

  /** Returns the same for other datasets. */
  MergeVersions with(List<Dataset> others) {
    return new MergeVersions(indexer, listener, context, others, copies);
  }

  List<Dataset> datasets() {
    return datasets;
  }

  TreeMerge trees() {
    return trees;
  }

  MergeScope scope() {
    return scope;
  }

  /**
   * Merges the files, and leaves those that are not merged as graphs out of the scope.
   *
   * @param unwritable the paths whose statements cannot be merged, with the reasons
   */
  void mergeFiles(Map<String, String> unwritable) {
    int given = trees.given().size();
    trees.mergeFiles(unwritable);
    if (trees.given().size() != given) {
      scope = readScope();
    }
  }

  private MergeScope readScope() {
    Archive archive = indexer.archive();
    Scratch scratch = archive.scratch();
    Layout layout = indexer.layoutOf(trees.configured());
    List<FileStatements> files =
        FileStatements.of(matched().stream().map(layout::statementsByFile).toList(), scratch);
    copies.addAll(new CopyRules(archive.dictionary().find(Vocabulary.TYPE), scratch).find(files));
    trees.leaveOut(copies);
    List<DatasetTree> sides = matched();
    MergeWriter writer =
        new MergeWriter(
            indexer,
            MergeWriter.mergePrefixes(datasets),
            List.of(sides.get(THEIRS), sides.get(OURS), sides.get(BASE)),
            trees.absent());
    if (!files.isEmpty()) {
      return new FileScope(
          files.stream().filter(file -> !copies.contains(file.path())).toList(),
          sides.stream().map(layout::syntaxRules).toList(),
          writer);
    }
    IntFunction<Dataset> read =
        at ->
            indexer.pending(datasets.get(at), datasets.get(at).source().tree().with(trees.given()));
    Dataset base = read.apply(BASE);
    IntFunction<MergeSide> side =
        at -> {
          Dataset own = read.apply(at);
          return MergeSide.of(
              at, own.quads(), SyntaxRules.NONE, base.changesTo(own, archive), scratch);
        };
    return new DatasetScope(
        new MergeInput(
            base.quads(),
            SyntaxRules.NONE,
            side.apply(OURS),
            side.apply(THEIRS),
            archive.dictionary(),
            scratch),
        writer);
  }

  private List<DatasetTree> matched() {
    return Stream.of(BASE, OURS, THEIRS)
        .map(side -> datasets.get(side).source().child(trees.matched(side)))
        .toList();
  }

  /** Returns a dataset under the merged settings, with all its files. */
  Dataset configured(int side) {
    Dataset own = datasets.get(side);
    return indexer.pending(own, own.source().tree().with(trees.settings()));
  }

  /** Returns a dataset with other IRIs in all but the copies. */
  Dataset renamed(int side, IriRenames renames) {
    Dataset own = configured(side);
    return keeping(side, own, indexer.rename(own, renames, trees::mergesAsGraph).source().tree());
  }

  /** Returns a dataset with other IRIs in some statements alone. */
  Dataset renamed(int side, IriRenames renames, QuadSet statements) {
    Dataset own = configured(side);
    Scratch scratch = indexer.archive().scratch();
    RenamedStatements renaming = new RenamedStatements(indexer.archive(), renames);
    Layout layout = indexer.layoutOf(own.source());
    Prefixes prefixes = own.metadata().prefixes();
    Map<String, Changeset> changes = new TreeMap<>();
    SortedMap<String, QuadSet> files = layout.statementsByFile(own.source());
    files.forEach(
        (path, all) -> {
          if (trees.mergesAsGraph(path)) {
            changes.put(path, renaming.changes(all.intersection(statements, scratch).cursor()));
          }
        });
    return keeping(
        side,
        own,
        files.isEmpty()
            ? layout.apply(own, renaming.changes(statements.cursor()), prefixes, List.of()).tree()
            : layout.applyToFiles(own.source(), changes, prefixes, List.of()));
  }

  /**
   * Returns a side with the edits of its files, and with its own settings, which are merged anew.
   */
  private Dataset keeping(int side, Dataset configured, Tree edited) {
    Dataset own = datasets.get(side);
    return indexer.pending(
        own, own.source().tree().with(edited.changesSince(configured.source().tree())));
  }
}
