package org.rdfgit.internal.diff;

import java.util.ArrayList;
import java.util.List;
import org.apache.jena.graph.Node;
import org.rdfgit.Edit;
import org.rdfgit.ResourceChange;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.spill.TextSorter;
import org.rdfgit.internal.term.Nodes;
import org.rdfgit.internal.term.Terms;

/** Groups a changeset by resource. It holds one resource's changes at a time. */
public final class ResourceDiff {
  private record Entry(String graph, String heading, boolean added, ValueTrees.Root root) {
    String encode() {
      // Without its closing bracket, an IRI sorts before those that it is the start of.
      String order = Terms.isIri(heading) ? '<' + Terms.iriOf(heading) : heading;
      String ids = root.subject() + "\t" + root.graph();
      return String.join("\t", graph, order, heading, Boolean.toString(added), ids);
    }

    static Entry decode(String line) {
      String[] fields = line.split("\t", -1);
      ValueTrees.Root root =
          new ValueTrees.Root(Integer.parseInt(fields[4]), Integer.parseInt(fields[5]));
      return new Entry(fields[0], fields[2], Boolean.parseBoolean(fields[3]), root);
    }
  }

  private final Comparison comparison;
  private final ValueTrees old;
  private final ValueTrees now;

  private ResourceDiff(Comparison comparison) {
    this.comparison = comparison;
    Changeset whole = comparison.withWholeStructures();
    old = new ValueTrees(whole.removed(), comparison.dictionary(), comparison.scratch(), false);
    now = new ValueTrees(whole.added(), comparison.dictionary(), comparison.scratch(), false);
  }

  public static Cursor<ResourceChange> of(Comparison comparison) {
    ResourceDiff diff = new ResourceDiff(comparison);
    TextSorter entries = new TextSorter(comparison.scratch());
    for (boolean added : new boolean[] {false, true}) {
      ValueTrees side = added ? diff.now : diff.old;
      Cursor<ValueTrees.Root> roots = side.roots();
      for (ValueTrees.Root root; (root = roots.next()) != null; ) {
        String graph = comparison.dictionary().graph(root.graph());
        entries.add(new Entry(graph, side.heading(root), added, root).encode());
      }
    }
    return entries
        .sorted()
        .map(Entry::decode)
        .groups((a, b) -> a.graph().equals(b.graph()) && a.heading().equals(b.heading()))
        .map(diff::change)
        .filter(change -> !change.edits().isEmpty());
  }

  private ResourceChange change(List<Entry> entries) {
    List<Value> before = new ArrayList<>();
    List<Value> after = new ArrayList<>();
    for (Entry entry : entries) {
      (entry.added() ? after : before).addAll((entry.added() ? now : old).values(entry.root()));
    }
    List<Edit> edits =
        EditFinder.between(before, after).stream()
            .filter(edit -> edit.kind() != Edit.Kind.KEPT)
            .toList();
    Entry first = entries.get(0);
    Node graph = first.graph().isEmpty() ? null : Nodes.decode(first.graph());
    if (first.heading().equals(ValueTrees.ANONYMOUS)) {
      return new ResourceChange(Edit.Kind.EDITED, graph, null, edits);
    }
    int subject = comparison.dictionary().find(first.heading());
    IdPattern about = new IdPattern(subject, IdPattern.ANY, IdPattern.ANY, first.root().graph());
    boolean was = comparison.before().contains(about);
    boolean is = comparison.after().contains(about);
    Edit.Kind kind = was == is ? Edit.Kind.EDITED : is ? Edit.Kind.ADDED : Edit.Kind.REMOVED;
    return new ResourceChange(kind, graph, Nodes.decode(first.heading()), edits);
  }
}
