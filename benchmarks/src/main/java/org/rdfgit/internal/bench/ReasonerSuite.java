package org.rdfgit.internal.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import org.apache.commons.io.file.PathUtils;
import org.apache.commons.io.function.Uncheck;

/** {@code check} with the reasoner after an edit of PATO, as whole processes beside ROBOT's. */
final class ReasonerSuite {
  private static final String INCREASED_SIZE = "id: PATO:0000586\n";
  private static final String NO_LENGTH = "disjoint_from: PATO:0000122\n";

  private ReasonerSuite() {}

  /** Takes the corpus's {@code owl-syntaxes.tar.xz}. */
  static void run(Path archive, Path folder, Report report) throws IOException {
    report.start("PATO");
    String version = "owl-syntaxes/obo/v024.obo";
    Shell.run(folder, "tar", "-xf", archive.toAbsolutePath().toString(), version);
    Path original = folder.resolve(version);
    RobotPeer robot = RobotPeer.of(folder.resolve("robot"), List.of(original));
    Launcher rdfgit = RobotSuite.adopt(folder.resolve("edited"), original);
    PathUtils.copyDirectory(robot.folder(), rdfgit.folder().resolve("imports"));
    Files.writeString(
        rdfgit.folder().resolve(".rdfgit/config"),
        "[check]\nreasoner = elk\ncatalog = imports/catalog.xml\n",
        StandardOpenOption.APPEND);
    rdfgit.run("--quiet", "commit", "-m", "Turn on the reasoner", ".rdfgit", "imports");
    Launcher.awaitCaches();

    Path file = rdfgit.folder().resolve(RobotSuite.FILE);
    Files.writeString(
        file, Files.readString(original).replace(INCREASED_SIZE, INCREASED_SIZE + NO_LENGTH));
    List<String> found = numbers(rdfgit.prepare("check"), "violation: PATO:([0-9]+)");
    Oracle.require("unsatisfiable classes", found.isEmpty(), false);
    Oracle.require(
        "unsatisfiable classes",
        found,
        numbers(reason(robot, file), "unsatisfiable: \\S+PATO_([0-9]+)"));

    AtomicInteger edits = new AtomicInteger();
    RobotSuite.edit(original, file, edits.incrementAndGet());
    for (Launcher launcher : rdfgit.andBundled()) {
      Timer.Times times =
          Timer.inTurns(
              () -> {
                Uncheck.run(() -> RobotSuite.edit(original, file, edits.incrementAndGet()));
                return launcher.run("check");
              },
              () -> Launcher.time(reason(robot, file)));
      report.ratio(
          launcher.label("check of an edited file, reasoner = elk"),
          Report.Unit.SECONDS,
          "robot reason",
          times);
    }
  }

  /** ROBOT is spared writing its result, since the check writes none. */
  private static ProcessBuilder reason(RobotPeer robot, Path file) {
    return robot.prepare("reason", file, "--reasoner", "ELK");
  }

  /** Runs a program that must fail, and returns the numbers of the classes that it names. */
  private static List<String> numbers(ProcessBuilder command, String pattern) throws IOException {
    Process process = command.redirectOutput(ProcessBuilder.Redirect.PIPE).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    Oracle.require("the exit code for a fault", process.onExit().join().exitValue(), 1);
    return Pattern.compile(pattern)
        .matcher(output)
        .results()
        .map(name -> name.group(1))
        .sorted()
        .toList();
  }
}
