package org.rdfgit.internal.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import org.eclipse.jgit.diff.RawText;
import org.eclipse.jgit.diff.RawTextComparator;
import org.eclipse.jgit.merge.MergeAlgorithm;
import org.eclipse.jgit.merge.MergeChunk;
import org.eclipse.jgit.merge.MergeResult;

/** Git's three-way merge of lines. */
public final class LineMerge {
  private final MergeResult<RawText> result;

  public LineMerge(byte[] base, byte[] ours, byte[] theirs) {
    RawTextComparator exact = RawTextComparator.DEFAULT;
    result =
        new MergeAlgorithm()
            .merge(exact, new RawText(base), new RawText(ours), new RawText(theirs));
  }

  public static LineMerge of(String base, String ours, String theirs) {
    return new LineMerge(base.getBytes(UTF_8), ours.getBytes(UTF_8), theirs.getBytes(UTF_8));
  }

  public boolean isClean() {
    return !result.containsConflicts();
  }

  /** Returns the result, with Git's markers of some length around the conflicts. */
  public byte[] marked(String ours, String theirs, int length) {
    String end = "\r\n".equals(result.getSequences().get(1).getLineDelimiter()) ? "\r\n" : "\n";
    return write(
        true,
        true,
        "<".repeat(length) + ' ' + ours + end,
        "=".repeat(length) + end,
        ">".repeat(length) + ' ' + theirs + end);
  }

  /** Returns the result with the lines of the chosen sides of each conflict. */
  public byte[] taking(boolean ours, boolean theirs) {
    return write(ours, theirs, "", "", "");
  }

  private byte[] write(boolean ours, boolean theirs, String start, String middle, String end) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    boolean atLineStart = true;
    for (MergeChunk chunk : result) {
      boolean isFirst =
          chunk.getConflictState() == MergeChunk.ConflictState.FIRST_CONFLICTING_RANGE;
      boolean isNext = chunk.getConflictState() == MergeChunk.ConflictState.NEXT_CONFLICTING_RANGE;
      atLineStart = mark(isFirst ? start : isNext ? middle : "", atLineStart, out);
      boolean wanted =
          switch (chunk.getConflictState()) {
            case NO_CONFLICT -> true;
            case FIRST_CONFLICTING_RANGE -> ours;
            case NEXT_CONFLICTING_RANGE -> theirs;
            case BASE_CONFLICTING_RANGE -> false;
          };
      RawText text = result.getSequences().get(chunk.getSequenceIndex());
      for (int line = chunk.getBegin(); wanted && line < chunk.getEnd(); line++) {
        if (!atLineStart) {
          out.write('\n');
        }
        ByteBuffer bytes = text.getRawString(line);
        out.write(bytes.array(), bytes.arrayOffset() + bytes.position(), bytes.remaining());
        atLineStart = line + 1 < text.size() || !text.isMissingNewlineAtEnd();
        if (atLineStart) {
          out.write('\n');
        }
      }
      atLineStart = mark(isNext ? end : "", atLineStart, out);
    }
    return out.toByteArray();
  }

  /** Writes a marker, if there is one, and tells whether a line starts after that. */
  private static boolean mark(String marker, boolean atLineStart, ByteArrayOutputStream out) {
    if (!marker.isEmpty()) {
      out.writeBytes(((atLineStart ? "" : "\n") + marker).getBytes(UTF_8));
    }
    return atLineStart || !marker.isEmpty();
  }

  public String union() {
    return new String(taking(true, true), UTF_8);
  }
}
