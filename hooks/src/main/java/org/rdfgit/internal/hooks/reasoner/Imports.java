package org.rdfgit.internal.hooks.reasoner;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.rdfgit.DatasetLayout;
import org.rdfgit.Place;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.base.Lazy;
import org.rdfgit.internal.check.Reasoner;
import org.rdfgit.internal.layout.DatasetTree;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.settings.Settings;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/** Follows a dataset's {@code owl:imports} through its tree. Nothing is fetched. */
final class Imports {
  /**
   * One {@code owl:imports}.
   *
   * @param catalogs the paths of those that apply to it, in order
   */
  private record Import(String term, List<String> catalogs, Supplier<Optional<Place>> place) {
    String iri() {
      return Terms.isIri(term) ? Terms.iriOf(term) : term;
    }
  }

  private final Reasoner.Input input;
  private final DatasetTree source;
  private final Catalogs catalogs;
  private final List<String> named;
  private final Supplier<List<List<String>>> catalogsOfDataset = Lazy.of(this::catalogsOfDataset);
  private final Map<String, ImportedFile> files = new LinkedHashMap<>();
  private final Map<String, Import> missing = new LinkedHashMap<>();

  /**
   * Reads all that a dataset imports, directly or not.
   *
   * @param named the catalogs that the settings name
   */
  Imports(Reasoner.Input input, OwlGraph dataset, List<String> named, Deadline deadline) {
    this.input = input;
    source = input.dataset().source();
    catalogs = new Catalogs(source);
    this.named = named.stream().filter(source.tree()::hasRegularFile).toList();
    Set<String> ontologies = new HashSet<>(ontologyNames(dataset));
    Deque<Import> open = new ArrayDeque<>();
    dataset.with(Owl.IMPORTS).forEach(statement -> open.add(ofDataset(statement)));
    while (!open.isEmpty()) {
      Import next = open.remove();
      Optional<String> path = fileOf(next);
      if (path.isEmpty()) {
        missing.putIfAbsent(next.term(), next);
      } else if (!isInDataset(path.get()) && !files.containsKey(path.get())) {
        ImportedFile file = new ImportedFile(source, path.get(), deadline);
        files.put(path.get(), file);
        ontologies.addAll(ontologyNames(file.graph()));
        // The catalogs of the first importer come first: ROBOT and Protégé read no others.
        List<String> all = join(next.catalogs(), catalogs.around(path.get()));
        for (Statement statement : file.graph().with(Owl.IMPORTS)) {
          open.add(new Import(statement.object(), all, () -> Optional.of(file.placeOf(statement))));
        }
      }
    }
    missing.keySet().removeAll(ontologies);
  }

  List<ImportedFile> files() {
    return List.copyOf(files.values());
  }

  private static List<String> ontologyNames(OwlGraph graph) {
    return Stream.concat(
            graph.with(Vocabulary.TYPE).stream()
                .filter(type -> type.object().equals(Vocabulary.ONTOLOGY))
                .map(Statement::subject),
            graph.with(Owl.owl("versionIRI")).stream().map(Statement::object))
        .toList();
  }

  private static List<String> join(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).distinct().toList();
  }

  private boolean isInDataset(String path) {
    Settings settings = source.settings();
    return settings.layout() == DatasetLayout.FILES && settings.includes(path);
  }

  /** Returns the different lists of catalogs that the files of the dataset have. */
  private List<List<String>> catalogsOfDataset() {
    List<List<String>> lists =
        source.tree().files("").keySet().stream()
            .filter(this::isInDataset)
            .map(path -> path.substring(0, path.lastIndexOf('/') + 1))
            .distinct()
            .map(catalogs::around)
            .distinct()
            .toList();
    return lists.isEmpty() ? List.of(catalogs.around("")) : lists;
  }

  private Import ofDataset(Statement statement) {
    Supplier<Optional<Place>> place = Lazy.of(() -> placeInDataset(statement));
    // Finding the file costs a scan of it, which is spared where all have the same catalogs.
    List<List<String>> choices = catalogsOfDataset.get();
    List<String> around =
        choices.size() == 1
            ? choices.get(0)
            : catalogs.around(place.get().map(Place::file).orElse(""));
    return new Import(statement.object(), join(named, around), place);
  }

  private Optional<Place> placeInDataset(Statement statement) {
    IdQuad ids = input.dictionary().find(statement);
    return input.dataset().quads().find(IdPattern.exactly(ids).inGraph(IdPattern.ANY)).stream()
        .findFirst()
        .flatMap(input.places().get());
  }

  private Optional<String> fileOf(Import wanted) {
    Optional<Catalog.Target> target = catalogs.find(wanted.iri(), wanted.catalogs());
    String base = source.settings().baseOf("");
    if (target.isEmpty() && wanted.iri().startsWith(base)) {
      // It was written as a relative IRI.
      String reference = wanted.iri().substring(base.length());
      return catalogs.fileOf(new Catalog.Target(reference, new Place("", 0, 0)));
    }
    return target.flatMap(catalogs::fileOf);
  }

  /**
   * Fails if an import is neither a file of the tree nor an ontology that was read anyway.
   *
   * @param tree what the error calls the tree
   */
  void requireAll(String tree) {
    if (missing.isEmpty()) {
      return;
    }
    Import first = missing.values().iterator().next();
    String reason = "the import " + first.term() + " is not in " + tree;
    String[] hints =
        Stream.of(
                Stream.of(cause(first)),
                missing.values().stream().skip(1).map(other -> "Also missing: " + other.term()),
                Stream.of(
                    "Imports are never fetched. Add the file to Git, and map the IRI to it in "
                        + Catalogs.USUAL_NAME
                        + " beside the importing file or above it."))
            .flatMap(lines -> lines)
            .toArray(String[]::new);
    throw first
        .place()
        .get()
        .map(place -> Errors.badInput(place, reason, hints))
        .orElseGet(() -> Errors.badInput(reason, hints));
  }

  private String cause(Import wanted) {
    Optional<Catalog.Target> target = catalogs.find(wanted.iri(), wanted.catalogs());
    if (target.isEmpty()) {
      return wanted.catalogs().isEmpty()
          ? "There is no XML catalog, and no file of the dataset has that ontology IRI."
          : "It has no entry in " + String.join(" or ", wanted.catalogs()) + '.';
    }
    return target.get().entry()
        + " maps it to "
        + target
            .get()
            .path()
            .map(path -> path + ", and the tree has no such file.")
            .orElse(target.get().reference() + ", which is outside the tree.");
  }
}
