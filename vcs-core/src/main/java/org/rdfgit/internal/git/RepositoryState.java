package org.rdfgit.internal.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;
import org.rdfgit.ErrorCode;
import org.rdfgit.MergeResult;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.DurableFiles;
import org.rdfgit.internal.base.Errors;

/** Git's own record of a merge, revert or cherry-pick that waits for its commit. */
public final class RepositoryState {
  /**
   * The files that held uncommitted work when a merge stopped, after a line that names the merge.
   */
  private static final String OWN_WORK = "RDFGIT_OWN_WORK";

  /** An operation, and the commit that it brings in or undoes. */
  public record Step(MergeResult.Operation operation, ObjectId commit) {}

  private final Repository git;

  public RepositoryState(Repository git) {
    this.git = git;
  }

  /** Returns the commits that are being merged. */
  public List<ObjectId> mergeHeads() throws IOException {
    return git.isBare() ? List.of() : Objects.requireNonNullElse(git.readMergeHeads(), List.of());
  }

  /** Returns what has stopped, unless that is a merge of several commits. */
  public Optional<Step> step() throws IOException {
    boolean rebasing =
        Files.isDirectory(file("rebase-merge")) || Files.isDirectory(file("rebase-apply"));
    for (MergeResult.Operation operation : MergeResult.Operation.values()) {
      Path file = file(headOf(operation));
      if (Files.isRegularFile(file) && (rebasing || operation != MergeResult.Operation.REBASE)) {
        return Optional.of(Files.readString(file).strip())
            .filter(ObjectId::isId)
            .map(id -> new Step(operation, ObjectId.fromString(id)));
      }
    }
    return Optional.empty();
  }

  private static String headOf(MergeResult.Operation operation) {
    return switch (operation) {
      case MERGE -> Constants.MERGE_HEAD;
      case REVERT -> Constants.REVERT_HEAD;
      case CHERRY_PICK -> Constants.CHERRY_PICK_HEAD;
      case REBASE -> "REBASE_HEAD";
    };
  }

  /** Records that an operation has stopped, beside uncommitted work in some files. */
  public void begin(Step step, String message, Set<String> uncommittedPaths) throws IOException {
    new StateFile(git, OWN_WORK).write(List.of(List.of(key(step)), List.copyOf(uncommittedPaths)));
    DurableFiles.replace(file(Constants.MERGE_MSG), message.getBytes(UTF_8));
    DurableFiles.replace(
        file(headOf(step.operation())), (step.commit().name() + '\n').getBytes(UTF_8));
  }

  /** Returns the files that held uncommitted work when the operation stopped, if that is known. */
  public List<String> uncommittedPaths() throws IOException {
    Optional<Step> step = step();
    List<List<String>> rows = new StateFile(git, OWN_WORK).read();
    return rows.size() == 2 && step.isPresent() && rows.get(0).contains(key(step.get()))
        ? rows.get(1)
        : List.of();
  }

  private String key(Step step) throws IOException {
    return ObjectId.toString(git.resolve(Constants.HEAD)) + step.commit().name();
  }

  public boolean isInProgress() {
    return Stream.of(Constants.MERGE_HEAD, Constants.CHERRY_PICK_HEAD, Constants.REVERT_HEAD)
        .map(this::file)
        .anyMatch(Files::exists);
  }

  private Path file(String name) {
    return git.getDirectory().toPath().resolve(name);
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

  public static RdfGitException nothingInProgress() {
    return Errors.badInput("no merge, revert or cherry-pick is under way");
  }

  /** Refuses to start something else. */
  public void requireNone() throws IOException {
    if (isInProgress()) {
      throw Errors.of(
          ErrorCode.OPERATION_IN_PROGRESS,
          "a merge, revert or cherry-pick is under way",
          "Finish it, or abort it.");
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
            Constants.SQUASH_MSG,
            OWN_WORK)) {
      Files.deleteIfExists(file(name));
    }
  }
}
