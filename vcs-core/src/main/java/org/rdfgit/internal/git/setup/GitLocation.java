package org.rdfgit.internal.git.setup;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jgit.lib.Config;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.storage.file.FileRepositoryBuilder;
import org.eclipse.jgit.util.QuotedString;
import org.jspecify.annotations.Nullable;
import org.rdfgit.ErrorCode;
import org.rdfgit.internal.base.Errors;

/**
 * Where the parts of a repository are, as Git finds them.
 *
 * @param gitDir the Git directory, which for a linked working tree is its own
 * @param commonDir what all working trees share
 * @param variables what tells another program of these places
 * @param discovered whether it was found by searching, and not named by {@code GIT_DIR}
 */
public record GitLocation(
    Path gitDir,
    Path commonDir,
    Optional<Path> workTree,
    Map<String, String> variables,
    boolean discovered) {
  /** Tells whether a folder is the top of a working tree, or a Git directory. */
  public static boolean existsAt(Path folder) {
    return Files.isRegularFile(folder.resolve(Constants.DOT_GIT))
        || isGitDir(folder.resolve(Constants.DOT_GIT))
        || isGitDir(folder);
  }

  private static boolean isGitDir(Path folder) {
    return Files.exists(folder.resolve(Constants.HEAD), LinkOption.NOFOLLOW_LINKS)
        && (Files.isRegularFile(folder.resolve("commondir"))
            || (Files.isDirectory(folder.resolve("objects"))
                && Files.isDirectory(folder.resolve("refs"))));
  }

  /** Finds the repository of a command that runs in a folder. */
  public static GitLocation find(Path folder, Variables environment) throws IOException {
    if (!Files.isDirectory(folder)) {
      throw Errors.badFile(folder.toString(), "there is no such folder");
    }
    Path start = folder.toRealPath();
    Optional<Path> named = environment.get("GIT_DIR").map(start::resolve);
    if (named.isPresent()) {
      return at(followed(named.get()), start, start, environment);
    }
    List<Path> ceilings = new ArrayList<>();
    for (String ceiling :
        environment.get("GIT_CEILING_DIRECTORIES").orElse("").split(File.pathSeparator, -1)) {
      if (Path.of(ceiling).isAbsolute() && Files.exists(Path.of(ceiling))) {
        ceilings.add(Path.of(ceiling).toRealPath());
      }
    }
    for (Path at = start;
        at != null && (at.equals(start) || !ceilings.contains(at));
        at = at.getParent()) {
      if (!at.equals(start)
          && !device(at).equals(device(start))
          && !environment.isTrue("GIT_DISCOVERY_ACROSS_FILESYSTEM")) {
        break;
      }
      Path dotGit = at.resolve(Constants.DOT_GIT);
      if (Files.isRegularFile(dotGit) || isGitDir(dotGit)) {
        return at(followed(dotGit), at, start, environment);
      }
      if (isGitDir(at)) {
        return at(at, at.endsWith(Constants.DOT_GIT) ? at.getParent() : null, start, environment);
      }
    }
    throw Errors.of(
        ErrorCode.NOT_A_REPOSITORY, "not in a Git repository", "Make one, or name its folder.");
  }

  private static Object device(Path folder) throws IOException {
    return folder.getFileSystem().supportedFileAttributeViews().contains("unix")
        ? Files.getAttribute(folder, "unix:dev")
        : "";
  }

  /** Returns the Git directory that a path is, or that a file {@code .git} names. */
  private static Path followed(Path path) throws IOException {
    Path target =
        Files.isRegularFile(path)
            ? path.resolveSibling(Files.readString(path).strip().replaceFirst("^gitdir: ", ""))
            : path;
    if (!isGitDir(target)) {
      throw Errors.of(ErrorCode.NOT_A_REPOSITORY, target + " is no Git directory");
    }
    return target.toRealPath();
  }

  /** Completes a location. A working tree is {@code usualTop} unless a setting says otherwise. */
  private static GitLocation at(
      Path gitDir, @Nullable Path usualTop, Path start, Variables environment) throws IOException {
    Path pointer = gitDir.resolve("commondir");
    Path commonDir =
        environment
            .get("GIT_COMMON_DIR")
            .map(start::resolve)
            .orElse(
                Files.isRegularFile(pointer)
                    ? gitDir.resolve(Files.readString(pointer).strip())
                    : gitDir)
            .toRealPath();
    Config shared = ConfigReader.readFile(commonDir.resolve(Constants.CONFIG), null);
    // A linked working tree takes neither of the two settings from the shared file.
    Config config = gitDir.equals(commonDir) ? shared : new Config();
    if (shared.getBoolean("extensions", "worktreeConfig", false)) {
      config = ConfigReader.readFile(gitDir.resolve("config.worktree"), config);
    }
    String configured = config.getString("core", null, "worktree");
    Path top =
        environment
            .get("GIT_WORK_TREE")
            .map(start::resolve)
            .orElse(
                config.getBoolean("core", "bare", false)
                    ? null
                    : configured == null ? usualTop : gitDir.resolve(configured));
    Optional<Path> workTree = top == null ? Optional.empty() : Optional.of(top.toRealPath());
    Map<String, String> variables = new HashMap<>(Map.of("GIT_DIR", gitDir.toString()));
    workTree.ifPresent(path -> variables.put("GIT_WORK_TREE", path.toString()));
    // Git has moved to the top of a working tree that it has found before it reads these.
    Path base = workTree.filter(start::startsWith).orElse(start);
    for (String name : List.of("GIT_COMMON_DIR", "GIT_INDEX_FILE", "GIT_OBJECT_DIRECTORY")) {
      environment.get(name).ifPresent(path -> variables.put(name, base.resolve(path).toString()));
    }
    environment
        .get("GIT_ALTERNATE_OBJECT_DIRECTORIES")
        .ifPresent(paths -> variables.put("GIT_ALTERNATE_OBJECT_DIRECTORIES", paths));
    return new GitLocation(
        gitDir, commonDir, workTree, variables, environment.get("GIT_DIR").isEmpty());
  }

  /** Returns the folder in which hooks and the installed {@code git} run. */
  public Path top() {
    return workTree.orElse(gitDir);
  }

  public boolean isLinked() {
    return !gitDir.equals(commonDir);
  }

  FileRepositoryBuilder builder() throws IOException {
    FileRepositoryBuilder builder =
        new FileRepositoryBuilder().setGitDir(gitDir.toFile()).setGitCommonDir(commonDir.toFile());
    workTree.ifPresentOrElse(top -> builder.setWorkTree(top.toFile()), builder::setBare);
    builder.setObjectDirectory(
        new File(
            variables.getOrDefault(
                "GIT_OBJECT_DIRECTORY", commonDir.resolve("objects").toString())));
    if (workTree.isPresent()) {
      builder.setIndexFile(
          new File(variables.getOrDefault("GIT_INDEX_FILE", gitDir.resolve("index").toString())));
    }
    for (String path :
        variables
            .getOrDefault("GIT_ALTERNATE_OBJECT_DIRECTORIES", "")
            .split(File.pathSeparator, -1)) {
      if (!path.isEmpty()) {
        builder.addAlternateObjectDirectory(
            top().resolve(QuotedString.GIT_PATH.dequote(path)).toFile());
      }
    }
    return builder.setup();
  }
}
