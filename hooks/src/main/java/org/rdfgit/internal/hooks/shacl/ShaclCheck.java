package org.rdfgit.internal.hooks.shacl;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.shacl.vocabulary.SHACL;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.util.Context;
import org.apache.jena.vocabulary.OWL2;
import org.rdfgit.CheckReport;
import org.rdfgit.QueryOptions;
import org.rdfgit.internal.check.CheckTarget;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.hooks.rule.ContentCheck;
import org.rdfgit.internal.hooks.rule.Violation;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.layout.ShapeImports;
import org.rdfgit.internal.sparql.Queries;

/**
 * Validates against SHACL shapes. After a small change it validates only the nodes that may fail.
 */
public final class ShaclCheck implements ContentCheck {
  /** The key of the setting, and the rule of a warning about the shapes themselves. */
  /** The check's key, and the rule of the warnings about the shapes themselves. */
  public static final String NAME = "shapes";

  private final CheckTarget target;
  private final String firstFile;
  private final ShapesGraph graph;
  private final ShapeParser shapes;
  private final List<Violation> unfollowed = new ArrayList<>();

  /** Reads the shapes of some files, with their imports. It fails if they cannot be applied. */
  public ShaclCheck(CheckTarget target, SortedMap<String, Blob> files) {
    this.target = target;
    firstFile = files.firstKey();
    DataGraph data = DataGraph.of(target, target.dataset());
    List<Triple> suggested =
        data.graph().stream(Node.ANY, SHACL.shapesGraph, Node.ANY)
            .filter(it -> it.getObject().isURI())
            .toList();
    ShapeImports imports =
        new ShapeImports(
            target.rules(), files, suggested.stream().map(it -> it.getObject().getURI()).toList());
    graph = new ShapesGraph(target, imports.files());
    imports.missing().forEach(missing -> unfollowed(missing, suggested));
    // The settings of every other query: nothing is fetched, and no class is loaded by name.
    try (QueryExec any =
        Queries.prepare(
            QueryFactory.create("ASK {}"), data.dataset(), Optional.empty(), new QueryOptions())) {
      Context context = any.getContext().copy();
      Context.setCurrentDateTime(context);
      shapes = new ShapeParser(graph, context, Set.copyOf(files.keySet())::contains);
    }
  }

  private void unfollowed(ShapeImports.Missing missing, List<Triple> suggested) {
    Node ontology = NodeFactory.createURI(missing.iri());
    boolean isAmbiguous = !missing.candidates().isEmpty();
    String reason =
        " is not followed: "
            + (isAmbiguous
                ? "several files are that ontology: " + String.join(", ", missing.candidates())
                : "no file of the tree is that ontology, so its shapes are not applied");
    for (Triple it : graph.find(Node.ANY, OWL2.imports.asNode(), ontology)) {
      if (isAmbiguous) {
        throw graph.refuse(it, graph.describe(it) + reason, "Name the right one in check.shapes.");
      }
      // A node of the shapes may be imported for the prefixes that it declares.
      if (!graph.has(ontology, "declare")) {
        graph.warn(it, graph.describe(it) + reason);
      }
    }
    for (Triple it : suggested) {
      if (it.objectMatches(ontology)) {
        unfollowed.add(
            Violation.of(NAME, graph.describe(it) + reason, it.getSubject(), it)
                .withSeverity(CheckReport.Severity.WARNING));
      }
    }
  }

  @Override
  public Result run(Dataset dataset) {
    DataGraph data = DataGraph.of(target, dataset);
    List<Shape> targeted = shapes.targeted();
    ValidationCache cache = new ValidationCache(target, graph.graph(), targeted);
    Optional<ValidationCache.Known> known = cache.recall(dataset);
    FocusNodes focus =
        known
            .map(it -> FocusNodes.among(it.mayFail(), targeted, data))
            .orElseGet(() -> FocusNodes.all(targeted, data));
    Validator validator = new Validator(data);
    List<Violation> violations = new ArrayList<>();
    Set<Node> failing = new HashSet<>();
    for (int i = 0; i < targeted.size(); i++) {
      for (Node node : focus.byShape().get(i)) {
        for (ValidationResult result : validator.validate(node, targeted.get(i))) {
          // A result of a nested shape names another node than the one that was validated.
          failing.add(node);
          violations.add(result.toViolation(graph));
        }
      }
    }
    Census validated = focus.census();
    Census census = known.map(ValidationCache.Known::census).orElse(validated);
    cache.remember(dataset, new ValidationCache.Known(failing, census));
    violations.addAll(graph.warnings());
    violations.addAll(unfollowed);
    violations.addAll(new IdleShapes(graph, shapes, firstFile).warnings(data, census));
    return new Result(violations, List.of(census.coverage(validated.nodes())));
  }
}
