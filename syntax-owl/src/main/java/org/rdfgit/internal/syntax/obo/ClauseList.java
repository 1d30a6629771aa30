package org.rdfgit.internal.syntax.obo;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.obolibrary.oboformat.parser.OBOFormatConstants;
import org.obolibrary.oboformat.parser.OBOFormatConstants.OboFormatTag;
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
    lines.add(
        lowerOfTag >= 0 ? lowerOfTag + 1 : firstOfTag >= 0 ? firstOfTag : lower + 1,
        new Line(text + remark, -1));
  }

  private Stream<String> kept() {
    return lines.stream().filter(line -> !line.isRemoved).map(line -> line.text);
  }

  String text(String newline) {
    return kept().collect(Collectors.joining(newline));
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

  /**
   * Merges three versions of the header or of a stanza by their lines, each as its side wrote it.
   */
  static String merge(String base, String ours, String theirs) {
    String type = ours.startsWith("[") ? StringUtils.substringBetween(ours + ']', "[", "]") : "";
    Map<String, String> old = byKey(type, base);
    Map<String, String> mine = byKey(type, ours);
    Map<String, String> other = byKey(type, theirs);
    List<String> merged = new ArrayList<>();
    for (String key :
        OrderMerge.of(
            old.keySet(),
            mine.keySet(),
            other.keySet(),
            one -> tag(one).isEmpty() ? "" : rank(type, one))) {
      String line =
          !mine.containsKey(key) || mine.get(key).equals(old.get(key))
              ? other.get(key)
              : mine.get(key);
      if (line != null
          && (!old.containsKey(key) || (mine.containsKey(key) && other.containsKey(key)))) {
        merged.add(line);
      }
    }
    return String.join(EditBuffer.newlineOf(ours + theirs + base), merged);
  }

  private static Map<String, String> byKey(String type, String text) {
    Map<String, String> byKey = new LinkedHashMap<>();
    for (String line : text.lines().toList()) {
      String tag = tag(line);
      String key =
          tag.isEmpty()
              ? line
              : type.isEmpty() && ONCE_IN_HEADER.contains(tag) ? tag + ':' : content(line);
      while (byKey.putIfAbsent(key, line) != null) {
        key += ' ';
      }
    }
    return byKey;
  }
}
