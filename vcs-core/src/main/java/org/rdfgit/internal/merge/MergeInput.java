package org.rdfgit.internal.merge;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.blank.StructureFinder;
import org.rdfgit.internal.diff.Comparison;
import org.rdfgit.internal.layout.SyntaxRules;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.Overlay;
import org.rdfgit.internal.quads.QuadSource;
import org.rdfgit.internal.quads.SortedQuads;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.term.Literal;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/** What the rules of a merge look at. */
record MergeInput(
    QuadSource base,
    SyntaxRules baseRules,
    MergeSide ours,
    MergeSide theirs,
    Dictionary dictionary,
    Scratch scratch) {
  MergeSide side(int at) {
    return at == FileVersions.OURS ? ours : theirs;
  }

  boolean isChangedByBoth() {
    return !ours.changes().isEmpty() && !theirs.changes().isEmpty();
  }

  /** Returns the same base with other changes. */
  MergeInput with(Changeset own, Changeset other) {
    return new MergeInput(
        base,
        baseRules,
        after(FileVersions.OURS, own),
        after(FileVersions.THEIRS, other),
        dictionary,
        scratch);
  }

  private MergeSide after(int at, Changeset changes) {
    return MergeSide.of(
        at, new Overlay(base, changes, scratch), side(at).rules(), changes, scratch);
  }

  /** See {@link Comparison#withWholeStructures}. */
  Changeset withWholeStructures(MergeSide side) {
    return new Comparison(base, side.quads(), side.changes(), dictionary, scratch)
        .withWholeStructures();
  }

  /** Returns the statements that either side added or removed. */
  Set<IdQuad> changed(IdPattern pattern) {
    Set<IdQuad> quads = new HashSet<>(ours.changed(pattern).toList());
    theirs.changed(pattern).forEach(quads::add);
    return quads;
  }

  /** Sorts statements, each of which one of the three datasets has, by where they hold. */
  DisputedStatements states(Collection<IdQuad> quads) {
    DisputedStatements states = DisputedStatements.none();
    for (IdQuad quad : quads) {
      boolean inBase =
          !ours.changes().added().contains(quad) && !theirs.changes().added().contains(quad);
      if (inBase) {
        states.base().add(quad);
      }
      if (inBase != ours.changed(quad)) {
        states.ours().add(quad);
      }
      if (inBase != theirs.changed(quad)) {
        states.theirs().add(quad);
      }
    }
    return states;
  }

  /** Returns the structures that either side touched; versions that share a label come as one. */
  Cursor<List<IdQuad>> structures() {
    StructureFinder finder = new StructureFinder(scratch);
    for (MergeSide side : List.of(ours, theirs)) {
      Changeset whole = withWholeStructures(side);
      SortedQuads.union(List.of(whole.added().cursor(), whole.removed().cursor()))
          .filter(IdQuad::hasBlank)
          .map(dictionary::decode)
          .forEach(finder);
    }
    return finder.structures().map(structure -> structure.stream().map(dictionary::find).toList());
  }

  /** Returns the language of a statement's object, which is a part of its slot. */
  String language(IdQuad quad) {
    return language(quad, dictionary);
  }

  static String language(IdQuad quad, Dictionary dictionary) {
    String object = dictionary.term(quad.o());
    return Terms.isLiteral(object) ? Literal.parse(object).language() : "";
  }

  /**
   * Returns the OWL annotations of one subject's statements. One that stayed without its statement
   * would assert it again, so they are settled together.
   */
  Set<IdQuad> changedAnnotations(Set<IdQuad> statements) {
    int subject = statements.iterator().next().s();
    Set<IdQuad> found = new HashSet<>();
    for (IdQuad link :
        changed(
            new IdPattern(
                IdPattern.ANY,
                dictionary.find(Vocabulary.ANNOTATED_SOURCE),
                subject,
                IdPattern.ANY))) {
      Set<IdQuad> parts = changed(IdPattern.subject(link.s()).inGraph(link.g()));
      if (statements.stream().anyMatch(statement -> annotates(parts, statement))) {
        found.addAll(parts);
      }
    }
    return found;
  }

  /** OWL annotates a statement about a structure by way of a copy of that structure. */
  private boolean annotates(Set<IdQuad> parts, IdQuad statement) {
    int property = dictionary.find(Vocabulary.ANNOTATED_PROPERTY);
    int target = dictionary.find(Vocabulary.ANNOTATED_TARGET);
    return parts.stream()
            .anyMatch(
                part ->
                    part.p() == property && part.o() == statement.p() && part.g() == statement.g())
        && parts.stream()
            .filter(part -> part.p() == target)
            .anyMatch(
                part ->
                    part.o() == statement.o()
                        || (IdQuad.holdsBlank(part.o()) && IdQuad.holdsBlank(statement.o())));
  }
}
