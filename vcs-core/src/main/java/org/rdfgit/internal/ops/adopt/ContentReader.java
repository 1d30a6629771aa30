package org.rdfgit.internal.ops.adopt;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectReader;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.settings.Settings;
import org.rdfgit.internal.syntax.Document;
import org.rdfgit.internal.syntax.FileNames;
import org.rdfgit.internal.syntax.RdfReader;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Vocabulary;

/** Reads files for the guess, each once, within a limit on the bytes and without fetching any. */
final class ContentReader {
  /** How much is parsed whole for the present files, and as much again for those of the past. */
  private static final long BUDGET_BYTES = 16L << 20;

  private static final int FILE_BYTES = 6 << 20;

  /** How much of any other file is parsed, for the header of its ontology. */
  private static final int HEAD_BYTES = 1 << 14;

  private static final int MOST_STATEMENTS = 300_000;

  private final ObjectReader objects;
  private final Tree working;
  private final Set<ObjectId> uncommitted;
  private final Settings settings;
  private final Map<String, FileContent> known = new HashMap<>();
  private long budget = BUDGET_BYTES;

  ContentReader(CommitGraph graph, Tree working, Settings settings) {
    this.working = working;
    this.settings = settings;
    objects = graph.reader();
    uncommitted =
        working.changesSince(graph.tree(graph.head())).values().stream()
            .flatMap(Optional::stream)
            .map(Blob::id)
            .collect(Collectors.toSet());
  }

  void renewBudget() {
    budget = BUDGET_BYTES;
  }

  /** Returns the size of a stored file, and 0 for another. */
  long size(Blob blob) {
    return Uncheck.get(
        () -> objects.has(blob.id()) ? objects.getObjectSize(blob.id(), Constants.OBJ_BLOB) : 0L);
  }

  /** Returns the start of a file, unless this clone lacks it. */
  Optional<byte[]> start(String path, Blob blob, int length) {
    if (!uncommitted.contains(blob.id()) && !Uncheck.get(() -> objects.has(blob.id()))) {
      return Optional.empty();
    }
    try (InputStream in = blob.content(path, false).get()) {
      return Optional.of(in.readNBytes(length));
    } catch (RdfGitException e) {
      Errors.requireBadFile(e);
      return Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads files, the smallest first, so that as many as possible are read whole. */
  void readAll(Collection<FileHistory> files) {
    Map<FileHistory, Long> sizes = new HashMap<>();
    files.forEach(file -> sizes.put(file, size(file.last())));
    files.stream().sorted(Comparator.comparing(sizes::get)).forEach(this::of);
  }

  /** Returns the last content of a file. */
  FileContent of(FileHistory file) {
    return of(file.path, file.last());
  }

  FileContent at(FileHistory file, int position) {
    return of(file.path, file.at(position));
  }

  private FileContent of(String path, Blob blob) {
    return known.computeIfAbsent(
        blob.id().name() + FileNames.extension(path), unused -> read(path, blob));
  }

  private FileContent read(String path, Blob blob) {
    int limit =
        size(blob) > Math.min(budget, FILE_BYTES) || budget < HEAD_BYTES ? HEAD_BYTES : FILE_BYTES;
    Optional<byte[]> bytes = start(path, blob, limit);
    if (bytes.isEmpty()) {
      return FileContent.UNKNOWN;
    }
    budget -= bytes.get().length;
    boolean isWhole = bytes.get().length < limit;
    int length =
        isWhole ? bytes.get().length : ArrayUtils.lastIndexOf(bytes.get(), (byte) '\n') + 1;
    Summary summary = new Summary(settings.baseOf(path));
    FileContent.State state = isWhole ? FileContent.State.WHOLE : FileContent.State.PARTIAL;
    try {
      Document document =
          new Document(path, () -> new ByteArrayInputStream(bytes.get(), 0, length));
      RdfReader.read(document, settings.baseOf(path), this::context, 0, summary::add);
    } catch (RdfGitException e) {
      Errors.requireBadFile(e);
      state =
          isWhole && summary.size <= MOST_STATEMENTS
              ? FileContent.State.UNREADABLE
              : FileContent.State.PARTIAL;
    }
    return summary.finish(state);
  }

  private Optional<Document> context(String url) {
    return settings
        .contextPath(url)
        .flatMap(
            path ->
                working
                    .get(path)
                    .filter(Blob::isRegular)
                    .map(blob -> new Document(path, blob.content(path, false))));
  }

  /** Gathers what a {@link FileContent} keeps of the statements. */
  private static final class Summary {
    private static final String IMPORTS = "<" + Vocabulary.OWL_NS + "imports>";
    private static final String VERSION = "<" + Vocabulary.OWL_NS + "versionIRI>";

    private final Set<String> ontologies = new LinkedHashSet<>();
    private final Set<String> imports = new LinkedHashSet<>();
    private final LongSet descriptions = new LongOpenHashSet();
    private final LongSet types = new LongOpenHashSet();
    private Optional<String> version = Optional.empty();
    private boolean hasBlanks;
    private long size;

    /** The start of the file's relative IRIs, which differs between its copies. */
    private final String base;

    Summary(String base) {
      this.base = '<' + base;
    }

    void add(Statement statement) {
      if (++size > MOST_STATEMENTS) {
        throw Errors.badInput("the file has too many statements to compare");
      }
      String object = statement.object();
      boolean isType = statement.predicate().equals(Vocabulary.TYPE);
      if (statement.predicate().equals(IMPORTS)) {
        imports.add(StringUtils.strip(object, "<>"));
      } else if (statement.predicate().equals(VERSION)) {
        version = Optional.of(object);
      } else if (statement.hasBlank()) {
        hasBlanks |= !object.equals(Vocabulary.ONTOLOGY);
      } else if (isType && object.equals(Vocabulary.ONTOLOGY)) {
        ontologies.add(StringUtils.strip(statement.subject(), "<>"));
      } else if (!ontologies.contains(StringUtils.strip(statement.subject(), "<>"))) {
        long hash = 0;
        for (String term : List.of(statement.subject(), statement.predicate(), object)) {
          hash = HashCommon.mix(hash) + Strings.CS.removeStart(term, base).hashCode();
        }
        (isType ? types : descriptions).add(HashCommon.mix(hash) + statement.graph().hashCode());
      }
    }

    FileContent finish(FileContent.State state) {
      // Modules repeat each other's declarations, so those count only in a file of nothing else.
      LongList hashes =
          new LongArrayList(descriptions.isEmpty() && !hasBlanks ? types : descriptions);
      hashes.sort(null);
      Optional<String> ontology =
          ontologies.stream()
              .filter(iri -> !imports.contains(iri))
              .findFirst()
              .filter(iri -> !('<' + iri).startsWith(base));
      return new FileContent(
          state,
          ontology.map(FileContent::key),
          version,
          imports,
          state == FileContent.State.WHOLE ? hashes : LongList.of(),
          size);
    }
  }
}
