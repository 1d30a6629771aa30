package org.rdfgit.internal.syntax.owl;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.blank.CanonicalForm;
import org.rdfgit.internal.blank.StructureFinder;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.term.Literal;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/**
 * How a written file differs from what was wanted. Each element is a structure, or one statement
 * without blank nodes.
 */
record GraphDifference(List<List<Statement>> missing, List<List<Statement>> surplus) {
  private static final Pattern SYMMETRIC =
      Pattern.compile(
          "<"
              + Pattern.quote(Vocabulary.OWL_NS)
              + "(equivalentClass|disjointWith|equivalentProperty|propertyDisjointWith|inverseOf|sameAs|differentFrom)>");

  /** The terms in which two spellings of one axiom may differ. */
  private static final Pattern SPELLING =
      Pattern.compile(
          "<http://www\\.w3\\.org/[^#]*#(type|first|rest|nil|List|Class|Restriction|Datatype|DataRange|Thing|Literal"
              + "|onClass|onDataRange|members|distinctMembers|AllDisjointClasses|AllDisjointProperties|AllDifferent"
              + "|disjointWith|propertyDisjointWith|differentFrom|Axiom|Annotation)>");

  /** Compares. Unless {@code countsTwins}, two identical structures are as good as one. */
  static GraphDifference between(
      Set<Statement> wanted, Set<Statement> written, boolean countsTwins, Scratch scratch) {
    Map<Object, List<List<Statement>>> before = byForm(wanted, written, scratch);
    Map<Object, List<List<Statement>>> after = byForm(written, wanted, scratch);
    return new GraphDifference(
        minus(before, after, countsTwins), minus(after, before, countsTwins));
  }

  private static Map<Object, List<List<Statement>>> byForm(
      Set<Statement> statements, Set<Statement> others, Scratch scratch) {
    Map<Object, List<List<Statement>>> forms = new LinkedHashMap<>();
    statements.stream()
        .filter(statement -> !statement.hasBlank() && !others.contains(statement))
        .forEach(statement -> forms.put(statement, List.of(List.of(statement))));
    StructureFinder.structuresOf(Cursor.over(statements), scratch)
        .forEach(
            structure ->
                forms
                    .computeIfAbsent(
                        new CanonicalForm(structure).hash(), unused -> new ArrayList<>())
                    .add(structure));
    return forms;
  }

  private static List<List<Statement>> minus(
      Map<Object, List<List<Statement>>> all,
      Map<Object, List<List<Statement>>> others,
      boolean countsTwins) {
    List<List<Statement>> rest = new ArrayList<>();
    all.forEach(
        (form, twins) -> {
          int matched = others.getOrDefault(form, List.of()).size();
          twins.stream()
              .skip(countsTwins || matched == 0 ? matched : twins.size())
              .forEach(rest::add);
        });
    return rest;
  }

  /** Returns this without the statements that may be missing, and those that may be surplus. */
  GraphDifference allowing(Predicate<Statement> mayLack, Predicate<Statement> mayHave) {
    return new GraphDifference(
        missing.stream().filter(unit -> !unit.stream().allMatch(mayLack)).toList(),
        surplus.stream().filter(unit -> !unit.stream().allMatch(mayHave)).toList());
  }

  /**
   * Returns what is missing and was not written in another spelling either, such as with the
   * members of a union in another order.
   */
  List<List<Statement>> lost(Set<Statement> written) {
    List<Set<String>> all = surplus.stream().map(GraphDifference::terms).toList();
    Set<Set<String>> exact = new HashSet<>(all);
    return missing.stream()
        .filter(
            unit ->
                unit.get(0).hasBlank()
                    ? !exact.contains(terms(unit)) && !isCovered(terms(unit), all)
                    : !isMirrored(unit.get(0), written))
        .toList();
  }

  private static boolean isMirrored(Statement statement, Set<Statement> written) {
    return SYMMETRIC.matcher(statement.predicate()).matches()
        && written.contains(
            new Statement(
                statement.object(), statement.predicate(), statement.subject(), statement.graph()));
  }

  /** A structure may be written as a piece of a larger one, or as several smaller ones. */
  private static boolean isCovered(Set<String> terms, List<Set<String>> written) {
    Set<String> left = new HashSet<>(terms);
    written.stream()
        .filter(other -> other.containsAll(terms) || terms.containsAll(other))
        .forEach(left::removeAll);
    return left.isEmpty() && !terms.isEmpty();
  }

  /** Returns the terms that every spelling of a structure or a statement has. */
  static Set<String> terms(List<Statement> unit) {
    Set<String> terms = new HashSet<>();
    for (Statement statement : unit) {
      boolean isCount =
          statement.predicate().endsWith("ardinality>") && Terms.isLiteral(statement.object());
      terms.add(statement.subject());
      terms.add(
          isCount
              ? statement.predicate().replaceFirst("[qQ]ualified", "").toLowerCase(Locale.ROOT)
              : statement.predicate());
      terms.add(isCount ? Literal.parse(statement.object()).lexical() : statement.object());
    }
    terms.removeIf(term -> Terms.isBlank(term) || SPELLING.matcher(term).matches());
    return terms;
  }
}
