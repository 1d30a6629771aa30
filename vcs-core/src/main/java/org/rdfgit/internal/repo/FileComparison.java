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
import org.rdfgit.Diff;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.archive.StoredArchive;
import org.rdfgit.internal.base.Guard;
import org.rdfgit.internal.base.Io;
import org.rdfgit.internal.layout.DumpLoader;
import org.rdfgit.internal.layout.Layout;
import org.rdfgit.internal.layout.Notes;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.Overlay;
import org.rdfgit.internal.read.Contexts;
import org.rdfgit.internal.read.Document;
import org.rdfgit.internal.settings.Settings;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.term.Prefixes;

/** Compares two files through an archive that lives for the one comparison. */
public final class FileComparison implements Guard {
  static final Guard GUARD = new FileComparison();

  private FileComparison() {}

  public static <T> T run(Path before, Path after, Function<Diff, T> reader) {
    return withArchive(
        temporary -> {
          Archive archive = temporary.batch();
          Layout.Whole old = read(archive, before);
          Layout.Whole now = read(archive, after);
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

  private static Layout.Whole read(Archive archive, Path path) {
    DumpLoader loader = new DumpLoader(archive);
    Map<String, String> prefixes = new HashMap<>();
    for (Document document :
        Io.get(() -> InputFiles.documents(path, path.toString(), archive.scratch()))) {
      loader
          .read(document, Settings.DEFAULT_BASE, Contexts.NONE, UnaryOperator.identity())
          .prefixes()
          .forEach(prefixes::putIfAbsent);
    }
    return new Layout.Whole(loader.finish(), new Notes(new Prefixes(prefixes), List.of()));
  }

  private static ArchiveDiff.Side side(Layout.Whole file, Scratch scratch) {
    return new ArchiveDiff.Side(Overlay.of(file.quads(), scratch), file.notes());
  }

  @Override
  public <T> T guarded(Io.Call<T> work) {
    return Failures.translate(work);
  }
}
