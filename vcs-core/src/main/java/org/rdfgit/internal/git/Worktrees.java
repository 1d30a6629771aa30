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

/** The working trees that share a repository. */
public final class Worktrees {
  private Worktrees() {}

  /**
   * Refuses a branch that a working tree is on, since moving it would leave those files behind.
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
    Path common = git.getCommonDirectory().toPath();
    List<Path> folders =
        new ArrayList<>(
            git.getConfig().getBoolean("core", "bare", false) ? List.of() : List.of(common));
    if (Files.isDirectory(common.resolve("worktrees"))) {
      try (Stream<Path> linked = Files.list(common.resolve("worktrees"))) {
        linked.forEach(folders::add);
      }
    }
    for (Path folder : folders) {
      Path head = folder.resolve(Constants.HEAD);
      if (Files.isRegularFile(head) && Files.readString(head).strip().equals("ref: " + branchRef)) {
        throw Errors.refused(
            "the branch '" + name + "' is checked out in another working tree",
            "'git worktree list' shows where.");
      }
    }
  }
}
