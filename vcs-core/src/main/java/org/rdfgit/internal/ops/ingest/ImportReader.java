package org.rdfgit.internal.ops.ingest;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.commons.io.function.Uncheck;
import org.rdfgit.Import;
import org.rdfgit.Listener;
import org.rdfgit.Place;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.layout.DumpLoader;
import org.rdfgit.internal.layout.PatchLoader;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.syntax.Contexts;
import org.rdfgit.internal.syntax.Document;
import org.rdfgit.internal.syntax.ParseWarnings;
import org.rdfgit.internal.syntax.RdfReader;
import org.rdfgit.internal.syntax.patch.PatchReader;
import org.rdfgit.internal.term.Prefixes;
import org.rdfgit.internal.term.Statement;

/** Works out what one import does to a dataset, and the tree that holds the result. */
final class ImportReader {
  private record Request(Changeset changes, Prefixes prefixes) {}

  private final Indexer indexer;
  private final Archive archive;
  private final Listener listener;
  private final FolderFilter folders;

  ImportReader(Indexer indexer, FolderFilter folders) {
    this.folders = folders;
    this.indexer = indexer;
    listener = indexer.listener();
    archive = indexer.archive();
  }

  Dataset apply(Import version, List<Document> documents, Dataset base) {
    boolean isPatch = PatchReader.isPatch(documents.get(0));
    Request request =
        isPatch ? readPatch(documents.get(0), version, base) : readDumps(documents, version, base);
    try {
      return indexer.apply(base, request.changes(), request.prefixes(), List.of());
    } catch (RdfGitException e) {
      if (e.kind() != RdfGitException.Kind.BAD_INPUT) {
        throw e;
      }
      Place place = new Place(version.name(), 0, 0);
      throw Errors.causedBy(e, new RdfGitException(e.code(), place, Errors.describe(e), e.hints()));
    }
  }

  private Request readPatch(Document patch, Import version, Dataset base) {
    ParseWarnings parseWarnings = new ParseWarnings();
    UnaryOperator<Statement> placement = placement(version).apply(patch);
    UnaryOperator<Statement> checked =
        statement -> {
          parseWarnings.accept(statement);
          return placement.apply(statement);
        };
    PatchLoader loader = new PatchLoader(archive, base.metadata().prefixes(), checked);
    loader.read(patch);
    parseWarnings.warnings(patch.name()).forEach(listener::warning);
    return new Request(loader.changes(), loader.prefixes());
  }

  private Request readDumps(List<Document> dumps, Import version, Dataset base) {
    DumpLoader loader = new DumpLoader(archive).reportingTo(listener);
    Map<String, String> declared = new HashMap<>();
    for (RdfReader.Result extras : read(loader, dumps, version, base)) {
      extras.prefixes().forEach(declared::putIfAbsent);
      extras.warnings().forEach(listener::warning);
    }
    IdPattern replaced =
        ImportRules.graph(version)
            .map(name -> IdPattern.graph(archive.dictionary().findGraph(name)))
            .orElse(IdPattern.ALL);
    loader.matchAgainst(base.quads(), quad -> !version.add() && replaced.matches(quad));
    QuadSet quads = loader.finish();
    loader.repeats(version.name(), quads).ifPresent(listener::warning);
    if (quads.isEmpty() && !version.add() && base.quads().contains(replaced)) {
      listener.warning(ImportRules.emptyDump(version.name()));
    }
    Changeset changes =
        version.add()
            ? new Changeset(quads, QuadSet.EMPTY)
            : base.replacing(replaced, quads, archive.scratch());
    if (version.deleting().isPresent()) {
      changes =
          new Changeset(QuadSet.EMPTY, deletions(version, base))
              .overriddenBy(changes, archive.scratch());
    }
    return new Request(changes, new Prefixes(declared).orElse(base.metadata().prefixes()));
  }

  private static List<RdfReader.Result> read(
      DumpLoader loader, List<Document> dumps, Import version, Dataset base) {
    String iri = base.source().settings().base();
    Contexts contexts = base.source().contexts();
    if (version.parts() && dumps.size() > 1) {
      return loader.readParts(version.name(), dumps, iri, contexts, placement(version));
    }
    List<RdfReader.Result> results = new ArrayList<>();
    for (Document dump : dumps) {
      results.add(loader.read(dump, iri, contexts, placement(version).apply(dump)));
    }
    return results;
  }

  /** Reads a dump of statements to remove. Its structures are found by their shape. */
  private QuadSet deletions(Import version, Dataset base) {
    Path path = version.deleting().orElseThrow();
    DumpLoader loader = new DumpLoader(archive);
    List<Document> dumps =
        Uncheck.get(() -> InputFiles.documents(path, path.toString(), folders, archive.scratch()));
    read(loader, dumps, version, base).forEach(dump -> dump.warnings().forEach(listener::warning));
    loader.matchAgainst(base.quads(), quad -> true);
    QuadSet quads = loader.finish();
    if (quads.cursor().filter(IdQuad::hasBlank).stream()
        .anyMatch(quad -> !base.quads().contains(IdPattern.exactly(quad)))) {
      throw Errors.badFile(
          path.toString(),
          "some of its blank nodes match no whole structure of the dataset",
          "To delete by label, use an RDF Patch.");
    }
    return quads;
  }

  private static Function<Document, UnaryOperator<Statement>> placement(Import version) {
    return document -> ImportRules.placement(ImportRules.graph(version), document.name());
  }
}
