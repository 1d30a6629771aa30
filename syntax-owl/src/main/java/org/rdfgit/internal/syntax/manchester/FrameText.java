package org.rdfgit.internal.syntax.manchester;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.rdfgit.internal.syntax.EditBuffer;
import org.rdfgit.internal.syntax.Span;

/**
 * One frame as it is edited: its head, keywords and items, each with the white space and comments
 * around it.
 */
final class FrameText {
  /** A head, a keyword or an item. */
  static final class Piece {
    /** What stands before it, from the end of the last piece's line. */
    String gap;

    String text;

    /** What stands between it and the next item, up to the comma. */
    String comma = ",";

    /** The rest of its line, if that is only white space and a comment. */
    String trail = "";

    /** Where it stands in its text. */
    Span span = Span.NONE;

    boolean isRemoved;

    /** Whether its gap is one for the first section of a frame, or the first item of a section. */
    boolean isFirst;

    Piece(String gap, String text) {
      this.gap = gap;
      this.text = text;
    }
  }

  /** A keyword and its items. */
  record Section(String name, Piece keyword, List<Piece> items) {
    List<Piece> kept() {
      return items.stream().filter(item -> !item.isRemoved).toList();
    }
  }

  private static final List<String> DATA_PROPERTY_SECTIONS =
      List.of(
          Frame.ANNOTATIONS,
          "Characteristics",
          "Domain",
          "Range",
          "SubPropertyOf",
          "EquivalentTo",
          "DisjointWith");

  final Piece head;
  final List<Section> sections = new ArrayList<>();
  private final String keyword;

  FrameText(String keyword, String head) {
    this.keyword = keyword;
    this.head = new Piece("", head);
  }

  FrameText(EditBuffer text, Frame frame) {
    this(frame.keyword(), text.slice(frame.headSpan()));
    Piece last = head;
    int end = frame.headSpan().end();
    for (Frame.Section section : frame.sections()) {
      last = next(text, last, end, Token.span(List.of(section.keyword())), sections.isEmpty());
      end = last.span.end();
      List<Piece> items = new ArrayList<>();
      sections.add(new Section(section.name(), last, items));
      for (Frame.Item item : section.items()) {
        last = next(text, last, end, item.span(), items.isEmpty());
        items.add(last);
        Token comma = item.comma();
        end = comma == null ? last.span.end() : comma.end();
        last.comma = comma == null ? "," : text.slice(last.span.end(), end);
      }
    }
    last.trail = text.slice(end, text.afterTrailingComment(end));
  }

  private static Piece next(EditBuffer text, Piece last, int end, Span span, boolean isFirst) {
    String between = text.slice(end, span.start());
    int lineEnd = Math.max(0, StringUtils.indexOfAny(between, "\r\n"));
    last.trail = between.substring(0, lineEnd);
    Piece piece = new Piece(between.substring(lineEnd), text.slice(span));
    piece.span = span;
    piece.isFirst = isFirst;
    return piece;
  }

  Stream<Piece> items() {
    return sections.stream().flatMap(section -> section.items().stream());
  }

  boolean isEmpty() {
    return items().allMatch(item -> item.isRemoved);
  }

  /** Returns the section that one more item can go to, or else puts a new one in its place. */
  Section section(String name, Supplier<Piece> newKeyword) {
    List<String> order =
        keyword.equals("DataProperty") ? DATA_PROPERTY_SECTIONS : FrameCutter.SECTIONS;
    int place = 0;
    for (int i = 0; i < sections.size(); i++) {
      Section section = sections.get(i);
      if (section.name().equals(name)
          && (!FrameCutter.SINGLE_ITEM.contains(name) || section.kept().isEmpty())) {
        return section;
      }
      place = order.indexOf(section.name()) <= order.indexOf(name) ? i + 1 : place;
    }
    Section section = new Section(name, newKeyword.get(), new ArrayList<>());
    sections.add(place, section);
    return section;
  }

  /** Gives a new item the comments of a removed one beside it, which it replaces. */
  private static void passCommentsOn(List<Piece> items) {
    for (int i = 0; i < items.size(); i++) {
      Piece gone = items.get(i);
      for (int beside : new int[] {i + 1, i - 1}) {
        Piece heir = beside >= 0 && beside < items.size() ? items.get(beside) : gone;
        if (gone.isRemoved && !heir.isRemoved && heir.span.equals(Span.NONE)) {
          heir.gap = gone.gap.isBlank() ? heir.gap : gone.gap;
          heir.trail = gone.trail.isBlank() ? heir.trail : gone.trail;
          break;
        }
      }
    }
  }

  /** Returns the frame. What was removed takes its comments along. */
  String text(FrameStyle style) {
    Output out = new Output(style.newline);
    out.write(head, "", "");
    boolean isFirst = true;
    for (Section section : sections) {
      List<Piece> kept = section.kept();
      Piece word = section.keyword();
      passCommentsOn(section.items());
      if (!kept.isEmpty()) {
        out.write(
            word,
            word.isFirst == isFirst || !word.gap.isBlank() ? word.gap : style.sectionGap(isFirst),
            "");
        isFirst = false;
      }
      for (Piece item : section.items()) {
        if (!item.isRemoved) {
          boolean movesUp =
              item == kept.get(0)
                  && !item.isFirst
                  && item.gap.isBlank()
                  && !item.gap.contains("\n");
          out.write(
              item,
              movesUp ? style.itemGap(section) : item.gap,
              item == kept.get(kept.size() - 1)
                  ? StringUtils.chop(item.comma).stripTrailing()
                  : item.comma);
        }
      }
    }
    return out.text.toString();
  }

  private static final class Output {
    final StringBuilder text = new StringBuilder();
    final String newline;

    /** Whether the last line ends in a comment. */
    boolean inComment;

    Output(String newline) {
      this.newline = newline;
    }

    void write(Piece piece, String gap, String comma) {
      boolean breaks = gap.startsWith("\n") || gap.startsWith("\r");
      text.append(
              inComment && !breaks
                  ? newline
                  : gap.isEmpty() && !text.isEmpty() && !endsWithComma() ? " " : "")
          .append(gap)
          .append(piece.text)
          .append(comma)
          .append(piece.trail);
      inComment = !piece.trail.isBlank() || (!comma.isBlank() && !comma.endsWith(","));
    }

    private boolean endsWithComma() {
      return text.charAt(text.length() - 1) == ',';
    }
  }
}
