package org.rdfgit.internal.cli.command;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.util.List;
import org.rdfgit.RevisionRange;

/**
 * The arguments {@code [REV...] [--] [PATH...]} of the commands that read history.
 *
 * @param paths from the root of the tree
 */
record RevisionsAndPaths(List<String> revisions, List<String> paths) {
  /** Without {@code --}, a path must exist or be a pattern, and must not be a revision. */
  static RevisionsAndPaths of(Invocation call, List<String> arguments) {
    int revisions =
        arguments.size() - call.afterDashes().orElseGet(() -> countPaths(call, arguments));
    List<String> paths = arguments.subList(revisions, arguments.size());
    call.require(!paths.contains(""), "a path cannot be empty; '.' stands for all files here");
    return new RevisionsAndPaths(
        arguments.subList(0, revisions),
        paths.isEmpty() || call.repository().isBare() ? paths : call.treePaths(paths));
  }

  private static int countPaths(Invocation call, List<String> arguments) {
    List<String> paths =
        arguments.stream()
            .dropWhile(argument -> !mayBePath(call, argument) || namesCommits(call, argument))
            .toList();
    for (String path : paths) {
      call.require(
          mayBePath(call, path),
          "'"
              + path
              + "' follows a path and is no file here; write revisions first, then --, then paths");
    }
    return paths.size();
  }

  private static boolean mayBePath(Invocation call, String argument) {
    try {
      return argument.matches("(?s):[(/!^].*|[^{]*[*?\\[].*")
          || (!argument.isEmpty() && Files.exists(call.file(argument), LinkOption.NOFOLLOW_LINKS));
    } catch (InvalidPathException e) {
      // A revision may hold characters that no file name can.
      return false;
    }
  }

  private static boolean namesCommits(Invocation call, String argument) {
    return !argument.matches("\\.\\.(/.*)?|:/")
        && RevisionRange.parse(argument)
            .map(range -> call.isRevision(range.from()) && call.isRevision(range.to()))
            .orElseGet(() -> call.isRevision(argument));
  }
}
