package org.rdfgit.internal.layout.files;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArraySet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.blank.StructureFinder;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.quads.QuadSorter;
import org.rdfgit.internal.settings.Settings;
import org.rdfgit.internal.syntax.SyntaxHandler;
import org.rdfgit.internal.term.Vocabulary;

/**
 * Chooses the file for each added statement: the one that describes its subject, else the only one,
 * else {@code dataset.newFile}. A structure stays together.
 */
final class FileSelector {
  private final Archive archive;
  private final FileSet files;
  private final List<Supplier<FileSet>> origins;
  private final Settings settings;
  private final List<String> candidates;
  private final Map<Set<String>, List<String>> holders = new HashMap<>();
  private final Map<String, QuadSorter> additions = new TreeMap<>();

  /** The additions that no tracked file takes. */
  private final QuadSorter unplaced;

  private FileSelector(Archive archive, FileSet files, List<Supplier<FileSet>> origins) {
    this.origins = origins;
    this.archive = archive;
    this.files = files;
    settings = files.source.settings();
    unplaced = new QuadSorter(archive.scratch());
    Set<String> contexts = new HashSet<>(settings.contexts().values());
    files.files.values().stream()
        .flatMap(file -> file.parsed.contexts().keySet().stream())
        .forEach(url -> settings.contextPath(url).ifPresent(contexts::add));
    candidates = files.files.keySet().stream().filter(path -> !contexts.contains(path)).toList();
  }

  /**
   * Returns the additions by path.
   *
   * @param origins the files that they come from, whose paths suit subjects that no file describes
   */
  static SortedMap<String, QuadSet> of(
      Archive archive, FileSet files, List<Supplier<FileSet>> origins, QuadSet added) {
    FileSelector selector = new FileSelector(archive, files, origins);
    added.cursor().filter(quad -> !quad.hasBlank()).forEach(quad -> selector.place(List.of(quad)));
    Dictionary dictionary = archive.dictionary();
    StructureFinder.structuresOf(
            added.cursor().filter(IdQuad::hasBlank).map(dictionary::decode), archive.scratch())
        .forEach(structure -> selector.place(structure.stream().map(dictionary::find).toList()));
    return selector.finish();
  }

  private void place(List<IdQuad> unit) {
    Set<String> graphs = graphsOf(Cursor.over(unit));
    List<String> eligible = holders.computeIfAbsent(graphs, unused -> holding(candidates, graphs));
    Optional<String> path =
        eligible.size() == 1 ? Optional.of(eligible.get(0)) : describing(unit, eligible, files);
    for (int i = 0; path.isEmpty() && i < origins.size(); i++) {
      FileSet origin = origins.get(i).get();
      List<String> paths = origin.files.keySet().stream().filter(settings::includes).toList();
      path = describing(unit, holding(paths, graphs), origin);
    }
    unit.forEach(path.map(this::additionsOf).orElse(unplaced)::add);
  }

  private List<String> holding(List<String> paths, Set<String> graphs) {
    return paths.stream().filter(path -> canHold(path, graphs)).toList();
  }

  /** A blank node that a file has binds most; an annotation is placed by what it refers to. */
  private Optional<String> describing(List<IdQuad> unit, List<String> eligible, FileSet among) {
    int source = archive.dictionary().find(Vocabulary.ANNOTATED_SOURCE);
    int subject = archive.dictionary().find(Vocabulary.SUBJECT);
    IntList ids = new IntArrayList();
    unit.forEach(
        quad -> IntStream.of(quad.s(), quad.o()).filter(IdQuad::holdsBlank).forEach(ids::add));
    unit.stream().mapToInt(IdQuad::s).filter(id -> !IdQuad.holdsBlank(id)).forEach(ids::add);
    unit.stream().filter(q -> q.p() == source || q.p() == subject).forEach(q -> ids.add(q.o()));
    for (int id : ids) {
      for (String path : eligible) {
        if (requireNonNull(among.files.get(path)).quads().startingWith(id).next() != null) {
          return Optional.of(path);
        }
      }
    }
    return Optional.empty();
  }

  private SortedMap<String, QuadSet> finish() {
    QuadSet rest = unplaced.finish();
    if (!rest.isEmpty()) {
      rest.cursor().forEach(additionsOf(newFile(graphsOf(rest.cursor())))::add);
    }
    SortedMap<String, QuadSet> placed = new TreeMap<>();
    additions.forEach((path, sorter) -> placed.put(path, sorter.finish()));
    return placed;
  }

  private String newFile(Set<String> graphs) {
    String path = settings.newFile().orElse(canHold("data.ttl", graphs) ? "data.ttl" : "data.trig");
    if (!settings.includes(path) || !canHold(path, graphs)) {
      throw Errors.badInput(
          "new statements have no file to go to: "
              + path
              + (settings.includes(path) ? " cannot hold their graph" : " is not in the dataset"),
          "Set dataset.newFile in .rdfgit/config to a file that is in the dataset (.trig for named graphs)"
              + (candidates.isEmpty() ? "" : ", such as " + candidates.get(0))
              + ", and commit that.");
    }
    return path;
  }

  /** Returns the default graph if it occurs, and up to two named ones, which stand for any more. */
  private Set<String> graphsOf(Cursor<IdQuad> quads) {
    IntSet ids = new IntArraySet();
    quads
        .filter(quad -> quad.g() == IdQuad.DEFAULT_GRAPH || ids.size() < 2)
        .forEach(quad -> ids.add(quad.g()));
    return ids.intStream().mapToObj(archive.dictionary()::graph).collect(Collectors.toSet());
  }

  private boolean canHold(String path, Set<String> graphs) {
    String own = settings.graphOf(path);
    boolean anyNamed = files.syntaxOf(path).has(SyntaxHandler.Trait.NAMED_GRAPHS);
    return graphs.stream().allMatch(graph -> graph.equals(own) || (anyNamed && !graph.isEmpty()));
  }

  private QuadSorter additionsOf(String path) {
    return additions.computeIfAbsent(path, unused -> new QuadSorter(archive.scratch()));
  }
}
