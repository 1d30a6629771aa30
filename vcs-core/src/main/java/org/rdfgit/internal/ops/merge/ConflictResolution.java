package org.rdfgit.internal.ops.merge;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.commons.io.function.Uncheck;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.Conflict;
import org.rdfgit.Counts;
import org.rdfgit.ErrorCode;
import org.rdfgit.MergeOptions;
import org.rdfgit.MergeResult;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.base.Lazy;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.CheckoutPlan;
import org.rdfgit.internal.git.Index;
import org.rdfgit.internal.git.RebaseState;
import org.rdfgit.internal.git.RepositoryState;
import org.rdfgit.internal.git.Sequencer;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.indexing.ArchiveManager;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.merge.ConflictMarking;
import org.rdfgit.internal.merge.FileConflict;
import org.rdfgit.internal.merge.GraphConflict;
import org.rdfgit.internal.merge.MarkedTree;
import org.rdfgit.internal.merge.MergeBases;
import org.rdfgit.internal.merge.MergeContext;
import org.rdfgit.internal.merge.ThreeWayMerge;

/** Lists and settles the conflicts of what has stopped. It merges again to know what they are. */
public final class ConflictResolution {
  private final ArchiveManager archives;
  private final Repository git;
  private final RepositoryState.Step step;
  private final Supplier<ThreeWayMerge> merge;

  public ConflictResolution(ArchiveManager archives, RepositoryState.Step step) {
    this.archives = archives;
    this.step = step;
    git = archives.graph().repository();
    merge = Lazy.of(() -> Uncheck.get(this::mergeAgain));
  }

  /** Returns the operation that has stopped, if one has. */
  public static Optional<MergeResult> current(ArchiveManager archives) throws IOException {
    Repository git = archives.graph().repository();
    Optional<RepositoryState.Step> step = new RepositoryState(git).step();
    return step.isPresent()
        ? Optional.of(new ConflictResolution(archives, step.get()).current())
        : new RebaseState(git).isOwn()
            ? Optional.of(
                new MergeResult(
                    MergeResult.Operation.PULL,
                    MergeResult.Outcome.STOPPED,
                    List.of(),
                    Counts.NONE,
                    List.of()))
            : new Sequencer(git).steps().stream().findFirst().map(done -> stopped(done, List.of()));
  }

  private ThreeWayMerge mergeAgain() throws IOException {
    Indexer indexer = archives.indexer();
    RevCommit head = indexer.graph().resolve(Constants.HEAD);
    if (step.operation() == MergeResult.Operation.MERGE) {
      return new MergeBases(
              indexer, MergeContext.of(git, CherryPick.theirName(step), this::theirLabel))
          .merge(head, indexer.graph().parse(step.commit()));
    }
    MergeOptions kept = new Sequencer(git).options();
    return new CherryPick(indexer, step, kept, kept.about())
        .mergeOnto(indexer.dataset(head), this::theirLabel);
  }

  /** Only the index remembers what their side was called when its file had to give way. */
  private String theirLabel(String path) {
    try (Index index = Uncheck.get(() -> Index.read(archives.graph()))) {
      return index.unmerged().stream()
          .filter(other -> other.startsWith(path + '~'))
          .map(other -> other.substring(path.length() + 1))
          .filter(label -> !label.matches("HEAD(_[0-9]+)?|.*/.*"))
          .findFirst()
          .orElse(step.commit().name());
    }
  }

  private ConflictMarking marking() {
    return new ConflictMarking(archives.indexer(), merge.get(), CherryPick.theirName(step));
  }

  MergeResult current() throws IOException {
    try (Index index = Index.read(archives.graph())) {
      if (index.unmerged().isEmpty()) {
        return stopped(step, List.of());
      }
      MarkedTree files = read(index);
      List<GraphConflict> open;
      try {
        open = marking().open(files);
      } catch (RdfGitException e) {
        if (e.kind() != RdfGitException.Kind.BAD_INPUT) {
          throw e;
        }
        archives.listener().warning("cannot tell which conflicts are settled: " + e.getMessage());
        open = merge.get().conflicts();
      }
      return stopped(step, list().select(open, openFiles(files)));
    }
  }

  private static MergeResult stopped(RepositoryState.Step step, List<Conflict> conflicts) {
    return new MergeResult(
        step.operation(), MergeResult.Outcome.STOPPED, List.of(), Counts.NONE, conflicts);
  }

