package org.rdfgit.internal.diff;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.jgit.diff.Edit;
import org.eclipse.jgit.diff.MyersDiff;
import org.eclipse.jgit.diff.Sequence;
import org.eclipse.jgit.diff.SequenceComparator;

/** A text cut into the pieces that a change is shown in: words, spaces and signs. */
public final class Words extends Sequence {
  /** Comparing two texts gives up after this many steps, and a few for each piece. */
  private static final long MOST_STEPS = 10_000_000;

  private static final int STEPS_PER_PIECE = 8;

  /** Between two changes, a word this short is likely to be shared by chance. */
  private static final int CHANCE_MATCH = " the ".length();

  private static final int FIRST_MARK = 0x0300;
  private static final int FIRST_UNSPACED = 0x0E00;
  private static final Set<Character.UnicodeScript> UNSPACED =
      EnumSet.of(
          Character.UnicodeScript.HAN,
          Character.UnicodeScript.HIRAGANA,
          Character.UnicodeScript.KATAKANA,
          Character.UnicodeScript.THAI,
          Character.UnicodeScript.LAO,
          Character.UnicodeScript.KHMER,
          Character.UnicodeScript.MYANMAR,
          Character.UnicodeScript.TIBETAN);

  /** A run of characters of the old text, and the run of the new text that took its place. */
  public record Hunk(int oldFrom, int oldTo, int newFrom, int newTo) {}

  private final String text;

  /** Where each piece starts, and then the length of the text. */
  private final IntList bounds;

  private Words(String text, IntList bounds) {
    this.text = text;
    this.bounds = bounds;
  }

  /**
   * Cuts a text that is escaped as in Turtle. In a script without spaces, each character is a
   * piece.
   */
  public static Words of(String text) {
    IntList bounds = new IntArrayList(text.length() / 2 + 2);
    for (int at = 0; at < text.length(); at = endOfPiece(text, at)) {
      bounds.add(at);
    }
    bounds.add(text.length());
    return new Words(text, bounds);
  }

  /** Takes a text that is cut already. */
  public static Words of(List<String> pieces) {
    IntList bounds = IntArrayList.of(0);
    pieces.forEach(piece -> bounds.add(bounds.getInt(bounds.size() - 1) + piece.length()));
    return new Words(String.join("", pieces), bounds);
  }

  private static int endOfPiece(String text, int start) {
    if (text.charAt(start) == '\\') {
      return Math.min(text.length(), start + (text.startsWith("u", start + 1) ? 6 : 2));
    }
    int first = text.codePointAt(start);
    boolean word = isInWord(first);
    int end = start + Character.charCount(first);
    while (end < text.length()) {
      int next = text.codePointAt(end);
      if (!(word && isInWord(next)) && !isMark(next)) {
        break;
      }
      end += Character.charCount(next);
    }
    return end;
  }

  private static boolean isInWord(int c) {
    return Character.isLetterOrDigit(c)
        && (c < FIRST_UNSPACED || !UNSPACED.contains(Character.UnicodeScript.of(c)));
  }

  private static boolean isMark(int c) {
    int type = c < FIRST_MARK ? Character.UNASSIGNED : Character.getType(c);
    return type == Character.NON_SPACING_MARK || type == Character.COMBINING_SPACING_MARK;
  }

  public String text() {
    return text;
  }

  @Override
  public int size() {
    return bounds.size() - 1;
  }

  /** Returns its different words. */
  Set<String> vocabulary() {
    Set<String> words = new HashSet<>();
    for (int i = 0; i < size(); i++) {
      if (Character.isLetterOrDigit(text.codePointAt(bounds.getInt(i)))) {
        words.add(text.substring(bounds.getInt(i), bounds.getInt(i + 1)));
      }
    }
    return words;
  }

  /** Returns the start of the piece that holds a character. */
  public int startOfPiece(int index) {
    int found = Collections.binarySearch(bounds, index);
    return bounds.getInt(found >= 0 ? found : -found - 2);
  }

  /**
   * Returns where a newer text differs. If that takes too long to find, all between the shared
   * start and the shared end is one hunk.
   */
  public List<Hunk> hunksTo(Words now) {
    List<Edit> edits;
    try {
      long steps = MOST_STEPS + (long) STEPS_PER_PIECE * (size() + now.size());
      edits = MyersDiff.INSTANCE.diff(new Pieces(steps), this, now);
    } catch (TooManySteps e) {
      Edit all = new Edit(0, size(), 0, now.size());
      edits = List.of(new Pieces(Long.MAX_VALUE).reduceCommonStartEnd(this, now, all));
    }
    List<Hunk> hunks = new ArrayList<>();
    int lastEnd = 0;
    for (Edit edit : edits) {
      Hunk hunk =
          new Hunk(
              bounds.getInt(edit.getBeginA()),
              bounds.getInt(edit.getEndA()),
              now.bounds.getInt(edit.getBeginB()),
              now.bounds.getInt(edit.getEndB()));
      if (!hunks.isEmpty()
          && readAsOne(hunks.get(hunks.size() - 1), edit.getBeginA() - lastEnd, hunk)) {
        Hunk last = hunks.remove(hunks.size() - 1);
        hunk = new Hunk(last.oldFrom(), hunk.oldTo(), last.newFrom(), hunk.newTo());
      }
      hunks.add(hunk);
      lastEnd = edit.getEndA();
    }
    return hunks;
  }

  private static boolean readAsOne(Hunk first, int piecesBetween, Hunk second) {
    int gap = second.oldFrom() - first.oldTo();
    return gap <= CHANCE_MATCH
        && (piecesBetween == 1 || gap < Math.min(length(first), length(second)));
  }

  private static int length(Hunk hunk) {
    return Math.max(hunk.oldTo() - hunk.oldFrom(), hunk.newTo() - hunk.newFrom());
  }

  private static final class TooManySteps extends RuntimeException {}

  private static final class Pieces extends SequenceComparator<Words> {
    private long stepsLeft;

    Pieces(long steps) {
      stepsLeft = steps;
    }

    @Override
    public boolean equals(Words a, int i, Words b, int j) {
      if (--stepsLeft < 0) {
        throw new TooManySteps();
      }
      int length = a.bounds.getInt(i + 1) - a.bounds.getInt(i);
      return length == b.bounds.getInt(j + 1) - b.bounds.getInt(j)
          && a.text.regionMatches(a.bounds.getInt(i), b.text, b.bounds.getInt(j), length);
    }

    /** One hash for all, so that every step comes to {@link #equals} and is counted. */
    @Override
    public int hash(Words words, int index) {
      return 0;
    }
  }
}
