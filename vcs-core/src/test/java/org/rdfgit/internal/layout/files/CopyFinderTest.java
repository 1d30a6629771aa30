package org.rdfgit.internal.layout.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.Counts;
import org.rdfgit.InitOptions;
import org.rdfgit.internal.testing.TestRepository;

class CopyFinderTest {
  private static final String WARNING =
      "zoo.ttl and release.nt share statements, so removing one from either file alone does not show";

  @TempDir Path folder;

  private static String classes(String names) {
    return Stream.of(names.split(" "))
        .map("<urn:%s> <urn:is> <urn:Class> .\n"::formatted)
        .collect(Collectors.joining());
  }

  private TestRepository zoo(String other) {
    TestRepository repository = new TestRepository(folder);
    repository.git("init", "-b", "main");
    return repository
        .write("release.nt", classes(other))
        .commitWithGit("zoo.ttl", classes("Ant Bee Cat Dodo"));
  }

  @Test
  void aDiffNamesTheCopyThatHidesARemovalUntilSourcesAreAdopted() {
    TestRepository repository = zoo("Ant Bee Cat Dodo Oak");
    repository.commitWithGit("zoo.ttl", classes("Ant Bee Cat Dodo Eel")).lastChanges();
    assertThat(repository.warnings()).isEmpty();
    repository.commitWithGit("zoo.ttl", classes("Ant Bee Cat Eel")).lastChanges();
    assertThat(repository.warnings()).containsExactly(WARNING);
    assertThat(repository.adopt("zoo.ttl").lastChanges()).isEqualTo(new Counts(0, 1));
    assertThat(repository.warnings()).isEmpty();
  }

  @Test
  void aStatementThatMovedIsNoCopy() {
    TestRepository repository = zoo("Oak").write("release.nt", classes("Oak Dodo"));
    assertThat(repository.commitWithGit("zoo.ttl", classes("Ant Bee Cat")).lastChanges())
        .isEqualTo(Counts.NONE);
    assertThat(repository.warnings()).isEmpty();
  }

  @Test
  void initNamesACopyAndNotAModuleThatSharesADeclaration() {
    TestRepository repository = zoo("Ant Bee Cat Dodo Oak").init(new InitOptions());
    assertThat(repository.warnings()).containsExactly(WARNING);
    repository.commitWithGit("release.nt", classes("Ant Oak")).with(git -> {});
    assertThat(repository.init(new InitOptions()).warnings()).isEmpty();
  }

  @Test
  void aSmallExtractInALargerFileIsNamedToo() {
    TestRepository repository = zoo("Dodo Ash Elm Fir Oak");
    repository.commitWithGit("zoo.ttl", classes("Ant Bee Cat")).lastChanges();
    assertThat(repository.warnings()).containsExactly(WARNING);
  }
}
