package org.rdfgit.internal.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.FILES;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.internal.cli.Workspace;
import org.rdfgit.internal.testing.Programs;

/** An empty answer of find or query is explained, and keeps its output and exit code. */
class UnknownNamesTest {
  @TempDir Path folder;

  @Test
  void aNameThatNoStatementHasGetsCandidates() {
    Workspace repository =
        Workspace.init(folder, FILES)
            .edit("ex:Z1 rdfs:label 'bird' . ex:Z2 ex:p 1 .")
            .edit("ex:Z1 rdfs:label 'bird' .");
    String warning = "warning: no statement has ex:bird\nhint: Did you mean ex:Z1 (bird)?\n";
    assertThat(repository.run("find", "ex:bird", "?", "?"))
        .isEqualTo(new Programs.Result(0, "", warning));
    assertThat(repository.run("query", "--format", "tsv", "SELECT ?p { ex:bird ?p [] }"))
        .isEqualTo(new Programs.Result(0, "?p\n", warning));
    assertThat(repository.run("find", "\"bird\"", "?", "?").out()).isEmpty();
    assertThat(repository.refused(2, "find", "bird", "?", "?"))
        .endsWith("Did you mean ex:Z1 (bird)?\n");
    assertThat(repository.run("find", "--history", "ex:Z2", "rdfs:label", "?").err()).isEmpty();
    assertThat(repository.run("query", "SELECT * { GRAPH <version:0> { ex:Z2 ex:p 2 } }").err())
        .isEmpty();
  }

  @Test
  void findBetweenTwoCommitsSettlesAPrefixByTheData() {
    Workspace repository =
        Workspace.init(folder, FILES)
            .commit("attic.ttl", "@prefix z: <urn:old:> . z:Dodo a z:Beast .")
            .commit("zoo.ttl", "@prefix z: <urn:new:> . z:Bird z:eats z:Fish .");
    Programs.Result result = repository.run("find", "--between", "0", "1", "z:Bird", "?", "?");
    assertThat(result.out()).isEqualTo("A <urn:new:Bird> <urn:new:eats> <urn:new:Fish> .\n");
    assertThat(result.err()).contains("<urn:new:> (zoo.ttl)", "<urn:old:> (attic.ttl)");
  }
}
