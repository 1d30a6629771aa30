package org.rdfgit.internal.cli.render;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Iterator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rdfgit.internal.cli.terminal.Console;

/**
 * Writes Markdown of at most some bytes. It comes in pieces, and is cut only between two of them,
 * where an open fold is closed and a last line says what is left out.
 */
public final class MarkdownOutput {
  /** The least size that has room for the line that says that all is left out. */
  public static final long SMALLEST = 50;

  private static final String END_OF_FOLD = "\n</details>\n";

  private final Console console;
  private final long limit;

  /** The pieces after the last one that leaves room for an ending. They go out only if all fit. */
  private final StringBuilder held = new StringBuilder();

  private long size;
  private boolean inFold;
  private String ending = "*Cut to fit: everything is left out.*\n";

  public MarkdownOutput(Console console, long limit) {
    this.console = console;
    this.limit = limit;
  }

  /** Tells whether it is cut already, so that further pieces would be dropped. */
  boolean isCut() {
    return size > limit;
  }

  /**
   * Adds whole lines.
   *
   * @param rest what is left out if the text is cut after them
   */
  void add(String lines, String rest) {
    if (isCut()) {
      return;
    }
    if (limit == Long.MAX_VALUE) {
      console.text(lines);
      return;
    }
    size += bytes(lines);
    held.append(lines);
    String next = (inFold ? END_OF_FOLD : "") + "\n*Cut to fit. Left out: " + rest + ".*\n";
    if (size + bytes(next) <= limit) {
      console.text(held.toString());
      held.setLength(0);
      ending = next;
    }
  }

  /**
   * Adds items after a start, which is left out unless the first of them fits.
   *
   * @param rest what is left out if the text is cut after a number of items
   */
  void addAll(String start, Stream<String> items, Function<Long, String> rest) {
    long done = 0;
    for (Iterator<String> each = items.iterator(); !isCut() && each.hasNext(); ) {
      add((done++ == 0 ? start : "") + each.next(), rest.apply(done));
    }
  }

  /** Like {@link #addAll}, folded under a title that holds no markup. There must be an item. */
  void addFolded(String title, String start, Stream<String> items, Function<Long, String> rest) {
    inFold = true;
    addAll("\n<details>\n<summary>" + title + "</summary>\n\n" + start, items, rest);
    inFold = false;
    if (limit == Long.MAX_VALUE) {
      console.text(END_OF_FOLD);
    } else {
      size += bytes(END_OF_FOLD);
      held.append(END_OF_FOLD);
    }
  }

  public void finish() {
    console.text(isCut() ? ending : held.toString());
  }

  private static long bytes(String text) {
    return text.getBytes(UTF_8).length;
  }
}
