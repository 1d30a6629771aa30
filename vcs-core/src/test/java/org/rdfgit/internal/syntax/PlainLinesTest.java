package org.rdfgit.internal.syntax;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.syntax.patch.PatchReader;
import org.rdfgit.internal.term.Statement;

/** The quick reader of plain lines is never to be told from Jena's parser. */
class PlainLinesTest {
  private static final List<String> RESOURCES =
      List.of(
          "<urn:a>",
          "<http://example.org/a/./b>",
          "<urn:é>",
          "<urn:\\u0041>",
          "<URN:a>",
          "_:a",
          "_:A1",
          "_:_a_1",
          "<_:a_1>",
          "<_:a-b>",
          "<_:>",
          "<urn:x-arq:DefaultGraph>",
          "_:a-b",
          "_:a.b");
  private static final List<String> OBJECTS =
      List.of(
          "\"a\"",
          "\"\"",
          "\"a\\n\\\"\\\\\"",
          "\"\\'\"",
          "\"\\u00e9\"",
          "\"茶\uD83C\uDF75\"",
          "\"a\tb\"",
          "\"a\"@en",
          "\"a\"@EN-gb",
          "\"a\"@en-GB",
          "\"a\"@zh-hant",
          "\"a\"@en--rtl",
          "\"01\"^^<http://www.w3.org/2001/XMLSchema#integer>",
          "\"a\"^^<http://www.w3.org/2001/XMLSchema#string>",
          "\"a . # b\"",
          "<<( <urn:a> <urn:b> \"c\" )>>");
  private static final List<String> FAULTS =
      List.of("<a>", "<urn:a b>", "\"a", "\"\\x\"", "\"a\"@", "\"a\"^^", "_:", "<urn:a>>");

  @Property(tries = 1500, seed = "7")
  void everyDocumentReadsAsItDoesThroughJena(@ForAll long seed, @ForAll boolean patch) {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder();
    for (int lines = random.nextInt(12); lines > 0; lines--) {
      String object =
          pick(
              random,
              random.nextInt(40) == 0 ? FAULTS : random.nextBoolean() ? RESOURCES : OBJECTS);
      String graph = random.nextInt(4) == 0 ? ' ' + pick(random, RESOURCES) : "";
      text.append(
              (patch ? pick(random, List.of("A ", "D ", "D ", "TX .\nTC .\nA ")) : "")
                  + pick(random, RESOURCES)
                  + " <urn:p>"
                  + pick(random, List.of(" ", " ", " ", "\t", "  ", "\n"))
                  + object
                  + graph)
          .append(
              pick(
                  random,
                  List.of(
                      " .\n",
                      " .\n",
                      " .\n",
                      " .\r\n",
                      " . # c\n",
                      " .\n\n",
                      " . ",
                      " .\n# c .\n")));
    }
    // The quick reader declines a line that ends in a space.
    String padded = text.toString().replaceAll("\\.(\r?\n)", ". $1");
    assertThat(read(text.toString(), patch)).as(text.toString()).isEqualTo(read(padded, patch));
  }

  @ParameterizedTest
  @ValueSource(strings = {"\"a%s\"", "<urn:a%s>"})
  void bytesBeyondAsciiReadAsTheyDoThroughJena(String term) {
    // The edges of each length of UTF-8, and what is too long, a surrogate, or cut off.
    String sequences =
        "80 bf c0af c1bf c280 c2a0 c2a1 dfbf c2 c241 e09fbf e0a080 ed9fbf eda080 edbfbf ee8080"
            + " efbfaf efbfb0 efbfbf e282 f08fbfbf f0908080 f48fbfbf f4908080 f5808080 f09f8d ff";
    for (String hex : sequences.split(" ", -1)) {
      String bytes = new String(HexFormat.of().parseHex(hex), ISO_8859_1);
      String text = "<urn:s> <urn:p> <urn:o> .\n<urn:s> <urn:p> " + term.formatted(bytes) + " .\n";
      assertThat(read(text.getBytes(ISO_8859_1), false))
          .as(hex)
          .isEqualTo(read(text.replace(".\n", ". \n").getBytes(ISO_8859_1), false));
    }
  }

  @Test
  void faultFarIntoADocument_isReportedAtItsLine() {
    String line = "<urn:s> <urn:p> <urn:o> .\n";
    String text = line.repeat(50_000) + "<urn:s> <urn:p> .\n" + line.repeat(50_000);

    assertThat(read(text, false)).isEqualTo(read(text.getBytes(UTF_16LE), false));
    assertThat(read(text, false).toString()).contains("50001");
  }

  @Test
  void linesMayCrossTheBufferOrOutgrowIt() {
    StringBuilder text = new StringBuilder("\uFEFF");
    for (int i = 0; i < 9000; i++) {
      String literal = "茶".repeat(i % 3000 == 999 ? 200_000 : i % 50);
      text.append("A <urn:s").append(i).append("> <urn:p> \"").append(literal).append("\" .\n");
    }
    assertThat(read(text.toString(), true))
        .hasSize(9000)
        .isEqualTo(read(text.toString().getBytes(UTF_16LE), true));
  }

  private static List<Object> read(String text, boolean patch) {
    return read(text.getBytes(UTF_8), patch);
  }

  private static String pick(Random random, List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** Returns the rows, whose order counts in a patch alone, or the line of the error. */
  private static List<Object> read(byte[] text, boolean patch) {
    List<Object> seen = new ArrayList<>();
    Document document = new Document("a.nq", () -> new ByteArrayInputStream(text));
    try {
      if (patch) {
        PatchReader.read(
            document,
            new PatchReader.Rows() {
              @Override
              public void change(Statement statement, boolean added) {
                seen.add(List.of(statement, added));
              }

              @Override
              public void prefix(String prefix, String namespace) {
                seen.add(prefix);
              }

              @Override
              public void begin() {
                seen.add("TX");
              }

              @Override
              public void end(boolean committed) {
                seen.add(committed);
              }
            });
      } else {
        RdfReader.read(document, "urn:base", Contexts.NONE, 0, seen::add);
        seen.sort(Comparator.comparing(Object::toString));
      }
      return seen;
    } catch (RdfGitException e) {
      return List.of(e.place().orElseThrow().line());
    }
  }
}
