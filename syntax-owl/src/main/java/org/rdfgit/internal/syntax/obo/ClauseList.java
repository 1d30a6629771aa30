package org.rdfgit.internal.syntax.obo;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.obolibrary.oboformat.parser.OBOFormatConstants;
import org.obolibrary.oboformat.parser.OBOFormatConstants.OboFormatTag;
import org.rdfgit.internal.syntax.Comments;
import org.rdfgit.internal.syntax.EditBuffer;
import org.rdfgit.internal.syntax.OrderMerge;

/** The lines of the header or of one stanza, as they are edited. */
final class ClauseList {
  private static final Set<String> ONCE_IN_HEADER =
      Set.of(
          "format-version",
          "data-version",
          "date",
          "saved-by",
          "auto-generated-by",
          "default-namespace",
          "ontology",
          OboText.OWL_AXIOMS);
  private static final Set<String> ONCE_IN_STANZA =
      Set.of(
          "name",
          "def",
          "comment",
          "is_obsolete",
          "created_by",
          "creation_date",
          "domain",
          "range");
  private static final int UNKNOWN_TAG = 10000;

  private static final class Line {
    final String text;

    /** Where it starts in the file, without its indentation; -1 for a new line. */
    final int position;

    boolean isRemoved;

    Line(String text, int position) {
      this.text = text;
      this.position = position;
    }
  }

  private final String type;
  private final List<Line> lines = new ArrayList<>();

  /** Takes the text of a stanza, which starts at a position of its file. */
  ClauseList(String type, String text, int start) {
    this.type = type;
    Matcher line =
        Pattern.compile("\\G([\\x00-\\x20&&[^\r\n]]*)[^\r\n]*(?=[\r\n]|\\z)(\r\n|[\r\n]|\\z)")
            .matcher(text);
    while (line.find() && line.start() < text.length()) {
      lines.add(new Line(text.substring(line.start(), line.start(2)), start + line.end(1)));
    }
  }

  /** Returns a line's tag, or an empty one for a line that is no clause. */
  static String tag(String line) {
    String bare = line.stripLeading();
    return bare.startsWith("!") || bare.startsWith("[")
        ? ""
        : bare.substring(0, Math.max(0, bare.indexOf(':')));
  }

  /** Returns a line without its comment and the white space around it. */
  static String content(String line) {
    boolean isQuoted = false;
    int end = 0;
    for (; end < line.length() && (isQuoted || line.charAt(end) != '!'); end++) {
      isQuoted ^= line.charAt(end) == '"';
      end += line.charAt(end) == '\\' ? 1 : 0;
    }
    return line.substring(0, Math.min(end, line.length())).strip();
  }

  /** Returns a line's comment with the space before it, if it has one. */
  static String comment(String line) {
    return line.strip().substring(content(line).length());
  }

  /** Removes the line at a position, and the others of its intersection or union. */
  void remove(int position) {
    for (Line line : lines) {
      if (line.position == position) {
        line.isRemoved = true;
        if (ClauseTranslator.isSet(tag(line.text))) {
          remove(tag(line.text));
        }
      }
    }
  }

  /** Removes the lines with a tag. */
  void remove(String tag) {
    lines.stream()
        .filter(line -> tag(line.text).equals(tag))
        .forEach(line -> line.isRemoved = true);
  }

  List<String> removed(String tag) {
    return lines.stream()
        .filter(line -> line.isRemoved && tag(line.text).equals(tag))
        .map(line -> line.text)
        .toList();
  }

  /**
   * Tells whether lines with a tag can be added, without giving one too many or joining another
   * axiom.
   */
  boolean hasRoomFor(String tag) {
    boolean isOnce =
        ClauseTranslator.isSet(tag)
            || (type.isEmpty() ? ONCE_IN_HEADER : ONCE_IN_STANZA).contains(tag);
    return !isOnce || kept().noneMatch(line -> tag(line).equals(tag));
  }

  /** Tells whether a stanza has no more than it needs to declare its entity. */
  boolean isBare() {
    return kept().map(ClauseList::tag).allMatch(Set.of("", "id", "is_metadata_tag")::contains);
  }

  /** Adds a line where the editors would put it, or keeps a removed one that says the same. */
  void add(String text) {
    String tag = tag(text);
    String rank = rank(type, text);
    int lower = -1;
    int lowerOfTag = -1;
    int firstOfTag = -1;
    for (int i = 0; i < lines.size(); i++) {
      Line line = lines.get(i);
      String own = tag(line.text);
      if (own.equals(tag) && line.isRemoved && content(line.text).equals(content(text))) {
        line.isRemoved = false;
        return;
      }
      boolean isLower =
          line.text.startsWith("[")
              || (!own.isEmpty() && rank(type, line.text).compareTo(rank) <= 0);
      lower = isLower ? i : lower;
      lowerOfTag = isLower && own.equals(tag) ? i : lowerOfTag;
      firstOfTag = firstOfTag < 0 && own.equals(tag) ? i : firstOfTag;
    }
    // A remark on the only value stays when that is replaced.
    String remark =
        ONCE_IN_STANZA.contains(tag) && !ClauseLabels.TAGS.contains(tag)
            ? removed(tag).stream().map(ClauseList::comment).findFirst().orElse("")
            : "";
    int place = lowerOfTag >= 0 ? lowerOfTag + 1 : firstOfTag >= 0 ? firstOfTag : lower + 1;
    // A line that stays is not parted from its comments.
    boolean precedesKept = place == firstOfTag && !lines.get(place).isRemoved;
    while (precedesKept && place > 0 && isComment(lines.get(place - 1).text)) {
      place--;
    }
    lines.add(place, new Line(text + remark, -1));
  }

