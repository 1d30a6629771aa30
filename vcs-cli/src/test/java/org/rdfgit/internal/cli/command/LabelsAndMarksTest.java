package org.rdfgit.internal.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.DatasetLayout;
import org.rdfgit.internal.cli.Workspace;

/** Labels and marked words in what the commands print. */
class LabelsAndMarksTest {
  private static final String LABELS = "ex:P1 rdfs:label 'lives in' . ex:C2 rdfs:label 'forest' . ";

  @TempDir Path folder;

  @Test
  void findingsHaveLabelsAlsoOfTermsThatAreGone() {
    Workspace repository =
        Workspace.init(folder, DatasetLayout.FILES)
            .edit(LABELS + "ex:C3 rdfs:label 'dodo' .")
            .tag("v1");
    repository
        .edit(LABELS + "ex:C1 rdfs:label 'bird' ; ex:P1 ex:C2 .")
        .write("q.rq", "SELECT ?s ?o { ?s ex:P1 ?o }")
        .commitWithGit(".rdfgit/config", "[check]\nquery = q.rq\nbreaking = true\n");
    String query = "ex:C1 (bird): ?o = ex:C2 (forest) [q.rq]";
    assertThat(repository.run("check").out()).contains(query, "ex:C3 (dodo): is gone");
    assertThat(repository.run("check", "--format", "markdown").out()).contains("C3 \\(dodo\\)");
    assertThat(repository.run("check", "--format", "json").out()).doesNotContain("dodo", "forest");
    assertThat(repository.refused(1, "tag", "v2")).contains(query);
  }

  @Test
  void aConflictReadsAsADiff() {
    String data =
        LABELS + "ex:a ex:is [ a owl:Restriction ; owl:onProperty ex:P1 ; owl:hasValue %s ] .";
    Workspace repository =
        Workspace.init(folder, DatasetLayout.FILES)
            .diverge(data.formatted("1"), data.formatted("ex:C2"), data.formatted("2"));
    assertThat(repository.run("merge", "topic").out())
        .contains(
            "base:     ex:is ex:P1 'lives in' value 1\n",
            "ours:   ~ ex:is ex:P1 'lives in' value 1 -> ex:P1 'lives in' value ex:C2 'forest'\n");
  }

  @Test
  void theBaseOfAConflictHasNoMarks() {
    String data =
        "ex:a ex:def 'x' . [ a owl:Axiom ; owl:annotatedSource ex:a ; owl:annotatedProperty ex:def ;"
            + " owl:annotatedTarget 'x' ; ex:ref %d ] .";
    Workspace repository =
        Workspace.init(folder, DatasetLayout.FILES)
            .diverge(data.formatted(1), data.formatted(2), data.formatted(3));
    assertThat(repository.run("merge", "topic").out())
        .contains(
            "base:     ex:def \"x\" {| ex:ref 1 |}\n",
            "theirs: ~ ex:def \"x\" {| ex:ref [-1-]{+3+} |}\n");
  }

  @Test
  void onlyOurOwnMarksAreColoured() {
    String data = "ex:a ex:note 'A text that has [-marks-] of its own, and one %s word.' .";
    Workspace repository =
        Workspace.init(folder, DatasetLayout.FILES)
            .edit(data.formatted("old"))
            .edit(data.formatted("new"));
    assertThat(repository.ok("show", "--color", "always"))
        .contains("has [-marks-] of", "\u001b[31m[-old-]\u001b[m\u001b[32m{+new+}\u001b[m");
  }
}
