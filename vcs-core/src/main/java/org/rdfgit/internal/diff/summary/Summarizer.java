package org.rdfgit.internal.diff.summary;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.rdfgit.Counts;
import org.rdfgit.DiffSummary;
import org.rdfgit.DiffSummary.Kind;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.base.ErrorTranslator;
import org.rdfgit.internal.diff.Comparison;
import org.rdfgit.internal.diff.ExplainedChanges;
import org.rdfgit.internal.diff.PropertyRole;
import org.rdfgit.internal.diff.Renames;
import org.rdfgit.internal.diff.Renaming;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.quads.QuadSorter;
import org.rdfgit.internal.quads.QuadSource;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/** Makes the summary of a comparison. It holds one term's changes at a time. */
public final class Summarizer {
  // Where a term's facts are: in its own statements, in an annotation, or at its parent.
  private static final int OWN = 0;
  private static final int ANNOTATION = 1;
  private static final int NARROWER = 2;

  /** Such a row has a property in place of a subject. */
  private static final int SAME_MEANING = 3;

  private final Comparison comparison;
  private final Dictionary dictionary;
  private final Renames renames;
  private final Side old;
  private final Side now;
  private final ChangedStatements sameMeaning;
  private final TermState.Reader states;
  private final FactClassifier classifier;
  private final SkosHierarchy skos;
  private final BorrowedTerms borrowed;
  private final int replaces;

  /**
   * One of the two datasets.
   *
   * @param compared the part of it that is compared
   */
  private record Side(
      int number, ChangedStatements changed, QuadSource compared, QuadSource whole) {}

  private Summarizer(ExplainedChanges explained, QuadSource wholeBefore, QuadSource wholeAfter) {
    comparison = explained.comparison();
    dictionary = comparison.dictionary();
    renames = explained.renames();
    Renaming renaming = explained.renaming();
    Changeset changes = explained.withoutSameMeaning();
    sameMeaning = new ChangedStatements(explained.sameMeaning(), dictionary, renaming);
    ChangedStatements removed = new ChangedStatements(changes.removed(), dictionary, renaming);
    ChangedStatements added = new ChangedStatements(changes.added(), dictionary, renaming);
    old = new Side(0, removed, comparison.before(), wholeBefore);
    now = new Side(1, added, comparison.after(), wholeAfter);
    IntFunction<PropertyRole> roles = PropertyRole.byId(dictionary);
    states = new TermState.Reader(dictionary, roles);
    classifier = new FactClassifier(dictionary, roles);
    borrowed = new BorrowedTerms(dictionary, roles);
    skos = new SkosHierarchy(comparison, renaming);
    replaces = dictionary.find(Terms.iri(Vocabulary.DCTERMS_NS + "replaces"));
  }

  /**
   * Summarises a comparison, which may be of some graphs or files alone.
   *
   * @param wholeBefore the older dataset with all its graphs and files
   */
  public static DiffSummary of(
      ExplainedChanges changes,
      QuadSource wholeBefore,
      QuadSource wholeAfter,
      ErrorTranslator errors) {
    return new Summarizer(changes, wholeBefore, wholeAfter).run(errors);
  }

  private DiffSummary run(ErrorTranslator errors) {
    // A row is a term after the renames, a side, where facts are, and the subject that has them.
    QuadSorter rows = new QuadSorter(comparison.scratch());
    QuadSorter structures = new QuadSorter(comparison.scratch());
    collect(old, rows, structures);
    collect(now, rows, structures);
    long reordered = collectSameMeaning(rows);
    SummaryTable.Builder table = new SummaryTable.Builder(dictionary, comparison.scratch());
    rows.finish().cursor().groups((a, b) -> a.s() == b.s()).forEach(group -> add(group, table));
    return table.build(renames, countUnmatched(structures.finish()), reordered, errors);
  }

  /** Puts each under the term that it starts from now, and counts those that have no term. */
  private long collectSameMeaning(QuadSorter rows) {
    sameMeaning
        .quads()
        .cursor()
        .filter(quad -> !IdQuad.holdsBlank(quad.s()))
        .forEach(quad -> rows.add(new IdQuad(quad.s(), now.number(), SAME_MEANING, quad.p())));
    long[] withoutTerm = {0};
    sameMeaning.forEachTop(
        top ->
            sameMeaning
                .annotatedBy(top)
                .ifPresentOrElse(
                    on ->
                        rows.add(
                            new IdQuad(on.subject(), now.number(), SAME_MEANING, on.property())),
                    () -> withoutTerm[0]++));
    return withoutTerm[0];
  }

