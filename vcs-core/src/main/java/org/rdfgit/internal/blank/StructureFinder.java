package org.rdfgit.internal.blank;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.spill.Interner;
import org.rdfgit.internal.spill.LongColumn;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.spill.TextSorter;
import org.rdfgit.internal.term.Statement;

/** Sorts statements with blank nodes into structures. The heap holds one structure at a time. */
public final class StructureFinder implements Consumer<Statement> {
  private static final int KEY_LENGTH = 8;

  private final Scratch scratch;
  private final TextSorter statements;
  private final Interner numbers;
  private final LongColumn parents;

  public StructureFinder(Scratch scratch) {
    this.scratch = scratch;
    statements = new TextSorter(scratch);
    numbers = new Interner(scratch);
    parents = new LongColumn(scratch);
  }

  /** Returns the structures among some statements, and ignores those without a blank node. */
  public static Cursor<List<Statement>> structuresOf(Cursor<Statement> all, Scratch scratch) {
    StructureFinder finder = new StructureFinder(scratch);
    all.filter(Statement::hasBlank).forEach(finder);
    return finder.structures();
  }

  /** Takes a statement that has a blank node. Duplicates do no harm. */
  @Override
  public void accept(Statement statement) {
    List<String> blanks = statement.blanks();
    int first = root(number(blanks.get(0)));
    for (String other : blanks) {
      parents.set(root(number(other)), first);
    }
    statements.add(key(first) + statement.toRecord());
  }

  /** Returns each maximal set of statements that are connected through blank nodes. */
  public Cursor<List<Statement>> structures() {
    TextSorter grouped = new TextSorter(scratch);
    Cursor<String> all = statements.sorted();
    for (String line; (line = all.next()) != null; ) {
      int member = HexFormat.fromHexDigits(line, 0, KEY_LENGTH);
      grouped.add(key(root(member)) + line.substring(KEY_LENGTH));
    }
    return grouped
        .sorted()
        .groups((a, b) -> a.regionMatches(0, b, 0, KEY_LENGTH))
        .map(
            lines ->
                lines.stream()
                    .distinct()
                    .map(line -> Statement.fromRecord(line.substring(KEY_LENGTH)))
                    .toList());
  }

  private static String key(int number) {
    return HexFormat.of().toHexDigits(number);
  }

  private int number(String blank) {
    int number = numbers.intern(blank.getBytes(UTF_8));
    if (number == parents.size()) {
      parents.add(number);
    }
    return number;
  }

  private int root(int number) {
    int at = number;
    while (parents.get(at) != at) {
      parents.set(at, parents.get((int) parents.get(at)));
      at = (int) parents.get(at);
    }
    return at;
  }
}
