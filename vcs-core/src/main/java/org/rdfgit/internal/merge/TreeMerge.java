package org.rdfgit.internal.merge;

import static org.rdfgit.internal.merge.FileVersions.BASE;
import static org.rdfgit.internal.merge.FileVersions.OURS;
import static org.rdfgit.internal.merge.FileVersions.THEIRS;

import java.util.*;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.rdfgit.Conflict;
import org.rdfgit.Listener;
import org.rdfgit.internal.base.Errors;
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
  private final Scratch scratch;
  private final MergeContext context;
  private final ContentMerge contents;
  private final List<Tree> trees;

  /** Our tree under the merged settings. */
  private final DatasetTree configured;

  private final PathMatching paths;
  private final SortedMap<String, Optional<Blob>> edits = new TreeMap<>();
  private final SortedMap<String, Optional<Blob>> given = new TreeMap<>();
  private final SortedMap<String, FileConflict> conflicts = new TreeMap<>();
  private final Set<String> mergedAsData = new HashSet<>();

  /** The folders of the changed files that stay. */
  private final Set<String> folders = new HashSet<>();

  private final SortedSet<String> displacedByFolders = new TreeSet<>();

  /** Merges the settings and matches the paths. {@link #mergeFiles} does the rest. */
  TreeMerge(
      Indexer indexer,
      Listener listener,
      MergeContext context,
      Tree base,
      DatasetTree ours,
      Tree theirs) {
    this.context = context;
    trees = List.of(base, ours.tree(), theirs);
    scratch = indexer.archive().scratch();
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
            conflicts.putIfAbsent(
                path,
                new FileConflict(
                    path, reason, List.of(), merged(path), false, choice -> Map.of())));
  }

  /** Returns the merged tree, with the {@link #given} files as they are given. */
  Tree draft() {
    return trees.get(OURS).with(edits).with(given);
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
    return edits.getOrDefault(path, trees.get(OURS).get(path));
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
    return List.copyOf(conflicts.values());
  }

  /** Preferring a side would commit a file under a name that nobody has chosen. */
  void requireNoFileAgainstFolder() {
    if (!displacedByFolders.isEmpty()) {
      throw Errors.refused(
          "'" + displacedByFolders.first() + "' is a file on one side and a folder on the other",
          "Try again without preferring a side, and settle that conflict by hand.");
    }
  }

  /** Settings are never taken away, since a clone would then read the tree differently. */
  private void mergeSettings(FileVersions file) {
    if (file.onBothSides()) {
      mergeAsGit(Settings.PATH, Settings.PATH, file);
    } else {
      edits.put(Settings.PATH, file.get(OURS).or(() -> file.get(THEIRS)));
    }
    given.put(Settings.PATH, merged(Settings.PATH));
  }

  private void merge(String path, FileVersions file) {
    boolean blocked = folders.contains(path);
    boolean plain = file.dispute == null && !blocked;
    if (plain && !file.diverges()) {
      Optional<Blob> result = file.undisputed();
      if (Blob.same(result, file.checkedOut)) {
        result.ifPresent(blob -> folders.addAll(Index.foldersAbove(path)));
      } else {
        edit(path, result);
      }
    } else if (!plain || !isData(path) || !mergeAsData(path, file)) {
      if (file.diverges()
          && file.onBothSides()
          && !FileVersions.sameType(file.get(OURS).orElseThrow(), file.get(THEIRS).orElseThrow())) {
        separateTypes(path, file);
      } else if (blocked && stays(file)) {
        displace(path, file);
      } else if (file.dispute != null || file.diverges()) {
        mergeAsGit(path, path, file);
      } else {
        edit(path, Optional.empty());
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

  private void edit(String path, Optional<Blob> blob) {
    edits.put(path, blob);
    blob.ifPresent(file -> folders.addAll(Index.foldersAbove(path)));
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
      merged.ifPresent(blob -> edit(path, Optional.of(blob.withMode(file.mode()))));
      merged.ifPresent(blob -> mergedAsData.add(path));
      return merged.isPresent();
    }
    // What one side added to a file that the other deleted, the merge of the graphs puts elsewhere.
    boolean isReadable =
        layout
            .fileChanges(
                with(path, file.get(BASE)),
                with(path, file.get(OURS).or(() -> file.get(THEIRS))),
                path)
            .isPresent();
    if (isReadable) {
      edit(path, Optional.empty());
    }
    return isReadable;
  }

  private DatasetTree with(String path, Optional<Blob> blob) {
    return configured.child(configured.tree().with(Map.of(path, blob)));
  }

  /** Merges the versions of a path, and puts the result at a place that is usually that path. */
  private void mergeAsGit(String path, String place, FileVersions file) {
    Optional<Blob> only = file.get(OURS).or(() -> file.get(THEIRS));
    if (file.onBothSides() && (file.diverges() || file.dispute != null)) {
      ContentMerge.Result result = contents.merge(path, file, false);
      String reason = file.dispute != null ? file.dispute : result.conflict();
      if (reason == null) {
        edit(place, Optional.of(result.blob()));
      } else {
        boolean marked =
            file.dispute == null
                && !file.modesClash()
                && ConflictMarking.firstMarker(path, result.blob()).isPresent()
                && !result.blob().id().equals(only.orElseThrow().id());
        conflict(
            place,
            reason,
            file,
            Optional.of(result.blob()),
            marked,
            choice ->
                Optional.of(
                    result.conflict() == null
                        ? result.blob()
                        : contents.settled(path, file, result, choice)));
      }
    } else if (file.onBothSides()) {
      edit(place, file.undisputed());
    } else if (file.dispute == null
        && Blob.same(
            file.get(BASE).map(blob -> contents.normalized(path, blob)),
            only.map(blob -> contents.normalized(path, blob)))) {
      edit(place, Optional.empty());
    } else {
      String deleted =
          file.get(OURS).isEmpty()
              ? "They changed a file that we deleted."
              : "We changed a file that they deleted.";
      conflict(
          place,
          Objects.requireNonNullElse(file.dispute, deleted),
          file,
          only,
          false,
          choice ->
              choice == Conflict.Choice.BOTH || file.relocated
                  ? only
                  : file.get(choice == Conflict.Choice.OURS ? OURS : THEIRS));
    }
  }

  private void conflict(
      String path,
      String reason,
      FileVersions file,
      Optional<Blob> shown,
      boolean marked,
      Function<Conflict.Choice, Optional<Blob>> settled) {
    shown.ifPresent(blob -> folders.addAll(Index.foldersAbove(path)));
    conflicts.put(
        path,
        new FileConflict(
            path,
            reason,
            file.all(),
            shown,
            marked,
            choice ->
                Map.of(
                    path,
                    settled
                        .apply(choice)
                        .map(
                            blob ->
                                file.nested
                                    ? ConflictMarking.take(path, blob, choice, scratch)
                                    : blob))));
  }

  /** Moves a file out of the way of a folder. */
  private void displace(String path, FileVersions file) {
    int side = file.checkedOut.isPresent() || file.get(THEIRS).isEmpty() ? OURS : THEIRS;
    String place = placeAside(path, side);
    file.dispute =
        path
            + (side == OURS
                ? " is a file on our side and a folder on theirs"
                : " is a folder on our side and a file on theirs")
            + ", so the file has moved here.";
    displacedByFolders.add(path);
    if (file.onBothSides()) {
      ContentMerge.Result result = contents.merge(path, file, false);
      if (result.conflict() == null) {
        List.of(BASE, OURS, THEIRS)
            .forEach(
                each -> file.set(each, Optional.of(result.blob()).filter(blob -> each == side)));
      }
    }
    edit(path, Optional.empty());
    mergeAsGit(path, place, file);
  }

  /** Keeps both of a file, a link and a submodule. A file gives way; of the others, both do. */
  private void separateTypes(String path, FileVersions file) {
    Map<String, Integer> places = new TreeMap<>();
    for (int side : List.of(OURS, THEIRS)) {
      boolean stays = file.get(OURS + THEIRS - side).orElseThrow().isRegular();
      places.put(stays ? path : placeAside(path, side), side);
    }
    if (!places.containsKey(path)) {
      edit(path, Optional.empty());
    }
    Function<Conflict.Choice, Map<String, Optional<Blob>>> settlement =
        choice -> {
          Map<String, Optional<Blob>> files = new HashMap<>();
          places.forEach(
              (place, side) ->
                  files.put(place, file.get(side).filter(blob -> choice == Conflict.Choice.BOTH)));
          if (choice != Conflict.Choice.BOTH) {
            files.put(path, file.get(choice == Conflict.Choice.OURS ? OURS : THEIRS));
          }
          return files;
        };
    folders.addAll(Index.foldersAbove(path));
    places.forEach(
        (place, side) -> {
          Blob own = file.get(side).orElseThrow();
          FileVersions half = new FileVersions(place, file.all());
          half.set(BASE, file.get(BASE).filter(old -> FileVersions.sameType(old, own)));
          half.set(OURS + THEIRS - side, Optional.empty());
          String reason =
              "The two sides have different types of file at "
                  + path
                  + ", and this is "
                  + (side == OURS ? "ours." : "theirs.");
          conflicts.put(
              place,
              new FileConflict(place, reason, half.all(), Optional.of(own), false, settlement));
        });
  }

  /** Returns the name that Git gives to a side's file which cannot stay at its path. */
  private String placeAside(String path, int side) {
    String name =
        path + '~' + (side == OURS ? "HEAD" : context.theirLabel().apply(path).replace('/', '_'));
    String place = name;
    for (int i = 0; isTaken(place); i++) {
      place = name + '_' + i;
    }
    return place;
  }

  private boolean isTaken(String path) {
    return trees.stream()
        .anyMatch(tree -> tree.get(path).isPresent() || !tree.files(path).isEmpty());
  }
}
