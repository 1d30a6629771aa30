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
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.diff.Value;
import org.rdfgit.internal.diff.ValuePairing;
import org.rdfgit.internal.diff.ValueTrees;
import org.rdfgit.internal.spill.Spool;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/** Makes a change in the blocks that hold it, and decides where each addition goes. */
final class BlockEditor {
  private record Subject(String graph, String term) {}

  private final SourceMap map;
  private final List<PropertyList> lists = new ArrayList<>();
  private final Set<Statement> removed;

  /** By subject. Structures that hang from nothing are under an empty one. */
  private final Map<Subject, List<Value>> added =
      new TreeMap<>(
          Comparator.comparing(Subject::graph)
              .thenComparing(subject -> subject.term().isEmpty())
              .thenComparing(Subject::term));

  private final Set<PropertyList> deleted = new HashSet<>();
  private final ValueEditor valueEditor;

  private BlockEditor(SourceMap map, FileEdit edit) {
    this.map = map;
    valueEditor = new ValueEditor(map.text);
    removed = edit.removed(map.structures::forEach);
    map.blocks().forEach(block -> lists.addAll(block.subjects()));
    Set<String> used = new HashSet<>();
    map.structures.forEach(statement -> used.addAll(statement.blanks()));
    UnaryOperator<String> fresh = blank -> FileEdit.withFreeLabel(blank, used);
    Dictionary dictionary = edit.archive().dictionary();
    ValueTrees trees =
        new ValueTrees(edit.changes().added(), dictionary, edit.archive().scratch(), true);
    for (ValueTrees.Root root : trees.roots().toList()) {
      String graph = Terms.mapBlanks(dictionary.graph(root.graph()), fresh);
      String term = trees.isAnonymous(root) ? "" : dictionary.term(root.subject());
      Subject subject = new Subject(graph, Terms.mapBlanks(term, fresh));
      for (Value value : trees.values(root)) {
        added.computeIfAbsent(subject, unused -> new ArrayList<>()).add(relabelled(value, fresh));
      }
    }
  }

  static Spool edit(FileEdit edit) {
    RdfFile file = edit.file();
    edit.added().forEach(file.syntax()::requireWritable);
    return edit.store(new BlockEditor(file.syntax().scan(file.text().readAll(), file), edit).run());
  }

  private static Value relabelled(Value value, UnaryOperator<String> fresh) {
    List<Value> inside = value.inside().stream().map(part -> relabelled(part, fresh)).toList();
    return value.form() == Edit.Form.TERM
        ? Value.term(value.predicate(), Terms.mapBlanks(value.key(), fresh))
        : Value.nested(value.predicate(), value.form(), inside);
  }

  private String run() {
    Map<Subject, List<PropertyList>> group = new LinkedHashMap<>();
    for (PropertyList list : lists) {
      Subject subject = new Subject(list.graph, list.anonymous ? "" : list.subject);
      group.computeIfAbsent(subject, unused -> new ArrayList<>()).add(list);
    }
    group.forEach(this::editSubject);
    addBlocks();
    return map.text.edited();
  }

  private List<PropertyValue> removedFrom(PropertyList list) {
    return list.items.stream().filter(item -> removed.contains(list.statement(item))).toList();
  }

  private void editSubject(Subject subject, List<PropertyList> group) {
    if (subject.term().isEmpty()) {
      editAnonymous(subject, group.stream().filter(list -> !removedFrom(list).isEmpty()).toList());
      return;
    }
    List<PropertyList> open = group.stream().filter(list -> list.open).toList();
    Map<PropertyList, List<Value>> gains = new HashMap<>();
    if (!open.isEmpty() && added.containsKey(subject)) {
      Map<String, PropertyList> targets = new HashMap<>();
      open.forEach(
          list -> removedFrom(list).forEach(item -> targets.putIfAbsent(item.predicate, list)));
      Comparator<PropertyList> topLevelLast = Comparator.comparing(list -> list.block != null);
      PropertyList largest = Collections.max(open, topLevelLast.thenComparing(l -> l.items.size()));
      for (Value value : added.remove(subject)) {
        PropertyList target = targets.getOrDefault(value.predicate(), largest);
        gains.computeIfAbsent(target, unused -> new ArrayList<>()).add(value);
      }
    }
    for (PropertyList list : group) {
      List<PropertyValue> lost = removedFrom(list);
      List<Value> gained = gains.getOrDefault(list, List.of());
      boolean emptied = !lost.isEmpty() && lost.size() == list.items.size() && gained.isEmpty();
      if (list.block != null && emptied) {
        deleteBlock(list, list.block);
      } else if (!lost.isEmpty() || !gained.isEmpty()) {
        valueEditor.edit(list, lost, gained);
      }
    }
  }

