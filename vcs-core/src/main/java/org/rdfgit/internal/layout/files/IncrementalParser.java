package org.rdfgit.internal.layout.files;

import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.syntax.BlockDiff;
import org.rdfgit.internal.syntax.CutFile;
import org.rdfgit.internal.syntax.Document;

/** Parses a version of a file by the blocks in which it differs from one that was parsed before. */
final class IncrementalParser {
  private record Version(Blob blob, ParsedFile parsed) {}

  /** The last readable version of each file, by {@link FileLoader#inputs}. */
  private final Map<String, Version> versions = new HashMap<>();

  private final Set<String> inUse = new HashSet<>();

  /** The versions that were cut last, by their key, the oldest first. */
  private final Map<String, CutFile> cuts = new LinkedHashMap<>();

  /** Takes a version, from which the next can be parsed. */
  void remember(FileLoader loader, Blob blob, ParsedFile file) {
    inUse.add(loader.inputs());
    if (file.occurrences() != null) {
      versions.put(loader.inputs(), new Version(blob, file));
    }
  }

  boolean knowsVersion(FileLoader loader) {
    return versions.containsKey(loader.inputs());
  }

  /** Forgets the files that were not asked for since the last call. */
  void forgetUnused() {
    versions.keySet().retainAll(inUse);
    inUse.clear();
  }

  /** Returns what a whole parse would, or nothing if the file needs one. A broken file does. */
  Optional<ParsedFile> parse(FileLoader loader, Blob blob) {
    Version before = versions.get(loader.inputs());
    Optional<BlockDiff> diff = before == null ? Optional.empty() : diff(loader, before, blob);
    if (before == null || diff.isEmpty()) {
      return Optional.empty();
    }
    Optional<ParsedFile> file = loader.load(blob, before.parsed(), diff.get());
    keep(loader.key(blob), diff.get().after());
    return file;
  }

  private Optional<BlockDiff> diff(FileLoader loader, Version before, Blob blob) {
    String path = loader.path();
    try {
      Document old = new Document(path, before.blob().content(path, false));
      return Optional.ofNullable(cuts.remove(before.parsed().key()))
          .or(() -> CutFile.of(old, FileLoader.MOST_CUT_BYTES))
          .flatMap(
              cut -> cut.diff(loader.source().document(path, blob), FileLoader.MOST_CUT_BYTES));
    } catch (RdfGitException | UncheckedIOException e) {
      // The earlier content may be gone. If the fault is the later one's, its parse will name it.
      return Optional.empty();
    }
  }

  private void keep(String key, CutFile cut) {
    cuts.put(key, cut);
    long bytes = cuts.values().stream().mapToLong(CutFile::size).sum();
    for (Iterator<CutFile> oldest = cuts.values().iterator();
        bytes > FileLoader.MOST_CUT_BYTES;
        oldest.remove()) {
      bytes -= oldest.next().size();
    }
  }
}
