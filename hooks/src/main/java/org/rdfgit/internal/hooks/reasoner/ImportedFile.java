package org.rdfgit.internal.hooks.reasoner;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rdfgit.Place;
import org.rdfgit.internal.base.Lazy;
import org.rdfgit.internal.layout.DatasetTree;
import org.rdfgit.internal.syntax.Document;
import org.rdfgit.internal.syntax.RdfFile;
import org.rdfgit.internal.syntax.RdfReader;
import org.rdfgit.internal.syntax.Syntaxes;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Terms;

/** A file of the tree that is imported, and is not part of the dataset. */
final class ImportedFile {
  private final String path;
  private final OwlGraph graph;
  private final Supplier<ToLongFunction<Statement>> lines;

  ImportedFile(DatasetTree source, String path, Deadline deadline) {
    this.path = path;
    Document document = source.document(path, source.tree().get(path).orElseThrow());
    String base = source.settings().baseOf(path);
    Map<String, List<Statement>> byPredicate = new HashMap<>();
    Consumer<Statement> sink =
        statement ->
            byPredicate
                .computeIfAbsent(statement.predicate(), key -> new ArrayList<>())
                .add(statement);
    RdfReader.Result result = RdfReader.read(document, base, source.contexts(), 0, sink);
    deadline.check();
    graph = new OwlGraph(predicate -> byPredicate.getOrDefault(predicate, List.of()).stream());
    RdfFile file =
        new RdfFile(
            document,
            Syntaxes.of(result.syntax()),
            base,
            Statement.DEFAULT_GRAPH,
            source.contexts());
    lines = Lazy.of(() -> file.lineNumbers(aboutBlanks(byPredicate.values())));
  }

  private static Function<String, Stream<Statement>> aboutBlanks(Collection<List<Statement>> all) {
    Map<String, List<Statement>> bySubject =
        all.stream()
            .flatMap(List::stream)
            .filter(statement -> Terms.isBlank(statement.subject()))
            .collect(Collectors.groupingBy(Statement::subject));
    return blank -> bySubject.getOrDefault(blank, List.of()).stream();
  }

  String path() {
    return path;
  }

  OwlGraph graph() {
    return graph;
  }

  Place placeOf(Statement statement) {
    return new Place(path, lines.get().applyAsLong(statement), 0);
  }
}
