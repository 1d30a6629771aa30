package org.rdfgit.internal.repo;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.function.Uncheck;
import org.rdfgit.Diff;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.archive.StoredArchive;
import org.rdfgit.internal.base.ErrorTranslator;
import org.rdfgit.internal.layout.DatasetMetadata;
import org.rdfgit.internal.layout.DumpLoader;
import org.rdfgit.internal.layout.Layout;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.Overlay;
import org.rdfgit.internal.settings.Settings;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.syntax.Contexts;
import org.rdfgit.internal.syntax.Document;
import org.rdfgit.internal.term.Prefixes;

/** Compares two files through an archive that lives for the one comparison. */
public final class FileComparison implements ErrorTranslator {
  static final ErrorTranslator GUARD = new FileComparison();

  private FileComparison() {}

  public static <T> T run(Path before, Path after, Function<Diff, T> reader) {
    return withArchive(
        temporary -> {
          Archive archive = temporary.batch();
          Layout.Contents old = read(archive, before);
          Layout.Contents now = read(archive, after);
          Scratch scratch = archive.scratch();
          Changeset changes =
              Changeset.between(old.quads().cursor(), now.quads().cursor(), scratch);
          return reader.apply(
              ArchiveDiff.of(GUARD, archive, side(old, scratch), side(now, scratch), changes));
        });
  }

  /** Runs work in an archive of its own, which is deleted afterwards. */
  static <T> T withArchive(Function<StoredArchive, T> work) {
    return Failures.translate(
        () -> {
          Path folder = Files.createTempDirectory("rdfgit");
          try (StoredArchive archive =
              Repositories.archives().open(folder, "", key -> Optional.empty())) {
            return work.apply(archive);
          } finally {
            FileUtils.deleteQuietly(folder.toFile());
          }
        });
  }

  private static Layout.Contents read(Archive archive, Path path) {
    DumpLoader loader = new DumpLoader(archive);
    Map<String, String> prefixes = new HashMap<>();
    for (Document document :
        Uncheck.get(() -> InputFiles.documents(path, path.toString(), archive.scratch()))) {
      loader
          .read(document, Settings.DEFAULT_BASE, Contexts.NONE, UnaryOperator.identity())
          .prefixes()
          .forEach(prefixes::putIfAbsent);
    }
    return new Layout.Contents(
        loader.finish(), new DatasetMetadata(new Prefixes(prefixes), List.of()));
  }

  private static ArchiveDiff.Side side(Layout.Contents file, Scratch scratch) {
    return new ArchiveDiff.Side(Overlay.of(file.quads(), scratch), file.metadata());
  }

  @Override
  public <T> T call(IOSupplier<T> work) {
    return Failures.translate(work);
  }
}
