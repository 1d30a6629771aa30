package org.rdfgit.internal.diff;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.apache.jena.graph.Node;
import org.rdfgit.DiffDetails;
import org.rdfgit.Edit;
import org.rdfgit.ResourceChange;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.spill.TextSorter;
import org.rdfgit.internal.term.Nodes;
import org.rdfgit.internal.term.Terms;

/** Groups a changeset by resource. It holds one resource's changes at a time. */
public final class ResourceDiff {
  /** Why a row is under its heading. */
  private enum Part {
    REMOVED,
    ADDED,
    SAME_MEANING,
    RENAMED
  }

  private record Row(String graph, String heading, Part part, ValueTrees.Root root) {
    String encode() {
      // Without its closing bracket, an IRI sorts before those that it is the start of.
      String order = Terms.isIri(heading) ? '<' + Terms.iriOf(heading) : heading;
      String ids = root.subject() + "\t" + root.graph();
      return String.join("\t", graph, order, heading, part.name(), ids);
    }

    static Row decode(String line) {
      String[] fields = line.split("\t", -1);
      ValueTrees.Root root =
          new ValueTrees.Root(Integer.parseInt(fields[4]), Integer.parseInt(fields[5]));
      return new Row(fields[0], fields[2], Part.valueOf(fields[3]), root);
    }
  }

  private final Comparison comparison;
  private final Dictionary dictionary;
  private final Renames renames;
  private final IntUnaryOperator renaming;
  private final Map<Part, ValueTrees> trees = new EnumMap<>(Part.class);
  private final TextSorter rows;

  private ResourceDiff(Comparison comparison, Changeset changes, Renames renames) {
    this.comparison = comparison;
    this.renames = renames;
    renaming = new Renaming(comparison, renames);
    dictionary = comparison.dictionary();
    rows = new TextSorter(comparison.scratch());
    add(Part.REMOVED, changes.removed());
    add(Part.ADDED, changes.added());
  }

  /** Returns every change as it is. */
  public static Cursor<ResourceChange> exact(Comparison comparison) {
    return new ResourceDiff(comparison, comparison.withWholeStructures(), Renames.NONE)
        .entries()
        .map(
            entry ->
                new ResourceChange(entry.kind(), entry.graph(), entry.resource(), entry.edits()));
  }

  /** Returns the renames outside namespace moves, what means the same, and the rest. */
  public static Cursor<DiffDetails.Entry> of(ExplainedChanges changes) {
    ResourceDiff diff = new ResourceDiff(changes.comparison(), changes.rest(), changes.renames());
    diff.add(Part.SAME_MEANING, changes.sameMeaning());
    changes
        .renames()
        .renamed()
        .filter(old -> !changes.renames().isPartOfMove(old))
        .forEach(diff::addRename);
    return diff.entries();
  }

  private void add(Part part, QuadSet quads) {
    ValueTrees side = new ValueTrees(quads, dictionary, comparison.scratch(), false);
    trees.put(part, side);
    side.roots().forEach(root -> add(side.heading(root), part, root));
  }

  private void add(String heading, Part part, ValueTrees.Root root) {
    rows.add(new Row(dictionary.graph(root.graph()), heading, part, root).encode());
  }

  private void addRename(int old) {
    int term = renames.follow(old);
    comparison.changes().added().startingWith(term).stream()
        .map(IdQuad::g)
        .distinct()
        .forEach(
            graph -> add(dictionary.term(term), Part.RENAMED, new ValueTrees.Root(term, graph)));
  }

  private Cursor<DiffDetails.Entry> entries() {
    return rows.sorted()
        .map(Row::decode)
        .groups((a, b) -> a.graph().equals(b.graph()) && a.heading().equals(b.heading()))
        .map(this::entry)
        .filter(
            entry ->
                !entry.edits().isEmpty()
                    || !entry.sameMeaning().isEmpty()
                    || entry.renamedFrom() != null);
  }

  private DiffDetails.Entry entry(List<Row> group) {
    List<Edit> edits =
        EditFinder.between(values(group, Part.REMOVED), values(group, Part.ADDED)).stream()
            .filter(edit -> edit.kind() != Edit.Kind.KEPT)
            .toList();
    List<Edit> same = EditFinder.between(List.of(), values(group, Part.SAME_MEANING));
    Row first = group.get(0);
    Node graph = first.graph().isEmpty() ? null : Nodes.decode(first.graph());
    if (first.heading().equals(ValueTrees.ANONYMOUS)) {
      return new DiffDetails.Entry(Edit.Kind.EDITED, graph, null, null, edits, same);
    }
    int subject = dictionary.find(first.heading());
    int old = renames.origin(subject);
    Node renamedFrom = old == subject ? null : Nodes.decode(dictionary.term(old));
    Edit.Kind kind =
        renamedFrom != null || edits.isEmpty()
            ? Edit.Kind.EDITED
            : kind(subject, first.root().graph());
    return new DiffDetails.Entry(
        kind, graph, Nodes.decode(first.heading()), renamedFrom, edits, same);
  }

  private List<Value> values(List<Row> group, Part part) {
    List<Value> values = new ArrayList<>();
    ValueTrees side = trees.get(part);
    for (Row row : group) {
      if (side != null && row.part() == part) {
        values.addAll(side.values(row.root()));
      }
    }
    return values;
  }

  private Edit.Kind kind(int subject, int graph) {
    IdPattern about = IdPattern.subject(subject);
    boolean was =
        comparison.before().contains(about.inGraph(graph))
            || (!renames.isEmpty()
                && comparison
                        .before()
                        .find(about)
                        .filter(quad -> renaming.applyAsInt(quad.g()) == graph)
                        .next()
                    != null);
    boolean is = comparison.after().contains(about.inGraph(graph));
    return was == is ? Edit.Kind.EDITED : is ? Edit.Kind.ADDED : Edit.Kind.REMOVED;
  }
}
