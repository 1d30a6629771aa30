package org.rdfgit.internal.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.PATCHES;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.Counts;
import org.rdfgit.ErrorCode;
import org.rdfgit.internal.testing.TestRepository;

/** Exporting and importing {@code .hdt} files. */
class HdtFilesTest {
  @TempDir Path folder;

  @Test
  void hdtJavaFindsEveryTermOfAnExport() throws Exception {
    TestRepository repository =
        TestRepository.init(folder, PATCHES)
            .load("ex:a ex:p '\\U00026CE3', '\\uF4D1', 'a\"b\\nc\\\\'@en-GB, 01, [ ex:q '' ] .");
    repository.exportTo("out.hdt");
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
    assertThat(repository.importFiles("out.hdt").lastChanges()).isEqualTo(Counts.NONE);
    byte[] whole = Files.readAllBytes(folder.resolve("out.hdt"));
    Files.write(folder.resolve("cut.hdt"), Arrays.copyOf(whole, whole.length - 40));
    repository
        .refuses(ErrorCode.BAD_INPUT, it -> it.importFiles("cut.hdt"))
        .hasMessageContaining("cut.hdt: this HDT file is damaged or cut off");
    repository.load("").exportTo("empty.hdt");
    assertThat(repository.importFiles("empty.hdt").lastChanges()).isEqualTo(Counts.NONE);
  }

  @Test
  void whatHdtCannotHoldIsRefusedByName() {
    TestRepository.init(folder, PATCHES)
        .load("ex:a ex:p 'x\\u0000' .")
        .refuses(ErrorCode.NOT_EXPRESSIBLE, it -> it.exportTo("out.hdt"))
        .hasMessageContaining("U+0000")
        .hasMessageContaining("<http://example.org/a>");
  }
}
