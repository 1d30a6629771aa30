package org.rdfgit.internal.spark.submit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.FILES;
import static org.rdfgit.DatasetLayout.PATCHES;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.io.function.Uncheck;
import org.apache.spark.util.TaskCompletionListener;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rdfgit.CloneOptions;
import org.rdfgit.CountedCommit;
import org.rdfgit.Counts;
import org.rdfgit.ErrorCode;
import org.rdfgit.Import;
import org.rdfgit.Listener;
import org.rdfgit.LogOptions;
import org.rdfgit.RdfGit;
import org.rdfgit.RdfGitException;
import org.rdfgit.SparkOptions;
import org.rdfgit.internal.spark.RandomDumps;
import org.rdfgit.internal.spark.TaskFaults;
import org.rdfgit.internal.testing.Seeds;
import org.rdfgit.internal.testing.TestRepository;

/** An import on Spark against a local one. */
class SparkImportTest {
  private static final String A = "<urn:s> <urn:p> <urn:a> .\n";
  private static final String B = "<urn:s> <urn:p> <urn:b> .\n";
  private static final String C = "<urn:s> <urn:p> <urn:c> .\n";

  @TempDir Path folder;

  private TestRepository repository(String name) {
    return TestRepository.init(folder.resolve(name), PATCHES);
  }

  private static void setCheck(TestRepository repository, String key, String value) {
    repository.git("config", "-f", ".rdfgit/config", key, value);
    repository.git("add", ".rdfgit/config");
  }

  private Import dump(String name, String text) {
    return new Import(Uncheck.get(() -> Files.writeString(folder.resolve(name), text)));
  }

  private static List<CountedCommit> onSpark(TestRepository into, int partition, Import... dumps) {
    SparkOptions options =
        new SparkOptions("local").conf("spark.rdfgit.partitionBytes", partition + "b");
    return into.call(git -> git.importOnSpark(List.of(dumps), options));
  }

  private static List<CountedCommit> onSpark(TestRepository into, Import... dumps) {
    return onSpark(into, 1 << 20, dumps);
  }

