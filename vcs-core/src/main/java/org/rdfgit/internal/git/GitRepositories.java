package org.rdfgit.internal.git;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.RefUpdate;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.lib.RepositoryCache;
import org.eclipse.jgit.storage.file.FileRepositoryBuilder;
import org.eclipse.jgit.util.FS;
import org.rdfgit.ErrorCode;
import org.rdfgit.internal.base.Errors;

/** Finds and makes Git repositories. */
public final class GitRepositories {
  private GitRepositories() {}

  /** Tells whether a folder is the top of a working tree, or a Git directory. */
  public static boolean existsAt(Path folder) {
    return Files.exists(folder.resolve(Constants.DOT_GIT))
        || RepositoryCache.FileKey.isGitRepository(folder.toFile(), FS.DETECTED);
  }

  public static void create(Path folder, boolean bare) throws IOException {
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
  }

  /**
   * Opens the repository that a folder is in, with the index and the objects that Git gives a hook.
   */
  public static Repository find(Path folder, Map<String, String> environment) throws IOException {
    if (!Files.isDirectory(folder)) {
      throw Errors.badFile(folder.toString(), "there is no such folder");
    }
    Function<String, Optional<File>> place =
        variable ->
            Optional.ofNullable(environment.get(variable))
                .filter(path -> !path.isEmpty())
                .map(path -> folder.resolve(path).toAbsolutePath().toFile());
    FileRepositoryBuilder builder = new FileRepositoryBuilder().setMustExist(true);
    place.apply("GIT_INDEX_FILE").ifPresent(builder::setIndexFile);
    place.apply("GIT_QUARANTINE_PATH").ifPresent(builder::addAlternateObjectDirectory);
    for (Path at = folder.toRealPath(); at != null; at = at.getParent()) {
      if (existsAt(at)) {
        return build(
            Files.exists(at.resolve(Constants.DOT_GIT))
                ? builder.setWorkTree(at.toFile())
                : builder.setGitDir(at.toFile()));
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
}
