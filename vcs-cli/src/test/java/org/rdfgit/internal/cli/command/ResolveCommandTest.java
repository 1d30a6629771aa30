package org.rdfgit.internal.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.FILES;
import static org.rdfgit.DatasetLayout.PATCHES;
import static org.rdfgit.internal.cli.Workspace.withoutIds;
import static org.rdfgit.internal.testing.RepositoryBuilder.PREFIXES;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rdfgit.internal.cli.Workspace;
import org.rdfgit.internal.testing.Programs;

/** Settling conflicts one by one, and their JSON. */
class ResolveCommandTest {
  private static final String TEAS =
      """
      @prefix ex: <http://example.org/> .
      @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .

      ex:A ex:p %d .

      ex:B rdfs:label "Bancha" ;
        ex:p %d .
      """;

  @TempDir Path folder;

  private static void commit(Workspace repository, String author, String path, String text) {
    repository.write(path, text).git("add", "-A");
    repository.git(
        "commit",
        "-m",
        "Work of " + author,
        "--author",
        author + " <a@example.org>",
        "--date",
        "2024-03-01T12:00:00Z");
  }

  /** Ann and Bob each change one value on main, and Eve changes both on topic. */
  private Workspace diverged() {
    return Workspace.init(folder.resolve("teas"), FILES)
        .commit("data.ttl", TEAS.formatted(1, 1))
        .branches(
            ours -> {
              commit(ours, "Ann", "data.ttl", TEAS.formatted(2, 1));
              commit(ours, "Bob", "data.ttl", TEAS.formatted(2, 2));
              commit(
                  ours,
                  "Cy",
                  "data.ttl",
                  TEAS.formatted(2, 2).replace("@prefix ex:", "@prefix  ex:"));
            },
            theirs -> commit(theirs, "Eve", "data.ttl", TEAS.formatted(3, 3)));
  }

  private Workspace stopped() {
    Workspace repository = diverged();
    repository.stops("merge", "topic");
    return repository;
  }

  private static List<JsonObject> conflicts(String json) {
    return JsonParser.parseString(json)
        .getAsJsonObject()
        .getAsJsonArray("conflicts")
        .asList()
        .stream()
        .map(JsonElement::getAsJsonObject)
        .toList();
  }

  /** Returns each open conflict as "ours / theirs", with a mark on a side that is not exact. */
  private static List<String> authors(Workspace repository) {
    return conflicts(repository.ok("resolve", "--format", "json")).stream()
        .map(conflict -> names(conflict, "ours") + " / " + names(conflict, "theirs"))
        .toList();
  }

  private static String names(JsonObject conflict, String side) {
    JsonObject origin = conflict.getAsJsonObject("authors").getAsJsonObject(side);
    return String.join(
            " ",
            origin.getAsJsonArray("commits").asList().stream()
                .map(
                    commit ->
                        commit
                            .getAsJsonObject()
                            .getAsJsonObject("author")
                            .get("name")
                            .getAsString())
                .toList())
        + (origin.get("exact").getAsBoolean() ? "" : "?");
  }

  @Test
  void eachConflictIsShownAndSettledInTurn() {
    Workspace repository = stopped();
    assertThat(
            withoutIds(Programs.succeeded(repository.pipe("what\r\nT\r\nboth", "resolve", "-i"))))
        .isEqualTo(
            """
            Conflict 1 of 2 (value): ex:A
              The two sides replaced a value differently.
              in data.ttl:4
              base:     ex:p 1
              ours:   ~ ex:p 1 -> 2
                      by Ann, 2024-03-01, in ID Work of Ann
              theirs: ~ ex:p 1 -> 3
                      by Eve, 2024-03-01, in ID Work of Eve
            [o]urs, [t]heirs, [b]oth, [s]kip, [e]dit, [q]uit, [h]elp? what
              o  ours     keep it as on the current branch
              t  theirs   take it as on the side that is brought in
              b  both     keep what either side has
              s  skip     leave this conflict open
              e  edit     open the file in the editor
              q  quit     leave this conflict and the later ones open
              h  help     show this list
            [o]urs, [t]heirs, [b]oth, [s]kip, [e]dit, [q]uit, [h]elp? T

            Conflict 2 of 2 (value): ex:B (Bancha)
              The two sides replaced a value differently.
              in data.ttl:7
              base:     ex:p 1
              ours:   ~ ex:p 1 -> 2
                      by Bob, 2024-03-01, in ID Work of Bob
              theirs: ~ ex:p 1 -> 3
                      by Eve, 2024-03-01, in ID Work of Eve
            [o]urs, [t]heirs, [b]oth, [s]kip, [e]dit, [q]uit, [h]elp? both

            No conflict is open: 'rdfgit merge --continue' finishes, and 'rdfgit merge --abort' goes back.
            """);
    repository.ok("merge", "--continue");
    repository.holds("ex:A ex:p 3 . ex:B rdfs:label 'Bancha' ; ex:p 2, 3 .");
  }

