package org.rdfgit.internal.syntax.manchester;

import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.syntax.Comments;
import org.rdfgit.internal.syntax.Contexts;
import org.rdfgit.internal.syntax.EditBuffer;
import org.rdfgit.internal.syntax.owl.OntologyText;

/** Merges three versions of one frame by its items, each as its side wrote it. */
final class FrameMerge {
  private static final OntologyText.Source SOURCE = new OntologyText.Source("", "", Contexts.NONE);

  /** A frame, and its items by their section and their tokens. */
  private record Version(FrameText text, Map<String, FrameText.Piece> items) {
    static Version of(String chars) {
      ManchesterText file = new ManchesterText(chars, SOURCE);
      if (file.frames.isEmpty()) {
        return new Version(new FrameText("", ""), Map.of());
      }
      Frame frame = file.frames.get(0);
      FrameText text = new FrameText(file.text, frame);
      Iterator<FrameText.Piece> pieces = text.items().iterator();
      Map<String, FrameText.Piece> items = new LinkedHashMap<>();
      frame
          .sections()
          .forEach(
              section ->
                  section
                      .items()
                      .forEach(
                          item ->
                              items.putIfAbsent(
                                  section.name() + ' ' + Token.key(item.tokens()), pieces.next())));
      return new Version(text, items);
    }

    FrameText.@Nullable Piece keyword(String name) {
      return text.sections.stream()
          .filter(section -> section.name().equals(name))
          .map(FrameText.Section::keyword)
          .findFirst()
          .orElse(null);
    }
  }

  private FrameMerge() {}

  /** Returns null for a block that has no sections. */
  static @Nullable String merge(String base, String ours, String theirs) {
    Version old = Version.of(base);
    Version mine = Version.of(ours);
    Version other = Version.of(theirs);
    if (mine.items().isEmpty() && other.items().isEmpty()) {
      return null;
    }
    FrameStyle style =
        new FrameStyle(EditBuffer.newlineOf(ours + theirs), List.of(mine.text(), other.text()));
    if (mine.text().head.text.equals(old.text().head.text)) {
      mine.text().head.text = other.text().head.text;
    }
    mergeComments(old.text().head, mine.text().head, other.text().head);
    for (FrameText.Section section : mine.text().sections) {
      FrameText.Piece theirWord = other.keyword(section.name());
      if (theirWord != null) {
        mergeComments(old.keyword(section.name()), section.keyword(), theirWord);
      }
    }
    mine.items()
        .forEach(
            (key, item) -> {
              FrameText.Piece theirItem = other.items().get(key);
              if (theirItem != null) {
                mergeComments(old.items().get(key), item, theirItem);
              }
            });
    Map<FrameText.Piece, String> keys = new HashMap<>();
    Stream.of(mine, other)
        .forEach(side -> side.items().forEach((key, item) -> keys.put(item, key)));
    mine.items()
        .forEach(
            (key, item) ->
                item.isRemoved = old.items().containsKey(key) && !other.items().containsKey(key));
    for (FrameText.Section section : other.text().sections) {
      FrameText.Piece before = null;
      for (FrameText.Piece item : section.items()) {
        String key = keys.get(item);
        if (key != null && !mine.items().containsKey(key) && !old.items().containsKey(key)) {
          List<FrameText.Piece> items =
              mine.text().section(section.name(), section::keyword).items();
          int place = items.indexOf(before) + 1;
          // Both sides may have added items here.
          while (place < items.size()
              && !old.items().containsKey(keys.get(items.get(place)))
              && value(items.get(place)).compareTo(value(item)) < 0) {
            place++;
          }
          items.add(place, item);
          before = item;
        } else {
          before = mine.items().getOrDefault(key, before);
        }
      }
    }
    return mine.text().text(style);
  }

  /** Gives our piece the merge of the comments above it, and of those on its line. */
  private static void mergeComments(
      FrameText.@Nullable Piece base, FrameText.Piece mine, FrameText.Piece other) {
    FrameText.Piece old = base == null ? new FrameText.Piece("", "") : base;
    String gap = mine.gap.contains("\n") ? mine.gap : other.gap;
    String line = EditBuffer.newlineOf(' ' + gap) + gap.substring(gap.lastIndexOf('\n') + 1);
    String above = Comments.merge(old.gap.strip(), mine.gap.strip(), other.gap.strip(), line);
    if (!above.equals(mine.gap.strip())) {
      mine.gap = above.equals(other.gap.strip()) ? other.gap : line + above + line;
    }
    mine.trail = Comments.merge(old.trail, mine.trail, other.trail, " ");
  }

  /** Returns an item without its annotations, if these stand on lines of their own. */
  private static String value(FrameText.Piece item) {
    return item.text.startsWith(Frame.ANNOTATIONS)
        ? item.text.substring(item.text.lastIndexOf('\n') + 1).strip()
        : item.text;
  }
}
