package org.rdfgit.internal.layout.files;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;
import org.jspecify.annotations.Nullable;
import org.rdfgit.Listener;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.archive.ParseCache;
import org.rdfgit.internal.base.Lazy;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.layout.DatasetTree;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Vocabulary;

/** Parses the files of trees, each blob once: through memory, then the archive's cache. */
final class FileParser {
  /** How far back to look for a version of a file that is in the archive's cache. */
  private static final int MOST_ANCESTORS = 16;

  private final Archive archive;
  private final Listener listener;
  private final FilesLayout.Parsing parsing;
  private final IncrementalParser incremental = new IncrementalParser();
  private final Map<String, ParsedFile> unsaved = new HashMap<>();
  private Map<String, ParsedFile> current = new HashMap<>();
  private Map<String, ParsedFile> previous = new HashMap<>();

  private @Nullable ReadAhead ahead;

  FileParser(Archive archive, Listener listener, FilesLayout.Parsing parsing) {
    this.listener = listener;
    this.archive = archive;
    this.parsing = parsing;
  }

  /** Parses a file alone, and again if other files declare what it does not. */
  ParsedFile parse(DatasetTree source, String path, Blob blob) {
    return parse(loader(source, path, blob), blob);
  }

  /** Returns the warnings of a whole parse. */
  List<String> warnings(DatasetTree source, String path, Blob blob) {
    FileLoader loader = loader(source, path, blob);
    ParsedFile file = parse(loader, blob);
    if (file.lacksWarnings()) {
      file = loader.load(blob);
      unsaved.put(file.key(), file);
      use(loader, blob, file);
    }
    return file.result().warnings();
  }

  private FileLoader loader(DatasetTree source, String path, Blob blob) {
    ParsedFile alone = parse(alone(source, path), blob);
    Function<String, List<Statement>> descriptions = descriptions(source, path);
    Map<String, List<Statement>> types = new TreeMap<>();
    for (String term : alone.result().undeclared()) {
      descriptions.apply(term).stream()
          .filter(
              statement -> statement.predicate().equals(Vocabulary.TYPE) && !statement.hasBlank())
          .forEach(type -> types.computeIfAbsent(term, unused -> new ArrayList<>()).add(type));
    }
    return new FileLoader(archive, source, path, types, listener);
  }

  FileLoader alone(DatasetTree source, String path) {
    return new FileLoader(archive, source, path, Map.of(), listener);
  }

  /** Returns what finds the statements about a term in the files of a dataset other than one. */
  Function<String, List<Statement>> descriptions(DatasetTree source, String path) {
    Supplier<List<ParsedFile>> others =
        Lazy.of(
            () ->
                source.tree().files("").entrySet().stream()
                    .filter(
                        file ->
                            !file.getKey().equals(path)
                                && file.getValue().isRegular()
                                && source.settings().includes(file.getKey()))
                    .map(file -> parse(alone(source, file.getKey()), file.getValue()))
                    .toList());
    Dictionary dictionary = archive.dictionary();
    return term ->
        others.get().stream()
            .flatMap(
                file ->
                    file
                        .quads()
                        .startingWith(dictionary.find(term))
                        .map(dictionary::decode)
                        .stream())
            .sorted(Comparator.comparing(Statement::toRecord))
            .toList();
  }

  /** Takes all files of a tree from the cache, and returns false at the first that is not there. */
  boolean recall(DatasetTree source) {
    for (Map.Entry<String, Blob> entry : source.tree().files("").entrySet()) {
      if (entry.getValue().isRegular() && source.settings().includes(entry.getKey())) {
        FileLoader loader = alone(source, entry.getKey());
        ParsedFile file = find(loader, entry.getValue()).orElse(null);
        if (file == null || file.error() != null) {
          return false;
        }
        use(loader, entry.getValue(), file);
      }
    }
    return true;
  }

  /** Tells whether a file's statements are at hand without parsing it. */
  boolean isParsed(DatasetTree source, String path, Blob blob) {
    String key = alone(source, path).key(blob);
    return current.containsKey(key)
        || previous.containsKey(key)
        || archive.parseCache().get(key).isPresent();
  }

