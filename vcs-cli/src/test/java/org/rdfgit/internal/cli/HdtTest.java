package org.rdfgit.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code .hdt} files, and the folders of the BEAR benchmark. */
class HdtTest {
  @TempDir Path folder;

  @Test
  void hdtJavaFindsEveryTermOfAnExport() throws Exception {
    Workspace repository =
        Workspace.init(folder, "patches")
            .load("ex:a ex:p '\\U00026CE3', '\\uF4D1', 'a\"b\\nc\\\\'@en-GB, 01, [ ex:q '' ] .");
    repository.ok("export", "-o", "out.hdt");
    try (org.rdfhdt.hdt.hdt.HDT hdt =
        org.rdfhdt.hdt.hdt.HDTManager.loadHDT(folder.resolve("out.hdt"))) {
      assertThat(hdt.getTriples().getNumberOfElements()).isEqualTo(6);
      for (String object :
          List.of(
              '"' + Character.toString(0x26CE3) + '"',
              "\"\uF4D1\"",
              "\"a\"b\nc\\\"@en-GB",
              "\"01\"^^<http://www.w3.org/2001/XMLSchema#integer>")) {
        assertThat(hdt.search("http://example.org/a", "http://example.org/p", object).hasNext())
            .as(object)
            .isTrue();
      }
    }
    assertThat(repository.ok("import", "out.hdt")).contains("the graph is unchanged");
    byte[] whole = Files.readAllBytes(folder.resolve("out.hdt"));
    Files.write(folder.resolve("cut.hdt"), Arrays.copyOf(whole, whole.length - 40));
    assertThat(repository.refused(2, "import", "cut.hdt"))
        .contains("cut.hdt: this HDT file is damaged or cut off");
    repository.load("").ok("export", "-o", "empty.hdt");
    assertThat(repository.ok("import", "empty.hdt")).contains("the graph is unchanged");
  }

  @Test
  void whatHdtCannotHoldIsRefusedByName() {
    assertThat(
            Workspace.init(folder, "patches")
                .load("ex:a ex:p 'x\\u0000' .")
                .refused(2, "export", "-o", "out.hdt"))
        .contains("U+0000", "<http://example.org/a>");
  }

  @BothLayouts
  void pairsOfAddedAndDeletedFilesAreOneCommitEach(String layout) {
    String row = "<urn:s> <urn:p> <urn:%d> .\n";
    Workspace repository =
        Workspace.init(folder.resolve("repository"), layout)
            .write("../bear/alldata.IC.nt/000001.nt", row.formatted(1))
            .write("../bear/alldata.IC.nt/000002.nt", row.formatted(2));
    for (int i = 1; i <= 10; i++) {
      repository
          .write(
              "../bear/alldata.CB.nt/data-added_%d-%d.nt".formatted(i, i + 1), row.formatted(i + 1))
          .write(
              "../bear/alldata.CB.nt/data-deleted_%d-%d.nt".formatted(i, i + 1), row.formatted(i));
    }
    repository.ok("import", "--each", "../bear");
    assertThat(repository.ok("find", "--history", "?", "?", "?").lines())
        .containsExactlyInAnyOrderElementsOf(
            IntStream.range(0, 11)
                .mapToObj(i -> row.formatted(i + 1).strip() + " # " + i)
                .toList());
    repository.write("../bear/alldata.CB.nt/data-added_11-12.nt", "");
    assertThat(repository.refused(2, "import", "--each", "../bear"))
        .contains("its data-deleted file is missing");
  }
}
