package org.rdfgit.internal.merge;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.rdfgit.Conflict;
import org.rdfgit.ErrorCode;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.layout.DatasetTree;
import org.rdfgit.internal.layout.Layout;
import org.rdfgit.internal.layout.SyntaxRules;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.spill.Spool;
import org.rdfgit.internal.syntax.Document;
import org.rdfgit.internal.syntax.Markers;
import org.rdfgit.internal.syntax.SourceText;

/**
 * Shows the conflicts of a merge in its files, and reads them back. A marked file is two whole
 * files in one: taking our half of each conflict gives one result, and taking theirs the other. The
 * files are therefore all the state that there is, and editing them settles conflicts.
 */
public final class ConflictMarking {
  /** The two results that some files hold, and what differs between them. */
  record Halves(Dataset ours, Changeset open) {}

  private final Indexer indexer;
  private final Archive archive;
  private final ThreeWayMerge merge;
  private final String theirName;

  public ConflictMarking(Indexer indexer, ThreeWayMerge merge, String theirName) {
    this.indexer = indexer;
    this.merge = merge;
    this.theirName = theirName;
    archive = indexer.archive();
  }

  /** Marks every conflict in the result of a merge that prefers no side. */
  public MarkedTree all(Dataset undecided) {
    MarkedTree graph =
        mark(
            indexer.pending(undecided, undecided.source().tree().with(merge.trees().given())),
            merge.changes(merge.conflicts(), DisputedStatements::ours, DisputedStatements::theirs));
    Map<String, Optional<Blob>> files = filesApart(undecided.source().tree());
    for (FileConflict file : merge.fileConflicts()) {
      if (!file.stages().isEmpty()) {
        files.put(file.path(), file.shown());
        graph.unmerged().add(file.path());
      }
    }
    return new MarkedTree(graph.tree().with(files), graph.unmerged());
  }

  /** Returns what a tree has at the paths in which the merge of the graphs has no part. */
  private Map<String, Optional<Blob>> filesApart(Tree tree) {
    Map<String, Optional<Blob>> files = new HashMap<>();
    merge.trees().given().keySet().forEach(path -> files.put(path, tree.get(path)));
    merge.fileConflicts().stream()
        .filter(file -> !file.stages().isEmpty())
        .forEach(file -> files.put(file.path(), tree.get(file.path())));
    return files;
  }

  /** Returns the base, ours and theirs that the index has for each unmerged path. */
  public Map<String, List<Optional<Blob>>> stages(MarkedTree marked) {
    DatasetTree ours = merge.trees().configured();
    Map<String, List<Optional<Blob>>> stages = new TreeMap<>();
    for (String path : marked.unmerged()) {
      List<Optional<Blob>> versions = merge.stages(path);
      boolean isNew =
          versions.stream().allMatch(Optional::isEmpty)
              || indexer.layoutOf(ours).roleOf(ours, path) == Layout.Role.CHANGESET;
      stages.put(
          path,
          isNew
              ? List.of(Optional.empty(), marked.tree().get(path), marked.tree().get(path))
              : versions);
    }
    for (FileConflict file : merge.fileConflicts()) {
      if (!file.stages().isEmpty()) {
        stages.replace(file.path(), file.stages());
      }
    }
    return stages;
  }

  private MarkedTree mark(Dataset ours, Changeset open) {
    Tree tree = ours.source().tree();
    Layout layout = indexer.layoutOf(ours.source());
    SortedMap<String, Optional<Blob>> files = new TreeMap<>();
    Tree other = merge.scope().apply(ours, open).source().tree();
    for (Map.Entry<String, Optional<Blob>> file : other.changesSince(tree).entrySet()) {
      String path = file.getKey();
      if (layout.roleOf(ours.source(), path).holdsStatements()) {
        Blob theirs = file.getValue().orElseThrow();
        String ourText = tree.get(path).map(blob -> readWhole(path, blob)).orElse("");
        String text =
            Markers.mark(ourText, readWhole(path, theirs), Markers.OURS, Markers.theirs(theirName));
        Spool bytes = text(path, theirs).store(out -> out.accept(text), archive.scratch());
        files.put(path, Optional.of(Blob.of(bytes, theirs.mode())));
      }
    }
    return new MarkedTree(tree.with(files), new TreeSet<>(files.keySet()));
  }

  private static String readWhole(String path, Blob blob) {
    return text(path, blob)
        .read(SourceText.LARGEST)
        .orElseThrow(
            () ->
                Errors.of(
                    ErrorCode.TOO_LARGE_TO_MARK,
                    path + " has conflicts, and is too large to mark them in memory",
                    "See them in a dry run and prefer one side, or allow more memory."));
  }

