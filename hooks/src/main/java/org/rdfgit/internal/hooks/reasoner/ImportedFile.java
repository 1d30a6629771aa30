package org.rdfgit.internal.hooks.reasoner;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.rdfgit.Place;
import org.rdfgit.internal.base.Lazy;
import org.rdfgit.internal.layout.DatasetTree;
import org.rdfgit.internal.syntax.Document;
import org.rdfgit.internal.syntax.RdfFile;
import org.rdfgit.internal.syntax.RdfReader;
import org.rdfgit.internal.syntax.Syntaxes;
import org.rdfgit.internal.term.Statement;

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
    lines = Lazy.of(file::lineNumbers);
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
