package org.rdfgit.internal.hooks.rule;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.shacl.validation.ReportEntry;
import org.apache.jena.shacl.validation.Severity;
import org.apache.jena.sparql.path.PathFactory;
import org.jspecify.annotations.Nullable;
import org.rdfgit.CheckReport;
import org.rdfgit.Place;
import org.rdfgit.internal.term.Iris;
import org.rdfgit.internal.term.Vocabulary;

/**
 * A broken rule, before it has a place and a commit. Its rule, resource, property and value tell it
 * from others in a list of accepted findings, so they stay the same from release to release.
 *
 * @param entry the same as SHACL reports it
 * @param statements patterns of the statements that cause it, the most specific first
 * @param causes the axioms that lead to it together, if it takes several
 * @param place where to show it, if that is not at one of those statements
 */
public record Violation(
    String rule,
    String message,
    ReportEntry entry,
    List<Triple> statements,
    List<Cause> causes,
    Optional<Place> place) {
  /**
   * One axiom of an explanation.
   *
   * @param text for people, with terms as in a message
   * @param statements patterns of its statements, the most specific first
   * @param place where it stands, if that is outside the dataset
   */
  public record Cause(String text, List<Triple> statements, Optional<Place> place) {}

  private static final String DATASET = "rdfgit:dataset";

  public Violation(String rule, String message, ReportEntry entry, List<Triple> statements) {
    this(rule, message, entry, statements, List.of(), Optional.empty());
  }

  /** Makes a violation of a rule that is not SHACL's. */
  public static Violation of(
      String rule, String message, @Nullable Node resource, Triple... statements) {
    Node name = NodeFactory.createURI("rdfgit:check/" + Iris.encodePath(rule));
    ReportEntry entry =
        ReportEntry.create()
            .focusNode(resource == null ? NodeFactory.createURI(DATASET) : resource)
            .severity(Severity.Violation)
            .sourceConstraintComponent(name)
            .source(name)
            .message(message);
    return new Violation(rule, message, entry, List.of(statements));
  }

  /** Sets how grave it is, and returns it. */
  public Violation withSeverity(CheckReport.Severity severity) {
    entry.severity(
        switch (severity) {
          case VIOLATION -> Severity.Violation;
          case WARNING -> Severity.Warning;
          case INFO -> Severity.Info;
        });
    return this;
  }

  /** Sets which property and value of its resource it is about, and returns it. */
  public Violation about(@Nullable Node property, @Nullable Node value) {
    entry.resultPath(property == null ? null : PathFactory.pathLink(property)).value(value);
    return this;
  }

  public Violation withCauses(List<Cause> axioms) {
    return new Violation(rule, message, entry, statements, axioms, place);
  }

  public Violation at(Place shown) {
    return new Violation(rule, message, entry, statements, causes, Optional.of(shown));
  }

  public Optional<Node> resource() {
    return Optional.of(entry.focusNode()).filter(node -> !node.hasURI(DATASET));
  }

  public CheckReport.Severity severity() {
    Node level = entry.severity().level();
    return level.hasURI(Vocabulary.SHACL_NS + "Violation")
        ? CheckReport.Severity.VIOLATION
        : level.hasURI(Vocabulary.SHACL_NS + "Info")
            ? CheckReport.Severity.INFO
            : CheckReport.Severity.WARNING;
  }

  /** Returns what is the same for the same violation in another version. */
  public String identity() {
    return Stream.of(
            rule,
            entry.focusNode(),
            entry.source(),
            entry.sourceConstraint(),
            entry.resultPath(),
            entry.value(),
            entry.constraint() == null ? message : "")
        .map(String::valueOf)
        .collect(Collectors.joining("\n"));
  }
}
