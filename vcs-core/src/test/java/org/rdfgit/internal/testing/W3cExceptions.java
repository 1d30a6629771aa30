package org.rdfgit.internal.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.InputStream;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.io.function.Uncheck;
import org.junit.jupiter.api.DynamicTest;
import org.rdfgit.RdfGitException;

/** The W3C tests that rdfgit does not pass. One that starts to pass fails. */
public final class W3cExceptions {
  private static final Set<String> NAMES =
      Uncheck.get(
          () -> {
            try (InputStream list =
                W3cExceptions.class.getResourceAsStream("/w3c-exceptions.txt")) {
              return new String(list.readAllBytes(), UTF_8)
                  .lines()
                  .filter(line -> !line.startsWith("#"))
                  .collect(Collectors.toSet());
            }
          });

  private W3cExceptions() {}

  public static DynamicTest test(String name, org.junit.jupiter.api.function.Executable check) {
    return DynamicTest.dynamicTest(
        name,
        !NAMES.contains(name)
            ? check
            : () ->
                assertThatThrownBy(check::execute, "it passes now: take it off the list")
                    .isInstanceOfAny(AssertionError.class, RdfGitException.class));
  }
}
