package org.rdfgit.internal.cli;

import java.util.Set;
import org.eclipse.jgit.util.SystemReader;
import org.rdfgit.internal.cli.terminal.Environment;
import picocli.CommandLine;

/** Runs the program in a process of its own. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    prepareRuntime();
    System.exit(run(Environment.ofProcess(), args));
  }

  /** Sets what is global to the JVM, and so is not the library's to set. */
  static void prepareRuntime() {

    // Picocli would look for Groovy and load JDBC, for each command.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    SystemReader.setInstance(new QuietSystem(SystemReader.getInstance()));
  }

  /** Runs one command line and returns its exit code. */
  public static int run(Environment environment, String... args) {
    RootCommand root = new RootCommand(environment);
    try {
      CommandLine.ParseResult parsed = Parsers.of(root, args).parseArgs(withCountShorthand(args));
      return root.run(parsed);
    } catch (RuntimeException | Error e) {
      return ErrorReport.report(e, root.console(), root.isDebug());
    }
  }

  /** Turns Git's {@code log -3} into {@code log -n3}. */
  private static String[] withCountShorthand(String[] args) {
    String[] result = args.clone();
    int log = Parsers.commandIndex(args);
    boolean isCommand = log < args.length && args[log].equals("log");
    for (int i = log + 1; isCommand && i < args.length; i++) {
      if (args[i].matches("-[0-9]+")
          && !Set.of("-n", "--max-count", "--grep", "--about").contains(args[i - 1])) {
        result[i] = "-n" + args[i].substring(1);
      }
    }
    return result;
  }
}
