package org.rdfgit.internal.merge;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.lang3.Strings;
import org.rdfgit.Conflict;
import org.rdfgit.ErrorCode;
import org.rdfgit.Listener;
import org.rdfgit.Place;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.blank.Label;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.layout.ShapeFiles;
import org.rdfgit.internal.layout.SyntaxRules;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.quads.QuadSorter;
import org.rdfgit.internal.quads.QuadSource;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.term.Prefixes;
import org.rdfgit.internal.term.Statement;

/**
 * One merge of three datasets with their trees. Revert and cherry-pick only choose another base.
 */
public final class ThreeWayMerge {
  private final Indexer indexer;
  private final Archive archive;
  private final Scratch scratch;
  private final Dataset head;
  private final Dataset base;
  private final Dataset ours;
  private final Dataset theirs;
  private final TreeMerge trees;
  private final MergeInput sides;
  private final GraphMerge graphs;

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
    if (!trees.mergedAsData().isEmpty() && sides.ours().rules().hasOwlFile()) {
      Dataset undecided = undecided();
      apply(
          indexer.pending(undecided, undecided.source().tree().with(trees.given())),
          changes(conflicts(), DisputedStatements::ours, DisputedStatements::theirs));
    }
  }

  private ThreeWayMerge(
      Indexer indexer,
      Listener listener,
      MergeContext context,
      List<Dataset> versions,
      Map<String, String> unwritable) {
    Dataset base = versions.get(FileVersions.BASE);
    Dataset ours = versions.get(FileVersions.OURS);
    Dataset theirs = versions.get(FileVersions.THEIRS);
    this.indexer = indexer;
    archive = indexer.archive();
    scratch = archive.scratch();
    head = ours;
    if (ours.source().settings().layout() != theirs.source().settings().layout()) {
      throw Errors.badInput(
          "the two sides have different layouts", "Export one side, and import it on the other.");
    }
    trees =
        new TreeMerge(
            indexer,
            listener,
            context,
            base.source().tree(),
            ours.source(),
            theirs.source().tree(),
            unwritable);
    this.base = indexer.pending(base, base.source().tree().with(trees.given()));
    this.ours = indexer.pending(ours, ours.source().tree().with(trees.given()));
    this.theirs = indexer.pending(theirs, theirs.source().tree().with(trees.given()));
    MergeSide we = side("we", this.ours);
    MergeSide they = side("they", this.theirs);
    sides =
        new MergeInput(
            this.base.quads(), syntaxRules(this.base), we, they, archive.dictionary(), scratch);
    Function<Dataset, Stream<QuadSource>> withShapes =
        side -> Stream.of(side.quads(), ShapeFiles.read(archive, side.source(), listener));
    Supplier<List<QuadSource>> declarations =
        () -> Stream.of(this.ours, this.theirs).flatMap(withShapes).toList();
    List<SyntaxRules> syntaxes = List.of(we.rules(), they.rules());
    graphs =
        new GraphMerge(
            sides, new SingleValuedProperties(declarations, syntaxes, archive.dictionary()));
  }

  SyntaxRules syntaxRules(Dataset dataset) {
    return indexer.layoutOf(dataset.source()).syntaxRules(dataset.source());
  }

  private MergeSide side(String name, Dataset dataset) {
    return MergeSide.of(
        name, dataset.quads(), syntaxRules(dataset), base.changesTo(dataset, archive), scratch);
  }

  public Dataset base() {
    return base;
  }

  public Dataset ours() {
    return ours;
  }

  public Dataset theirs() {
    return theirs;
  }

  public List<GraphConflict> conflicts() {
    return graphs.conflicts();
  }

  public List<FileConflict> fileConflicts() {
    return trees.conflicts();
  }

  public boolean isClean() {
    return conflicts().isEmpty() && fileConflicts().isEmpty();
  }

  /** Returns the result, on top of our dataset, with every conflict settled one way. */
  public Dataset result(Conflict.Choice choice) {
    trees.requireNoFileAgainstFolder();
    return result(states -> states.kept(choice, archive), file -> file.settlement().apply(choice));
  }

  /** Returns the result with every conflict settled as preferred, or else {@link #undecided}. */
  public Dataset result(Optional<Conflict.Choice> preferred) {
    return preferred.map(this::result).orElseGet(this::undecided);
  }

  /** Returns the result in which all that is disputed is as we have it. */
  public Dataset undecided() {
    return result(DisputedStatements::ours, file -> Map.of());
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
    Changeset drafted = ours.changesTo(draft, archive);
    Changeset wanted =
        graphs
            .undisputed()
            .overriddenBy(changesOfCopies(drafted), scratch)
            .overriddenBy(graphs.laterStamps(drafted), scratch)
            .overriddenBy(changes(conflicts(), DisputedStatements::ours, kept), scratch);
    Dataset merged = apply(draft, drafted.inverse().then(wanted, scratch));
    Map<String, Optional<Blob>> settled = new HashMap<>();
    trees.given().keySet().forEach(path -> settled.put(path, trees.merged(path)));
    fileConflicts().forEach(file -> settled.putAll(files.apply(file)));
    return requireReadable(indexer.pending(merged, merged.source().tree().with(settled)));
  }

  /**
   * Returns what only the files show: a statement goes when the sides each removed another of its
   * copies, and a structure that they each added to another file is there twice.
   */
  private Changeset changesOfCopies(Changeset drafted) {
    QuadSet addedToDeletedFiles = trees.addedToDeletedFiles();
    Changeset unexplained =
        drafted.filter(
            quad ->
                !sides.ours().changed(quad)
                    && !sides.theirs().changed(quad)
                    && !graphs.isDisputed(quad),
            scratch);
    return new Changeset(
        unexplained.added().filter(this::isTwinOfAnAddition, scratch),
        unexplained.removed().minus(addedToDeletedFiles, scratch));
  }

  private boolean isTwinOfAnAddition(IdQuad quad) {
    Statement statement = archive.dictionary().decode(quad);
    IdQuad earlier = archive.dictionary().find(statement.mapBlanks(ThreeWayMerge::inPreviousTwin));
    return sides.ours().changes().added().contains(earlier) && !graphs.isDisputed(earlier);
  }

  private static String inPreviousTwin(String blank) {
    return Label.parse(blank)
        .map(label -> label.inTwin(Math.max(0, label.twin() - 1)).toTerm())
        .orElse(blank);
  }

  private Dataset requireReadable(Dataset dataset) {
    dataset.metadata().requireNothingNewlyUnreadable(List.of(head.metadata()));
    return dataset;
  }

  /** Returns what takes the statements of some conflicts from one state to another. */
  Changeset changes(
      List<GraphConflict> conflicts,
      Function<DisputedStatements, Set<IdQuad>> from,
      Function<DisputedStatements, Set<IdQuad>> to) {
    return Changeset.between(
        gather(conflicts, from).cursor(), gather(conflicts, to).cursor(), scratch);
  }

  private QuadSet gather(
      List<GraphConflict> conflicts, Function<DisputedStatements, Set<IdQuad>> state) {
    return QuadSorter.sort(
        Cursor.over(conflicts).flatMap(conflict -> Cursor.over(state.apply(conflict.states()))),
        scratch);
  }

  /** Makes changes to a state of this merge. They need not be net. */
  Dataset apply(Dataset dataset, Changeset changes) {
    Changeset net = dataset.net(changes, scratch);
    Prefixes prefixes = prefixes();
    if (net.isEmpty() && prefixes.asMap().equals(dataset.metadata().prefixes().asMap())) {
      return dataset;
    }
    Dataset changed =
        indexer.apply(
            dataset, net, prefixes, List.of(theirs.source(), ours.source(), base.source()));
    trees
        .given()
        .forEach(
            (path, blob) -> {
              if (blob.isEmpty() && changed.source().tree().get(path).isPresent()) {
                throw Errors.refused(
                    "statements from other files belong in "
                        + path
                        + ", which is not merged as a graph",
                    "Name another file as dataset.newFile in .rdfgit/config, and commit that.");
              }
            });
    return changed;
  }

  TreeMerge trees() {
    return trees;
  }

  private Prefixes prefixes() {
    Map<String, String> old = base.metadata().prefixes().asMap();
    Map<String, String> other = theirs.metadata().prefixes().asMap();
    Map<String, String> merged = new HashMap<>(ours.metadata().prefixes().asMap());
    Stream.concat(old.keySet().stream(), other.keySet().stream())
        .distinct()
        .filter(prefix -> Objects.equals(merged.get(prefix), old.get(prefix)))
        .forEach(prefix -> merged.compute(prefix, (unused, own) -> other.get(prefix)));
    return new Prefixes(merged);
  }
}
