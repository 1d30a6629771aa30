package org.rdfgit.internal.hooks.shacl;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.shacl.Shapes;
import org.apache.jena.shacl.engine.ValidationContext;
import org.apache.jena.shacl.parser.Shape;
import org.apache.jena.shacl.validation.ReportEntry;
import org.apache.jena.shacl.validation.VLib;
import org.apache.jena.shared.JenaException;
import org.apache.jena.sparql.path.P_Link;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.base.Lazy;
import org.rdfgit.internal.check.CheckTarget;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.hooks.rule.ContentCheck;
import org.rdfgit.internal.hooks.rule.Violation;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.term.Nodes;
import org.rdfgit.internal.term.Prefixes;
import org.rdfgit.internal.term.Vocabulary;

/** SHACL, through Jena. After a small change it validates only the nodes that may fail. */
public final class ShaclCheck implements ContentCheck {
  private final CheckTarget target;
  private final SortedMap<String, Blob> files;
  private final Supplier<Shapes> shapes;

  public ShaclCheck(CheckTarget target, SortedMap<String, Blob> files) {
    this.target = target;
    this.files = files;
    shapes = Lazy.of(() -> Shapes.parse(ShapesGraph.read(target, files)));
  }

  @Override
  public Result run(Dataset dataset) {
    try {
      Prefixes prefixes = dataset.metadata().prefixes();
      return new Result(
          validate(dataset).stream().map(entry -> violation(entry, prefixes)).toList(), List.of());
    } catch (JenaException | ClassCastException | IllegalArgumentException e) {
      // Jena's parser of shapes takes the kinds of many values for granted.
      String reason = "these shapes cannot be used: " + Errors.describe(e);
      throw Errors.causedBy(e, Errors.badFile(String.join(", ", files.keySet()), reason));
    }
  }

  private Collection<ReportEntry> validate(Dataset dataset) {
    Graph data = target.forJena(dataset).getDefaultGraph();
    ValidationCache cache = new ValidationCache(target.archive(), shapes.get().getGraph());
    Optional<Set<Node>> nodes = cache.nodesToValidate(dataset);
    List<ReportEntry> entries = new ArrayList<>();
    Set<Node> failing = new HashSet<>();
    ValidationContext context = ValidationContext.create(shapes.get(), data);
    for (Shape shape : shapes.get().getTargetShapes()) {
      for (Node focus : focusNodes(shape, data, nodes)) {
        VLib.validateShape(context, data, shape, focus);
        // An entry of a nested shape names another node than the one that was validated.
        if (context.hasViolation()) {
          failing.add(focus);
          entries.addAll(context.generateReport().getEntries());
          context = ValidationContext.create(shapes.get(), data);
        }
      }
    }
    cache.remember(dataset, failing);
    return entries;
  }

  private static List<Node> focusNodes(Shape shape, Graph data, Optional<Set<Node>> only) {
    if (only.isPresent()) {
      return only.get().stream().filter(node -> VLib.isFocusNode(shape, node, data)).toList();
    }
    // Nodes that are neighbours in the dictionary have their statements on the same pages.
    Comparator<Node> byIri = Comparator.comparing(node -> node.isURI() ? node.getURI() : "");
    return VLib.focusNodes(data, shape).stream().sorted(byIri).toList();
  }

  private Violation violation(ReportEntry entry, Prefixes declared) {
    Prefixes prefixes =
        declared.orElse(new Prefixes(shapes.get().getPrefixMap().getMapping())).withCommon();
    Node focus = entry.focusNode();
    List<Triple> causes = new ArrayList<>();
    String property = "";
    if (entry.resultPath() instanceof P_Link link) {
      Stream.of(entry.value(), Node.ANY)
          .filter(Objects::nonNull)
          .forEach(value -> causes.add(Triple.create(focus, link.getNode(), value)));
      property = prefixes.shorten(Nodes.encode(link.getNode())) + ": ";
    }
    causes.add(Triple.create(focus, Nodes.decode(Vocabulary.TYPE), Node.ANY));
    causes.add(Triple.create(focus, Node.ANY, Node.ANY));
    causes.add(Triple.create(Node.ANY, Node.ANY, focus));
    String component = prefixes.shorten(Nodes.encode(entry.sourceConstraintComponent()));
    String message = property + Objects.requireNonNullElse(entry.message(), "does not conform");
    return new Violation(component.replace("ConstraintComponent", ""), message, entry, causes);
  }
}
