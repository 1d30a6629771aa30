package org.rdfgit.internal.git;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;
import org.rdfgit.internal.base.Errors;

/** Git's own record of a merge, revert or cherry-pick that waits for its commit. */
public final class Unfinished {
  private final Repository git;

  public Unfinished(Repository git) {
    this.git = git;
  }

  /** Returns the commits that are being merged. */
  public List<ObjectId> mergeHeads() throws IOException {
    return git.isBare() ? List.of() : Objects.requireNonNullElse(git.readMergeHeads(), List.of());
  }

  /** Returns the message that was prepared, without its comments. */
  public Optional<String> message() throws IOException {
    return Optional.ofNullable(git.readMergeCommitMsg())
        .map(
            text ->
                text.lines()
                    .filter(line -> !line.startsWith("#"))
                    .collect(Collectors.joining("\n")));
  }

  /** Refuses to start something else. */
  public void requireNone() throws IOException {
    if (!git.isBare()
        && (!mergeHeads().isEmpty()
            || git.readCherryPickHead() != null
            || git.readRevertHead() != null)) {
      throw Errors.refused(
          "a merge, revert or cherry-pick is under way",
          "Finish it with 'rdfgit commit', or abort it.");
    }
  }

  public void clear() throws IOException {
    for (String name :
        List.of(
            Constants.MERGE_HEAD,
            Constants.MERGE_MSG,
            "MERGE_MODE",
            Constants.CHERRY_PICK_HEAD,
            Constants.REVERT_HEAD,
            Constants.SQUASH_MSG)) {
      Files.deleteIfExists(git.getDirectory().toPath().resolve(name));
    }
  }
}
