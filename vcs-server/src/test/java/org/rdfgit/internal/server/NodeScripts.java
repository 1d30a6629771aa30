package org.rdfgit.internal.server;

import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.rdfgit.internal.testing.Programs;
import org.rdfgit.internal.testing.TestRepository;

/**
 * Runs the scripts of {@code src/test/js}. {@code -Dnode.modules=DIR} says where their packages
 * are.
 */
final class NodeScripts {
  private NodeScripts() {}

  /** Returns what a script prints. Without the packages, the test is skipped. */
  static String run(Path folder, String script, String... arguments) {
    String modules = System.getProperty("node.modules", "");
    assumeFalse(modules.isEmpty(), "this needs -Dnode.modules; see docs/internals/development.md");
    TestRepository shell = new TestRepository(folder);
    shell.variables.put("NODE_PATH", modules);
    return Programs.succeeded(
        shell.execute(
            Stream.concat(
                    Stream.of("node", Path.of("src/test/js", script).toAbsolutePath().toString()),
                    Stream.of(arguments))
                .toArray(String[]::new)));
  }
}
