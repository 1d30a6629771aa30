package org.rdfgit.internal.ops.merge;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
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
import org.rdfgit.internal.git.MergeChoices;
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
import org.rdfgit.internal.merge.Renumbering;
import org.rdfgit.internal.merge.ThreeWayMerge;
import org.rdfgit.internal.term.IriRenames;
import org.rdfgit.internal.term.Prefixes;
import org.rdfgit.internal.term.Terms;

/** Lists and settles the conflicts of what has stopped. It merges again to know what they are. */
public final class ConflictResolution {
  private final ArchiveManager archives;
  private final Repository git;
  private final RepositoryState.Step step;
  private final Supplier<MergeChoices> choices;
  private final Supplier<ThreeWayMerge> merge;

  /** The merge as it stopped, before any term was renumbered. */
  private final Supplier<ThreeWayMerge> first;

  public ConflictResolution(ArchiveManager archives, RepositoryState.Step step) {
    this.archives = archives;
    this.step = step;
    git = archives.graph().repository();
    choices = Lazy.of(() -> Uncheck.get(new RepositoryState(git)::choices));
    first = Lazy.of(() -> Uncheck.get(() -> mergeAgain(choices.get().withoutRenumbering())));
    merge =
        Lazy.of(
            () ->
                choices.get().renumbered().isEmpty()
                    ? first.get()
                    : Uncheck.get(() -> mergeAgain(choices.get())));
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

  private ThreeWayMerge mergeAgain(MergeChoices choices) throws IOException {
    Indexer indexer = archives.indexer();
    RevCommit head = indexer.graph().resolve(Constants.HEAD);
    if (step.operation() == MergeResult.Operation.MERGE) {
      return new MergeBases(
              indexer, MergeContext.of(git, CherryPick.theirName(step), this::theirLabel, choices))
          .merge(head, indexer.graph().parse(step.commit()));
    }
    MergeOptions kept = new Sequencer(git).options();
    return new CherryPick(indexer, step, kept, kept.about())
        .mergeOnto(indexer.dataset(head), this::theirLabel, choices);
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
    return marking(merge.get());
  }

  private ConflictMarking marking(ThreeWayMerge marked) {
    return new ConflictMarking(archives.indexer(), marked, CherryPick.theirName(step));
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

  /** See {@link ThreeWayMerge#followedRenames}. */
  public List<IriRenames> followedRenames() {
    return merge.get().followedRenames();
  }

  private ConflictList list() {
    return new ConflictList(archives, archives.indexer().archive(), merge.get(), first.get());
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
      Set<Integer> chosen = chosen(files, numbers);
      List<GraphConflict> ofGraph = among(list().ofGraph(), chosen);
      Map<String, Optional<Blob>> settledFiles = new TreeMap<>();
      among(list().ofFiles(), chosen)
          .forEach(file -> settledFiles.putAll(settled(file, files.tree(), choice)));
      MarkedTree after =
          ofGraph.isEmpty()
              ? new MarkedTree(files.tree(), new TreeSet<>())
              : marking().settle(files, ofGraph, choice);
      write(index, files, after, settledFiles, MergeChoices.DEFAULT);
    }
    Index.refreshForGit(git);
    return current();
  }

  /**
   * Gives their term of each of some conflicts the next free id; for no number, of all that can.
   */
  public MergeResult renumber(Set<Integer> numbers) throws IOException {
    Map<String, String> ids;
    try (Index index = Index.lock(archives.graph())) {
      MarkedTree files = read(index);
      List<GraphConflict> minted = renumberable(chosen(files, numbers), !numbers.isEmpty());
      Renumbering renumbering = new Renumbering(archives.indexer(), merge.get(), marking());
      ids = renumbering.freeIds(minted, files);
      MergeChoices now = choices.get().withRenumbered(ids);
      ThreeWayMerge next = mergeAgain(now);
      write(index, files, renumbering.apply(files, minted, next, marking(next)), Map.of(), now);
    }
    Index.refreshForGit(git);
    Prefixes prefixes = merge.get().prefixes();
    ids.forEach(
        (old, now) ->
            archives
                .listener()
                .notice(
                    "their "
                        + prefixes.display(Terms.iri(old))
                        + " is now "
                        + prefixes.display(Terms.iri(now))));
    return new ConflictResolution(archives, step).current();
  }

  /** Takes those of some conflicts that a new id settles. If they are named, that must be all. */
  private List<GraphConflict> renumberable(Set<Integer> numbers, boolean areNamed) {
    Map<Integer, GraphConflict> ofGraph = list().ofGraph();
    List<GraphConflict> minted = new ArrayList<>();
    List<String> refusals = new ArrayList<>();
    for (int number : numbers) {
      GraphConflict conflict = ofGraph.get(number);
      Optional<String> obstacle =
          conflict == null
              ? Optional.of("is about a file")
              : Renumbering.obstacle(conflict, merge.get(), archives.archive().dictionary());
      obstacle.ifPresentOrElse(
          why -> refusals.add("conflict " + number + ' ' + why), () -> minted.add(conflict));
    }
    if (minted.isEmpty() || (areNamed && !refusals.isEmpty())) {
      throw Errors.badInput(
          "cannot renumber: " + refusals.get(0),
          "Choose a side; or abort, rename the term on one branch, and merge again.");
    }
    return minted;
  }

  private static <T> List<T> among(Map<Integer, T> conflicts, Set<Integer> numbers) {
    return numbers.stream().filter(conflicts::containsKey).map(conflicts::get).toList();
  }

  private SortedSet<Integer> chosen(MarkedTree files, Set<Integer> numbers) {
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
    return new TreeSet<>(
        numbers.isEmpty() ? open.stream().map(Conflict::number).toList() : numbers);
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

  private void write(
      Index index,
      MarkedTree before,
      MarkedTree marked,
      Map<String, Optional<Blob>> settledFiles,
      MergeChoices changed)
      throws IOException {
    Tree tree = marked.tree().with(settledFiles);
    NavigableMap<String, Optional<Blob>> edits = new TreeMap<>(tree.changesSince(before.tree()));
    edits.putAll(settledFiles);
    SortedSet<String> unmerged = new TreeSet<>(marked.unmerged());
    unmerged.retainAll(edits.keySet());
    MarkedTree after = new MarkedTree(tree, unmerged);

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
    new RepositoryState(git).save(changed);
    index.save();
  }
}