  @ParameterizedTest
  @CsvSource({"o, 2", "o q, 2", "s t, 1", "q o, 1 2", "s s o, 1 2"})
  void whatWasAnsweredStays(String answers, String left) {
    Workspace repository = stopped();
    assertThat(Programs.succeeded(repository.pipe(answers.replace(' ', '\n'), "resolve", "-i")))
        .contains(left.split(" ").length + " open conflict");
    assertThat(conflicts(repository.ok("resolve", "--format", "json")))
        .map(conflict -> conflict.get("number").getAsString())
        .containsExactly(left.split(" "));
  }

  @Test
  void numbersChooseTheConflicts() {
    Workspace repository = stopped();
    assertThat(repository.pipe("o\n", "resolve", "-i", "2").out())
        .startsWith("Conflict 1 of 1 (value, number 2): ex:B")
        .doesNotContain("ex:A");
    assertThat(repository.refused(2, "resolve", "-i", "2")).contains("no open conflict 2");
    assertThat(repository.refused(2, "resolve", "-i", "--ours")).contains("together");
    assertThat(repository.refused(2, "resolve", "-i", "--format", "json")).contains("together");
    repository.ok("merge", "--abort");
    assertThat(repository.refused(2, "resolve", "-i")).contains("is under way");
  }

  @Test
  void anEditSettlesTheConflictsWhoseMarkersItRemoves() {
    Workspace repository = stopped();
    repository.variables.put("GIT_EDITOR", "false");
    Programs.Result failed = repository.pipe("e\nq\n", "resolve", "-i");
    assertThat(failed.err()).contains("the editor 'false' failed");
    assertThat(failed.out()).contains("2 open conflicts");
    repository.variables.put("GIT_EDITOR", "true");
    assertThat(repository.pipe("e\n", "resolve", "-i").out()).contains("is still open");

    repository
        .write("../vim", "#!/bin/sh\necho \"$1\" > \"$0.line\"; cp \"$0.ttl\" \"$2\"\n")
        .write("../vim.ttl", TEAS.formatted(7, 8));
    assertThat(folder.resolve("vim").toFile().setExecutable(true)).isTrue();
    repository.variables.put("GIT_EDITOR", folder.resolve("vim").toString());
    assertThat(repository.pipe("e\n", "resolve", "-i").out())
        .doesNotContain("Conflict 2")
        .contains("No conflict is open");
    assertThat(repository.read("../vim.line")).isEqualTo("+4\n");
    repository.ok("merge", "--continue");
    repository.holds("ex:A ex:p 7 . ex:B rdfs:label 'Bancha' ; ex:p 8 .");
  }

  @Test
  void aRefusedChoiceIsExplainedAndAskedAgain() {
    Workspace repository =
        Workspace.init(folder, FILES)
            .commitWithGit("logo", "\0a")
            .branches(
                ours -> commit(ours, "Ann", "logo", "\0b"),
                theirs -> commit(theirs, "Eve", "logo", "\0c"));
    repository.stops("merge", "topic");
    Programs.Result result = repository.pipe("b\nt\n", "resolve", "-i");
    assertThat(result.err()).contains("cannot hold both sides");
    assertThat(withoutIds(result.out()))
        .endsWith(
            """
              in logo
              ours:   by Ann, 2024-03-01, in ID Work of Ann
              theirs: by Eve, 2024-03-01, in ID Work of Eve
            [o]urs, [t]heirs, [s]kip, [e]dit, [q]uit, [h]elp? b
            [o]urs, [t]heirs, [s]kip, [e]dit, [q]uit, [h]elp? t

            No conflict is open: 'rdfgit merge --continue' finishes, and 'rdfgit merge --abort' goes back.
            """);
    assertThat(repository.read("logo")).isEqualTo("\0c");
  }

  @Test
  void jsonListsWithoutAChoiceAndSettlesWithOne() {
    Workspace repository = stopped();
    String before = repository.state();
    assertThat(conflicts(repository.ok("resolve", "--format", "json")))
        .map(conflict -> conflict.get("line").getAsInt())
        .containsExactly(4, 11);
    assertThat(repository.state()).isEqualTo(before);

    JsonObject left = conflicts(repository.ok("resolve", "1", "--ours", "--format", "json")).get(0);
    assertThat(names(left, "ours") + names(left, "theirs")).isEqualTo("BobEve");
    left.remove("authors");
    String statement =
        "'subject': '<http://example.org/B>', 'predicate': '<http://example.org/p>', 'graph': null, 'object': '\"%d\"^^<http://www.w3.org/2001/XMLSchema#integer>'";
    assertThat(left)
        .isEqualTo(
            JsonParser.parseString(
                """
                {'number': 2, 'kind': 'value', 'reason': 'The two sides replaced a value differently.',
                 'path': null, 'resource': '<http://example.org/B>', 'label': 'Bancha',
                 'labels': {'<http://example.org/B>': 'Bancha'}, 'file': 'data.ttl', 'line': 7,
                 'base': [{%1$s}],
                 'ours': [{'change': 'D', %1$s}, {'change': 'A', %2$s}],
                 'theirs': [{'change': 'D', %1$s}, {'change': 'A', %3$s}],
                 'choices': ['ours', 'theirs', 'both']}
                """
                    .formatted(
                        statement.formatted(1), statement.formatted(2), statement.formatted(3))));
    assertThat(conflicts(repository.ok("resolve", "--theirs", "--format", "json"))).isEmpty();
  }

