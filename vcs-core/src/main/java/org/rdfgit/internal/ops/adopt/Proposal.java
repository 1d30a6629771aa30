package org.rdfgit.internal.ops.adopt;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.settings.Settings;
import org.rdfgit.internal.settings.Source;
import org.rdfgit.internal.syntax.FileNames;

/**
 * The sources that an adoption arrives at, from those that the config has and the named or guessed
 * ones.
 */
final class Proposal {
  private static final int MOST_NAMED = 3;
  private static final Set<Reason> COPIES = EnumSet.range(Reason.COPY, Reason.EDITION);

  final NavigableMap<String, Source> sources = new TreeMap<>();
  final Map<String, Reason> reasons = new HashMap<>();
  final List<String> notes = new ArrayList<>();

  /** The present files that become sources now. */
  final NavigableSet<String> added = new TreeSet<>();

  /** The sources that give way to new ones with their statements, and those. */
  final Map<String, List<String>> replaced = new TreeMap<>();

  private final Tree tree;
  private final Settings settings;
  private final TreeHistory history;
  private final ContentReader reader;
  private final BuildFiles build;
  private final EditFileRules editFiles;
  private final List<String> changes = new ArrayList<>();

  /**
   * Starts from the sources of some settings.
   *
   * @param settings of format 2
   */
  Proposal(CommitGraph graph, Tree tree, Settings settings, Set<String> named) {
    this.tree = tree;
    this.settings = settings;
    Set<String> extensions =
        named.stream()
            .map(FileNames::extension)
            .filter(extension -> !extension.isEmpty())
            .collect(Collectors.toSet());
    Map<String, Boolean> wanted = new HashMap<>();
    history =
        new TreeHistory(
            graph,
            tree,
            path ->
                wanted.computeIfAbsent(
                    path,
                    unused ->
                        Source.isValidPath(path)
                            && !FileNames.isBinary(path)
                            && (FileNames.isDump(path)
                                || settings.includes(path)
                                || named.contains(path)
                                || extensions.contains(FileNames.extension(path)))));
    reader = new ContentReader(graph, tree, settings);
    build = new BuildFiles(tree.files(""), reader);
    editFiles = new EditFileRules(history, reader, build);
    settings.files().sources().forEach(source -> sources.put(source.path(), source));
  }

  void take(Set<String> named) {
    history.present().keySet().forEach(path -> reasons.put(path, Reason.NOT_NAMED));
    named.stream().filter(path -> !sources.containsKey(path)).forEach(added::add);
    findReplaced(path -> !named.contains(path), true);
    follow(new PathRules(List.copyOf(history.present().values())), named, true, file -> true);
    notes.addAll(0, changes);
  }

  /**
   * Guesses.
   *
   * @param isFirst whether nobody has chosen sources yet. If somebody has, their choice holds for
   *     the files of that time.
   */
  void guess(boolean isFirst) {
    Predicate<FileHistory> isAllowed =
        file ->
            !settings.isShapes(file.path)
                && (isFirst ? settings.includes(file.path) : !settings.files().excludes(file.path));
    List<FileHistory> files = history.present().values().stream().filter(isAllowed).toList();
    history
        .present()
        .keySet()
        .forEach(
            path -> reasons.put(path, settings.isShapes(path) ? Reason.SHAPES : Reason.EXCLUDED));
    PathRules paths = new PathRules(files);
    SourceGuess guess =
        new SourceGuess(
            files,
            paths,
            editFiles,
            build,
            new ImportGraph(tree.files(""), history.present(), reader),
            reader);
    files.forEach(file -> reasons.put(file.path, guess.reason(file).orElse(Reason.LEFT_BEFORE)));
    int chosen = isFirst ? -1 : history.adoptionOf(settings.files().sourcePaths());
    for (FileHistory file : history.present().values()) {
      boolean isMoved =
          file.lineage().skip(1).anyMatch(old -> isMissing(old.path))
              && paths.reason(file).isEmpty();
      boolean isNew =
          isAllowed.test(file)
              && guess.reason(file).isEmpty()
              && file.created() > chosen
              && (isFirst || !settings.includes(file.path));
      if ((isMoved || isNew) && isAllowed.test(file) && !sources.containsKey(file.path)) {
        added.add(file.path);
      }
    }
    if (isFirst) {
      notes.addAll(guess.notes());
    }
    findReplaced(path -> COPIES.contains(reasons.get(path)), false);
    Set<String> followed = new TreeSet<>(added);
    sources.keySet().stream().filter(path -> !replaced.containsKey(path)).forEach(followed::add);
    NavigableMap<String, Source> before = new TreeMap<>(sources);
    follow(
        paths, followed, false, file -> isAllowed.test(file) && (isFirst || file.added() > chosen));
    for (Source source : List.copyOf(sources.values())) {
      if (isMissing(source.path())) {
        sources.put(
            source.path(),
            new Source(
                source.path(),
                source.was().stream().filter(path -> !history.present().containsKey(path)).toList(),
                true));
        changes.add(source.path() + " is gone, and becomes a former source.");
      }
    }
    if (!isFirst) {
      notes.addAll(
          0,
          before.equals(sources)
              ? List.of("Nothing has changed since the sources were chosen.")
              : changes(before));
      List<String> copies =
          sources.keySet().stream().filter(path -> COPIES.contains(reasons.get(path))).toList();
      if (!copies.isEmpty()
          && sources.keySet().stream().anyMatch(path -> reasons.get(path) == Reason.LEFT_BEFORE)) {
        notes.add(
            "These sources stay, but look like copies, which hide removals: "
                + inShort(copies)
                + '.');
      }
    }
  }