  private ParsedFile parse(FileLoader loader, Blob blob) {
    ParsedFile file = find(loader, blob).orElse(null);
    if (file == null) {
      file = read(loader, blob);
      if (file.awaited().isPresent()) {
        // Its content may be there the next time.
        return file;
      }
      unsaved.put(file.key(), file);
    }
    use(loader, blob, file);
    return file;
  }

  private void use(FileLoader loader, Blob blob, ParsedFile file) {
    current.put(file.key(), file);
    incremental.remember(loader, blob, file);
  }

  private Optional<ParsedFile> find(FileLoader loader, Blob blob) {
    String key = loader.key(blob);
    return Optional.ofNullable(current.getOrDefault(key, previous.get(key)))
        .or(() -> archive.parseCache().get(key).map(entry -> ParsedFile.fromEntry(key, entry)))
        .filter(file -> file.contexts().equals(loader.contextIds(file.contexts().keySet())));
  }

  private ParsedFile read(FileLoader loader, Blob blob) {
    if (parsing == FilesLayout.Parsing.WHOLE_FILES) {
      return loader.load(blob);
    }
    ReadAhead.Parsed parsed = ahead == null ? null : ahead.take(loader, blob).orElse(null);
    if (parsed instanceof ReadAhead.Whole whole) {
      return loader.load(blob, whole);
    }
    if (!incremental.knowsVersion(loader)) {
      recallEarlierVersion(loader, blob);
    }
    if (!incremental.knowsVersion(loader)) {
      parseCommittedVersion(loader, blob);
    }
    Optional<ParsedFile> file =
        parsed instanceof ReadAhead.Blocks blocks
            ? incremental.parse(loader, blob, blocks)
            : incremental.parse(loader, blob);
    return file.orElseGet(() -> loader.load(blob));
  }

  /** Parses what a file that is not committed was, since its next edit will start from that too. */
  private void parseCommittedVersion(FileLoader loader, Blob blob) {
    Blob old = loader.source().committed().tree().get(loader.path()).orElse(null);
    if (old != null && !old.id().equals(blob.id()) && incremental.canParse(loader, old, blob)) {
      ParsedFile file = loader.load(old);
      unsaved.put(file.key(), file);
      use(loader, old, file);
    }
  }

  /** Starts to read the files of some trees, which are then to be parsed in that order. */
  ReadAhead readAhead(Iterator<DatasetTree> trees, Repository git) {
    ahead = new ReadAhead(new ChangedFiles(trees, this), git, archive.scratch());
    return ahead;
  }

  /**
   * Looks in the archive's cache for what a file was in its own tree and in the nearest commits.
   */
  private void recallEarlierVersion(FileLoader loader, Blob blob) {
    Set<ObjectId> tried = new HashSet<>(Set.of(blob.id()));
    Optional<DatasetTree> at = Optional.of(loader.source());
    for (int i = 0; i < MOST_ANCESTORS && at.isPresent(); i++, at = at.get().knownParent()) {
      Blob old = at.get().tree().get(loader.path()).orElse(null);
      if (old == null) {
        return;
      }
      Optional<ParsedFile> file = tried.add(old.id()) ? find(loader, old) : Optional.empty();
      if (file.isPresent() && file.get().error() == null) {
        use(loader, old, file.get());
        return;
      }
    }
  }

  /** Saves what was parsed for one tree, and forgets what the tree before it alone needed. */
  void endTree() {
    if (!unsaved.isEmpty()) {
      Set<String> inUse = new HashSet<>(current.keySet());
      inUse.addAll(previous.keySet());
      Map<String, Supplier<ParseCache.Entry>> entries = new HashMap<>();
      unsaved.forEach((key, file) -> entries.put(key, () -> file.toEntry(archive.scratch())));
      archive.parseCache().putAll(entries, inUse);
      unsaved.clear();
    }
    previous = current;
    current = new HashMap<>();
    incremental.forgetUnused();
  }
}
