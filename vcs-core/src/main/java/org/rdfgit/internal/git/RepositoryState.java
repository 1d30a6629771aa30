package org.rdfgit.internal.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.io.function.Uncheck;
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
  private static final String UNCOMMITTED = "RDFGIT_OWN_WORK";

  /** The {@link MergeChoices} of what has stopped, after a line that names it. */
  private static final String CHOICES = "RDFGIT_MERGE_CHOICES";

  private static final List<String> HEADS =
      List.of(Constants.MERGE_HEAD, Constants.CHERRY_PICK_HEAD, Constants.REVERT_HEAD);

  /** An operation, and the commit that it brings in or undoes. */
  public record Step(MergeResult.Operation operation, ObjectId commit) {}

  private final Repository git;
  private final RootRefs refs;

  public RepositoryState(Repository git) {
    this.git = git;
    refs = new RootRefs(git);
  }

  /** Returns the commits that are being merged. */
  public List<ObjectId> mergeHeads() throws IOException {
    return refs.read(Constants.MERGE_HEAD);
  }

  /** Returns what has stopped, unless that is a merge of several commits. */
  public Optional<Step> step() throws IOException {
    List<MergeResult.Operation> operations =
        new ArrayList<>(
            List.of(
                MergeResult.Operation.MERGE,
                MergeResult.Operation.REVERT,
                MergeResult.Operation.CHERRY_PICK));
    RebaseState rebase = new RebaseState(git);
    if (rebase.exists()) {
      operations.add(rebase.isOwn() ? MergeResult.Operation.PULL : MergeResult.Operation.REBASE);
    }
    for (MergeResult.Operation operation : operations) {
      List<ObjectId> heads = refs.read(headOf(operation));
      if (!heads.isEmpty()) {
        return heads.size() == 1
            ? Optional.of(new Step(operation, heads.get(0)))
            : Optional.empty();
      }
    }
    return Optional.empty();
  }

  private static String headOf(MergeResult.Operation operation) {
    return switch (operation) {
      case MERGE -> Constants.MERGE_HEAD;
      case REVERT -> Constants.REVERT_HEAD;
      case CHERRY_PICK -> Constants.CHERRY_PICK_HEAD;
      case REBASE, PULL -> RebaseState.HEAD;
    };
  }

  /** Records that an operation has stopped, beside uncommitted work in some files. */
  public void begin(Step step, String message, Set<String> uncommittedPaths) throws IOException {
    new StateFile(git, UNCOMMITTED)
        .write(List.of(List.of(key(step)), List.copyOf(uncommittedPaths)));
    new StateFile(git, CHOICES).delete();
    DurableFiles.replace(file(Constants.MERGE_MSG), message.getBytes(UTF_8));
    refs.write(headOf(step.operation()), step.commit());
  }

  /** Returns the files that held uncommitted work when the operation stopped, if that is known. */
  public List<String> uncommittedPaths() throws IOException {
    Optional<Step> step = step();
    List<List<String>> rows = new StateFile(git, UNCOMMITTED).read();
    return rows.size() == 2 && step.isPresent() && rows.get(0).contains(key(step.get()))
        ? rows.get(1)
        : List.of();
  }

  /** Records the choices of the operation that has stopped. */
  public void save(MergeChoices choices) throws IOException {
    if (!choices.equals(MergeChoices.DEFAULT)) {
      List<List<String>> rows = new ArrayList<>(List.of(List.of(key(step().orElseThrow()))));
      rows.addAll(choices.toRows());
      new StateFile(git, CHOICES).write(rows);
    }
  }

  /** Returns the choices of the operation that has stopped. */
  public MergeChoices choices() throws IOException {
    Optional<Step> step = step();
    List<List<String>> rows = new StateFile(git, CHOICES).read();
    if (rows.isEmpty() || step.isEmpty() || !rows.get(0).contains(key(step.get()))) {
      return MergeChoices.DEFAULT;
    }
    // Plain Git leaves the file behind, and may since have aborted and begun the same merge.
    Path head = file(headOf(step.get().operation()));
    boolean isStale =
        Files.exists(head)
            && Files.getLastModifiedTime(head).compareTo(Files.getLastModifiedTime(file(CHOICES)))
                > 0;
    return isStale ? MergeChoices.DEFAULT : MergeChoices.fromRows(rows);
  }

  private String key(Step step) throws IOException {
    return ObjectId.toString(git.resolve(Constants.HEAD)) + step.commit().name();
  }

  public boolean isInProgress() {
    return HEADS.stream().anyMatch(name -> !Uncheck.get(() -> refs.read(name)).isEmpty());
  }

  /** Tells whether {@code git merge --squash} has staged a merge. */
  public boolean isSquashing() {
    return Files.exists(file(Constants.SQUASH_MSG));
  }

  private Path file(String name) {
    return git.getDirectory().toPath().resolve(name);
  }

  /** Returns the message that was prepared, without its comments. */
  public Optional<String> message() throws IOException {
    Path file = file(isSquashing() ? Constants.SQUASH_MSG : Constants.MERGE_MSG);
    String comment = new MessageCleanup(git).commentIn("");
    return Files.isRegularFile(file)
        ? Optional.of(
            new String(Files.readAllBytes(file), UTF_8)
                .lines()
                .filter(line -> !line.startsWith(comment))
                .collect(Collectors.joining("\n")))
        : Optional.empty();
  }

  public static RdfGitException nothingInProgress() {
    return Errors.badInput("no merge, revert or cherry-pick is under way");
  }

  /** Refuses to start something else. */
  public void requireNone() {
    if (isInProgress() || new RebaseState(git).isOwn()) {
      throw Errors.of(
          ErrorCode.OPERATION_IN_PROGRESS,
          (isInProgress() ? "a merge, revert or cherry-pick" : "the rebase of a pull")
              + " is under way",
          "Finish it, or abort it.");
    }
  }

  public void clear() throws IOException {
    for (String name : HEADS) {
      refs.delete(name);
    }
    refs.delete("AUTO_MERGE");
    for (String name :
        List.of(Constants.MERGE_MSG, "MERGE_MODE", Constants.SQUASH_MSG, UNCOMMITTED, CHOICES)) {
      Files.deleteIfExists(file(name));
    }
  }
}
