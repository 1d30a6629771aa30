package org.rdfgit.internal.merge;

import static org.rdfgit.internal.merge.FileVersions.BASE;
import static org.rdfgit.internal.merge.FileVersions.OURS;
import static org.rdfgit.internal.merge.FileVersions.THEIRS;

import java.util.*;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.rdfgit.Listener;
import org.rdfgit.internal.base.Lazy;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.Index;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.layout.DatasetTree;
import org.rdfgit.internal.layout.Layout;
import org.rdfgit.internal.settings.Settings;
import org.rdfgit.internal.spill.Scratch;

/** Merges three trees path by path. The result is a draft: the merge of the graphs corrects it. */
final class TreeMerge {
  private final Layout layout;
  private final Listener listener;
  private final MergedPaths result;
  private final ContentMerge contents;
  private final List<Tree> trees;

  /** Our tree under the merged settings. */
  private final DatasetTree configured;

  private final PathMatching paths;
  private final SortedMap<String, Optional<Blob>> given = new TreeMap<>();
  private final Set<String> mergedAsData = new HashSet<>();

  /** Merges the settings and matches the paths. {@link #mergeFiles} does the rest. */
  TreeMerge(
      Indexer indexer,
      Listener listener,
      MergeContext context,
      Tree base,
      DatasetTree ours,
      Tree theirs) {
    this.listener = listener;
    trees = List.of(base, ours.tree(), theirs);
    Scratch scratch = indexer.archive().scratch();
    CommitGraph graph = indexer.graph();
    contents =
        new ContentMerge(
            context,
            Lazy.of(
                () ->
                    context
                        .setup()
                        .map(
                            setup ->
                                new MergeAttributes(
                                    setup, graph.tree(graph.head()), base, ours.tree(), theirs))),
            scratch);
    result = new MergedPaths(context, contents, trees, scratch);
    mergeSettings(
        new FileVersions(
            Settings.PATH, trees.stream().map(tree -> tree.get(Settings.PATH)).toList()));
    configured = ours.child(ours.tree().with(given));
    layout = indexer.layoutOf(configured);

    Predicate<String> mergeable =
        path -> !path.equals(Settings.PATH) && !layout.roleOf(configured, path).isGenerated();
    paths =
        new PathMatching(
            trees,
            mergeable,
            context,
            new FileRenames(graph.reader(), context, listener),
            contents);
    paths.files.forEach(
        (path, file) -> {
          boolean meetsFolder =
              paths.files.subMap(path + '/', path + '0').values().stream()
                  .anyMatch(TreeMerge::stays);
          if (file.dispute != null
              || (meetsFolder && stays(file))
              || (file.diverges() && isData(path) && !isOrdinary(path, file))) {
            leaveOut(file);
          }
        });
  }

  /**
   * Merges the files.
   *
   * @param unwritable the paths whose statements cannot be merged, with the reasons
   */
  void mergeFiles(Map<String, String> unwritable) {
    paths.files.forEach((path, file) -> file.dispute = unwritable.getOrDefault(path, file.dispute));
    // What is in a folder comes before a file of that folder's name.
    paths.files.descendingMap().forEach(this::merge);
    paths.stranded.forEach(
        (path, reason) ->
            result.conflicts.putIfAbsent(
                path,
                new FileConflict(
                    path, reason, List.of(), merged(path), false, choice -> Map.of())));
  }

  /** Returns the merged tree, with the {@link #given} files as they are given. */
  Tree draft() {
    return trees.get(OURS).with(result.edits).with(given);
  }

  /**
   * Returns the files that merging the graphs takes as given on all three sides: the settings,
   * which define the graphs, and, as absent, the copies and the RDF files that are not merged as
   * graphs.
   */
  Map<String, Optional<Blob>> given() {
    return given;
  }

  Map<String, Optional<Blob>> settings() {
    return Map.of(Settings.PATH, merged(Settings.PATH));
  }

  /** Returns our tree under the merged settings. */
  DatasetTree configured() {
    return configured;
  }

  /** Has the merge of the graphs take some files as absent. */
  void leaveOut(Set<String> files) {
    files.forEach(path -> given.put(path, Optional.empty()));
  }

  Set<String> absent() {
    return given.entrySet().stream()
        .filter(file -> file.getValue().isEmpty())
        .map(Map.Entry::getKey)
        .collect(Collectors.toSet());
  }

  /** Returns one of the three trees with each file at its merged path, and the given files. */
  Tree matched(int side) {
    Map<String, Optional<Blob>> files = new HashMap<>();
    paths.files.forEach((path, file) -> files.put(path, file.get(side)));
    return trees.get(side).with(files).with(given);
  }

  boolean mergesAsGraph(String path) {
    return !given.containsKey(path) && !contents.hasOtherDriver(path);
  }

