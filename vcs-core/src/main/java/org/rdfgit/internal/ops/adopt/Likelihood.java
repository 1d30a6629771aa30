package org.rdfgit.internal.ops.adopt;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.apache.commons.lang3.StringUtils;
import org.eclipse.jgit.lib.ObjectId;
import org.rdfgit.internal.syntax.FileNames;

/** Weighs which of two files with the same content is the one that people edit. */
final class Likelihood {
  /** People write these syntaxes by hand or in an editor, and seldom the ones that are missing. */
  private static final Map<String, Double> SYNTAXES =
      Map.of(
          "ttl", 2.0, "trig", 2.0, "omn", 1.5, "ofn", 1.5, "obo", 1.5, "owl", 1.25, "owx", 1.25,
          "rdf", 1.0, "jsonld", 0.5);

  private static final Set<String> OWL_SYNTAXES = Set.of("obo", "omn", "ofn");
  private static final int MOST_SYNTAXES = 3;

  private static final double EDIT_NAME = 6;
  private static final double BUILT = 4;
  private static final double OWN_CHANGES = 3;
  private static final double FIRST_WITH_CONTENT = 3;
  private static final double FIRST_WITH_STATEMENTS = 2;
  private static final double SOURCE_FOLDER = 2;
  private static final double RELEASE_SIGN = 1.5;
  private static final double LATER_EDITION = 1.5;
  private static final double OWL_SYNTAX = 0.75;
  private static final double OLDER = 0.2;
  private static final double DEPTH = 0.01;

  /** How many of the last changes of a file are read. */
  private static final int CHANGES_READ = 3;

  private static final int MOST_BYTES_READ = 1 << 19;

  private final ContentReader reader;
  private final BuildFiles build;

  /** In how many syntaxes each path without its extension stands. */
  private final Map<String, Long> syntaxes;

  Likelihood(List<FileHistory> files, ContentReader reader, BuildFiles build) {
    syntaxes =
        files.stream()
            .collect(
                Collectors.groupingBy(file -> FileNames.stem(file.path), Collectors.counting()));
    this.reader = reader;
    this.build = build;
  }

  /** Returns the likeliest source of several files, and of equals the first. */
  FileHistory best(List<FileHistory> files) {
    return files.stream().reduce((best, file) -> lead(file, best) > 0 ? file : best).orElseThrow();
  }

  /** Returns by how much one file is likelier than another. */
  double lead(FileHistory a, FileHistory b) {
    double ownA = ownChanges(a, b);
    double ownB = ownChanges(b, a);
    double firstA = firstWithContent(a, b);
    double firstB = firstWithContent(b, a);
    return signs(a, b)
        - signs(b, a)
        + OWN_CHANGES * (ownA - ownB) / (ownA + ownB + 0.5)
        + FIRST_WITH_CONTENT * (firstA - firstB) / (firstA + firstB + 2)
        + FIRST_WITH_STATEMENTS * (lastChanges(a, b) - lastChanges(b, a))
        + OLDER * Integer.compare(b.created(), a.created());
  }

  static double ofSyntax(String path) {
    return SYNTAXES.getOrDefault(FileNames.extension(path), 0.0);
  }

  private double signs(FileHistory file, FileHistory other) {
    double sum = ofSyntax(file.path);
    // Beside one other syntax, these are written for people. Among many, they are one more export.
    sum +=
        OWL_SYNTAXES.contains(FileNames.extension(file.path))
                && syntaxes.getOrDefault(FileNames.stem(file.path), 0L) <= MOST_SYNTAXES
            ? OWL_SYNTAX
            : 0;
    sum -=
        PathSigns.name(PathSigns.folder(file.path)).equalsIgnoreCase("latest") ? RELEASE_SIGN : 0;
    sum -= DEPTH * StringUtils.countMatches(file.path, '/');
    sum += file.isEditFile ? EDIT_NAME : 0;
    sum += PathSigns.isInSourceFolder(file.path) ? SOURCE_FOLDER : 0;
    sum -= build.writesFromRdf(file.path) ? BUILT : 0;
    String stem = PathSigns.stem(file.path);
    if (!FileNames.stem(file.path).equals(FileNames.stem(other.path))) {
      sum -= reader.of(file).isReleased() ? RELEASE_SIGN : 0;
      sum -=
          !stem.equals(file.subject) || PathSigns.hasNumber(PathSigns.folder(file.path))
              ? RELEASE_SIGN
              : 0;
    }
    if (areEditions(file, other)) {
      int order = Integer.compare(file.created(), other.created());
      sum +=
          (order == 0 ? PathRules.compareVersions(stem, PathSigns.stem(other.path)) : order) > 0
              ? LATER_EDITION
              : 0;
    }
    return sum;
  }

  /** Tells whether two files have one name but for a number in each. */
  static boolean areEditions(FileHistory a, FileHistory b) {
    List<String> stems = List.of(PathSigns.stem(a.path), PathSigns.stem(b.path));
    return stems.stream().allMatch(PathSigns::hasNumber)
        && !stems.get(0).equals(stems.get(1))
        && a.subject.equals(b.subject);
  }

  /** A release changes many files at once, so a change counts less for that. */
  private static double ownChanges(FileHistory file, FileHistory other) {
    return file.changesWithout(other).stream()
        .mapToDouble(change -> change.alone() ? 1 : 0.5)
        .sum();
  }

  /** Counts the contents that the other file was changed to after this one had them. */
  private static long firstWithContent(FileHistory file, FileHistory other) {
    Map<ObjectId, Integer> own = file.contents();
    return other.changes().stream()
        .filter(
            change -> own.getOrDefault(change.blob().id(), FileHistory.NEVER) < change.position())
        .count();
  }

  /**
   * Returns from -1 to 1 how far a file's last changes were ahead of the other. A build only
   * catches up with its source, or writes a new date.
   */
  private double lastChanges(FileHistory file, FileHistory other) {
    List<Integer> positions =
        file.revisions.stream()
            .skip(1)
            .map(FileHistory.Revision::position)
            .filter(
                position ->
                    position > other.added()
                        && other.at(position).id().equals(other.at(position - 1).id()))
            .toList();
    if (positions.isEmpty()
        || other.changesAlone() == 0
        || Math.max(reader.size(file.last()), reader.size(other.last())) > MOST_BYTES_READ) {
      return 0;
    }
    double sum = 0;
    for (int position :
        positions.subList(Math.max(0, positions.size() - CHANGES_READ), positions.size())) {
      List<FileContent> read =
          List.of(
              reader.at(file, position), reader.at(file, position - 1), reader.at(other, position));
      if (read.stream().noneMatch(content -> content.hashes().isEmpty())) {
        LongSet after = new LongOpenHashSet(read.get(0).hashes());
        LongSet before = new LongOpenHashSet(read.get(1).hashes());
        LongSet theirs = new LongOpenHashSet(read.get(2).hashes());
        long[] brought = after.longStream().filter(hash -> !before.contains(hash)).toArray();
        boolean isFirst =
            brought.length > 0
                ? LongStream.of(brought).noneMatch(theirs::contains)
                : before
                    .longStream()
                    .anyMatch(hash -> !after.contains(hash) && theirs.contains(hash));
        sum += isFirst ? 1 : -1;
      }
    }
    return sum / Math.min(positions.size(), CHANGES_READ);
  }
}
