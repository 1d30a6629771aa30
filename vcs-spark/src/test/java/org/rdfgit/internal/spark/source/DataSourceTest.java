package org.rdfgit.internal.spark.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rdfgit.DatasetLayout.FILES;
import static org.rdfgit.DatasetLayout.PATCHES;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.sources.EqualTo;
import org.apache.spark.sql.sources.Not;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rdfgit.internal.spark.LocalSpark;
import org.rdfgit.internal.spark.RandomDumps;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.testing.Seeds;
import org.rdfgit.internal.testing.TestRepository;

/** The data source against {@code export}. */
class DataSourceTest {
  private final SparkSession spark =
      LocalSpark.session(Map.of("spark.rdfgit.partitionBytes", "32k"));

  @TempDir Path folder;

  private DataFrameReader read() {
    return spark.read().format("rdfgit");
  }

  /** Returns rows as lines of N-Quads, each after its operation if it has one. */
  private static List<String> lines(Dataset<Row> rows) {
    return rows.collectAsList().stream()
        .map(
            row ->
                (row.size() > 4 ? row.getString(4) + ' ' : "")
                    + new Statement(
                            row.getString(1),
                            row.getString(2),
                            row.getString(3),
                            row.isNullAt(0) ? Statement.DEFAULT_GRAPH : row.getString(0))
                        .toNQuads())
        .toList();
  }

  /** Commits, with plain Git, patches that repeat and undo rows, abort, or do not parse. */
  private static void addPatches(
      TestRepository repository, String branch, RandomDumps dumps, Random random) {
    for (int patch = 0; patch < 4; patch++) {
      StringBuilder text = new StringBuilder();
      for (int part = 0; part < 3; part++) {
        String end = List.of("", "TC .\n", "TA .\n").get(random.nextInt(3));
        text.append(end.isEmpty() ? "" : "TX .\n");
        dumps
            .lines(true)
            .forEach(
                line -> text.append(random.nextBoolean() ? "A " : "D ").append(line).append('\n'));
        text.append(end);
      }
      repository.write(
          "patches/" + random.nextInt(10) + branch + ".rdfp", text + (patch == 2 ? "A cut" : ""));
    }
    repository.commitWithGit("note", branch);
  }

  static IntStream seeds() {
    return IntStream.range(0, Seeds.count());
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void versionsAndChanges_areThoseOfExport(int seed) {
    Random random = new Random(seed);
    RandomDumps dumps = new RandomDumps(seed, folder);
    TestRepository repository = TestRepository.init(folder, PATCHES);
    addPatches(repository, "base", dumps, random);
    repository.branches(
        ours -> addPatches(ours, "main", dumps, random),
        theirs -> addPatches(theirs, "topic", dumps, random));
    List<String> ours = repository.export().lines().toList();
    List<String> theirs = repository.export("topic").lines().toList();

    assertThat(lines(read().load(folder.toString()))).containsExactlyInAnyOrderElementsOf(ours);
    assertThat(lines(read().option("at", "topic").load(folder.toUri().toString())))
        .containsExactlyInAnyOrderElementsOf(theirs);
    assertThat(lines(read().option("from", "topic").option("to", "main").load(folder.toString())))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(
            Stream.concat(
                    ours.stream().filter(line -> !theirs.contains(line)).map("A "::concat),
                    theirs.stream().filter(line -> !ours.contains(line)).map("D "::concat))
                .toList());
  }

  @Test
  void filtersThatArePushedDown_changeNoAnswer() {
    TestRepository.init(folder, PATCHES)
        .load("all.nq", String.join("\n", new RandomDumps(2, folder).lines(true)));
    spark.sql(
        "CREATE TEMPORARY VIEW source USING rdfgit OPTIONS (path '" + folder + "', at 'main')");
    Dataset<Row> source = spark.table("source");
    Dataset<Row> copy = spark.createDataFrame(source.collectAsList(), source.schema());

    for (String filter :
        List.of(
            "subject = '<urn:s1>' AND object IN ('<urn:a>', '\"A\"', NULL)",
            "graph IS NULL AND NOT (subject LIKE '<%' AND object LIKE '%a>')",
            "graph != '<urn:h>' OR length(object) = 3",
            "NOT (graph <=> '<urn:g>' OR object LIKE '%urn%')",
            "NOT (subject > '<urn:s2>') AND graph IS NOT NULL",
            "subject COLLATE UTF8_LCASE = '<URN:S1>'")) {
      assertThat(lines(source.where(filter)))
          .as(filter)
          .isNotEmpty()
          .containsExactlyInAnyOrderElementsOf(lines(copy.where(filter)));
    }
    assertThat(source.select("object").count()).isEqualTo(copy.count());
  }

  @Test
  void filter_dropsStatementsBeforeTheShuffle() {
    TermFilters filter = new TermFilters(List.of(new Not(new EqualTo("graph", "<urn:g>"))));

    assertThat(Stream.of("<urn:g>", "<urn:h>", Statement.DEFAULT_GRAPH))
        .filteredOn(graph -> filter.test(new Statement("<urn:s>", "<urn:p>", "<urn:o>", graph)))
        .containsExactly("<urn:h>");
  }

  @Test
  void patchInGitLfs_countsWithItsOwnSize_andIsNotLeftOutIfMissing() {
    String patch = "A <urn:s> <urn:p> <urn:o> .\n".repeat(4000);
    String oid = DigestUtils.sha256Hex(patch);
    TestRepository repository = TestRepository.init(folder, PATCHES);
    repository.write(
        "patches/1.rdfp",
        "version https://git-lfs.github.com/spec/v1\noid sha256:%s\nsize %d\n"
            .formatted(oid, patch.length()));
    repository.commitWithGit("note", "pointer");
    Dataset<Row> source = read().load(folder.toString());

    assertThatThrownBy(source::collectAsList).hasMessageContaining("lacks the object " + oid);
    repository.write(
        ".git/lfs/objects/" + oid.substring(0, 2) + '/' + oid.substring(2, 4) + '/' + oid, patch);
    assertThat(lines(source)).containsExactly("<urn:s> <urn:p> <urn:o> .");
    assertThat(source.rdd().getNumPartitions()).isEqualTo(4);
  }

  @Test
  void whatCannotBeRead_isRefusedAtOnce() {
    TestRepository.init(folder.resolve("patches"), PATCHES).load("ex:a ex:p 1 .");
    TestRepository.init(folder.resolve("files"), FILES).edit("ex:a ex:p 1 .");
    String path = folder.resolve("patches").toString();

    assertThatThrownBy(() -> read().option("att", "v1").load(path))
        .hasMessageContaining("no option 'att'");
    assertThatThrownBy(() -> read().option("at", "v1").load(path))
        .hasMessageContaining("unknown revision 'v1'");
    assertThatThrownBy(() -> read().option("to", "main").load(path))
        .hasMessageContaining("needs from");
    assertThatThrownBy(() -> read().load("hdfs:///data"))
        .hasMessageContaining("cannot be read through hdfs");
    assertThatThrownBy(() -> read().load(folder.resolve("files").toString()))
        .hasMessageContaining("HEAD has the layout files");
  }
}
