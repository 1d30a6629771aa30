package org.rdfgit.internal.spill;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InternerTest {
  @Test
  void stringsKeepTheirNumbersWhenTheyLeaveTheHeap(@TempDir Path folder) {
    Interner interner = new Interner(new Scratch(folder, 64));
    Map<String, Integer> numbers = new HashMap<>();
    for (byte[] text : ByteSorterTest.arrays(new Random(3), 10_000)) {
      numbers.putIfAbsent(HexFormat.of().formatHex(text), numbers.size());
      assertThat(interner.intern(text)).isEqualTo(numbers.get(HexFormat.of().formatHex(text)));
    }

    numbers.forEach(
        (hex, number) -> assertThat(interner.get(number)).asHexString().isEqualToIgnoringCase(hex));
    assertThat(interner.find(new byte[] {42})).isEqualTo(-1);
  }
}
