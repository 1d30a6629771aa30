package org.rdfgit.internal.ops.adopt;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.settings.Settings;
import org.rdfgit.internal.settings.SettingsFile;
import org.rdfgit.internal.syntax.FileNames;

/**
 * How the RDF files changed along first parents, up to the working tree. It reads trees and no
 * file, and fetches nothing in a partial clone.
 */
final class TreeHistory {
  private static final Pattern BOT = Pattern.compile("(?i)\\b(bot|actions?|ci|jenkins|travis)\\b");

  private final CommitGraph graph;
  private final List<FileHistory> all = new ArrayList<>();
  private final NavigableMap<String, FileHistory> present = new TreeMap<>();
  private final Map<Integer, List<FileHistory>> deletions = new HashMap<>();
  private final Map<String, List<FileHistory>> byPath = new HashMap<>();
  private final Map<String, List<FileHistory>> editions = new HashMap<>();
  private final Map<Integer, Integer> additions = new HashMap<>();
  private final NavigableSet<Integer> changed = new TreeSet<>();
  private final NavigableMap<Integer, Optional<Blob>> configs = new TreeMap<>();
  private final List<RevCommit> line;
  private final Predicate<String> wanted;
  private boolean cut;

  /**
   * Reads the history.
   *
   * @param working the tree that would be committed on top of HEAD
   * @param wanted picks the paths to follow
   */
  TreeHistory(CommitGraph graph, Tree working, Predicate<String> wanted) {
    this.graph = graph;
    this.wanted = wanted;
    line = graph.head().map(graph::line).orElse(List.of());
    cut = !line.isEmpty() && graph.isShallowBoundary(line.get(0));
    Tree before = graph.tree(Optional.empty());
    for (int position = 0; position < line.size(); position++) {
      RevCommit commit = line.get(position);
      if (Uncheck.get(() -> graph.reader().has(commit.getTree()))) {
        Tree after = graph.tree(Optional.of(commit));
        add(position, after.changesSince(before));
        before = after;
      } else {
        cut = true;
      }
    }
    add(end(), working.changesSince(before));
  }

  private void add(int position, SortedMap<String, Optional<Blob>> changes) {
    if (changes.containsKey(Settings.PATH)) {
      configs.put(position, changes.get(Settings.PATH));
    }
    changes.keySet().removeIf(wanted.negate());
    List<FileHistory> added = new ArrayList<>();
    boolean isCommit = position < end();
    long time = isCommit ? line.get(position).getCommitTime() : Long.MAX_VALUE;
    boolean alone =
        changes.size() == 1
            && !(isCommit
                && BOT.matcher(graph.describe(line.get(position)).author().name()).find());
    changes.forEach(
        (path, change) -> {
          changed.add(position);
          Optional<Blob> blob = change.filter(Blob::isRegular);
          FileHistory file = present.get(path);
          if (blob.isPresent()) {
            if (file == null) {
              file = new FileHistory(path);
              present.put(path, file);
              added.add(file);
            }
            file.add(new FileHistory.Revision(position, time, blob.get(), alone));
          } else if (file != null) {
            present.remove(path);
            file.deleted = position;
            deletions.computeIfAbsent(position, unused -> new ArrayList<>()).add(file);
          }
        });
    all.addAll(added);
    added.stream()
        .filter(file -> PathSigns.hasNumber(file.path))
        .forEach(
            file ->
                editions
                    .computeIfAbsent(
                        PathSigns.withoutNumbers(file.path), unused -> new ArrayList<>())
                    .add(file));
    added.forEach(file -> byPath.computeIfAbsent(file.path, unused -> new ArrayList<>()).add(file));
    additions.put(position, added.size());
    if (deletions.containsKey(position)) {
      linkMoves(deletedAt(position), added);
    }
  }

