package org.rdfgit.internal.ops.ingest;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.rdfgit.Listener;
import org.rdfgit.internal.indexing.ArchiveManager;
import org.rdfgit.internal.settings.FileSelection;

/**
 * Says which entries of a folder an import takes. Under format 1, files with the extensions that
 * format 2 adds are passed over beside other data, so that a folder keeps its meaning.
 */
public record FolderFilter(boolean takesOwl, Listener listener) {
  /** Takes every RDF file. */
  public static final FolderFilter ALL = new FolderFilter(true, Listener.SILENT);

  private static final int MOST_NAMED = 3;

  /** Returns the filter of a repository. */
  public static FolderFilter of(ArchiveManager archives) {
    return new FolderFilter(archives.localSettings().files().formatTwo(), archives.listener());
  }

  List<Path> apply(List<Path> entries) {
    Map<Boolean, List<Path>> byOwl =
        entries.stream()
            .collect(
                Collectors.partitioningBy(
                    entry ->
                        FileSelection.hasOwlExtension(entry.toString())
                            && !Files.isDirectory(entry)));
    List<Path> owl = requireNonNull(byOwl.get(true));
    List<Path> others = requireNonNull(byOwl.get(false));
    if (takesOwl || owl.isEmpty() || others.isEmpty()) {
      return entries;
    }
    listener.warning(
        "passing over "
            + owl.stream().limit(MOST_NAMED).map(Path::toString).collect(Collectors.joining(", "))
            + (owl.size() > MOST_NAMED ? " and " + (owl.size() - MOST_NAMED) + " more" : "")
            + ": beside other RDF files, a repository of format 1 imports such a file only if it is"
            + " named itself");
    return others;
  }
}
