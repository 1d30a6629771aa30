package org.rdfgit.internal.ops.history;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.term.Vocabulary;

/** Gathers what is said about a resource: its statements, their structures, and annotations. */
public final class ResourceDescription {
  private ResourceDescription() {}

  /**
   * Returns them depth first, so that what is inside a structure follows the statement that has it.
   *
   * @param find answers a pattern, with statements or with their occurrences
   * @param order of the statements of one subject
   */
  public static <T> List<T> of(
      int resource,
      Function<IdPattern, Cursor<T>> find,
      Function<T, IdQuad> quad,
      Comparator<T> order,
      Dictionary dictionary) {
    Function<Integer, Iterator<T>> about =
        subject -> find.apply(IdPattern.subject(subject)).stream().sorted(order).iterator();
    List<Integer> roots = new ArrayList<>(List.of(resource));
    for (String annotates : List.of(Vocabulary.ANNOTATED_SOURCE, Vocabulary.SUBJECT)) {
      find.apply(new IdPattern(IdPattern.ANY, dictionary.find(annotates), resource, IdPattern.ANY))
          .map(quad)
          .map(IdQuad::s)
          .filter(IdQuad::holdsBlank)
          .forEach(roots::add);
    }
    List<T> found = new ArrayList<>();
    Set<Integer> seen = new HashSet<>();
    Deque<Iterator<T>> open = new ArrayDeque<>();
    for (int root : roots) {
      if (seen.add(root)) {
        open.push(about.apply(root));
      }
      while (!open.isEmpty()) {
        if (!open.element().hasNext()) {
          open.pop();
          continue;
        }
        T row = open.element().next();
        found.add(row);
        int object = quad.apply(row).o();
        if (IdQuad.holdsBlank(object) && seen.add(object)) {
          open.push(about.apply(object));
        }
      }
    }
    return found;
  }
}