  private static SourceText text(String path, Blob blob) {
    return new SourceText(new Document(path, blob.content(path, false)));
  }

  /** Returns the line at which a file's first conflict is marked, if one is. */
  public static OptionalLong firstMarker(String path, Blob blob) {
    try {
      return blob.isRegular() ? Markers.find(text(path, blob)) : OptionalLong.empty();
    } catch (RdfGitException e) {
      // Damaged compression: whoever parses the file says so.
      Errors.requireBadFile(e);
      return OptionalLong.empty();
    }
  }

  /** Returns the conflicts of the graph that some files still mark. */
  public List<GraphConflict> open(MarkedTree files) {
    Changeset open = halves(files).open();
    return merge.conflicts().stream()
        .filter(
            conflict ->
                conflict.states().all().stream()
                    .anyMatch(quad -> open.added().contains(quad) || open.removed().contains(quad)))
        .toList();
  }

  /** Settles some conflicts of the graph, and marks the other open ones again. */
  public MarkedTree settle(
      MarkedTree files, List<GraphConflict> conflicts, Conflict.Choice choice) {
    Halves halves = halves(files);
    Set<IdQuad> settled = statementsOf(conflicts);
    Changeset chosen =
        merge.changes(conflicts, DisputedStatements::ours, states -> states.kept(choice, archive));
    return markAgain(
        files,
        merge.scope().apply(halves.ours(), chosen),
        halves.open().filter(quad -> !settled.contains(quad), archive.scratch()));
  }

  /** Returns some files with another state of the graph, and with the markers of what is open. */
  MarkedTree markAgain(MarkedTree files, Dataset ours, Changeset open) {
    MarkedTree rest = mark(merge.squashed(ours), open);
    return new MarkedTree(rest.tree().with(filesApart(files.tree())), rest.unmerged());
  }

  private static Set<IdQuad> statementsOf(List<GraphConflict> conflicts) {
    Set<IdQuad> statements = new HashSet<>();
    conflicts.forEach(conflict -> statements.addAll(conflict.states().all()));
    return statements;
  }

  Halves halves(MarkedTree files) {
    DatasetTree configured = merge.trees().configured();
    Layout layout = indexer.layoutOf(configured);
    if (files.unmerged().stream()
        .anyMatch(path -> layout.roleOf(configured, path) == Layout.Role.BOOKKEEPING)) {
      throw foreignMarkers();
    }
    Dataset ours = half(files, Conflict.Choice.OURS);
    Dataset theirs = half(files, Conflict.Choice.THEIRS);
    Set<IdQuad> disputed = statementsOf(merge.conflicts());
    List<SyntaxRules> rules =
        List.of(layout.syntaxRules(ours.source()), layout.syntaxRules(theirs.source()));
    // What a syntax implies differs with the lines that are marked, and is not marked itself.
    Predicate<IdQuad> isImplied =
        quad ->
            rules.stream()
                .anyMatch(
                    half ->
                        disputed.contains(quad) ? half.impliesUnwritten(quad) : half.implies(quad));
    Changeset open =
        merge.scope().between(ours, theirs).filter(isImplied.negate(), archive.scratch());
    if (open.cursor().stream().anyMatch(change -> !disputed.contains(change.quad()))) {
      throw foreignMarkers();
    }
    return new Halves(ours, open);
  }

  /** Returns a file without its markers, and with the chosen halves of each conflict. */
  public static Blob take(String path, Blob blob, Conflict.Choice choice, Scratch scratch) {
    if (firstMarker(path, blob).isEmpty()) {
      return blob;
    }
    SourceText text = text(path, blob);
    return Blob.of(text.store(out -> Markers.take(text, choice, out), scratch), blob.mode());
  }

  private Dataset half(MarkedTree files, Conflict.Choice side) {
    Map<String, Optional<Blob>> halves = filesApart(merge.trees().draft());
    for (String path : files.unmerged()) {
      halves.computeIfAbsent(
          path,
          unused -> files.tree().get(path).map(blob -> take(path, blob, side, archive.scratch())));
    }
    Dataset dataset = indexer.pending(merge.head(), files.tree().with(halves));
    dataset.metadata().requireNothingNewlyUnreadable(List.of(merge.head().metadata()));
    return dataset;
  }

  private static RdfGitException foreignMarkers() {
    return Errors.badInput(
        "the conflict markers come from a merge of lines, or were edited inside",
        "Finish the files by hand; or abort, and start again with rdfgit.");
  }
}
