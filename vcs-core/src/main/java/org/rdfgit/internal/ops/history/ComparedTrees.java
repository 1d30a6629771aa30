package org.rdfgit.internal.ops.history;

import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.rdfgit.InferredDiff;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.base.Lazy;
import org.rdfgit.internal.check.Reasoner;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.layout.Layout;
import org.rdfgit.internal.layout.UnreadableFile;

/**
 * The two trees behind a diff, from which it can be limited to some files.
 *
 * @param selected the files that it is limited to so far
 * @param warns whether a path that matches nothing is worth a warning. In a log it is not, since
 *     the file may be younger than the commit.
 */
record ComparedTrees(
    Indexer indexer,
    Dataset before,
    Dataset after,
    BiPredicate<String, Tree> selected,
    boolean warns) {

  /** The trees with fewer files, and what those hold. */
  record Part(ComparedTrees trees, Layout.Contents before, Layout.Contents after) {}

  /** Returns nothing if the paths leave no file out. */
  Optional<Part> limitedTo(List<String> paths) {
    SelectedFiles files =
        new SelectedFiles(
            paths,
            Stream.of(
                    indexer.localSettings(), before.source().settings(), after.source().settings())
                .flatMap(settings -> settings.files().sources().stream())
                .toList());
    if (files.takesAll()) {
      return Optional.empty();
    }
    for (Dataset dataset : List.of(before, after)) {
      Layout layout = indexer.layoutOf(dataset.source());

      dataset.source().tree().files("").keySet().stream()
          .filter(path -> layout.roleOf(dataset.source(), path) == Layout.Role.DATA)
          .forEach(files::found);
    }
    BiPredicate<String, Tree> both =
        selected.and((path, tree) -> files.names(path) || files.standsIn(path, tree));
    Part part =
        new Part(
            new ComparedTrees(indexer, before, after, both, warns),
            read(before, both),
            read(after, both));
    if (warns) {
      files.warnOfUnmatched(indexer.listener());
    }
    return Optional.of(part);
  }

  /** Compares what follows from the two datasets. */
  InferredDiff inferred() {
    return Reasoner.load().compare(input(before), input(after));
  }

  private Reasoner.Input input(Dataset dataset) {
    return new Reasoner.Input(
        dataset,
        indexer.archive().dictionary(),
        Lazy.of(() -> indexer.layoutOf(dataset.source()).places(dataset.source())));
  }

  private Layout.Contents read(Dataset dataset, BiPredicate<String, Tree> files) {
    Predicate<String> paths = path -> files.test(path, dataset.source().tree());
    Layout.Contents part =
        indexer
            .layoutOf(dataset.source())
            .read(dataset.source(), paths)
            .orElseThrow(
                () ->
                    Errors.badInput(
                        "in the patches layout no statement belongs to a file, so paths cannot limit changes",
                        "Leave the paths out. Changes can be limited to a named graph instead."));
    for (UnreadableFile file : part.metadata().missing()) {
      // The archive outlasts content that was pruned from Git LFS, but not file by file.
      if (dataset.metadata().unreadable(file.path()).isEmpty()) {
        throw file.error();
      }
    }
    return part;
  }
}
