package org.rdfgit.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.jena.riot.Lang;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The checks, their reports, and the gate. */
class CheckTest {
  static final String SHAPE =
      Workspace.PREFIXES
          + "@prefix sh: <http://www.w3.org/ns/shacl#> .\nex:S sh:targetClass ex:Tea ; sh:property [ sh:path rdfs:label ; sh:minCount 1 ; %s ] .";
  private static final String A = "ex:A a ex:Tea ; rdfs:label 'A' .\n";

  @TempDir Path folder;

  static Workspace configure(Workspace repository, String settings) {
    repository.write(
        ".rdfgit/config",
        repository.read(".rdfgit/config").replaceAll("(?s)\\[check].*", "")
            + "[check]\n"
            + settings
            + "\n");
    return repository.commitWithGit(
        "shapes/tea.ttl",
        Files.exists(repository.path("shapes/tea.ttl"))
            ? repository.read("shapes/tea.ttl")
            : SHAPE.formatted("sh:message 'needs a label'"));
  }

  private Workspace call(String layout) {
    return configure(Workspace.init(folder.resolve("r"), layout).edit(A), "shapes = shapes/*.ttl");
  }

  @Test
  void eachFindingNamesResourceRulePlaceAndCommit() {
    Workspace repository =
        call("files").edit(A + "ex:Old a ex:Thing . ex:Retired owl:deprecated true .\n");
    repository.ok("tag", "v1");
    repository.write("checks/same.rq", "SELECT ?s ?o { ?s owl:sameAs ?o }");
    configure(
        repository,
        "shapes = shapes/*.ttl\nquery = checks/*.rq\nbreaking = true\ndangling = http://example.org/N\nmaxRemoved = 20%");
    repository.commitWithGit(
        "data.ttl", Workspace.PREFIXES + A + "\nex:B a ex:Tea ;\n  owl:sameAs ex:Nowhere .\n");
    String id = repository.git("rev-parse", "--short=7", "HEAD").strip();
    repository.commitWithGit("README", "Teas");
    assertThat(repository.run("check"))
        .isEqualTo(
            new Workspace.Result(
                1,
                """
        violation: ex:Old: is gone, and was not deprecated in v1 [breaking] (ID by Author)
        data.ttl:8: violation: ex:B: ?o = ex:Nowhere [checks/same.rq] (ID by Author)
        data.ttl:9: violation: ex:Nowhere: is used, but nothing is said about it [dangling] (ID by Author)
        violation: 2 of the 4 statements of v1 are gone, which is more than 20% [maxRemoved]
        data.ttl:8: violation: ex:B: rdfs:label: needs a label [sh:MinCount] (ID by Author)
        Failed against v1: 5 findings, 5 failing
        """
                    .replace("ID", id),
                ""));
    assertThat(repository.ok("check", "--at", "v1")).isEqualTo("Passed: 0 findings, 0 failing\n");
    assertThat(repository.ok("bisect", "v1", "HEAD", "--check")).startsWith("commit " + id);
    assertThat(repository.refused(1, "tag", "v2")).contains("the checks fail, with 5 findings");
    repository.git("tag", "v2");
    assertThat(repository.run("check").out()).contains("Failed against v1");
    repository.git("clone", "--depth=1", repository.path("").toUri().toString(), "../shallow");
    assertThat(new Workspace(folder.resolve("shallow")).refused(2, "check"))
        .contains("shallow clone hides the release");
  }

  @BothLayouts
  void theGateStandsOnEveryPath(String layout) {
    Workspace repository =
        call(layout)
            .branches(
                ours -> ours.edit("ex:X ex:p 1 ." + A),
                theirs ->
                    theirs.load(
                        "a.ttl", Workspace.PREFIXES + A + "ex:B a ex:Tea .", "--no-verify"));
    repository.write("../bad.ttl", Workspace.PREFIXES + "ex:B a ex:Tea .");
    for (List<String> command :
        List.of(
            List.of("import", "../bad.ttl"),
            List.of("update", "-m", "Drop", "DELETE WHERE { ?s rdfs:label ?o }"),
            List.of("merge", "topic"),
            List.of("cherry-pick", "topic"),
            List.of("pull", ".", "topic"),
            List.of("tag", "v1", "topic"))) {
      assertThat(repository.refused(1, command.toArray(String[]::new)))
          .as("%s", command)
          .contains("needs a label", "--no-verify");
    }
    repository.ok("switch", "--detach", "HEAD^");
    assertThat(repository.refused(1, "merge", "topic")).contains("needs a label");
    repository.ok("merge", "topic", "--no-verify");
    assertThat(repository.write("README", "x").refused(1, "commit", "-m", "Note", "README"))
        .contains("needs a label");
    repository.ok("update", "-m", "Mend", "INSERT DATA { ex:B rdfs:label 'B' }");
    assertThat(repository.refused(1, "revert", "HEAD")).contains("needs a label");
  }

