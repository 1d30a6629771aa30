package org.rdfgit.internal.git;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.Repository;
import org.rdfgit.internal.base.WindowsFiles;

/** The files of the working tree, as the file system has them. */
public final class WorkTreeFiles {
  private final Repository git;

  public WorkTreeFiles(Repository git) {
    this.git = git;
  }

  /** Returns every file at or under a path, ignored ones included. */
  public List<String> under(String path) throws IOException {
    Path root = git.getWorkTree().toPath();
    if (!Files.exists(root.resolve(path), LinkOption.NOFOLLOW_LINKS)) {
      return List.of();
    }
    try (Stream<Path> files = Files.walk(root.resolve(path))) {
      return files
          .filter(file -> !Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS))
          .map(file -> root.relativize(file).toString().replace(File.separatorChar, '/'))
          .filter(file -> !('/' + file + '/').contains("/.git/"))
          .toList();
    }
  }

  /** Tells whether Git could stage what is at a path. */
  boolean isFileOrSubmodule(String path) {
    Path file = git.getWorkTree().toPath().resolve(path);
    return obstacleAbove(path).isEmpty()
        && Files.exists(file, LinkOption.NOFOLLOW_LINKS)
        && (!Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS)
            || Files.exists(file.resolve(Constants.DOT_GIT)));
  }

  /** Returns the folder above a path that is really a file or a link, if one is. */
  public Optional<String> obstacleAbove(String path) {
    return Index.foldersAbove(path).stream()
        .filter(
            folder -> {
              Path at = git.getWorkTree().toPath().resolve(folder);
              return Files.exists(at, LinkOption.NOFOLLOW_LINKS)
                  && !Files.isDirectory(at, LinkOption.NOFOLLOW_LINKS);
            })
        .findFirst();
  }

  /** Removes the files beside some paths in which JGit was preparing their content. */
  void removeTemporaries(Collection<String> paths) throws IOException {
    Path root = git.getWorkTree().toPath();
    Map<Path, Set<String>> names = new HashMap<>();
    paths.stream()
        .filter(path -> obstacleAbove(path).isEmpty())
        .map(root::resolve)
        .forEach(
            file ->
                names
                    .computeIfAbsent(requireNonNull(file.getParent()), unused -> new HashSet<>())
                    .add("._" + file.getFileName()));
    for (Map.Entry<Path, Set<String>> folder : names.entrySet()) {
      for (String name :
          Objects.requireNonNullElse(folder.getKey().toFile().list(), new String[0])) {
        if (name.matches("\\._.*[0-9]\\.tmp")
            && folder.getValue().stream().anyMatch(name::startsWith)) {
          Files.deleteIfExists(folder.getKey().resolve(name));
        }
      }
    }
  }

  /** Deletes a file, and the folders that this leaves empty. */
  void delete(String path) throws IOException {
    if (obstacleAbove(path).isPresent()) {
      return;
    }
    Path root = git.getWorkTree().toPath();
    try {
      for (Path at = root.resolve(path); at != null && !at.equals(root); at = at.getParent()) {
        WindowsFiles.deleteIfExists(at);
      }
    } catch (DirectoryNotEmptyException e) {
      // The first folder that holds something else stays, with all above it.
    }
  }
}
