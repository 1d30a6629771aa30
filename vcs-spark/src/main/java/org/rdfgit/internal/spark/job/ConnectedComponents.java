package org.rdfgit.internal.spark.job;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.greatest;
import static org.apache.spark.sql.functions.least;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.min;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.xxhash64;

import java.util.Iterator;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.rdfgit.internal.blank.ConnectedNodes;
import org.rdfgit.internal.spark.Cluster;
import org.rdfgit.internal.spark.Tasks;

/**
 * Finds the nodes that edges connect. While there are too many edges for one task, it contracts the
 * graph at random (Bögeholz, Brand and Todor, 2020): each node moves to the neighbour with the
 * least hash. A round leaves at most three quarters of the nodes, on average, even of a long list.
 */
final class ConnectedComponents {
  static final String NODE = "node";
  static final String ROOT = "root";

  /** One task takes as many edges as it would take statements of this length. */
  private static final int BYTES_PER_EDGE = 32;

  private static final String FIRST = "first";
  private static final String SECOND = "second";

  private final Cluster cluster;
  private final StoredRdds stored;

  ConnectedComponents(Cluster cluster, StoredRdds stored) {
    this.cluster = cluster;
    this.stored = stored;
  }

  /** Returns the nodes of some pairs of labels, each with one label for all of its component. */
  Dataset<Row> roots(JavaRDD<Row> edges) {
    return roots(edges, 0);
  }

  private Dataset<Row> roots(JavaRDD<Row> pairs, int round) {
    if (pairs.count() <= cluster.partitionBytes() / BYTES_PER_EDGE) {
      JavaRDD<Row> together = table(pairs, FIRST, SECOND).repartition(1).toJavaRDD();
      return table(together.mapPartitions(ConnectedComponents::inOneTask), NODE, ROOT);
    }
    Dataset<Row> edges = table(pairs, FIRST, SECOND);
    JavaRDD<Row> moves = stored.add(moves(edges, round).toJavaRDD());
    Dataset<Row> contracted =
        edges
            .join(table(moves, FIRST, "a"), FIRST)
            .join(table(moves, SECOND, "b"), SECOND)
            .where(col("a").notEqual(col("b")))
            .select(least(col("a"), col("b")), greatest(col("a"), col("b")))
            .distinct();
    // Each round starts from an RDD, or the plan would double from one to the next.
    Dataset<Row> later = roots(stored.add(contracted.toJavaRDD()), round + 1).toDF("moved", ROOT);
    Dataset<Row> roots =
        table(moves, NODE, "moved")
            .join(later, "moved", "left")
            .select(col(NODE), coalesce(col(ROOT), col("moved")));
    return table(roots.toJavaRDD(), NODE, ROOT);
  }

  private static Dataset<Row> moves(Dataset<Row> edges, int round) {
    Column best = least(ranked(FIRST, round), min(ranked(SECOND, round)));
    return edges.union(edges.select(SECOND, FIRST)).groupBy(FIRST).agg(best.getField(NODE));
  }

  private static Column ranked(String node, int round) {
    return struct(xxhash64(col(node), lit(round)).as("hash"), col(node).as(NODE));
  }

  private Dataset<Row> table(JavaRDD<Row> rows, String first, String second) {
    StructType columns =
        new StructType()
            .add(first, DataTypes.StringType, false)
            .add(second, DataTypes.StringType, false);
    return cluster.session().createDataFrame(rows, columns);
  }

  /** The root is the least label, so that a repeated task gives the same whatever the order. */
  private static Iterator<Row> inOneTask(Iterator<Row> edges) {
    ConnectedNodes nodes = new ConnectedNodes(Tasks.scratch());
    while (edges.hasNext()) {
      Row edge = edges.next();
      int first = nodes.root(nodes.number(edge.getString(0)));
      int second = nodes.root(nodes.number(edge.getString(1)));
      if (nodes.label(first).compareTo(nodes.label(second)) < 0) {
        nodes.connect(first, second);
      } else {
        nodes.connect(second, first);
      }
    }
    return IntStream.range(0, nodes.size())
        .mapToObj(node -> RowFactory.create(nodes.label(node), nodes.label(nodes.root(node))))
        .iterator();
  }
}
