package org.rdfgit.internal.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.FILES;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.internal.cli.Workspace;

/** The options of revert and cherry-pick. */
class RevertCommandTest {
  @TempDir Path folder;

  @Test
  void aRevertTakesAParentAndAResourceAndMustChangeSomething() {
    Workspace repository =
        Workspace.init(folder, FILES)
            .diverge("ex:C ex:p 0 .", "ex:A ex:p 1 . ex:B ex:p 1 . ex:C ex:p 0 .", "ex:C ex:p 2 .")
            .merge("topic");
    repository.ok("revert", "HEAD", "-m", "2", "--about", "ex:A");
    repository.holds("ex:B ex:p 1 . ex:C ex:p 2 .");
    assertThat(repository.refused(1, "revert", "HEAD^", "-m", "2", "--about", "ex:A"))
        .contains("nothing to commit");
  }

  @Test
  void aRangeIsAbortedSkippedOrContinued() {
    Workspace repository =
        Workspace.init(folder, FILES)
            .diverge("ex:A ex:p 1 .", "ex:A ex:p 2 .", "ex:A ex:p 3 .")
            .switchTo("topic")
            .edit("ex:A ex:p 3 ; ex:q 1 .")
            .switchTo("main");
    String before = repository.state();
    repository.stops("cherry-pick", "..topic");
    repository.ok("cherry-pick", "--abort");
    assertThat(repository.state()).isEqualTo(before);
    repository.stops("cherry-pick", "..topic");
    repository.ok("cherry-pick", "--skip");
    repository.holds("ex:A ex:p 2 ; ex:q 1 .");
    repository.stops("cherry-pick", "topic^");
    repository.ok("resolve", "--theirs");
    repository.ok("cherry-pick", "--continue");
    repository.holds("ex:A ex:p 3 ; ex:q 1 .");
  }
}
