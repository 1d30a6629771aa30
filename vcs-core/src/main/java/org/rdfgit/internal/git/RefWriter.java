package org.rdfgit.internal.git;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.PersonIdent;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.RefRename;
import org.eclipse.jgit.lib.RefUpdate;
import org.eclipse.jgit.lib.Repository;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.base.Durable;
import org.rdfgit.internal.base.Errors;

/** Moves refs by compare-and-swap, on disk before it returns. */
public final class RefWriter {
  private final Repository git;
  private final Supplier<PersonIdent> person;

  public RefWriter(Repository git, Supplier<PersonIdent> person) {
    this.git = git;
    this.person = person;
  }

  /** Moves a ref, or the branch that HEAD is on. A null {@code expected} says that it is new. */
  public void move(String name, @Nullable ObjectId expected, ObjectId target, String reason)
      throws IOException {
    RefUpdate update = prepare(name, false, reason);
    update.setExpectedOldObjectId(expected == null ? ObjectId.zeroId() : expected);
    update.setNewObjectId(target);
    check(update.update(), name);
    flushName(update.getRef().getLeaf().getName());
  }

  /** JGit flushes a ref's content, but not the folder in which it is renamed. */
  private void flushName(String name) throws IOException {
    Path file =
        (name.equals(Constants.HEAD) ? git.getDirectory() : git.getCommonDirectory())
            .toPath()
            .resolve(name);
    if (Files.exists(file)) {
      Durable.flushFolderOf(file);
    }
  }

  public void attachHead(String branchRef, String reason) throws IOException {
    check(prepare(Constants.HEAD, false, reason).link(branchRef), Constants.HEAD);
    flushName(Constants.HEAD);
  }

  public void detachHead(ObjectId target, String reason) throws IOException {
    RefUpdate update = prepare(Constants.HEAD, true, reason);
    update.setNewObjectId(target);
    check(update.update(), Constants.HEAD);
    flushName(Constants.HEAD);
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
    String kind = folder.equals(Constants.R_TAGS) ? "tag" : "branch";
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

  /** Like {@link #validName}, and refuses a name that is taken. */
  public String freeName(String folder, String name) throws IOException {
    String full = validName(folder, name);
    if (git.exactRef(full) != null) {
      throw Errors.badInput(
          "a "
              + (folder.equals(Constants.R_TAGS) ? "tag" : "branch")
              + " named '"
              + name
              + "' already exists");
    }
    return full;
  }
}
