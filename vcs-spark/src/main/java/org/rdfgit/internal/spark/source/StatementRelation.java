package org.rdfgit.internal.spark.source;

import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.sources.PrunedFilteredScan;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.spark.Cluster;
import org.rdfgit.internal.spark.KeyedRow;
import org.rdfgit.internal.spark.Patch;
import org.rdfgit.internal.spark.Replay;
import org.rdfgit.internal.spark.Serialized;
import org.rdfgit.internal.spark.Versions;
import org.rdfgit.internal.term.Statement;

/** The statements of one version, or those in which two versions differ. */
final class StatementRelation extends BaseRelation implements PrunedFilteredScan {
  private static final String OP = "op";

  // The versions that hold a statement.
  private static final int FIRST_ALONE = 0b01;
  private static final int SECOND_ALONE = 0b10;

  private final SQLContext context;
  private final String gitDirectory;
  private final List<List<Patch>> sequences;

  StatementRelation(SQLContext context, String gitDirectory, List<List<Patch>> sequences) {
    this.context = context;
    this.gitDirectory = gitDirectory;
    this.sequences = sequences;
  }

  @Override
  public SQLContext sqlContext() {
    return context;
  }

  @Override
  public StructType schema() {
    StructType columns = new StructType();
    for (TermColumn column : TermColumn.values()) {
      columns = columns.add(column.title(), DataTypes.StringType, column == TermColumn.GRAPH);
    }
    return sequences.size() == 1 ? columns : columns.add(OP, DataTypes.StringType, false);
  }

  @Override
  public RDD<Row> buildScan(String[] columns, Filter[] filters) {
    Cluster cluster = new Cluster(context.sparkSession());
    Replay replay = new Replay(gitDirectory, sequences, cluster);
    Broadcast<Serialized<Versions>> versions = replay.versions();
    @Nullable TermColumn[] terms =
        Stream.of(columns)
            .map(name -> TermColumn.named(name).orElse(null))
            .toArray(TermColumn[]::new);
    return KeyedRow.shuffle(
            replay.rows(new TermFilters(List.of(filters))),
            cluster.partitions(replay.bytes()),
            cluster.session())
        .mapPartitions(
            rows ->
                versions
                    .value()
                    .get()
                    .of(rows)
                    .filter(row -> row.mark() == FIRST_ALONE || row.mark() == SECOND_ALONE)
                    .map(row -> toRow(row, terms))
                    .iterator())
        .rdd();
  }

  /** Takes null for the column of the operation. */
  private static Row toRow(KeyedRow row, @Nullable TermColumn[] columns) {
    Statement statement = row.statement();
    @Nullable Object[] values = new Object[columns.length];
    for (int i = 0; i < values.length; i++) {
      TermColumn column = columns[i];
      values[i] = column != null ? column.of(statement) : row.mark() == FIRST_ALONE ? "D" : "A";
    }
    return RowFactory.create(values);
  }

  @Override
  public String toString() {
    return "rdfgit " + gitDirectory;
  }
}
