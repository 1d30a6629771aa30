package org.rdfgit.internal.hooks.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rdfgit.CheckOptions;
import org.rdfgit.CheckReport;
import org.rdfgit.CheckReport.Finding;
import org.rdfgit.CheckReport.Severity;
import org.rdfgit.Commit;
import org.rdfgit.DatasetLayout;
import org.rdfgit.ErrorCode;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.testing.TestRepository;

/** The settings of the reports, and what a finding tells. */
class ReportCheckTest {
  private static final String HEADER =
      "ex:o a owl:Ontology ; dc:title 'T' ; dc:description 'D' ; dcterms:license ex:free .\n";
  private static final String SOUND =
      "ex:A a owl:Class ;\n rdfs:subClassOf owl:Thing ;\n obo:IAO_0000115 'A tea' ;\n rdfs:label 'a' .\n";

  @TempDir Path folder;

  /** The settings start on the third line. */
  private TestRepository repository(String settings, String turtle) {
    return TestRepository.init(folder, DatasetLayout.FILES)
        .write(".rdfgit/config", "[rdfgit]\nformat = 1\n" + settings + "\n")
        .commitWithGit("data.ttl", RuleCase.withPrefixes(turtle));
  }

  private static CheckReport check(TestRepository repository) {
    return repository.call(git -> git.check(new CheckOptions()));
  }

  @Test
  void aFindingHasItsLineAndTheCommitThatCausedIt() {
    TestRepository repository = repository("[check]\nreport = obo", HEADER + SOUND);
    assertThat(check(repository).findings()).isEmpty();
    String undefined = HEADER + SOUND.replace(" obo:IAO_0000115 'A tea' ;\n", "");
    Commit removal =
        repository
            .commitWithGit("data.ttl", RuleCase.withPrefixes(undefined))
            .call(git -> git.resolve("HEAD"));
    Commit relabelling =
        repository
            .commitWithGit("data.ttl", RuleCase.withPrefixes(undefined.replace("'a'", "'a '")))
            .call(git -> git.resolve("HEAD"));
    assertThat(check(repository).findings())
        .extracting(
            Finding::rule,
            Finding::fails,
            Finding::message,
            it -> it.place().line(),
            Finding::commit)
        .containsExactly(
            tuple(
                "label_whitespace",
                true,
                "has white space around its label \"a \"",
                5L,
                relabelling),
            tuple("missing_definition", false, "has no definition", 3L, removal));
  }

  @Test
  void aProjectRaisesLowersAndSwitchesOffRules() {
    String settings =
        """
        [check]
        report = obo, skos
        [report "missing_definition"]
        level = ERROR
        [report "missing_label"]
        level = info
        [report "missing_superclass"]
        level = off
        [report "broader_cycle"]
        level = warn
        """;
    CheckReport report =
        check(repository(settings, HEADER + "ex:A a owl:Class ; skos:broader ex:A ."));
    assertThat(report.findings())
        .extracting(Finding::rule, Finding::severity, Finding::fails)
        .containsExactly(
            tuple("missing_definition", Severity.VIOLATION, true),
            tuple("broader_cycle", Severity.WARNING, false),
            tuple("missing_label", Severity.INFO, false));
    assertThat(report.coverage())
        .extracting(CheckReport.Coverage::text)
        .containsExactly("31 obo rules ran on 2 terms", "8 skos rules ran on 1 concept");
  }

  @Test
  void aDatasetWithoutAnOntologyLacksItsMetadata() {
    assertThat(check(repository("[check]\nreport = obo", SOUND)).findings())
        .extracting(Finding::rule)
        .containsExactly(
            "missing_ontology_description", "missing_ontology_license", "missing_ontology_title");
  }

  @Test
  void aStatementInSeveralGraphsCountsOnce() {
    TestRepository repository = repository("[check]\nreport = obo, skos", HEADER + SOUND);
    repository.commitWithGit(
        "more.trig", RuleCase.withPrefixes("ex:g { " + SOUND + " } ex:h { " + SOUND + " }"));
    assertThat(check(repository).findings()).isEmpty();
    repository.write("more.trig", RuleCase.withPrefixes("ex:g { ex:A rdfs:label 'b' }"));
    assertThat(check(repository).findings())
        .extracting(Finding::rule)
        .containsExactly("multiple_labels", "multiple_labels");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          [check];dangling = urn:ob;report = obo;report = ob | 6 | no report 'ob' | obo, skos
          [check];report | 4 | no report '' | obo, skos
          [check];report = obo;[report "missing_lable"];level = off | 5 | no rule 'missing_lable' | missing_label,
          [check];report = obo;[report "missing_label"];level = warn;[report "invalid_xref"];level = war | 8 | no level 'war' | error, warn, info, off
          [check];report = obo;[report "missing_label"] | 5 | is given no level | error, warn, info, off
          [check];report = obo;[report "missing_label"];severity = off | 6 | no key report.severity | level
          [check];report = obo;[report];level = off | 5 | belongs to no rule | [report "missing_definition"]
          [check];report = obo;[report "broader_cycle"];level = off | 5 | skos, which is not on | report = skos
          [Report "missing_label"];level = error | 3 | obo, which is not on | report = obo
          """)
  void aBadSettingIsRefusedWithItsLineAndTheChoices(
      String settings, long line, String reason, String hint) {
    RdfGitException error =
        repository(settings.replace(';', '\n'), SOUND)
            .failure(ErrorCode.BAD_INPUT, ReportCheckTest::check);
    assertThat(error).hasMessageContaining(reason);
    assertThat(error.place().orElseThrow().line()).isEqualTo(line);
    assertThat(error.hints()).anyMatch(text -> text.contains(hint));
  }
}
