package org.rdfgit.internal.ops.adopt;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.Constants;
import org.rdfgit.ErrorCode;
import org.rdfgit.Place;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.Index;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.ops.worktree.WorkTreeState;
import org.rdfgit.internal.settings.Settings;
import org.rdfgit.internal.settings.Source;
import org.rdfgit.internal.syntax.FileNames;

/** Finds the files that a user names as sources, and refuses what cannot be one. */
final class NamedFiles {
  private final Path root;
  private final WorkTreeState state;
  private final Settings settings;

  NamedFiles(Path root, WorkTreeState state, Settings settings) {
    this.root = root;
    this.state = state;
    this.settings = settings;
  }

  /** Returns the tracked files, with those of the named ones that are not tracked yet. */
  Tree withTracked(Collection<String> paths) throws IOException {
    paths.forEach(this::requireAllowed);
    Tree tree = state.withUntracked(paths);
    for (String path : paths) {
      if (!tree.hasRegularFile(path)) {
        throw whyAbsent(path, tree);
      }
    }
    return tree;
  }

  private void requireAllowed(String path) {
    if (path.isEmpty()) {
      throw folder(".");
    }
    if (!Source.isValidPath(path)) {
      throw Errors.badFile(path, "this cannot be the path of a source", Source.PATH_RULE);
    }
    if (path.equals(Settings.PATH) || FileNames.isBinary(path) || FileNames.isPatch(path)) {
      throw Errors.badFile(
          path, "this kind of file cannot be a source", "A source is RDF or OWL that people edit.");
    }
    if (settings.files().excludes(path)) {
      throw Errors.badFile(
          path,
          "dataset.exclude leaves this file out",
          "Take that pattern out of .rdfgit/config, and try again.");
    }
  }

  private RdfGitException whyAbsent(String path, Tree tree) {
    Path file = root.resolve(path);
    if (Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS)) {
      return folder(path);
    }
    if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      return Errors.badFile(path, "there is no such file");
    }
    List<String> folders = Index.foldersAbove(path);
    if (Stream.concat(folders.stream(), Stream.of(path))
        .anyMatch(part -> Files.isSymbolicLink(root.resolve(part)))) {
      return Errors.badFile(
          path, "a symbolic link is never read", "Name the file that it leads to.");
    }
    if (folders.stream()
        .anyMatch(
            folder ->
                tree.get(folder).isPresent()
                    || Files.exists(root.resolve(folder).resolve(Constants.DOT_GIT)))) {
      return Errors.badFile(path, "this file belongs to another repository", "Adopt it there.");
    }
    return Errors.of(
        ErrorCode.IGNORED_PATH,
        new Place(path, 0, 0),
        "Git is set to ignore this file",
        "A source has to be in the commits.",
        "To add it all the same, force it.");
  }

  private static RdfGitException folder(String path) {
    return Errors.badFile(path, "this is a folder", "Name the files in it that people edit.");
  }
}
