package org.rdfgit.internal.frontend;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.rdfgit.internal.testing.Tags;

class MarkedChangeTest {
  private static Optional<String> marked(String before, String after) {
    return MarkedChange.ofTexts('"' + before + "\"@en", '"' + after + "\"@en").map(Phrase::text);
  }

  private static String words(int count) {
    return IntStream.range(0, count).mapToObj(i -> "word" + i).collect(Collectors.joining(" "));
  }

  @Test
  void eachPlaceHasItsContextAndTheRestIsLeftOut() {
    String text = words(100);
    assertThat(marked(text, text.replace("word1 ", "one ").replace("word70 ", "")))
        .hasValue(
            "\"word0 [-word1-]{+one+} word2 word3 word4 word5 word6 word7 ... word64 word65 word66 word67"
                + " word68 word69 [-word70 -]word71 word72 word73 word74 word75 ...\"@en");
  }

  @Test
  void scriptsWithoutSpacesAreComparedByCharacter() {
    assertThat(marked("煎茶は日本で最もよく飲まれる緑茶です", "玉露は日本で最もよく飲まれる高級緑茶です"))
        .hasValue("\"[-煎茶-]{+玉露+}は日本で最もよく飲まれる{+高級+}緑茶です\"@en");
    assertThat(marked("𠮷".repeat(200) + "茶", "𠮷".repeat(200) + "酒"))
        .hasValue("\"... " + "𠮷".repeat(20) + "[-茶-]{+酒+}\"@en");
  }

  @Test
  void anEscapeIsNoPartOfAWord() {
    assertThat(marked("the first line\\nold line", "the first line\\nnew line"))
        .hasValue("\"the first line\\n[-old-]{+new+} line\"@en");
  }

  @Test
  void textsWithLittleInCommonGetNoMarks() {
    assertThat(marked("a leaf that is dried in the sun", "steamed buds of a shaded bush"))
        .isEmpty();
  }

  @Test
  void aTextThatWasOnlyWrappedSaysSo() {
    assertThat(marked("one two three", "one\\n  two three\\n"))
        .hasValue("\"one two three\"@en (only white space changed)");
    assertThat(marked("one two and three four", "onetwo and three four\\n").orElseThrow())
        .contains("{+");
  }

  @Test
  @Timeout(20)
  @Tag(Tags.SLOW)
  void hugeTextsThatDifferEverywhereAreGivenUpOn() {
    Random random = new Random(1);
    Supplier<String> noise =
        () -> random.ints(100_000, 0, 50).mapToObj(i -> "w" + i).collect(Collectors.joining(" "));
    String shared = words(1000);
    String marked =
        marked(shared + " A " + noise.get(), shared + " B " + noise.get()).orElseThrow();
    assertThat(marked).startsWith("\"... word99").containsOnlyOnce("[-A ").containsOnlyOnce("{+B ");
  }
}
