package org.rdfgit.internal.merge;

import static org.rdfgit.internal.merge.FileVersions.BASE;
import static org.rdfgit.internal.merge.FileVersions.OURS;
import static org.rdfgit.internal.merge.FileVersions.THEIRS;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rdfgit.DiffSummary.NamespaceMove;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.layout.RenamedStatements;
import org.rdfgit.internal.quads.IdChange;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.spill.TextSorter;
import org.rdfgit.internal.term.IriRenames;
import org.rdfgit.internal.term.Prefixes;
import org.rdfgit.internal.term.Terms;

/**
 * Rewrites the base and each side through the renames of the other side, so that all three call a
 * term the same before they are merged. Namespace moves come first, since a term may be renamed
 * within a namespace that the other side moved.
 */
final class RenameFollower {
  private static final int MOST_NOTES = 10;
  private static final int REMEMBERED = 1 << 16;

  private final Archive archive;
  private final RenameClashes clashes = new RenameClashes();
  private final List<String> notes = new ArrayList<>();
  private final Map<Integer, IriRenames> followed = new HashMap<>();
  private long untold;
  private MergeVersions versions;

  RenameFollower(Archive archive, MergeVersions versions) {
    this.archive = archive;
    this.versions = versions;
  }

  /** Returns the versions under the new names; the same ones if there is nothing to follow. */
  MergeVersions follow() {
    if (versions.scope().whole().isChangedByBoth()) {
      List<SideRenames> found = detect();
      if (followMoves(found.get(0), found.get(1))) {
        found = detect();
      }
      followTerms(found.get(0), found.get(1));
    }
    return versions;
  }

  /** Returns the renames through which a side was rewritten. */
  IriRenames followedBy(int side) {
    return followed.getOrDefault(side, IriRenames.NONE);
  }

  RenameClashes clashes() {
    return clashes;
  }

  /** Returns a sentence for each rename that changed what the other side did. */
  List<String> notes() {
    return untold == 0
        ? notes
        : Stream.concat(notes.stream(), Stream.of("changes follow " + untold + " more renames"))
            .toList();
  }

  private List<SideRenames> detect() {
    MergeInput sides = versions.scope().whole();
    return List.of(new SideRenames(sides, OURS), new SideRenames(sides, THEIRS));
  }

  private boolean followMoves(SideRenames ours, SideRenames theirs) {
    if (ours.moves().isEmpty() && theirs.moves().isEmpty()) {
      return false;
    }
    Cursor<Integer> renamed = theirs.moves().isEmpty() ? Cursor.empty() : ours.renamed();
    for (Integer term; (term = renamed.next()) != null; ) {
      Optional<NamespaceMove> own = ours.moveOf(term);
      Optional<NamespaceMove> other = theirs.moveOf(term);
      if (own.isPresent() && other.isPresent() && differ(ours, theirs, iri(term))) {
        addClash(own.get(), other.get());
      }
    }
    Function<SideRenames, IriRenames> mapping =
        side -> {
          if (side.moves().isEmpty()) {
            return IriRenames.NONE;
          }
          Map<String, String> namespaces = new HashMap<>(side.namespaces());
          namespaces.keySet().removeIf(old -> clashes.of(old).isPresent());
          return new IriRenames(followed(side::ofMove), namespaces);
        };
    IriRenames byUs = mapping.apply(ours);
    IriRenames byThem = mapping.apply(theirs);
    noteMoves(ours, byUs, theirs);
    noteMoves(theirs, byThem, ours);
    return rewrite(byUs, byThem);
  }

  /** One move may be wider than the other. They clash in the narrower namespace. */
  private void addClash(NamespaceMove ours, NamespaceMove theirs) {
    String old = ours.from().length() > theirs.from().length() ? ours.from() : theirs.from();
    clashes.add(
        new RenameClashes.Clash(
            old,
            ours.to() + old.substring(ours.from().length()),
            theirs.to() + old.substring(theirs.from().length()),
            true));
  }

  private void followTerms(SideRenames ours, SideRenames theirs) {
    if (ours.isEmpty() && theirs.isEmpty()) {
      return;
    }
    ours.renamed()
        .map(this::iri)
        .filter(old -> differ(ours, theirs, old))
        .forEach(
            old ->
                clashes.add(
                    new RenameClashes.Clash(old, ours.ofTerm(old), theirs.ofTerm(old), false)));
    Function<SideRenames, IriRenames> mapping =
        side -> side.isEmpty() ? IriRenames.NONE : new IriRenames(followed(side::ofTerm), Map.of());
    IriRenames byUs = mapping.apply(ours);
    IriRenames byThem = mapping.apply(theirs);
    noteTerms(ours, byUs, theirs);
    noteTerms(theirs, byThem, ours);
    rewrite(byUs, byThem);
  }

  private static boolean differ(SideRenames ours, SideRenames theirs, String old) {
    return Stream.of(old, ours.ofTerm(old), theirs.ofTerm(old)).distinct().count() == 3;
  }

