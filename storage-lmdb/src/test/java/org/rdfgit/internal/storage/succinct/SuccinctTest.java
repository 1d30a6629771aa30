package org.rdfgit.internal.storage.succinct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rdfgit.internal.archive.ArchiveDamagedException;

/** The succinct structures against a plain scan, at every small size. */
class SuccinctTest {
  private static final long MAGIC = 7;
  @TempDir Path folder;

  private WordReader roundTrip(Consumer<WordWriter> content) throws IOException {
    Path file = folder.resolve("words");
    WordWriter.create(file, MAGIC, content);
    return WordFile.open(file, MAGIC, () -> {}).reader();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.01, 0.5, 0.99, 1})
  void rankAndSelect(double density) throws IOException {
    Random random = new Random(1);
    List<int[]> bitmaps =
        IntStream.concat(IntStream.range(0, 600), IntStream.of(140_000))
            .mapToObj(length -> random.doubles(length).mapToInt(x -> x < density ? 1 : 0).toArray())
            .toList();
    WordReader in =
        roundTrip(
            out -> bitmaps.forEach(bits -> RankedBits.write(out, bits.length, i -> bits[i] == 1)));
    for (int[] bits : bitmaps) {
      RankedBits ranked = new RankedBits(in);
      int[] ranks = new int[bits.length + 1];
      System.arraycopy(bits, 0, ranks, 1, bits.length);
      Arrays.parallelPrefix(ranks, Integer::sum);
      int[] ones =
          IntStream.rangeClosed(0, bits.length)
              .filter(i -> i == bits.length || bits[i] == 1)
              .toArray();
      assertThat(IntStream.range(0, ranks.length).map(ranked::rank).toArray()).isEqualTo(ranks);
      assertThat(IntStream.range(0, ones.length).map(ranked::select).toArray()).isEqualTo(ones);
    }
  }

  @Test
  void packedIntegersOfEveryWidth() throws IOException {
    Random random = new Random(2);
    List<int[]> arrays = new ArrayList<>();
    for (int width = 1; width < Integer.SIZE; width++) {
      for (int size = 0; size < 70; size++) {
        int shift = Integer.SIZE - width;
        arrays.add(random.ints(size).map(value -> value >>> shift).sorted().toArray());
      }
    }
    WordReader in =
        roundTrip(
            out ->
                arrays.forEach(
                    values ->
                        PackedInts.write(
                            out,
                            values.length,
                            IntStream.of(values).max().orElse(0),
                            i -> values[i])));
    for (int[] values : arrays) {
      PackedInts packed = new PackedInts(in);
      assertThat(IntStream.range(0, packed.size()).map(packed::get).toArray()).isEqualTo(values);
      for (int value : values) {
        assertThat(packed.indexOf(value))
            .isEqualTo(IntStream.of(values).filter(other -> other < value).count());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 32})
  void blockedAndGapCodedIntegers(int sampling) throws IOException {
    Random random = new Random(sampling);
    List<int[]> arrays = new ArrayList<>();
    for (int size : IntStream.concat(IntStream.range(0, 140), IntStream.of(20_000)).toArray()) {
      arrays.add(IntStream.range(0, size).toArray());
      arrays.add(IntStream.range(0, size).map(i -> i % 2 * Integer.MAX_VALUE).toArray());
      arrays.add(random.ints(size).map(value -> value >>> (1 + random.nextInt(31))).toArray());
      // Gaps of which each size is half as common as the one before give the longest codes.
      int[] skewed =
          random
              .ints(size)
              .map(value -> 1 << Integer.numberOfTrailingZeros(value | 1 << 20))
              .toArray();
      Arrays.parallelPrefix(skewed, Integer::sum);
      arrays.add(skewed);
    }
    WordReader in =
        roundTrip(
            out ->
                arrays.forEach(
                    values -> {
                      BlockedInts.write(out, values.length, i -> values[i]);
                      GapInts.write(
                          out,
                          values.length,
                          IntStream.of(values).max().orElse(0),
                          sampling,
                          i -> values[i]);
                    }));
    for (int[] values : arrays) {
      for (Ints stored : List.of(new BlockedInts(in), new GapInts(in))) {
        assertThat(IntStream.range(0, stored.size()).map(stored::get).toArray()).isEqualTo(values);
      }
    }
  }

  @Test
  void aFlippedByteIsFoundWhenItsBlockIsRead() throws IOException {
    Path file = folder.resolve("damaged");
    WordWriter.create(file, MAGIC, out -> LongStream.range(0, 5000).forEach(out::write));
    byte[] bytes = Files.readAllBytes(file);
    bytes[WordFile.BLOCK_BYTES + 100] ^= 1;
    Files.write(file, bytes);

    AtomicBoolean told = new AtomicBoolean();
    WordFile words = WordFile.open(file, MAGIC, () -> told.set(true));
    assertThat(words.get(4999)).isEqualTo(4999);
    assertThatThrownBy(() -> words.get(3000))
        .isInstanceOf(ArchiveDamagedException.class)
        .hasMessage("damaged fails its checksum in block 1");
    assertThat(told).isTrue();
  }
}
