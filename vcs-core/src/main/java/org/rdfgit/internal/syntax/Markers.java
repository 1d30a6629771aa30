package org.rdfgit.internal.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.jgit.diff.HistogramDiff;
import org.eclipse.jgit.diff.RawText;
import org.eclipse.jgit.diff.RawTextComparator;
import org.rdfgit.Conflict;

/** Git's conflict markers. */
public final class Markers {
  /** What follows the marker of our half. */
  public static final String OURS = "ours";

  private static final int USUAL_LENGTH = 7;
  private static final Pattern MARKER = Pattern.compile("([<=|>])\\1{6,}+(?=\\s|$)");

  private Markers() {}

  /** Returns what follows the marker of their half. */
  public static String theirs(String name) {
    return name.isEmpty() ? "theirs" : "theirs (" + name.replaceAll("\\p{Cntrl}", " ") + ')';
  }

  /** Returns one text that has two, with markers around the lines in which they differ. */
  public static String mark(String ours, String theirs, String ourName, String theirName) {
    // A literal may have a line that looks like a marker.
    int length =
        Stream.concat(ours.lines(), theirs.lines())
            .mapToInt(line -> markerLength(line) + 1)
            .reduce(USUAL_LENGTH, Math::max);
    String newline = EditBuffer.newlineOf(ours);
    String bom = ours.startsWith("\uFEFF") && theirs.startsWith("\uFEFF") ? "\uFEFF" : "";
    RawText a = new RawText(ours.substring(bom.length()).getBytes(UTF_8));
    RawText b = new RawText(theirs.substring(bom.length()).getBytes(UTF_8));
    StringBuilder text = new StringBuilder(bom);
    int done = 0;
    for (org.eclipse.jgit.diff.Edit hunk :
        new HistogramDiff().diff(RawTextComparator.DEFAULT, a, b)) {
      text.append(a.getString(done, hunk.getBeginA(), false));
      text.append("<".repeat(length) + ' ' + ourName + newline);
      text.append(ended(a.getString(hunk.getBeginA(), hunk.getEndA(), false), newline));
      text.append("=".repeat(length) + newline);
      text.append(ended(b.getString(hunk.getBeginB(), hunk.getEndB(), false), newline));
      text.append(">".repeat(length) + ' ' + theirName + newline);
      done = hunk.getEndA();
    }
    return text.append(a.getString(done, a.size(), false)).toString();
  }

  private static String ended(String lines, String newline) {
    return lines.isEmpty() || lines.endsWith("\n") ? lines : lines + newline;
  }

  private static int markerLength(String line) {
    Matcher marker = MARKER.matcher(line);
    return !line.isEmpty() && "<=|>".indexOf(line.charAt(0)) >= 0 && marker.lookingAt()
        ? marker.end()
        : 0;
  }

  /** Hands on a file's lines without the markers, and with the chosen halves of each conflict. */
  public static void take(SourceText file, Conflict.Choice choice, Consumer<String> out) {
    Position position = new Position();
    file.forEachLine(
        whole -> {
          String line = SourceText.withoutBom(whole);
          boolean wanted =
              !position.pass(line)
                  && (position.part == '>'
                      || (position.part == '<' && choice != Conflict.Choice.THEIRS)
                      || (position.part == '=' && choice != Conflict.Choice.OURS));
          out.accept(wanted ? whole : whole.substring(0, whole.length() - line.length()));
        });
  }

  /** Returns the line, from 1, at which the first whole conflict starts. */
  public static OptionalLong find(SourceText file) {
    Position position = new Position();
    file.forEachLine(line -> position.pass(SourceText.withoutBom(line)));
    return position.first == 0 ? OptionalLong.empty() : OptionalLong.of(position.first);
  }

  private static final class Position {
    /** The character of the last marker. */
    char part = '>';

    long first;
    private long line;
    private long start;
    private int length;

    /** Moves past a line, and tells whether it is a marker. */
    boolean pass(String text) {
      line++;
      int own = markerLength(text);
      String next = part == '>' ? "<" : part == '=' ? ">" : "|=";
      if (own == 0 || next.indexOf(text.charAt(0)) < 0 || (part != '>' && own != length)) {
        return false;
      }
      part = text.charAt(0);
      length = own;
      start = part == '<' ? line : start;
      first = part == '>' && first == 0 ? start : first;
      return true;
    }
  }
}
