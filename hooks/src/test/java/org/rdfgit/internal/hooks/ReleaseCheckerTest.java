package org.rdfgit.internal.hooks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.rdfgit.DatasetLayout.FILES;
import static org.rdfgit.internal.testing.RepositoryBuilder.PREFIXES;
import static org.rdfgit.internal.testing.TestRepository.picking;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rdfgit.CheckOptions;
import org.rdfgit.CheckReport;
import org.rdfgit.Commit;
import org.rdfgit.DatasetLayout;
import org.rdfgit.ErrorCode;
import org.rdfgit.InitOptions;
import org.rdfgit.MergeOptions;
import org.rdfgit.MergeResult;
import org.rdfgit.Place;
import org.rdfgit.RdfGit;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.testing.BothLayouts;
import org.rdfgit.internal.testing.Corpus;
import org.rdfgit.internal.testing.SampleHistories;
import org.rdfgit.internal.testing.Tags;
import org.rdfgit.internal.testing.TestRepository;

/** The checks, and the operations that they stop. */
class ReleaseCheckerTest {
  @TempDir Path folder;

  private static final String A = "ex:A a ex:Tea ; rdfs:label 'A' .\n";

  private TestRepository guarded(DatasetLayout layout) {
    return SampleHistories.configureChecks(
        TestRepository.init(folder.resolve("r"), layout).edit(A), "shapes = shapes/*.ttl");
  }

  private static CheckReport check(TestRepository repository, CheckOptions options) {
    return repository.call(git -> git.check(options));
  }

  private static void isStopped(
      TestRepository repository, String finding, Consumer<TestRepository> step) {
    assertThat(repository.failure(ErrorCode.CHECKS_FAILED, step).hints())
        .anyMatch(hint -> hint.contains(finding));
  }

  private static Node ex(String name) {
    return NodeFactory.createURI("http://example.org/" + name);
  }

  @Test
  void eachFindingNamesResourceRulePlaceAndCommit() {
    TestRepository repository =
        guarded(FILES).edit(A + "ex:Old a ex:Thing . ex:Retired owl:deprecated true .\n");
    repository.tag("v1");
    repository.write("checks/same.rq", "SELECT ?s ?o { ?s owl:sameAs ?o }");
    SampleHistories.configureChecks(
        repository,
        "shapes = shapes/*.ttl\nquery = checks/*.rq\nbreaking = true\ndangling = http://example.org/N\nmaxRemoved = 20%");
    repository.commitWithGit(
        "data.ttl", PREFIXES + A + "\nex:B a ex:Tea ;\n  owl:sameAs ex:Nowhere .\n");
    String id = repository.id("HEAD");
    repository.commitWithGit("README", "Teas");
    CheckReport report = check(repository, new CheckOptions());
    Commit culprit = repository.call(git -> git.resolve(id));
    assertThat(report.since()).isEqualTo("v1");
    assertThat(report.findings())
        .allMatch(CheckReport.Finding::fails)
        .extracting(
            CheckReport.Finding::resource,
            CheckReport.Finding::rule,
            CheckReport.Finding::place,
            CheckReport.Finding::commit)
        .containsExactly(
            tuple(ex("Old"), "breaking", new Place("data.ttl", 7, 0), culprit),
            tuple(ex("B"), "checks/same.rq", new Place("data.ttl", 9, 0), culprit),
            tuple(ex("Nowhere"), "dangling", new Place("data.ttl", 9, 0), culprit),
            tuple(null, "maxRemoved", new Place(".rdfgit/config", 10, 0), null),
            tuple(ex("B"), "sh:MinCount", new Place("data.ttl", 8, 0), culprit));
    assertThat(check(repository, new CheckOptions().at("v1")).findings()).isEmpty();
    repository
        .refuses(ErrorCode.CHECKS_FAILED, it -> it.tag("v2"))
        .hasMessageContaining("the checks fail, with 5 findings");
    repository.git("tag", "v2");
    assertThat(check(repository, new CheckOptions()))
        .extracting(CheckReport::passed, CheckReport::since)
        .containsExactly(false, "v1");
    repository.git("clone", "--depth=1", repository.path("").toUri().toString(), "../shallow");
    new TestRepository(folder.resolve("shallow"))
        .refuses(ErrorCode.BAD_INPUT, it -> check(it, new CheckOptions()))
        .hasMessageContaining("shallow clone hides the release");
  }

  @BothLayouts
  void theChecksStopEveryWayToACommitOrATag(DatasetLayout layout) {
    TestRepository repository =
        guarded(layout)
            .branches(
                ours -> ours.edit("ex:X ex:p 1 ." + A),
                theirs -> theirs.withoutChecks(it -> it.load(A + "ex:B a ex:Tea .")))
            .write("../bad.ttl", PREFIXES + "ex:B a ex:Tea .");
    isStopped(repository, "needs a label", it -> it.importFiles("../bad.ttl"));
    isStopped(repository, "needs a label", it -> it.update("DELETE WHERE { ?s rdfs:label ?o }"));
    isStopped(repository, "needs a label", it -> it.merge("topic"));
    isStopped(repository, "needs a label", it -> it.completes(picking("topic")));
    isStopped(
        repository,
        "needs a label",
        it ->
            it.with(
                git ->
                    git.remotes(Map.of())
                        .pull(it.path("").toString(), "topic", new MergeOptions())));
    isStopped(repository, "needs a label", it -> it.tag("v1", "topic"));
    isStopped(repository.detach("HEAD^"), "needs a label", it -> it.merge("topic"));
    repository.withoutChecks(it -> it.merge("topic")).write("README", "x");
    isStopped(repository, "needs a label", it -> it.commitPaths("Note", "README"));
    repository.update("INSERT DATA { ex:B rdfs:label 'B' }");
    isStopped(repository, "needs a label", it -> it.revert("HEAD"));
  }