  private void editAnonymous(Subject none, List<PropertyList> lost) {
    List<Value> gained = added.getOrDefault(none, List.of());
    int[] partners = ValuePairing.of(lost.stream().map(list -> list.value("")).toList(), gained);
    Set<Integer> paired = IntStream.of(partners).boxed().collect(Collectors.toSet());
    for (int i = 0; i < partners.length; i++) {
      PropertyList list = lost.get(i);
      if (partners[i] < 0) {
        deleteBlock(list, requireNonNull(list.block));
      } else {
        valueEditor.change(list, gained.get(partners[i]));
      }
    }
    IntStream unpaired = IntStream.range(0, gained.size()).filter(i -> !paired.contains(i));
    added.put(none, unpaired.mapToObj(gained::get).toList());
  }

  private void deleteBlock(PropertyList list, Span block) {
    Comments.deleteWith(
        map.text, block, Terms.isIri(list.subject) ? Terms.iriOf(list.subject) : "");
    deleted.add(list);
  }

  /**
   * A new subject goes to its place in a file that is sorted, and else to the end. In a file with
   * banners, it goes among those of its type.
   */
  private void addBlocks() {
    Map<String, List<PropertyList>> byGraph =
        lists.stream()
            .filter(list -> list.block != null && !deleted.contains(list))
            .collect(Collectors.groupingBy(list -> list.graph));
    Map<List<String>, NavigableMap<String, PropertyList>> sorted = new HashMap<>();
    Map<List<String>, List<PropertyList>> sections = new HashMap<>();
    if (map.comments.stream().map(map.text::slice).anyMatch(Comments::isBanner)) {
      byGraph.values().stream()
          .flatMap(List::stream)
          .forEach(
              list ->
                  sections
                      .computeIfAbsent(
                          List.of(list.graph, typeOf(list.value("").inside())),
                          unused -> new ArrayList<>())
                      .add(list));
    }
    for (Map.Entry<Subject, List<Value>> entry : added.entrySet()) {
      String graph = entry.getKey().graph();
      String subject = entry.getKey().term();
      List<String> section = List.of(graph, typeOf(entry.getValue()));
      boolean hasSection = !subject.isEmpty() && sections.containsKey(section);
      List<PropertyList> others =
          hasSection
              ? requireNonNull(sections.get(section))
              : byGraph.getOrDefault(graph, List.of());
      Map.Entry<String, PropertyList> before =
          sorted
              .computeIfAbsent(hasSection ? section : List.of(graph), unused -> ifSorted(others))
              .floorEntry(Terms.isIri(subject) ? Terms.iriOf(subject) : subject);
      PropertyList last = others.isEmpty() ? null : others.get(others.size() - 1);
      PropertyList after = before != null && Terms.isIri(subject) ? before.getValue() : last;
      if (subject.isEmpty()) {
        entry.getValue().forEach(value -> map.writeBlock(graph, "", value.inside(), after));
      } else {
        map.writeBlock(graph, subject, entry.getValue(), after);
      }
    }
  }

  /** Returns the type that editors make sections by, which is OWL's if there is such a one. */
  private static String typeOf(List<Value> values) {
    return values.stream()
        .filter(value -> value.predicate().equals(Vocabulary.TYPE))
        .map(Value::key)
        .min(
            Comparator.comparing(
                    (String type) ->
                        !type.matches(
                            "<.*/owl#(Class|NamedIndividual|Datatype\\w+|Object\\w+|Annotation\\w+)>"))
                .thenComparing(Comparator.naturalOrder()))
        .orElse("");
  }

  /** Returns some lists by their IRIs, in the order that they follow; none if they follow none. */
  private static NavigableMap<String, PropertyList> ifSorted(List<PropertyList> group) {
    List<PropertyList> named = group.stream().filter(list -> Terms.isIri(list.subject)).toList();
    List<String> iris = named.stream().map(list -> Terms.iriOf(list.subject)).toList();
    NavigableMap<String, PropertyList> best = new TreeMap<>();
    // Sections, such as classes and properties, each start again.
    long fewest = named.size() / 10 + 1L;
    for (Comparator<String> order :
        List.of(Comparator.<String>naturalOrder(), String.CASE_INSENSITIVE_ORDER)) {
      long descents = SourceMap.descents(iris, order);
      if (descents < fewest) {
        fewest = descents;
        best = new TreeMap<>(order);
        for (int i = 0; i < iris.size(); i++) {
          best.put(iris.get(i), named.get(i));
        }
      }
    }
    return best;
  }
}
