package org.rdfgit.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.internal.testing.Programs;

/**
 * The distribution with its own Java, unpacked in a path with spaces, on a machine that names no
 * Java.
 */
class RuntimeBundleIT {
  @TempDir static Path folder;
  private static Path home;

  @BeforeAll
  static void unpack() {
    assumeTrue(System.getProperty("runtime.jdk") != null, "this test needs -Druntime.jdk=FOLDER");
    Path built = Path.of(System.getProperty("distribution")).resolveSibling("runtime");
    File[] archives = built.toFile().listFiles(file -> file.getName().endsWith(".tar.gz"));
    assertThat(archives).hasSize(1);
    Workspace parent = new Workspace(folder.resolve("My Programs"));
    Programs.succeeded(
        parent.execute("tar", "--strip-components=1", "-xzf", archives[0].toString()));
    home = parent.path("");
  }

  private static Workspace shell(String name) {
    Workspace shell = new Workspace(folder.resolve(name));
    // With that option, Java fails if it cannot use the cache.
    shell.variables.putAll(
        Map.of(
            "JAVA_HOME", "/no/such/folder", "RDFGIT_CACHE", "", "RDFGIT_OPTS", "-XX:AOTMode=on"));
    return shell;
  }

  @Test
  void theTourRunsFromTheBundledCaches() {
    assertThat(Programs.succeeded(shell("tour").execute(home.resolve("examples/tour").toString())))
        .contains("~ :steepSeconds 180 -> 60");
  }

  @Test
  void itReadsXmlInAnEncodingOfEastAsia() {
    Workspace shell = shell("encodings");
    String xml =
        "<?xml version='1.0' encoding='EUC-KR'?><rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'><rdf:Description rdf:about='urn:a' rdf:value='차'/></rdf:RDF>";
    shell
        .write("a.rdf", xml.getBytes(Charset.forName("EUC-KR")))
        .write("b.obo", "[Term]\nid: ZOO:1\n");

    assertThat(
            shell
                .execute(
                    home.resolve("bin/rdfgit").toString(), "diff", "--no-index", "a.rdf", "b.obo")
                .out())
        .contains("차", "ZOO");
  }
}
