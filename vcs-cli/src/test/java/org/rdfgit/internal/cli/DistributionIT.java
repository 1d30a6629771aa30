package org.rdfgit.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.jar.JarFile;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.DatasetLayout;
import org.rdfgit.internal.testing.Programs;
import org.rdfgit.internal.testing.Tags;

/** The packaged program, unpacked far from the checkout in a path with spaces. */
class DistributionIT {
  @TempDir static Path folder;
  private static Path home;
  private static Workspace shell;

  @BeforeAll
  static void unpack() {
    Workspace parent = new Workspace(folder.resolve("My Programs"));
    Programs.succeeded(
        parent.execute("tar", "--strip-components=1", "-xzf", System.getProperty("distribution")));
    home = parent.path("");
    shell = new Workspace(folder.resolve("my data"));
    shell.variables.put("RDFGIT_CACHE", "");
  }

  @Test
  @Tag(Tags.SLOW)
  void theTourRuns() {
    assertThat(Programs.succeeded(shell.execute(home.resolve("examples/tour").toString())))
        .contains(
            "~ :steepSeconds 180 -> 60",
            "penguin (:Z6): from fish to bird",
            "~ rdfs:subClassOf :process some :P2 'Pan firing' -> :process some :P1 'Steaming'",
            ":T2  180");
  }

  @Test
  void itRunsThroughALinkInAnyLocaleAndBearsAClosedPipe() throws IOException {
    Files.createSymbolicLink(
        shell.path("link"), shell.path("").relativize(home.resolve("bin/rdfgit")));
    shell.write(
        "script",
        """
        set -e -o pipefail
        export LC_ALL=C
        ./link -q init r
        for i in $(seq 5000); do echo "<urn:s$i> <urn:p> '茶' ."; done > r/茶.ttl
        ./link -C r -q commit -m 茶 茶.ttl
        ./link -C r export | head -n 1
        git -C r -c core.quotePath=false show --format=%s --name-only -- '*.ttl'
        """);
    assertThat(shell.execute("bash", "script"))
        .isEqualTo(new Programs.Result(0, "<urn:s1000> <urn:p> \"茶\" .\n茶\n\n茶.ttl\n", ""));
  }

  @Test
  void jarsThatGoToSparksExecutors_areAllThere() throws IOException {
    try (JarFile jar = new JarFile(home.resolve("lib/vcs-spark-0.1.0.jar").toFile())) {
      assertThat(home.resolve("lib").toFile().list())
          .contains(jar.getManifest().getMainAttributes().getValue("Class-Path").split(" ", -1));
    }
  }

  @Test
  void missingSpark_isToldHowToGet() {
    Workspace data = Workspace.init(folder.resolve("no spark"), DatasetLayout.PATCHES);
    data.write("a.nt", "").variables.putAll(Map.of("RDFGIT_CACHE", "", "SPARK_HOME", "/nowhere"));

    Programs.Result result =
        data.execute(home.resolve("bin/rdfgit").toString(), "import", "--spark", "local", "a.nt");

    assertThat(result.code()).isEqualTo(3);
    assertThat(result.err())
        .contains("/nowhere, which has no bin/spark-submit", "pip install pyspark");
  }

  @Test
  void noTestLibraryIsShipped() {
    assertThat(home.resolve("lib").toFile().list())
        .contains("rdfgit.jar")
        .noneMatch(
            name ->
                name.matches(
                    ".*(-tests|junit|assertj|jqwik|jazzer|archunit|rdf4j|rdfpatch|scala|hadoop).*"));
  }

  @Test
  @Tag(Tags.SLOW)
  void theJavaExampleRuns() {
    Programs.Result result =
        shell.execute(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "--add-opens=java.base/java.nio=ALL-UNNAMED",
            "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
            "-cp",
            home + "/lib/*",
            home.resolve("examples/TeaHistory.java").toString(),
            "teas",
            home.resolve("examples/teas").toString());
    assertThat(Programs.succeeded(result)).isEqualTo("EDITED Sencha\nADDED Longjing\n180\n");
  }

