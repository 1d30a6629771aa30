package org.rdfgit.internal.frontend;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.rdfgit.internal.diff.Words;

/** Two versions of a text or an expression as one, with the words that differ marked. */
final class MarkedChange {
  /** Characters kept on each side of a change. */
  private static final int CONTEXT = 40;

  /** A shorter run is not worth leaving out. */
  private static final int LEAST_OMITTED = 80;

  /** Two versions that share this many characters are never both shown whole. */
  private static final int MUCH_SHARED = 400;

  private static final Pattern ESCAPE_OR_SPACES = Pattern.compile("((?: |\\\\[nrt])++)|\\\\.");

  private MarkedChange() {}

  /** Returns nothing if the two have too little in common for marks to help. */
  static Optional<Phrase> ofTexts(String before, String after) {
    Words old = Words.of(before);
    Words now = Words.of(after);
    List<Words.Hunk> hunks = old.hunksTo(now);
    if (hunks.size() > 1 && unwrapped(before).equals(unwrapped(after))) {
      String start = TermText.shorten(unwrapped(after), 2 * CONTEXT);
      return Optional.of(Phrase.of(start).add(" (only white space changed)"));
    }
    return of(old, now, hunks, true);
  }

  /** Returns a quoted text with one space for each run of white space, and none at its ends. */
  private static String unwrapped(String quoted) {
    int end = quoted.lastIndexOf('"');
    if (end < 1) {
      return quoted;
    }
    String text =
        ESCAPE_OR_SPACES
            .matcher(quoted.substring(1, end))
            .replaceAll(run -> run.group(1) == null ? "$0" : " ");
    return '"' + text.strip() + quoted.substring(end);
  }

  /** Likewise, and also if a mark would part two parentheses that match. Nothing is left out. */
  static Optional<Phrase> ofExpressions(Phrase before, Phrase after) {
    Words old = pieces(before);
    Words now = pieces(after);
    List<Words.Hunk> hunks = old.hunksTo(now);
    for (Words.Hunk hunk : hunks) {
      if (!isBalanced(old.text().substring(hunk.oldFrom(), hunk.oldTo()))
          || !isBalanced(now.text().substring(hunk.newFrom(), hunk.newTo()))) {
        return Optional.empty();
      }
    }
    return of(old, now, hunks, false);
  }

  private static boolean isBalanced(String text) {
    int open = 0;
    for (int i = 0; i < text.length() && open >= 0; i++) {
      open += text.charAt(i) == '(' ? 1 : text.charAt(i) == ')' ? -1 : 0;
    }
    return open == 0;
  }

  private static Words pieces(Phrase phrase) {
    return Words.of(phrase.spans().stream().map(TextSpan::text).toList());
  }

  private static Optional<Phrase> of(Words old, Words now, List<Words.Hunk> hunks, boolean omit) {
    int shared =
        old.text().length() - hunks.stream().mapToInt(hunk -> hunk.oldTo() - hunk.oldFrom()).sum();
    int shorter = Math.min(old.text().length(), now.text().length());
    if (shared < MUCH_SHARED && (2 * shared < shorter || shared <= "\"\"@en".length())) {
      return Optional.empty();
    }
    Phrase marked = new Phrase();
    int done = 0;
    for (Words.Hunk hunk : hunks) {
      marked
          .add(unchanged(old, done, hunk.oldFrom(), omit))
          .removed(old.text().substring(hunk.oldFrom(), hunk.oldTo()))
          .added(now.text().substring(hunk.newFrom(), hunk.newTo()));
      done = hunk.oldTo();
    }
    return Optional.of(marked.add(unchanged(old, done, old.text().length(), omit)));
  }

  /** Keeps the quotes at the ends of the text, and whole words next to each change. */
  private static String unchanged(Words words, int from, int to, boolean omit) {
    String text = words.text();
    int head = from == 0 ? 1 : from + CONTEXT;
    int tail = to == text.length() ? text.lastIndexOf('"') : to - CONTEXT;
    if (!omit || tail - head < LEAST_OMITTED) {
      return text.substring(from, to);
    }
    String start = text.substring(from, from == 0 ? head : cut(words, head));
    String end = text.substring(to == text.length() ? tail : cut(words, tail), to);
    return (from == 0 ? start : start.stripTrailing() + ' ')
        + "..."
        + (to == text.length() ? end : ' ' + end.stripLeading());
  }

  /** Finds the start of the word at a place, unless the word is too long to keep. */
  private static int cut(Words words, int at) {
    for (int space = at; space > Math.max(0, at - CONTEXT / 2); space--) {
      if (words.text().charAt(space) == ' ') {
        return space;
      }
    }
    int start = words.startOfPiece(at);
    if (at - start <= CONTEXT / 2) {
      return start;
    }
    return Character.isLowSurrogate(words.text().charAt(at)) ? at - 1 : at;
  }
}
