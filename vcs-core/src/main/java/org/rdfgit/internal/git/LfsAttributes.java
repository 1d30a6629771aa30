package org.rdfgit.internal.git;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;
import org.eclipse.jgit.attributes.AttributesNode;
import org.eclipse.jgit.lib.Constants;
import org.rdfgit.internal.git.setup.GitSetup;

/** Finds the paths of a tree that have the attribute {@code filter=lfs}. */
record LfsAttributes(CommitGraph graph, Tree tree) {
  private static final String ATTRIBUTE = "filter=lfs";

  /** Returns those of some paths that have it. No program runs unless some file names it. */
  List<String> select(Set<String> paths) throws IOException {
    GitSetup setup = GitSetup.of(graph.repository());
    Map<String, byte[]> inTree = filesAbove(paths, setup);
    List<Map.Entry<String, byte[]>> naming = new ArrayList<>(inTree.entrySet());
    for (Path file : ConversionAttributes.outsideTree(setup)) {
      if (file.toFile().isFile()) {
        naming.add(Map.entry(Constants.DOT_GIT_ATTRIBUTES, Files.readAllBytes(file)));
      }
    }
    naming.removeIf(file -> !new String(file.getValue(), UTF_8).contains(ATTRIBUTE));
    if (naming.isEmpty()) {
      return List.of();
    }
    return setup.hasGit() ? askGit(setup, inTree, paths) : mayMatch(naming, paths);
  }

  /** As for {@code git add}, the working tree's files count, unless the tree brings others. */
  private Map<String, byte[]> filesAbove(Set<String> paths, GitSetup setup) throws IOException {
    Set<String> names = new HashSet<>(Set.of(Constants.DOT_GIT_ATTRIBUTES));
    paths.stream()
        .flatMap(path -> Index.foldersAbove(path).stream())
        .forEach(folder -> names.add(folder + '/' + Constants.DOT_GIT_ATTRIBUTES));
    Map<String, Blob> stored = tree.files(names);
    Map<String, byte[]> files = new TreeMap<>();
    for (String name : names) {
      Optional<Blob> blob = Optional.ofNullable(stored.get(name));
      Path working = setup.location().top().resolve(name);
      blob.filter(Blob::isRegular).ifPresent(file -> files.put(name, file.bytes()));
      if (!graph.repository().isBare() && working.toFile().isFile()) {
        byte[] edited = Files.readAllBytes(working);
        if (!Arrays.equals(edited, files.get(name))
            && Blob.same(blob, graph.tree(graph.head()).get(name))) {
          files.put(name, edited);
        }
      }
    }
    return files;
  }

  /** Shows Git a working tree that has only the attribute files. */
  private static List<String> askGit(GitSetup setup, Map<String, byte[]> files, Set<String> paths)
      throws IOException {
    Path folder = Files.createTempDirectory("rdfgit");
    try {
      Path top = Files.createDirectory(folder.resolve("tree"));
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        // A tree that somebody else wrote may have a folder named "..".
        Path copy = top.resolve(file.getKey()).normalize();
        if (copy.startsWith(top)) {
          Files.createDirectories(requireNonNull(copy.getParent()));
          Files.write(copy, file.getValue());
        }
      }
      List<String> fields =
          setup
              .require("Git LFS")
              .in(top)
              .withConfig("core.bare", "false")
              .with(
                  Map.of(
                      "GIT_DIR", setup.location().gitDir().toString(),
                      "GIT_WORK_TREE", top.toString(),
                      "GIT_INDEX_FILE", folder.resolve("index").toString()))
              .run(
                  List.of("check-attr", "-z", "--stdin", "filter"), String.join("\0", paths) + '\0')
              .fields();
      return IntStream.range(0, fields.size() / 3)
          .filter(row -> fields.get(3 * row + 2).equals("lfs"))
          .mapToObj(row -> fields.get(3 * row))
          .toList();
    } finally {
      FileUtils.deleteQuietly(folder.toFile());
    }
  }

  /** Without Git such a path is only refused, so any line that gives it a filter is enough. */
  private static List<String> mayMatch(List<Map.Entry<String, byte[]>> files, Set<String> paths)
      throws IOException {
    List<String> found = new ArrayList<>();
    for (Map.Entry<String, byte[]> file : files) {
      String folder = file.getKey().substring(0, file.getKey().lastIndexOf('/') + 1);
      AttributesNode node = new AttributesNode();
      node.parse(new ByteArrayInputStream(file.getValue()));
      node.getRules().stream()
          .filter(rule -> rule.getAttributes().stream().anyMatch(a -> "lfs".equals(a.getValue())))
          .forEach(
              rule ->
                  paths.stream()
                      .filter(path -> path.startsWith(folder))
                      .filter(
                          path ->
                              rule.getPattern().matches("(\\[attr]|\").*")
                                  || rule.isMatch(path.substring(folder.length()), false))
                      .forEach(found::add));
    }
    return found;
  }
}
