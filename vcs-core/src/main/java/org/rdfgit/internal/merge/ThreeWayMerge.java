package org.rdfgit.internal.merge;

import static org.rdfgit.internal.merge.FileVersions.OURS;
import static org.rdfgit.internal.merge.FileVersions.THEIRS;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.lang3.Strings;
import org.jspecify.annotations.Nullable;
import org.rdfgit.Conflict;
import org.rdfgit.ErrorCode;
import org.rdfgit.Listener;
import org.rdfgit.Place;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.layout.ShapeFiles;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.quads.QuadSorter;
import org.rdfgit.internal.quads.QuadSource;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.term.IriRenames;
import org.rdfgit.internal.term.Prefixes;

/**
 * One merge of three datasets with their trees. Revert and cherry-pick only choose another base.
 */
public final class ThreeWayMerge {
  private final Indexer indexer;
  private final Archive archive;
  private final Scratch scratch;
  private final Listener listener;

  /** The datasets as they were committed. */
  private final MergeVersions committed;

  /** The same after renames are followed, and with the files merged. */
  private final MergeVersions versions;

  private final RenameFollower renames;
  private final IriRenames renumbering;
  private final Dataset head;
  private final TreeMerge trees;
  private final MergeScope scope;
  private final GraphMerge graphs;
  private final List<GraphConflict> conflicts;
  private @Nullable Dataset undecided;

  /**
   * Merges. A file whose syntax cannot hold the result is merged by its lines, and left in
   * conflict.
   */
  public static ThreeWayMerge of(
      Indexer indexer,
      Listener listener,
      MergeContext context,
      Dataset base,
      Dataset ours,
      Dataset theirs) {
    if (ours.source().settings().layout() != theirs.source().settings().layout()) {
      throw Errors.badInput(
          "the two sides have different layouts", "Export one side, and import it on the other.");
    }
    Map<String, String> unwritable = new HashMap<>();
    while (true) {
      ThreeWayMerge merge =
          new ThreeWayMerge(indexer, listener, context, List.of(base, ours, theirs), unwritable);
      try {
        merge.requireWritable();
        return merge;
      } catch (RdfGitException e) {
        String path = e.place().map(Place::file).orElse("");
        if (e.code() != ErrorCode.NOT_EXPRESSIBLE || !merge.trees.mergedAsData().contains(path)) {
          // Whoever asks for the result meets the same error, if it concerns that result.
          return merge;
        }
        unwritable.put(
            path,
            "Its lines were merged, since its statements cannot be: "
                + Strings.CS.removeStart(Errors.describe(e), path + ": "));
      }
    }
  }

  private void requireWritable() {
    if (!trees.mergedAsData().isEmpty() && scope.whole().ours().rules().hasOwlFile()) {
      Dataset ours = undecided();
      if (!conflicts.isEmpty()) {
        scope.apply(
            indexer.pending(ours, ours.source().tree().with(trees.given())),
            changes(conflicts, DisputedStatements::ours, DisputedStatements::theirs));
      }
    }
  }

  private ThreeWayMerge(
      Indexer indexer,
      Listener listener,
      MergeContext context,
      List<Dataset> datasets,
      Map<String, String> unwritable) {
    this.indexer = indexer;
    this.listener = listener;
    archive = indexer.archive();
    scratch = archive.scratch();
    head = datasets.get(OURS);
    committed = new MergeVersions(indexer, listener, context, datasets, Set.of());
    renames = new RenameFollower(archive, committed);
    Map<String, String> ids = context.choices().renumbered();
    renumbering =
        ids.isEmpty()
            ? IriRenames.NONE
            : new IriRenames(iri -> ids.getOrDefault(iri, iri), Map.of());
    versions = renumbered(context.followsRenames() ? renames.follow() : committed, renumbering);
    versions.mergeFiles(unwritable);
    trees = versions.trees();
    scope = versions.scope();
    MergeInput whole = scope.whole();
    SingleValuedProperties singleValued =
        new SingleValuedProperties(
            this::declarations,
            List.of(whole.ours().rules(), whole.theirs().rules()),
            archive.dictionary());
    Prefixes prefixes = prefixes();
    Function<MergeInput, GraphMerge> rules =
        sides ->
            new GraphMerge(sides, scope.isKeptInFiles(), singleValued, renames.clashes(), prefixes);
    graphs = rules.apply(whole);
    conflicts = HiddenConflicts.join(graphs, scope.singleFiles(), rules);
  }

  private static MergeVersions renumbered(MergeVersions versions, IriRenames ids) {
    if (ids.equals(IriRenames.NONE)) {
      return versions;
    }
    List<Dataset> datasets = new ArrayList<>(versions.datasets());
    datasets.set(THEIRS, versions.renamed(THEIRS, ids));
    return versions.with(datasets);
  }

  /** Returns the data of both sides, and their shapes. */
  private List<QuadSource> declarations() {
    return Stream.of(OURS, THEIRS)
        .map(versions::configured)
        .flatMap(side -> Stream.of(side.quads(), ShapeFiles.read(archive, side.source(), listener)))
        .toList();
  }

  /** Returns a side with all its files. */
  Dataset configured(int side) {
    return versions.configured(side);
  }

