package org.rdfgit.internal.ops.history;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.rdfgit.Diff;
import org.rdfgit.Listener;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.git.GitErrors;
import org.rdfgit.internal.indexing.ArchiveManager;
import org.rdfgit.internal.layout.DatasetMetadata;
import org.rdfgit.internal.layout.DumpLoader;
import org.rdfgit.internal.layout.Layout;
import org.rdfgit.internal.ops.ingest.FolderFilter;
import org.rdfgit.internal.ops.ingest.InputFiles;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.settings.Settings;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.syntax.Contexts;
import org.rdfgit.internal.syntax.Document;
import org.rdfgit.internal.syntax.RdfReader;
import org.rdfgit.internal.term.Prefixes;

/** Compares two files through an archive that lives for the one comparison. */
public final class FileComparison {

  private FileComparison() {}

  public static <T> T run(Path before, Path after, Listener listener, Function<Diff, T> reader) {
    return ArchiveManager.inTemporaryArchive(
        archive -> {
          Layout.Contents old = read(archive, before, listener);
          Layout.Contents now = read(archive, after, listener);
          Scratch scratch = archive.scratch();
          Changeset changes =
              Changeset.between(old.quads().cursor(), now.quads().cursor(), scratch);
          return reader.apply(
              ArchiveDiff.of(
                  GitErrors.TRANSLATOR,
                  archive,
                  new ArchiveDiff.Side(old, scratch),
                  new ArchiveDiff.Side(now, scratch),
                  changes));
        });
  }

  private static Layout.Contents read(Archive archive, Path path, Listener listener)
      throws IOException {
    DumpLoader loader = new DumpLoader(archive);
    Map<String, String> prefixes = new HashMap<>();
    for (Document document :
        InputFiles.documents(path, path.toString(), FolderFilter.ALL, archive.scratch())) {
      RdfReader.Result result =
          loader.read(document, Settings.DEFAULT_BASE, Contexts.NONE, UnaryOperator.identity());
      result.prefixes().forEach(prefixes::putIfAbsent);
      result.warnings().forEach(listener::warning);
    }
    return new Layout.Contents(
        loader.finish(), new DatasetMetadata(new Prefixes(prefixes), List.of()));
  }
}
