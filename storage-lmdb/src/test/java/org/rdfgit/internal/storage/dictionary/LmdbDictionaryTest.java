package org.rdfgit.internal.storage.dictionary;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.storage.lmdb.Database;

class LmdbDictionaryTest {
  @Test
  void termsWithOneHashStayApart(@TempDir Path folder) {
    List<String> terms =
        List.of(
            "<urn:a>",
            "_:b",
            "\"c\"",
            "<<( _:b <urn:a> \"c\" )>>",
            "<urn:" + "x".repeat(5000) + ">");
    try (Database database = Database.create(folder)) {
      int[] ids = new LmdbDictionary(database, bytes -> 1).intern(terms);

      Dictionary fresh = new LmdbDictionary(database, bytes -> 1);
      assertThat(terms.stream().mapToInt(fresh::find).toArray())
          .isEqualTo(ids)
          .doesNotHaveDuplicates();
      assertThat(IntStream.of(ids).mapToObj(new LmdbDictionary(database, bytes -> 1)::term))
          .isEqualTo(terms);
      assertThat(IntStream.of(ids).mapToObj(IdQuad::holdsBlank))
          .containsExactly(false, true, false, true, false);
      assertThat(fresh.find("<urn:other>")).isEqualTo(Dictionary.ABSENT);
    }
  }
}
