package org.rdfgit.internal.ops.adopt;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.rdfgit.internal.syntax.FileNames;

/**
 * Follows sources into the past: through moves and conversions, and to the file that one began as a
 * copy of. A source's line is the files that stood for it, newest first.
 */
final class SourceLines {
  /** How many files are compared with a new one by their statements, for each kind of sign. */
  private static final int MOST_COMPARED = 8;

  /** The share of statements that makes files of different names versions of each other. */
  private static final double LIKE = 0.5;

  private final TreeHistory history;
  private final ContentReader reader;
  private final TextSimilarity similarity;
  private final Map<FileHistory, List<FileHistory>> lines = new LinkedHashMap<>();

  /** The files that are in a line. */
  private final Set<FileHistory> taken = new HashSet<>();

  /** The files whose paths allow them to be sources, those that were edited most first. */
  private final List<FileHistory> possible;

  private final Map<String, List<FileHistory>> bySubject;

  SourceLines(TreeHistory history, ContentReader reader, PathRules paths) {
    this.history = history;
    this.reader = reader;
    similarity = new TextSimilarity(reader);
    Map<FileHistory, Long> edits = new HashMap<>();
    history.all().forEach(file -> edits.put(file, file.changesAlone()));
    possible =
        history.all().stream()
            .filter(file -> paths.reason(file).isEmpty())
            .sorted(Comparator.<FileHistory, Long>comparing(edits::get).reversed())
            .toList();
    bySubject = possible.stream().collect(Collectors.groupingBy(file -> file.subject));
  }

  void follow(Collection<FileHistory> sources) {
    for (FileHistory source : sources) {
      lines.put(source, new ArrayList<>(source.lineage().toList()));
      source.lineage().forEach(taken::add);
    }
    for (FileHistory source : sources) {
      List<FileHistory> line = line(source);
      for (Optional<FileHistory> origin = origin(line.get(line.size() - 1));
          origin.isPresent();
          origin = origin(line.get(line.size() - 1))) {
        origin.get().lineage().takeWhile(taken::add).forEach(line::add);
      }
    }
  }

  Set<FileHistory> sources() {
    return lines.keySet();
  }

  List<FileHistory> line(FileHistory source) {
    return requireNonNull(lines.get(source));
  }

  boolean contains(FileHistory file) {
    return taken.contains(file);
  }

  /** Returns the file that stood for a source at a position. */
  Optional<FileHistory> at(FileHistory source, int position) {
    return line(source).stream().filter(file -> file.existsAt(position)).findFirst();
  }

  private Optional<FileHistory> origin(FileHistory file) {
    int position = file.added();
    Predicate<FileHistory> isFree = other -> other.added() < position && !taken.contains(other);
    List<FileHistory> deleted =
        history.deletedAt(position).stream()
            .filter(isFree.and(other -> !history.hasLaterEdition(other)))
            .toList();
    Stream<FileHistory> namesakes =
        bySubject.getOrDefault(file.subject, List.of()).stream()
            .filter(isFree)
            .sorted(likelierOrigin(file))
            .limit(MOST_COMPARED)
            .filter(
                other ->
                    !CopyRules.shareLittle(
                        reader.at(other, position - 1), reader.at(file, position)));
    Stream<FileHistory> others =
        possible.stream()
            .filter(isFree)
            .filter(other -> other.existsAt(position - 1))
            .limit(MOST_COMPARED)
            .filter(other -> isLike(other, file));
    return similarity
        .mostSimilar(
            file,
            deleted.stream()
                .filter(
                    other -> FileNames.extension(other.path).equals(FileNames.extension(file.path)))
                .toList())
        .filter(
            other ->
                !other.subject.equals(file.subject)
                    || other.isEditedByHand()
                    || deleted.stream().noneMatch(FileHistory::isEditedByHand))
        .or(
            () ->
                Stream.concat(namesakes, others)
                    .filter(other -> !isCopy(other, position - 1, true))
                    .findFirst())
        .or(
            () ->
                deleted.stream()
                    .limit(MOST_COMPARED)
                    .filter(other -> isLike(other, file) || isOnlyChange(other, file))
                    .findFirst());
  }

  private static Comparator<FileHistory> likelierOrigin(FileHistory file) {
    int before = file.added() - 1;
    return Comparator.<FileHistory, Boolean>comparing(other -> other.existsAt(before))
        .thenComparing(other -> other.at(before).id().equals(file.first().id()))
        .thenComparing(other -> other.isEditFile)
        .thenComparing(FileHistory::isEditedByHand)
        .thenComparing(
            other -> FileNames.extension(other.path).equals(FileNames.extension(file.path)))
        .thenComparing(other -> sharedEnd(other.path, file.path))
        .thenComparing(
            other -> PathSigns.withoutNumbers(PathSigns.stem(other.path)).equals(file.subject))
        .thenComparing(FileHistory::added)
        .thenComparing(other -> other.path, PathRules::compareVersions)
        .reversed();
  }

