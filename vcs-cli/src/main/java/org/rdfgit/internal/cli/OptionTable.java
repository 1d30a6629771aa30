package org.rdfgit.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The plain options of one command, as the build has taken them from picocli's model; see {@link
 * OptionTableWriter}.
 *
 * @param type the name of the command's class
 * @param mixins the fields that hold more options, each after the one that holds it
 * @param options by each of their names
 * @param positionals what takes the other arguments, of which there must be from {@code least} to
 *     {@code most}; only the last may be a list
 */
record OptionTable(
    String type,
    List<Member> mixins,
    Map<String, Option> options,
    List<Member> positionals,
    int least,
    int most) {
  static final String RESOURCE = "options.tsv";
  static final String COMMAND = "command";
  static final String MIXIN = "mixin";
  static final String OPTION = "option";
  static final String POSITIONAL = "positional";

  /** A field, by the name of its class and its own. */
  record Member(String owner, String name) {
    Field field() throws ReflectiveOperationException {
      Field field = Class.forName(owner).getDeclaredField(name);
      field.setAccessible(true);
      return field;
    }
  }

  /**
   * An option.
   *
   * @param names the longest first
   */
  record Option(Member member, List<String> names) {}

  /** Returns a command's table, unless the build has made none for it. */
  static Optional<OptionTable> of(String command) throws IOException {
    String text;
    try (InputStream in = OptionTable.class.getResourceAsStream(RESOURCE)) {
      text = in == null ? "" : new String(in.readAllBytes(), UTF_8);
    }
    int start = text.indexOf('\n' + COMMAND + '\t' + command + '\t');
    if (start < 0 || command.indexOf('\t') >= 0) {
      return Optional.empty();
    }
    String[] lines = text.substring(start + 1, text.indexOf("\n\n", start + 1)).split("\n", -1);
    String[] head = lines[0].split("\t", -1);
    List<Member> mixins = new ArrayList<>();
    Map<String, Option> options = new HashMap<>();
    List<Member> positionals = new ArrayList<>();
    for (int i = 1; i < lines.length; i++) {
      List<String> row = List.of(lines[i].split("\t", -1));
      Member member = new Member(row.get(1), row.get(2));
      switch (row.get(0)) {
        case MIXIN -> mixins.add(member);
        case POSITIONAL -> positionals.add(member);
        default -> {
          Option option = new Option(member, row.subList(3, row.size()));
          for (String name : option.names()) {
            options.put(name, option);
          }
        }
      }
    }
    return Optional.of(
        new OptionTable(
            head[2],
            mixins,
            options,
            positionals,
            Integer.parseInt(head[3]),
            Integer.parseInt(head[4])));
  }
}