  /** Pairs the files that went with those that came, by the surest likeness first. */
  private void linkMoves(List<FileHistory> deleted, List<FileHistory> added) {
    List<Function<FileHistory, String>> keys =
        List.of(
            file -> PathSigns.name(file.path) + '/' + file.last().id().name(),
            file -> file.last().id().name(),
            file -> PathSigns.name(PathSigns.folder(file.path)) + '/' + PathSigns.name(file.path),
            file -> PathSigns.name(file.path),
            file -> FileNames.stem(file.path));
    List<FileHistory> gone =
        deleted.stream()
            .filter(file -> !hasLaterEdition(file))
            .sorted(
                Comparator.comparing((FileHistory file) -> PathSigns.isInSourceFolder(file.path))
                    .thenComparingLong(FileHistory::changesAlone)
                    .reversed())
            .toList();
    Map<Boolean, List<FileHistory>> bySign =
        added.stream().collect(Collectors.partitioningBy(file -> PathSigns.hasSign(file.path)));
    List<FileHistory> come =
        Stream.of(false, true)
            .flatMap(signed -> requireNonNull(bySign.get(signed)).stream())
            .toList();
    for (Function<FileHistory, String> key : keys) {
      Map<String, Deque<FileHistory>> open = new HashMap<>();
      gone.stream()
          .filter(file -> file.next == null)
          .forEach(
              file ->
                  open.computeIfAbsent(key.apply(file), unused -> new ArrayDeque<>()).add(file));
      come.stream()
          .filter(file -> file.previous == null)
          .forEach(
              file -> {
                FileHistory old = open.getOrDefault(key.apply(file), new ArrayDeque<>()).poll();
                if (old != null) {
                  file.previous = old;
                  old.next = file;
                }
              });
    }
  }

  /**
   * Tells whether a deleted file had been followed by its namesake in the folder of a later
   * version.
   */
  boolean hasLaterEdition(FileHistory old) {
    return PathSigns.hasNumber(old.path)
        && editions.getOrDefault(PathSigns.withoutNumbers(old.path), List.of()).stream()
            .anyMatch(
                file ->
                    file.added() > old.added()
                        && file.existsAt(old.deleted - 1)
                        && file.existsAt(old.deleted)
                        && PathSigns.hasVersion(PathSigns.name(PathSigns.folder(file.path))));
  }

  /** Returns the position of the working tree. */
  int end() {
    return line.size();
  }

  /** Tells whether a shallow or partial clone hides some of the past. */
  boolean isCut() {
    return cut;
  }

  /** Returns the files of the working tree, by path. */
  NavigableMap<String, FileHistory> present() {
    return present;
  }

  /** Returns every file that there ever was, in the order in which they came. */
  List<FileHistory> all() {
    return all;
  }

  /** Returns the files that ever had one of some paths. */
  List<FileHistory> everAt(Set<String> paths) {
    return paths.stream()
        .sorted()
        .flatMap(path -> byPath.getOrDefault(path, List.of()).stream())
        .toList();
  }

  List<FileHistory> deletedAt(int position) {
    return deletions.getOrDefault(position, List.of());
  }

  int countAddedAt(int position) {
    return additions.getOrDefault(position, 0);
  }

  /** Counts the commits after a position that changed an RDF file. */
  int countChangesAfter(int position) {
    return changed.tailSet(position, false).size();
  }

  /** Returns the position at which the config came to name exactly some sources. */
  int adoptionOf(Set<String> sources) {
    int since = end();
    for (Map.Entry<Integer, Optional<Blob>> config : configs.descendingMap().entrySet()) {
      boolean same =
          config
              .getValue()
              .flatMap(file -> SettingsFile.parseIfValid(file.bytes()))
              .filter(SettingsFile::isFormatTwo)
              .filter(file -> file.settings().files().sourcePaths().equals(sources))
              .isPresent();
      if (!same) {
        break;
      }
      since = config.getKey();
    }
    return since;
  }

  /** Returns the day of a commit, in UTC. The working tree has that of HEAD. */
  LocalDate dateOf(int position) {
    int seconds = line.get(Math.min(position, line.size() - 1)).getCommitTime();
    return LocalDate.ofInstant(Instant.ofEpochSecond(seconds), ZoneOffset.UTC);
  }
}
