package org.rdfgit.internal.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.Constants;
import org.rdfgit.internal.git.setup.GitSetup;
import org.rdfgit.internal.git.setup.GitStep;

/** Finds the attributes that make Git convert a file between the working tree and its objects. */
final class ConversionAttributes {
  private static final Set<String> CONVERTING =
      Set.of("text", "eol", "binary", "crlf", "ident", "filter", "working-tree-encoding");

  private static final Path SYSTEM_FILE = Path.of("/etc/gitattributes");

  private final GitSetup setup;

  /** They are facts for {@link GitStep#WORK_TREE}. */
  final Map<String, String> found = new TreeMap<>();

  ConversionAttributes(GitSetup setup) {
    this.setup = setup;
  }

  static boolean isAttributesFile(String path) {
    return ('/' + path).endsWith('/' + Constants.DOT_GIT_ATTRIBUTES);
  }

  /** Returns the attribute files of the system, the user and the repository. */
  static List<Path> outsideTree(GitSetup setup) {
    return Stream.of(
            SYSTEM_FILE,
            Path.of(setup.config().getString("core", null, "attributesFile")),
            setup.location().commonDir().resolve(Constants.INFO_ATTRIBUTES))
        .skip(setup.environment().isTrue("GIT_ATTR_NOSYSTEM") ? 1 : 0)
        .toList();
  }

  /** Reads the files that are outside the tree. */
  void addOutsideTree() throws IOException {
    for (Path file : outsideTree(setup)) {
      addFile(file);
      if (file.equals(SYSTEM_FILE) && !found.isEmpty()) {
        found.put("attribute.file", file.toString());
      }
    }
  }

  /** Reads the working tree's files that apply to some paths. */
  void addAbove(Collection<String> paths) throws IOException {
    Set<String> folders = new HashSet<>(Set.of(""));
    paths.forEach(path -> folders.addAll(Index.foldersAbove(path)));
    for (String folder : folders) {
      addFile(setup.location().top().resolve(folder).resolve(Constants.DOT_GIT_ATTRIBUTES));
    }
  }

  private void addFile(Path file) throws IOException {
    if (Files.isRegularFile(file)) {
      add(Files.readAllBytes(file));
    }
  }

  void add(byte[] file) {
    for (String line :
        new String(file, UTF_8)
            .lines()
            .map(String::strip)
            .filter(text -> !text.startsWith("#"))
            .toList()) {
      for (String word : Stream.of(line.split("\\s+")).skip(1).toList()) {
        String[] parts = word.split("=", 2);
        String value = parts.length == 1 ? "set" : parts[1];
        if (CONVERTING.contains(parts[0]) && (!parts[0].equals("filter") || isConfigured(value))) {
          found.put("attribute." + parts[0], value);
          if (line.startsWith("\"")) {
            found.put("attribute.pattern", "in quotes");
          }
        }
      }
    }
  }

  /** Git passes over a filter that the config does not define. */
  private boolean isConfigured(String filter) {
    return setup.config().getSubsections("filter").contains(filter);
  }
}
