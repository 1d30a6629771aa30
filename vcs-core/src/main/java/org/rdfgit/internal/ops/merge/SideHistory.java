package org.rdfgit.internal.ops.merge;

import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.revwalk.RevSort;
import org.eclipse.jgit.revwalk.RevWalk;
import org.rdfgit.Conflict;
import org.rdfgit.ConflictDetails;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.base.Lazy;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.layout.DatasetTree;
import org.rdfgit.internal.layout.Layout;
import org.rdfgit.internal.layout.RenamedStatements;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdChange;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.term.IriRenames;

/**
 * The commits that only one side of a merge has, searched for those behind its conflicts. In the
 * files layout it parses the files that they changed, and indexes nothing.
 */
final class SideHistory {
  private static final String TASK = "Finding the authors";

  private final Indexer indexer;

  /** Newest first. */
  private final List<RevCommit> commits;

  private final Map<RevCommit, Set<String>> changedPaths = new HashMap<>();

  private SideHistory(Indexer indexer, List<RevCommit> commits) {
    this.indexer = indexer;
    this.commits = commits;
  }

  /** Takes the commits of {@code other..tip}, but for those whose changes a shallow clone hides. */
  static SideHistory between(Indexer indexer, RevCommit other, RevCommit tip) throws IOException {
    CommitGraph graph = indexer.graph();
    try (RevWalk walk = new RevWalk(graph.reader())) {
      walk.setRetainBody(false);
      walk.sort(RevSort.TOPO);
      walk.markStart(walk.parseCommit(tip));
      walk.markUninteresting(walk.parseCommit(other));
      return new SideHistory(
          indexer,
          Cursor.over(walk)
              .map(graph::parse)
              .filter(commit -> !indexer.hidesParents(commit))
              .toList());
    }
  }

  /**
   * Returns the origin of each conflict, by number.
   *
   * @param changes gives what this side did to a conflict's statements
   * @param followed gives the other side's names for its terms, under which conflicts show them
   */
  Map<Integer, ConflictDetails.Origin> origins(
      List<Conflict> conflicts,
      Function<Conflict, List<IdChange>> changes,
      Set<String> unmerged,
      Supplier<IriRenames> followed) {
    Map<Integer, List<IdChange>> wanted = new HashMap<>();
    conflicts.forEach(conflict -> wanted.put(conflict.number(), changes.apply(conflict)));
    // A copy in another file may have the same statements, so the files with conflicts come first.
    Map<IdChange, RevCommit> makers =
        search(wanted.values().stream(), unmerged::contains, IriRenames.NONE);
    Supplier<Stream<List<IdChange>>> rest =
        () ->
            wanted.values().stream()
                .filter(own -> !own.isEmpty() && own.stream().noneMatch(makers::containsKey));
    if (rest.get().findAny().isPresent() && !followed.get().equals(IriRenames.NONE)) {
      makers.putAll(search(rest.get(), unmerged::contains, followed.get()));
    }
    // The other side may have moved the statements out of the file in which this one changed them.
    makers.putAll(search(rest.get(), path -> !unmerged.contains(path), IriRenames.NONE));
    Map<Integer, ConflictDetails.Origin> origins = new HashMap<>();
    Supplier<ConflictDetails.Origin> ofFiles =
        Lazy.of(
            () ->
                origin(
                    commit ->
                        changedPaths(commit).stream().anyMatch(unmerged::contains)
                            || hasPatch(commit),
                    false));
    for (Conflict conflict : conflicts) {
      String path = conflict.path();
      List<IdChange> own = wanted.getOrDefault(conflict.number(), List.of());
      Set<RevCommit> found =
          own.stream().map(makers::get).filter(Objects::nonNull).collect(Collectors.toSet());
      origins.put(
          conflict.number(),
          path != null
              ? origin(commit -> changedPaths(commit).contains(path), true)
              : found.isEmpty() && !own.isEmpty() ? ofFiles.get() : origin(found::contains, true));
    }
    return origins;
  }

  private ConflictDetails.Origin origin(Predicate<RevCommit> wanted, boolean exact) {
    return new ConflictDetails.Origin(
        commits.stream().filter(wanted).map(indexer.graph()::describe).toList(), exact);
  }

