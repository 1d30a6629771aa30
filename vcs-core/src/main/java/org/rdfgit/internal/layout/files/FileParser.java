package org.rdfgit.internal.layout.files;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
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
import org.rdfgit.internal.syntax.RdfReader;
import org.rdfgit.internal.syntax.Syntaxes;
import org.rdfgit.internal.term.Statement;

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
    List<String> inputs =
        List.of(blob.id().name(), path, settings.baseOf(path), settings.graphOf(path));
    String key = DigestUtils.sha256Hex(String.join("\n", inputs));
    ParsedFile file = current.getOrDefault(key, previous.get(key));
    if (file == null) {
      file =
          archive.parseCache().get(key).map(entry -> ParsedFile.fromEntry(key, entry)).orElse(null);
    }
    if (file == null || !file.contexts().equals(contextIds(source, file.contexts().keySet()))) {
      file = read(key, source, path, blob);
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

  private ParsedFile read(String key, DatasetTree source, String path, Blob blob) {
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
      RdfReader.Result result = loader.read(source.document(path, blob), base, contexts, intoGraph);
      QuadSet quads = loader.finish();
      loader.repeats(path, quads).ifPresent(result.warnings()::add);
      return new ParsedFile(
          key, quads, loader.structureCounts(), result, contextIds(source, urls), null);
    } catch (RdfGitException e) {
      Errors.requireBadFile(e);
      RdfReader.Result none =
          new RdfReader.Result(Syntaxes.forNewFile(path).info().syntax(), Map.of(), List.of());
      return new ParsedFile(key, QuadSet.EMPTY, QuadSet.EMPTY, none, contextIds(source, urls), e);
    }
  }

  private static Map<String, String> contextIds(DatasetTree source, Set<String> urls) {
    Map<String, String> ids = new TreeMap<>();
    urls.forEach(url -> ids.put(url, source.context(url).map(blob -> blob.id().name()).orElse("")));
    return ids;
  }
}
