package org.rdfgit.internal.repo;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.RefUpdate;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.lib.RepositoryCache;
import org.eclipse.jgit.storage.file.FileRepositoryBuilder;
import org.eclipse.jgit.util.FS;
import org.rdfgit.ErrorCode;
import org.rdfgit.InitOptions;
import org.rdfgit.Listener;
import org.rdfgit.RdfGit;
import org.rdfgit.Version;
import org.rdfgit.internal.archive.ArchiveProvider;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.settings.SettingsFile;

/** Finds, makes and adopts repositories. */
public final class Repositories {
  private Repositories() {}

  public static RdfGit open(Path folder, Listener listener) {
    return start(folder, listener, session -> {});
  }

  /**
   * Opens a repository with the index, and the objects in quarantine, that Git has given a hook.
   */
  public static RdfGit openInHook(
      Path folder, Listener listener, Optional<Path> index, Optional<Path> objects) {
    return new GitRepository(
        new Session(
            Failures.translate(
                () ->
                    find(
                        folder,
                        builder -> {
                          index.ifPresent(
                              file -> builder.setIndexFile(file.toAbsolutePath().toFile()));
                          objects.ifPresent(
                              more ->
                                  builder.addAlternateObjectDirectory(
                                      more.toAbsolutePath().toFile()));
                        })),
            listener));
  }

  /** Runs a write that is refused unless the branch moves from a given commit. */
  public static <T> T expecting(RdfGit repository, Optional<String> head, Supplier<T> write) {
    Session session = ((GitRepository) repository).session();
    session.expectedHead = head;
    try {
      return write.get();
    } finally {
      session.expectedHead = Optional.empty();
    }
  }

  /** Returns the dataset before the first commit. */
  public static Version emptyVersion(RdfGit repository) {
    Session session = ((GitRepository) repository).session();
    return session.read(() -> new ArchiveVersion(session, Optional.empty(), Optional.empty()));
  }

  /** Runs work on the Git repository that a folder is in. */
  public static <T> T withGit(Path folder, Function<Repository, T> work) {
    return Failures.translate(
        () -> {
          try (Repository git = find(folder)) {
            return work.apply(git);
          }
        });
  }

  public static RdfGit init(Path folder, InitOptions options, Listener listener) {
    SettingsFile.defaults().with(options).settings();
    boolean isNew =
        !Files.exists(folder.resolve(Constants.DOT_GIT))
            && !RepositoryCache.FileKey.isGitRepository(folder.toFile(), FS.DETECTED);
    if (isNew) {
      Failures.translate(() -> create(folder, options.bare()));
    }
    return start(
        folder, listener, session -> session.change(() -> new Setup(session).apply(options)));
  }

  static boolean create(Path folder, boolean bare) throws IOException {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw Errors.badFile(folder.toString(), "this is a file, not a folder");
    }
    FileRepositoryBuilder builder = new FileRepositoryBuilder();
    File location = Files.createDirectories(folder).toRealPath().toFile();
    try (Repository git =
        (bare ? builder.setBare().setGitDir(location) : builder.setWorkTree(location)).build()) {
      git.create(bare);
      RefUpdate head = git.updateRef(Constants.HEAD);
      head.disableRefLog();
      head.link(Constants.R_HEADS + "main");
    }
    return true;
  }

  private static RdfGit start(Path folder, Listener listener, Consumer<Session> setup) {
    Session session = new Session(Failures.translate(() -> find(folder)), listener);
    try {
      session.run(
          () -> {
            new WriteLock(session).recover();
            session.rememberSettings();
            setup.accept(session);
          });
      return new GitRepository(session);
    } catch (RuntimeException e) {
      session.close();
      throw e;
    }
  }

  static Repository find(Path folder) throws IOException {
    return find(folder, builder -> {});
  }

  private static Repository find(Path folder, Consumer<FileRepositoryBuilder> places)
      throws IOException {
    if (!Files.isDirectory(folder)) {
      throw Errors.badFile(folder.toString(), "there is no such folder");
    }
    for (Path at = folder.toRealPath(); at != null; at = at.getParent()) {
      FileRepositoryBuilder builder = new FileRepositoryBuilder().setMustExist(true);
      places.accept(builder);
      if (Files.exists(at.resolve(Constants.DOT_GIT))) {
        return build(builder.setWorkTree(at.toFile()));
      }
      if (RepositoryCache.FileKey.isGitRepository(at.toFile(), FS.DETECTED)) {
        return build(builder.setGitDir(at.toFile()));
      }
    }
    throw Errors.of(
        ErrorCode.NOT_A_REPOSITORY, "not in a Git repository", "Make one, or name its folder.");
  }

  private static Repository build(FileRepositoryBuilder builder) throws IOException {
    Repository git;
    try {
      git = builder.build();
    } catch (IllegalArgumentException e) {
      throw Errors.causedBy(e, Errors.repository(Errors.describe(e)));
    }
    String hash = git.getConfig().getString("extensions", null, "objectFormat");
    if (hash != null && !hash.equalsIgnoreCase("sha1")) {
      git.close();
      throw Errors.repository(
          "this repository has " + hash + " object ids, and rdfgit reads only sha1");
    }
    return git;
  }

  static ArchiveProvider archives() {
    return (folder, fingerprint, config) ->
        ServiceLoader.load(ArchiveProvider.class, ArchiveProvider.class.getClassLoader())
            .findFirst()
            .orElseThrow(
                () ->
                    Errors.repository(
                        "no archive is on the class path", "Add the storage-lmdb module."))
            .open(folder, fingerprint, config);
  }
}
