package org.rdfgit.internal.repo;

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
import org.rdfgit.internal.base.Guard;
import org.rdfgit.internal.merge.Clash;
import org.rdfgit.internal.merge.FileClash;
import org.rdfgit.internal.merge.States;
import org.rdfgit.internal.merge.ThreeWay;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSource;
import org.rdfgit.internal.term.Nodes;

/** The conflicts of a merge as the API shows them: those of the graph, then those of files. */
record ConflictList(Guard guard, Archive archive, ThreeWay merge) {
  List<Conflict> all() {
    return select(merge.clashes(), merge.fileClashes());
  }

  List<Conflict> select(List<Clash> clashes, List<FileClash> files) {
    Set<Clash> wanted = Collections.newSetFromMap(new IdentityHashMap<>());
    wanted.addAll(clashes);
    List<Conflict> conflicts = new ArrayList<>();
    int number = 0;
    for (Clash clash : merge.clashes()) {
      number++;
      if (wanted.contains(clash)) {
        conflicts.add(describe(number, clash, null));
      }
    }
    States none = new States(new TreeSet<>(), new TreeSet<>(), new TreeSet<>());
    for (FileClash file : merge.fileClashes()) {
      number++;
      if (files.contains(file)) {
        conflicts.add(
            describe(number, new Clash(Conflict.Kind.FILE, file.reason(), "", none), file.path()));
      }
    }
    return conflicts;
  }

  private Conflict describe(int number, Clash clash, @Nullable String path) {
    States states = clash.states();
    ArchiveDiff.Side base = new ArchiveDiff.Side(merge.base());
    return new Conflict(
        number,
        clash.kind(),
        clash.reason(),
        path,
        clash.resource().isEmpty() ? null : Nodes.decode(clash.resource()),
        diff(
            new ArchiveDiff.Side(QuadSource.EMPTY, base.notes()),
            base,
            new TreeSet<>(),
            states.base()),
        diff(base, new ArchiveDiff.Side(merge.ours()), states.base(), states.ours()),
        diff(base, new ArchiveDiff.Side(merge.theirs()), states.base(), states.theirs()));
  }

  private Diff diff(
      ArchiveDiff.Side before,
      ArchiveDiff.Side after,
      SortedSet<IdQuad> old,
      SortedSet<IdQuad> now) {
    return ArchiveDiff.of(
        guard,
        archive,
        before,
        after,
        Changeset.between(Cursor.over(old), Cursor.over(now), archive.scratch()));
  }
}
