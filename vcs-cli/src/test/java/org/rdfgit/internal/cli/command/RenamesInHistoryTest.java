package org.rdfgit.internal.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.FILES;
import static org.rdfgit.DatasetLayout.PATCHES;
import static org.rdfgit.internal.cli.command.RenamesInDiffsTest.ZOO;
import static org.rdfgit.internal.testing.RepositoryBuilder.PREFIXES;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.LogOptions;
import org.rdfgit.internal.cli.Workspace;

/** How log and blame follow a term through its renames. */
class RenamesInHistoryTest {
  private static final String RENAMED = ZOO.replace("ex:Bird", "ex:Avian");

  @TempDir Path folder;

  /** The tag of each commit stands for its id in what is printed. */
  private static void commit(Workspace repository, String name, String turtle) {
    repository.write("data.ttl", PREFIXES + turtle).commitPaths(name, "data.ttl").tag(name);
  }

  private static List<String> log(Workspace repository, String... arguments) {
    return repository
        .ok(
            Stream.concat(Stream.of("log", "--oneline", "--about"), Stream.of(arguments))
                .toArray(String[]::new))
        .lines()
        .map(line -> line.replaceFirst("\\w+ (\\(.*?\\) )?", ""))
        .toList();
  }

  private static String blame(Workspace repository, String... arguments) {
    String text =
        repository.ok(
            Stream.concat(Stream.of("blame"), Stream.of(arguments)).toArray(String[]::new));
    for (String tag : repository.git("tag").lines().toList()) {
      text = text.replace(repository.id(tag).substring(0, 7), tag);
    }
    return text.replace(" (Author 2024-05-31)", "");
  }

  private Workspace renamed() {
    Workspace repository = Workspace.init(folder, FILES);
    commit(repository, "start", ZOO);
    commit(repository, "rename", RENAMED);
    commit(repository, "edit", RENAMED + "ex:Avian ex:legs 2 .");
    return repository;
  }

  @Test
  void theLogFollowsEitherName() {
    Workspace repository = renamed();
    assertThat(log(repository, "ex:Avian"))
        .containsExactly("edit", "rename  [renamed ex:Bird -> ex:Avian]", "start")
        .isEqualTo(log(repository, "ex:Bird"))
        .isEqualTo(log(repository, "ex:Avian", "--", "data.ttl"));
    assertThat(repository.ok("log", "--about", "ex:Avian", "--format", "json"))
        .containsOnlyOnce("\"from\": \"<http://example.org/Bird>\"");
  }

  @Test
  void theOptionAndGitsSettingTurnItOff() {
    Workspace repository = renamed();
    assertThat(log(repository, "ex:Avian", "--no-renames")).containsExactly("edit", "rename");
    String plain = blame(repository, "ex:Avian", "--no-renames");
    assertThat(plain).contains("rename rdfs:label").doesNotContain("start");
    assertThat(repository.<Long>call(git -> git.log(new LogOptions().about("ex:Avian")).count()))
        .isEqualTo(2);
    repository.git("config", "diff.renames", "false");
    assertThat(log(repository, "ex:Avian")).containsExactly("edit", "rename");
    assertThat(blame(repository, "ex:Avian")).isEqualTo(plain);
  }

  @Test
  void anIriThatIsUsedAgainIsAnotherTerm() {
    Workspace repository = renamed();
    commit(
        repository, "reuse", RENAMED + "ex:Avian ex:legs 2 . ex:Bird rdfs:label 'shuttlecock' .");
    assertThat(log(repository, "ex:Avian")).hasSize(3).doesNotContain("reuse");
    assertThat(log(repository, "ex:Bird"))
        .containsExactly("reuse", "rename  [renamed ex:Bird -> ex:Avian]", "start");
  }

  @Test
  void theEarlierNameIsFollowedAcrossItsRemovalAndBackToItself() {
    Workspace repository = Workspace.init(folder, FILES);
    commit(repository, "start", ZOO);
    commit(repository, "drop", "ex:Fish rdfs:label 'fish' .");
    commit(repository, "restore", ZOO);
    commit(repository, "rename", RENAMED);
    assertThat(log(repository, "ex:Avian")).endsWith("restore", "drop", "start");
    commit(repository, "back", ZOO);
    assertThat(log(repository, "ex:Bird"))
        .hasSize(5)
        .startsWith("back  [renamed ex:Avian -> ex:Bird]");
    assertThat(blame(repository, "ex:Bird").lines())
        .hasSize(4)
        .allMatch(line -> line.startsWith("restore") && !line.contains("Avian"));
  }

