package org.rdfgit.internal.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.eclipse.jgit.lib.Repository;
import org.rdfgit.internal.base.DurableFiles;
import org.rdfgit.internal.base.WindowsFiles;

/**
 * One of rdfgit's own files in the Git directory: rows of tab-separated fields. A repository may be
 * left with one by any release, so the escapes never change.
 */
final class StateFile {
  private static final String[] PLAIN = {"%", "\t", "\n", "\r", "\0"};
  private static final String[] ESCAPED = {"%p", "%t", "%n", "%r", "%0"};

  private final Path file;

  StateFile(Repository git, String name) {
    file = git.getDirectory().toPath().resolve(name);
  }

  boolean exists() {
    return Files.exists(file);
  }

  /** Returns the rows; none if there is no file. */
  List<List<String>> read() throws IOException {
    return (exists() ? Files.readString(file) : "")
        .lines()
        .map(row -> replaced(List.of(row.split("\t", -1)), ESCAPED, PLAIN))
        .toList();
  }

  void write(List<List<String>> rows) throws IOException {
    List<String> lines =
        rows.stream().map(row -> String.join("\t", replaced(row, PLAIN, ESCAPED))).toList();
    DurableFiles.replace(file, String.join("\n", lines).getBytes(UTF_8));
  }

  void delete() throws IOException {
    WindowsFiles.deleteIfExists(file);
  }

  private static List<String> replaced(List<String> fields, String[] from, String[] to) {
    return fields.stream().map(field -> StringUtils.replaceEach(field, from, to)).toList();
  }
}