  private void collect(Side side, QuadSorter rows, QuadSorter structures) {
    int last = 0;
    Cursor<IdQuad> quads = side.changed().quads().cursor();
    for (IdQuad quad; (quad = quads.next()) != null; last = quad.s()) {
      if (IdQuad.holdsBlank(quad.s())) {
        continue;
      }
      if (quad.s() != last) {
        rows.add(new IdQuad(renames.follow(quad.s()), side.number(), OWN, quad.s()));
      }
      if (skos.namesChild(quad)) {
        rows.add(new IdQuad(renames.follow(quad.o()), side.number(), NARROWER, quad.s()));
      }
    }
    side.changed()
        .forEachTop(
            top -> {
              Optional<ChangedStatements.Annotated> annotated = side.changed().annotatedBy(top);
              if (annotated.isPresent()) {
                int term = renames.follow(annotated.get().subject());
                rows.add(new IdQuad(term, side.number(), ANNOTATION, top));
              } else {
                long hash = side.changed().valueOf(top);
                structures.add(
                    new IdQuad(
                        (int) (hash >>> 33), (int) hash & Integer.MAX_VALUE, side.number(), top));
              }
            });
  }

  /** Counts the structures that have no equal on the other side, given in the order of hashes. */
  private Counts countUnmatched(QuadSet structures) {
    long added = 0;
    long removed = 0;
    for (long start = 0, end = 0; start < structures.size(); start = end) {
      IdQuad first = structures.get(start);
      long surplus = 0;
      for (; end < structures.size(); end++) {
        IdQuad row = structures.get(end);
        if (row.s() != first.s() || row.p() != first.p()) {
          break;
        }
        surplus += row.o() == now.number() ? 1 : -1;
      }
      added += Math.max(0, surplus);
      removed += Math.max(0, -surplus);
    }
    return new Counts(added, removed);
  }

  private void add(List<IdQuad> rows, SummaryTable.Builder table) {
    int term = rows.get(0).s();
    IdQuad first = rows.get(0);
    int oldTerm = first.p() == old.number() && first.o() == OWN ? first.g() : term;
    TermEntries entries = new TermEntries();
    TermState state;
    if (first.o() == SAME_MEANING) {
      state = states.read(now.compared().find(IdPattern.subject(term)));
      addSameMeaning(rows, entries);
    } else if (renames.isGone(term) && isOnlyIn(old, now, term)) {
      state = states.read(old.changed().quads().startingWith(term));
      entries.under(
          state.obsolete()
              ? Kind.REMOVED_OBSOLETE
              : isBorrowed(term, state, old) ? Kind.DECLARED : Kind.REMOVED);
    } else if (oldTerm == term && renames.hasCome(term) && isOnlyIn(now, old, term)) {
      state = states.read(now.changed().quads().startingWith(term));
      if (state.obsolete()) {
        addObsoleted(term, state, entries);
      } else {
        entries.under(isBorrowed(term, state, now) ? Kind.DECLARED : Kind.NEW);
      }
    } else {
      state = states.read(now.compared().find(IdPattern.subject(term)));
      addEdits(
          rows.stream().filter(row -> row.o() != SAME_MEANING).toList(), oldTerm, state, entries);
      addSameMeaning(rows, entries);
    }
    table.add(term, state, entries);
  }

  private static void addSameMeaning(List<IdQuad> rows, TermEntries entries) {
    rows.stream()
        .filter(row -> row.o() == SAME_MEANING)
        .forEach(row -> entries.under(Kind.SAME_MEANING).properties().add(row.g()));
  }

  /**
   * A term that enters or leaves the compared part is new or removed if the part declares it, or if
   * the rest lacks it too. So a file of translations brings no new terms.
   */
  private boolean isOnlyIn(Side side, Side other, int term) {
    return other.compared().equals(other.whole())
        || side.changed().quads().startingWith(term, dictionary.find(Vocabulary.TYPE)).next()
            != null
        || !other.whole().contains(IdPattern.subject(term));
  }

