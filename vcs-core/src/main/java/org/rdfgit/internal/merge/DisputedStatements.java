package org.rdfgit.internal.merge;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.rdfgit.Conflict;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.archive.StatementEncoder;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.blank.StructureFinder;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.term.Statement;

/** Which of some statements each of the three datasets of a merge has. */
public record DisputedStatements(
    SortedSet<IdQuad> base, SortedSet<IdQuad> ours, SortedSet<IdQuad> theirs) {
  /** Returns the states of no statement, to be added to. */
  public static DisputedStatements none() {
    return new DisputedStatements(new TreeSet<>(), new TreeSet<>(), new TreeSet<>());
  }

  public Set<IdQuad> all() {
    return Stream.of(base, ours, theirs).flatMap(Set::stream).collect(Collectors.toSet());
  }

  boolean bothRemovedOne() {
    return base.stream().anyMatch(quad -> !ours.contains(quad) && !theirs.contains(quad));
  }

  /** Tells whether each side added a statement that the other did not. */
  boolean eachAddedItsOwn() {
    return ours.stream().anyMatch(quad -> !base.contains(quad) && !theirs.contains(quad))
        && theirs.stream().anyMatch(quad -> !base.contains(quad) && !ours.contains(quad));
  }

  /** Returns the statements that a choice keeps. */
  Set<IdQuad> kept(Conflict.Choice choice, Archive archive) {
    return switch (choice) {
      case OURS -> ours;
      case THEIRS -> theirs;
      case BOTH -> both(archive);
    };
  }

  /** Two versions of a structure that share labels would run into one, so theirs gets others. */
  private Set<IdQuad> both(Archive archive) {
    Dictionary dictionary = archive.dictionary();
    Set<IdQuad> kept = new HashSet<>(ours);
    theirs.stream().filter(quad -> !quad.hasBlank()).forEach(kept::add);
    Set<String> labels = new HashSet<>();
    ours.forEach(quad -> labels.addAll(dictionary.decode(quad).blanks()));
    Set<List<Statement>> own = new HashSet<>(structures(ours, archive).toList());
    for (List<Statement> structure : structures(theirs, archive).toList()) {
      if (!own.contains(structure)) {
        boolean shares =
            structure.stream().anyMatch(s -> !Collections.disjoint(labels, s.blanks()));
        String suffix =
            shares ? '_' + DigestUtils.sha256Hex(structure.toString()).substring(0, 12) : "";
        Stream<Statement> relabelled =
            structure.stream().map(s -> s.mapBlanks(label -> label + suffix));
        StatementEncoder.collect(archive, relabelled::forEach).cursor().forEach(kept::add);
      }
    }
    return kept;
  }

  private static Cursor<List<Statement>> structures(Set<IdQuad> quads, Archive archive) {
    return StructureFinder.structuresOf(
            Cursor.over(quads).map(archive.dictionary()::decode), archive.scratch())
        .map(
            structure ->
                structure.stream().sorted(Comparator.comparing(Statement::toRecord)).toList());
  }
}
