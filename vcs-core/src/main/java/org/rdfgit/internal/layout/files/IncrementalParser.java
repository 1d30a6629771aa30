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
    Optional<BlockDiff> diff =
        before == null ? Optional.empty() : diff(loader, before.blob(), blob);
    if (before == null || diff.isEmpty()) {
      return Optional.empty();
    }
    BlockDiff blocks = diff.get();
    keep(loader.key(blob), blocks.after());
    return blocks.savesParsing()
        ? loader.load(
            blob, before.parsed(), loader.reading(blocks.removed()), loader.reading(blocks.added()))
        : Optional.empty();
  }

  /** Like {@link #parse(FileLoader, Blob)}, with blocks that were read ahead. */
  Optional<ParsedFile> parse(FileLoader loader, Blob blob, ReadAhead.Blocks blocks) {
    Version before = versions.get(loader.inputs());
    return before != null && before.blob().id().equals(blocks.before())
        ? loader.load(
            blob,
            before.parsed(),
            FileLoader.Reading.of(blocks.removed()),
            FileLoader.Reading.of(blocks.added()))
        : parse(loader, blob);
  }

  /** Tells whether a version differs from another in only some of its blocks. */
  boolean canParse(FileLoader loader, Blob before, Blob blob) {
    Optional<BlockDiff> diff =
        diff(loader, before, blob)
            .filter(
                blocks ->
                    blocks.after().size() >= FileLoader.LEAST_CUT_BYTES && blocks.savesParsing());
    diff.ifPresent(blocks -> keep(loader.key(before), blocks.before()));
    return diff.isPresent();
  }

  private Optional<BlockDiff> diff(FileLoader loader, Blob before, Blob blob) {
    String path = loader.path();
    try {
      Document old = new Document(path, before.content(path, false));
      return Optional.ofNullable(cuts.remove(loader.key(before)))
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
