package org.rdfgit.internal.syntax;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The bytes of a file in memory, cut into blocks. */
public final class CutFile {
  /** Those in which a byte below 128 is always that character of ASCII. */
  private static final Pattern ENCODINGS =
      Pattern.compile("UTF-8|US-ASCII|ISO-8859-\\d+|windows-125\\d");

  /** A range of bytes; see {@link BlockCutter}. */
  static final class Block {
    final int start;
    final int end;
    final int hash;

    /** The hashes of its blank nodes' labels. */
    final int[] labels;

    /** Null if the block is fixed. */
    final @Nullable Map<String, String> bindings;

    final String context;

    Block(
        int start,
        int end,
        int hash,
        int[] labels,
        @Nullable Map<String, String> bindings,
        String context) {
      this.context = context;
      this.start = start;
      this.end = end;
      this.hash = hash;
      this.labels = labels;
      this.bindings = bindings;
    }

    boolean isFixed() {
      return bindings == null;
    }

    int length() {
      return end - start;
    }
  }

  final byte[] text;
  final List<Block> blocks = new ArrayList<>();
  final BlockCutter cutter;
  final FileHead head;
  private final SyntaxHandler syntax;
  private final Charset charset;

  private CutFile(
      byte[] text, FileHead head, SyntaxHandler syntax, Charset charset, BlockCutter cutter) {
    this.text = text;
    this.head = head;
    this.syntax = syntax;
    this.charset = charset;
    this.cutter = cutter;
  }

  /** Cuts a file, unless it is larger than some bytes or does not cut safely. */
  public static Optional<CutFile> of(Document document, int mostBytes) {
    try {
      CutFile file = uncut(document, mostBytes);
      for (int at = 0; at < file.text.length; ) {
        at = file.add(file.cutter.cut(at));
      }
      return Optional.of(file);
    } catch (UncuttableException e) {
      return Optional.empty();
    }
  }

  /** Cuts another version of this file, as {@link #of} does, and compares the two. */
  public Optional<BlockDiff> diff(Document document, int mostBytes) {
    try {
      CutFile other = uncut(document, mostBytes);
      BlockCutter.require(syntax.equals(other.syntax) && charset.equals(other.charset));
      return Optional.of(new BlockDiff(this, other));
    } catch (UncuttableException e) {
      return Optional.empty();
    }
  }

  private static CutFile uncut(Document document, int mostBytes) {
    try (DocumentStream input = new DocumentStream(document)) {
      FileHead head = input.head();
      SyntaxHandler syntax = Syntaxes.detect(head);
      Charset charset = input.declaredCharset();
      BlockCutter.require(
          syntax.has(SyntaxHandler.Trait.BLOCKS) && ENCODINGS.matcher(charset.name()).matches());
      byte[] text = input.readAtMost(mostBytes).orElseThrow(UncuttableException::new);
      return new CutFile(text, head, syntax, charset, syntax.cutter(text));
    }
  }

  /** Adds the next block, and returns its end. */
  int add(Block block) {
    blocks.add(block);
    return block.end;
  }

  public int size() {
    return text.length;
  }
}
