package org.rdfgit.internal.git;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.Repository;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.setup.GitSetup;

/** The working trees that share a repository. */
public final class Worktrees {
  private Worktrees() {}

  /**
   * Refuses a branch that a working tree is on, or is rebasing or bisecting, since moving it would
   * leave that work behind.
   *
   * @param includingThis whether this working tree counts too
   */
  public static void requireNotCheckedOut(Repository git, String branchRef, boolean includingThis)
      throws IOException {
    String name = Repository.shortenRefName(branchRef);
    if (branchRef.equals(git.getFullBranch())) {
      if (includingThis) {
        throw Errors.refused("'" + name + "' is the current branch", "Switch to another first.");
      }
      return;
    }
    GitSetup setup = GitSetup.of(git);
    Path common = setup.location().commonDir();
    List<Path> folders =
        new ArrayList<>(setup.config().flag("core.bare") ? List.of() : List.of(common));
    if (Files.isDirectory(common.resolve("worktrees"))) {
      try (Stream<Path> linked = Files.list(common.resolve("worktrees"))) {
        linked.forEach(folders::add);
      }
    }
    boolean used =
        setup.hasReftable()
            && setup
                .require("a reftable")
                .run("worktree", "list", "--porcelain", "-z")
                .fields()
                .contains("branch " + branchRef);
    for (Path folder : folders) {
      used |=
          holds(folder.resolve(Constants.HEAD), "ref: " + branchRef)
              || holds(folder.resolve("rebase-merge/head-name"), branchRef)
              || holds(folder.resolve("rebase-apply/head-name"), branchRef)
              || (holds(folder.resolve("BISECT_START"), name)
                  && !folder.equals(setup.location().gitDir()));
    }
    if (used) {
      throw Errors.refused(
          "the branch '" + name + "' is checked out in another working tree, or is being rebased",
          "'git worktree list' shows where.");
    }
  }

  private static boolean holds(Path file, String text) throws IOException {
    return Files.isRegularFile(file) && Files.readString(file).strip().equals(text);
  }
}
