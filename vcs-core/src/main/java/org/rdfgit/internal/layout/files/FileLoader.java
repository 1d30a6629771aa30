package org.rdfgit.internal.layout.files;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import org.apache.commons.codec.digest.DigestUtils;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.layout.DatasetTree;
import org.rdfgit.internal.layout.DumpLoader;
import org.rdfgit.internal.layout.Occurrences;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.settings.Settings;
import org.rdfgit.internal.syntax.BlockDiff;
import org.rdfgit.internal.syntax.Contexts;
import org.rdfgit.internal.syntax.Document;
import org.rdfgit.internal.syntax.RdfReader;
import org.rdfgit.internal.syntax.SyntaxHandler;
import org.rdfgit.internal.syntax.Syntaxes;
import org.rdfgit.internal.term.Statement;

/**
 * Reads versions of the file at one path, under the settings of one tree.
 *
 * @param types what other files say of the terms that this one does not declare
 */
record FileLoader(
    Archive archive, DatasetTree source, String path, Map<String, List<Statement>> types) {
  /** Two versions of a file are in memory while they are compared. */
  static final int MOST_CUT_BYTES = (int) Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 40);

  /** A smaller file is parsed as quickly as its blocks are. */
  private static final int LEAST_CUT_BYTES = 4096;

  /** Names all that a version's statements depend on, but for its content. */
  String inputs() {
    Settings settings = source.settings();
    return String.join(
        "\n",
        path,
        settings.baseOf(path),
        settings.graphOf(path),
        types.toString(),
        Boolean.toString(settings.files().allowsOwl(path)));
  }

  /** Returns the {@link ParsedFile#key} of a version. */
  String key(Blob blob) {
    return DigestUtils.sha256Hex(blob.id().name() + '\n' + inputs());
  }

  /** Parses a version whole. It has its occurrences if a later one could be read by its blocks. */
  ParsedFile load(Blob blob) {
    AtomicLong size = new AtomicLong();
    ParsedFile file = load(key(blob), source.document(path, blob).counting(size::set));
    boolean isCut =
        size.get() >= LEAST_CUT_BYTES
            && size.get() <= MOST_CUT_BYTES
            && Syntaxes.of(file.result().syntax()).has(SyntaxHandler.Trait.BLOCKS);
    return isCut ? file : file.withoutOccurrences();
  }

  /** Parses what differs from an earlier version, if that is safe and saves time. */
  Optional<ParsedFile> load(Blob blob, ParsedFile before, BlockDiff diff) {
    if (diff.size() > diff.after().size()) {
      return Optional.empty();
    }
    ParsedFile added = load(key(blob), diff.added());
    if (added.occurrences() == null) {
      return Optional.empty();
    }
    ParsedFile removed = load(before.key(), diff.removed());
    return removed.occurrences() == null
        ? Optional.empty()
        : new BlockReplacement(archive, before, removed, added).apply();
  }

  private ParsedFile load(String key, Document document) {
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
      Occurrences.Counter counter = new Occurrences.Counter();
      DumpLoader loader = new DumpLoader(archive, counter);
      RdfReader.Result result =
          loader.read(
              document,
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
      Occurrences occurrences = counter.finish(archive.scratch()).orElse(null);
      return new ParsedFile(
          key, quads, loader.structureCounts(), occurrences, result, false, contextIds(urls), null);
    } catch (RdfGitException e) {
      Errors.requireBadFile(e);
      RdfReader.Result none =
          new RdfReader.Result(
              Syntaxes.forNewFile(path).info().syntax(), Map.of(), List.of(), Set.of());
      return new ParsedFile(
          key, QuadSet.EMPTY, QuadSet.EMPTY, null, none, false, contextIds(urls), e);
    }
  }

  /** Returns the {@link ParsedFile#contexts} for some URLs. */
  Map<String, String> contextIds(Set<String> urls) {
    Map<String, String> ids = new TreeMap<>();
    urls.forEach(url -> ids.put(url, source.context(url).map(blob -> blob.id().name()).orElse("")));
    return ids;
  }
}