  @BothLayouts
  void twoValidBranchesWhoseMergeIsInvalidAreStopped(DatasetLayout layout) {
    String thing = A + "ex:B ex:p 1 ; rdfs:label 'B' .\n";
    TestRepository repository =
        guarded(layout).diverge(thing, thing + "ex:B a ex:Tea .", A + "ex:B ex:p 1 .\n");
    isStopped(repository, "ex:B: rdfs:label: needs a label", it -> it.merge("topic"));
  }

  @Test
  void oldFindingsAndWarningsFailOnlyIfAsked() {
    TestRepository repository =
        SampleHistories.configureChecks(
            TestRepository.init(folder, FILES).edit("ex:Old a ex:Tea ."),
            "shapes = shapes/*.ttl\nonlyNew = true");
    repository.tag("v1");
    assertThat(check(repository.edit(A + "ex:Old a ex:Tea ."), new CheckOptions()).findings())
        .extracting(CheckReport.Finding::resource, CheckReport.Finding::fails)
        .containsExactly(tuple(ex("Old"), false));
    repository.write("new.ttl", PREFIXES + "ex:New a ex:Tea .");
    assertThat(check(repository, new CheckOptions()).findings())
        .extracting(CheckReport.Finding::resource, CheckReport.Finding::fails)
        .containsExactly(tuple(ex("New"), true), tuple(ex("Old"), false));
    repository.write("shapes/tea.ttl", SampleHistories.SHAPE.formatted("sh:severity sh:Warning"));
    assertThat(check(repository, new CheckOptions()).passed()).isTrue();
    assertThat(check(repository, new CheckOptions().strict(true)).passed()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "shapes = shape/*.ttl, matches no file",
    "braking = true, 'config:6:1: there is no key check.braking'",
    "breaking = maybe, not 'maybe'",
    "maxRemoved = a lot, 20%",
    "query = shapes/tea.ttl, shapes/tea.ttl:1:",
    "shapes = bad.ttl, bad.ttl:1:",
    "shapes = odd.ttl, cannot be used",
    "shapes = remote.ttl, uses SERVICE"
  })
  void aCheckThatCannotRunFailsLoudly(String setting, String message) {
    TestRepository repository =
        TestRepository.init(folder, FILES)
            .edit(A)
            .write("bad.ttl", "oops")
            .write("odd.ttl", SampleHistories.SHAPE.formatted("sh:maxCount 'two'"))
            .write(
                "remote.ttl",
                SampleHistories.SHAPE.formatted(
                    "sh:sparql [ sh:select 'SELECT $this { FILTER EXISTS { SERVICE <urn:x> {} } }' ]"));
    RdfGitException failure =
        SampleHistories.configureChecks(repository, setting)
            .failure(ErrorCode.BAD_INPUT, it -> check(it, new CheckOptions()));
    assertThat(failure.getMessage() + failure.hints()).contains(message);
  }

  @BothLayouts
  void noOperationEndsWithTwoValuesUnderMaxCountOne(DatasetLayout layout) {
    TestRepository repository = TestRepository.init(folder.resolve("a"), layout);
    repository.write(
        ".rdfgit/config", repository.read(".rdfgit/config") + "[check]\nshapes = shapes/*.ttl\n");
    repository.commitWithGit(
        "shapes/tea.ttl",
        PREFIXES
            + "@prefix sh: <http://www.w3.org/ns/shacl#> .\n"
            + "ex:S sh:targetClass ex:Drink ; sh:property [ sh:path ex:p ; sh:maxCount 1 ] .");
    String tea = "ex:Tea rdfs:subClassOf ex:Drink . ex:A a ex:Tea .";
    repository
        .edit(tea + "ex:A ex:p 0 .")
        .diverge(tea, tea + "ex:A ex:p 1 .", tea + "ex:A ex:p 2 .");
    for (Function<RdfGit, MergeResult> operation :
        List.<Function<RdfGit, MergeResult>>of(
            git -> git.merges().merge("topic", new MergeOptions()),
            git -> git.merges().cherryPick(List.of("topic"), new MergeOptions()),
            git -> git.merges().revert(List.of("HEAD^"), new MergeOptions()),
            git ->
                git.remotes(Map.of())
                    .pull(repository.path("").toString(), "topic", new MergeOptions()))) {
      assertThat(repository.call(operation).conflicts())
          .anyMatch(conflict -> conflict.reason().contains("may have only one"));
      repository.abort();
      repository.holds(tea + "ex:A ex:p 1 .");
    }
  }

  @Test
  @Tag(Tags.SLOW)
  void aRealFileThatDoesNotParseIsAFindingOfTheCommitThatBrokeIt() throws IOException {
    Path history = Corpus.folder("ics-chart");
    TestRepository adopted = new TestRepository(folder);
    adopted.git("init");
    for (int version = 7; version <= 13; version++) {
      adopted.commitWithGit(
          "chart.ttl", Files.readString(history.resolve("v%03d.ttl".formatted(version))));
    }
    adopted.init(new InitOptions());
    for (int position : new int[] {1, 3, 4, 5}) {
      CheckReport.Finding finding =
          check(adopted, new CheckOptions().at(Integer.toString(position))).findings().get(0);
      assertThat(finding.severity()).isEqualTo(CheckReport.Severity.VIOLATION);
      assertThat(finding.rule()).isEqualTo("syntax");
      assertThat(finding.place()).asString().matches("chart.ttl:\\d+:\\d+");
      assertThat(finding.commit().id()).isEqualTo(adopted.id(position == 1 ? "HEAD~5" : "HEAD~3"));
    }
  }
}