  /** Returns the data files as Git's merge of lines leaves them, if that is clean. */
  Optional<Map<String, Optional<Blob>>> mergedByLines() {
    Map<String, Optional<Blob>> files = new HashMap<>();
    for (Map.Entry<String, FileVersions> entry : paths.files.entrySet()) {
      FileVersions file = entry.getValue();
      if (isData(entry.getKey()) && !given.containsKey(entry.getKey())) {
        Optional<Blob> merged = file.diverges() ? contents.cleanlyByLines(file) : file.undisputed();
        if (file.diverges() && merged.isEmpty()) {
          return Optional.empty();
        }
        files.put(entry.getKey(), merged);
      }
    }
    return Optional.of(files).filter(found -> !found.isEmpty());
  }

  /** Returns the merged file at a path, which for a conflict is the one that we have there. */
  Optional<Blob> merged(String path) {
    return result.edits.getOrDefault(path, trees.get(OURS).get(path));
  }

  /** Returns the base, ours and theirs of a path, across renames. */
  List<Optional<Blob>> versions(String path) {
    FileVersions file = paths.files.get(path);
    return file == null ? trees.stream().map(tree -> tree.get(path)).toList() : file.all();
  }

  /** Returns the paths that both sides changed, and whose statements were merged. */
  Set<String> mergedAsData() {
    return mergedAsData;
  }

  List<FileConflict> conflicts() {
    return List.copyOf(result.conflicts.values());
  }

  void requireNoFileAgainstFolder() {
    result.requireNoFileAgainstFolder();
  }

  /** Settings are never taken away, since a clone would then read the tree differently. */
  private void mergeSettings(FileVersions file) {
    if (file.onBothSides()) {
      result.mergeAsGit(Settings.PATH, Settings.PATH, file);
    } else {
      result.edits.put(Settings.PATH, file.get(OURS).or(() -> file.get(THEIRS)));
    }
    given.put(Settings.PATH, merged(Settings.PATH));
  }

  private void merge(String path, FileVersions file) {
    boolean blocked = result.folders.contains(path);
    boolean plain = file.dispute == null && !blocked;
    if (plain && !file.diverges()) {
      Optional<Blob> kept = file.undisputed();
      if (Blob.same(kept, file.checkedOut)) {
        kept.ifPresent(blob -> result.folders.addAll(Index.foldersAbove(path)));
      } else {
        result.edit(path, kept);
      }
    } else if (!plain || !isData(path) || !mergeAsData(path, file)) {
      if (file.diverges()
          && file.onBothSides()
          && !FileVersions.sameType(file.get(OURS).orElseThrow(), file.get(THEIRS).orElseThrow())) {
        result.separateTypes(path, file);
      } else if (blocked && stays(file)) {
        result.displace(path, file);
      } else if (file.dispute != null || file.diverges()) {
        result.mergeAsGit(path, path, file);
      } else {
        result.edit(path, Optional.empty());
        return;
      }
      leaveOut(file);
    }
  }

  private void leaveOut(FileVersions file) {
    leaveOut(file.paths.stream().filter(this::isData).collect(Collectors.toSet()));
  }

  private static boolean stays(FileVersions file) {
    return (file.dispute != null || file.diverges())
        ? file.get(OURS).isPresent() || file.get(THEIRS).isPresent()
        : file.undisputed().isPresent();
  }

  private boolean isData(String path) {
    return layout.roleOf(configured, path) == Layout.Role.DATA;
  }

  /** Tells whether these are versions of one regular file, for which no attribute asks for Git. */
  private boolean isOrdinary(String path, FileVersions file) {
    return !file.collides
        && !file.modesClash()
        && file.all().stream().flatMap(Optional::stream).allMatch(Blob::isRegular)
        && !contents.hasOtherDriver(path);
  }

  private boolean mergeAsData(String path, FileVersions file) {
    if (!isOrdinary(path, file)) {
      return false;
    }
    if (file.onBothSides()) {
      Optional<Blob> merged =
          layout.mergeFile(
              configured,
              path,
              file.get(BASE),
              file.get(OURS).orElseThrow(),
              file.get(THEIRS).orElseThrow());
      merged.ifPresent(blob -> result.edit(path, Optional.of(blob.withMode(file.mode()))));
      merged.ifPresent(blob -> mergedAsData.add(path));
      return merged.isPresent();
    }
    // What one side added to a file that the other deleted, the merge of the graphs puts elsewhere.
    DatasetTree before = with(path, file.get(BASE));
    DatasetTree after = with(path, file.get(OURS).or(() -> file.get(THEIRS)));
    if (layout.fileChanges(before, after, path).isEmpty()) {
      return false;
    }
    result.edit(path, Optional.empty());
    Set<String> comments = new LinkedHashSet<>(layout.comments(after, path));
    layout.comments(before, path).forEach(comments::remove);
    if (!comments.isEmpty()) {
      listener.warning(
          "%s: one side deleted this file, so the other's new comments in it may be lost, such as: %s"
              .formatted(path, StringUtils.normalizeSpace(comments.iterator().next())));
    }
    return true;
  }

  private DatasetTree with(String path, Optional<Blob> blob) {
    return configured.child(configured.tree().with(Map.of(path, blob)));
  }
}
