package org.rdfgit.internal.spill;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The sorter against Java's sort. */
class ByteSorterTest {
  private static final byte[] EDGES = {0, 1, 127, -128, -1};

  @ParameterizedTest
  @ValueSource(ints = {20_000, 1 << 24})
  void arraysThatShareTheirStarts(int heapBytes, @TempDir Path folder) {
    Random random = new Random(heapBytes);
    for (int round = 0; round < 20; round++) {
      List<byte[]> arrays = arrays(random, random.nextInt(3000));
      ByteSorter sorter = new ByteSorter(new Scratch(folder, heapBytes));
      arrays.forEach(sorter::add);

      arrays.sort(Arrays::compareUnsigned);
      assertThat(sorter.sorted().map(HexFormat.of()::formatHex).toList())
          .isEqualTo(arrays.stream().map(HexFormat.of()::formatHex).toList());
    }
  }

  /** Each is an earlier one, cut or padded with zeros, and perhaps changed. A few are very long. */
  static List<byte[]> arrays(Random random, int count) {
    List<byte[]> arrays = new ArrayList<>(List.of(new byte[0]));
    while (arrays.size() < count) {
      int length = random.nextInt(random.nextInt(500) == 0 ? 20_000 : 24);
      byte[] array = Arrays.copyOf(arrays.get(random.nextInt(arrays.size())), length);
      if (length > 0 && random.nextBoolean()) {
        array[random.nextInt(length)] = EDGES[random.nextInt(EDGES.length)];
      }
      arrays.add(array);
    }
    return arrays;
  }
}