  private UnaryOperator<String> followed(UnaryOperator<String> renames) {
    Map<String, String> known = new HashMap<>();
    return iri -> {
      if (known.size() > REMEMBERED) {
        known.clear();
      }
      return known.computeIfAbsent(
          iri, old -> clashes.of(old).isPresent() ? old : renames.apply(old));
    };
  }

  /** Returns whether it mattered, and the versions are others now. */
  private boolean rewrite(IriRenames byUs, IriRenames byThem) {
    MergeInput sides = versions.scope().whole();
    IriRenames ours = matters(byUs, sides.ours(), sides.theirs()) ? byUs : IriRenames.NONE;
    IriRenames theirs = matters(byThem, sides.theirs(), sides.ours()) ? byThem : IriRenames.NONE;
    if (ours.equals(IriRenames.NONE) && theirs.equals(IriRenames.NONE)) {
      return false;
    }
    followed.merge(OURS, theirs, IriRenames::then);
    followed.merge(THEIRS, ours, IriRenames::then);
    completeRenames(OURS, ours, sides);
    completeRenames(THEIRS, theirs, sides);
    versions =
        versions.with(
            List.of(
                renamed(BASE, ours.orElse(theirs)), renamed(OURS, theirs), renamed(THEIRS, ours)));
    return true;
  }

  private Dataset renamed(int side, IriRenames renames) {
    return renames.equals(IriRenames.NONE)
        ? versions.datasets().get(side)
        : versions.renamed(side, renames);
  }

  /**
   * Tells whether the other side changed a statement that has an old name, or a neighbour of one.
   */
  private boolean matters(IriRenames renames, MergeSide side, MergeSide other) {
    if (renames.equals(IriRenames.NONE)) {
      return false;
    }
    RenamedStatements statements = new RenamedStatements(archive, renames);
    IntPredicate isEdited = id -> other.changed(IdPattern.subject(id)).next() != null;
    return other.changes().cursor().filter(change -> statements.isRenamed(change.quad())).next()
            != null
        || side.changes().removed().cursor().stream()
            .filter(statements::isRenamed)
            .anyMatch(quad -> isEdited.test(quad.s()) || isEdited.test(quad.o()));
  }

  /**
   * A side may have overlooked a use of the old name. If the other side removed that statement, it
   * is renamed too, or the removal would miss it.
   */
  private void completeRenames(int at, IriRenames renames, MergeInput sides) {
    Scratch scratch = archive.scratch();
    QuadSet removed =
        sides
            .side(FileVersions.other(at))
            .changes()
            .removed()
            .minus(sides.side(at).changes().removed(), scratch);
    if (!renames.equals(IriRenames.NONE)
        && removed.cursor().filter(new RenamedStatements(archive, renames)::isRenamed).next()
            != null) {
      List<Dataset> datasets = new ArrayList<>(versions.datasets());
      datasets.set(at, versions.renamed(at, renames, removed));
      versions = versions.with(datasets);
    }
  }

  private void noteMoves(SideRenames side, IriRenames renames, SideRenames other) {
    Set<NamespaceMove> noted = new HashSet<>();
    usedBy(other.side())
        .filter(old -> !renames.iris().apply(old).equals(old) && other.ofTerm(old).equals(old))
        .forEach(
            old ->
                side.moves().stream()
                    .filter(move -> old.startsWith(move.from()))
                    .limit(1)
                    .forEach(noted::add));
    side.moves().stream()
        .filter(noted::contains)
        .forEach(move -> note(side.side(), "moved", Terms.iri(move.from()), Terms.iri(move.to())));
  }

  private void noteTerms(SideRenames side, IriRenames renames, SideRenames other) {
    Prefixes prefixes = MergeWriter.mergePrefixes(versions.datasets());
    TextSorter terms = new TextSorter(archive.scratch());
    usedBy(other.side())
        .filter(old -> !renames.iris().apply(old).equals(old) && other.ofTerm(old).equals(old))
        .map(Terms::iri)
        .forEach(terms::add);
    terms
        .sorted()
        .forEach(
            old ->
                note(
                    side.side(),
                    "renamed",
                    prefixes.display(old),
                    prefixes.display(renames.term(old))));
  }

  private void note(MergeSide side, String verb, String old, String now) {
    if (notes.size() == MOST_NOTES) {
      untold++;
    } else {
      String whose = side.name().equals(MergeSide.WE) ? "their" : "our";
      notes.add(
          "%s %s %s to %s, and %s changes follow".formatted(side.name(), verb, old, now, whose));
    }
  }

  /** Returns the IRIs in a side's changes. */
  private Stream<String> usedBy(MergeSide side) {
    BitSet ids = new BitSet();
    side.changes()
        .cursor()
        .map(IdChange::quad)
        .forEach(quad -> IntStream.of(quad.s(), quad.p(), quad.o()).forEach(ids::set));
    return ids.stream().mapToObj(archive.dictionary()::term).filter(Terms::isIri).map(Terms::iriOf);
  }

  private String iri(int id) {
    return Terms.iriOf(archive.dictionary().term(id));
  }
}