  @Test
  void anEditUnderTheOldNameOnAnotherBranchIsFound() {
    Workspace repository = Workspace.init(folder, FILES);
    commit(repository, "start", ZOO);
    repository.branches(
        ours -> commit(ours, "rename", RENAMED),
        theirs -> commit(theirs, "legs", ZOO + "ex:Bird ex:legs 2 ."));
    repository.git("merge", "-s", "ours", "--no-commit", "topic");
    repository.commitWithGit("data.ttl", PREFIXES + RENAMED + "ex:Avian ex:legs 2 .");
    assertThat(log(repository, "ex:Avian"))
        .containsExactlyInAnyOrder(
            "Edit data.ttl", "rename  [renamed ex:Bird -> ex:Avian]", "legs", "start");
    assertThat(log(repository, "ex:Avian", "--first-parent")).hasSize(3).doesNotContain("legs");
    assertThat(blame(repository, "ex:Avian")).contains("legs ex:Bird ex:legs 2");
  }

  @Test
  void blameGoesOnUnderTheEarlierNames() {
    Workspace repository = renamed();
    commit(repository, "wing", RENAMED.replace("ex:Wing", "ex:Pinion") + "ex:Avian ex:legs 2 .");
    assertThat(blame(repository, "ex:Avian"))
        .isEqualTo(
            """
            start ex:Bird  a owl:Class
            start ex:Bird  rdfs:label "bird"
            edit ex:Avian ex:legs 2
            start ex:Bird  rdfs:subClassOf ex:has some ex:Pinion 'wing' (then ex:Wing)
            start ex:Bird  owl:disjointWith ex:Fish
            """);
    assertThat(blame(repository, "ex:Owl"))
        .contains("start rdfs:subClassOf ex:Avian (bird) (then ex:Bird)")
        .doesNotContain("rename");
  }

  @Test
  void whatTheRenamingCommitAlsoChangedIsItsOwn() {
    Workspace repository = Workspace.init(folder, FILES);
    commit(repository, "start", ZOO);
    commit(repository, "rename", RENAMED.replace("someValuesFrom", "allValuesFrom"));
    assertThat(blame(repository, "ex:Avian").lines().filter(line -> line.startsWith("rename")))
        .containsExactly("rename ex:Avian rdfs:subClassOf ex:has only ex:Wing");
  }

  @Test
  void aNamespaceMoveIsFollowedForPropertiesThatNothingDescribes() {
    Workspace repository = Workspace.init(folder, FILES);
    String data = ZOO + "<urn:tweety> ex:age 3 .";
    commit(repository, "start", data);
    commit(repository, "move", "@prefix ex: <http://zoo.example/> ." + data);
    assertThat(blame(repository, "<urn:tweety>")).startsWith("start ").contains("(then ");
    assertThat(blame(repository, "<http://zoo.example/Bird>").lines())
        .hasSize(4)
        .allMatch(line -> line.startsWith("start") && !line.contains("then"));
  }

  @Test
  void aPatchMayRenameInsideAStructureAndKeepItsLabels() {
    Workspace repository = Workspace.init(folder, PATCHES).load(ZOO).tag("start");
    repository.update(
        """
        PREFIX ex: <http://example.org/>
        DELETE { ex:Wing ?p ?o } INSERT { ex:Pinion ?p ?o } WHERE { ex:Wing ?p ?o } ;
        DELETE { ?s ?p ex:Wing } INSERT { ?s ?p ex:Pinion } WHERE { ?s ?p ex:Wing }""");
    assertThat(blame(repository, "ex:Bird").lines())
        .hasSize(4)
        .allMatch(line -> line.startsWith("start"));
    assertThat(repository.ok("show"))
        .contains("1 reference only follows")
        .doesNotContain("ex:Bird");
  }
}