  /**
   * Finds the sources that one of the added files repeats.
   *
   * @param whole whether that file must have most of its statements, and not be just one part
   */
  private void findReplaced(Predicate<String> mayGo, boolean whole) {
    for (String path :
        sources.keySet().stream().filter(history.present()::containsKey).filter(mayGo).toList()) {
      FileHistory old = requireNonNull(history.present().get(path));
      List<String> successors =
          added.stream()
              .flatMap(other -> Stream.ofNullable(history.present().get(other)))
              .filter(file -> repeats(file, old, whole))
              .map(file -> file.path)
              .toList();
      if (!successors.isEmpty()) {
        replaced.put(path, successors);
      }
    }
  }

  private boolean repeats(FileHistory file, FileHistory old, boolean whole) {
    FileContent is = reader.of(file);
    FileContent was = reader.of(old);
    boolean isNamesake = file.subject.equals(old.subject);
    if (is.overlap(was).isEmpty()) {
      return FileNames.stem(file.path).equals(FileNames.stem(old.path))
          || (isNamesake && is.hasSameOntology(was));
    }
    return is.overlap(was).orElseThrow() >= (isNamesake ? CopyRules.RELATED : CopyRules.HELD)
        && (!whole || is.hashes().size() * 2L > was.hashes().size());
  }

  private List<String> changes(NavigableMap<String, Source> before) {
    List<String> all = new ArrayList<>(changes);
    List<String> fresh =
        added.stream()
            .filter(
                path ->
                    requireNonNull(sources.get(path)).was().stream().noneMatch(before::containsKey))
            .toList();
    if (!fresh.isEmpty()) {
      all.add(0, "New since the sources were chosen: " + inShort(fresh) + '.');
    }
    return all.isEmpty() ? List.of("More of the past was found.") : all;
  }

  static String inShort(List<String> paths) {
    int more = paths.size() - MOST_NAMED;
    return String.join(", ", paths.subList(0, Math.min(paths.size(), MOST_NAMED)))
        + (more > 0 ? " and " + more + " more" : "");
  }

  private boolean isMissing(String path) {
    Source source = sources.get(path);
    return source != null && !source.former() && !history.present().containsKey(path);
  }

  private void follow(
      PathRules paths,
      Set<String> followed,
      boolean onlyFolded,
      Predicate<FileHistory> mayBeFormer) {
    reader.renewBudget();
    SourceLines lines = new SourceLines(history, reader, paths);
    // A source that stays is no other's past.
    Stream<String> staying = sources.keySet().stream().filter(path -> !replaced.containsKey(path));
    lines.follow(
        Stream.concat(staying, followed.stream())
            .distinct()
            .flatMap(path -> Stream.ofNullable(history.present().get(path)))
            .toList());
    Set<String> known =
        sources.values().stream().flatMap(Source::paths).collect(Collectors.toSet());
    FormerSources former = new FormerSources(history, reader, paths, editFiles, lines);
    former.find(
        onlyFolded,
        mayBeFormer.and(
            file -> !known.contains(file.path) && !settings.files().excludes(file.path)));
    List<String> standIns = new ArrayList<>();
    for (FileHistory file : lines.sources()) {
      if (followed.contains(file.path) || file.deleted != FileHistory.NEVER) {
        put(file, lines.line(file));
        lines.standIn(file).ifPresent(standIns::add);
      }
    }
    replaced.forEach(
        (old, successors) -> {
          reasons.compute(
              old, (unused, reason) -> reason == Reason.NOT_NAMED ? Reason.COPY : reason);
          if (sources.remove(old) != null) {
            changes.add(successors.get(0) + " takes the place of " + old + '.');
          }
        });
    notes.addAll(standIns.subList(0, Math.min(standIns.size(), MOST_NAMED)));
    if (standIns.size() > MOST_NAMED) {
      notes.add(
          "Copies stand in for "
              + (standIns.size() - MOST_NAMED)
              + " more sources in the same way.");
    }
    former.note().ifPresent(notes::add);
    if (history.isCut()) {
      notes.add(
          "This clone lacks some of the past, so the sources are followed only as far as it goes.");
    }
  }

  /** Writes a source's section. It takes the place of those of its earlier paths. */
  private void put(FileHistory file, List<FileHistory> line) {
    Set<String> was = new LinkedHashSet<>();
    Optional.ofNullable(sources.get(file.path)).ifPresent(old -> was.addAll(old.was()));
    for (FileHistory earlier : line) {
      was.add(earlier.path);
      boolean isOver =
          !history.present().containsKey(earlier.path) || replaced.containsKey(earlier.path);
      Source old = isOver && !earlier.path.equals(file.path) ? sources.remove(earlier.path) : null;
      if (old != null) {
        was.addAll(old.was());
        changes.add(file.path + " takes the place of " + old.path() + '.');
      }
    }
    was.remove(file.path);
    // Such a path would count again once the source is gone.
    was.removeIf(
        path ->
            history.everAt(Set.of(path)).stream().anyMatch(other -> other.deleted > file.deleted));
    sources.put(
        file.path, new Source(file.path, List.copyOf(was), file.deleted != FileHistory.NEVER));
  }
}
