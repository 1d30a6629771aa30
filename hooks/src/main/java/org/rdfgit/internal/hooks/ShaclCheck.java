package org.rdfgit.internal.hooks;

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
import org.apache.jena.shacl.validation.ReportEntry;
import org.apache.jena.shacl.validation.VLib;
import org.apache.jena.sparql.path.P_Link;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.base.Lazy;
import org.rdfgit.internal.check.CheckTarget;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.syntax.FileNames;
import org.rdfgit.internal.term.Nodes;
import org.rdfgit.internal.term.Prefixes;
import org.rdfgit.internal.term.Vocabulary;

/** SHACL, through Jena. After a small change it validates only the nodes that may fail. */
final class ShaclCheck {
  private final CheckTarget target;
  private final SortedMap<String, Blob> files;
  private final Supplier<Shapes> shapes;

  ShaclCheck(CheckTarget target, List<String> patterns) {
    this.target = target;
    files = CheckSettings.files(target.dataset().source().tree(), patterns, FileNames::isDump);
    shapes = Lazy.of(() -> Shapes.parse(ShapesGraph.read(target, files)));
  }

  List<Violation> run(Dataset dataset) {
    if (files.isEmpty()) {
      return List.of();
    }
    try {
      return validate(dataset).stream()
          .map(entry -> objection(entry, dataset.metadata().prefixes()))
          .toList();
    } catch (org.apache.jena.shared.JenaException
        | ClassCastException
        | IllegalArgumentException e) {
      // Jena's parser of shapes takes the kinds of many values for granted.
      throw Errors.causedBy(
          e,
          Errors.badFile(
              String.join(", ", files.keySet()),
              "these shapes cannot be used: " + Errors.describe(e)));
    }
  }

  private Collection<ReportEntry> validate(Dataset dataset) {
    Graph data = target.forJena(dataset).getDefaultGraph();
    ValidationCache suspects = new ValidationCache(target.archive(), shapes.get().getGraph());
    Optional<Set<Node>> nodes = suspects.in(dataset);
    List<ReportEntry> entries = new ArrayList<>();
    Set<Node> failing = new HashSet<>();
    ValidationContext context = ValidationContext.create(shapes.get(), data);
    for (org.apache.jena.shacl.parser.Shape shape : shapes.get().getTargetShapes()) {
      for (Node focus :
          nodes.isPresent()
              ? nodes.get().stream().filter(node -> VLib.isFocusNode(shape, node, data)).toList()
              : inIndexOrder(VLib.focusNodes(data, shape))) {
        VLib.validateShape(context, data, shape, focus);
        // An entry of a nested shape names another node than the one that was validated.
        if (context.hasViolation()) {
          failing.add(focus);
          entries.addAll(context.generateReport().getEntries());
          context = ValidationContext.create(shapes.get(), data);
        }
      }
    }
    suspects.remember(dataset, failing);
    return entries;
  }

  /** Nodes that are neighbours in the dictionary have their statements on the same pages. */
  private static List<Node> inIndexOrder(Collection<Node> nodes) {
    return nodes.stream()
        .sorted(Comparator.comparing(node -> node.isURI() ? node.getURI() : ""))
        .toList();
  }

  private Violation objection(ReportEntry entry, Prefixes declared) {
    Prefixes prefixes =
        declared.orElse(new Prefixes(shapes.get().getPrefixMap().getMapping())).withCommon();
    Node focus = entry.focusNode();
    List<Triple> evidence = new ArrayList<>();
    String lead = "";
    if (entry.resultPath() instanceof P_Link link) {
      Stream.of(entry.value(), Node.ANY)
          .filter(Objects::nonNull)
          .forEach(value -> evidence.add(Triple.create(focus, link.getNode(), value)));
      lead = prefixes.shorten(Nodes.encode(link.getNode())) + ": ";
    }
    evidence.add(Triple.create(focus, Nodes.decode(Vocabulary.TYPE), Node.ANY));
    evidence.add(Triple.create(focus, Node.ANY, Node.ANY));
    evidence.add(Triple.create(Node.ANY, Node.ANY, focus));
    String rule =
        prefixes
            .shorten(Nodes.encode(entry.sourceConstraintComponent()))
            .replace("ConstraintComponent", "");
    return new Violation(
        rule,
        lead + Objects.requireNonNullElse(entry.message(), "does not conform"),
        entry,
        evidence);
  }
}
