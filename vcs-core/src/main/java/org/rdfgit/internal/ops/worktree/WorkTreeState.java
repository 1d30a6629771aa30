package org.rdfgit.internal.ops.worktree;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.stream.Stream;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.Counts;
import org.rdfgit.Diff;
import org.rdfgit.Edit;
import org.rdfgit.Status;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.Index;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.git.WorkTreeFiles;
import org.rdfgit.internal.indexing.ArchiveManager;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.layout.DatasetTree;
import org.rdfgit.internal.layout.Layout;
import org.rdfgit.internal.layout.UnreadableFile;
import org.rdfgit.internal.ops.history.ArchiveDiff;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.settings.LocalSettings;
import org.rdfgit.internal.settings.Settings;
import org.rdfgit.internal.syntax.FileNames;

/** HEAD, the index and the tracked files at one moment, as trees and, when asked, as datasets. */
public final class WorkTreeState {
  private final ArchiveManager archives;
  private final Optional<RevCommit> commit;
  private final Tree headTree;
  private final Tree stagedTree;
  private final Tree workingTree;
  private final WorkTreeFiles.Scan scan;
  private final SortedSet<String> unmerged;

  public WorkTreeState(ArchiveManager archives) throws IOException {
    this.archives = archives;
    commit = archives.graph().head();
    headTree = archives.graph().tree(commit);
    WorkTreeFiles files = new WorkTreeFiles(archives.graph().repository());
    try (Index index = Index.read(archives.graph())) {
      scan = files.scan();
      unmerged = index.unmerged();
      stagedTree = headTree.with(index.changesSince(headTree));
      workingTree = stagedTree.with(files.read(scan.changed(), index));
    }
  }

  public Dataset head() {
    return archives.indexer().dataset(commit);
  }

  public Dataset staged() {
    return archives.indexer().pending(head(), stagedTree);
  }

  public Dataset working() {
    return archives.indexer().pending(head(), workingTree);
  }

  /** Returns the dataset of all files that are not ignored, tracked or not. */
  public Dataset everything() throws IOException {
    DatasetTree tracked = working().source();
    List<String> others =
        scan.untracked().stream()
            .filter(
                path ->
                    !scan.untrackedFolders().contains(path)
                        && (Layout.mayMatter(path, tracked.settings())
                            || FileNames.isDump(path)
                            || FileNames.extension(path).matches("rq|sparql")))
            .toList();
    try (Index index = Index.read(archives.graph())) {
      return archives
          .indexer()
          .pending(
              head(),
              workingTree.with(
                  new WorkTreeFiles(archives.graph().repository())
                      .read(Stream.concat(others.stream(), unmerged.stream()).toList(), index)));
    }
  }

  /**
   * Compares with the index or the files. One that is being edited has no old content worth
   * showing.
   */
  public Diff compare(Dataset before, Dataset after) {
    after.metadata().requireNothingNewlyUnreadable(List.of(head().metadata()));
    return ArchiveDiff.between(archives, before, after);
  }

  /** Tells whether the tracked files are as at HEAD. */
  public boolean isClean() {
    return unmerged.isEmpty() && workingTree.changesSince(headTree).isEmpty();
  }

  public Status status() {
    SortedMap<String, Optional<Blob>> staged = stagedTree.changesSince(headTree);
    SortedMap<String, Optional<Blob>> unstaged = workingTree.changesSince(stagedTree);
    Settings settings = LocalSettings.read(archives.graph().repository().getConfig()).settings();
    boolean onlySettings =
        commit.isEmpty() && unstaged.isEmpty() && staged.keySet().equals(Set.of(Settings.PATH));
    if (onlySettings
        || Stream.concat(staged.keySet().stream(), unstaged.keySet().stream())
            .noneMatch(path -> Layout.mayMatter(path, settings))) {
      return new Status(
          plain(staged, headTree),
          Counts.NONE,
          plain(unstaged, stagedTree),
          Counts.NONE,
          untracked(),
          List.copyOf(unmerged));
    }
    Dataset head = head();
    Dataset index = staged();
    Dataset working = unstaged.isEmpty() ? index : working();
    return new Status(
        described(staged, head, index),
        index.pending().counts(),
        described(unstaged, index, working),
        index
            .pending()
            .inverse()
            .then(working.pending(), archives.indexer().archive().scratch())
            .counts(),
        untracked(),
        List.copyOf(unmerged));
  }

  private static List<Status.FileChange> plain(
      SortedMap<String, Optional<Blob>> changes, Tree before) {
    List<Status.FileChange> files = new ArrayList<>();
    changes.forEach(
        (path, blob) -> {
          Edit.Kind kind =
              blob.isEmpty()
                  ? Edit.Kind.REMOVED
                  : before.get(path).isEmpty() ? Edit.Kind.ADDED : Edit.Kind.EDITED;
          files.add(new Status.FileChange(path, kind, null, null));
        });
    return files;
  }

  private List<Status.FileChange> described(
      SortedMap<String, Optional<Blob>> changes, Dataset before, Dataset after) {
    Layout layout = archives.indexer().layoutOf(after.source());
    return plain(changes, before.source().tree()).stream()
        .map(
            file ->
                new Status.FileChange(
                    file.path(),
                    file.kind(),
                    layout
                        .fileChanges(before.source(), after.source(), file.path())
                        .map(Changeset::counts)
                        .orElse(null),
                    after
                        .metadata()
                        .unreadable(file.path())
                        .map(UnreadableFile::error)
                        .orElse(null)))
        .toList();
  }

  /** Lists a folder with nothing tracked in it as one entry, as Git does. */
  private List<String> untracked() {
    return scan.untracked().stream()
        .map(
            path ->
                Index.foldersAbove(path).stream()
                    .filter(scan.untrackedFolders()::contains)
                    .findFirst()
                    .map(folder -> folder + '/')
                    .orElse(path))
        .distinct()
        .toList();
  }
}
