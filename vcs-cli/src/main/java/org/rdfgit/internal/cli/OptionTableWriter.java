package org.rdfgit.internal.cli;

import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.reflect.FieldUtils;
import org.rdfgit.internal.cli.terminal.Environment;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Writes the {@link OptionTable} of each command, for the build. What is not plain is left out. */
public final class OptionTableWriter {
  private static final Set<Class<?>> PLAIN =
      Set.of(boolean.class, String.class, Path.class, int.class, long.class);

  private OptionTableWriter() {}

  /** Takes the folder of the classes. */
  public static void main(String[] args) throws IOException {
    StringBuilder text = new StringBuilder();
    Parsers.of(new RootCommand(Environment.ofProcess())).getSubcommands().values().stream()
        .map(CommandLine::getCommandSpec)
        .filter(OptionTableWriter::isPlain)
        .forEach(command -> rows(command).forEach(row -> text.append('\n').append(row)));
    Files.writeString(
        Path.of(args[0], OptionTable.class.getPackageName().split("\\.", -1))
            .resolve(OptionTable.RESOURCE),
        text + "\n");
  }

  private static boolean isPlain(CommandSpec command) {
    return command.subcommands().isEmpty()
        && command.argGroups().isEmpty()
        && command.specElements().isEmpty()
        && command.options().stream().noneMatch(OptionSpec::required)
        && command.args().stream().allMatch(argument -> argument.defaultValue() == null)
        && command.positionalParameters().stream()
                .dropWhile(positional -> !positional.isMultiValue())
                .count()
            <= 1
        && command.positionalParameters().stream()
            .allMatch(
                positional ->
                    hasPlainValues(positional) && positional.auxiliaryTypes()[0] == String.class);
  }

  private static boolean hasPlainValues(ArgSpec argument) {
    Class<?> type = argument.auxiliaryTypes()[0];
    return argument.converters().length == 0
        && argument.splitRegex().isEmpty()
        && argument.userObject() instanceof Field
        && (argument.type() == type || argument.type() == List.class)
        && (PLAIN.contains(type) || type.isEnum());
  }

  private static boolean isPlain(OptionSpec option) {
    int arity = option.type() == boolean.class ? 0 : 1;
    return hasPlainValues(option)
        && !option.negatable()
        && !option.usageHelp()
        && !option.versionHelp()
        && option.arity().min() == arity
        && option.arity().max() == arity
        && !Boolean.TRUE.equals(option.initialValue());
  }

  /** Ends with an empty row. */
  private static List<String> rows(CommandSpec command) {
    Class<?> type = command.userObject().getClass();
    List<PositionalParamSpec> positionals = command.positionalParameters();
    int least = positionals.stream().mapToInt(positional -> positional.arity().min()).sum();
    long most = positionals.stream().mapToLong(OptionTableWriter::mostValues).sum();
    List<String> rows = new ArrayList<>();
    rows.add(
        String.join(
            "\t",
            OptionTable.COMMAND,
            command.name(),
            type.getName(),
            Integer.toString(least),
            Long.toString(Math.min(most, Integer.MAX_VALUE))));
    addMixins(type, rows);
    for (OptionSpec option : command.options()) {
      if (isPlain(option)) {
        Stream<String> names =
            Stream.concat(Stream.of(option.longestName()), Stream.of(option.names())).distinct();
        rows.add(
            row(OptionTable.OPTION, (Field) option.userObject())
                + names.collect(Collectors.joining("\t", "\t", "")));
      }
    }
    positionals.forEach(spec -> rows.add(row(OptionTable.POSITIONAL, (Field) spec.userObject())));
    rows.add("");
    return rows;
  }

  private static long mostValues(PositionalParamSpec positional) {
    int most = positional.arity().max();
    return positional.isMultiValue() && most == 1 ? Integer.MAX_VALUE : most;
  }

  private static void addMixins(Class<?> type, List<String> rows) {
    for (Field field : FieldUtils.getFieldsListWithAnnotation(type, CommandLine.Mixin.class)) {
      rows.add(row(OptionTable.MIXIN, field));
      addMixins(field.getType(), rows);
    }
  }

  private static String row(String kind, Field field) {
    return String.join("\t", kind, field.getDeclaringClass().getName(), field.getName());
  }
}
