package org.rdfgit.internal.merge;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.Index;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.layout.DatasetTree;
import org.rdfgit.internal.layout.Layout;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.settings.Settings;
import org.rdfgit.internal.spill.Scratch;

/** Merges three trees path by path. The result is a draft: the merge of the graphs corrects it. */
final class TreeMerge {
  private final Layout layout;
  private final Scratch scratch;
  private final DatasetTree ours;

  /** Our tree under the merged settings. */
  private final DatasetTree configured;

  private final SortedMap<String, Optional<Blob>> edits = new TreeMap<>();
  private final SortedMap<String, Optional<Blob>> given = new TreeMap<>();
  private final List<FileConflict> conflicts = new ArrayList<>();
  private final List<QuadSet> addedToDeletedFiles = new ArrayList<>();

  TreeMerge(Indexer indexer, Tree base, DatasetTree ours, Tree theirs) {
    this.ours = ours;
    scratch = indexer.archive().scratch();
    String config = Settings.PATH;
    mergeSettings(
        new FileConflict(config, base.get(config), ours.tree().get(config), theirs.get(config)));
    configured = ours.child(ours.tree().with(given));
    layout = indexer.layoutOf(configured);

    Predicate<String> mergeable =
        path -> !path.equals(Settings.PATH) && !layout.roleOf(configured, path).isGenerated();
    Map<String, String> ourRenames =
        FileRenames.of(indexer.graph().reader(), base, ours.tree(), theirs, mergeable);
    Map<String, String> theirRenames =
        FileRenames.of(indexer.graph().reader(), base, theirs, ours.tree(), mergeable);
    Tree old = moved(moved(base, ourRenames), theirRenames);
    Tree mine = moved(ours.tree(), theirRenames);
    edits.putAll(mine.changesSince(ours.tree()));
    Tree other = moved(theirs, ourRenames);
    for (Map.Entry<String, Optional<Blob>> change : other.changesSince(old).entrySet()) {
      String path = change.getKey();
      if (mergeable.test(path)) {
        merge(new FileConflict(path, old.get(path), mine.get(path), change.getValue()));
      }
    }
    requireNoFileAboveAnother();
  }

  Tree draft() {
    return ours.tree().with(edits);
  }

  /**
   * Returns the files that merging the graphs takes as given on all three sides: the settings,
   * which define the graphs, and the files that some side cannot read.
   */
  Map<String, Optional<Blob>> given() {
    return given;
  }

  List<FileConflict> conflicts() {
    return conflicts;
  }

  /** Returns what one side added to files that the other deleted. The draft has no place for it. */
  QuadSet addedToDeletedFiles() {
    return QuadSet.union(addedToDeletedFiles, scratch);
  }

  private static Tree moved(Tree tree, Map<String, String> renames) {
    Map<String, Optional<Blob>> moves = new HashMap<>();
    renames.forEach(
        (from, to) -> {
          moves.put(from, Optional.empty());
          moves.put(to, tree.get(from));
        });
    return tree.with(moves);
  }

  /** Settings are never taken away, since a clone would then read the tree differently. */
  private void mergeSettings(FileConflict file) {
    if (file.ours().isEmpty()
        || (file.theirs().isPresent() && Blob.same(file.base(), file.ours()))) {
      edits.put(file.path(), file.theirs());
    } else if (file.theirs().isPresent()
        && !Blob.same(file.base(), file.theirs())
        && !Blob.same(file.ours(), file.theirs())) {
      mergeAsText(file);
    }
    given.put(file.path(), edits.getOrDefault(file.path(), file.ours()));
  }

  private void merge(FileConflict file) {
    if (Blob.same(file.base(), file.ours()) || Blob.same(file.ours(), file.theirs())) {
      edits.put(file.path(), file.theirs());
    } else if (layout.roleOf(configured, file.path()) != Layout.Role.DATA) {
      mergeAsText(file);
    } else if (!mergeAsData(file)) {
      mergeAsText(file);
      given.put(file.path(), edits.getOrDefault(file.path(), file.ours()));
    }
  }

  private boolean mergeAsData(FileConflict file) {
    String path = file.path();
    if (file.ours().isPresent() && file.theirs().isPresent()) {
      Optional<Blob> merged =
          layout.mergeFile(configured, path, file.base(), file.ours().get(), file.theirs().get());
      merged.ifPresent(blob -> edits.put(path, Optional.of(blob.withMode(file.mode()))));
      return merged.isPresent();
    }
    Optional<Changeset> changes =
        layout.fileChanges(with(path, file.base()), with(path, file.ours().or(file::theirs)), path);
    changes.ifPresent(
        made -> {
          addedToDeletedFiles.add(made.added());
          edits.put(path, Optional.empty());
        });
    return changes.isPresent();
  }

  private DatasetTree with(String path, Optional<Blob> blob) {
    return configured.child(configured.tree().with(Map.of(path, blob)));
  }

  private void mergeAsText(FileConflict file) {
    Optional<Blob> merged = file.clean(scratch);
    edits.put(file.path(), merged.or(file::ours));
    if (merged.isEmpty()) {
      conflicts.add(file);
    }
  }

  private void requireNoFileAboveAnother() {
    Tree draft = draft();
    for (Map.Entry<String, Optional<Blob>> edit : edits.entrySet()) {
      String path = edit.getKey();
      if (edit.getValue().isPresent() && ours.tree().get(path).isEmpty()) {
        for (String folder : Index.foldersAbove(path)) {
          if (draft.get(folder).isPresent()) {
            throw fileAndFolder(folder);
          }
        }
        if (draft.files(path).keySet().stream().anyMatch(other -> !other.equals(path))) {
          throw fileAndFolder(path);
        }
      }
    }
  }

  private static RdfGitException fileAndFolder(String path) {
    return Errors.refused(
        "'" + path + "' is a file on one side and a folder on the other",
        "Rename it on one of them, and try again.");
  }
}
