package org.rdfgit.internal.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.riot.tokens.Tokenizer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rdfgit.RdfGitException;

/** Every short name of letters, dots and escapes, wherever the reads of its text end. */
class BoundedTokensTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 5, 100})
  void onlyAnEscapedDotEndsAName(int charactersPerRead) {
    List<String> names = List.of("a");
    for (int length = 0; length < 4; length++) {
      names =
          names.stream()
              .flatMap(name -> Stream.of("b", ".", "\\.", "\\-").map(name::concat))
              .toList();
      for (String name : names) {
        for (String end : List.of(".", ".\n:next")) {
          Tokenizer tokens = tokens(":" + name + end, charactersPerRead);
          if (name.endsWith(".") && !name.endsWith("\\.")) {
            assertThatThrownBy(tokens::next, "%s", name)
                .isInstanceOf(RdfGitException.class)
                .hasMessageStartingWith("a.ttl:1:1: several dots");
          } else {
            assertThat(tokens.next().getImage2()).isEqualTo(name.replace("\\", ""));
          }
        }
      }
    }
  }

  private static Tokenizer tokens(String text, int charactersPerRead) {
    return BoundedTokens.of(
        new StringReader(text) {
          @Override
          public int read(char[] buffer, int offset, int length) throws IOException {
            return super.read(buffer, offset, Math.min(length, charactersPerRead));
          }
        },
        new ParseErrors("a.ttl"));
  }
}
