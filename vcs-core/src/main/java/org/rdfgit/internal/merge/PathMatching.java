package org.rdfgit.internal.merge;

import static org.rdfgit.internal.merge.FileVersions.BASE;
import static org.rdfgit.internal.merge.FileVersions.OURS;
import static org.rdfgit.internal.merge.FileVersions.THEIRS;
import static org.rdfgit.internal.merge.FileVersions.other;

import java.util.*;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.Index;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.git.setup.GitConfig;

/** Brings the versions of each changed file to one path, across renames, as Git's merge does. */
final class PathMatching {
  private static final List<Integer> SIDES = List.of(OURS, THEIRS);

  final NavigableMap<String, FileVersions> files = new TreeMap<>();

  /** The new files that should follow a renamed folder and cannot, each with the reason. */
  final Map<String, String> stranded = new TreeMap<>();

  private final List<Tree> trees;
  private final ContentMerge contents;

  /** For each side, the new path of each file that it has renamed. */
  private final List<Map<String, String>> renames =
      List.of(Map.of(), new TreeMap<>(), new TreeMap<>());

  /** Matches the wanted paths of a base, our tree and theirs. */
  PathMatching(
      List<Tree> trees,
      Predicate<String> wanted,
      MergeContext context,
      FileRenames detector,
      ContentMerge contents) {
    this.trees = trees;
    this.contents = contents;
    Map<String, Optional<Blob>> ours = trees.get(OURS).changesSince(trees.get(BASE));
    Map<String, Optional<Blob>> theirs = trees.get(THEIRS).changesSince(trees.get(BASE));
    for (String path :
        Stream.concat(ours.keySet().stream(), theirs.keySet().stream())
            .distinct()
            .filter(wanted)
            .toList()) {
      Optional<Blob> old = trees.get(BASE).get(path);
      files.put(
          path,
          new FileVersions(
              path, List.of(old, ours.getOrDefault(path, old), theirs.getOrDefault(path, old))));
    }
    if (!context.followsRenamedFiles()) {
      return;
    }
    String mode =
        context.ofBases() ? "false" : context.setting("merge.directoryRenames").orElse("conflict");
    boolean addedTwice =
        files.values().stream().anyMatch(file -> file.get(BASE).isEmpty() && file.diverges());
    Map<Integer, FolderRenames> folders = new HashMap<>();
    for (int side : SIDES) {
      Set<String> removed = GitConfig.isFalse(mode) ? Set.of() : removedFolders(side);
      Predicate<String> matters =
          path ->
              addedTwice
                  || !at(path).same(BASE, other(side))
                  || removed.stream().anyMatch(path::startsWith);
      renames.get(side).putAll(detector.find(onlyIn(BASE, side), onlyIn(side, BASE), matters));
      folders.put(side, new FolderRenames(removed, renames.get(side)));
    }
    List<Map<String, String>> moves = SIDES.stream().map(side -> moves(side, folders)).toList();
    SIDES.forEach(
        side ->
            moves
                .get(side - OURS)
                .forEach((from, to) -> relocate(side, from, to, !GitConfig.isTrue(mode))));
    Set<String> sources = new TreeSet<>(renames.get(OURS).keySet());
    sources.addAll(renames.get(THEIRS).keySet());
    sources.forEach(this::follow);
  }

  private FileVersions at(String path) {
    return files.computeIfAbsent(
        path,
        unused -> new FileVersions(path, trees.stream().map(tree -> tree.get(path)).toList()));
  }

  private Map<String, Blob> onlyIn(int side, int without) {
    Map<String, Blob> found = new TreeMap<>();
    files.forEach(
        (path, file) ->
            file.get(side)
                .filter(blob -> file.get(without).isEmpty())
                .ifPresent(blob -> found.put(path, blob)));
    return found;
  }

  /** Returns the folders that a side has removed, and right in which the other has put a file. */
  private Set<String> removedFolders(int side) {
    Set<String> shrunk = new HashSet<>();
    onlyIn(BASE, side).keySet().forEach(path -> shrunk.addAll(Index.foldersAbove(path)));
    Set<String> grown =
        onlyIn(other(side), BASE).keySet().stream()
            .map(FolderRenames::parent)
            .collect(Collectors.toSet());
    return shrunk.stream()
        .filter(
            folder ->
                grown.contains(folder + '/')
                    && trees.get(side).lastPath(folder, path -> true).isEmpty())
        .map(folder -> folder + '/')
        .collect(Collectors.toSet());
  }

