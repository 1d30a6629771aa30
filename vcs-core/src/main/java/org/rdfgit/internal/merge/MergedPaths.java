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
import org.rdfgit.Conflict;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.Index;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.spill.Scratch;

/** The merged files of a tree so far, and the paths that are merged or left as Git would. */
final class MergedPaths {
  private final MergeContext context;
  private final ContentMerge contents;
  private final List<Tree> trees;
  private final Scratch scratch;
  final SortedMap<String, Optional<Blob>> edits = new TreeMap<>();
  final SortedMap<String, FileConflict> conflicts = new TreeMap<>();

  /** The folders of the changed files that stay. */
  final Set<String> folders = new HashSet<>();

  private final SortedSet<String> displacedByFolders = new TreeSet<>();

  MergedPaths(MergeContext context, ContentMerge contents, List<Tree> trees, Scratch scratch) {
    this.context = context;
    this.contents = contents;
    this.trees = trees;
    this.scratch = scratch;
  }

  /** Preferring a side would commit a file under a name that nobody has chosen. */
  void requireNoFileAgainstFolder() {
    if (!displacedByFolders.isEmpty()) {
      throw Errors.refused(
          "'" + displacedByFolders.first() + "' is a file on one side and a folder on the other",
          "Try again without preferring a side, and settle that conflict by hand.");
    }
  }

  void edit(String path, Optional<Blob> blob) {
    edits.put(path, blob);
    blob.ifPresent(file -> folders.addAll(Index.foldersAbove(path)));
  }

  /** Merges the versions of a path, and puts the result at a place that is usually that path. */
  void mergeAsGit(String path, String place, FileVersions file) {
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
  void displace(String path, FileVersions file) {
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
  void separateTypes(String path, FileVersions file) {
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
