package org.rdfgit.internal.storage.dictionary;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.storage.lmdb.Database;
import org.rdfgit.internal.term.Terms;

class LmdbDictionaryTest {
  @TempDir Path folder;

  @Test
  void termsWithOneHashStayApart() throws IOException {
    List<String> terms =
        List.of(
            "<urn:a>",
            "_:b",
            "\"c\"",
            "<<( _:b <urn:a> \"c\" )>>",
            "<urn:" + "x".repeat(5000) + ">");
    Database.create(folder);
    try (Database database = Database.open(folder)) {
      int[] ids = new LmdbDictionary(null, database, bytes -> 1).intern(terms);
      Dictionary fresh = new LmdbDictionary(null, database, bytes -> 1);
      assertThat(terms.stream().mapToInt(fresh::find).toArray())
          .isEqualTo(ids)
          .doesNotHaveDuplicates();
      assertThat(IntStream.of(ids).mapToObj(new LmdbDictionary(null, database, bytes -> 1)::term))
          .isEqualTo(terms);
      assertThat(IntStream.of(ids).mapToObj(IdQuad::holdsBlank))
          .containsExactly(false, true, false, true, false);
      assertThat(fresh.find("<urn:other>")).isEqualTo(Dictionary.ABSENT);
    }
  }

  @Test
  void aSectionAndTheTermsAfterItAreOneNumbering() throws IOException {
    Random random = new Random(1);
    List<String> forms =
        List.of(
            "<urn:%s>",
            "_:b%s", "\"%s\"", "\"%s\\\"\"@en", "\"%s\"^^<urn:t>", "<<( _:b <urn:a> \"%s\" )>>");
    List<String> terms =
        Stream.generate(
                () ->
                    forms
                        .get(random.nextInt(forms.size()))
                        .formatted(
                            Integer.toString(random.nextInt(3000), 3)
                                .repeat(1 + random.nextInt(2) * 90)
                                .replace('2', '茶')))
            .limit(6000)
            .distinct()
            .toList();
    int packed = terms.size() / 2;
    int[] ids = new int[packed];
    BitSet handles = new BitSet();
    handles.set(0, packed);
    Section.write(
        folder.resolve("section"),
        handles,
        handle -> terms.get(handle).getBytes(UTF_8),
        (handle, id) -> ids[handle] = id,
        new Scratch(folder, 4096));
    Database.create(folder);
    try (Database database = Database.open(folder)) {
      LmdbDictionary shared =
          new LmdbDictionary(Section.open(folder.resolve("section"), () -> {}), database);
      assertThat(IntStream.of(ids).mapToObj(shared::term)).isEqualTo(terms.subList(0, packed));
      assertThat(terms.subList(packed, terms.size()).stream().map(shared::find))
          .containsOnly(Dictionary.ABSENT);
      PendingTerms pending = new PendingTerms(shared, new Scratch(folder, 4096));
      // Another writer takes the ids that the pending terms will have.
      shared.intern(terms.subList(terms.size() - 10, terms.size()));
      int[] all = pending.intern(terms);
      assertThat(all).startsWith(ids).doesNotHaveDuplicates();
      assertThat(IntStream.of(all).mapToObj(pending::term)).isEqualTo(terms);
      assertThat(IntStream.of(all).map(pending.publish()).mapToObj(shared::term)).isEqualTo(terms);
      assertThat(IntStream.of(all).mapToObj(IdQuad::holdsBlank))
          .isEqualTo(terms.stream().map(Terms::holdsBlank).toList());
    }
  }
}
