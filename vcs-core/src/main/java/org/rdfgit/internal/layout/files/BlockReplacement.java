package org.rdfgit.internal.layout.files;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.layout.Occurrences;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdChange;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.quads.QuadSorter;
import org.rdfgit.internal.quads.SortedQuads;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.syntax.RdfReader;
import org.rdfgit.internal.syntax.SyntaxHandler;
import org.rdfgit.internal.syntax.Syntaxes;

/**
 * Works out what a file holds from an earlier version, the blocks that went and the blocks that
 * came. A statement stays while some block gives it, and a structure is counted among its twins.
 */
final class BlockReplacement {
  private final Archive archive;
  private final Scratch scratch;
  private final ParsedFile before;
  private final ParsedFile removed;
  private final ParsedFile added;

  /** Takes files that all have their occurrences. */
  BlockReplacement(Archive archive, ParsedFile before, ParsedFile removed, ParsedFile added) {
    this.archive = archive;
    scratch = archive.scratch();
    this.before = before;
    this.removed = removed;
    this.added = added;
  }

  /** Returns the later version, unless the blocks are tied to others that stayed. */
  Optional<ParsedFile> apply() {
    SortedMap<IdQuad, Integer> names = new TreeMap<>();
    SortedMap<IdQuad, Integer> repeats = new TreeMap<>();
    QuadSet.Builder came = new QuadSet.Builder(scratch);
    QuadSet.Builder went = new QuadSet.Builder(scratch);
    Int2IntMap staying = new Int2IntOpenHashMap();
    if (!countNames(names) || !countStatements(repeats, came, went) || !countTwins(staying)) {
      return Optional.empty();
    }
    Changeset structures =
        Changeset.between(structures(removed, staying), structures(added, staying), scratch);
    QuadSet quads =
        before
            .quads()
            .with(
                QuadSet.union(List.of(came.build(), structures.added()), scratch),
                QuadSet.union(List.of(went.build(), structures.removed()), scratch),
                scratch);
    Occurrences occurrences =
        new Occurrences(
            occurrences(before).repeats().with(repeats, scratch),
            occurrences(before).names().with(names, scratch));
    Set<String> undeclared = new TreeSet<>(before.result().undeclared());
    undeclared.addAll(added.result().undeclared());
    RdfReader.Result result =
        new RdfReader.Result(
            added.result().syntax(), added.result().prefixes(), List.of(), undeclared);
    boolean repeatsLines =
        Syntaxes.of(result.syntax()).has(SyntaxHandler.Trait.LINE_BASED)
            && !occurrences.repeats().keys().isEmpty();
    boolean lacksWarnings = repeatsLines || before.mayWarn() || added.mayWarn();
    return Optional.of(
        new ParsedFile(
            added.key(),
            quads,
            structureCounts(staying),
            occurrences,
            result,
            lacksWarnings,
            Map.of(),
            null));
  }

  private static Occurrences occurrences(ParsedFile file) {
    return requireNonNull(file.occurrences());
  }

  private Cursor<IdQuad> inEither(Function<ParsedFile, QuadSet> part) {
    return SortedQuads.union(List.of(part.apply(removed).cursor(), part.apply(added).cursor()));
  }

  /** Returns false if a block that stayed uses one of the names too. */
  private boolean countNames(Map<IdQuad, Integer> counts) {
    Cursor<IdQuad> names = inEither(file -> occurrences(file).names().keys());
    for (IdQuad name; (name = names.next()) != null; ) {
      if (occurrences(before).names().get(name) != occurrences(removed).names().get(name)) {
        return false;
      }
      counts.put(name, occurrences(added).names().get(name));
    }
    return true;
  }

  /** Returns false if more went than there was. */
  private boolean countStatements(
      Map<IdQuad, Integer> repeats, QuadSet.Builder came, QuadSet.Builder went) {

    Cursor<IdQuad> differing =
        Changeset.between(removed.quads(), added.quads(), scratch).cursor().map(IdChange::quad);
    // A statement that both have once keeps its count.
    Cursor<IdQuad> quads =
        SortedQuads.union(List.of(differing, inEither(file -> occurrences(file).repeats().keys())))
            .filter(quad -> !quad.hasBlank());
    for (IdQuad quad; (quad = quads.next()) != null; ) {
      int then = count(before, quad);
      int stayed = then - count(removed, quad);
      int now = stayed + count(added, quad);
      if (stayed < 0) {
        return false;
      }
      if ((then == 0) != (now == 0)) {
        (then == 0 ? came : went).add(quad);
      }
      if (then != now && Math.max(then, now) > 1) {
        repeats.put(quad, Math.max(0, now - 1));
      }
    }
    return true;
  }

  private static int count(ParsedFile file, IdQuad quad) {
    return file.quads().contains(quad) ? 1 + occurrences(file).repeats().get(quad) : 0;
  }

  /**
   * Counts the twins that stayed, by their first label. Returns false if more went than there were.
   */
  private boolean countTwins(Int2IntMap staying) {
    Cursor<IdQuad> rows = inEither(ParsedFile::structureCounts);
    for (IdQuad row; (row = rows.next()) != null; ) {
      int stayed = twins(before, row.s()) - twins(removed, row.s());
      if (stayed < 0) {
        return false;
      }
      staying.put(row.s(), stayed);
    }
    return true;
  }

  private static int twins(ParsedFile file, int label) {
    IdQuad row = file.structureCounts().startingWith(label).next();
    return row == null ? 0 : row.p();
  }

  /** Returns the structures of some blocks as the last of their twins. */
  private QuadSet structures(ParsedFile blocks, Int2IntMap staying) {
    return Twins.renumbered(archive, blocks.quads().cursor().filter(IdQuad::hasBlank), staying);
  }

  private QuadSet structureCounts(Int2IntMap staying) {
    Changeset changes =
        Changeset.between(
            rows(before, staying, label -> 0), rows(added, staying, staying), scratch);
    return before.structureCounts().with(changes.added(), changes.removed(), scratch);
  }

  /** Returns the rows of a file's structure counts for some labels, with more twins for each. */
  private QuadSet rows(ParsedFile file, Int2IntMap labels, IntUnaryOperator more) {
    QuadSorter rows = new QuadSorter(scratch);
    for (int label : labels.keySet().toIntArray()) {
      int count = twins(file, label) + more.applyAsInt(label);
      if (count > 0) {
        rows.add(new IdQuad(label, count, 0, 0));
      }
    }
    return rows.finish();
  }
}
