package org.rdfgit.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rdfgit.internal.cli.command.ParsedCommand;
import org.rdfgit.internal.cli.terminal.Environment;
import org.rdfgit.internal.testing.Seeds;
import picocli.CommandLine;

/** The parser of everyday command lines against picocli. */
class SimpleParserTest {
  private static final Environment ENVIRONMENT = Environment.ofProcess();
  private static final List<String> VALUES =
      List.of(
          "a",
          "a b",
          "",
          "7",
          "-7",
          "+7",
          "0x7",
          "99999999999",
          "json",
          "JSON",
          "text",
          "never",
          "ours",
          "-",
          "--",
          "=",
          "a=b",
          "=a",
          "\"a\"",
          "@a",
          "${a}",
          "log",
          "help",
          "a,b",
          "\0");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "status",
        "branch",
        "log --oneline -n3 main -- a.ttl",
        "-C a diff --stat HEAD~1",
        "commit -am text",
        "blame :a",
        "show --format=json",
        "merge topic"
      })
  void theEverydayLinesNeedNoPicocli(String line) {
    assertThat(isSameAsPicocli(line.split(" "))).isTrue();
  }

  @Test
  void aRandomLineIsReadAsPicocliReadsItOrIsLeftToIt() {
    Random random = new Random(1);
    int accepted = 0;
    int lines = 0;
    for (CommandLine command : Parsers.of(new RootCommand(ENVIRONMENT)).getSubcommands().values()) {
      List<String> names = List.copyOf(command.getCommandSpec().optionsMap().keySet());
      for (int i = 0; i < 25 * Seeds.count(); i++, lines++) {
        List<String> words = new ArrayList<>();
        for (int count = random.nextInt(4); count > 0; count--) {
          words.addAll(words(names, random));
        }
        words.add(
            random.nextInt(5) == 0 ? random.nextInt(words.size() + 1) : 0,
            command.getCommandName());
        accepted += isSameAsPicocli(words.toArray(String[]::new)) ? 1 : 0;
      }
    }
    assertThat(accepted).isGreaterThan(lines / 5);
  }

  private static List<String> words(List<String> names, Random random) {
    String name = names.get(random.nextInt(names.size()));
    String value = VALUES.get(random.nextInt(VALUES.size()));
    return switch (random.nextInt(8)) {
      case 0, 1 -> List.of(name);
      case 2, 3 -> List.of(name, value);
      case 4 -> List.of(name + (random.nextBoolean() ? "=" : "") + value);
      case 5 -> List.of(name + names.get(random.nextInt(names.size())).substring(1));
      default -> List.of(value);
    };
  }

  /** Returns false if the line is left to picocli. */
  private static boolean isSameAsPicocli(String[] line) {
    RootCommand root = new RootCommand(ENVIRONMENT);
    RootCommand expectedRoot = new RootCommand(ENVIRONMENT);
    Optional<ParsedCommand> parsed = SimpleParser.parse(root, line);
    parsed.ifPresent(
        actual ->
            assertThat(actual)
                .as("%s", List.of(line))
                .usingRecursiveComparison()
                .ignoringFields("usage")
                .isEqualTo(
                    assertDoesNotThrow(
                        () -> Parsers.parse(expectedRoot, line), List.of(line)::toString)));
    assertThat(root)
        .as("%s", List.of(line))
        .usingRecursiveComparison()
        .ignoringFields("environment")
        .isEqualTo(expectedRoot);
    return parsed.isPresent();
  }
}
