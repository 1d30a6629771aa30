package org.rdfgit.internal.cli;

import java.util.Set;
import org.eclipse.jgit.internal.JGitText;
import org.eclipse.jgit.util.SystemReader;
import org.rdfgit.internal.cli.terminal.Environment;

/** Runs the program in a process of its own. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    // JGit needs its messages to start, and the search for them opens every jar.
    Thread messages = new Thread(JGitText::get, "rdfgit-start");
    messages.setDaemon(true);
    messages.start();
    prepareRuntime();
    String training = System.getProperty(CdsTrainingRun.PROPERTY);
    System.exit(
        training == null ? run(Environment.ofProcess(), args) : CdsTrainingRun.run(training));
  }

  /** Sets what is global to the JVM, and so is not the library's to set. */
  static void prepareRuntime() {

    // Picocli would look for Groovy and load JDBC, for each command.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    // A search for the logger would open every jar.
    System.setProperty("slf4j.provider", "org.slf4j.nop.NOPServiceProvider");
    System.setProperty("slf4j.internal.verbosity", "WARN");
    SystemReader.setInstance(new QuietSystem(SystemReader.getInstance()));
  }

  /** Runs one command line and returns its exit code. */
  public static int run(Environment environment, String... args) {
    RootCommand root = new RootCommand(environment);
    try {
      String[] words = withCountShorthand(args);
      return root.run(SimpleParser.parse(root, words).orElseGet(() -> Parsers.parse(root, words)));
    } catch (RuntimeException | Error e) {
      return ErrorReport.report(e, root.console(), root.isDebug());
    }
  }

  /** Turns Git's {@code log -3} into {@code log -n3}. */
  private static String[] withCountShorthand(String[] args) {
    String[] result = args.clone();
    int log = RootCommand.commandIndex(args);
    boolean isCommand = log < args.length && args[log].equals("log");
    for (int i = log + 1; isCommand && i < args.length; i++) {
      if (args[i].startsWith("-")
          && args[i].matches("-[0-9]+")
          && !Set.of("-n", "--max-count", "--grep", "--about").contains(args[i - 1])) {
        result[i] = "-n" + args[i].substring(1);
      }
    }
    return result;
  }
}
