package org.rdfgit.internal.layout.files;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import java.util.function.UnaryOperator;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.archive.StatementEncoder;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.blank.Label;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;

/** Numbers structures after the twins that they have elsewhere. */
final class Twins {
  private Twins() {}

  /**
   * Returns statements with derived labels under later twin numbers.
   *
   * @param earlier by the id of a structure's first label, how many twins come before
   */
  static QuadSet renumbered(Archive archive, Cursor<IdQuad> structures, Int2IntMap earlier) {
    Dictionary dictionary = archive.dictionary();
    if (earlier.values().intStream().allMatch(count -> count == 0)) {
      return QuadSet.of(structures, archive.scratch());
    }
    UnaryOperator<String> renumber =
        blank -> {
          Label label = Label.parse(blank).orElseThrow();
          return label
              .inTwin(label.twin() + earlier.get(dictionary.find(label.first().toTerm())))
              .toTerm();
        };
    return StatementEncoder.collect(
        archive, structures.map(quad -> dictionary.decode(quad).mapBlanks(renumber))::forEach);
  }
}
