package org.rdfgit.internal.layout.files;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rdfgit.DatasetLayout;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.layout.DatasetTree;

/** The files that have to be parsed when some trees are read one after the other. */
final class ChangedFiles {
  /**
   * A version of a file.
   *
   * @param position that of its tree
   * @param before what the file was in the tree before, if it was read alike there
   */
  record Change(int position, FileLoader loader, Blob blob, Optional<Blob> before) {}

  private final Iterator<DatasetTree> trees;
  private final FileParser parser;
  private final Deque<Change> changes = new ArrayDeque<>();
  private @Nullable DatasetTree last;
  private int position = -1;

  ChangedFiles(Iterator<DatasetTree> trees, FileParser parser) {
    this.trees = trees;
    this.parser = parser;
  }

  /** Returns the next change, unless there is none up to the tree at a position. */
  @Nullable Change next(int lastPosition) {
    while (changes.isEmpty() && position < lastPosition && trees.hasNext()) {
      DatasetTree tree = trees.next();
      position++;
      if (tree.settings().layout() == DatasetLayout.FILES) {
        if (last == null) {
          addAll(tree);
        } else {
          addChanged(last, tree);
        }
        last = tree;
      }
    }
    return changes.poll();
  }

  private void addAll(DatasetTree tree) {
    Optional<DatasetTree> parent = tree.knownParent();
    tree.tree()
        .files("")
        .forEach(
            (path, blob) -> {
              if (isRead(tree, path, blob)
                  && !parser.isParsed(tree, path, blob)
                  && parent
                      .flatMap(old -> old.tree().get(path))
                      .filter(old -> parser.isParsed(tree, path, old))
                      .isEmpty()) {
                changes.add(new Change(position, parser.alone(tree, path), blob, Optional.empty()));
              }
            });
  }

  private void addChanged(DatasetTree old, DatasetTree tree) {
    tree.tree()
        .changesSince(old.tree())
        .forEach(
            (path, blob) -> {
              if (blob.isPresent() && isRead(tree, path, blob.get())) {
                FileLoader loader = parser.alone(tree, path);
                Optional<Blob> before =
                    FileSet.blobOf(old, path)
                        .filter(unused -> parser.alone(old, path).inputs().equals(loader.inputs()));
                changes.add(new Change(position, loader, blob.get(), before));
              }
            });
  }

  private static boolean isRead(DatasetTree tree, String path, Blob blob) {
    return blob.isRegular() && tree.settings().includes(path);
  }
}
