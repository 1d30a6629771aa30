package org.rdfgit.internal.cli;

import java.nio.file.Path;

/**
 * Node, with the packages of {@code src/test/js}. {@code -Dnode.modules=DIR} says where they are.
 */
final class Browser {
  private Browser() {}

  static Workspace node(Path folder) {
    String modules = System.getProperty("node.modules", "");
    org.junit.jupiter.api.Assumptions.assumeFalse(
        modules.isEmpty(), "this needs -Dnode.modules; see docs/internals/development.md");
    Workspace shell = new Workspace(folder);
    shell.variables.put("NODE_PATH", modules);
    return shell;
  }

  static String script(String name) {
    return Path.of("src/test/js", name).toAbsolutePath().toString();
  }
}
