package org.rdfgit.internal.diff.summary;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rdfgit.DiffSummary.Kind;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.diff.PropertyRole;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.term.Literal;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/** Finds the kinds of change of a term that stays, from the facts that it lost and gained. */
final class FactClassifier {
  /** Stands among the properties of an entry for the annotations of statements. */
  static final int ANNOTATIONS = 0;

  private static final Pattern WHITE_SPACE = Pattern.compile("\\s+");

  private final Dictionary dictionary;
  private final IntFunction<PropertyRole> roles;

  /** Parents that every term has, and types that say something about a property's logic. */
  private final IntSet logical = new IntOpenHashSet();

  FactClassifier(Dictionary dictionary, IntFunction<PropertyRole> roles) {
    this.dictionary = dictionary;
    this.roles = roles;
    Stream.concat(
            Stream.of("Thing", "topObjectProperty", "topDataProperty"),
            Stream.of(
                    "Functional",
                    "InverseFunctional",
                    "Transitive",
                    "Symmetric",
                    "Asymmetric",
                    "Reflexive",
                    "Irreflexive")
                .map(word -> word + "Property"))
        .forEach(name -> logical.add(dictionary.find(Terms.iri(Vocabulary.OWL_NS + name))));
  }

  /** An ontology's changes are all of one kind, which shows its version. */
  void header(List<Fact> lost, List<Fact> gained, TermEntries entries) {
    for (List<Fact> facts : List.of(lost, gained)) {
      for (Fact fact : facts) {
        TermEntries.Ids ids = entries.under(Kind.HEADER);
        ids.properties().add(fact.annotation() ? ANNOTATIONS : fact.property());
      }
    }
    if (!lost.isEmpty() || !gained.isEmpty()) {
      versions(lost).forEach(fact -> entries.under(Kind.HEADER).before().add(fact.object()));
      versions(gained).forEach(fact -> entries.under(Kind.HEADER).after().add(fact.object()));
    }
  }

  private Stream<Fact> versions(List<Fact> facts) {
    return facts.stream()
        .filter(fact -> !fact.annotation() && roles.apply(fact.property()) == PropertyRole.VERSION);
  }

  void term(List<Fact> lost, List<Fact> gained, boolean commentsDefine, TermEntries entries) {
    Map<Kind, List<Fact>> old = byKind(lost, commentsDefine);
    Map<Kind, List<Fact>> now = byKind(gained, commentsDefine);
    for (Kind kind : Kind.values()) {
      if (old.containsKey(kind) || now.containsKey(kind)) {
        add(kind, old.getOrDefault(kind, List.of()), now.getOrDefault(kind, List.of()), entries);
      }
    }
    // An annotation changes with the statement that it is on, which is no change of its own.
    IntSet changed = new IntOpenHashSet();
    List<Fact> all = Stream.concat(lost.stream(), gained.stream()).toList();
    all.stream().filter(fact -> !fact.annotation()).forEach(fact -> changed.add(fact.property()));
    if (all.stream().anyMatch(fact -> fact.annotation() && !changed.contains(fact.property()))) {
      entries.under(Kind.OTHER).properties().add(ANNOTATIONS);
    }
  }

  private Map<Kind, List<Fact>> byKind(List<Fact> facts, boolean commentsDefine) {
    Map<Kind, List<Fact>> sorted = new EnumMap<>(Kind.class);
    for (Fact fact : facts) {
      if (!fact.annotation()) {
        sorted.computeIfAbsent(kindOf(fact, commentsDefine), unused -> new ArrayList<>()).add(fact);
      }
    }
    return sorted;
  }

  private Kind kindOf(Fact fact, boolean commentsDefine) {
    boolean axiom = IdQuad.holdsBlank(fact.object()) || logical.contains(fact.object());
    return switch (roles.apply(fact.property())) {
      case TYPE -> axiom ? Kind.LOGIC : Kind.RETYPED;
      case PARENT -> axiom ? Kind.LOGIC : Kind.MOVED;
      case LABEL -> Kind.RELABELLED;
      case DEFINITION -> Kind.REDEFINED;
      case COMMENT -> commentsDefine ? Kind.REDEFINED : Kind.OTHER;
      case SYNONYM -> Kind.SYNONYMS;
      case MAPPING -> Kind.MAPPINGS;
      case LOGIC -> Kind.LOGIC;
      case DEPRECATION, REPLACEMENT, VERSION, OTHER -> Kind.OTHER;
    };
  }

  private void add(Kind kind, List<Fact> lost, List<Fact> gained, TermEntries entries) {
    List<Fact> old = kind == Kind.LOGIC ? lost : reworded(kind, lost, gained, entries);
    List<Fact> now = kind == Kind.LOGIC ? gained : reworded(kind, gained, lost, entries);
    if (kind == Kind.LOGIC || kind == Kind.OTHER) {
      Stream.concat(old.stream(), now.stream())
          .forEach(fact -> entries.under(kind).properties().add(fact.property()));
      return;
    }
    Kind exact =
        switch (kind) {
          case RELABELLED -> old.isEmpty() ? Kind.LABELLED : kind;
          case REDEFINED -> old.isEmpty() ? Kind.DEFINED : kind;
          default -> kind;
        };
    for (Fact fact : old) {
      entries.under(exact).properties().add(fact.property());
      entries.under(exact).before().add(fact.object());
    }
    for (Fact fact : now) {
      entries.under(exact).properties().add(fact.property());
      entries.under(exact).after().add(fact.object());
    }
  }

  /** Returns the facts whose words the other side lacks, and notes the rest as reformatted. */
  private List<Fact> reworded(Kind kind, List<Fact> facts, List<Fact> others, TermEntries entries) {
    if (facts.isEmpty() || others.isEmpty()) {
      return facts;
    }
    Set<String> kept = others.stream().map(fact -> words(kind, fact)).collect(Collectors.toSet());
    List<Fact> changed = new ArrayList<>();
    for (Fact fact : facts) {
      if (kept.contains(words(kind, fact))) {
        entries.under(Kind.REFORMATTED).properties().add(fact.property());
      } else {
        changed.add(fact);
      }
    }
    return changed;
  }

  /** A label or a definition is the same under another property. A synonym's scope is not. */
  private String words(Kind kind, Fact fact) {
    String term = dictionary.term(fact.object());
    if (!Terms.isLiteral(term)) {
      return fact.property() + " " + fact.value();
    }
    Literal literal = Literal.parse(term);
    String words = WHITE_SPACE.matcher(literal.lexical().strip()).replaceAll(" ");
    return kind == Kind.RELABELLED || kind == Kind.REDEFINED
        ? '"' + words
        : fact.property() + literal.datatype() + '"' + words;
  }
}
