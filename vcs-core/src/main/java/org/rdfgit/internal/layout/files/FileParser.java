package org.rdfgit.internal.layout.files;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.commons.codec.digest.DigestUtils;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.archive.ParseCache;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.base.Lazy;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.layout.DatasetTree;
import org.rdfgit.internal.layout.DumpLoader;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.settings.Settings;
import org.rdfgit.internal.syntax.Contexts;
import org.rdfgit.internal.syntax.RdfReader;
import org.rdfgit.internal.syntax.SyntaxHandler;
import org.rdfgit.internal.syntax.Syntaxes;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Vocabulary;

/** Parses the files of trees, each blob once: through memory, then the archive's cache. */
final class FileParser {
  private final Archive archive;
  private final Map<String, ParseCache.Entry> unsaved = new HashMap<>();
  private Map<String, ParsedFile> current = new HashMap<>();
  private Map<String, ParsedFile> previous = new HashMap<>();

  FileParser(Archive archive) {
    this.archive = archive;
  }

  /** Parses a file alone, and again if other files declare what it does not. */
  ParsedFile parse(DatasetTree source, String path, Blob blob) {
    ParsedFile alone = parse(source, path, blob, Map.of());
    Function<String, List<Statement>> descriptions = descriptions(source, path);
    Map<String, List<Statement>> types = new TreeMap<>();
    for (String term : alone.result().undeclared()) {
      descriptions.apply(term).stream()
          .filter(
              statement -> statement.predicate().equals(Vocabulary.TYPE) && !statement.hasBlank())
          .forEach(type -> types.computeIfAbsent(term, unused -> new ArrayList<>()).add(type));
    }
    return types.isEmpty() ? alone : parse(source, path, blob, types);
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
                    .map(file -> parse(source, file.getKey(), file.getValue(), Map.of()))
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

  /** Tells whether a file's statements are at hand without parsing it. */
  boolean isParsed(DatasetTree source, String path, Blob blob) {
    String key = key(source, path, blob, Map.of());
    return current.containsKey(key)
        || previous.containsKey(key)
        || archive.parseCache().get(key).isPresent();
  }

  private static String key(
      DatasetTree source, String path, Blob blob, Map<String, List<Statement>> types) {
    Settings settings = source.settings();
    List<String> inputs =
        List.of(
            blob.id().name(),
            path,
            settings.baseOf(path),
            settings.graphOf(path),
            types.toString(),
            Boolean.toString(settings.files().allowsOwl(path)));
    return DigestUtils.sha256Hex(String.join("\n", inputs));
  }

  private ParsedFile parse(
      DatasetTree source, String path, Blob blob, Map<String, List<Statement>> types) {
    String key = key(source, path, blob, types);
    ParsedFile file = current.getOrDefault(key, previous.get(key));
    if (file == null) {
      file =
          archive.parseCache().get(key).map(entry -> ParsedFile.fromEntry(key, entry)).orElse(null);
    }
    if (file == null || !file.contexts().equals(contextIds(source, file.contexts().keySet()))) {
      file = read(key, source, path, blob, types);
      if (file.awaited().isPresent()) {
        // Its content may be there the next time.
        return file;
      }
      unsaved.put(key, file.toEntry());
    }
    current.put(key, file);
    return file;
  }

  /** Saves what was parsed for one tree, and forgets what the tree before it alone needed. */
  void endTree() {
    if (!unsaved.isEmpty()) {
      Set<String> inUse = new HashSet<>(current.keySet());
      inUse.addAll(previous.keySet());
      archive.parseCache().putAll(unsaved, inUse);
      unsaved.clear();
    }
    previous = current;
    current = new HashMap<>();
  }

  private ParsedFile read(
      String key, DatasetTree source, String path, Blob blob, Map<String, List<Statement>> types) {
    Set<String> urls = new HashSet<>();
    Contexts contexts =
        url -> {
          urls.add(url);
          return source.contexts().find(url);
        };
    String base = source.settings().baseOf(path);
    String graph = source.settings().graphOf(path);
    UnaryOperator<Statement> intoGraph = s -> s.inDefaultGraph() ? s.inGraph(graph) : s;
    try {
      DumpLoader loader = new DumpLoader(archive);
      RdfReader.Result result =
          loader.read(
              source.document(path, blob),
              base,
              contexts.withDescriptions(term -> types.getOrDefault(term, List.of())),
              intoGraph);
      if (Syntaxes.of(result.syntax()).has(SyntaxHandler.Trait.OWL)
          && !source.settings().files().allowsOwl(path)) {
        throw Errors.badFile(
            path,
            "this is in an OWL syntax, which a repository of format 1 reads only in a .owl file",
            "Adopt the file as a source.");
      }
      QuadSet quads = loader.finish();
      loader.repeats(path, quads).ifPresent(result.warnings()::add);
      return new ParsedFile(
          key, quads, loader.structureCounts(), result, contextIds(source, urls), null);
    } catch (RdfGitException e) {
      Errors.requireBadFile(e);
      RdfReader.Result none =
          new RdfReader.Result(
              Syntaxes.forNewFile(path).info().syntax(), Map.of(), List.of(), Set.of());
      return new ParsedFile(key, QuadSet.EMPTY, QuadSet.EMPTY, none, contextIds(source, urls), e);
    }
  }

  private static Map<String, String> contextIds(DatasetTree source, Set<String> urls) {
    Map<String, String> ids = new TreeMap<>();
    urls.forEach(url -> ids.put(url, source.context(url).map(blob -> blob.id().name()).orElse("")));
    return ids;
  }
}