  @Test
  void everyOperationNamesItsAuthors() {
    Workspace repository = diverged();
    repository.stops("cherry-pick", "topic");
    assertThat(authors(repository)).containsExactly("Ann / Eve", "Bob / Eve");
    repository.ok("cherry-pick", "--abort");

    repository.git("clone", "-b", "topic", ".", "../clone");
    Workspace clone = new Workspace(folder.resolve("clone"));
    clone.git("config", "pull.rebase", "true");
    clone.stops("pull", "origin", "main");
    assertThat(authors(clone)).containsExactly("Ann / Eve", "Bob / Eve");

    commit(repository, "Dee", "data.ttl", TEAS.formatted(2, 4));
    repository.stops("revert", "HEAD~2");
    assertThat(authors(repository)).containsExactly("Dee / Bob");
  }

  @Test
  void aRebaseOfPlainGitNamesItsAuthors() {
    Workspace repository = diverged().switchTo("topic");
    assertThat(repository.tryGit("rebase", "main").code()).isOne();
    assertThat(authors(repository)).containsExactly("Ann / Eve", "Bob / Eve");
  }

  @Test
  void neitherAMergeCommitNorARenamedFileMakesAnAuthor() {
    Workspace repository = diverged().switchToNew("trunk", "main~3");
    repository.git("merge", "--no-ff", "-m", "Join", "main");
    repository.git("mv", "data.ttl", "teas.ttl");
    repository.git("commit", "-m", "Move");
    repository.stops("merge", "topic");
    assertThat(authors(repository)).containsExactly("Ann / Eve", "Bob / Eve");
  }

  @Test
  void aShallowCloneNamesTheCommitsThatItHas() {
    Workspace repository = diverged();
    repository.git(
        "clone",
        "--depth=2",
        "--no-single-branch",
        folder.resolve("teas").toUri().toString(),
        "../clone");
    Workspace clone = new Workspace(folder.resolve("clone"));
    clone.stops("cherry-pick", "origin/topic");
    assertThat(authors(clone)).containsExactly("Cy? / Eve", "Cy? / Eve");
  }

  @Test
  void structuresAreFoundAtTheirOwnMarkers() {
    String text = PREFIXES + "ex:A ex:p ( 0\n %d ) .\n\nex:B ex:p ( 0\n %<d ) .\n";
    Workspace repository =
        Workspace.init(folder, FILES)
            .commit("data.ttl", text.formatted(1))
            .branches(
                ours -> commit(ours, "Ann", "data.ttl", text.formatted(2)),
                theirs -> commit(theirs, "Eve", "data.ttl", text.formatted(3)));
    repository.stops("merge", "topic");
    List<String> lines = repository.read("data.ttl").lines().toList();
    assertThat(conflicts(repository.ok("resolve", "--format", "json")))
        .map(conflict -> conflict.get("line").getAsInt())
        .containsExactly(lines.indexOf("<<<<<<< ours") + 1, lines.lastIndexOf("<<<<<<< ours") + 1);
    assertThat(authors(repository)).containsExactly("Ann / Eve", "Ann / Eve");
  }

  @Test
  void patchesHaveAuthorsToo() {
    Workspace repository =
        Workspace.init(folder, PATCHES).diverge("ex:A ex:p 1 .", "ex:A ex:p 2 .", "ex:A ex:p 3 .");
    String ours = repository.id("main");
    repository.edit("ex:A ex:p 2 . ex:B ex:p 1 .").stops("merge", "topic");
    assertThat(repository.ok("resolve", "--format", "json"))
        .contains("\"id\": \"" + ours, "\"id\": \"" + repository.id("topic"), "\"file\": \"")
        .doesNotContain(repository.id("main"));
  }

  @Test
  void anOboNameCannotBeBoth() {
    String text = "format-version: 1.2\nontology: tea\n\n[Term]\nid: TEA:1\nname: %s\n";
    Workspace repository =
        Workspace.init(folder, FILES)
            .commitWithGit("tea.obo", text.formatted("a"))
            .adopt("tea.obo")
            .commitPaths("Adopt", ".rdfgit/config")
            .branches(
                ours -> ours.commit("tea.obo", text.formatted("b")),
                theirs -> theirs.commit("tea.obo", text.formatted("c")));
    repository.stops("merge", "topic");
    assertThat(repository.ok("resolve", "-i")).contains("in tea.obo:6", "[t]heirs, [s]kip");
  }
}
