package org.rdfgit.internal.term;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TermsTest {
  @Property(seed = "1", tries = 300)
  void anyTextSurvivesAsALiteral(@ForAll String text) {
    for (Literal literal :
        List.of(
            Literal.plain(text),
            new Literal(text, "en-GB", "rtl", ""),
            new Literal(text, "", "", "urn:type"))) {
      String term = literal.toTerm();
      assertThat(term).doesNotContain("\t", "\n", "\r");
      assertThat(Literal.parse(term)).isEqualTo(literal);
      assertThat(Nodes.encode(Nodes.decode(term))).isEqualTo(term);
    }
  }

  @Test
  void aLabelInsideAQuotedLiteralIsText() {
    assertThat(Terms.mapBlanks("<<( _:a <urn:p> \"x _:a y\" )>>", blank -> "_:b"))
        .isEqualTo("<<( _:b <urn:p> \"x _:a y\" )>>");
  }

  @Test
  void theLongestNamespaceWins() {
    Prefixes prefixes = new Prefixes(Map.of("a", "urn:x:", "b", "urn:x:y_", "c", "urn:x:y_z_"));
    assertThat(Stream.of("<urn:x:y_zz>", "<urn:x:z>", "<urn:x:a/b>").map(prefixes::shorten))
        .containsExactly("b:zz", "a:z", "<urn:x:a/b>");
  }
}
