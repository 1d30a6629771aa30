package org.rdfgit.internal.spark.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.blank.Label;
import org.rdfgit.internal.blank.Labeller;
import org.rdfgit.internal.blank.TooSymmetricException;
import org.rdfgit.internal.spark.Cluster;
import org.rdfgit.internal.spark.Failure;
import org.rdfgit.internal.spark.KeyedRow;
import org.rdfgit.internal.spark.RowProducer;
import org.rdfgit.internal.spark.Tasks;
import org.rdfgit.internal.spark.Versions;
import org.rdfgit.internal.syntax.RdfReader;
import org.rdfgit.internal.term.Statement;

/**
 * Gives the blank nodes of a dump the labels that a local import would. Statements meet first by
 * structure, which gives the entries for a {@link Labeller}, and those then meet by hash.
 *
 * @param names what errors call each scope of labels
 */
record Labelling(Request.Dump dump, List<String> names) implements Serializable {
  private static final String STATEMENT = "statement";

  /** Takes {@link BlankStatement}s, and returns the rows of the dump's under their labels. */
  JavaRDD<KeyedRow> run(JavaRDD<byte[]> blank, int partitions, Cluster cluster, StoredRdds stored) {
    cluster.session().conf().set("spark.sql.shuffle.partitions", partitions);
    JavaRDD<byte[]> members = blank.flatMap(this::members);
    Dataset<Row> roots =
        new ConnectedComponents(cluster, stored).roots(members.flatMap(Labelling::edges));
    StructType columns =
        new StructType()
            .add(ConnectedComponents.NODE, DataTypes.StringType, false)
            .add(STATEMENT, DataTypes.BinaryType, false);
    JavaRDD<KeyedRow> entries =
        cluster
            .session()
            .createDataFrame(
                members.map(each -> RowFactory.create(nodes(each).get(0), each)), columns)
            .join(roots, ConnectedComponents.NODE, "left")
            .select(
                coalesce(col(ConnectedComponents.ROOT), col(ConnectedComponents.NODE))
                    .as(ConnectedComponents.ROOT),
                col(STATEMENT))
            .repartition(partitions, col(ConnectedComponents.ROOT))
            .sortWithinPartitions(ConnectedComponents.ROOT, STATEMENT)
            .toJavaRDD()
            .mapPartitions(this::entries)
            .union(blank.flatMap(Labelling::entriesInUse));
    return KeyedRow.shuffle(entries, partitions, cluster.session()).mapPartitions(Labelling::label);
  }

  /** Returns a statement once for each side on which it belongs to a structure that matters. */
  private Iterator<byte[]> members(byte[] encoded) {
    KeyedRow row = BlankStatement.decode(encoded);
    List<byte[]> sides = new ArrayList<>();
    if ((row.mark() & Changes.DUMP) != 0) {
      sides.add(BlankStatement.encode(Changes.DUMP, row.bytes()));
    }
    if ((row.mark() & Changes.OLD) != 0 && dump.replaces(row)) {
      sides.add(BlankStatement.encode(Changes.OLD, row.bytes()));
    }
    return sides.iterator();
  }

  /** Returns a member's blank nodes, each after its side. */
  private static List<String> nodes(byte[] member) {
    KeyedRow row = BlankStatement.decode(member);
    return row.statement().blanks().stream().map(blank -> row.mark() + blank).toList();
  }

  private static Iterator<Row> edges(byte[] member) {
    List<String> nodes = nodes(member);
    return nodes.stream().skip(1).map(node -> RowFactory.create(nodes.get(0), node)).iterator();
  }

  private Iterator<KeyedRow> entries(Iterator<Row> sorted) {
    Cursor<Row> rows = () -> sorted.hasNext() ? sorted.next() : null;
    return rows.groups((a, b) -> a.getString(0).equals(b.getString(0)))
        .flatMap(structure -> Cursor.over(entry(structure).stream().toList()))
        .map(Labelling::keyed)
        .iterator();
  }

  private Optional<String> entry(List<Row> members) {
    List<KeyedRow> rows = members.stream().map(row -> BlankStatement.decode(row.getAs(1))).toList();
    List<Statement> structure = rows.stream().map(KeyedRow::statement).toList();
    if (rows.get(0).mark() == Changes.OLD) {
      return Labeller.entryOfExisting(structure);
    }
    try {
      return Optional.of(Labeller.entryOfNew(structure));
    } catch (TooSymmetricException e) {
      throw new Failure(e.in(names.get(RdfReader.scopeOf(structure.get(0).blanks().get(0)))));
    }
  }

  private static Iterator<KeyedRow> entriesInUse(byte[] encoded) {
    KeyedRow row = BlankStatement.decode(encoded);
    return (row.mark() & Changes.OLD) == 0
        ? Collections.emptyIterator()
        : Labeller.entriesInUse(row.statement()).map(Labelling::keyed).iterator();
  }

  private static KeyedRow keyed(String entry) {
    return new KeyedRow(entry.substring(0, Label.HASH_LENGTH).hashCode(), entry.getBytes(UTF_8), 0);
  }

  private static Iterator<KeyedRow> label(Iterator<KeyedRow> entries) {
    Labeller labeller = new Labeller(Tasks.scratch());
    entries.forEachRemaining(entry -> labeller.addEntry(new String(entry.bytes(), UTF_8)));
    long mark = Versions.markOf(Changes.DUMP);
    return RowProducer.start(
        sink ->
            labeller.finish(each -> sink.accept(KeyedRow.of(each, mark)), (first, count) -> {}));
  }
}
