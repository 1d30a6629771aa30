package org.rdfgit;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/**
 * What the checks found.
 *
 * @param findings those that fail first
 * @param since the name of the release that was compared with, or null
 * @param prefixes the namespaces that the dataset declares
 * @param shacl the findings as a SHACL validation report
 * @param labels what the dataset, or else the release, calls the resources that the findings name
 * @param coverage how much each check looked at, so that one with nothing to do shows
 */
public record CheckReport(
    List<Finding> findings,
    @Nullable String since,
    Map<String, String> prefixes,
    Graph shacl,
    Map<Node, String> labels,
    List<Coverage> coverage) {
  /** Makes a report without coverage. */
  public CheckReport(
      List<Finding> findings,
      @Nullable String since,
      Map<String, String> prefixes,
      Graph shacl,
      Map<Node, String> labels) {
    this(findings, since, prefixes, shacl, labels, List.of());
  }

  /** Makes a report without labels. */
  public CheckReport(
      List<Finding> findings, @Nullable String since, Map<String, String> prefixes, Graph shacl) {
    this(findings, since, prefixes, shacl, Map.of());
  }

  /** Returns the label of a resource that a finding names. */
  public Optional<String> label(Node resource) {
    return Optional.ofNullable(labels.get(resource));
  }

  /** Tells whether no finding fails. */
  public boolean passed() {
    return findings.stream().noneMatch(Finding::fails);
  }

  /**
   * How much one check looked at.
   *
   * @param check its key in the settings, such as {@code shapes}
   * @param text for people, such as "3 shapes ran on 120 nodes"
   * @param counts the same numbers by name
   */
  public record Coverage(String check, String text, Map<String, Long> counts) {}

  /**
   * One of the axioms that lead to a finding together.
   *
   * @param text the axiom, for people
   * @param place where it stands, or null
   * @param commit the commit that brought it in; null if that is not made yet, or not known
   */
  public record Cause(String text, @Nullable Place place, @Nullable Commit commit) {}

  /** SHACL's severities. */
  public enum Severity {
    /** It fails. */
    VIOLATION,
    /** It fails only if that was asked for. */
    WARNING,
    /** It never fails. */
    INFO
  }

  /**
   * One thing that a check objects to.
   *
   * @param severity how grave it is
   * @param fails whether it fails the check, given its severity and its age
   * @param rule {@code syntax}, {@code breaking}, {@code dangling}, {@code maxRemoved}, the path of
   *     a query, or the name of a SHACL constraint such as {@code sh:MinCount}
   * @param message for people
   * @param resource what it is about, or null
   * @param place where that is described, or null
   * @param commit the commit that brought it in; null if that is not made yet, or not known
   * @param causes the axioms that explain a finding of the reasoner
   * @param accepted the reason for which the project has accepted it, or null
   * @param fingerprint stays the same while the finding does, wherever its lines move
   */
  public record Finding(
      Severity severity,
      boolean fails,
      String rule,
      String message,
      @Nullable Node resource,
      @Nullable Place place,
      @Nullable Commit commit,
      List<Cause> causes,
      @Nullable String accepted,
      String fingerprint) {
    /** Makes a finding without causes, that is not accepted and has an empty fingerprint. */
    public Finding(
        Severity severity,
        boolean fails,
        String rule,
        String message,
        @Nullable Node resource,
        @Nullable Place place,
        @Nullable Commit commit) {
      this(severity, fails, rule, message, resource, place, commit, List.of(), null, "");
    }
  }
}
