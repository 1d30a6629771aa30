package org.rdfgit.internal.spill;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class BufferPoolTest {
  @Test
  void bytesComeBackAsTheyWereWhileOthersComeAndGo() {
    Random random = new Random(1);
    BufferPool pool = new BufferPool();
    List<Map.Entry<byte[], Supplier<byte[]>>> kept = new ArrayList<>();
    for (int i = 0; i < 60; i++) {
      byte[] content = new byte[Math.max(0, (random.nextInt(4) << 16) + random.nextInt(3) - 1)];
      random.nextBytes(content);
      kept.add(Map.entry(content.clone(), pool.keep(content)));
      if (kept.size() > 3) {
        Map.Entry<byte[], Supplier<byte[]>> one = kept.remove(random.nextInt(kept.size()));
        assertThat(one.getValue().get()).isEqualTo(one.getKey());
      }
    }
  }
}
