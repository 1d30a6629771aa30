package org.rdfgit.internal.spark.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Test;
import org.rdfgit.internal.spark.Cluster;
import org.rdfgit.internal.spark.LocalSpark;

class ConnectedComponentsTest {
  @Test
  void longListsAndAStar_areContractedUntilOneTaskCanTakeThem() {
    List<Row> edges = new ArrayList<>(List.of(RowFactory.create("p0", "p1")));
    for (int i = 1; i < 200; i++) {
      edges.add(RowFactory.create("a" + i, "a" + (i - 1)));
      edges.add(RowFactory.create("b" + (i - 1), "b" + i));
      edges.add(RowFactory.create("s0", "s" + i));
    }
    Cluster cluster = new Cluster(LocalSpark.session(Map.of("spark.rdfgit.partitionBytes", "2k")));

    try (StoredRdds stored = new StoredRdds()) {
      List<Row> roots =
          new ConnectedComponents(cluster, stored)
              .roots(cluster.context().parallelize(edges, 2))
              .collectAsList();

      assertThat(roots)
          .hasSize(602)
          .allMatch(row -> row.getString(0).charAt(0) == row.getString(1).charAt(0));
      assertThat(roots.stream().map(row -> row.getString(1)).distinct()).hasSize(4);
    }
  }
}
