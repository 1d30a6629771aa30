package org.rdfgit.internal.layout.files;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.eclipse.jgit.lib.ObjectId;
import org.rdfgit.DatasetLayout;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.layout.Dataset;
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

/** The files of one tree's dataset. */
final class FileSet {
  final DatasetTree source;
  final SortedMap<String, DatasetFile> files = new TreeMap<>();
  final DatasetMetadata metadata;

  /** What the older content of unreadable files awaits. */
  private final List<String> awaited = new ArrayList<>();

  /** Whether older content that should count has left Git LFS since it was indexed. */
  private boolean lacksStandIn;

  FileSet(DatasetTree source, FileParser parser, Archive archive) {
    this(source, path -> true, parser, archive);
  }

  /** Takes some of the files, as if the dataset had no others. */
  FileSet(DatasetTree source, Predicate<String> paths, FileParser parser, Archive archive) {
    this.source = source;
    Int2IntOpenHashMap twins = new Int2IntOpenHashMap();
    DeclaredPrefixes prefixes = new DeclaredPrefixes();
    List<UnreadableFile> unreadable = new ArrayList<>();
    for (Map.Entry<String, Blob> entry : source.tree().files("").entrySet()) {
      String path = entry.getKey();
      if (!entry.getValue().isRegular() || !source.settings().includes(path) || !paths.test(path)) {
        continue;
      }
      ParsedFile file = parser.parse(source, path, entry.getValue());
      RdfGitException error = file.error();
      if (error != null) {
        Optional<DatasetTree> kept = lastReadable(path, file, parser);
        Optional<ObjectId> commit = kept.flatMap(DatasetTree::commit);
        unreadable.add(new UnreadableFile(path, entry.getValue().id(), commit, error));
        file = kept.flatMap(old -> parse(old, path, parser)).orElse(file);
        if (kept.isPresent() && file.awaited().isPresent()) {
          lacksStandIn = true;
          awaited.add(file.awaited().orElseThrow());
        }
      }
      prefixes.add(path, file.result().prefixes());
      files.put(path, new DatasetFile(archive, file, twins));
    }
    parser.endTree();
    metadata =
        source
            .metadata(prefixes.first(), unreadable, awaited)
            .withConflictingPrefixes(prefixes.conflicting());
  }

  /** Walks first parents until the path is readable, or is no longer in the dataset. */
  private Optional<DatasetTree> lastReadable(String path, ParsedFile own, FileParser parser) {
    DatasetTree.History history = source.history();
    // A shallow clone must get as far as fetching the content.
    Function<DatasetTree, Optional<DatasetTree>> parent =
        tree ->
            (own.awaited().isPresent() || !awaited.isEmpty())
                    && tree.commit().filter(history::hidesParents).isPresent()
                ? Optional.empty()
                : tree.parent(path);
    for (Optional<DatasetTree> at = parent.apply(source);
        at.isPresent();
        at = parent.apply(at.get())) {
      Optional<DatasetMetadata> notes = at.get().commit().flatMap(history::metadataOf);
      Optional<UnreadableFile> known = notes.flatMap(old -> old.unreadable(path));
      if (known.isPresent()) {
        awaited.addAll(notes.orElseThrow().awaited());
        return known.get().kept().map(history::at);
      }
      Optional<ParsedFile> file = parse(at.get(), path, parser);
      if (file.isEmpty() || file.get().error() == null) {
        return file.isEmpty() ? Optional.empty() : at;
      }
      file.get().awaited().ifPresent(awaited::add);
    }
    return Optional.empty();
  }

  /**
   * Tells whether these files make a dataset, which was perhaps read with other content of Git LFS
   * at hand.
   */
  boolean make(Dataset dataset) {
    Function<DatasetMetadata, List<?>> standIns =
        notes ->
            notes.unreadable().stream().map(file -> List.of(file.path(), file.kept())).toList();
    return source.isSameAs(dataset.source())
        && !lacksStandIn
        && standIns.apply(metadata).equals(standIns.apply(dataset.metadata()));
  }

  /** Parses a path of any tree, if it is in that tree's dataset. */
  static Optional<ParsedFile> parse(DatasetTree source, String path, FileParser parser) {
    return blobOf(source, path).map(blob -> parser.parse(source, path, blob));
  }

  /** Returns the file at a path of any tree, if it is in that tree's dataset. */
  static Optional<Blob> blobOf(DatasetTree source, String path) {
    Settings settings = source.settings();
    boolean included = settings.layout() == DatasetLayout.FILES && settings.includes(path);
    return source.tree().get(path).filter(blob -> included && blob.isRegular());
  }

  /** Returns the syntax to write a path in: that of its content, else that of its name. */
  SyntaxHandler syntaxOf(String path) {
    DatasetFile file = files.get(path);
    return file == null || file.parsed.quads().isEmpty()
        ? Syntaxes.forNewFile(path)
        : Syntaxes.of(file.parsed.result().syntax());
  }

  QuadSet union(Scratch scratch) {
    return QuadSet.union(files.values().stream().map(DatasetFile::quads).toList(), scratch);
  }

  /** Compares the files that differ, and drops the changes that the other files make void. */
  Changeset changesSince(FileSet old, Scratch scratch) {
    List<QuadSet> before = old.quadsNotSharedWith(this);
    List<QuadSet> after = quadsNotSharedWith(old);
    Changeset changes =
        before.size() == 1 && after.size() == 1
            ? Changeset.between(before.get(0), after.get(0), scratch)
            : Changeset.between(union(before), union(after), scratch);
    for (Map.Entry<String, DatasetFile> file : files.entrySet()) {
      if (!changes.isEmpty() && file.getValue().isSameAs(old.files.get(file.getKey()))) {
        QuadSet unchanged = file.getValue().quads();
        QuadSet added = changes.added().minus(unchanged, scratch);
        changes = new Changeset(added, changes.removed().minus(unchanged, scratch));
      }
    }
    return changes;
  }

  private static Cursor<IdQuad> union(List<QuadSet> sets) {
    return SortedQuads.union(sets.stream().map(QuadSet::cursor).toList());
  }

  private List<QuadSet> quadsNotSharedWith(FileSet other) {
    return files.entrySet().stream()
        .filter(file -> !file.getValue().isSameAs(other.files.get(file.getKey())))
        .map(file -> file.getValue().quads())
        .toList();
  }
}
