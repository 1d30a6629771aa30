package org.rdfgit.internal.hooks.shacl;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.shacl.engine.constraint.ReportConstraint;
import org.apache.jena.shacl.validation.ReportEntry;
import org.apache.jena.shacl.vocabulary.SHACL;
import org.apache.jena.sparql.path.P_Link;
import org.apache.jena.sparql.path.Path;
import org.apache.jena.vocabulary.RDF;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.base.Excerpts;
import org.rdfgit.internal.hooks.rule.Violation;

/** A fault that a constraint of a shape found at a focus node. */
record ValidationResult(Shape shape, Node focus, Node component, Constraint.Fault fault) {
  private static final Set<Node> SEVERITIES = Set.of(SHACL.Violation, SHACL.Warning, SHACL.Info);

  Violation toViolation(ShapesGraph graph) {
    Path path = fault.path() == null ? shape.path : fault.path();
    Node severity = Objects.requireNonNullElse(fault.severity(), shape.severity);
    List<Node> messages = fault.messages().isEmpty() ? shape.messages : fault.messages();
    Node value = fault.value();
    String text =
        messages.stream()
            .min(Comparator.comparing(ValidationResult::preference))
            .map(Node::getLiteralLexicalForm)
            .orElseGet(
                () ->
                    value == null || (path == null && value.equals(focus))
                        ? fault.reason()
                        : Excerpts.start(graph.name(value), 200) + " " + fault.reason());
    ReportEntry entry =
        ReportEntry.create()
            .focusNode(focus)
            .resultPath(path)
            .value(value)
            .severity(severity)
            .source(shape.node)
            .sourceConstraint(fault.source())
            .sourceConstraintComponent(component);
    // Without a constraint, the message is part of a violation's identity. That tells apart two
    // constraints of one shape, but a count that changes must not make an old violation new.
    if (component.getURI().endsWith("CountConstraintComponent")) {
      entry.constraint(new ReportConstraint(component));
    }
    messages.forEach(entry::message);
    if (messages.isEmpty()) {
      entry.message(text);
    }
    String message =
        (path == null ? "" : PropertyPaths.toText(path, graph::name) + ": ")
            + text
            + (SEVERITIES.contains(severity) ? "" : " (" + graph.name(severity) + ")");
    return new Violation(
        graph.name(component).replace("ConstraintComponent", ""), message, entry, statements(path));
  }

  /** Puts a text without a language first, and then one in English. */
  private static String preference(Node message) {
    return (Literals.hasLanguage(message, "en") ? " " : "") + Literals.language(message);
  }

  private List<Triple> statements(@Nullable Path path) {
    List<Triple> causes = new ArrayList<>();
    if (path instanceof P_Link link) {
      Stream.of(fault.value(), Node.ANY)
          .filter(Objects::nonNull)
          .forEach(value -> causes.add(Triple.create(focus, link.getNode(), value)));
    }
    causes.add(Triple.create(focus, RDF.Nodes.type, Node.ANY));
    causes.add(Triple.create(focus, Node.ANY, Node.ANY));
    causes.add(Triple.create(Node.ANY, Node.ANY, focus));
    return causes;
  }
}
