package org.rdfgit.internal.layout.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.FILES;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.InitOptions;
import org.rdfgit.internal.testing.TestRepository;

/** Which files of a tree make the dataset, and how. */
class FilesLayoutTest {
  @TempDir Path folder;

  @Test
  void relativeIrisAreTheSameInEveryClone() {
    TestRepository repository =
        TestRepository.init(folder, FILES).commit("my terms/a.ttl", "<> <urn:p> <#a> .");
    repository.git("clone", "--quiet", ".", "clone");
    assertThat(new TestRepository(repository.path("clone")).export())
        .isEqualTo(repository.export())
        .isEqualTo(
            "<https://rdfgit.invalid/my%20terms/a.ttl> <urn:p> <https://rdfgit.invalid/my%20terms/a.ttl#a> .\n");
  }

  @Test
  void theConfigChoosesFilesAndGraphs() {
    TestRepository repository =
        TestRepository.init(
            folder, new InitOptions().include("onto/**").exclude("onto/imports/**"));
    repository.write(
        ".rdfgit/config",
        repository.read(".rdfgit/config") + "[graph \"urn:g\"]\npath = onto/b.ttl\n");
    Stream.of("onto/a", "onto/b", "onto/imports/c", "d")
        .forEach(name -> repository.write(name + ".ttl", "<urn:s> <urn:p> <urn:" + name + "> ."));
    repository.commitPaths("All", "");
    assertThat(repository.export())
        .isEqualTo("<urn:s> <urn:p> <urn:onto/a> .\n<urn:s> <urn:p> <urn:onto/b> <urn:g> .\n");
  }

  @Test
  void aStatementThatStandsInAnotherFileHasNotChanged() {
    String text = "<urn:s> <urn:p> <urn:o> .\n";
    TestRepository repository =
        TestRepository.init(folder, FILES)
            .commit("a.nt", text)
            .commit("b.nt", text)
            .commit("a.nt", "");
    assertThat(repository.history()).isEqualTo("<urn:s> <urn:p> <urn:o> . # 0-2\n");
  }

  @Test
  void aJsonLdContextIsAFileOfTheTree() {
    TestRepository repository =
        TestRepository.init(folder, FILES)
            .write("context.json", "{\"@context\": {\"p\": \"urn:p\"}}");
    repository
        .write("a.jsonld", "{\"@context\": \"context.json\", \"@id\": \"urn:s\", \"p\": \"x\"}")
        .commitPaths("Add", "");
    repository.commit("context.json", "{\"@context\": {\"p\": \"urn:q\"}}");
    assertThat(repository.patch("HEAD^", "HEAD"))
        .isEqualTo("D <urn:s> <urn:p> \"x\" .\nA <urn:s> <urn:q> \"x\" .\n");
  }
}