  private ConflictList list() {
    return new ConflictList(archives, archives.indexer().archive(), merge.get());
  }

  /** Returns the index, with each unmerged path as the working tree has it. */
  private MarkedTree read(Index index) throws IOException {
    Tree head = archives.graph().tree(archives.graph().head());
    return new MarkedTree(
        head.with(index.changesSince(head)).with(index.readFiles(index.unmerged())),
        index.unmerged());
  }

  private List<FileConflict> openFiles(MarkedTree files) {
    return merge.get().fileConflicts().stream()
        .filter(
            file ->
                files.unmerged().contains(file.path())
                    && (!file.isMarked() || isMarked(files.tree(), file.path())))
        .toList();
  }

  private static boolean isMarked(Tree tree, String path) {
    return tree.get(path)
        .filter(blob -> ConflictMarking.firstMarker(path, blob).isPresent())
        .isPresent();
  }

  public MergeResult resolve(Set<Integer> numbers, Conflict.Choice choice) throws IOException {
    try (Index index = Index.lock(archives.graph())) {
      MarkedTree files = read(index);
      List<GraphConflict> ofGraph = new ArrayList<>();
      Map<String, Optional<Blob>> settledFiles = new TreeMap<>();
      for (Conflict conflict : chosen(files, numbers)) {
        int graphs = merge.get().conflicts().size();
        if (conflict.number() <= graphs) {
          ofGraph.add(merge.get().conflicts().get(conflict.number() - 1));
        } else {
          FileConflict file = merge.get().fileConflicts().get(conflict.number() - 1 - graphs);
          settledFiles.putAll(settled(file, files.tree(), choice));
        }
      }
      MarkedTree after =
          ofGraph.isEmpty()
              ? new MarkedTree(files.tree(), new TreeSet<>())
              : marking().settle(files, ofGraph, choice);
      Tree tree = after.tree().with(settledFiles);
      NavigableMap<String, Optional<Blob>> edits = new TreeMap<>(tree.changesSince(files.tree()));
      edits.putAll(settledFiles);
      write(
          index,
          edits,
          new MarkedTree(
              tree,
              after.unmerged().stream()
                  .filter(edits::containsKey)
                  .collect(Collectors.toCollection(TreeSet::new))));
    }
    Index.refreshForGit(git);
    return current();
  }

  private List<Conflict> chosen(MarkedTree files, Set<Integer> numbers) {
    List<Conflict> open =
        files.unmerged().isEmpty()
            ? List.of()
            : list().select(marking().open(files), openFiles(files));
    for (int number : new TreeSet<>(numbers)) {
      if (open.stream().noneMatch(conflict -> conflict.number() == number)) {
        throw Errors.of(
            ErrorCode.UNKNOWN_CONFLICT,
            "there is no open conflict " + number,
            "Give the number of one that is open.");
      }
    }
    if (open.isEmpty()) {
      throw Errors.of(
          ErrorCode.NO_OPEN_CONFLICT,
          "no conflict is open",
          "Finish what has stopped, or abort it.");
    }
    return open.stream()
        .filter(conflict -> numbers.isEmpty() || numbers.contains(conflict.number()))
        .toList();
  }

  /** Takes a side from the working file itself, so that edits outside the markers stay. */
  private Map<String, Optional<Blob>> settled(
      FileConflict file, Tree working, Conflict.Choice choice) {
    return file.isMarked()
        ? Map.of(
            file.path(),
            working
                .get(file.path())
                .map(
                    blob ->
                        ConflictMarking.take(
                            file.path(), blob, choice, archives.archive().scratch())))
        : file.settlement().apply(choice);
  }

  private void write(Index index, NavigableMap<String, Optional<Blob>> edits, MarkedTree after)
      throws IOException {

    Set<String> inTheWay = index.scan().unstagedAmong(edits.keySet());
    if (!inTheWay.isEmpty()) {
      throw Errors.of(
          ErrorCode.UNSTAGED_CONFLICT_EDITS,
          "edits that are not staged would be overwritten: " + CheckoutPlan.name(inTheWay),
          "Stage them, and try again.");
    }

    CheckoutPlan plan =
        new CheckoutPlan(edits, new TreeSet<>(edits.keySet()))
            .withConflicts(marking().stages(after), git);
    // No journal: the files are the state, so whichever of them get written, none is undone.
    index.checkout(plan);
    index.save();
  }
}
