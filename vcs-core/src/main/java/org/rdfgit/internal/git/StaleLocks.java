package org.rdfgit.internal.git;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOSupplier;
import org.eclipse.jgit.lib.Repository;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.InProgressFile;
import org.rdfgit.internal.base.WindowsFiles;

/**
 * Removes the lock files and temporary files of an rdfgit that died.
 *
 * <p>Git's locks name no owner. So rdfgit stakes a {@link InProgressFile} around the time in which
 * it may hold one, and a lock is taken for its own only if such a claim is abandoned, the lock is
 * younger than the claim, and it has stayed for longer than a live program keeps a ref locked.
 */
public final class StaleLocks {
  private static final String WRITE = "rdfgit-write";
  private static final String INDEX = "rdfgit-stage";
  private static final Duration SETTLING = Duration.ofMillis(500);
  private static final Pattern TEMPORARY =
      Pattern.compile("scratch-.*|.*\\.[0-9a-f-]{36}\\.tmp|rdfgit-index(\\.lock)?");
  private static final Pattern TEMPORARY_OBJECTS = Pattern.compile("(insert_|incoming_|noz).*");

  private StaleLocks() {}

  /** Runs work that may write objects, refs or the config. */
  public static <T> T writing(Repository git, IOSupplier<T> work) throws IOException {
    InProgressFile inProgress = InProgressFile.create(git.getCommonDirectory().toPath(), WRITE);
    boolean orderly = false;
    try {
      T result = work.get();
      orderly = true;
      return result;
    } catch (RdfGitException e) {
      orderly = e.kind() != RdfGitException.Kind.REPOSITORY;
      throw e;
    } finally {
      // What failed to write may have failed to clean up too.
      if (orderly) {
        inProgress.close();
      } else {
        inProgress.abandon();
      }
    }
  }

  static InProgressFile markIndexInUse(Repository git) throws IOException {
    return InProgressFile.create(git.getDirectory().toPath(), INDEX);
  }

  public static void remove(Repository git) throws IOException {
    Path own = git.getDirectory().toPath();
    Path common = git.getCommonDirectory().toPath();
    InProgressFile.cleanUpAbandoned(
        own,
        INDEX,
        (since, others) ->
            removeSettled(List.of(own.resolve("index.lock"), own.resolve("rdfgit-index")), since));
    InProgressFile.cleanUpAbandoned(
        common,
        WRITE,
        (since, othersAtWork) -> {
          List<Path> folders = new ArrayList<>(list(common.resolve("worktrees"), name -> true));
          folders.add(common);
          List<Path> locks = locksBelow(common.resolve("refs"));
          locks.addAll(locksBelow(common.resolve("reftable")));
          List<Path> temporary =
              list(common.resolve("objects"), TEMPORARY_OBJECTS.asMatchPredicate());
          for (Path folder : folders) {
            locks.addAll(
                list(
                    folder,
                    name ->
                        name.matches(
                            "(HEAD|ORIG_HEAD|FETCH_HEAD|config|packed-refs|shallow)\\.lock")));
            locks.addAll(
                folder.equals(common) ? List.of() : locksBelow(folder.resolve("reftable")));
            temporary.addAll(list(folder, TEMPORARY.asMatchPredicate()));
          }
          temporary.addAll(
              list(
                  common.resolve("objects/pack"),
                  name ->
                      name.endsWith(".pack")
                          && !Files.exists(
                              common.resolve("objects/pack/" + name.replace(".pack", ".idx")))));
          return removeSettled(locks, since) && !othersAtWork && removeSettled(temporary, since);
        });
  }

  private static List<Path> locksBelow(Path folder) {
    List<Path> locks = list(folder, name -> name.endsWith(".lock"));
    list(folder, name -> Files.isDirectory(folder.resolve(name)))
        .forEach(inner -> locks.addAll(locksBelow(inner)));
    return locks;
  }

  private static List<Path> list(Path folder, Predicate<String> wanted) {
    return Stream.ofNullable(folder.toFile().list())
        .flatMap(Stream::of)
        .filter(wanted)
        .map(folder::resolve)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private static boolean removeSettled(List<Path> files, FileTime since) throws IOException {
    for (Path file : files) {
      try {
        FileTime changed = Files.getLastModifiedTime(file);
        if (changed.compareTo(since) >= 0) {
          Duration age = Duration.between(changed.toInstant(), Instant.now());
          LockSupport.parkNanos(SETTLING.minus(age.isNegative() ? Duration.ZERO : age).toNanos());
          if (Files.getLastModifiedTime(file).equals(changed)) {
            WindowsFiles.deleteIfExists(file);
          }
        }
      } catch (NoSuchFileException e) {
        // It had a live owner.
      }
    }
    return true;
  }
}
