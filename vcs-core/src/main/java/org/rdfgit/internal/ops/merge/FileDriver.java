package org.rdfgit.internal.ops.merge;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.eclipse.jgit.internal.storage.dfs.DfsRepositoryDescription;
import org.eclipse.jgit.internal.storage.dfs.InMemoryRepository;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.Repository;
import org.jspecify.annotations.Nullable;
import org.rdfgit.Conflict;
import org.rdfgit.Diff;
import org.rdfgit.FileMerge;
import org.rdfgit.Listener;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.GitErrors;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.indexing.ArchiveManager;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.layout.UnreadableFile;
import org.rdfgit.internal.merge.ConflictMarking;
import org.rdfgit.internal.merge.MergeContext;
import org.rdfgit.internal.merge.ThreeWayMerge;
import org.rdfgit.internal.ops.history.ArchiveDiff;
import org.rdfgit.internal.ops.ingest.InputFiles;
import org.rdfgit.internal.settings.LocalSettings;
import org.rdfgit.internal.settings.Settings;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.spill.Spool;
import org.rdfgit.internal.syntax.FileNames;

/**
 * Merges or compares versions of one path, as datasets of that file alone in a temporary archive.
 */
public final class FileDriver {
  private record Result(Blob text, List<Conflict> conflicts) implements FileMerge {
    @Override
    public void writeTo(OutputStream out) {
      GitErrors.TRANSLATOR.run(
          () -> {
            try (InputStream in = text.open()) {
              in.transferTo(out);
            }
          });
    }
  }

  private final Repository git;

  private final Listener listener;

  /** Whether a version that cannot be read is an error, and not merged as text. */
  private boolean strict;

  public FileDriver(Repository git, Listener listener) {
    this.git = git;
    this.listener = listener;
  }

  /** Merges a base, ours and theirs outside any repository. */
  public static <T> T mergeOutsideRepository(
      List<Path> files,
      Conflict.@Nullable Choice prefer,
      Listener listener,
      Function<FileMerge, T> reader) {
    String name =
        files.stream()
            .sorted(Comparator.comparing(file -> !file.equals(files.get(1))))
            .map(file -> String.valueOf(file.getFileName()))
            .filter(FileNames::isDump)
            .findFirst()
            .orElse("merged");
    try (Repository none = new InMemoryRepository(new DfsRepositoryDescription())) {
      FileDriver merging = new FileDriver(none, listener);
      merging.strict = true;
      return merging.merge(name, files, prefer, reader);
    }
  }

  public <T> T merge(
      String path,
      List<Path> files,
      Conflict.@Nullable Choice prefer,
      Function<FileMerge, T> reader) {
    return withVersions(
        path,
        files,
        (indexer, versions) -> {
          ThreeWayMerge merge =
              new ThreeWayMerge(
                  indexer,
                  listener,
                  MergeContext.OF_DRIVER,
                  versions.get(0),
                  versions.get(1),
                  versions.get(2));
          Tree tree =
              prefer == null
                  ? new ConflictMarking(indexer, merge, "").all(merge.undecided()).tree()
                  : merge.result(prefer).source().tree();
          return reader.apply(
              new Result(
                  tree.get(path).orElseThrow(),
                  prefer == null
                      ? new ConflictList(GitErrors.TRANSLATOR, indexer.archive(), merge).all()
                      : List.of()));
        });
  }

  public <T> T compare(String path, Path before, Path after, Function<Diff, T> reader) {
    strict = true;
    return withVersions(
        path,
        List.of(before, after),
        (indexer, versions) ->
            reader.apply(
                ArchiveDiff.of(
                    GitErrors.TRANSLATOR,
                    indexer.archive(),
                    new ArchiveDiff.Side(versions.get(0)),
                    new ArchiveDiff.Side(versions.get(1)),
                    versions.get(0).changesTo(versions.get(1), indexer.archive()))));
  }

  private <T> T withVersions(
      String path, List<Path> files, BiFunction<Indexer, List<Dataset>, T> work) {
    return ArchiveManager.inTemporaryArchive(
        archive -> {
          try (ObjectReader objects = git.newObjectReader()) {
            CommitGraph graph = new CommitGraph(git, objects, listener);
            Indexer indexer = new Indexer(archive, graph, listener);
            Tree frame =
                graph
                    .tree(graph.head())
                    .with(
                        Map.of(
                            Settings.PATH,
                            Optional.of(
                                Blob.ofText(
                                    LocalSettings.read(git.getConfig()).only(path).toText(),
                                    archive.scratch()))));
            List<Dataset> versions = new ArrayList<>();
            for (Path file : files) {
              Dataset version =
                  indexer.pending(
                      indexer.dataset(Optional.empty()),
                      frame.with(Map.of(path, Optional.of(read(file, archive.scratch())))));
              version
                  .metadata()
                  .unreadable(path)
                  .ifPresent(problem -> reportUnreadable(problem.error(), file));
              versions.add(version);
            }
            return work.apply(indexer, versions);
          }
        });
  }

  private void reportUnreadable(RdfGitException error, Path file) {
    if (!strict) {
      listener.warning(error.getMessage() + "; the file is merged as text");
      return;
    }
    List<String> fields = UnreadableFile.errorFields(error);
    fields.set(0, git.getDirectory() == null ? file.toString() : fields.get(0));
    throw UnreadableFile.error(fields);
  }

  private static Blob read(Path file, Scratch scratch) throws IOException {
    InputFiles.requireReadable(file, file.toString());
    if (Files.isDirectory(file)) {
      throw Errors.badFile(file.toString(), "this is a folder");
    }
    Spool bytes = new Spool(scratch);
    try (InputStream in = new FileInputStream(file.toFile())) {
      in.transferTo(bytes);
    }
    return Blob.of(bytes, FileMode.REGULAR_FILE);
  }
}
