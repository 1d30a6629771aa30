package org.rdfgit.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rdfgit.Listener;
import org.rdfgit.internal.cli.terminal.Environment;
import picocli.CommandLine;

/**
 * The public Java API and the command line, as recorded. A line may never leave its record; {@code
 * -DupdateDocs} only adds.
 */
class SurfaceTest {
  @Test
  void theJavaApi() throws IOException {
    List<Class<?>> types =
        new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .withImportOption(location -> !location.contains("-tests.jar"))
                .importPackages("org.rdfgit")
                .stream()
                .filter(type -> type.getPackageName().equals("org.rdfgit"))
                .<Class<?>>map(JavaClass::reflect)
                .filter(type -> Modifier.isPublic(type.getModifiers()))
                .toList();
    compare(
        "java-api.txt",
        types.stream()
            .flatMap(
                type ->
                    Stream.of(
                            Stream.of(
                                type.toGenericString()
                                    + " extends "
                                    + type.getGenericSuperclass()
                                    + " "
                                    + Arrays.toString(type.getGenericInterfaces())),
                            Stream.of(type.getConstructors()).map(Constructor::toGenericString),
                            Stream.of(type.getDeclaredMethods())
                                .filter(method -> !method.isSynthetic())
                                .map(Method::toGenericString),
                            Stream.of(type.getDeclaredFields()).map(Field::toGenericString))
                        .flatMap(lines -> lines))
            .filter(line -> line.startsWith("public "))
            .map(
                line ->
                    line.substring("public ".length())
                        .replaceAll("java\\.(lang|util)\\.|org\\.rdfgit\\.", "")));
    // The one interface that programs implement.
    assertThat(Listener.class.getDeclaredMethods())
        .allMatch(method -> !Modifier.isAbstract(method.getModifiers()));
  }

  @Test
  void theCommandLine() throws IOException {
    CommandLine root = Parsers.of(new RootCommand(Environment.ofProcess()));
    compare(
        "command-line.txt",
        Stream.concat(Stream.of(root), root.getSubcommands().values().stream())
            .map(CommandLine::getCommandSpec)
            .flatMap(
                command ->
                    Stream.concat(
                            Stream.of(""),
                            command.args().stream()
                                .filter(argument -> !argument.inherited())
                                .flatMap(SurfaceTest::lines))
                        .map(line -> (command.qualifiedName() + ' ' + line).strip())));
  }

  private static Stream<String> lines(CommandLine.Model.ArgSpec argument) {
    Stream<String> names =
        argument instanceof CommandLine.Model.OptionSpec option
            ? Stream.of(option.names())
            : Stream.of("argument " + ((CommandLine.Model.PositionalParamSpec) argument).index());
    Object[] choices = argument.auxiliaryTypes()[0].getEnumConstants();
    return names.flatMap(
        name ->
            Stream.concat(
                Stream.of(
                    name
                        + " takes "
                        + argument.arity()
                        + (argument.required() ? ", required" : "")),
                Stream.ofNullable(choices)
                    .flatMap(Stream::of)
                    .map(choice -> name + ' ' + choice.toString().toLowerCase(Locale.ROOT))));
  }

  private static void compare(String name, Stream<String> lines) throws IOException {
    Path file = Path.of("src/test/resources/surface", name);
    SortedSet<String> now = lines.collect(Collectors.toCollection(TreeSet::new));
    assertThat(now).as("what programs rely on").containsAll(Files.readAllLines(file));
    if (System.getProperty("updateDocs") != null) {
      Files.write(file, now);
    }
    assertThat(Files.readAllLines(file))
        .as("record what is new with -DupdateDocs")
        .containsAll(now);
  }
}