  /** Returns the newest commit that made each change in some files. It stops when it has all. */
  private Map<IdChange, RevCommit> search(
      Stream<List<IdChange>> changes, Predicate<String> paths, IriRenames renames) {
    Set<IdChange> open =
        changes.flatMap(List::stream).collect(Collectors.toCollection(HashSet::new));
    Map<IdChange, RevCommit> makers = new HashMap<>();
    for (int i = 0; i < commits.size() && !open.isEmpty(); i++) {
      indexer.listener().progress(TASK, i, commits.size());
      RevCommit commit = commits.get(i);
      if (changedPaths(commit).stream().anyMatch(paths) || hasPatch(commit)) {
        // A merge commit has made only what it did not take from a parent.
        Set<IdChange> made = new HashSet<>(open);
        for (Optional<RevCommit> parent : parents(commit)) {
          if (!made.isEmpty()) {
            made.retainAll(among(made, changesets(parent, commit, paths), renames));
          }
        }
        made.forEach(change -> makers.put(change, commit));
        open.removeAll(made);
      }
    }
    indexer.listener().progress(TASK, commits.size(), commits.size());
    return makers;
  }

  /** Returns those of some changes that changesets make, under other names for their terms. */
  private Set<IdChange> among(Set<IdChange> wanted, List<Changeset> made, IriRenames renames) {
    RenamedStatements renamed = new RenamedStatements(indexer.archive(), renames);
    UnaryOperator<QuadSet> rename = quads -> renamed.changes(quads.cursor()).added();
    List<Changeset> changesets =
        renames.equals(IriRenames.NONE)
            ? made
            : made.stream()
                .map(own -> new Changeset(rename.apply(own.added()), rename.apply(own.removed())))
                .toList();
    // What leaves one file and enters another has only moved.
    return wanted.stream()
        .filter(
            change ->
                has(changesets, change.quad(), change.added())
                    && !has(changesets, change.quad(), !change.added()))
        .collect(Collectors.toSet());
  }

  private static boolean has(List<Changeset> changesets, IdQuad quad, boolean added) {
    return changesets.stream()
        .anyMatch(changes -> (added ? changes.added() : changes.removed()).contains(quad));
  }

  /** Returns what a commit did to some files, and to those that it made or deleted beside them. */
  private List<Changeset> changesets(
      Optional<RevCommit> parent, RevCommit commit, Predicate<String> paths) {
    try {
      if (hasPatch(commit)) {
        return List.of(
            indexer
                .inHistory(parent)
                .changesTo(indexer.inHistory(Optional.of(commit)), indexer.archive()));
      }
      DatasetTree before =
          parent.map(indexer::at).orElseGet(() -> indexer.dataset(parent).source());
      DatasetTree after = indexer.at(commit);
      Predicate<String> isNewOrGone =
          path -> before.tree().get(path).isEmpty() || after.tree().get(path).isEmpty();
      Set<String> changed = changedPaths(commit);
      boolean mayRename = changed.stream().filter(paths).anyMatch(isNewOrGone);
      return changed.stream()
          .filter(path -> paths.test(path) || (mayRename && isNewOrGone.test(path)))
          .flatMap(path -> indexer.layoutOf(after).fileChanges(before, after, path).stream())
          .toList();
    } catch (RdfGitException e) {
      indexer
          .listener()
          .warning(
              "cannot tell what " + commit.abbreviate(7).name() + " changed: " + e.getMessage());
      return List.of();
    }
  }

  private boolean hasPatch(RevCommit commit) {
    DatasetTree source = indexer.at(commit);
    Layout layout = indexer.layoutOf(source);
    return changedPaths(commit).stream()
        .anyMatch(path -> layout.roleOf(source, path) == Layout.Role.CHANGESET);
  }

  /** Returns the paths at which a commit differs from all its parents. */
  private Set<String> changedPaths(RevCommit commit) {
    return changedPaths.computeIfAbsent(
        commit,
        unused -> {
          Tree tree = indexer.graph().tree(Optional.of(commit));
          List<Set<String>> each =
              parents(commit).stream()
                  .map(parent -> tree.changesSince(indexer.graph().tree(parent)).keySet())
                  .toList();
          Set<String> paths = new HashSet<>(each.get(0));
          each.forEach(paths::retainAll);
          return paths;
        });
  }

  private List<Optional<RevCommit>> parents(RevCommit commit) {
    return commit.getParentCount() == 0
        ? List.of(Optional.empty())
        : indexer.graph().parents(commit).stream().map(Optional::of).toList();
  }
}