  private Stream<String> kept() {
    return lines.stream().filter(line -> !line.isRemoved).map(line -> line.text);
  }

  /** Returns the lines. The comments above a removed one go, unless its tag gets a new line. */
  String text(String newline) {
    List<String> kept = new ArrayList<>();
    List<String> above = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      Line line = lines.get(i);
      if (isComment(line.text) && !Comments.isBanner(line.text)) {
        above.add(line.text);
      } else if (!line.isRemoved) {
        kept.addAll(above);
        above.clear();
        kept.add(line.text);
      } else if (!isReplacedBy(line, i + 1)) {
        if (isReplacedBy(line, i - 1) && !kept.isEmpty()) {
          kept.addAll(kept.size() - 1, above);
        }
        above.clear();
      }
    }
    kept.addAll(above);
    return String.join(newline, kept);
  }

  private boolean isReplacedBy(Line line, int index) {
    return index >= 0
        && index < lines.size()
        && lines.get(index).position < 0
        && tag(lines.get(index).text).equals(tag(line.text));
  }

  private static boolean isComment(String line) {
    return line.stripLeading().startsWith("!");
  }

  /**
   * Returns a text that sorts a line as the OWL API does: by its tag, and then by its value in any
   * case.
   */
  private static String rank(String type, String line) {
    String tag = tag(line);
    OboFormatTag known = OBOFormatConstants.getTag(tag);
    int priority =
        known == null
            ? UNKNOWN_TAG
            : type.isEmpty()
                ? known.headerPriority()
                : type.equals(Stanza.TERM) ? known.tagPriority() : known.typeDefPriority();
    String value = StringUtils.substringAfter(content(line), ":").strip();
    boolean isDifferentia =
        tag.equals("intersection_of") && StringUtils.substringBefore(value, " {").contains(" ");
    return (UNKNOWN_TAG * 10 + priority)
        + tag
        + (isDifferentia ? " 2" : " 1")
        + value.replace('"', '\0').toLowerCase(Locale.ROOT);
  }

  /** A line with the comments above it. */
  private record Clause(String above, String line) {
    static final Clause NONE = new Clause("", "");
  }

  /**
   * Merges three versions of the header or of a stanza by their lines, each as its side wrote it.
   */
  static String merge(String base, String ours, String theirs) {
    String type = ours.startsWith("[") ? StringUtils.substringBetween(ours + ']', "[", "]") : "";
    String newline = EditBuffer.newlineOf(ours + theirs + base);
    Map<String, Clause> old = byKey(type, base, newline);
    Map<String, Clause> mine = byKey(type, ours, newline);
    Map<String, Clause> other = byKey(type, theirs, newline);
    UnaryOperator<String> rank = key -> tag(key).isEmpty() ? "" : rank(type, key);
    List<String> merged = new ArrayList<>();
    Set<String> comments = new HashSet<>();
    for (String key :
        OrderMerge.of(
            old.keySet(),
            mine.keySet(),
            other.keySet(),
            (a, b) -> rank.apply(a).compareTo(rank.apply(b)) < 0)) {
      if (old.containsKey(key) && !(mine.containsKey(key) && other.containsKey(key))) {
        continue;
      }
      Clause before = old.getOrDefault(key, Clause.NONE);
      Clause own = mine.getOrDefault(key, Clause.NONE);
      Clause their = other.getOrDefault(key, Clause.NONE);
      String above = Comments.merge(before.above(), own.above(), their.above(), newline);
      // Each side may have put a line between one comment and the line that it stood above.
      boolean standsOnce =
          Stream.of(base, ours, theirs)
              .allMatch(side -> StringUtils.countMatches(side, above) == 1);
      if (!above.isEmpty() && (comments.add(above) || !standsOnce)) {
        merged.add(above);
      }
      merged.add((!mine.containsKey(key) || own.line().equals(before.line()) ? their : own).line());
    }
    return String.join(newline, merged);
  }

  private static Map<String, Clause> byKey(String type, String text, String newline) {
    Map<String, Clause> byKey = new LinkedHashMap<>();
    List<String> above = new ArrayList<>();
    for (String line : text.lines().toList()) {
      if (isComment(line)) {
        above.add(line);
        continue;
      }
      String tag = tag(line);
      String key =
          tag.isEmpty()
              ? line
              : type.isEmpty() && ONCE_IN_HEADER.contains(tag) ? tag + ':' : content(line);
      while (byKey.putIfAbsent(key, new Clause(String.join(newline, above), line)) != null) {
        key += ' ';
      }
      above.clear();
    }
    return byKey;
  }
}
