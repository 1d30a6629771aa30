package org.rdfgit.internal.blank;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.spill.LongColumn;
import org.rdfgit.internal.spill.Region;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.spill.Spool;
import org.rdfgit.internal.term.Statement;

/** Sorts statements with blank nodes into structures. The heap holds one structure at a time. */
public final class StructureFinder implements Consumer<Statement> {

  private static final int HEADER_BYTES = 2 * Integer.BYTES;
  private static final byte[] PADDING = new byte[Integer.BYTES];

  private final Scratch scratch;

  /** For each statement, the number of a blank node in it, its record's length, and the record. */
  private final Spool statements;

  private final ConnectedNodes nodes;

  public StructureFinder(Scratch scratch) {
    this.scratch = scratch;
    statements = new Spool(scratch);
    nodes = new ConnectedNodes(scratch);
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
    int first = nodes.number(blanks.get(0));
    for (int i = 1; i < blanks.size(); i++) {
      nodes.connect(first, nodes.number(blanks.get(i)));
    }
    byte[] record = statement.toRecord().getBytes(UTF_8);
    statements.writeInt(first);
    statements.writeInt(record.length);
    statements.write(record, 0, record.length);
    statements.write(PADDING, 0, padded(record.length) - record.length);
  }

  /** Returns each maximal set of statements that are connected through blank nodes. */
  public Cursor<List<Statement>> structures() {
    Region all = statements.region();
    // Each root has a chain of its statements. A link is 1 more than an index into 'links'.
    Region lastLinks = scratch.allocate((long) nodes.size() * Integer.BYTES);
    LongColumn offsets = new LongColumn(scratch);
    LongColumn links = new LongColumn(scratch);
    for (long at = 0; at < all.size(); at += HEADER_BYTES + padded(length(all, at))) {
      long root = (long) nodes.root(all.getInt(at)) * Integer.BYTES;
      offsets.add(at);
      links.add(lastLinks.getInt(root));
      lastLinks.putInt(root, links.size());
    }
    PrimitiveIterator.OfInt roots = IntStream.range(0, nodes.size()).iterator();
    return () -> {
      Set<byte[]> records = new TreeSet<>(Arrays::compareUnsigned);
      while (records.isEmpty() && roots.hasNext()) {
        int link = lastLinks.getInt((long) roots.nextInt() * Integer.BYTES);
        for (; link != 0; link = (int) links.get(link - 1)) {
          byte[] record = new byte[length(all, offsets.get(link - 1))];
          all.get(offsets.get(link - 1) + HEADER_BYTES, record);
          records.add(record);
        }
      }
      return records.isEmpty() ? null : decode(records);
    };
  }

  private static int length(Region all, long at) {
    return all.getInt(at + Integer.BYTES);
  }

  private static int padded(int length) {
    return (length + Integer.BYTES - 1) & -Integer.BYTES;
  }

  private static List<Statement> decode(Set<byte[]> records) {
    List<Statement> structure = new ArrayList<>(records.size());
    for (byte[] record : records) {
      structure.add(Statement.fromRecord(new String(record, UTF_8)));
    }
    return structure;
  }
}
