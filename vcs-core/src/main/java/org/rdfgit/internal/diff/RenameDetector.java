package org.rdfgit.internal.diff;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.rdfgit.DiffSummary.NamespaceMove;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.quads.QuadSorter;
import org.rdfgit.internal.quads.QuadSource;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.term.Literal;
import org.rdfgit.internal.term.Terms;

/**
 * Finds the renames of a changeset.
 *
 * <p>A term is renamed if it goes while another comes with an equal label or definition, which no
 * other term that goes or comes has. A namespace move is a rule that changes only the start of
 * IRIs. At least three terms must speak for it, and at least half of those that it fits: by being
 * renamed as it says, or by having the same statements but for namespaces. It then renames them
 * all.
 *
 * <p>Terms are matched by sorting, on disk if need be. The heap holds a few bits for each id.
 */
public final class RenameDetector {
  private static final int OLD = 0;
  private static final int NEW = 1;

  private final Dictionary dictionary;
  private final Scratch scratch;
  private final IntFunction<PropertyRole> roles;

  /** By side: the statements that only it has, and the terms that only it describes. */
  private final QuadSet[] statements;

  private final BitSet[] terms;

  private RenameDetector(Comparison comparison) {
    dictionary = comparison.dictionary();
    scratch = comparison.scratch();
    roles = PropertyRole.byId(dictionary);
    statements = new QuadSet[] {comparison.changes().removed(), comparison.changes().added()};
    terms =
        new BitSet[] {
          subjectsMissingFrom(comparison.after(), OLD),
          subjectsMissingFrom(comparison.before(), NEW)
        };
  }

  public static Renames detect(Comparison comparison) {
    return new RenameDetector(comparison).run();
  }

  /** Finds the terms that go and come, and takes none of them for renamed. */
  public static Renames withoutPairs(Comparison comparison) {
    return new RenameDetector(comparison).unpaired();
  }

  private Renames unpaired() {
    return new Renames(terms[OLD], terms[NEW], QuadSet.EMPTY, QuadSet.EMPTY, List.of());
  }

  private BitSet subjectsMissingFrom(QuadSource other, int side) {
    BitSet found = new BitSet();
    int last = 0;
    Cursor<IdQuad> quads = statements[side].cursor();
    for (IdQuad quad; (quad = quads.next()) != null; last = quad.s()) {
      if (quad.s() != last
          && !IdQuad.holdsBlank(quad.s())
          && statements[1 - side].startingWith(quad.s()).next() == null
          && !other.contains(IdPattern.subject(quad.s()))) {
        found.set(quad.s());
      }
    }
    return found;
  }

  private Renames run() {
    if (terms[OLD].isEmpty() || terms[NEW].isEmpty()) {
      return unpaired();
    }
    QuadSet byText = match(terms, this::addTexts);
    BitSet[] rest = {(BitSet) terms[OLD].clone(), (BitSet) terms[NEW].clone()};
    byText.cursor().forEach(pair -> rest[OLD].clear(pair.s()));
    byText.cursor().forEach(pair -> rest[NEW].clear(pair.p()));

    MoveCandidates candidates = new MoveCandidates(scratch);
    QuadSet alike =
        rest[OLD].isEmpty() || rest[NEW].isEmpty() ? QuadSet.EMPTY : match(rest, this::addContent);
    Cursor.over(List.of(byText, alike))
        .flatMap(QuadSet::cursor)
        .forEach(pair -> candidates.add(iri(pair.s()), iri(pair.p())));
    List<NamespaceMove> rules = candidates.rules();

    Map<NamespaceMove, Long> fitted = new HashMap<>();
    explain(byText, rules, rest, fitted);
    List<NamespaceMove> accepted =
        rules.stream().filter(rule -> 2 * rule.terms() >= fitted.getOrDefault(rule, 0L)).toList();
    fitted.clear();
    QuadSet pairs = explain(byText, accepted, rest, fitted);
    List<NamespaceMove> moves = new ArrayList<>();
    fitted.forEach((rule, count) -> moves.add(new NamespaceMove(rule.from(), rule.to(), count)));
    moves.sort(
        Comparator.comparing(NamespaceMove::terms, Comparator.reverseOrder())
            .thenComparing(NamespaceMove::from)
            .thenComparing(NamespaceMove::to));
    QuadSet origins =
        QuadSorter.sort(pairs.cursor().map(pair -> new IdQuad(pair.p(), pair.s(), 0, 0)), scratch);
    return new Renames(terms[OLD], terms[NEW], pairs, origins, List.copyOf(moves));
  }

  /** Adds a term's rows, each of two numbers that make a key, the side and the term. */
  private interface Keys {
    void add(int side, int term, QuadSorter rows);
  }

