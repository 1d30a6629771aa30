package org.rdfgit.internal.cli.command;

import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.rdfgit.Syntax;

/** The arguments {@code [REV] [--] [PATH...]}. */
record RevisionAndPaths(Optional<String> revision, List<String> paths) {
  /** Without {@code --}, the first argument is a path if it is one and names nothing else. */
  static RevisionAndPaths of(Invocation call, List<String> arguments, Predicate<String> isName) {
    int paths = call.afterDashes().orElseGet(() -> countPaths(call, arguments, isName));
    int revisions = arguments.size() - paths;
    call.require(revisions <= 1, "only one revision can stand before --");
    return new RevisionAndPaths(
        arguments.stream().limit(revisions).findFirst(),
        call.treePaths(arguments.subList(revisions, arguments.size())));
  }

  private static int countPaths(Invocation call, List<String> arguments, Predicate<String> isName) {
    if (arguments.isEmpty()) {
      return 0;
    }
    String first = arguments.get(0);
    boolean isPath =
        !isName.test(first)
            && (Files.exists(call.file(first))
                || Syntax.ofFileName(first).isPresent()
                || first.contains("*")
                || first.startsWith(":"));
    return isPath ? arguments.size() : arguments.size() - 1;
  }
}
