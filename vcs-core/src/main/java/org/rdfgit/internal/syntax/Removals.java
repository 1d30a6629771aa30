package org.rdfgit.internal.syntax;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.blank.CanonicalForm;
import org.rdfgit.internal.blank.Label;
import org.rdfgit.internal.blank.StructureFinder;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.term.Statement;

/** The statements that a changeset takes out of a file, as that file's own scan labels them. */
final class Removals {
  private Removals() {}

  /**
   * Finds them. A structure is found by its shape, since the scan knows no derived labels.
   *
   * @param scanned supplies the file's statements with blank nodes, if they are needed
   */
  static Set<Statement> of(
      QuadSet removed, Consumer<Consumer<Statement>> scanned, Archive archive) {
    Set<Statement> statements = new HashSet<>();
    Map<String, Set<Integer>> twinsByShape = new HashMap<>();
    removed
        .cursor()
        .map(archive.dictionary()::decode)
        .forEach(
            statement -> {
              if (statement.hasBlank()) {
                Label label = Label.parse(statement.blanks().get(0)).orElseThrow();
                twinsByShape
                    .computeIfAbsent(label.shape(), unused -> new HashSet<>())
                    .add(label.twin());
              } else {
                statements.add(statement);
              }
            });
    if (!twinsByShape.isEmpty()) {
      StructureFinder finder = new StructureFinder(archive.scratch());
      scanned.accept(finder);
      Map<String, Integer> seen = new HashMap<>();
      finder
          .structures()
          .forEach(
              structure -> {
                String shape = new CanonicalForm(structure).hash();
                if (twinsByShape.containsKey(shape)
                    && twinsByShape.get(shape).contains(seen.merge(shape, 1, Integer::sum) - 1)) {
                  statements.addAll(structure);
                }
              });
    }
    return statements;
  }

  /** Returns new labels that a file does not use, given the terms of those that it does. */
  static UnaryOperator<String> avoiding(Predicate<String> used) {
    return blank ->
        Stream.iterate(blank, label -> label + 'x')
            .filter(label -> !used.test(Fragments.labelled(label.substring(2))))
            .findFirst()
            .orElseThrow();
  }
}
