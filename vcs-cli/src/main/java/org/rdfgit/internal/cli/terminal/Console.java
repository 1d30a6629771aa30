package org.rdfgit.internal.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;
import org.rdfgit.Listener;

/** Results go to standard output and all else to standard error, in UTF-8 whatever the locale. */
public final class Console implements Listener, AutoCloseable {
  /** When to use colour. */
  public enum Colour {
    AUTO,
    ALWAYS,
    NEVER
  }

  /** All but tabs, line feeds and the colours that {@link #paint} adds. */
  private static final Pattern CONTROLS =
      Pattern.compile("(?!\u001b\\[[0-9;]*m)[\\p{Cc}&&[^\\t\\n]]");

  private static final int MOST_UNREAD = 5;

  private final Environment environment;
  private final Colour colour;
  private final boolean quiet;

  private final PrintStream err;
  private final ProgressLine progress;
  private final Set<String> warned = new HashSet<>();
  private final Set<String> unread = new HashSet<>();
  private boolean toldOfCopy;
  private boolean coloured;
  private boolean mayPage;
  private Optional<String> configuredPager = Optional.empty();
  private boolean pageWanted;
  private @Nullable Process pager;
  private @Nullable OutputStream sink;

  public Console(Environment environment, Colour colour, boolean quiet, boolean mayPage) {
    this.environment = environment;
    this.quiet = quiet;
    this.colour = colour;
    boolean capable =
        environment.outIsTerminal() && !environment.variable("TERM").orElse("").equals("dumb");
    this.mayPage = mayPage && capable;
    coloured =
        colour == Colour.ALWAYS
            || (colour == Colour.AUTO && capable && environment.variable("NO_COLOR").isEmpty());
    err = new PrintStream(environment.err(), true, UTF_8);
    progress = new ProgressLine(err, environment.errIsTerminal() && !quiet, System::nanoTime);
  }

  /**
   * Follows what Git's config says about colour and the pager for a command, where no option does.
   */
  public void configure(String command, Function<String, Optional<String>> config) {
    Predicate<String> isOff = value -> value.matches("(?i)never|false|no|off|0");
    Optional<String> own = config.apply("pager." + command);
    mayPage &= own.filter(isOff).isEmpty();
    configuredPager =
        own.filter(value -> !value.matches("(?i)true|yes|on|1"))
            .or(() -> config.apply("core.pager"));
    // Output that programs read never gains colour by a setting.
    coloured &=
        colour != Colour.AUTO
            || config
                .apply("color." + (command.matches("log|show") ? "diff" : command))
                .or(() -> config.apply("color.ui"))
                .filter(isOff)
                .isEmpty();
  }

  public boolean isQuiet() {
    return quiet;
  }

  /** Sends the output that follows through a pager, if there is a terminal. */
  public void page() {
    pageWanted = mayPage;
  }

  /**
   * Returns text from a repository with its control characters escaped, and in a colour if colours
   * are on.
   */
  public String paint(Style style, String text) {
    return coloured ? style.apply(escapeControls(text)) : escapeControls(text);
  }

  /** Spells out control characters, which could otherwise drive the terminal. */
  public static String escapeControls(String text) {
    if (text.chars().noneMatch(Console::isUnsafe)) {
      return text;
    }
    StringBuilder safe = new StringBuilder();
    text.chars()
        .forEach(
            c -> safe.append(isUnsafe(c) ? String.format("\\u%04X", c) : Character.toString(c)));
    return safe.toString();
  }

  private static boolean isUnsafe(int c) {
    return Character.isISOControl(c) && c != '\t';
  }

  /** Prints a result as it is. Text from a repository must have gone through {@link #paint}. */
  public void line(String text) {
    text(text + '\n');
  }

  public void text(String text) {
    String shown =
        environment.outIsTerminal()
            ? CONTROLS
                .matcher(text)
                .replaceAll(control -> Matcher.quoteReplacement(escapeControls(control.group())))
            : text;
    Uncheck.run(() -> sink().write(shown.getBytes(UTF_8)));
  }

  /** Writes what is pending, before a wait or before another program takes the terminal. */
  public void flush() {
    Uncheck.run(sink()::flush);
  }

  /** Prints a confirmation on standard output, unless {@code --quiet} is given. */
  public void confirm(String text) {
    if (!quiet) {
      line(escapeControls(text));
    }
  }

  /**
   * Returns standard output, for data. On a terminal its control characters are spelt out. Its
   * failures are {@link OutputFailure}s, and closing it flushes it.
   */
  public OutputStream bytes() {
    return environment.outIsTerminal() ? new ControlEscapingStream(sink()) : sink();
  }

  private OutputStream sink() {
    progress.clear();
    if (sink == null) {
      pager = pageWanted ? ExternalPrograms.pager(environment, configuredPager).orElse(null) : null;
      sink =
          new BufferedOutputStream(
              new Unchecked(pager == null ? environment.out() : pager.getOutputStream()), 1 << 16);
    }
    return sink;
  }

  /** Prints a line on standard error. */
  public void note(String text) {
    paintedNote(escapeControls(text));
  }

  /** Likewise, for a line whose text from a repository has gone through {@link #paint}. */
  public void paintedNote(String text) {
    progress.clear();
    err.print(text + '\n');
  }

  public void error(String message, List<String> hints) {
    note("error: " + message.strip().replaceAll("\\s*\\R\\s*", " "));
    hints.forEach(hint -> note("hint: " + hint));
  }

  @Override
  public void warning(String message) {
    if (warned.add(message)) {
      note("warning: " + message);
    }
  }

  @Override
  public void notice(String message) {
    if (!quiet && warned.add(message)) {
      note("note: " + message);
    }
  }

  @Override
  public void unread(List<String> paths) {
    List<String> news = paths.stream().filter(unread::add).toList();
    if (news.isEmpty()) {
      return;
    }
    int more = news.size() - MOST_UNREAD;
    warning(
        String.join(", ", news.subList(0, Math.min(news.size(), MOST_UNREAD)))
            + (more > 0 ? " and " + more + " more" : "")
            + (news.size() == 1 ? " is not read: it is" : " are not read: they are")
            + " no part of the dataset");
    note(
        "hint: Run 'rdfgit adopt' to find the files that people edit, or name one:"
            + " 'rdfgit adopt PATH' takes it, and 'rdfgit adopt --exclude PATH' ends this warning.");
  }

  @Override
  public void copied(String path, String copy) {
    if (!toldOfCopy) {
      toldOfCopy = true;
      Listener.super.copied(path, copy);
      note("hint: Run 'rdfgit adopt' to keep only the files that people edit in the dataset.");
    }
  }

  @Override
  public void progress(String task, long done, long total) {
    progress.show(task, done, total);
  }

  @Override
  public void close() {
    progress.clear();
    try {
      if (sink != null) {
        Uncheck.run(sink::flush);
      }
    } finally {
      if (pager != null) {
        ExternalPrograms.finish(pager);
      }
    }
  }

  private static final class Unchecked extends OutputStream {
    private final OutputStream out;

    Unchecked(OutputStream out) {
      this.out = out;
    }

    @Override
    public void write(int b) {
      write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
      try {
        out.write(bytes, offset, length);
        out.flush();
      } catch (IOException e) {
        throw new OutputFailure(e);
      }
    }
  }
}
