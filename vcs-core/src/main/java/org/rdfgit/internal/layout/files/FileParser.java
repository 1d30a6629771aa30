package org.rdfgit.internal.layout.files;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.archive.ParseCache;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.layout.DatasetTree;
import org.rdfgit.internal.layout.DumpLoader;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.settings.Settings;
import org.rdfgit.internal.syntax.Contexts;
import org.rdfgit.internal.syntax.Document;
import org.rdfgit.internal.syntax.RdfReader;
import org.rdfgit.internal.syntax.Syntaxes;

/** Parses the files of trees, each blob once: through memory, then the archive's cache. */
final class FileParser {
  private final Archive archive;
  private final Map<String, ParseCache.Entry> unsaved = new HashMap<>();
  private Map<String, ParsedFile> current = new HashMap<>();
  private Map<String, ParsedFile> previous = new HashMap<>();

  FileParser(Archive archive) {
    this.archive = archive;
  }

  ParsedFile parse(DatasetTree source, String path, Blob blob) {
    Settings settings = source.settings();
    String key =
        DigestUtils.sha256Hex(
            String.join(
                "\n", blob.id().name(), path, settings.baseOf(path), settings.graphOf(path)));
    ParsedFile file =
        Optional.ofNullable(current.getOrDefault(key, previous.get(key)))
            .or(() -> archive.parseCache().get(key).map(entry -> ParsedFile.fromEntry(key, entry)))
            .filter(
                known ->
                    known.contexts().entrySet().stream()
                        .allMatch(used -> contextId(source, used.getKey()).equals(used.getValue())))
            .orElseGet(() -> read(key, source, path, blob));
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

  private ParsedFile read(String key, DatasetTree source, String path, Blob blob) {
    SortedMap<String, String> used = new TreeMap<>();
    Contexts contexts =
        url -> {
          used.put(url, contextId(source, url));
          return source.contexts().find(url);
        };
    String graph = source.settings().graphOf(path);
    ParsedFile file;
    try {
      DumpLoader loader = new DumpLoader(archive);
      RdfReader.Result result =
          loader.read(
              new Document(path, blob::open),
              source.settings().baseOf(path),
              contexts,
              statement -> statement.inDefaultGraph() ? statement.inGraph(graph) : statement);
      QuadSet quads = loader.finish();
      List<String> warnings =
          Stream.concat(result.warnings().stream(), loader.repeats(path, quads).stream()).toList();
      file =
          new ParsedFile(
              key,
              quads,
              loader.structureCounts(),
              new RdfReader.Result(result.syntax(), result.prefixes(), warnings),
              used,
              Optional.empty());
    } catch (RdfGitException e) {
      RdfReader.Result none =
          new RdfReader.Result(Syntaxes.forNewFile(path).info().syntax(), Map.of(), List.of());
      file =
          new ParsedFile(
              key, QuadSet.EMPTY, QuadSet.EMPTY, none, used, Optional.of(Errors.requireBadFile(e)));
    }
    unsaved.put(key, file.toEntry());
    return file;
  }

  private static String contextId(DatasetTree source, String url) {
    return source.context(url).map(blob -> blob.id().name()).orElse("");
  }
}