  /** Counts the last parts that two paths have in common. */
  private static int sharedEnd(String a, String b) {
    return StringUtils.countMatches(
        StringUtils.getCommonPrefix(StringUtils.reverse('/' + a), StringUtils.reverse('/' + b)),
        '/');
  }

  private boolean isLike(FileHistory old, FileHistory file) {
    int before = file.added() - 1;
    if (old.at(before).id().equals(file.first().id())) {
      return true;
    }
    FileContent was = reader.at(old, before);
    FileContent is = reader.at(file, file.added());
    return was.hasSameOntology(is)
        ? !CopyRules.shareLittle(was, is)
        : was.overlap(is).orElse(0) >= LIKE;
  }

  /** Without their content, one file that goes as one comes is taken for the same. */
  private boolean isOnlyChange(FileHistory old, FileHistory file) {
    return history.deletedAt(file.added()).size() == 1
        && history.countAddedAt(file.added()) == 1
        && (reader.of(old).equals(FileContent.UNKNOWN)
            || reader.at(file, file.added()).equals(FileContent.UNKNOWN));
  }

  /** Tells, without reading it, whether a file was a source of its time in another syntax. */
  boolean isPlainCopy(FileHistory file, int position) {
    return bySubject.getOrDefault(file.subject, List.of()).stream()
        .anyMatch(
            other ->
                taken.contains(other)
                    && other.existsAt(position)
                    && FileNames.stem(other.path).equals(FileNames.stem(file.path)));
  }

  /**
   * Tells whether a file, at a position, repeated a source of that time.
   *
   * @param ofOlder whether only a source counts that is at least as old as the file
   */
  boolean isCopy(FileHistory file, int position, boolean ofOlder) {

    for (FileHistory source : lines.keySet()) {
      FileHistory then = at(source, position).orElse(null);
      if (then == null || (ofOlder && then.created() > file.created())) {
        continue;
      }
      if (then.at(position).id().equals(file.at(position).id())) {
        return true;
      }
      FileContent content = reader.at(file, position);
      boolean isNamesake = then.subject.equals(file.subject) && !Likelihood.areEditions(then, file);
      // Only a source that is like the file today is read as it was then.
      if (isNamesake
          || content.hasSameOntology(reader.of(source))
          || content.overlap(reader.of(source)).orElse(0) >= CopyRules.RELATED) {
        FileContent own = reader.at(then, position);
        if (content.overlap(own).orElse(content.hasOtherOntology(own) ? 0 : 1)
            >= CopyRules.RELATED) {
          return true;
        }
      }
    }
    return false;
  }

  /** Says where a path of a source held a generated copy, which then counts in its place. */
  Optional<String> standIn(FileHistory source) {
    List<FileHistory> line = line(source);
    for (int index = 1; index < line.size(); index++) {
      FileHistory older = line.get(index);
      Set<String> preferred =
          line.subList(0, index).stream()
              .map(file -> file.path)
              .filter(path -> !path.equals(older.path))
              .collect(Collectors.toSet());
      for (FileHistory copy : history.everAt(preferred)) {
        List<Integer> edits = editsBeside(older, copy, line.contains(copy));
        if (edits.size() >= 2) {
          return Optional.of(
              "From %s to %s, %s seems to have been generated from %s. That copy stands in for that time."
                  .formatted(
                      history.dateOf(Math.max(copy.added(), older.added())),
                      history.dateOf(Collections.max(edits)),
                      copy.path,
                      older.path));
        }
      }
    }
    return Optional.empty();
  }

  /** Returns when people edited a file while another, which took its place, was only its copy. */
  private static List<Integer> editsBeside(
      FileHistory edited, FileHistory copy, boolean isSuccessor) {
    List<Integer> edits =
        edited.revisions.stream()
            .skip(1)
            .filter(change -> copy.existsAt(change.position()) && change.position() > copy.added())
            .filter(change -> change.alone() || edited.deleted != FileHistory.NEVER)
            .map(FileHistory.Revision::position)
            .toList();
    int last = edits.stream().max(Comparator.naturalOrder()).orElse(0);
    long own =
        copy.changesWithout(edited).stream().filter(change -> change.position() < last).count();
    boolean isHandedOver =
        own <= edits.size()
            && copy.lastChange() > last
            && !Likelihood.areEditions(edited, copy)
            && !copy.isEditFile;
    return !isSuccessor || isHandedOver ? edits : List.of();
  }
}
