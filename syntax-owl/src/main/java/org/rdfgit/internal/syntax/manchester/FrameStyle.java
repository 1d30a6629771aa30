package org.rdfgit.internal.syntax.manchester;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rdfgit.internal.syntax.Span;

/** The white space of a file's frames. Where the file has no example, it is Protégé's. */
final class FrameStyle {
  final String newline;
  private final String firstSectionGap;
  private final String sectionGap;
  private final String keywordTrail;
  private final String itemGap;
  private final boolean isProtege;

  FrameStyle(String newline, List<FrameText> frames) {
    this.newline = newline;
    List<FrameText.Section> sections =
        frames.stream()
            .filter(frame -> !frame.head.text.isEmpty())
            .flatMap(frame -> frame.sections.stream())
            .filter(section -> section.keyword().gap.isBlank())
            .toList();
    String protegeGap = newline + "    " + newline + "    ";
    Optional<String> first =
        sections.stream()
            .map(FrameText.Section::keyword)
            .filter(word -> word.isFirst)
            .map(word -> word.gap)
            .findFirst();
    firstSectionGap = first.orElse(newline + newline + "    ");
    isProtege =
        firstSectionGap.equals(newline + newline + "    ")
            && sections.stream().limit(1).allMatch(section -> section.keyword().trail.equals(" "));
    sectionGap =
        sections.stream()
            .map(FrameText.Section::keyword)
            .filter(word -> !word.isFirst)
            .map(word -> word.gap)
            .findFirst()
            .orElse(isProtege ? protegeGap : firstSectionGap);
    keywordTrail = isProtege ? " " : "";
    itemGap =
        isProtege
            ? newline + " ".repeat(8)
            : sections.stream()
                .map(section -> plain(section.items().get(0).gap))
                .findFirst()
                .orElse(" ");
  }

  /**
   * Returns a gap without its comments and blank lines, and without the indentation of an
   * annotation.
   */
  private String plain(String gap) {
    if (!gap.contains("\n")) {
      return " ";
    }
    return newline
        + Stream.of(gap.split("\r?\n", -1))
            .skip(1)
            .filter(line -> line.isBlank() && !line.isEmpty())
            .min(Comparator.comparing(String::length))
            .orElse("");
  }

  String sectionGap(boolean isFirst) {
    return isFirst ? firstSectionGap : sectionGap;
  }

  /** Returns the gap of a section's first item. */
  String itemGap(FrameText.Section section) {
    return section.items().stream()
        .filter(item -> item.isFirst)
        .findFirst()
        .map(item -> plain(item.gap))
        .orElse(section.keyword().gap.isEmpty() ? newline + "    " : itemGap);
  }

  /** Returns a new keyword. That of the ontology's annotations starts its block. */
  FrameText.Piece keyword(String name, boolean startsBlock) {
    FrameText.Piece word = new FrameText.Piece(startsBlock ? "" : sectionGap, name + ':');
    word.isFirst = startsBlock;
    word.trail = keywordTrail;
    return word;
  }

  /** Returns a new item, given what writes it at some indentation. */
  FrameText.Piece item(
      FrameText.Section section, boolean isAnnotated, Function<String, String> writer) {
    boolean isInLine =
        isProtege
            && section.name().equals("DisjointWith")
            && !isAnnotated
            && !section.kept().isEmpty();
    String gap =
        section.items().stream()
            .filter(item -> !item.isFirst && !item.span.equals(Span.NONE))
            .findFirst()
            .filter(unused -> !section.kept().isEmpty())
            .map(item -> plain(item.gap))
            .orElse(isInLine ? " " : itemGap(section));
    String line = gap.contains("\n") ? gap : newline + " ".repeat(8);
    return new FrameText.Piece(
        isAnnotated && isProtege ? line + line + "    " : gap, writer.apply(line));
  }

  /** Returns what follows a frame, given what follows some other frames. */
  String frameGap(boolean isEmpty, List<String> examples) {
    if (isProtege && (examples.isEmpty() || examples.get(0).contains(" "))) {
      return newline + (isEmpty ? "" : "    ") + newline + "    " + newline;
    }
    return examples.isEmpty() || !examples.get(0).contains("\n")
        ? newline + newline
        : examples.get(0);
  }
}
