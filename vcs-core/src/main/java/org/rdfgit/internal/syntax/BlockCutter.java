package org.rdfgit.internal.syntax;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32C;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;

/**
 * Finds where the blocks of a file end, without parsing them. It works on the bytes of any text,
 * also of a broken one, and throws {@link UncuttableException} where it is in doubt.
 *
 * <p>A cutter promises this: a file without some of its blocks gives just the statements of the
 * others, and parses if the file does. It {@linkplain #fix fixes} the blocks that cannot be left
 * out, and tells with {@link #setContext} and {@link #bind} what else the meaning of a block
 * depends on.
 */
public abstract class BlockCutter {
  /** The word that every block is taken to hold. */
  protected static final String EVERY_BLOCK = "";

  /** Each change of the bindings between two blocks costs a copy of them. */
  private static final int MOST_COPIED_BINDINGS = 1 << 20;

  private static final int[] NO_LABELS = {};

  /**
   * Successive ranges inside a block, such as the properties of a subject.
   *
   * @param bounds where the first part starts, and then where each ends
   */
  public record Parts(String key, IntList bounds) {}

  protected final byte[] text;

  /** What holds for all blocks, wherever it stands. */
  final Map<String, String> fileBindings = new HashMap<>();

  private final IntArrayList labels = new IntArrayList();
  private Map<String, String> bindings = new HashMap<>();
  private boolean bindingsInUse;
  private int copiedBindings;
  private String context = "";
  private boolean fixed;

  protected BlockCutter(byte[] text) {
    this.text = text;
  }

  /** Returns the end of the block that starts at a position, with the space before it. */
  protected abstract int end(int start);

  /**
   * Passes bytes that were a block in another version, and were not fixed. Returns false if they
   * would be no such block here.
   */
  protected boolean pass(int start, int end) {
    return true;
  }

  /**
   * Returns the parts of a block that is not fixed, or null. Two blocks with one key are about the
   * same named subject, and each part then gives the same statements in both. A block without some
   * of its parts gives just the statements of the rest, and parses if it did with them.
   */
  protected @Nullable Parts parts(int start, int end) {
    return null;
  }

  /** Says that the block at hand is always parsed, as a directive is. */
  protected final void fix() {
    fixed = true;
  }

  /** Says that the block at hand goes together with the others that have some bytes as a label. */
  protected final void label(int from, int to) {
    labels.add(hash(text, from, to));
  }

  /** Says what all blocks from here on stand under, such as a base or a graph. */
  protected final void setContext(String context) {
    this.context = context;
  }

  /** Says what a word means from here on. A block that holds it changes with that meaning. */
  protected final void bind(String word, String meaning) {
    if (meaning.equals(bindings.get(word))) {
      return;
    }
    if (bindingsInUse) {
      copiedBindings += bindings.size();
      require(copiedBindings <= MOST_COPIED_BINDINGS);
      bindings = new HashMap<>(bindings);
      bindingsInUse = false;
    }
    bindings.put(word, meaning);
  }

  /** Adds to what a word means in the whole file, also in earlier blocks. */
  protected final void bindInFile(String word, String meaning) {
    fileBindings.merge(word, meaning, (old, more) -> DigestUtils.sha256Hex(old + '\n' + more));
  }

  /** Tells whether a block holds one of some words that are bound. */
  protected boolean holdsAny(Set<String> words, int start, int end) {
    return words.stream().anyMatch(slice(start, end)::contains);
  }

  final CutFile.Block cut(int start) {
    fixed = false;
    labels.clear();
    int end = end(start);
    // What a parser allows at the start and the end of a file, it may not allow elsewhere.
    if (fixed || start == 0 || end == text.length) {
      return new CutFile.Block(start, end, 0, labels(), null, context);
    }
    return new CutFile.Block(
        start, end, hash(text, start, end) + context.hashCode(), labels(), bindings(), context);
  }

  /**
   * Returns an earlier version's block at a position with its bytes, unless it is no such block
   * here.
   */
  final CutFile.@Nullable Block repeat(CutFile.Block old, int start) {
    int end = start + old.length();
    return context.equals(old.context) && pass(start, end)
        ? new CutFile.Block(start, end, old.hash, old.labels, bindings(), context)
        : null;
  }

  private int[] labels() {
    return labels.isEmpty() ? NO_LABELS : labels.toIntArray();
  }

  private Map<String, String> bindings() {
    bindingsInUse = true;
    return bindings;
  }

  static int hash(byte[] bytes, int from, int to) {
    CRC32C sum = new CRC32C();
    sum.update(bytes, from, to - from);
    return (int) sum.getValue();
  }

  protected static void require(boolean isSafe) {
    if (!isSafe) {
      throw new UncuttableException();
    }
  }

  protected static boolean isSpace(int c) {
    return c == ' ' || c == '\n' || c == '\r' || c == '\t';
  }

  /** Returns a byte, or 0 past the end. */
  protected final byte at(int position) {
    return position < text.length ? text[position] : 0;
  }

  /** Returns some bytes with a character for each. */
  protected final String slice(int from, int to) {
    return new String(text, from, to - from, ISO_8859_1);
  }

  protected final boolean startsWith(String ascii, int position) {
    for (int i = 0; i < ascii.length(); i++) {
      if (at(position + i) != ascii.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the position past the next place of a mark, which has to come. */
  protected final int past(String ascii, int from) {
    byte first = (byte) ascii.charAt(0);
    for (int position = from; position < text.length; position++) {
      if (text[position] == first && startsWith(ascii, position)) {
        return position + ascii.length();
      }
    }
    throw new UncuttableException();
  }

  /** Like {@link #past}, where a backslash takes the next byte with it. */
  protected final int pastUnescaped(String ascii, int from) {
    byte first = (byte) ascii.charAt(0);
    for (int position = from; position < text.length; position++) {
      if (text[position] == '\\') {
        position++;
      } else if (text[position] == first && startsWith(ascii, position)) {
        return position + ascii.length();
      }
    }
    throw new UncuttableException();
  }

  /** Returns the position of the next carriage return or line feed, or the end. */
  protected final int lineEnd(int from) {
    int position = from;
    while (position < text.length && text[position] != '\n' && text[position] != '\r') {
      position++;
    }
    return position;
  }

  /** Returns the position at which the content starts, after a byte-order mark. */
  protected final int pastByteOrderMark(int position) {
    return position == 0 && slice(0, Math.min(3, text.length)).equals("\u00ef\u00bb\u00bf")
        ? 3
        : position;
  }

  /** Returns the position past white space and the comments that start with {@code #}. */
  protected final int pastSpaceAndComments(int from) {
    int position = pastByteOrderMark(from);
    while (isSpace(at(position)) || at(position) == '#') {
      position = at(position) == '#' ? lineEnd(position) : position + 1;
    }
    return position;
  }
}
