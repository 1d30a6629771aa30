package org.rdfgit.internal.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Field;
import java.lang.reflect.ParameterizedType;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.cli.OptionTable.Member;
import org.rdfgit.internal.cli.OptionTable.Option;
import org.rdfgit.internal.cli.command.ParsedCommand;
import org.rdfgit.internal.cli.command.Subcommand;

/**
 * Parses the everyday command lines from an {@link OptionTable}, since picocli takes longer to
 * start than most commands take to run. It leaves to picocli every line that is wrong or in any way
 * unusual.
 */
final class SimpleParser {
  private final OptionTable table;
  private final Deque<String> words;
  private final Map<Field, Object> values = new LinkedHashMap<>();
  private final List<String> positionals = new ArrayList<>();
  private final Set<String> options = new HashSet<>();
  private final Set<String> ownOptions = new HashSet<>();
  private boolean sawCommand;

  private SimpleParser(OptionTable table, String[] args) {
    this.table = table;
    words = new ArrayDeque<>(List.of(args));
  }

  /** Does what {@link Parsers#parse} does, or changes nothing. */
  static Optional<ParsedCommand> parse(RootCommand root, String... args) {
    int index = RootCommand.commandIndex(args);
    try {
      OptionTable table = index == args.length ? null : OptionTable.of(args[index]).orElse(null);
      SimpleParser parser = table == null ? null : new SimpleParser(table, args);
      if (parser == null || !parser.read(args[index])) {
        return Optional.empty();
      }
      return Optional.of(
          new ParsedCommand(
              args[index],
              parser.fill(root),
              List.of(args),
              parser.options,
              parser.ownOptions,
              !parser.positionals.isEmpty(),
              () -> Parsers.parse(root, args).usage().get()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the table of options is not that of these classes", e);
    }
  }

  private boolean read(String command) throws ReflectiveOperationException {
    while (!words.isEmpty()) {
      String word = words.remove();
      if (word.equals("--") && sawCommand && !isAmongRequired()) {
        positionals.addAll(words);
        words.clear();
      } else if (word.startsWith("-")) {
        // Picocli lets no option stand among the arguments that are required.
        if (isAmongRequired() || !readOptions(word)) {
          return false;
        }
      } else if (sawCommand) {
        positionals.add(word);
      } else if (word.equals(command)) {
        sawCommand = true;
      } else {
        return false;
      }
    }
    for (int i = 0; i < Math.min(positionals.size(), table.positionals().size()); i++) {
      Field field = table.positionals().get(i).field();
      values.put(
          field,
          field.getType() == List.class
              ? new ArrayList<>(positionals.subList(i, positionals.size()))
              : positionals.get(i));
    }
    return sawCommand && positionals.size() >= table.least() && positionals.size() <= table.most();
  }

  private boolean isAmongRequired() {
    return !positionals.isEmpty() && positionals.size() < table.least();
  }

  /** Reads a word such as {@code --name}, {@code --name=value}, {@code -n3} or {@code -am}. */
  private boolean readOptions(String word) throws ReflectiveOperationException {
    boolean isLong = word.startsWith("--");
    int end = isLong ? word.indexOf('=') : 2;
    end = end < 0 || end > word.length() ? word.length() : end;
    Option option = table.options().get(word.substring(0, end));
    if (option == null) {
      return false;
    }
    Field field = option.member().field();
    boolean isGlobal = field.getDeclaringClass() == RootCommand.class;
    if (values.containsKey(field) || !(sawCommand || isGlobal)) {
      return false;
    }
    if (sawCommand) {
      options.addAll(option.names());
    }
    if (!isGlobal) {
      ownOptions.add(option.names().get(0));
    }
    if (field.getType() == boolean.class) {
      values.put(field, true);
      return end == word.length()
          || (!isLong && word.charAt(end) != '-' && readOptions('-' + word.substring(end)));
    }
    String text = end == word.length() ? words.poll() : word.substring(isLong ? end + 1 : end);
    Object value =
        text == null
                || text.isEmpty()
                || !text.trim().equals(text)
                || text.startsWith("-")
                || text.startsWith("=")
            ? null
            : convert(field, text);
    if (value != null) {
      values.put(field, field.getType() == List.class ? new ArrayList<>(List.of(value)) : value);
    }
    return value != null;
  }

  private static @Nullable Object convert(Field field, String text) {
    Class<?> type =
        field.getType() == List.class
            ? (Class<?>) ((ParameterizedType) field.getGenericType()).getActualTypeArguments()[0]
            : field.getType();
    if (type.isEnum()) {
      for (Object constant : type.getEnumConstants()) {
        if (((Enum<?>) constant).name().equalsIgnoreCase(text)) {
          return constant;
        }
      }
      return null;
    }
    try {
      if (type == int.class) {
        return Integer.valueOf(text);
      }
      return type == long.class ? Long.valueOf(text) : type == Path.class ? Path.of(text) : text;
    } catch (IllegalArgumentException e) {
      return null;
    }
  }

  private Subcommand fill(RootCommand root) throws ReflectiveOperationException {
    Subcommand command = (Subcommand) create(Class.forName(table.type()));
    List<Object> owners = new ArrayList<>(List.of(root, command));
    for (Member mixin : table.mixins()) {
      Field field = mixin.field();
      Object owner = ownerOf(field, owners);
      if (field.get(owner) == null) {
        field.set(owner, create(field.getType()));
      }
      owners.add(field.get(owner));
    }
    for (Map.Entry<Field, Object> value : values.entrySet()) {
      value.getKey().set(ownerOf(value.getKey(), owners), value.getValue());
    }
    return command;
  }

  private static Object create(Class<?> type) throws ReflectiveOperationException {
    java.lang.reflect.Constructor<?> constructor = type.getDeclaredConstructor();
    constructor.setAccessible(true);
    return constructor.newInstance();
  }

  private static Object ownerOf(Field field, List<Object> owners) throws NoSuchFieldException {
    for (Object owner : owners) {
      if (field.getDeclaringClass().isInstance(owner)) {
        return owner;
      }
    }
    throw new NoSuchFieldException(field.toString());
  }
}
