package org.rdfgit.internal.hooks;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.shacl.validation.ReportEntry;
import org.apache.jena.shacl.validation.Severity;
import org.jspecify.annotations.Nullable;
import org.rdfgit.CheckReport;
import org.rdfgit.internal.term.Iris;
import org.rdfgit.internal.term.Vocabulary;

/**
 * A broken rule, before it has a place and a commit.
 *
 * @param entry the same as SHACL reports it
 * @param causes patterns of the statements that cause it, the most specific first
 */
record Violation(String rule, String message, ReportEntry entry, List<Triple> causes) {
  /** Makes a violation of a rule that is not SHACL's. */
  static Violation of(String rule, String message, @Nullable Node resource, Triple... causes) {
    Node name = NodeFactory.createURI("rdfgit:check/" + Iris.encodePath(rule));
    ReportEntry entry =
        ReportEntry.create()
            .focusNode(resource == null ? NodeFactory.createURI(DATASET) : resource)
            .severity(Severity.Violation)
            .sourceConstraintComponent(name)
            .source(name)
            .message(message);
    return new Violation(rule, message, entry, List.of(causes));
  }

  private static final String DATASET = "rdfgit:dataset";

  Optional<Node> resource() {
    return Optional.of(entry.focusNode()).filter(node -> !node.hasURI(DATASET));
  }

  CheckReport.Severity severity() {
    Node level = entry.severity().level();
    return level.hasURI(Vocabulary.SHACL_NS + "Violation")
        ? CheckReport.Severity.VIOLATION
        : level.hasURI(Vocabulary.SHACL_NS + "Info")
            ? CheckReport.Severity.INFO
            : CheckReport.Severity.WARNING;
  }

  /** Returns what is the same for the same violation in another version. */
  String identity() {
    return Stream.of(
            rule,
            entry.focusNode(),
            entry.source(),
            entry.resultPath(),
            entry.value(),
            entry.constraint() == null ? message : "")
        .map(String::valueOf)
        .collect(Collectors.joining("\n"));
  }
}
