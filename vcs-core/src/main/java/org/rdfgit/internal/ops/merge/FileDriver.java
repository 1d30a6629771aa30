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
import org.apache.commons.io.function.Uncheck;
import org.eclipse.jgit.internal.storage.dfs.DfsRepositoryDescription;
import org.eclipse.jgit.internal.storage.dfs.InMemoryRepository;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.Repository;
import org.rdfgit.Conflict;
import org.rdfgit.Diff;
import org.rdfgit.FileMerge;
import org.rdfgit.Listener;
import org.rdfgit.MergeOptions;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.GitErrors;
import org.rdfgit.internal.git.GitObjectReader;
import org.rdfgit.internal.git.LfsFilter;
import org.rdfgit.internal.git.LfsStore;
import org.rdfgit.internal.git.MergeChoices;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.indexing.ArchiveManager;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.layout.UnreadableFile;
import org.rdfgit.internal.merge.ConflictMarking;
import org.rdfgit.internal.merge.MergeContext;
import org.rdfgit.internal.merge.ThreeWayMerge;
import org.rdfgit.internal.ops.history.ArchiveDiff;
import org.rdfgit.internal.ops.history.ArchiveDiff.Side;
import org.rdfgit.internal.ops.ingest.InputFiles;
import org.rdfgit.internal.quads.Changeset;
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
      List<Path> files, MergeOptions options, Listener listener, Function<FileMerge, T> reader) {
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
      return merging.merge(name, files, options, reader);
    }
  }

  public <T> T merge(
      String path, List<Path> files, MergeOptions options, Function<FileMerge, T> reader) {
    if (files.size() != 3) {
      throw Errors.badInput("a merge takes three files: the base, ours and theirs");
    }
    if (options.about().isPresent() || options.mainline() != 1) {
      throw Errors.badInput("a merge of files takes all changes, and has no mainline");
    }
    return withVersions(
        path, files, (indexer, versions) -> reader.apply(result(path, indexer, versions, options)));
  }

  private Result result(
      String path, Indexer indexer, List<Dataset> versions, MergeOptions options) {
    ThreeWayMerge merge =
        ThreeWayMerge.of(
            indexer,
            listener,
            MergeContext.ofDriver(MergeChoices.of(options)),
            versions.get(0),
            versions.get(1),
            versions.get(2));
    Dataset merged = merge.result(options.prefer());
    if (options.prefer().isPresent()) {
      return new Result(stored(indexer, merged.source().tree(), path), List.of());
    }
    Tree marked = new ConflictMarking(indexer, merge, "").all(merged).tree();
    ConflictList conflicts = new ConflictList(GitErrors.TRANSLATOR, indexer.archive(), merge);
    return new Result(stored(indexer, marked, path), conflicts.all());
  }

  /** Git stores what a merge driver gives it, without any filter. */
  private static Blob stored(Indexer indexer, Tree tree, String path) {
    Map<String, Optional<Blob>> file = Map.of(path, tree.get(path));
    return tree.with(Uncheck.get(() -> LfsFilter.clean(indexer.graph(), tree, file)))
        .get(path)
        .orElseThrow();
  }

  public <T> T compare(String path, Path before, Path after, Function<Diff, T> reader) {
    strict = true;
    return withVersions(
        path,
        List.of(before, after),
        (indexer, versions) ->
            reader.apply(diff(indexer.archive(), versions.get(0), versions.get(1))));
  }

  private static Diff diff(Archive archive, Dataset before, Dataset after) {
    Changeset changes = before.changesTo(after, archive);
    return ArchiveDiff.of(
        GitErrors.TRANSLATOR, archive, new Side(before), new Side(after), changes);
  }

  private <T> T withVersions(
      String path, List<Path> files, BiFunction<Indexer, List<Dataset>, T> work) {
    return ArchiveManager.inTemporaryArchive(
        archive -> {
          try (ObjectReader objects =
              git.getDirectory() == null
                  ? git.newObjectReader()
                  : new GitObjectReader(git, git.newObjectReader())) {
            CommitGraph graph = new CommitGraph(git, objects, listener);
            Indexer indexer = new Indexer(archive, graph, listener);
            return work.apply(indexer, readVersions(indexer, path, files));
          }
        });
  }

  private List<Dataset> readVersions(Indexer indexer, String path, List<Path> files)
      throws IOException {
    Scratch scratch = indexer.archive().scratch();
    Tree head = indexer.graph().tree(indexer.graph().head());
    Blob settings = Blob.ofText(LocalSettings.read(git.getConfig()).only(path).toText(), scratch);
    Tree frame = head.with(Map.of(Settings.PATH, Optional.of(settings)));
    List<Dataset> versions = new ArrayList<>();
    for (Path file : files) {
      Dataset empty = indexer.dataset(Optional.empty());
      Dataset version =
          indexer.pending(empty, frame.with(Map.of(path, Optional.of(read(file, scratch)))));
      version.metadata().unreadable(path).ifPresent(bad -> reportUnreadable(bad.error(), file));
      versions.add(version);
    }
    return versions;
  }

  private void reportUnreadable(RdfGitException error, Path file) {
    if (!strict && LfsStore.awaitedBy(error).isEmpty()) {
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
