package org.rdfgit.internal.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.FILES;
import static org.rdfgit.DatasetLayout.PATCHES;
import static org.rdfgit.internal.testing.RepositoryBuilder.PREFIXES;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.internal.cli.Workspace;
import org.rdfgit.internal.testing.SampleHistories;

/** Findings as GitHub and GitLab show them on a pull request. */
class CodeQualityTest {
  private static final String FILE = "my teas.ttl";
  private static final String DATA = PREFIXES + "ex:A a ex:Tea .\nex:A ex:p ex:Nowhere .\n";

  @TempDir Path folder;

  private Workspace failing() {
    return SampleHistories.configureChecks(
        Workspace.init(folder, FILES).commit(FILE, DATA), "dangling = http://example.org/N");
  }

  private static JsonElement report(Workspace repository, String format) {
    return JsonParser.parseString(repository.run("check", "--format", format).out());
  }

  /** Follows keys, and positions in arrays. */
  private static String at(JsonElement json, String path) {
    JsonElement found = json;
    for (String step : path.split(" ", -1)) {
      found =
          step.matches("[0-9]")
              ? found.getAsJsonArray().get(Integer.parseInt(step))
              : found.getAsJsonObject().get(step);
    }
    return found.getAsString();
  }

  @Test
  void gitLabGetsALineAndAFingerprintThatOutlivesIt() {
    Workspace repository = failing();
    JsonElement before = report(repository, "gitlab");
    JsonElement after = report(repository.write(FILE, "\n\n" + DATA), "gitlab");

    assertThat(
            Stream.of("check_name", "severity", "location path", "location lines begin")
                .map(key -> at(before, "0 " + key)))
        .containsExactly("dangling", "major", FILE, "7");
    assertThat(at(after, "0 location lines begin")).isEqualTo("9");
    assertThat(at(after, "0 fingerprint")).isEqualTo(at(before, "0 fingerprint")).hasSize(64);
  }

  @Test
  void sarifHasTheRuleThePlaceAndTheReasonForAnAcceptedFinding() {
    Workspace repository = failing();
    JsonElement sarif = report(repository, "sarif");

    assertThat(at(sarif, "version")).isEqualTo("2.1.0");
    assertThat(at(sarif, "runs 0 tool driver rules 0 id")).isEqualTo("dangling");
    assertThat(at(sarif, "runs 0 results 0 level")).isEqualTo("error");
    assertThat(at(sarif, "runs 0 results 0 message text"))
        .startsWith("ex:Nowhere: is used")
        .contains("\\[dangling\\]");
    assertThat(at(sarif, "runs 0 results 0 locations 0 physicalLocation artifactLocation uri"))
        .isEqualTo("my%20teas.ttl");
    assertThat(at(sarif, "runs 0 results 0 locations 0 physicalLocation region startLine"))
        .isEqualTo("7");

    repository.ok("check", "--accept", "old");
    assertThat(at(report(repository, "sarif"), "runs 0 results 0 suppressions 0 justification"))
        .isEqualTo("old");
    assertThat(report(repository, "gitlab").getAsJsonArray()).isEmpty();
  }

  @Test
  void aRemovedTermIsShownWhereItStood() {
    String kept = "ex:A a ex:Tea .\n";
    Workspace repository =
        SampleHistories.configureChecks(
                Workspace.init(folder, FILES).edit(kept + "ex:B a ex:Tea .\nex:C a ex:Tea .\n"),
                "breaking = true")
            .tag("v1")
            .write("data.ttl", "# one\n# two\n" + PREFIXES + kept + "ex:C a ex:Tea .\n");

    assertThat(repository.run("check", "--format", "github").out())
        .startsWith("::error file=data.ttl,line=8,");
  }

  @Test
  void aFindingThatIsInNoFileIsShownAtItsSetting() {
    Workspace repository =
        SampleHistories.configureChecks(
            Workspace.init(folder, PATCHES).edit("ex:A ex:p ex:Nowhere ."),
            "dangling = http://example.org/N");
    JsonElement report = report(repository, "gitlab");

    assertThat(at(report, "0 location path")).isEqualTo(".rdfgit/config");
    assertThat(
            repository
                .read(".rdfgit/config")
                .lines()
                .skip(Long.parseLong(at(report, "0 location lines begin")) - 1)
                .findFirst())
        .hasValueSatisfying(line -> assertThat(line).contains("dangling"));
  }
}