  @Test
  void itHasCompletionAndAWindowsScript() throws IOException {
    String complete =
        ". \"$0\"; COMP_WORDS=(rdfgit imp); COMP_CWORD=1; COMP_LINE='rdfgit imp'; _complete_rdfgit; echo ${COMPREPLY[*]}";
    assertThat(
            shell
                .execute("bash", "-c", complete, home.resolve("completion/rdfgit.bash").toString())
                .out())
        .isEqualTo("import\n");
    assertThat(Files.readString(home.resolve("bin/rdfgit.cmd"))).contains("rdfgit.jar", "\r\n");
  }

  @Test
  void theOptimisingCompilerIsLeftOutOnlyForSmallInputThatIsKnown() {
    Workspace own = new Workspace(folder.resolve("sizes"));
    own.script("java/bin/java", "#!/bin/sh\necho \"$@\"\n")
        .write("small one.obo", "x")
        .write("large.ttl", new byte[17_000_000])
        .write(".git", "")
        .write("sub/file", "");
    own.variables.putAll(
        Map.of("CDPATH", ".:/", "RDFGIT_CACHE", "", "JAVA_HOME", own.path("java").toString()));
    Predicate<String> isLeftOut =
        line ->
            Programs.succeeded(
                    own.execute(
                        "sh", "-c", "\"$0\" " + line, home.resolve("bin/rdfgit").toString()))
                .contains("TieredStopAtLevel");
    assertThat(
            List.of(
                "diff --no-index 'small one.obo' sub/file",
                "merge-file sub/file sub/file sub/file"))
        .allMatch(isLeftOut);
    assertThat(List.of("diff --no-index sub/file large.ttl", "status")).noneMatch(isLeftOut);
    own.write(".rdfgit/config", "[source \"small one.obo\"]\n");
    assertThat(List.of("status", "-q -C sub merge topic")).allMatch(isLeftOut);
    assertThat(List.of("log", "blame :a", "log --stat")).allMatch(isLeftOut);
    assertThat(List.of("import sub/file", "commit large.ttl")).noneMatch(isLeftOut);
    for (String more : List.of("[source \"large.ttl\"]\n", "[dataset]\n\tinclude = *.ttl\n")) {
      own.write(".rdfgit/config", "[source \"small one.obo\"]\n" + more);
      assertThat(List.of("status", "blame :a")).noneMatch(isLeftOut);
    }
    FileUtils.deleteQuietly(own.path(".git").toFile());
    own.git("init");
    own.git("add", "small one.obo");
    assertThat(isLeftOut.test("status")).isTrue();
    own.git("add", "large.ttl");
    assertThat(isLeftOut.test("status")).isFalse();
  }

  @Test
  @Tag(Tags.SLOW)
  @Timeout(300)
  void theFirstRunLeavesACacheThatTheNextUses() {
    Workspace own = new Workspace(folder.resolve("caches"));
    // Java 17 leaves out the classes of a jar whose path has a space.
    Programs.succeeded(
        own.execute("tar", "--strip-components=1", "-xzf", System.getProperty("distribution")));
    own.variables.put("RDFGIT_CACHE", own.path("cache").toString());
    // With -Xshare:on, Java fails if it cannot use the cache.
    String script =
        """
        "$0" --version >/dev/null
        while [ -z "$(find cache -name stamp)" ] && [ -n "$(find cache -name making)" ]; do sleep 1; done
        RDFGIT_OPTS='-Xshare:on -Xlog:class+load' "$0" --version | grep 'cli.Main source'
        """;

    assertThat(Programs.succeeded(own.execute("sh", "-c", script, "bin/rdfgit")))
        .contains("shared objects file");
  }

  @Test
  @Tag(Tags.SLOW)
  void itHasAllThatTheSyntaxesOfOwlNeed() {
    shell
        .write("a.obo", "[Term]\nid: ZOO:1\n")
        .write("a.ofn", "Ontology(Declaration(Class(<urn:a>)))")
        .write("a.omn", "Class: <urn:b>")
        .write("a.owx", "<Ontology><Declaration><Class IRI='urn:c'/></Declaration></Ontology>");
    String script =
        "\"$0\" -q init owl && \"$0\" -C owl import --add \"$PWD\"/a.o* && cat owl/*.ttl";
    assertThat(
            Programs.succeeded(
                shell.execute("sh", "-c", script, home.resolve("bin/rdfgit").toString())))
        .contains("ZOO_1", "urn:a", "urn:b", "urn:c");
  }
}
