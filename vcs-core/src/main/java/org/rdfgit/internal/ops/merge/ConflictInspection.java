package org.rdfgit.internal.ops.merge;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;
import org.eclipse.jgit.diff.RawText;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.Conflict;
import org.rdfgit.ConflictDetails;
import org.rdfgit.Diff;
import org.rdfgit.Edit;
import org.rdfgit.MergeResult;
import org.rdfgit.Place;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.Index;
import org.rdfgit.internal.git.RepositoryState;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.layout.DatasetTree;
import org.rdfgit.internal.layout.SyntaxRules;
import org.rdfgit.internal.merge.Renumbering;
import org.rdfgit.internal.quads.IdChange;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.term.IriRenames;

/** Tells of open conflicts what is too costly to find whenever they are listed. */
public final class ConflictInspection {
  private final Indexer indexer;
  private final CommitGraph graph;
  private final RepositoryState.Step step;
  private final RevCommit head;

  public ConflictInspection(Indexer indexer, RepositoryState.Step step) {
    this.indexer = indexer;
    this.step = step;
    graph = indexer.graph();
    head = graph.resolve(Constants.HEAD);
  }

  /**
   * Finds the authors and the choices.
   *
   * @param renames gives the names that the statements of our side and of theirs have in conflicts
   */
  public Map<Integer, ConflictDetails> details(
      List<Conflict> conflicts, Supplier<List<IriRenames>> renames) throws IOException {
    Set<String> unmerged;
    try (Index index = Index.read(graph)) {
      unmerged = index.unmerged();
    }
    RevCommit other = graph.parse(step.commit());
    Map<Integer, ConflictDetails.Origin> ours =
        SideHistory.between(indexer, other, head)
            .origins(
                conflicts,
                conflict -> changes(conflict.ours()),
                unmerged,
                () -> renames.get().get(0));
    Function<Conflict, ConflictDetails.Origin> theirs;
    if (step.operation() == MergeResult.Operation.MERGE) {
      Map<Integer, ConflictDetails.Origin> found =
          SideHistory.between(indexer, head, other)
              .origins(
                  conflicts,
                  conflict -> changes(conflict.theirs()),
                  unmerged,
                  () -> renames.get().get(1));
      theirs = conflict -> requireNonNull(found.get(conflict.number()));
    } else {
      ConflictDetails.Origin picked =
          new ConflictDetails.Origin(List.of(graph.describe(other)), true);
      theirs = conflict -> picked;
    }
    DatasetTree source = indexer.at(head);
    SyntaxRules rules = indexer.layoutOf(source).syntaxRules(source);
    Map<Integer, ConflictDetails> details = new TreeMap<>();
    for (Conflict conflict : conflicts) {
      details.put(
          conflict.number(),
          new ConflictDetails(
              requireNonNull(ours.get(conflict.number())),
              theirs.apply(conflict),
              choices(conflict, rules),
              canRenumber(conflict)));
    }
    return details;
  }

  private static boolean canRenumber(Conflict conflict) {
    Node term = conflict.resource();
    return conflict.kind() == Conflict.Kind.MINTED
        && term != null
        && term.isURI()
        && Renumbering.endsInNumber(term.getURI())
        && conflict
            .ours()
            .resources()
            .anyMatch(change -> change.kind() == Edit.Kind.ADDED && term.equals(change.resource()));
  }

  private List<Conflict.Choice> choices(Conflict conflict, SyntaxRules rules) throws IOException {
    String path = conflict.path();
    boolean onlyOne =
        path == null ? hasRoomForOneValue(conflict, rules) : isBinaryOnBothSides(path);
    return onlyOne
        ? List.of(Conflict.Choice.OURS, Conflict.Choice.THEIRS)
        : List.of(Conflict.Choice.OURS, Conflict.Choice.THEIRS, Conflict.Choice.BOTH);
  }

  /** Tells whether the sides gave different values where the file's syntax holds only one. */
  private boolean hasRoomForOneValue(Conflict conflict, SyntaxRules rules) {
    Map<List<Integer>, Integer> values = new HashMap<>();
    for (IdChange change : bothSides(conflict)) {
      IdQuad quad = change.quad();
      if (change.added()) {
        Integer other = values.put(List.of(quad.s(), quad.p()), quad.o());
        if (other != null && other != quad.o() && rules.hasOneValue(quad.s(), quad.p())) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean isBinaryOnBothSides(String path) throws IOException {
    Optional<Blob> ours = indexer.at(head).tree().get(path);
    Optional<Blob> theirs = indexer.at(step.commit()).tree().get(path);
    if (ours.isEmpty() || theirs.isEmpty() || ours.get().isRegular() != theirs.get().isRegular()) {
      return false;
    }
    return isBinary(ours.get()) || isBinary(theirs.get());
  }

  private static boolean isBinary(Blob blob) throws IOException {
    if (!blob.isRegular()) {
      return true;
    }
    try (InputStream in = blob.open()) {
      return new String(in.readNBytes(RawText.getBufferSize()), ISO_8859_1).indexOf('\0') >= 0;
    }
  }

  public Map<Integer, Place> places(List<Conflict> conflicts) throws IOException {
    try (Index index = Index.read(graph)) {
      MarkerLines markers =
          new MarkerLines(indexer, indexer.at(head), index.readFiles(index.unmerged()));
      Map<Integer, Place> places = new TreeMap<>();
      for (Conflict conflict : conflicts) {
        String path = conflict.path();
        Optional<Place> place =
            path != null
                ? Optional.of(markers.first(path))
                : markers.around(bothSides(conflict).stream().map(IdChange::quad).toList());
        place.ifPresent(found -> places.put(conflict.number(), found));
      }
      return places;
    }
  }

  private List<IdChange> bothSides(Conflict conflict) {
    return Stream.of(conflict.ours(), conflict.theirs())
        .flatMap(side -> changes(side).stream())
        .toList();
  }

  private List<IdChange> changes(Diff side) {
    return side.find(Quad.ANY).stream()
        .map(
            change -> {
              IdPattern ids = indexer.codec().pattern(change.quad());
              return new IdChange(new IdQuad(ids.s(), ids.p(), ids.o(), ids.g()), change.added());
            })
        .toList();
  }
}
