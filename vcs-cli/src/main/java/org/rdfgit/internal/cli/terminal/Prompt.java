package org.rdfgit.internal.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.util.Optional;
import org.apache.commons.io.function.Uncheck;

/** Asks on standard output, and reads each answer as a line of standard input. */
public final class Prompt {
  private final Console console;
  private final BufferedReader in;
  private final boolean echoing;

  public Prompt(Environment environment, Console console) {
    this.console = console;
    in = new BufferedReader(new InputStreamReader(environment.in(), UTF_8));
    // A terminal shows what is typed by itself.
    echoing = !environment.outIsTerminal();
  }

  /** Returns the answer without the space around it, or nothing at the end of the input. */
  public Optional<String> ask(String question) {
    console.text(console.paint(Style.NAME, question) + ' ');
    console.flush();
    Optional<String> answer =
        Uncheck.get(() -> Optional.ofNullable(in.readLine()))
            .map(line -> line.replace("\uFEFF", "").strip());
    if (echoing || answer.isEmpty()) {
      console.line(Console.escapeControls(answer.orElse("")));
      console.flush();
    }
    return answer;
  }
}
