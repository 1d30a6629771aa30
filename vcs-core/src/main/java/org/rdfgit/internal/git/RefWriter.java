package org.rdfgit.internal.git;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.eclipse.jgit.internal.storage.file.RefDirectory;
import org.eclipse.jgit.internal.storage.file.ReflogWriter;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.PersonIdent;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.RefRename;
import org.eclipse.jgit.lib.RefUpdate;
import org.eclipse.jgit.lib.Repository;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.base.DurableFiles;
import org.rdfgit.internal.base.Errors;

/** Moves refs by compare-and-swap, on disk before it returns. */
public final class RefWriter {
  private static final Duration TIMEOUT = Duration.ofSeconds(3);

  private final Repository git;
  private final Supplier<PersonIdent> person;

  public RefWriter(Repository git, Supplier<PersonIdent> person) {
    this.git = git;
    this.person = person;
  }

  /** Moves a ref, or the branch that HEAD is on. A null {@code expected} says that it is new. */
  public void move(String name, @Nullable ObjectId expected, ObjectId target, String reason)
      throws IOException {
    // 'git gc' locks each ref for a moment.
    long deadline = System.nanoTime() + TIMEOUT.toNanos();
    RefUpdate.Result result;
    while ((result = tryMove(name, expected, target, reason)) == RefUpdate.Result.LOCK_FAILURE
        && System.nanoTime() - deadline < 0
        && Objects.equals(CommitGraph.resolveStable(git, name), expected)) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
    }
    check(result, name);
  }

  /** Makes a ref, or moves it from wherever it is. */
  public void put(String name, ObjectId target, String reason) throws IOException {
    Ref old = git.exactRef(name);
    move(name, old == null ? null : old.getObjectId(), target, reason);
  }

  private RefUpdate.Result tryMove(
      String name, @Nullable ObjectId expected, ObjectId target, String reason) throws IOException {
    Ref ref = git.exactRef(name);
    if (ref != null && isLoose(ref.getLeaf().getName())) {
      return replace(
          ref.getLeaf().getName(),
          target.name(),
          target,
          reason,
          now -> Objects.equals(now, expected));
    }
    RefUpdate update = prepare(name, false, reason);
    update.setExpectedOldObjectId(expected == null ? ObjectId.zeroId() : expected);
    update.setNewObjectId(target);
    RefUpdate.Result result = update.update();
    flushName(update.getRef().getLeaf().getName());
    return result;
  }

  /** JGit flushes a ref's content, but not the folder in which it is renamed. */
  private void flushName(String name) throws IOException {
    if (isLoose(name)) {
      DurableFiles.flushFolderOf(fileOf(name));
    }
  }

  public void attachHead(String branchRef, String reason) throws IOException {
    if (isLoose(Constants.HEAD)) {
      check(
          replace(Constants.HEAD, "ref: " + branchRef, git.resolve(branchRef), reason, now -> true),
          Constants.HEAD);
    } else {
      check(prepare(Constants.HEAD, false, reason).link(branchRef), Constants.HEAD);
    }
  }

  public void detachHead(ObjectId target, String reason) throws IOException {
    if (isLoose(Constants.HEAD)) {
      check(replace(Constants.HEAD, target.name(), target, reason, now -> true), Constants.HEAD);
    } else {
      RefUpdate update = prepare(Constants.HEAD, true, reason);
      update.setNewObjectId(target);
      check(update.update(), Constants.HEAD);
    }
  }

  private Path fileOf(String name) {
    return (name.equals(Constants.HEAD) ? git.getDirectory() : git.getCommonDirectory())
        .toPath()
        .resolve(name);
  }

  private boolean isLoose(String name) {
    return git.getRefDatabase() instanceof RefDirectory && Files.isRegularFile(fileOf(name));
  }

  /** Overwrites a ref's own file, which is not left to JGit: see {@link LockedFile}. */
  private RefUpdate.Result replace(
      String name,
      String content,
      @Nullable ObjectId target,
      String reason,
      Predicate<@Nullable ObjectId> isExpected)
      throws IOException {
    boolean done =
        LockedFile.replace(
            fileOf(name),
            () -> {
              Ref now = git.exactRef(name);
              ObjectId old = now == null ? null : now.getObjectId();
              if (!isExpected.test(old)) {
                return Optional.empty();
              }
              ReflogWriter log = new ReflogWriter((RefDirectory) git.getRefDatabase());
              for (String logged :
                  name.equals(git.getFullBranch())
                      ? List.of(name, Constants.HEAD)
                      : List.of(name)) {
                if (target != null) {
                  log.log(
                      logged,
                      Objects.requireNonNullElse(old, ObjectId.zeroId()),
                      target,
                      person.get(),
                      reason);
                }
              }
              return Optional.of(content + '\n');
            });
    return done ? RefUpdate.Result.FORCED : RefUpdate.Result.LOCK_FAILURE;
  }

  public void delete(Ref ref) throws IOException {
    RefUpdate update = prepare(ref.getName(), ref.isSymbolic(), "delete");
    update.setExpectedOldObjectId(ref.isSymbolic() ? null : ref.getObjectId());
    check(update.delete(), ref.getName());
  }

  public void rename(String from, String to) throws IOException {
    RefRename rename = git.renameRef(from, to);
    rename.setRefLogIdent(person.get());
    check(rename.rename(), from);
  }

  private RefUpdate prepare(String name, boolean detach, String reason) throws IOException {
    git.getConfig().setBoolean("core", null, "fsyncRefFiles", true);
    RefUpdate update = git.updateRef(name, detach);
    update.setForceUpdate(true);
    update.setRefLogIdent(person.get());
    update.setRefLogMessage(reason, false);
    return update;
  }

  private static void check(RefUpdate.Result result, String name) {
    switch (result) {
      case NEW, FORCED, FAST_FORWARD, NO_CHANGE, RENAMED -> {}
      case LOCK_FAILURE ->
          throw Errors.repository(
              name + " is locked, or another process moved it",
              "Try again. If no Git process is running, remove the ref's .lock file.");
      default -> throw Errors.repository(name + " cannot be written (" + result + ")");
    }
  }

  /** Returns the full name for a new branch or tag, or refuses one that Git would. */
  public String validName(String folder, String name) throws IOException {
    String kind = kindOf(folder);
    if (name.startsWith("-")
        || name.equals(Constants.HEAD)
        || !Repository.isValidRefName(folder + name)) {
      throw Errors.badInput("'" + name + "' is not a valid " + kind + " name");
    }
    if (git.getRefDatabase().isNameConflicting(folder + name)) {
      throw Errors.badInput(
          "the "
              + kind
              + " '"
              + name
              + "' cannot stand beside "
              + String.join(", ", git.getRefDatabase().getConflictingNames(folder + name)));
    }
    return folder + name;
  }

  static String kindOf(String folder) {
    return folder.equals(Constants.R_TAGS) ? "tag" : "branch";
  }

  /** Like {@link #validName}, and refuses a name that is taken. */
  public String freeName(String folder, String name) throws IOException {
    String full = validName(folder, name);
    if (git.exactRef(full) != null) {
      throw Errors.badInput("a " + kindOf(folder) + " named '" + name + "' already exists");
    }
    return full;
  }
}
