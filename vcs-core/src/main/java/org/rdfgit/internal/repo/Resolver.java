package org.rdfgit.internal.repo;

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
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.Conflict;
import org.rdfgit.Counts;
import org.rdfgit.MergeResult;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.base.Io;
import org.rdfgit.internal.base.Lazy;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.Index;
import org.rdfgit.internal.git.Sequencer;
import org.rdfgit.internal.git.Transition;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.git.Unfinished;
import org.rdfgit.internal.git.WorkFiles;
import org.rdfgit.internal.index.Indexer;
import org.rdfgit.internal.merge.Clash;
import org.rdfgit.internal.merge.FileClash;
import org.rdfgit.internal.merge.Marked;
import org.rdfgit.internal.merge.Marking;
import org.rdfgit.internal.merge.MergeBases;
import org.rdfgit.internal.merge.ThreeWay;

/** Lists and settles the conflicts of what has stopped. It merges again to know what they are. */
final class Resolver {
  private final Session session;
  private final Repository git;
  private final Unfinished.Step step;
  private final Supplier<ThreeWay> merge;

  Resolver(Session session, Unfinished.Step step) {
    this.session = session;
    this.step = step;
    git = session.git();
    merge = Lazy.of(() -> Io.get(this::mergeAgain));
  }

  private ThreeWay mergeAgain() throws IOException {
    CommitGraph graph = session.graph();
    Indexer indexer = session.indexer();
    RevCommit head = graph.resolve(Constants.HEAD);
    if (step.operation() != MergeResult.Operation.MERGE) {
      return new Picker(session, new Sequencer(git).options()).merge(step, indexer.dataset(head));
    }
    RevCommit theirs = graph.parse(step.commit());
    return new ThreeWay(
        indexer,
        session.listener(),
        new MergeBases(graph, indexer).of(head, theirs),
        indexer.dataset(head),
        indexer.dataset(theirs));
  }

  private Marking marking() {
    return new Marking(session.indexer(), merge.get(), Picker.theirName(step));
  }

  MergeResult current() throws IOException {
    try (Index index = Index.read(git, session.graph().reader())) {
      if (index.unmerged().isEmpty()) {
        return result(List.of());
      }
      Marked files = read(index);
      List<Clash> open;
      try {
        open = marking().open(files);
      } catch (RdfGitException e) {
        if (e.kind() != RdfGitException.Kind.BAD_INPUT) {
          throw e;
        }
        session.listener().warning("cannot tell which conflicts are settled: " + e.getMessage());
        open = merge.get().clashes();
      }
      return result(list().select(open, openFiles(files)));
    }
  }

  private MergeResult result(List<Conflict> conflicts) {
    return new MergeResult(
        step.operation(), MergeResult.Outcome.STOPPED, List.of(), Counts.NONE, conflicts);
  }

  private ConflictList list() {
    return new ConflictList(session, session.indexer().archive(), merge.get());
  }

  /** Returns the index, with each unmerged path as the working tree has it. */
  private Marked read(Index index) throws IOException {
    Tree head = session.graph().tree(session.graph().head());
    return new Marked(
        head.with(index.changesSince(head)).with(new WorkFiles(git).read(index.unmerged(), index)),
        index.unmerged());
  }

  private List<FileClash> openFiles(Marked files) {
    return merge.get().fileClashes().stream()
        .filter(
            file ->
                files.unmerged().contains(file.path())
                    && (!file.isText() || isMarked(files.tree(), file.path())))
        .toList();
  }

  private static boolean isMarked(Tree tree, String path) {
    return tree.get(path).filter(blob -> Marking.firstMarker(path, blob).isPresent()).isPresent();
  }

  MergeResult resolve(Set<Integer> numbers, Conflict.Choice choice) throws IOException {
    try (Index index = Index.lock(git, session.graph().reader())) {
      Marked files = read(index);
      List<Clash> clashes = new ArrayList<>();
      Map<String, Optional<Blob>> settledFiles = new TreeMap<>();
      for (Conflict conflict : chosen(files, numbers)) {
        int graphs = merge.get().clashes().size();
        if (conflict.number() <= graphs) {
          clashes.add(merge.get().clashes().get(conflict.number() - 1));
        } else {
          FileClash file = merge.get().fileClashes().get(conflict.number() - 1 - graphs);
          settledFiles.put(file.path(), settled(file, files.tree(), choice));
        }
      }
      Marked after =
          clashes.isEmpty()
              ? new Marked(files.tree(), new TreeSet<>())
              : marking().settle(files, clashes, choice);
      Tree tree = after.tree().with(settledFiles);
      NavigableMap<String, Optional<Blob>> edits = new TreeMap<>(tree.changesSince(files.tree()));
      edits.putAll(settledFiles);
      write(
          index,
          edits,
          new Marked(
              tree,
              after.unmerged().stream()
                  .filter(edits::containsKey)
                  .collect(Collectors.toCollection(TreeSet::new))));
    }
    Index.refreshForGit(git);
    return current();
  }

  private List<Conflict> chosen(Marked files, Set<Integer> numbers) {
    List<Conflict> open =
        files.unmerged().isEmpty()
            ? List.of()
            : list().select(marking().open(files), openFiles(files));
    for (int number : new TreeSet<>(numbers)) {
      if (open.stream().noneMatch(conflict -> conflict.number() == number)) {
        throw Errors.badInput("there is no open conflict " + number, "'rdfgit status' lists them.");
      }
    }
    if (open.isEmpty()) {
      throw Errors.refused("no conflict is open", "'rdfgit status' says how to go on.");
    }
    return open.stream()
        .filter(conflict -> numbers.isEmpty() || numbers.contains(conflict.number()))
        .toList();
  }

  /** Takes a side from the working file itself, so that edits outside the markers stay. */
  private Optional<Blob> settled(FileClash file, Tree working, Conflict.Choice choice) {
    return file.isText()
        ? working
            .get(file.path())
            .map(blob -> Marking.take(file.path(), blob, choice, session.scratch()))
        : file.settled(choice, session.scratch());
  }

  private void write(Index index, NavigableMap<String, Optional<Blob>> edits, Marked after)
      throws IOException {
    WorkFiles work = new WorkFiles(git);
    WorkFiles.Scan scan = work.scan();
    Set<String> inTheWay = new TreeSet<>(edits.keySet());
    inTheWay.removeIf(path -> !scan.changed().contains(path) && !scan.untracked().contains(path));
    if (!inTheWay.isEmpty()) {
      throw Errors.refused(
          "edits that are not staged would be overwritten: " + Transition.name(inTheWay),
          "Stage them with 'rdfgit add', and try again.");
    }

    Transition plan =
        new Landing(session)
            .withStages(new Transition(edits, new TreeSet<>(edits.keySet())), merge.get(), after);
    // No journal: the files are the state, so whichever of them get written, none is undone.
    index.put(edits);
    work.write(plan.files(), index, session.graph().reader());
    index.putUnmerged(plan.unmerged());
    index.save();
  }
}
