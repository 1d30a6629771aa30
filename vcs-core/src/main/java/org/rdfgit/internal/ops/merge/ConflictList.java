package org.rdfgit.internal.ops.merge;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.rdfgit.Conflict;
import org.rdfgit.Diff;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.base.ErrorTranslator;
import org.rdfgit.internal.merge.DisputedStatements;
import org.rdfgit.internal.merge.FileConflict;
import org.rdfgit.internal.merge.GraphConflict;
import org.rdfgit.internal.merge.ThreeWayMerge;
import org.rdfgit.internal.ops.history.ArchiveDiff;
import org.rdfgit.internal.ops.history.ArchiveDiff.Side;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSource;
import org.rdfgit.internal.term.Nodes;

/** The conflicts of a merge as the API shows them: those of the graph, then those of files. */
record ConflictList(ErrorTranslator errors, Archive archive, ThreeWayMerge merge) {
  List<Conflict> all() {
    return select(merge.conflicts(), merge.fileConflicts());
  }

  List<Conflict> select(List<GraphConflict> ofGraph, List<FileConflict> files) {
    Set<GraphConflict> wanted = Collections.newSetFromMap(new IdentityHashMap<>());
    wanted.addAll(ofGraph);
    List<Conflict> conflicts = new ArrayList<>();
    int number = 0;
    for (GraphConflict conflict : merge.conflicts()) {
      number++;
      if (wanted.contains(conflict)) {
        conflicts.add(describe(number, conflict, null));
      }
    }
    DisputedStatements none =
        new DisputedStatements(new TreeSet<>(), new TreeSet<>(), new TreeSet<>());
    for (FileConflict file : merge.fileConflicts()) {
      number++;
      if (files.contains(file)) {
        GraphConflict conflict = new GraphConflict(Conflict.Kind.FILE, file.reason(), "", none);
        conflicts.add(describe(number, conflict, file.path()));
      }
    }
    return conflicts;
  }

  private Conflict describe(int number, GraphConflict conflict, @Nullable String path) {
    DisputedStatements states = conflict.states();
    Side base = new Side(merge.base());
    return new Conflict(
        number,
        conflict.kind(),
        conflict.reason(),
        path,
        conflict.resource().isEmpty() ? null : Nodes.decode(conflict.resource()),
        diff(new Side(QuadSource.EMPTY, base.metadata()), base, new TreeSet<>(), states.base()),
        diff(base, new Side(merge.ours()), states.base(), states.ours()),
        diff(base, new Side(merge.theirs()), states.base(), states.theirs()));
  }

  private Diff diff(Side before, Side after, SortedSet<IdQuad> old, SortedSet<IdQuad> now) {
    Changeset changes = Changeset.between(Cursor.over(old), Cursor.over(now), archive.scratch());
    return ArchiveDiff.of(errors, archive, before, after, changes);
  }
}