  static IntStream seeds() {
    return IntStream.range(0, Seeds.count());
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void statementsLabelsCountsAndWarnings_areThoseOfALocalImport(int seed) throws IOException {
    RandomDumps dumps = new RandomDumps(seed, folder.resolve("dumps"));
    Import[] imports = {dumps.next(), dumps.next(), dumps.next()};
    // Labels that a patch has chosen are kept, and one that looks derived is not given again.
    String start =
        "A <_:mine> <urn:p> <urn:a> .\nA _:one <urn:p> _:two .\nA _:two <urn:p> _:one .\n";
    TestRepository local = repository("local").load("start.rdfp", start);
    TestRepository spark = repository("spark").load("start.rdfp", start);
    List<String> warnings = local.with(git -> git.importAll(List.of(imports))).warnings();

    List<CountedCommit> made = onSpark(spark, 1000, imports);

    assertThat(spark.warnings()).containsExactlyElementsOf(warnings);
    for (int i = 0; i < imports.length; i++) {
      String commit = "HEAD~" + (imports.length - 1 - i);
      assertThat(spark.export(commit)).as(commit).isEqualTo(local.export(commit));
      assertThat(made.get(i).counts()).isEqualTo(local.changes(commit + '^', commit));
    }
    spark.isClean();
  }

  @Test
  void twinsInTwoFiles_areOneStructureOnlyAsParts() throws IOException {
    Path parts = Files.createDirectories(folder.resolve("parts"));
    dump("parts/1.nt", "_:a <urn:p> <urn:o> .\n");
    dump("parts/2.nt", "_:a <urn:p> <urn:o> .\n");
    dump("parts/_SUCCESS", "");
    TestRepository repository = repository("r");

    assertThat(onSpark(repository, new Import(parts), new Import(parts).parts(true)))
        .extracting(CountedCommit::counts)
        .containsExactly(new Counts(2, 0), new Counts(0, 1));
  }

  @Test
  void itBuildsNoArchive_andNeitherDoLogTagPushAndClone() {
    TestRepository repository = repository("r");
    setCheck(repository, "check.maxRemoved", "1");
    onSpark(repository, dump("1.nt", A + B).tag("v1"), dump("2.nt", A + C));

    repository.tag("v2").with(git -> assertThat(git.log(new LogOptions())).hasSize(2));
    RdfGit.clone(
            repository.path("").toString(),
            folder.resolve("clone"),
            new CloneOptions(),
            Listener.SILENT)
        .close();

    assertThat(repository.path(".git").toFile().list()).doesNotContain("rdfgit", "rdfgit-spark");
    assertThat(folder.resolve("clone/.git/rdfgit")).doesNotExist();
    assertThat(new TestRepository(folder.resolve("clone")).export("v2")).isEqualTo(A + C);
  }

  @Test
  void maxRemoved_countsFromTheLastRelease() {
    TestRepository repository = repository("r");
    setCheck(repository, "check.maxRemoved", "50%");
    onSpark(repository, dump("1.nt", A + B + C).tag("v1"), dump("2.nt", A + B));

    assertThat(
            repository.failure(ErrorCode.CHECKS_FAILED, r -> onSpark(r, dump("3.nt", A))).hints())
        .contains("2 of the 3 statements of v1 are gone, which is more than 50% [maxRemoved]");
    onSpark(repository, dump("3.nt", A + B).tag("v2"), dump("4.nt", A));
    repository.withoutChecks(r -> onSpark(r, dump("5.nt", C)));
    repository.failure(ErrorCode.CHECKS_FAILED, r -> r.tag("v3"));
  }

  @Test
  void checksThatReadStatements_refuseByName() {
    TestRepository repository = repository("r");
    setCheck(repository, "check.breaking", "true");
    setCheck(repository, "check.dangling", "urn:");

    repository
        .refuses(ErrorCode.CHECKS_CANNOT_RUN, r -> onSpark(r, dump("1.nt", A)))
        .hasMessageContaining("the checks dangling, breaking cannot run");
    assertThat(repository.withoutChecks(r -> onSpark(r, dump("1.nt", A))).export()).isEqualTo(A);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"<urn:s> <urn:p> .", "<urn:s> <urn:p> \"a", "\uFEFF<urn:s> <urn:p> \"\" ."})
  void firstBadLine_isReportedAsByALocalImport(String line) {
    Import good = dump("good.nt", A);
    Import bad = dump("bad.nt", A.repeat(150) + line + '\n' + B.repeat(100) + "bad\n");
    TestRepository repository = repository("r");
    RdfGitException local =
        repository.failure(ErrorCode.BAD_INPUT, r -> r.with(git -> git.importAll(List.of(bad))));

    repository
        .refuses(ErrorCode.BAD_INPUT, r -> onSpark(r, 1000, good, bad))
        .hasMessage(local.getMessage());
  }

  @Test
  void whatSparkCannotRead_isRefusedByName() {
    TestRepository repository = repository("r");
    Map<Import, String> refusals =
        Map.of(
            dump("a.ttl", A),
            "a.ttl: Spark reads only N-Triples and N-Quads, and this is Turtle",
            dump("a.rdfp", "A " + A),
            "this is an RDF Patch",
            new Import(folder.resolve("none.nt")),
            "there is no such file",
            new Import(folder.resolve("none").toUri()),
            "there is no such file",
            new Import("a.nt", InputStream.nullInputStream()),
            "cannot read a stream");
    refusals.forEach(
        (dump, reason) ->
            repository
                .refuses(ErrorCode.BAD_INPUT, r -> onSpark(r, dump))
                .hasMessageContaining(reason));

    TestRepository.init(folder.resolve("files"), FILES)
        .refuses(ErrorCode.BAD_INPUT, r -> onSpark(r, dump("a.nt", A)))
        .hasMessageContaining("this repository has the layout files");
  }