  /** Returns the dataset that the result stands on. */
  Dataset head() {
    return head;
  }

  /** Returns the statements that conflicts are found in: those of the base, ours and theirs. */
  public List<QuadSource> statements() {
    MergeInput whole = scope.whole();
    return List.of(whole.base(), whole.ours().quads(), whole.theirs().quads());
  }

  /** Returns the base, ours and theirs after renames are followed. */
  public List<Dataset> datasets() {
    return versions.datasets();
  }

  /** Returns the names that the statements of our side, and then of theirs, have in this merge. */
  public List<IriRenames> followedRenames() {
    return List.of(renames.followedBy(OURS), renames.followedBy(THEIRS).then(renumbering));
  }

  /** Returns the prefixes of the result. */
  public Prefixes prefixes() {
    return MergeWriter.mergePrefixes(versions.datasets());
  }

  public List<GraphConflict> conflicts() {
    return conflicts;
  }

  public List<FileConflict> fileConflicts() {
    return trees.conflicts();
  }

  public boolean isClean() {
    return conflicts().isEmpty() && fileConflicts().isEmpty();
  }

  /**
   * Returns the result, on top of our dataset, and tells of the renames that it follows.
   *
   * @param preferred how every conflict is settled; without it, the result is {@link #undecided}
   */
  public Dataset result(Optional<Conflict.Choice> preferred) {
    renames.notes().forEach(listener::notice);
    if (preferred.isEmpty()) {
      return undecided();
    }
    Conflict.Choice choice = preferred.get();
    trees.requireNoFileAgainstFolder();
    return result(states -> states.kept(choice, archive), file -> file.settlement().apply(choice));
  }

  /** Returns the result in which all that is disputed is as we have it. */
  Dataset undecided() {
    if (undecided == null) {
      undecided = result(DisputedStatements::ours, file -> Map.of());
    }
    return undecided;
  }

  /**
   * Returns a base for another merge. What is disputed stays old, so that it conflicts there again.
   */
  public Dataset asBase() {
    return result(
        DisputedStatements::base,
        file ->
            file.stages().isEmpty()
                ? Map.of()
                : Map.of(file.path(), file.stages().get(FileVersions.BASE)));
  }

  private Dataset result(
      Function<DisputedStatements, Set<IdQuad>> kept,
      Function<FileConflict, Map<String, Optional<Blob>>> files) {
    Dataset draft = requireReadable(indexer.pending(head, trees.draft()));
    Changeset decided = graphs.decided().overriddenBy(settled(conflicts, kept), scratch);
    Dataset merged = scope.complete(draft, decided);
    if (isClean() && (!merged.equals(draft) || !versions.equals(committed))) {
      merged = orMergedByLines(merged);
    }
    Map<String, Optional<Blob>> settled = new HashMap<>();
    trees.given().keySet().forEach(path -> settled.put(path, trees.merged(path)));
    fileConflicts().forEach(file -> settled.putAll(files.apply(file)));
    Dataset whole = indexer.pending(merged, merged.source().tree().with(settled));
    return requireReadable(versions.datasets().get(OURS).equals(head) ? whole : squashed(whole));
  }

  /** Returns Git's merge of the lines if that is clean and means the same. */
  private Dataset orMergedByLines(Dataset merged) {
    return committed
        .trees()
        .mergedByLines()
        .map(
            files ->
                indexer.pending(merged, merged.source().tree().with(files).with(trees.given())))
        .filter(
            lines ->
                lines.metadata().unreadable().size() <= merged.metadata().unreadable().size()
                    && graphs.respellings().keepsMeaning(merged.changesTo(lines, archive)))
        .orElse(merged);
  }

  /** Returns a state of this merge as one step from the dataset that it stands on. */
  Dataset squashed(Dataset state) {
    return indexer.pending(head, indexer.layoutOf(state.source()).squash(head, state));
  }

  private Dataset requireReadable(Dataset dataset) {
    dataset.metadata().requireNothingNewlyUnreadable(List.of(head.metadata()));
    return dataset;
  }

  /** Returns what puts the statements of some conflicts in a state, from any other. */
  Changeset settled(List<GraphConflict> some, Function<DisputedStatements, Set<IdQuad>> state) {
    QuadSet kept = gather(some, state);
    return new Changeset(kept, gather(some, DisputedStatements::all).minus(kept, scratch));
  }

  /** Returns what takes the statements of some conflicts from one state to another. */
  Changeset changes(
      List<GraphConflict> some,
      Function<DisputedStatements, Set<IdQuad>> from,
      Function<DisputedStatements, Set<IdQuad>> to) {
    return Changeset.between(gather(some, from).cursor(), gather(some, to).cursor(), scratch);
  }

  private QuadSet gather(
      List<GraphConflict> some, Function<DisputedStatements, Set<IdQuad>> state) {
    return QuadSorter.sort(
        Cursor.over(some).flatMap(conflict -> Cursor.over(state.apply(conflict.states()))),
        scratch);
  }

  MergeScope scope() {
    return scope;
  }

  TreeMerge trees() {
    return trees;
  }

  /** Returns the base, ours and theirs of a path as they were committed. */
  List<Optional<Blob>> stages(String path) {
    return committed.trees().versions(path);
  }
}
