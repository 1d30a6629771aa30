package org.rdfgit.internal.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import org.eclipse.jgit.errors.ConfigInvalidException;
import org.eclipse.jgit.lib.Config;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsFileTest {
  private static SettingsFile parse(String text) {
    return SettingsFile.parse(text.getBytes(UTF_8));
  }

  @Test
  void addingSourcesKeepsTheRestOfTheText() {
    SettingsFile file =
        parse(
            """
            # Ask Ana first.
            [rdfgit]
            \tformat = 1
            [dataset]
            \tlayout = files # never patches
            \tbase = https://example.org/ ; ours
            [check]
            \tbreaking = true
            """);
    List<Source> sources =
        List.of(
            new Source("a.ttl", List.of(), false), new Source("b.ttl", List.of("y", "x"), true));
    SettingsFile adopted = file.withSources(sources);
    assertThat(adopted.toText())
        .isEqualTo(
            file.toText().replace("format = 1", "format = 2")
                + """
                [source "a.ttl"]
                [source "b.ttl"]
                \twas = y
                \twas = x
                \tformer = true
                """)
        .contains("# Ask Ana first.", "# never patches", "; ours");
    assertThat(adopted.withSources(sources).toText()).isEqualTo(adopted.toText());
    assertThat(adopted.withSources(sources.subList(1, 2)).sources())
        .isEqualTo(sources.subList(1, 2));
  }

  @Test
  void anyPathOutlastsTheFileAndTheLocalConfig() throws ConfigInvalidException {
    Random random = new Random(1);
    for (int i = 0; i < 300; i++) {
      Source source = new Source(oddPath(random), List.of(oddPath(random)), random.nextBoolean());
      SettingsFile file = parse(SettingsFile.defaults().withSources(List.of(source)).toText());
      assertThat(file.sources()).containsExactly(source);
      Config written = new Config();
      LocalSettings.write(file, written);
      Config local = new Config();
      local.fromText(written.toText());
      assertThat(LocalSettings.read(local).sources()).containsExactly(source);
      assertThat(LocalSettings.remembers(local, file)).isTrue();
      assertThat(file.settings().includes(source.path())).isTrue();
    }
  }

  private static String oddPath(Random random) {
    List<String> parts =
        List.of(
            "a", "B", " ", "\"", "'", "\\", "*", "?", "[", "]", "#", ";", "=", "é", "茶", "$1",
            "x/y");
    StringBuilder path = new StringBuilder();
    for (int length = 1 + random.nextInt(5); length > 0; length--) {
      path.append(parts.get(random.nextInt(parts.size())));
    }
    return path.toString();
  }

  @Test
  void formatOneHasNoSources() {
    Settings settings = parse("[rdfgit]\nformat = 1\n[source \"a.ttl\"]\nwas = /\n").settings();
    assertThat(settings.includes("b.ttl")).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [source "../a.ttl"]               | 3:10: '../a.ttl' cannot be the path of a source
          [source "a.ttl"]~was = /b.ttl     | 4:7: '/b.ttl' cannot be the path of a source
          [source "a.ttl"]~former = perhaps | 4:10: former is true or false, not 'perhaps'
          """)
  void aBadSourceIsRefusedWithItsPlace(String section, String message) {
    SettingsFile file = parse("[rdfgit]\nformat = 2\n" + section.replace('~', '\n') + '\n');
    assertThatThrownBy(file::settings).hasMessage(".rdfgit/config:" + message);
  }
}
