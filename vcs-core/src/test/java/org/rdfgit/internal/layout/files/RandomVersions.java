package org.rdfgit.internal.layout.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.rdfgit.internal.testing.Seeds;

/**
 * Random versions of a file. In each text, {@code %d} stands for a digit below three and {@code %n}
 * for a large number, so that blocks often meet and often do not.
 *
 * @param headers the ways in which the file may start
 * @param plain a block that most of the file is made of
 * @param tricky the other blocks
 */
public record RandomVersions(
    String name, List<String> headers, String plain, List<String> tricky, String footer) {
  private static final int VERSIONS = 60;
  private static final int LEAST_BYTES = 5000;
  private static final String MARKS = "\"\"''<>#.()[]{}\\ \n\r:_@!&/-*,;\uFEFF";

  /** Checks some histories of edits, of which a good part must be read by their blocks. */
  public void giveTheSameBothWays(Path folder) {
    List<BothParses.Outcome> outcomes =
        IntStream.range(0, Seeds.count())
            .boxed()
            .flatMap(seed -> history(folder, seed).stream())
            .toList();
    assertThat(outcomes.contains(BothParses.Outcome.BROKEN)).isTrue();
    assertThat(Collections.frequency(outcomes, BothParses.Outcome.BY_BLOCKS))
        .isGreaterThan(outcomes.size() / 10);
  }

  private List<BothParses.Outcome> history(Path folder, int seed) {
    Random random = new Random(seed);
    BothParses parses = new BothParses(folder, name);
    String header = fill(headers.get(0), random);
    List<String> blocks = new ArrayList<>();
    List<BothParses.Outcome> outcomes = new ArrayList<>();
    String last = "";
    for (int version = 0; version < VERSIONS; version++) {
      List<String> edited = new ArrayList<>(blocks);
      if (version > 4
          && !outcomes.subList(version - 4, version).contains(BothParses.Outcome.BY_BLOCKS)) {
        // Some tricky text has every version parsed whole.
        edited.removeIf(block -> !isPlain(block) && random.nextBoolean());
        header = fill(headers.get(0), random);
      }
      while (String.join("", edited).length() < LEAST_BYTES) {
        edited.add(fill(plain, random));
      }
      for (int edits = version == 0 ? 0 : 1 + random.nextInt(3); edits > 0; edits--) {
        edit(edited, random);
      }
      String nextHeader = random.nextInt(8) == 0 ? fill(any(headers, random), random) : header;
      String text = nextHeader + String.join("", edited) + footer;
      boolean damaged = random.nextInt(4) == 0;
      text = damaged ? damage(text, random) : text;
      try {
        outcomes.add(parses.next(text));
      } catch (AssertionError e) {
        throw new AssertionError(
            "seed %d, version %d:\n%s\nafter:\n%s".formatted(seed, version, text, last), e);
      }
      if (outcomes.get(version) != BothParses.Outcome.BROKEN) {
        last = text;
        blocks = edited;
        header = nextHeader;
      }
    }
    return outcomes;
  }

  private void edit(List<String> blocks, Random random) {
    int at = random.nextInt(blocks.size());
    int other = random.nextInt(blocks.size());
    switch (random.nextInt(16)) {
      case 12, 13, 14, 15 ->
          IntStream.range(0, blocks.size())
              .filter(i -> !isPlain(blocks.get(i)) || i == at)
              .forEach(i -> blocks.set(i, withOtherDigit(blocks.get(i), random)));
      case 0, 1, 2, 3 -> blocks.add(at, fill(any(tricky, random), random));
      case 4 -> blocks.add(at, blocks.get(other));
      case 5 -> Collections.swap(blocks, at, other);
      case 6 ->
          Collections.shuffle(blocks.subList(Math.min(at, other), Math.max(at, other)), random);
      case 7 -> blocks.remove(at);
      default ->
          IntStream.range(0, blocks.size())
              .map(i -> (at + i) % blocks.size())
              .filter(i -> !isPlain(blocks.get(i)))
              .findFirst()
              .ifPresent(blocks::remove);
    }
  }

  /** Changes something inside a block, and leaves the rest of it. */
  private static String withOtherDigit(String block, Random random) {
    int position =
        StringUtils.lastIndexOfAny(
            block.substring(0, random.nextInt(block.length() + 1)), "0", "1", "2");
    return position < 0
        ? block
        : block.substring(0, position) + random.nextInt(3) + block.substring(position + 1);
  }

  private boolean isPlain(String block) {
    return block.startsWith(StringUtils.substringBefore(plain, "%"));
  }

  private static String damage(String text, Random random) {
    StringBuilder damaged = new StringBuilder(text);
    for (int faults = 1 + random.nextInt(2); faults > 0; faults--) {
      int at = random.nextInt(damaged.length());
      if (random.nextBoolean()) {
        damaged.insert(at, MARKS.charAt(random.nextInt(MARKS.length())));
      } else {
        damaged.deleteCharAt(
            Math.max(0, StringUtils.indexOfAny(damaged.substring(at), MARKS)) + at);
      }
    }
    return damaged.toString();
  }

  private static String any(List<String> texts, Random random) {
    return texts.get(random.nextInt(texts.size()));
  }

  private static String fill(String text, Random random) {
    return Pattern.compile("%[dn]")
        .matcher(text)
        .replaceAll(mark -> Integer.toString(random.nextInt(mark.group().equals("%d") ? 3 : 1000)));
  }
}