  @BothLayouts
  void twoValidBranchesWhoseMergeIsInvalidAreStopped(String layout) {
    String thing = A + "ex:B ex:p 1 ; rdfs:label 'B' .\n";
    Workspace repository =
        call(layout).diverge(thing, thing + "ex:B a ex:Tea .", A + "ex:B ex:p 1 .\n");
    assertThat(repository.refused(1, "merge", "topic")).contains("ex:B: rdfs:label: needs a label");
  }

  @Test
  void oldFindingsAndWarningsFailOnlyIfAsked() {
    Workspace repository =
        configure(
            Workspace.init(folder, "files").edit("ex:Old a ex:Tea ."),
            "shapes = shapes/*.ttl\nonlyNew = true");
    repository.ok("tag", "v1");
    assertThat(repository.edit(A + "ex:Old a ex:Tea .").ok("check"))
        .contains("old violation: ex:Old");
    assertThat(
            repository
                .write("new.ttl", Workspace.PREFIXES + "ex:New a ex:Tea .")
                .run("check")
                .out())
        .startsWith("new.ttl:6: violation: ex:New: rdfs:label: needs a label [sh:MinCount]\n")
        .endsWith("2 findings, 1 failing\n");
    repository.write("shapes/tea.ttl", SHAPE.formatted("sh:severity sh:Warning")).ok("check");
    assertThat(repository.run("check", "--strict").code()).isOne();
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
    Workspace repository =
        Workspace.init(folder, "files")
            .edit(A)
            .write("bad.ttl", "oops")
            .write("odd.ttl", SHAPE.formatted("sh:maxCount 'two'"))
            .write(
                "remote.ttl",
                SHAPE.formatted(
                    "sh:sparql [ sh:select 'SELECT $this { FILTER EXISTS { SERVICE <urn:x> {} } }' ]"));
    assertThat(configure(repository, setting).refused(2, "check")).contains(message);
  }

  @Test
  void textFromTheDataStaysTextInEveryFormat() throws Exception {
    Workspace repository =
        call("files")
            .write("shapes/tea.ttl", SHAPE.formatted("sh:message '<b>\"|\\n::error::50%\\u001B'"))
            .write("data.ttl", Workspace.PREFIXES + "ex:B a ex:Tea .");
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
        "sh:path ex:p ; sh:class ex:Tea",
        "sh:path ( ex:p ex:q ) ; sh:maxCount 1",
        "sh:path [ sh:inversePath ex:p ] ; sh:minCount 1",
        "sh:path [ sh:oneOrMorePath ex:p ] ; sh:maxCount 2",
        "sh:path ex:p ; sh:property [ sh:path ex:q ; sh:minCount 1 ]",
        "sh:path ex:q ; sh:or ( [ sh:path ex:p ; sh:minCount 2 ] [ sh:not [ sh:path ex:q ; sh:class ex:Tea ] ] )"
      })
  void validatingOnlyWhatChangedFindsWhatAFullRunDoes(String constraint) throws IOException {
    Workspace repository =
        Workspace.init(folder, "patches")
            .load("")
            .write(
                "shapes/tea.ttl",
                SHAPE.formatted("sh:deactivated true")
                    + "ex:S sh:property [ "
                    + constraint
                    + " ] .");
    configure(repository, "shapes = shapes/*.ttl");
    Random random = new Random(constraint.hashCode());
    Set<String> data = new TreeSet<>();
    int remembered = 0;
    for (int step = 0; step < 14; step++) {
      for (int flips = step == 0 ? 40 : 2; flips > 0; flips--) {
        String statement =
            "ex:n"
                + random.nextInt(14)
                + List.of(
                        " a ex:Tea",
                        " ex:p ex:n" + random.nextInt(14),
                        " ex:q ex:n" + random.nextInt(14))
                    .get(random.nextInt(3))
                + " .";
        if (!data.remove(statement)) {
          data.add(statement);
        }
      }
      String partial =
          repository
              .load("a.ttl", Workspace.PREFIXES + RandomTurtle.text(data), "--no-verify")
              .run("check")
              .out();
      try (Stream<Path> files = Files.walk(folder.resolve(".git/rdfgit"))) {
        remembered +=
            (int) files.filter(file -> file.endsWith("suspects") && file.toFile().delete()).count();
      }
      assertThat(repository.run("check").out()).isEqualTo(partial);
    }
    assertThat(remembered).isEqualTo(14);
  }

  @Test
  void releaseNotesPutBreakingChangesFirst() {
    Workspace repository =
        Workspace.init(folder, "patches")
            .load(
                "ex:Gone a ex:C . ex:Retired owl:deprecated true . ex:Aging a ex:C . ex:Edited ex:p 1 .")
            .load("ex:Aging a ex:C ; owl:deprecated true . ex:Edited ex:p 2 . ex:New a ex:C .");
    assertThat(
            repository
                .ok("diff", "0", "1", "--format", "markdown")
                .lines()
                .filter(line -> line.startsWith("#") || line.contains("version")))
        .containsExactly(
            "This suggests a new **major** version.",
            "## Breaking changes",
            "### `ex:Gone`",
            "## Added",
            "### `ex:New`",
            "## Changed",
            "### `ex:Edited`",
            "## Deprecated",
            "### `ex:Aging`",
            "## Removed after deprecation",
            "### `ex:Retired`");
  }
}
