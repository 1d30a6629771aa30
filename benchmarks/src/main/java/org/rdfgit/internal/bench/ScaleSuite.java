package org.rdfgit.internal.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The life of a large dataset under a small heap, beside that of one a tenth of its size. */
final class ScaleSuite {
  private static final String COUNT =
      "SELECT (COUNT(*) AS ?n) { ?s a ?class ; <http://example.org/near> ?o }";
  private static final long LARGEST_BLOB = 100_000_000;

  private ScaleSuite() {}

  static void run(int triples, Path folder, Report report) throws IOException {
    Map<String, Double> small = live(triples / 10, folder.resolve("small"));
    smallHeap(folder.resolve("small/repository"), report);
    share(folder.resolve("small"), triples / 10);
    Shell.delete(folder.resolve("small"));
    live(triples, folder.resolve("large"))
        .forEach(
            (step, seconds) ->
                report.ratio(
                    step + ", 2 GB heap",
                    Report.Unit.SECONDS,
                    seconds,
                    "a tenth of the size",
                    small.getOrDefault(step, 0.0)));
  }

  private static Map<String, Double> live(int triples, Path folder) throws IOException {
    new WideGenerator(triples).write(folder, 3);
    Program program = new Program(folder.resolve("repository"), "-Xmx2g");
    program.run("--quiet", "init", "--layout", "patches");
    Map<String, Double> seconds = new LinkedHashMap<>();
    seconds.put("import", program.run("import", "../v0.nt"));
    program.run("branch", "topic");
    seconds.put("commit of 1%", program.run("import", "../v1.rdfp"));
    program.run("--quiet", "switch", "topic");
    readDuring(program, "import", "../v2.rdfp");
    program.run("--quiet", "switch", "main");
    seconds.put("diff", program.run("diff", "main", "topic"));
    seconds.put("merge", program.run("merge", "topic"));
    seconds.put(
        "query",
        Timer.once(
            () ->
                Oracle.require(
                    "the join",
                    program.output("query", "--format", "csv", COUNT),
                    "n\r\n" + triples / 10 + "\r\n")));
    seconds.put("gc", program.run("--quiet", "gc"));
    requireSize(program, triples);
    seconds.put("all of them", seconds.values().stream().mapToDouble(Double::doubleValue).sum());
    return seconds;
  }

  /** LMDB's map grows under a second process. */
  private static void readDuring(Program program, String... write) throws IOException {
    String[] read = {"find", "--at", "main", "?", "a", "?", "--count"};
    String before = program.output(read);
    Process writer = program.prepare(write).start();
    do {
      Oracle.require("a read beside an import", program.output(read), before);
    } while (writer.isAlive());
    Shell.finish(writer);
  }

  private static void smallHeap(Path repository, Report report) throws IOException {
    Program usual = new Program(repository, "-Xmx2g");
    Program small = new Program(repository, "-Xmx256m");
    String resource = usual.output("find", "?", "a", "?", "--limit", "1").split(" ", -1)[0];
    small.run("update", "-m", "Edit", "INSERT DATA { " + resource + " rdfs:comment 'edited' }");
    for (String[] command :
        List.of(
            new String[] {"find", resource, "?", "?"}, new String[] {"diff", "HEAD~1", "HEAD"})) {
      Oracle.require(command[0], small.output(command).contains("edited"), true);
      report.ratio(
          command[0] + " of one resource, a tenth of the size, 256 MB heap",
          Report.Unit.SECONDS,
          small.run(command),
          "2 GB heap",
          usual.run(command));
    }
  }

  /** Pushes to a remote that takes only branches and tags, and no large blob, and clones it. */
  private static void share(Path folder, int triples) throws IOException {
    Shell.run(folder, "git", "init", "--quiet", "--bare", "--initial-branch", "main", "remote.git");
    Path hook = folder.resolve("remote.git/hooks/pre-receive");
    Files.writeString(
        hook,
        """
        #!/bin/sh
        grep -Ev ' refs/(heads|tags)/' && exit 1
        git cat-file --batch-all-objects --batch-check='%%(objectsize)' | awk '$1 > %d { exit 1 }'
        """
            .formatted(LARGEST_BLOB));
    Files.setPosixFilePermissions(hook, PosixFilePermissions.fromString("rwx------"));
    new Program(folder.resolve("repository"), "-Xmx2g")
        .run("--quiet", "push", folder.resolve("remote.git").toString(), "main");
    Shell.run(folder, "git", "clone", "--quiet", "remote.git", "clone");
    requireSize(new Program(folder.resolve("clone"), "-Xmx2g"), triples + 1);
  }

  private static void requireSize(Program program, int triples) throws IOException {
    Oracle.require("the size", program.output("find", "?", "?", "?", "--count"), triples + "\n");
  }
}
