package org.rdfgit.internal.hooks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Quad;
import org.eclipse.jgit.diff.Edit;
import org.eclipse.jgit.diff.HistogramDiff;
import org.eclipse.jgit.diff.RawText;
import org.eclipse.jgit.diff.RawTextComparator;
import org.rdfgit.CheckReport;
import org.rdfgit.Commit;
import org.rdfgit.Place;
import org.rdfgit.internal.archive.NodeCodec;
import org.rdfgit.internal.check.CheckTarget;
import org.rdfgit.internal.check.CommitSearch;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.hooks.rule.Violation;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSource;
import org.rdfgit.internal.settings.SettingsFile;
import org.rdfgit.internal.syntax.Document;
import org.rdfgit.internal.syntax.SourceText;
import org.rdfgit.internal.term.Vocabulary;

/** Finds the place and the commit of a violation, from the statements that cause it. */
final class ViolationLocator {
  private static final int DEEPEST_STRUCTURE = 1000;
  private static final int SAMPLE = 50;
  private static final Comparator<Place> FIRST =
      Comparator.comparing(Place::file)
          .thenComparingLong(place -> place.line() == 0 ? Long.MAX_VALUE : place.line());

  private final CheckTarget target;
  private final SettingsFile settings;
  private final Optional<Dataset> release;
  private final NodeCodec codec;
  private final CommitSearch commits;
  private final Map<Dataset, Function<IdQuad, Optional<Place>>> places = new HashMap<>();
  private final Map<String, List<Edit>> editsSinceRelease = new HashMap<>();

  ViolationLocator(CheckTarget target, SettingsFile settings, Optional<Dataset> release) {
    this.target = target;
    this.settings = settings;
    this.release = release;
    codec = new NodeCodec(target.archive().dictionary());
    commits = target.commits();
  }

  private Stream<IdPattern> patterns(List<Triple> statements) {
    return statements.stream().map(triple -> codec.pattern(Quad.create(Node.ANY, triple)));
  }

  /** Returns where the statements are, else where they were, else where the check is set. */
  Place place(Violation violation) {
    return violation
        .place()
        .or(() -> place(violation.statements(), target.dataset()))
        .or(
            () ->
                release.flatMap(
                    old -> place(violation.statements(), old).flatMap(at -> today(at, old))))
        .orElseGet(() -> settings.placeOfKey(violation.rule()));
  }

  private Optional<Place> place(List<Triple> statements, Dataset dataset) {
    QuadSource quads = dataset.quads();
    return patterns(statements).filter(quads::contains).findFirst().stream()
        .flatMap(pattern -> quads.find(pattern).stream().limit(SAMPLE))
        .flatMap(
            quad ->
                places.computeIfAbsent(dataset, target::places).apply(anchor(quad, quads)).stream())
        .min(FIRST);
  }

  /**
   * Returns the line that now stands where one of the release stood, if the file is still there.
   */
  private Optional<Place> today(Place old, Dataset earlier) {
    Optional<Blob> before = earlier.source().tree().get(old.file());
    Optional<Blob> after = target.dataset().source().tree().get(old.file()).filter(Blob::isRegular);
    if (before.isEmpty() || after.isEmpty() || old.line() == 0) {
      return after.map(blob -> new Place(old.file(), 0, 0));
    }
    long line = old.line() - 1;
    long shift = 0;
    for (Edit edit :
        editsSinceRelease.computeIfAbsent(
            old.file(), path -> edits(path, before.get(), after.get()))) {
      if (edit.getBeginA() <= line && line < edit.getEndA()) {
        // Removed lines are shown at the line before them, which is there even at the file's end.
        return Optional.of(
            new Place(
                old.file(), Math.max(1, edit.getBeginB() + Math.min(1L, edit.getLengthB())), 0));
      }
      shift = edit.getEndA() <= line ? edit.getEndB() - edit.getEndA() : shift;
    }
    return Optional.of(new Place(old.file(), old.line() + shift, 0));
  }

  private static List<Edit> edits(String path, Blob before, Blob after) {
    Function<Blob, RawText> lines =
        blob ->
            new RawText(
                new SourceText(new Document(path, blob.content(path)))
                    .read(SourceText.LARGEST)
                    .orElse("")
                    .getBytes(UTF_8));
    return new HistogramDiff()
        .diff(RawTextComparator.DEFAULT, lines.apply(before), lines.apply(after));
  }

  /**
   * Returns the statement that a structure hangs from or annotates, since only that can be found by
   * its terms.
   */
  private IdQuad anchor(IdQuad quad, QuadSource quads) {
    IdQuad at = quad;
    for (int depth = 0; depth < DEEPEST_STRUCTURE && IdQuad.holdsBlank(at.s()); depth++) {
      IdQuad parent = quads.find(IdPattern.object(at.s())).next();
      if (parent == null) {
        return annotatedBy(at.s(), quads).orElse(at);
      }
      at = parent;
    }
    return at;
  }

  private Optional<IdQuad> annotatedBy(int axiom, QuadSource quads) {
    int[] parts =
        Stream.of(
                Vocabulary.ANNOTATED_SOURCE,
                Vocabulary.ANNOTATED_PROPERTY,
                Vocabulary.ANNOTATED_TARGET)
            .map(target.archive().dictionary()::find)
            .flatMap(
                part ->
                    quads.find(new IdPattern(axiom, part, IdPattern.ANY, IdPattern.ANY)).stream()
                        .limit(1))
            .mapToInt(IdQuad::o)
            .map(id -> IdQuad.holdsBlank(id) ? IdPattern.ANY : id)
            .toArray();
    return parts.length < 3 || parts[0] == IdPattern.ANY
        ? Optional.empty()
        : Optional.ofNullable(
            quads.find(new IdPattern(parts[0], parts[1], parts[2], IdPattern.ANY)).next());
  }

  Optional<Commit> commit(Violation violation) {
    return patterns(violation.statements()).limit(1).anyMatch(commits::isUncommitted)
        ? Optional.empty()
        : patterns(violation.statements())
            .flatMap(pattern -> commits.lastChange(pattern).stream())
            .findFirst();
  }

  /** Returns the axioms that explain a violation, each with its place and its commit. */
  List<CheckReport.Cause> causes(Violation violation) {
    return violation.causes().stream()
        .map(
            cause ->
                new CheckReport.Cause(
                    cause.text(),
                    cause
                        .place()
                        .or(() -> place(cause.statements(), target.dataset()))
                        .orElse(null),
                    patterns(cause.statements())
                        .filter(target.dataset().quads()::contains)
                        .findFirst()
                        .flatMap(commits::origin)
                        .orElse(null)))
        .toList();
  }
}
