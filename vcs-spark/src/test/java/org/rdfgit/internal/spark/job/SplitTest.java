package org.rdfgit.internal.spark.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The splits of a file have each of its bytes once. */
class SplitTest {
  private final Configuration hadoop = new Configuration();

  @TempDir Path folder;

  private List<String> splits(byte[] content, int step) throws IOException {
    Path path = Files.write(folder.resolve("a.nt"), content);
    Split.File file = new Split.File(0, "a.nt", path.toUri(), content.length, 0);
    List<String> texts = new ArrayList<>();
    for (long start = 0; start < content.length; start += step) {
      long end = start + step < content.length ? start + step : Long.MAX_VALUE;
      try (InputStream in = new Split(0, file, start, end).document(hadoop).bytes().get()) {
        texts.add(new String(in.readAllBytes(), UTF_8).substring(start == 0 ? 0 : 1));
      }
    }
    return texts;
  }

  private static String lines(Random random, int count) {
    List<String> ends = List.of(" .\n", " .\n", ".\r\n", " . \t\n", "\n", " . # c\n", " .\n\n");
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < count; i++) {
      text.append("<urn:s> <urn:p> \"").append(random.nextLong()).append(".\"");
      text.append(ends.get(random.nextInt(ends.size())));
    }
    return text.toString();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 64, 300})
  void plainText_isCutAfterFullStops(int step) throws IOException {
    String text = lines(new Random(step), 20) + "<urn:s> <urn:p> <urn:last> .";
    List<String> splits = splits(text.getBytes(UTF_8), step);

    assertThat(String.join("", splits)).isEqualTo(text);
    assertThat(splits)
        .filteredOn(split -> !split.isEmpty())
        .hasSizeGreaterThan(2)
        .allMatch(split -> split.stripTrailing().endsWith("."));
  }

  /** Returns streams of blocks of 100 KB, one of them empty, as parallel compressors write. */
  private static byte[] bzip2(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    int middle = text.length() / 2;
    for (String part : List.of(text.substring(0, middle), "", text.substring(middle))) {
      try (OutputStream out = new BZip2CompressorOutputStream(bytes, 1)) {
        out.write(part.getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(ints = {9000, 40_000})
  void bzip2_isCutBetweenBlocks(int step) throws IOException {
    String text = lines(new Random(step), 12_000);
    List<String> splits = splits(bzip2(text), step);

    assertThat(String.join("", splits)).isEqualTo(text);
    assertThat(splits).filteredOn(split -> !split.isEmpty()).hasSizeGreaterThan(2);
  }

  @Test
  void damagedBzip2_losesNoBlockInSilence() throws IOException {
    byte[] whole = bzip2(lines(new Random(1), 12_000));
    String latin = new String(whole, java.nio.charset.StandardCharsets.ISO_8859_1);
    List<byte[]> damaged = new ArrayList<>(List.of(Arrays.copyOf(whole, whole.length - 20)));
    for (int at : List.of(latin.lastIndexOf("BZh1") + 5, whole.length * 3 / 4)) {
      byte[] copy = whole.clone();
      copy[at] ^= 4;
      damaged.add(copy);
    }

    for (byte[] content : damaged) {
      assertThatThrownBy(() -> splits(content, 40_000)).hasMessageContaining("damaged or cut off");
    }
  }
}