  private boolean isBorrowed(int term, TermState state, Side side) {
    return borrowed.has(term, state, side.changed().quads(), side.whole());
  }

  private void addObsoleted(int term, TermState state, TermEntries entries) {
    TermEntries.Ids ids = entries.under(Kind.OBSOLETED);
    for (IdQuad successor : state.successors()) {
      ids.properties().add(successor.p());
      ids.after().add(successor.o());
    }
    if (state.successors().isEmpty() && replaces != Dictionary.ABSENT) {
      now.whole()
          .find(new IdPattern(IdPattern.ANY, replaces, term, IdPattern.ANY))
          .forEach(quad -> ids.after().add(quad.s()));
    }
  }

  private void addEdits(List<IdQuad> rows, int oldTerm, TermState after, TermEntries entries) {
    int term = rows.get(0).s();
    TermState before = states.read(old.compared().find(IdPattern.subject(oldTerm)));
    if (oldTerm != term) {
      entries.under(Kind.RENAMED).before().add(oldTerm);
    }
    if (before.obsolete() != after.obsolete()) {
      // Its label, parents and axioms change with that, by the conventions of OBO.
      if (after.obsolete()) {
        addObsoleted(term, after, entries);
      } else {
        entries.under(Kind.RESTORED);
      }
      return;
    }
    List<Fact> removed = facts(rows, old);
    List<Fact> added = facts(rows, now);
    boolean graphs = before.inNamedGraph() || after.inNamedGraph();
    List<Fact> lost = unmatched(removed, added, fact -> graphs && holds(now, term, fact), entries);
    List<Fact> gained =
        unmatched(added, removed, fact -> graphs && holds(old, oldTerm, fact), entries);
    if (after.sort() == TermState.Sort.ONTOLOGY) {
      classifier.header(lost, gained, entries);
    } else {
      boolean commentsDefine =
          !before.hasDefinition()
              && !after.hasDefinition()
              && PropertyRole.commentsDefine(dictionary.term(term));
      classifier.term(lost, gained, commentsDefine, entries);
    }
    boolean namedByParent = rows.stream().anyMatch(row -> row.o() == NARROWER);
    if (!namedByParent || now.compared().contains(IdPattern.subject(term))) {
      skos.correct(oldTerm, term, namedByParent, entries);
    }
    if (entries.byKind.isEmpty() && rows.stream().anyMatch(row -> row.o() != NARROWER)) {
      // With no rename, only the labels of blank nodes can have changed.
      entries.under(renames.isEmpty() ? Kind.OTHER : Kind.FOLLOWS_RENAME);
    }
  }

  private static List<Fact> facts(List<IdQuad> rows, Side side) {
    List<Fact> facts = new ArrayList<>();
    ChangedStatements changed = side.changed();
    for (IdQuad row : rows) {
      if (row.p() == side.number() && row.o() == OWN) {
        changed.quads().startingWith(row.g()).map(changed::fact).forEach(facts::add);
      } else if (row.p() == side.number() && row.o() == ANNOTATION) {
        facts.add(changed.annotation(row.g()));
      }
    }
    return facts;
  }

  /** Returns the facts that the other dataset has in no graph, and notes those in another. */
  private static List<Fact> unmatched(
      List<Fact> facts, List<Fact> others, Predicate<Fact> heldAllAlong, TermEntries entries) {
    Map<Fact.Content, Set<Integer>> graphs = new HashMap<>();
    others.forEach(
        fact ->
            graphs.computeIfAbsent(fact.content(), unused -> new HashSet<>()).add(fact.graph()));
    List<Fact> unmatched = new ArrayList<>();
    for (Fact fact : facts) {
      Set<Integer> found = graphs.getOrDefault(fact.content(), Set.of());
      if (found.isEmpty() && !heldAllAlong.test(fact)) {
        unmatched.add(fact);
      } else if (!found.contains(fact.graph())) {
        entries.under(Kind.GRAPHS);
      }
    }
    return unmatched;
  }

  private static boolean holds(Side side, int term, Fact fact) {
    return !fact.annotation()
        && side.compared()
            .contains(new IdPattern(term, fact.property(), fact.object(), IdPattern.ANY));
  }
}
