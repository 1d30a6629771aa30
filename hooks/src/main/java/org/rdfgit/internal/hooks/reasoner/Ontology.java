package org.rdfgit.internal.hooks.reasoner;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.rdfgit.Place;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.base.Lazy;
import org.rdfgit.internal.check.Reasoner;
import org.rdfgit.internal.diff.Labels;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.term.Literal;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Terms;

/** The logical axioms of a dataset and of all that it imports, each with where it comes from. */
final class Ontology {
  private record Origin(Statement main, Optional<ImportedFile> file) {}

  private final OwlGraph dataset;
  private final Imports imports;
  private final Declarations declared;
  private final Map<Axiom, Origin> origins = new LinkedHashMap<>();
  private final SortedMap<String, Long> ignored = new TreeMap<>();
  private final Supplier<Map<String, Literal>> importedLabels = Lazy.of(this::readImportedLabels);

  /**
   * Reads the axioms. An import that is missing is left out, and {@link #imports} knows of it.
   *
   * @param catalogs those that the settings name
   */
  Ontology(Reasoner.Input input, List<String> catalogs, Deadline deadline) {
    dataset = graphOf(input);
    imports = new Imports(input, dataset, catalogs, deadline);
    declared =
        new Declarations(
            Stream.concat(Stream.of(dataset), imports.files().stream().map(ImportedFile::graph))
                .toList());
    read(dataset, Optional.empty(), deadline);
    imports.files().forEach(file -> read(file.graph(), Optional.of(file), deadline));
  }

  private static OwlGraph graphOf(Reasoner.Input input) {
    Dictionary dictionary = input.dictionary();
    Int2ObjectMap<String> known = new Int2ObjectOpenHashMap<>();
    IntFunction<String> decode = dictionary::term;
    return new OwlGraph(
        predicate -> {
          int id = dictionary.find(predicate);
          return id == Dictionary.ABSENT
              ? Stream.empty()
              : input.dataset().quads().find(IdPattern.predicate(id)).stream()
                  .map(
                      quad ->
                          new Statement(
                              known.computeIfAbsent(quad.s(), decode),
                              predicate,
                              known.computeIfAbsent(quad.o(), decode),
                              Statement.DEFAULT_GRAPH));
        });
  }

  private void read(OwlGraph graph, Optional<ImportedFile> file, Deadline deadline) {
    AxiomReader.Sink sink =
        new AxiomReader.Sink() {
          @Override
          public void accept(Axiom axiom, Statement main) {
            origins.putIfAbsent(axiom, new Origin(main, file));
          }

          @Override
          public void ignore(String construct) {
            ignored.merge(construct, 1L, Long::sum);
          }
        };
    new AxiomReader(graph, declared, deadline, sink).read();
  }

  Imports imports() {
    return imports;
  }

  /** Returns those that ELK takes, each once. */
  Set<Axiom> axioms() {
    return origins.keySet();
  }

  /** Returns how many others there are, by the construct that is in the way. */
  SortedMap<String, Long> ignored() {
    return ignored;
  }

  long ignoredCount() {
    return ignored.values().stream().mapToLong(Long::longValue).sum();
  }

  /** Returns the classes that are declared, which no axiom need use. */
  Set<String> declaredClasses() {
    return declared.classes;
  }

  /** Tells whether an axiom stands in the dataset, and not only in an import. */
  boolean isInDataset(Axiom axiom) {
    Origin origin = origins.get(axiom);
    return origin != null && origin.file().isEmpty();
  }

  /** Returns the statements of an axiom in the dataset, the main one first. */
  List<Statement> statementsOf(Axiom axiom) {
    return isInDataset(axiom) ? dataset.structureOf(originOf(axiom).main()) : List.of();
  }

  /** Returns the place of an axiom that stands only in an import. */
  Optional<Place> importedAt(Axiom axiom) {
    Origin origin = originOf(axiom);
    return origin.file().map(file -> file.placeOf(origin.main()));
  }

  private Origin originOf(Axiom axiom) {
    return Objects.requireNonNull(origins.get(axiom));
  }

  /** Returns what an import calls a term. */
  Optional<String> importedLabel(String term) {
    return Optional.ofNullable(importedLabels.get().get(term)).map(Literal::lexical);
  }

  private Map<String, Literal> readImportedLabels() {
    Map<String, Literal> labels = new HashMap<>();
    for (String predicate : Labels.NAMING) {
      Map<String, Literal> found = new HashMap<>();
      imports.files().stream()
          .flatMap(file -> file.graph().with(predicate).stream())
          .filter(label -> Terms.isLiteral(label.object()))
          .forEach(
              label ->
                  found.merge(
                      label.subject(),
                      Literal.parse(label.object()),
                      BinaryOperator.minBy(Labels.PREFERRED)));
      found.forEach(labels::putIfAbsent);
    }
    return labels;
  }
}
