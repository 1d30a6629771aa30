package org.rdfgit.internal.layout.files;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.management.relation.Role;
import org.apache.jena.graph.compose.Delta;
import org.jspecify.annotations.Nullable;
import org.rdfgit.ErrorCode;
import org.rdfgit.Listener;
import org.rdfgit.Place;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.base.Lazy;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.layout.DatasetTree;
import org.rdfgit.internal.layout.Layout;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.syntax.Lines;
import org.rdfgit.internal.term.Prefixes;

/** The dataset is the union of the RDF files of the tree. */
public final class FilesLayout implements Layout {
  private final Archive archive;
  private final Listener listener;
  private final FileParser parser;

  /** The last tree read. Along a history it is the parent of the next. */
  private @Nullable FileSet latest;

  public FilesLayout(Archive archive, Listener listener) {
    this.archive = archive;
    this.listener = listener;
    parser = new FileParser(archive);
  }

  private FileSet load(DatasetTree source) {
    if (latest == null || !latest.source().isSameAs(source)) {
      latest = new FileSet(source, parser, archive);
    }
    return latest;
  }

  @Override
  public Contents read(DatasetTree source) {
    FileSet files = load(source);
    return new Contents(files.union(archive.scratch()), files.metadata());
  }

  @Override
  public Delta changes(Dataset before, DatasetTree after) {
    FileSet old = latest;
    if (old == null || !old.source().isSameAs(before.source())) {
      // The archive has the old statements, so the old files need not be parsed.
      return before.deltaTo(read(after), archive.scratch());
    }
    FileSet files = load(after);
    return new Delta(files.changesSince(old, archive.scratch()), files.metadata());
  }

  @Override
  public Step apply(Dataset base, Changeset changes, Prefixes prefixes, List<DatasetTree> origins) {
    requireKnownLabels(base, changes.removed());
    Changeset net = base.net(changes, archive.scratch());
    DatasetTree source = base.source();
    if (net.isEmpty()) {
      return new Step(source.tree(), new Delta(net, base.metadata()));
    }
    WriteBack writeBack = new WriteBack(archive, load(source), path -> rewriter(source, path));
    Tree tree =
        source
            .tree()
            .with(
                writeBack.edits(
                    net,
                    prefixes,
                    origins.stream()
                        .map(origin -> Lazy.of(() -> new FileSet(origin, parser, archive)))
                        .toList()));
    Delta delta = changes(base, source.child(tree));
    delta.metadata().requireNothingNewlyUnreadable(List.of(base.metadata()));
    if (!Isomorphism.sameEffect(archive, base.quads(), net, delta.changes())) {
      throw Errors.badInput(
          "the tracked files cannot hold this change: written and read again, they give other statements",
          "A blank node cannot be shared by two files, and RDF/XML and JSON-LD alter some odd IRIs.");
    }
    return new Step(tree, delta);
  }

  private Rewriter rewriter(DatasetTree source, String path) {
    return new Rewriter(archive, parser, listener, source, path);
  }

  @Override
  public Function<IdQuad, Optional<Place>> places(DatasetTree source) {
    FileSet files = load(source);
    Map<String, Lines> scanned = new HashMap<>();
    Function<String, Lines> scanner =
        path -> {
          Blob blob = source.tree().get(path).orElseThrow();
          return new Lines(rewriter(source, path).text(blob), rewriter(source, path).source(blob));
        };
    return statement ->
        files.files().entrySet().stream()
            .filter(file -> file.getValue().quads().contains(statement))
            .map(Map.Entry::getKey)
            .findFirst()
            .map(
                path ->
                    new Place(
                        path,
                        scanned
                            .computeIfAbsent(path, scanner)
                            .of(archive.dictionary().decode(statement)),
                        0));
  }

  @Override
  public Role roleOf(DatasetTree source, String path) {
    return source.settings().includes(path) ? Role.DATA : Role.OTHER;
  }

  @Override
  public Optional<Blob> mergeFile(
      DatasetTree frame, String path, Optional<Blob> base, Blob ours, Blob theirs) {
    return new FileMerger(rewriter(frame, path), archive.scratch())
        .merge(base.orElseGet(() -> Blob.ofText("", archive.scratch())), ours, theirs);
  }

  @Override
  public Tree squash(Dataset base, Dataset edited) {
    return edited.source().tree();
  }

  /** Files keep no labels, so a row with a foreign label would silently delete nothing. */
  private void requireKnownLabels(Dataset base, QuadSet removed) {
    Dictionary dictionary = archive.dictionary();
    removed
        .cursor()
        .filter(IdQuad::hasBlank)
        .filter(quad -> !base.quads().contains(IdPattern.exactly(quad)))
        .flatMap(quad -> Cursor.over(dictionary.decode(quad).blanks()))
        .forEach(
            blank -> {
              int id = dictionary.find(blank);
              if (Stream.of(IdPattern.subject(id), IdPattern.object(id), IdPattern.graph(id))
                  .noneMatch(base.quads()::contains)) {
                throw Errors.of(
                    ErrorCode.UNKNOWN_BLANK_NODE,
                    "a row deletes by the label " + blank + ", which the dataset does not have",
                    "The files layout keeps no labels: use those that an export shows, or the patches layout.");
              }
            });
  }

  @Override
  public Tree completeEdit(DatasetTree parent, DatasetTree edited) {
    for (String path : edited.tree().changesSince(parent.tree()).keySet()) {
      FileSet.parse(edited, path, parser)
          .ifPresent(file -> file.extras().warnings().forEach(listener::warning));
    }
    return edited.tree();
  }

  @Override
  public Optional<Changeset> fileChanges(DatasetTree before, DatasetTree after, String path) {
    Optional<ParsedFile> old = FileSet.parse(before, path, parser);
    Optional<ParsedFile> now = FileSet.parse(after, path, parser);
    List<ParsedFile> both = Stream.concat(old.stream(), now.stream()).toList();
    if (both.isEmpty() || both.stream().anyMatch(file -> file.error().isPresent())) {
      return Optional.empty();
    }
    Changeset changes =
        Changeset.between(
            old.map(ParsedFile::quads).orElse(QuadSet.EMPTY).cursor(),
            now.map(ParsedFile::quads).orElse(QuadSet.EMPTY).cursor(),
            archive.scratch());
    return Optional.of(changes);
  }

  @Override
  public boolean prefersCatchingUp() {
    return false;
  }
}
