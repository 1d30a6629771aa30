package org.rdfgit.internal.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.internal.testing.RepositoryBuilder.PREFIXES;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.Conflict;
import org.rdfgit.DatasetLayout;
import org.rdfgit.internal.testing.SampleHistories;
import org.rdfgit.internal.testing.TestRepository;

/** The shapes that a merge reads. */
class ShapeFilesTest {
  @Test
  void aMergeSeesImportedShapes(@TempDir Path folder) {
    TestRepository repository = TestRepository.init(folder.resolve("r"), DatasetLayout.PATCHES);
    repository.commitWithGit("main.ttl", PREFIXES + "ex:main owl:imports ex:library .");
    repository.commitWithGit(
        "library.ttl",
        SampleHistories.SHAPE.formatted("], [ sh:path ex:p ; sh:maxCount 1")
            + "ex:library a owl:Ontology .");
    String tea = "ex:A a ex:Tea .";
    repository.edit(tea);
    repository.commitWithGit(
        ".rdfgit/config", repository.read(".rdfgit/config") + "[check]\nshapes = main.ttl\n");
    repository.withoutChecks(
        it ->
            it.branches(
                ours -> ours.edit(tea + "ex:A ex:p 'a' ."),
                theirs -> theirs.edit(tea + "ex:A ex:p 'b' .")));
    assertThat(repository.stops(TestRepository.merging("topic")))
        .extracting(Conflict::kind)
        .containsExactly(Conflict.Kind.VALUE);
  }
}
