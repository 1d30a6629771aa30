package org.rdfgit.internal.hooks.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rdfgit.CheckOptions;
import org.rdfgit.CheckReport;
import org.rdfgit.DatasetLayout;
import org.rdfgit.internal.term.Nodes;
import org.rdfgit.internal.term.Prefixes;
import org.rdfgit.internal.testing.TestRepository;

/** What each rule finds, and what it lets pass. */
class ReportRulesTest {
  private static final Prefixes PREFIXES = new Prefixes(RuleCase.NAMESPACES);
  private static TestRepository repository;

  @BeforeAll
  static void turnOnBothReports(@TempDir Path folder) {
    repository = TestRepository.init(folder, DatasetLayout.FILES);
    repository.write(
        ".rdfgit/config",
        repository.read(".rdfgit/config") + "[check]\nreport = obo\nreport = skos\n");
    repository.commitWithGit("data.ttl", "");
  }

  static List<RuleCase> cases() throws IOException {
    return Stream.concat(RuleCase.of("obo").stream(), RuleCase.of("skos").stream()).toList();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aRuleFindsItsFaultsAndNoNearMiss(RuleCase given) {
    CheckReport report =
        repository.write("data.ttl", given.turtle()).call(git -> git.check(new CheckOptions()));
    assertThat(report.findings()).noneMatch(finding -> finding.rule().equals("syntax"));
    assertThat(ReportRow.of(report))
        .filteredOn(row -> row.rule().equals(given.rule()))
        .map(row -> show(row.subject()) + ' ' + show(row.property()) + ' ' + show(row.value()))
        .containsExactlyInAnyOrderElementsOf(given.findings());
    assertThat(report.findings())
        .filteredOn(finding -> finding.rule().equals(given.rule()))
        .allMatch(finding -> finding.place() != null && finding.place().line() > 1);
  }

  private static String show(Node node) {
    return node == null ? "-" : node.isBlank() ? "_" : PREFIXES.shorten(Nodes.encode(node));
  }

  @Test
  void everyRuleHasACaseAndARowInTheManual() throws IOException {
    List<String> rules =
        Stream.concat(new OboReport().rules().stream(), new SkosReport().rules().stream())
            .map(Report.Rule::name)
            .toList();
    assertThat(rules).hasSize(32 + 8);
    assertThat(cases())
        .filteredOn(given -> !given.findings().isEmpty())
        .map(RuleCase::rule)
        .hasSameElementsAs(rules);
    assertThat(Files.readString(Path.of("../docs/reference/reports.md")))
        .contains(rules.stream().map(rule -> "| `" + rule + "` |").toList());
  }
}