  /** Returns the pairs of an old and a new term that have a key to themselves, and no rival. */
  private QuadSet match(BitSet[] candidates, Keys keys) {
    QuadSorter sorter = new QuadSorter(scratch);
    for (int side : new int[] {OLD, NEW}) {
      candidates[side].stream().forEach(term -> keys.add(side, term, sorter));
    }
    QuadSet rows = sorter.finish();
    QuadSorter pairs = new QuadSorter(scratch);
    for (long start = 0, end = 0; start < rows.size(); start = end) {
      IdQuad first = rows.get(start);
      while (end < rows.size()
          && rows.get(end).s() == first.s()
          && rows.get(end).p() == first.p()) {
        end++;
      }
      if (end - start == 2 && first.o() == OLD && rows.get(start + 1).o() == NEW) {
        pairs.add(new IdQuad(first.g(), rows.get(start + 1).g(), 0, 0));
      }
    }
    return oneToOne(pairs.finish());
  }

  private QuadSet oneToOne(QuadSet pairs) {
    BitSet seen = new BitSet();
    BitSet repeated = new BitSet();
    pairs
        .cursor()
        .forEach(
            pair -> {
              (seen.get(pair.s()) ? repeated : seen).set(pair.s());
              (seen.get(pair.p()) ? repeated : seen).set(pair.p());
            });
    return pairs.filter(pair -> !repeated.get(pair.s()) && !repeated.get(pair.p()), scratch);
  }

  private void addTexts(int side, int term, QuadSorter rows) {
    boolean defined =
        about(side, term).filter(q -> roles.apply(q.p()) == PropertyRole.DEFINITION).next() != null;
    Cursor<IdQuad> quads = about(side, term);
    for (IdQuad quad; (quad = quads.next()) != null; ) {
      PropertyRole role = roles.apply(quad.p());
      if (role == PropertyRole.COMMENT
          && !defined
          && PropertyRole.commentsDefine(dictionary.term(term))) {
        role = PropertyRole.DEFINITION;
      }
      if (role == PropertyRole.LABEL || role == PropertyRole.DEFINITION) {
        String text = dictionary.term(quad.o());
        if (Terms.isLiteral(text) && !Literal.parse(text).lexical().isBlank()) {
          rows.add(new IdQuad(quad.o(), role == PropertyRole.LABEL ? 0 : 1, side, term));
        }
      }
    }
  }

  /** The key is a hash of the term's name and statements, without any namespace. */
  private void addContent(int side, int term, QuadSorter rows) {
    long hash = withoutNamespace(term);
    Cursor<IdQuad> quads = about(side, term);
    for (IdQuad quad; (quad = quads.next()) != null; ) {
      hash += HashCommon.murmurHash3(31 * withoutNamespace(quad.p()) + withoutNamespace(quad.o()));
    }
    rows.add(new IdQuad((int) (hash >>> 33), (int) hash & Integer.MAX_VALUE, side, term));
  }

  private long withoutNamespace(int id) {
    if (IdQuad.holdsBlank(id)) {
      return 1;
    }
    String term = dictionary.term(id);
    String kept = Terms.isIri(term) ? Namespaces.localName(Terms.iriOf(term)) : term;
    long hash = 0;
    for (int i = 0; i < kept.length(); i++) {
      hash = HashCommon.mix(hash + kept.charAt(i));
    }
    return hash;
  }

  /**
   * Returns the renames by text and those that some rules add among the rest, each marked if a rule
   * explains it.
   *
   * @param counts gets the number of renames that each rule explains
   */
  private QuadSet explain(
      QuadSet byText, List<NamespaceMove> rules, BitSet[] rest, Map<NamespaceMove, Long> counts) {
    if (rules.isEmpty()) {
      return byText;
    }
    MoveIndex index = new MoveIndex(rules);
    QuadSorter byRule = new QuadSorter(scratch);
    for (int term = -1; (term = rest[OLD].nextSetBit(term + 1)) >= 0; ) {
      String old = iri(term);
      for (NamespaceMove rule : index.fitting(old)) {
        int moved = dictionary.find(Terms.iri(MoveIndex.apply(rule, old)));
        if (rest[NEW].get(moved)) {
          byRule.add(new IdQuad(term, moved, 0, 0));
        }
      }
    }
    QuadSet.Builder marked = new QuadSet.Builder(scratch);
    Cursor<IdQuad> pairs =
        QuadSet.union(List.of(byText, oneToOne(byRule.finish())), scratch).cursor();
    for (IdQuad pair; (pair = pairs.next()) != null; ) {
      String old = iri(pair.s());
      String now = iri(pair.p());
      NamespaceMove rule =
          index.fitting(old).stream()
              .filter(fitting -> MoveIndex.apply(fitting, old).equals(now))
              .findFirst()
              .orElse(null);
      if (rule != null) {
        counts.merge(rule, 1L, Long::sum);
      }
      marked.add(new IdQuad(pair.s(), pair.p(), rule == null ? 0 : 1, 0));
    }
    return marked.build();
  }

  private Cursor<IdQuad> about(int side, int term) {
    return statements[side].startingWith(term);
  }

  private String iri(int term) {
    return Terms.iriOf(dictionary.term(term));
  }
}
