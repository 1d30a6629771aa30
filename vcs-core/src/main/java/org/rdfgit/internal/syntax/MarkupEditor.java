package org.rdfgit.internal.syntax;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rdfgit.Edit;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.diff.Value;
import org.rdfgit.internal.diff.ValuePairing;
import org.rdfgit.internal.diff.ValueTrees;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Terms;

/** Decides where in a scanned file each change is made. */
final class MarkupEditor {
  private record Subject(String graph, String term) {}

  private final SourceMap markup;
  private final Set<Statement> removed;

  /** By subject. Structures that hang from nothing are under an empty one. */
  private final Map<Subject, List<Value>> added =
      new TreeMap<>(
          Comparator.comparing(Subject::graph)
              .thenComparing(subject -> subject.term().isEmpty())
              .thenComparing(Subject::term));

  private final Set<Description> deleted = new HashSet<>();
  private final Reconciler reconciler;

  MarkupEditor(SourceMap markup, Changeset changes, Archive archive) {
    this.markup = markup;
    reconciler = new Reconciler(markup.text);
    removed = Removals.of(changes.removed(), markup.structures::forEach, archive);
    Set<String> used =
        markup.structures.stream()
            .flatMap(statement -> statement.blanks().stream())
            .collect(Collectors.toSet());
    UnaryOperator<String> fresh = Removals.avoiding(used::contains);
    Dictionary dictionary = archive.dictionary();
    ValueTrees outline = new ValueTrees(changes.added(), dictionary, archive.scratch(), true);
    outline
        .roots()
        .forEach(
            root -> {
              Subject subject =
                  new Subject(
                      Terms.mapBlanks(dictionary.graph(root.graph()), fresh),
                      outline.isAnonymous(root)
                          ? ""
                          : Terms.mapBlanks(dictionary.term(root.subject()), fresh));
              outline
                  .values(root)
                  .forEach(
                      value ->
                          added
                              .computeIfAbsent(subject, unused -> new ArrayList<>())
                              .add(relabelled(value, fresh)));
            });
  }

  private static Value relabelled(Value value, UnaryOperator<String> fresh) {
    return value.form() == Edit.Form.TERM
        ? Value.term(value.predicate(), Terms.mapBlanks(value.key(), fresh))
        : Value.nested(
            value.predicate(),
            value.form(),
            value.inside().stream().map(part -> relabelled(part, fresh)).toList());
  }

  String run() {
    Map<Subject, List<Description>> places =
        markup.descriptions.stream()
            .collect(
                Collectors.groupingBy(
                    place -> new Subject(place.graph, place.anonymous ? "" : place.subject),
                    LinkedHashMap::new,
                    Collectors.toList()));
    places.forEach(
        (subject, own) -> {
          if (subject.term().isEmpty()) {
            editAnonymous(subject, own.stream().filter(place -> !lostBy(place).isEmpty()).toList());
          } else {
            editNamed(subject, own);
          }
        });
    addBlocks();
    return markup.text.edited();
  }

  private List<Item> lostBy(Description place) {
    return place.items.stream().filter(item -> removed.contains(place.statement(item))).toList();
  }

  private void editNamed(Subject subject, List<Description> places) {
    List<Description> open = places.stream().filter(Description::isOpen).toList();
    Map<Description, List<Value>> gains = new HashMap<>();
    if (!open.isEmpty() && added.containsKey(subject)) {
      Map<String, Description> homes = new HashMap<>();
      open.forEach(
          place -> lostBy(place).forEach(item -> homes.putIfAbsent(item.predicate, place)));
      Description largest =
          Collections.max(
              open,
              Comparator.comparing((Description place) -> place.block != null)
                  .thenComparing(place -> place.items.size()));
      gains =
          added.remove(subject).stream()
              .collect(
                  Collectors.groupingBy(value -> homes.getOrDefault(value.predicate(), largest)));
    }
    for (Description place : places) {
      List<Item> lost = lostBy(place);
      List<Value> gained = gains.getOrDefault(place, List.of());
      if (place.block != null
          && !lost.isEmpty()
          && lost.size() == place.items.size()
          && gained.isEmpty()) {
        deleteBlock(place, place.block);
      } else if (!lost.isEmpty() || !gained.isEmpty()) {
        reconciler.edit(place, lost, gained);
      }
    }
  }

  private void editAnonymous(Subject none, List<Description> lost) {
    List<Value> gained = added.getOrDefault(none, List.of());
    int[] partners = ValuePairing.of(lost.stream().map(place -> place.value("")).toList(), gained);
    Set<Integer> taken = new HashSet<>();
    for (int i = 0; i < partners.length; i++) {
      Description place = lost.get(i);
      if (partners[i] < 0) {
        deleteBlock(place, requireNonNull(place.block));
      } else {
        reconciler.change(place, gained.get(partners[i]));
        taken.add(partners[i]);
      }
    }
    added.put(
        none,
        IntStream.range(0, gained.size())
            .filter(i -> !taken.contains(i))
            .mapToObj(gained::get)
            .toList());
  }

  /** Ontology editors head each description with a comment that is only its IRI; that goes too. */
  private void deleteBlock(Description place, Span block) {
    Text text = markup.text;
    int before =
        -2 - Collections.binarySearch(markup.comments, block, Comparator.comparingInt(Span::start));
    Span comment = before < 0 ? block : markup.comments.get(before);
    boolean isHeading =
        before >= 0
            && text.slice(comment)
                .replaceAll("^(?:#+|<!--)\\s*|\\s*(?:-->)?$", "")
                .equals(Terms.iriOf(place.subject))
            && text.slice(comment.end(), block.start()).isBlank();
    text.delete(isHeading ? comment.start() : block.start(), block.end());
    deleted.add(place);
  }

  /** A new subject goes to its place in a file that is sorted, and else to the end. */
  private void addBlocks() {
    Map<String, List<Description>> byGraph =
        markup.descriptions.stream()
            .filter(place -> place.block != null && !deleted.contains(place))
            .collect(Collectors.groupingBy(place -> place.graph));
    Map<String, NavigableMap<String, Description>> sorted = new HashMap<>();
    added.forEach(
        (subject, values) -> {
          List<Description> others = byGraph.getOrDefault(subject.graph(), List.of());
          Map.Entry<String, Description> before =
              sorted
                  .computeIfAbsent(subject.graph(), unused -> ifSorted(others))
                  .floorEntry(subject.term());
          Description after =
              before != null && Terms.isIri(subject.term())
                  ? before.getValue()
                  : others.isEmpty() ? null : others.get(others.size() - 1);
          if (subject.term().isEmpty()) {
            values.forEach(structure -> markup.add(subject.graph(), "", structure.inside(), after));
          } else {
            markup.add(subject.graph(), subject.term(), values, after);
          }
        });
  }

  private static NavigableMap<String, Description> ifSorted(List<Description> places) {
    List<Description> named = places.stream().filter(place -> Terms.isIri(place.subject)).toList();
    // Sections, such as classes and properties, each start again.
    long descents =
        IntStream.range(1, named.size())
            .filter(
                i ->
                    Terms.iriOf(named.get(i - 1).subject)
                            .compareToIgnoreCase(Terms.iriOf(named.get(i).subject))
                        > 0)
            .count();
    NavigableMap<String, Description> index = new TreeMap<>();
    if (descents <= named.size() / 10) {
      named.forEach(place -> index.put(place.subject, place));
    }
    return index;
  }
}