  @Test
  void branchThatMovedMeanwhile_isNotOverwritten() {
    TestRepository repository = repository("r").load("1.nt", A);
    InProcessImporter.MEANWHILE.set(() -> repository.load("2.nt", B));
    try {
      assertThat(repository.attempt(r -> onSpark(r, dump("3.nt", C))).map(RdfGitException::code))
          .contains(ErrorCode.BRANCH_MOVED);
    } finally {
      InProcessImporter.MEANWHILE.remove();
    }
    assertThat(repository.export()).isEqualTo(B);
  }

  @Test
  void otherBranchCheckedOutMeanwhile_getsNoCommit() {
    TestRepository repository = repository("r").load("1.nt", A);
    InProcessImporter.MEANWHILE.set(() -> repository.git("switch", "-c", "other"));
    try {
      assertThat(repository.attempt(r -> onSpark(r, dump("2.nt", B))).map(RdfGitException::code))
          .contains(ErrorCode.BRANCH_MOVED);
    } finally {
      InProcessImporter.MEANWHILE.remove();
    }
    assertThat(repository.export()).isEqualTo(A);
  }

  @Test
  void tasksThatFailAfterTheirWork_changeNothing() {
    Import dump = dump("2.nt", B + "_:a <urn:p> _:b .\n");
    TestRepository local = repository("local").load("1.nt", A);
    local.with(git -> git.importAll(List.of(dump)));
    TestRepository spark = repository("spark").load("1.nt", A);
    TaskCompletionListener fail =
        task -> {
          if (task.attemptNumber() == 0) {
            throw new IllegalStateException("the first attempt fails");
          }
        };

    TaskFaults.during(() -> onSpark(spark, dump), task -> task.addTaskCompletionListener(fail));

    assertThat(spark.export()).isEqualTo(local.export());
  }

  @ParameterizedTest
  @ValueSource(strings = {"parts/1.nt", "parts/2.nt"})
  void dumpThatChangesMeanwhile_isRefused(String file) throws IOException {
    Import parts = new Import(Files.createDirectories(folder.resolve("parts")));
    dump("parts/1.nt", A + B);
    AtomicBoolean changed = new AtomicBoolean();

    repository("r")
        .refuses(
            ErrorCode.BAD_INPUT,
            r ->
                TaskFaults.during(
                    () -> onSpark(r, parts),
                    task -> {
                      if (!changed.getAndSet(true)) {
                        dump(file, C);
                      }
                    }))
        .hasMessageContaining(file + ": it has changed while Spark was reading the dump");
  }

  @Test
  void folder_hasTheFilesOfALocalImport() throws IOException {
    Path parts = Files.createDirectories(folder.resolve("a, b:[c]*%20"));
    dump(parts + "/12:00 {a,b}?#%41.nt", A);
    dump(parts + "/_b.nt", B.strip() + '\r' + C.strip());
    dump(parts + "/empty.nq", "");
    TestRepository repository = repository("r a:%20");
    onSpark(repository, new Import(parts));
    assertThat(repository.export()).isEqualTo(A + B + C);

    Files.createSymbolicLink(parts.resolve("lost.nt"), Path.of("nowhere"));
    repository
        .refuses(ErrorCode.BAD_INPUT, r -> onSpark(r, new Import(parts)))
        .hasMessageContaining("lost.nt: there is no such file");
  }

  @Test
  void patchesOfSeveralTasks_areJoinedAndReadWhole() {
    String text =
        IntStream.range(0, 30_000)
            .mapToObj(i -> "<urn:s%05d> <urn:p> \"%s\" .\n".formatted(i, "x".repeat(100)))
            .collect(Collectors.joining());
    TestRepository repository = repository("r");

    onSpark(repository, 3 << 20, dump("1.nt", text));

    assertThat(repository.git("ls-files", "patches").lines())
        .containsExactly("patches/0/0/0/0/0/000000.rdfp.gz", "patches/tip");
    assertThat(repository.export()).isEqualTo(text);
  }
}
