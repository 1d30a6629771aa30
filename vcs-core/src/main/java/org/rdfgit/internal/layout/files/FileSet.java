package org.rdfgit.internal.layout.files;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.rdfgit.DatasetLayout;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.layout.DatasetMetadata;
import org.rdfgit.internal.layout.DatasetTree;
import org.rdfgit.internal.layout.UnreadableFile;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.quads.SortedQuads;
import org.rdfgit.internal.settings.Settings;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.syntax.SyntaxHandler;
import org.rdfgit.internal.syntax.Syntaxes;
import org.rdfgit.internal.term.Prefixes;

/** The files of one tree's dataset. */
final class FileSet {
  private final DatasetTree source;
  private final SortedMap<String, DatasetFile> files = new TreeMap<>();
  private final DatasetMetadata metadata;

  FileSet(DatasetTree source, FileParser parser, Archive archive) {
    this.source = source;
    Int2IntOpenHashMap twins = new Int2IntOpenHashMap();
    Map<String, String> prefixes = new HashMap<>();
    List<UnreadableFile> unreadable = new ArrayList<>();
    for (Map.Entry<String, Blob> entry : source.tree().files("").entrySet()) {
      String path = entry.getKey();
      if (!entry.getValue().isRegular() || !source.settings().includes(path)) {
        continue;
      }
      ParsedFile file = parser.parse(source, path, entry.getValue());
      if (file.error().isPresent()) {
        Optional<DatasetTree> kept = lastReadable(path, parser);
        unreadable.add(
            new UnreadableFile(
                path,
                entry.getValue().id(),
                kept.flatMap(DatasetTree::commit),
                file.error().get()));
        file = kept.flatMap(old -> parse(old, path, parser)).orElse(file);
      }
      file.result().prefixes().forEach(prefixes::putIfAbsent);
      files.put(path, new DatasetFile(archive, file, twins));
    }
    parser.endTree();
    metadata = source.metadata(new Prefixes(prefixes), unreadable);
  }

  /** Walks first parents until the path is readable, or is no longer in the dataset. */
  private Optional<DatasetTree> lastReadable(String path, FileParser parser) {
    for (Optional<DatasetTree> at = source.parent(path);
        at.isPresent();
        at = at.get().parent(path)) {
      DatasetTree.History history = source.history();
      Optional<UnreadableFile> known =
          at.get().commit().flatMap(history::metadataOf).flatMap(old -> old.unreadable(path));
      if (known.isPresent()) {
        return known.get().kept().map(history::at);
      }
      Optional<ParsedFile> file = parse(at.get(), path, parser);
      if (file.isEmpty() || file.get().error().isEmpty()) {
        return file.isEmpty() ? Optional.empty() : at;
      }
    }
    return Optional.empty();
  }

  /** Parses a path of any tree, if it is in that tree's dataset. */
  static Optional<ParsedFile> parse(DatasetTree source, String path, FileParser parser) {
    Settings settings = source.settings();
    return source
        .tree()
        .get(path)
        .filter(
            blob ->
                blob.isRegular()
                    && settings.layout() == DatasetLayout.FILES
                    && settings.includes(path))
        .map(blob -> parser.parse(source, path, blob));
  }

  DatasetTree source() {
    return source;
  }

  SortedMap<String, DatasetFile> files() {
    return files;
  }

  /** Returns the syntax to write a path in: that of its content, else that of its name. */
  SyntaxHandler syntaxOf(String path) {
    Optional<ParsedFile> file = Optional.ofNullable(files.get(path)).map(DatasetFile::file);
    return file.filter(parsed -> !parsed.quads().isEmpty())
        .map(parsed -> Syntaxes.of(parsed.result().syntax()))
        .orElseGet(() -> Syntaxes.forNewFile(path));
  }

  DatasetMetadata metadata() {
    return metadata;
  }

  QuadSet union(Scratch scratch) {
    return QuadSet.union(files.values().stream().map(DatasetFile::quads).toList(), scratch);
  }

  /** Compares the files that differ, and drops the changes that the other files make void. */
  Changeset changesSince(FileSet old, Scratch scratch) {
    Changeset changes =
        Changeset.between(old.quadsNotSharedWith(this), quadsNotSharedWith(old), scratch);
    for (Map.Entry<String, DatasetFile> file : files.entrySet()) {
      if (!changes.isEmpty() && file.getValue().isSameAs(old.files.get(file.getKey()))) {
        QuadSet standing = file.getValue().quads();
        changes =
            new Changeset(
                changes.added().minus(standing, scratch),
                changes.removed().minus(standing, scratch));
      }
    }
    return changes;
  }

  private Cursor<IdQuad> quadsNotSharedWith(FileSet other) {
    return SortedQuads.union(
        files.entrySet().stream()
            .filter(file -> !file.getValue().isSameAs(other.files.get(file.getKey())))
            .map(file -> file.getValue().quads().cursor())
            .toList());
  }
}
