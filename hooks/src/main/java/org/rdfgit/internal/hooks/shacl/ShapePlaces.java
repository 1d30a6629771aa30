package org.rdfgit.internal.hooks.shacl;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.rdfgit.Place;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Lazy;
import org.rdfgit.internal.layout.DatasetTree;
import org.rdfgit.internal.layout.DumpLoader;
import org.rdfgit.internal.syntax.Document;
import org.rdfgit.internal.syntax.RdfFile;
import org.rdfgit.internal.syntax.RdfReader;
import org.rdfgit.internal.syntax.Syntaxes;
import org.rdfgit.internal.syntax.TextFiles;
import org.rdfgit.internal.term.Nodes;
import org.rdfgit.internal.term.Statement;

/** Finds the file and line of a statement of the shapes. */
final class ShapePlaces {
  private record Source(
      String path, Supplier<ToLongFunction<Statement>> lineOf, Supplier<List<String>> lines) {}

  private final DatasetTree tree;
  private final Graph graph;
  private final List<Source> sources = new ArrayList<>();

  /** The first file that has each statement, whatever the labels of its blank nodes. */
  private final Map<String, Integer> origins = new HashMap<>();

  ShapePlaces(DatasetTree tree, Graph graph) {
    this.tree = tree;
    this.graph = graph;
  }

  /** Reads a file into a loader, and notes which statements it has. */
  RdfReader.Result read(Document document, DumpLoader loader) {
    String base = tree.settings().baseOf(document.name());
    RdfReader.Result result =
        loader.read(
            document,
            base,
            tree.contexts(),
            statement -> {
              origins.putIfAbsent(key(statement), sources.size());
              return statement;
            });
    RdfFile file =
        new RdfFile(
            document, Syntaxes.of(result.syntax()), base, Statement.DEFAULT_GRAPH, tree.contexts());
    sources.add(
        new Source(document.name(), Lazy.of(file::lineNumbers), Lazy.of(() -> lines(document))));
    return result;
  }

  private static List<String> lines(Document document) {
    try {
      return List.of(TextFiles.read(document).split("\n", -1));
    } catch (RdfGitException notText) {
      return List.of();
    }
  }

  private static String key(Statement statement) {
    return statement.inGraph(Statement.DEFAULT_GRAPH).mapBlanks(blank -> "_:b").toRecord();
  }

  private static Statement statement(Triple triple) {
    return new Statement(
        Nodes.encode(triple.getSubject()),
        Nodes.encode(triple.getPredicate()),
        Nodes.encode(triple.getObject()),
        Statement.DEFAULT_GRAPH);
  }

  /** Returns the outermost statement of the structure that a statement is in. */
  Triple anchor(Triple statement) {
    Set<Node> seen = new HashSet<>();
    Triple at = statement;
    while (at.getSubject().isBlank() && seen.add(at.getSubject())) {
      at = graph.stream(Node.ANY, Node.ANY, at.getSubject()).findFirst().orElse(at);
    }
    return at;
  }

  /** A member of a list is given as a value of the list's property, and stands where that does. */
  private Triple stated(Triple statement) {
    return graph.contains(statement)
        ? statement
        : graph.stream(statement.getSubject(), statement.getPredicate(), Node.ANY)
            .findFirst()
            .orElse(statement);
  }

  private Source sourceOf(Triple anchor) {
    return sources.get(origins.getOrDefault(key(statement(anchor)), 0));
  }

  String fileOf(Triple statement) {
    return sourceOf(anchor(stated(statement))).path();
  }

  Place of(Triple statement) {
    Triple anchor = anchor(stated(statement));
    Source source = sourceOf(anchor);
    int line = (int) source.lineOf().get().applyAsLong(statement(anchor));
    List<String> lines = source.lines().get();
    Predicate<String> hasPredicate = mention(statement.getPredicate());
    if (line > 0
        && line <= lines.size()
        && !statement.getSubject().isBlank()
        && hasPredicate.or(mention(statement.getObject())).test(lines.get(line - 1))) {
      return new Place(source.path(), line, 0);
    }
    // A scan gives no lines inside a structure or an annotated block, so the words must find it.
    int closer =
        Stream.of(hasPredicate.and(mention(statement.getObject())), hasPredicate)
            .flatMap(
                test ->
                    IntStream.rangeClosed(Math.max(1, line), lines.size())
                        .filter(number -> test.test(lines.get(number - 1)))
                        .boxed())
            .findFirst()
            .orElse(line);
    return new Place(source.path(), closer, 0);
  }

  private static Predicate<String> mention(Node term) {
    String word =
        term.isURI()
            ? term.getURI().replaceFirst(".*[#/:]", "")
            : term.isLiteral() ? term.getLiteralLexicalForm().lines().findFirst().orElse("") : "";
    return Pattern.compile("(?<!\\w)" + Pattern.quote(word) + "(?!\\w)").asPredicate();
  }
}
