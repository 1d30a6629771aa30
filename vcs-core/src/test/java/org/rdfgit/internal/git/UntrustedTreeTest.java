package org.rdfgit.internal.git;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.rdfgit.DatasetLayout.FILES;
import static org.rdfgit.internal.testing.TestRepository.picking;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rdfgit.CloneOptions;
import org.rdfgit.ErrorCode;
import org.rdfgit.Listener;
import org.rdfgit.RdfGit;
import org.rdfgit.RdfGitException;
import org.rdfgit.WorkTree;
import org.rdfgit.internal.testing.Programs;
import org.rdfgit.internal.testing.TestRepository;

/** A tree from a stranger reaches nothing outside its folder. */
class UntrustedTreeTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"..", ".git", ".GIT"})
  void aTreeCannotNameAFolderOutside(String name) {
    TestRepository origin =
        TestRepository.init(folder.resolve("origin"), FILES).edit("ex:a ex:p 1 .");
    Programs.succeeded(
        origin.execute(
            "sh",
            "-ec",
            """
        inner=$(printf '100644 blob %s\\tplanted\\n' $(echo x | git hash-object -w --stdin) | git mktree)
        tree=$(printf '040000 tree %s\\t%s\\n' $inner "$0" | git mktree)
        git branch odd $(git commit-tree -p main -m Odd $tree)""",
            name));
    TestRepository outside = new TestRepository(folder);
    RdfGitException failure =
        catchThrowableOfType(
            RdfGitException.class,
            () ->
                RdfGit.clone(
                        origin.path("").toString(),
                        outside.path("clone"),
                        new CloneOptions().branch("odd"),
                        Listener.SILENT)
                    .close());
    assertThat(failure.kind())
        .isIn(RdfGitException.Kind.BAD_INPUT, RdfGitException.Kind.REPOSITORY);
    for (Consumer<TestRepository> step :
        List.<Consumer<TestRepository>>of(
            it -> it.switchTo("odd"),
            it -> it.merge("odd"),
            it -> it.reset("odd", WorkTree.ResetMode.HARD),
            it ->
                it.with(
                    git -> git.workTree().restore(List.of(""), "odd", Set.of(WorkTree.Area.FILES))),
            it -> it.completes(picking("odd")))) {
      origin.refuses(ErrorCode.BAD_INPUT, step).hasMessageContaining("planted");
    }
    assertThat(outside.execute("find", ".", "-name", "planted").out()).isEmpty();
  }
}
