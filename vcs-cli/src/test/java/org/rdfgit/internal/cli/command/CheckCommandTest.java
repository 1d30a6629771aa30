package org.rdfgit.internal.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.FILES;
import static org.rdfgit.internal.testing.RepositoryBuilder.PREFIXES;

import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.function.Function;
import org.apache.jena.riot.Lang;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rdfgit.DatasetLayout;
import org.rdfgit.internal.cli.Workspace;
import org.rdfgit.internal.testing.Graphs;
import org.rdfgit.internal.testing.Programs;
import org.rdfgit.internal.testing.SampleHistories;

/** The reports of check, and the options that pass over the checks. */
class CheckCommandTest {
  @TempDir Path folder;

  private static final String A = "ex:A a ex:Tea ; rdfs:label 'A' .\n";

  private Workspace guarded(DatasetLayout layout) {
    return SampleHistories.configureChecks(
        Workspace.init(folder.resolve("r"), layout).edit(A), "shapes = shapes/*.ttl");
  }

  @Test
  void eachFindingNamesResourceRulePlaceAndCommit() {
    Workspace repository =
        guarded(FILES).edit(A + "ex:Old a ex:Thing . ex:Retired owl:deprecated true .\n");
    repository.ok("tag", "v1");
    repository.write("checks/same.rq", "SELECT ?s ?o { ?s owl:sameAs ?o }");
    SampleHistories.configureChecks(
        repository,
        "shapes = shapes/*.ttl\nquery = checks/*.rq\nbreaking = true\ndangling = http://example.org/N\nmaxRemoved = 20%");
    repository.commitWithGit(
        "data.ttl", PREFIXES + A + "\nex:B a ex:Tea ;\n  owl:sameAs ex:Nowhere .\n");
    String id = repository.git("rev-parse", "--short=7", "HEAD").strip();
    repository.commitWithGit("README", "Teas");
    assertThat(repository.run("check"))
        .isEqualTo(
            new Programs.Result(
                1,
                """
        data.ttl:7: violation: ex:Old: is gone, and was not deprecated in v1 [breaking] (ID by Author)
        data.ttl:9: violation: ex:B: ?o = ex:Nowhere [checks/same.rq] (ID by Author)
        data.ttl:9: violation: ex:Nowhere: is used, but nothing is said about it [dangling] (ID by Author)
        .rdfgit/config:10: violation: 2 of the 4 statements of v1 are gone, which is more than 20% [maxRemoved]
        data.ttl:8: violation: ex:B: rdfs:label: needs a label [sh:MinCount] (ID by Author)
        1 shape ran on 2 nodes (1 now, the others passed before)
        1 query ran
        Failed against v1: 5 findings, 5 failing
        """
                    .replace("ID", id),
                ""));
    assertThat(repository.ok("check", "--at", "v1"))
        .isEqualTo(
            "1 shape ran on 1 node (0 now, the others passed before)\nPassed: 0 findings, 0 failing\n");
    assertThat(repository.ok("bisect", "v1", "HEAD", "--check")).startsWith("commit " + id);
  }

  @Test
  void oldFindingsAndWarningsFailOnlyIfAsked() {
    Workspace repository =
        SampleHistories.configureChecks(
            Workspace.init(folder, FILES).edit("ex:Old a ex:Tea ."),
            "shapes = shapes/*.ttl\nonlyNew = true");
    repository.ok("tag", "v1");
    assertThat(repository.edit(A + "ex:Old a ex:Tea .").ok("check"))
        .contains("old violation: ex:Old");
    assertThat(repository.write("new.ttl", PREFIXES + "ex:New a ex:Tea .").run("check").out())
        .startsWith("new.ttl:6: violation: ex:New: rdfs:label: needs a label [sh:MinCount]\n")
        .endsWith("2 findings, 1 failing\n");
    repository
        .write("shapes/tea.ttl", SampleHistories.SHAPE.formatted("sh:severity sh:Warning"))
        .ok("check");
    assertThat(repository.run("check", "--strict").code()).isOne();
  }

  @Test
  void textFromTheDataStaysTextInEveryFormat() throws Exception {
    Workspace repository =
        guarded(FILES)
            .write(
                "shapes/tea.ttl",
                SampleHistories.SHAPE.formatted("sh:message '<b>\"|\\n::error::50%\\u001B'"))
            .write("data.ttl", PREFIXES + "ex:B a ex:Tea .");
    Function<String, String> as = format -> repository.run("check", "--format", format).out();
    assertThat(as.apply("github"))
        .isEqualTo(
            "::error file=data.ttl,line=6,title=sh%3AMinCount::ex:B: rdfs:label: <b>\"|%0A::error::50%25\\u001B [sh:MinCount]\n");
    assertThat(as.apply("markdown")).contains("\\<b\\>\\\"\\|").hasLineCount(5);
    assertThat(
            javax.xml.parsers.DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(as.apply("junit").getBytes(UTF_8)))
                .getElementsByTagName("failure")
                .getLength())
        .isOne();
    assertThat(
            com.google.gson.JsonParser.parseString(as.apply("json"))
                .getAsJsonObject()
                .get("passed")
                .getAsBoolean())
        .isFalse();
    assertThat(
            org.apache.jena.shacl.ValidationReport.fromGraph(
                    Graphs.parse(as.apply("ttl"), Lang.TURTLE).getDefaultGraph())
                .getEntries())
        .hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "import ../bad.ttl",
        "update -m Drop DELETE\tWHERE{?s<http://www.w3.org/2000/01/rdf-schema#label>?o}",
        "commit -m Bad bad.ttl",
        "merge topic",
        "cherry-pick topic",
        "pull . topic",
        "tag v1 topic"
      })
  void aRefusalShowsTheFindingsAndNoVerifyPassesOverThem(String command) {
    String bad = PREFIXES + "ex:B a ex:Tea .";
    Workspace repository =
        guarded(FILES)
            .branches(ours -> {}, theirs -> theirs.commitWithGit("b.ttl", bad))
            .write("../bad.ttl", bad)
            .write("bad.ttl", bad);
    assertThat(repository.refused(1, command.split(" "))).contains("needs a label", "--no-verify");
    String before = repository.state();
    repository.ok((command + " --no-verify").split(" "));
    assertThat(repository.state()).isNotEqualTo(before);
  }

  @Test
  void aFileThatDoesNotParseIsAFinding() {
    Workspace repository = Workspace.init(folder, FILES).commitWithGit("a.ttl", "oops");
    assertThat(Workspace.withoutIds(repository.run("check", "--at", "0").out()))
        .containsPattern("^a.ttl:1:1: violation: .* \\[syntax] \\(ID");
  }
}
