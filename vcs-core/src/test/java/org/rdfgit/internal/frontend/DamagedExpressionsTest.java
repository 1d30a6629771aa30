package org.rdfgit.internal.frontend;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rdfgit.Edit;
import org.rdfgit.internal.diff.EditFinder;
import org.rdfgit.internal.diff.Value;
import org.rdfgit.internal.term.Vocabulary;

/** Random expressions, some with statements missing or added, never read as one another. */
class DamagedExpressionsTest {
  private static final String SUBCLASS = '<' + Vocabulary.RDFS_NS + "subClassOf>";

  private final Random random = new Random(1);
  private final TermText terms = new TermText(Map.of(), node -> Optional.empty());

  private static String owl(String name) {
    return '<' + Vocabulary.OWL_NS + name + '>';
  }

  private String oneOf(String... names) {
    return owl(names[random.nextInt(names.length)]);
  }

  private Value expression(String predicate, int depth) {
    List<Value> parts = new ArrayList<>();
    switch (depth == 0 ? 0 : random.nextInt(4)) {
      case 1 -> {
        parts.add(Value.term(Vocabulary.TYPE, owl("Restriction")));
        parts.add(Value.term(owl("onProperty"), oneOf("p", "q")));
        parts.add(expression(oneOf("someValuesFrom", "allValuesFrom", "hasValue"), depth - 1));
      }
      case 2 -> {
        List<Value> members =
            Stream.generate(() -> expression("", depth - 1)).limit(1 + random.nextInt(3)).toList();
        parts.add(Value.term(Vocabulary.TYPE, owl("Class")));
        parts.add(
            Value.nested(oneOf("intersectionOf", "unionOf", "oneOf"), Edit.Form.LIST, members));
      }
      case 3 -> {
        parts.add(Value.term(Vocabulary.TYPE, owl("Class")));
        parts.add(expression(owl("complementOf"), depth - 1));
      }
      default -> {
        return Value.term(predicate, oneOf("A", "B"));
      }
    }
    if (random.nextInt(12) == 0) {
      parts.remove(random.nextInt(parts.size()));
    } else if (random.nextInt(12) == 0) {
      parts.add(Value.term(oneOf("onClass", "onProperty", "inverseOf"), owl("C")));
    }
    parts.sort(Value.ORDER);
    return Value.nested(predicate, Edit.Form.STRUCTURE, parts);
  }

  private String text(List<Value> before, List<Value> after) {
    return EditLines.of(EditFinder.between(before, after), terms).stream()
        .map(line -> line.mark() + line.text())
        .collect(Collectors.joining("\n"));
  }

  @Test
  void differentValuesAndDifferentEditsReadDifferently() {
    Map<String, Value> wholes = new HashMap<>();
    Map<String, Value> edits = new HashMap<>();
    Value old = expression(SUBCLASS, 3);
    for (int i = 0; i < 2000; i++) {
      Value value = expression(SUBCLASS, 3);
      assertThat(wholes.computeIfAbsent(text(List.of(), List.of(value)), text -> value))
          .isEqualTo(value);
      if (i % 100 == 0) {
        old = expression(SUBCLASS, 3);
        edits.clear();
      }
      assertThat(edits.computeIfAbsent(text(List.of(old), List.of(value)), text -> value))
          .isEqualTo(value);
    }
    assertThat(wholes).hasSizeGreaterThan(500);
  }
}
