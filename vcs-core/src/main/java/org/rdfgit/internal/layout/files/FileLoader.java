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
import org.rdfgit.Listener;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.layout.DatasetTree;
import org.rdfgit.internal.layout.DumpLoader;
import org.rdfgit.internal.layout.LabelledDocument;
import org.rdfgit.internal.layout.Occurrences;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.settings.Settings;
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
    Archive archive,
    DatasetTree source,
    String path,
    Map<String, List<Statement>> types,
    Listener listener) {
  /** Two versions of a file are in memory while they are compared. */
  static final int MOST_CUT_BYTES = (int) Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 40);

  /** A smaller file is parsed as quickly as its blocks are. */
  static final int LEAST_CUT_BYTES = 4096;

  private static final int LEAST_REPORTED_BYTES = 4_000_000;

  /** Gives a loader one document. */
  @FunctionalInterface
  interface Reading {
    RdfReader.Result into(DumpLoader loader, Contexts contexts);

    static Reading of(LabelledDocument document) {
      return (loader, contexts) -> loader.add(document);
    }
  }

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
    Document document = source.document(path, blob).counting(size::set);
    long stored = blob.size().orElse(0);
    ParsedFile file =
        load(
            key(blob),
            reading(
                stored < LEAST_REPORTED_BYTES ? document : document.reporting(listener, stored)));
    return ofSize(size.get(), file);
  }

  /** Like {@link #load(Blob)}, for a version that was read ahead. */
  ParsedFile load(Blob blob, ReadAhead.Whole whole) {
    return ofSize(whole.size(), load(key(blob), Reading.of(whole.document())));
  }

  private static ParsedFile ofSize(long size, ParsedFile file) {
    boolean isCut =
        size >= LEAST_CUT_BYTES
            && size <= MOST_CUT_BYTES
            && Syntaxes.of(file.result().syntax()).has(SyntaxHandler.Trait.BLOCKS);
    return isCut ? file : file.withoutOccurrences();
  }

  /** Parses the blocks that differ from an earlier version, if that is safe. */
  Optional<ParsedFile> load(Blob blob, ParsedFile before, Reading went, Reading came) {
    ParsedFile added = load(key(blob), came);
    if (added.occurrences() == null) {
      return Optional.empty();
    }
    ParsedFile removed = load(before.key(), went);
    return removed.occurrences() == null
        ? Optional.empty()
        : new BlockReplacement(archive, before, removed, added).apply();
  }

  Reading reading(Document document) {
    return (loader, contexts) -> loader.read(document, base(), contexts, placement());
  }

  String base() {
    return source.settings().baseOf(path);
  }

  /** Returns what puts a statement of the file in its graph. */
  UnaryOperator<Statement> placement() {
    String graph = source.settings().graphOf(path);
    return statement -> statement.inDefaultGraph() ? statement.inGraph(graph) : statement;
  }

  private ParsedFile load(String key, Reading reading) {
    Set<String> urls = new HashSet<>();
    Contexts contexts =
        url -> {
          urls.add(url);
          return source.contexts().find(url);
        };
    try {
      Occurrences.Counter counter = new Occurrences.Counter();
      DumpLoader loader = new DumpLoader(archive, counter).reportingTo(listener);
      RdfReader.Result result =
          reading.into(
              loader, contexts.withDescriptions(term -> types.getOrDefault(term, List.of())));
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
