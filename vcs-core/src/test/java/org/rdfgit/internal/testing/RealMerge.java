package org.rdfgit.internal.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.junit.jupiter.api.DynamicTest;
import org.rdfgit.InitOptions;

/**
 * A merge from the corpus, of one file of an ontology.
 *
 * @param files the folder of its base, its two sides, and the result that its maintainers made
 * @param isClean whether it must merge without a conflict
 */
public record RealMerge(Path files, String extension, boolean isClean) {
  /** Makes a test of each merge whose outcome is known. */
  public static Stream<DynamicTest> tests(
      org.junit.jupiter.api.function.ThrowingConsumer<RealMerge> check) {
    Path root = Corpus.folder("merges");
    List<RealMerge> merges =
        Corpus.table(root.resolve("cases.tsv")).stream()
            .filter(row -> !row.get("expected").equals("open"))
            .map(
                row ->
                    new RealMerge(
                        root.resolve(row.get("case")),
                        row.get("path").substring(row.get("path").lastIndexOf('.')),
                        row.get("expected").equals("clean")))
            .toList();
    assertThat(merges).hasSize(52);
    return DynamicTest.stream(merges.stream(), RealMerge::name, check);
  }

  public String name() {
    return files.getFileName().toString();
  }

  /** Returns the path of the ontology in the repository. */
  public String path() {
    return "ontology" + extension;
  }

  /** Makes a repository with our side on {@code main} and theirs on {@code topic}. */
  public <T extends RepositoryBuilder<T>> T build(T empty) {
    return empty
        .init(new InitOptions().base(Graphs.BASE))
        .commitWithGit(path(), text("base"))
        .branches(
            ours -> ours.commitWithGit(path(), text("ours")),
            theirs -> theirs.commitWithGit(path(), text("theirs")));
  }

  private String text(String side) {
    return Uncheck.get(() -> Files.readString(files.resolve(side + extension)));
  }
}
