package org.rdfgit.internal.hooks.report;

import static org.rdfgit.internal.quads.IdPattern.ANY;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.base.Excerpts;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSource;
import org.rdfgit.internal.term.Literal;
import org.rdfgit.internal.term.Prefixes;
import org.rdfgit.internal.term.Terms;

/** The triples of all the graphs of a dataset, each once, as ids. */
final class UnionGraph {
  private static final int LONGEST_TEXT = 60;

  private final QuadSource quads;
  private final Dictionary dictionary;
  private final Prefixes prefixes;
  private final Map<String, Integer> ids = new HashMap<>();

  UnionGraph(Dataset dataset, Dictionary dictionary) {
    this.dictionary = dictionary;
    quads = dataset.quads();
    prefixes = dataset.metadata().prefixes().withCommon();
  }

  /** Returns the id of a term of some vocabulary, or {@link Dictionary#ABSENT}. */
  int id(String term) {
    return ids.computeIfAbsent(term, dictionary::find);
  }

  String term(int id) {
    return dictionary.term(id);
  }

  /** Returns the matches in the order of {@link QuadSource#find}. They can be read many times. */
  Iterable<IdQuad> find(int s, int p, int o) {
    if (s == Dictionary.ABSENT || p == Dictionary.ABSENT || o == Dictionary.ABSENT) {
      return List.of();
    }
    return () -> distinct(new IdPattern(s, p, o, ANY)).iterator();
  }

  private Cursor<IdQuad> distinct(IdPattern pattern) {
    Cursor<IdQuad> matches = quads.find(pattern);
    return new Cursor<>() {
      private @Nullable IdQuad last;

      @Override
      public @Nullable IdQuad next() {
        for (IdQuad quad; (quad = matches.next()) != null; ) {
          IdQuad triple = quad.inDefaultGraph();
          if (last == null || triple.compareTo(last) != 0) {
            last = triple;
            return triple;
          }
        }
        return null;
      }
    };
  }

  Iterable<IdQuad> with(String property) {
    return find(ANY, id(property), ANY);
  }

  /** Returns the statements of a property, in one list for each value. */
  Iterable<List<IdQuad>> byValue(String property) {
    return () ->
        distinct(IdPattern.predicate(id(property))).groups((a, b) -> a.o() == b.o()).iterator();
  }

  boolean has(int s, String property, int o) {
    return find(s, id(property), o).iterator().hasNext();
  }

  /** Returns the subjects that have a value of any of some properties. */
  BitSet subjects(String... properties) {
    BitSet found = new BitSet();
    for (String property : properties) {
      for (IdQuad statement : with(property)) {
        found.set(statement.s());
      }
    }
    return found;
  }

  BitSet subjectsWith(String property, String value) {
    BitSet found = new BitSet();
    for (IdQuad statement : find(ANY, id(property), id(value))) {
      found.set(statement.s());
    }
    return found;
  }

  /** Returns a term's parts, or null if it is no literal. */
  @Nullable Literal literal(int id) {
    String term = term(id);
    return Terms.isLiteral(term) ? Literal.parse(term) : null;
  }

  /** Returns the text of a string, with or without a language, or null for any other term. */
  @Nullable String text(int id) {
    Literal literal = literal(id);
    return literal != null && literal.datatype().isEmpty() ? literal.lexical() : null;
  }

  /** Returns a term for a message, as Turtle has it, with a long text cut short. */
  String show(int id) {
    Literal literal = literal(id);
    if (literal == null) {
      return IdQuad.holdsBlank(id) ? "an expression" : show(term(id));
    }
    String start = Excerpts.start(literal.lexical(), LONGEST_TEXT);
    return show(
        new Literal(start, literal.language(), literal.direction(), literal.datatype()).toTerm());
  }

  String show(String term) {
    return prefixes.shorten(term);
  }
}
