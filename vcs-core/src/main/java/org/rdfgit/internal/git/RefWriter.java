package org.rdfgit.internal.git;

import static java.util.Objects.requireNonNull;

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
import java.util.stream.Stream;
import org.apache.commons.io.function.IOSupplier;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.PersonIdent;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.RefUpdate;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.lib.TagBuilder;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.util.FileUtils;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.setup.GitSetup;
import org.rdfgit.internal.git.setup.GitStep;
import org.rdfgit.internal.git.setup.InstalledGit;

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
    Optional<InstalledGit> installed = installed(GitStep.REFS);
    if (installed.isPresent()) {
      installed
          .get()
          .run("update-ref", "-m", reason, "--", name, target.name(), ObjectId.toString(expected));
      return;
    }
    Ref ref = git.exactRef(name);
    replace(
        ref == null ? name : ref.getLeaf().getName(),
        target.name(),
        target,
        reason,
        now -> Objects.equals(now, expected));
  }

  /** Makes a ref, or moves it from wherever it is. */
  public void put(String name, ObjectId target, String reason) throws IOException {
    Ref old = git.exactRef(name);
    move(name, old == null ? null : old.getObjectId(), target, reason);
  }

  /** Makes an annotated tag, or replaces one. */
  public void tag(String name, RevCommit commit, String message) throws IOException {
    Optional<InstalledGit> installed = installed(GitStep.TAG);
    if (installed.isPresent()) {
      installed
          .get()
          .run(
              List.of(
                  "tag", "--force", "--cleanup=verbatim", "--file=-", "--", name, commit.name()),
              message);
      return;
    }
    TagBuilder tag = new TagBuilder();
    tag.setTag(name);
    tag.setObjectId(commit);
    tag.setMessage(message);
    tag.setTagger(person.get());
    try (ObjectBatch objects = new ObjectBatch(git, false)) {
      ObjectId id = objects.inserter().insert(tag);
      objects.flush();
      put(Constants.R_TAGS + name, id, "tag");
    }
  }

  public void attachHead(String branchRef, String reason) throws IOException {
    Optional<InstalledGit> installed = installed(GitStep.REFS);
    if (installed.isPresent()) {
      installed.get().run("symbolic-ref", "-m", reason, "--", Constants.HEAD, branchRef);
    } else {
      replace(Constants.HEAD, "ref: " + branchRef, git.resolve(branchRef), reason, now -> true);
    }
  }

  public void detachHead(ObjectId target, String reason) throws IOException {
    Optional<InstalledGit> installed = installed(GitStep.REFS);
    if (installed.isPresent()) {
      installed
          .get()
          .run("update-ref", "--no-deref", "-m", reason, "--", Constants.HEAD, target.name());
    } else {
      replace(Constants.HEAD, target.name(), target, reason, now -> true);
    }
  }

  private Optional<InstalledGit> installed(GitStep step) {
    return GitSetup.of(git)
        .gitFor(step)
        .map(
            program ->
                program
                    .with(Identities.variables("GIT_COMMITTER_", person.get()))
                    .withConfig("core.filesRefLockTimeout", Long.toString(TIMEOUT.toMillis())));
  }

  /** Writes a ref's own file, which is not left to JGit: see {@link LockedFile}. */
  private void replace(
      String name,
      String content,
      @Nullable ObjectId target,
      String reason,
      Predicate<@Nullable ObjectId> isExpected)
      throws IOException {
    Path file =
        (name.equals(Constants.HEAD) ? git.getDirectory() : git.getCommonDirectory())
            .toPath()
            .resolve(name);
    IOSupplier<Optional<String>> checked =
        () -> {
          ObjectId old = idOf(name);
          if (!isExpected.test(old)) {
            return Optional.empty();
          }
          // Git does not log a HEAD that stays detached where it is.
          if (target != null
              && !(name.equals(Constants.HEAD) && content.equals(git.getFullBranch()))) {
            log(name, old, target, reason);
          }
          return Optional.of(content + '\n');
        };
    // 'git gc' locks each ref for a moment, and removes empty folders.
    long deadline = System.nanoTime() + TIMEOUT.toNanos();
    for (makeRoomFor(file); !LockedFile.replace(file, checked); makeRoomFor(file)) {
      if (System.nanoTime() - deadline > 0
          || !isExpected.test(CommitGraph.resolveStable(git, name))) {
        check(RefUpdate.Result.LOCK_FAILURE, name);
      }
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
    }
  }

  private @Nullable ObjectId idOf(String name) throws IOException {
    Ref ref = git.exactRef(name);
    return ref == null ? null : ref.getObjectId();
  }

  private void log(String name, @Nullable ObjectId old, ObjectId target, String reason)
      throws IOException {
    Reflog reflog = new Reflog(git);
    if (!name.equals(Constants.HEAD) && !target.equals(old)) {
      reflog.append(name, old, target, person.get(), reason);
    }
    if (name.equals(Constants.HEAD) || name.equals(git.getFullBranch())) {
      reflog.append(Constants.HEAD, old, target, person.get(), reason);
    }
  }

  /**
   * Makes the folder of a ref or its log, and removes the empty ones that deleted refs have left in
   * its place.
   */
  static void makeRoomFor(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      FileUtils.delete(
          file.toFile(),
          FileUtils.RECURSIVE | FileUtils.EMPTY_DIRECTORIES_ONLY | FileUtils.SKIP_MISSING);
    }
    Files.createDirectories(requireNonNull(file.getParent()));
  }

  public void delete(Ref ref) throws IOException {
    Optional<InstalledGit> installed = installed(GitStep.REF_REMOVAL);
    if (installed.isPresent()) {
      installed
          .get()
          .run(
              Stream.of(
                      "update-ref",
                      "--no-deref",
                      "-d",
                      "--",
                      ref.getName(),
                      ObjectId.toString(ref.getObjectId()))
                  .limit(ref.isSymbolic() ? 5 : 6)
                  .toList(),
              "");
      return;
    }
    RefUpdate update = git.updateRef(ref.getName(), ref.isSymbolic());
    update.setForceUpdate(true);
    update.setExpectedOldObjectId(ref.isSymbolic() ? null : ref.getObjectId());
    check(update.delete(), ref.getName());
  }

  /** Renames a branch, with its log and its settings. */
  public void renameBranch(String from, String to) throws IOException {
    Optional<InstalledGit> installed = installed(GitStep.REF_REMOVAL);
    if (installed.isPresent()) {
      installed.get().run("branch", "-m", "--", from, to);
      return;
    }
    // JGit's rename signs the log as someone else, and leaves a moment with neither name.
    Ref old = requireNonNull(git.exactRef(Constants.R_HEADS + from));
    ObjectId id = requireNonNull(old.getObjectId());
    String name = Constants.R_HEADS + to;
    String reason = "Branch: renamed " + old.getName() + " to " + name;
    replace(name, id.name(), null, reason, Objects::isNull);
    Reflog reflog = new Reflog(git);
    reflog.copy(old.getName(), name);
    reflog.append(name, id, id, person.get(), reason);
    if (old.getName().equals(git.getFullBranch())) {
      attachHead(name, reason);
    }
    delete(old);
    LocalConfig.edit(
        git,
        config -> {
          for (String key : config.getNames("branch", from)) {
            config.setStringList(
                "branch", to, key, List.of(config.getStringList("branch", from, key)));
          }
          config.unsetSection("branch", from);
        });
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