  /** Returns where the new files of a side go, because the other side has renamed their folders. */
  private Map<String, String> moves(int side, Map<Integer, FolderRenames> folders) {
    FolderRenames own = Objects.requireNonNull(folders.get(side));
    FolderRenames others = Objects.requireNonNull(folders.get(other(side)));
    Map<String, String> moves = new TreeMap<>();
    Map<String, Integer> arrivals = new HashMap<>();
    for (String path : onlyIn(side, BASE).keySet()) {
      String folder = others.above(path).orElse("");
      List<String> targets = others.targets(folder);
      if (targets.size() > 1) {
        stranded.put(
            path,
            "One side added it to a folder that the other split, so it may belong elsewhere.");
      } else if (targets.size() == 1 && own.targets(targets.get(0)).size() != 1) {
        String target = targets.get(0) + path.substring(folder.length());
        moves.put(path, target);
        arrivals.merge(target, 1, Integer::sum);
      }
    }
    moves.forEach(
        (path, target) -> {
          if (arrivals.getOrDefault(target, 0) > 1 || trees.get(side).get(target).isPresent()) {
            stranded.put(
                path,
                "One side added it to a folder that the other renamed, and "
                    + target
                    + " is taken.");
          }
        });
    moves.keySet().removeAll(stranded.keySet());
    return moves;
  }

  private void relocate(int side, String from, String to, boolean asks) {
    FileVersions target = at(to);
    target.set(side, at(from).get(side));
    target.paths.add(from);
    target.collides = target.onBothSides();
    target.relocated = true;
    at(from).set(side, Optional.empty());
    renames.get(side).replaceAll((source, path) -> path.equals(from) ? to : path);
    if (asks) {
      target.dispute =
          subject(side)
              + " added "
              + from
              + " to a folder that "
              + object(side)
              + " renamed, so it has moved here.";
    }
  }

  private static String subject(int side) {
    return side == OURS ? "We" : "They";
  }

  private static String object(int side) {
    return side == OURS ? "they" : "we";
  }

  private void follow(String source) {
    String ours = renames.get(OURS).get(source);
    String theirs = renames.get(THEIRS).get(source);
    if (ours == null || theirs == null) {
      followOneSide(source, ours == null ? THEIRS : OURS, Objects.requireNonNullElse(ours, theirs));
    } else if (ours.equals(theirs)) {
      at(ours).set(BASE, at(source).get(BASE));
      at(ours).paths.add(source);
      at(ours).collides = false;
    } else {
      FileVersions both =
          new FileVersions(
              source, List.of(at(source).get(BASE), at(ours).get(OURS), at(theirs).get(THEIRS)));
      ContentMerge.Result merged = contents.merge(source, both, true);
      // What cannot be merged stays as each side has it.
      if (merged.conflict() == null || merged.lines() != null) {
        put(merged, at(ours), OURS);
        put(merged, at(theirs), THEIRS);
      }
      for (String path : List.of(source, ours, theirs)) {
        at(path).dispute =
            "We renamed " + source + " to " + ours + ", and they renamed it to " + theirs + '.';
        at(path).relocated = false;
      }
    }
  }

  private void followOneSide(String source, int side, String path) {
    int other = other(side);
    FileVersions old = at(source);
    FileVersions target = at(path);
    target.collides = target.get(other).isPresent();
    target.paths.add(source);
    if (old.same(BASE, other)) {
      return;
    }
    Optional<Blob> changed =
        old.get(other).filter(blob -> FileVersions.sameType(blob, target.get(side).orElseThrow()));
    if (changed.isEmpty()) {
      target.dispute =
          subject(side)
              + " renamed "
              + source
              + ", which "
              + object(side)
              + (old.get(other).isEmpty() ? " deleted." : " replaced.");
      target.relocated = false;
      if (!target.collides) {
        target.set(BASE, old.get(BASE));
      }
      old.set(BASE, Optional.empty());
      return;
    }
    if (target.collides) {
      FileVersions both = new FileVersions(source, old.all());
      both.set(side, target.get(side));
      ContentMerge.Result merged = contents.merge(source, both, true);
      put(merged, target, side);
      if (merged.conflict() != null) {
        target.dispute =
            "Both sides changed " + source + ", and its new name is that of another file.";
      }
    } else {
      target.set(BASE, old.get(BASE));
      target.set(other, changed);
    }
    old.set(other, Optional.empty());
  }

  private static void put(ContentMerge.Result merged, FileVersions target, int side) {
    target.set(side, Optional.of(merged.blob()));
    target.nested |= merged.conflict() != null;
  }
}
