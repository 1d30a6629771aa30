package org.rdfgit.internal.ops.adopt;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.rdfgit.internal.git.Index;

/** Leaves out files by their folders and names, unless their history speaks against that. */
final class PathRules {
  /** What a folder holds even if people edit its files most. */
  private static final Set<Reason> SURE =
      EnumSet.of(Reason.IMPORT, Reason.EXAMPLE, Reason.TEST, Reason.RETIRED);

  private static final Pattern VERSION =
      Pattern.compile("(?i)(.*[^a-z])?v?\\d+([._-]\\d+)+.*|(.*[^a-z])?v(ersion)?[_-]?\\d+|\\d+");

  /** How many files of a numbered folder are compared with their namesakes. */
  private static final int MOST_COMPARED = 3;

  private static final Pattern DIGITS = Pattern.compile("\\d+");
  private static final Pattern YEAR = Pattern.compile("(19|20)\\d\\d");

  /** The folders whose names mislead in this tree. */
  private final Set<String> misleading = new HashSet<>();

  private final Map<String, Optional<Reason>> signs = new HashMap<>();

  PathRules(List<FileHistory> files) {
    files.stream()
        .flatMap(file -> signedFolders(file))
        .collect(Collectors.groupingBy(folder -> folder, Collectors.counting()))
        .forEach(
            (folder, count) -> {
              if (count == files.size()) {
                misleading.add(folder);
              }
            });
    List<FileHistory> unsigned = files.stream().filter(file -> reason(file).isEmpty()).toList();
    long usual = unsigned.stream().mapToLong(file -> file.changes().size()).max().orElse(0);
    // A site that is served from docs/ may hold the only copy.
    files.stream()
        .filter(
            file ->
                unsigned.isEmpty() || (file.changesAlone() > 2 * usual && file.isEditedByHand()))
        .filter(
            file ->
                PathSigns.ofFileName(file.path).isEmpty()
                    && folderReasons(file).noneMatch(SURE::contains))
        .max(
            Comparator.comparingLong(FileHistory::changesAlone)
                .thenComparing(file -> file.path, PathRules::compareVersions))
        .ifPresent(file -> signedFolders(file).forEach(misleading::add));
  }

  private Optional<Reason> sign(String folder) {
    return signs.computeIfAbsent(PathSigns.name(folder), PathSigns::ofFolder);
  }

  private Stream<String> signedFolders(FileHistory file) {
    return Index.foldersAbove(file.path).stream().filter(folder -> sign(folder).isPresent());
  }

  private Stream<Reason> folderReasons(FileHistory file) {
    return signedFolders(file)
        .filter(folder -> !misleading.contains(folder))
        .flatMap(folder -> sign(folder).stream());
  }

  /** Returns why the path of a file, of today or of the past, says that it is no source. */
  Optional<Reason> reason(FileHistory file) {
    return folderReasons(file).findFirst().or(() -> PathSigns.ofFileName(file.path));
  }

  void apply(Candidates candidates, ContentReader reader) {
    candidates.leave(file -> folderReasons(file).findFirst());
    candidates.leave(
        file ->
            PathSigns.ofFileName(file.path)
                .filter(
                    reason ->
                        !SURE.contains(reason)
                            || reason == Reason.IMPORT
                            || !file.isEditedByHand()));
    leaveEarlierVersions(candidates, reader);
  }

  /** Of folders such as 1.0 and 2.0 that hold files of the same names, keeps the last. */
  private static void leaveEarlierVersions(Candidates candidates, ContentReader reader) {
    Map<String, Map<String, FileHistory>> names = new HashMap<>();
    for (FileHistory file : candidates.files()) {
      Index.foldersAbove(file.path).stream()
          .filter(folder -> VERSION.matcher(PathSigns.name(folder)).matches())
          .forEach(
              folder ->
                  names
                      .computeIfAbsent(folder, unused -> new TreeMap<>())
                      .putIfAbsent(file.subject, file));
    }
    Set<String> earlier = new HashSet<>();
    for (List<String> series :
        names.keySet().stream()
            .collect(
                Collectors.groupingBy(
                    folder ->
                        PathSigns.folder(folder)
                            + '/'
                            + PathSigns.withoutNumbers(PathSigns.name(folder))))
            .values()) {
      Map<String, FileHistory> later = new HashMap<>();
      for (String folder : series.stream().sorted((a, b) -> compareVersions(b, a)).toList()) {
        Map<String, FileHistory> own = names.getOrDefault(folder, Map.of());
        // A folder with a date or a plain number may as well hold the data of that time.
        if (own.values().stream()
            .filter(file -> later.containsKey(file.subject))
            .limit(MOST_COMPARED)
            .anyMatch(
                file ->
                    PathSigns.hasVersion(PathSigns.name(folder))
                        || reader
                            .of(file)
                            .isVersionOf(reader.of(requireNonNull(later.get(file.subject)))))) {
          earlier.add(folder);
        }
        later.putAll(own);
      }
    }
    candidates.leaveIf(
        file -> Index.foldersAbove(file.path).stream().anyMatch(earlier::contains), Reason.EDITION);
  }

  /** Compares names, and the numbers in them by value. A year comes before a version's number. */
  static int compareVersions(String a, String b) {
    UnaryOperator<String> padded =
        name ->
            DIGITS
                .matcher(name)
                .replaceAll(
                    number ->
                        (YEAR.matcher(number.group()).matches() ? "0" : "1")
                            + StringUtils.leftPad(number.group(), 20, '0'));
    return padded.apply(a).compareTo(padded.apply(b));
  }
}
