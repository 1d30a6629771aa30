package org.rdfgit.internal.ops.ingest;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.rdfgit.ErrorCode;
import org.rdfgit.Import;
import org.rdfgit.Place;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.spill.Spool;
import org.rdfgit.internal.syntax.Document;
import org.rdfgit.internal.syntax.FileNames;

/** Files outside a tree that are read as RDF. */
public final class InputFiles {
  private InputFiles() {}

  public static void requireReadable(Path file, String name) {
    if (!Files.isReadable(file)) {
      throw Errors.badFile(
          name, Files.exists(file) ? "permission denied" : "there is no such file or folder");
    }
  }

  /** Returns a file, or every dump below a folder in path order, leaving hidden files out. */
  public static List<Document> documents(
      Path path, String name, FolderFilter filter, Scratch scratch) throws IOException {
    requireReadable(path, name);
    if (Files.isRegularFile(path)) {
      return List.of(new Document(name, () -> Files.newInputStream(path)));
    }
    if (!Files.isDirectory(path)) {
      try (InputStream pipe = new FileInputStream(path.toFile())) {
        return List.of(spooled(pipe, name, scratch));
      }
    }
    List<Path> dumps = filter.apply(dumpsBelow(path));
    if (dumps.isEmpty()) {
      throw noDumpIn(name);
    }
    List<Document> documents = new ArrayList<>();
    for (Path dump : dumps) {
      String inside = name + File.separator + path.relativize(dump);
      requireReadable(dump, inside);
      documents.add(new Document(inside, () -> Files.newInputStream(dump)));
    }
    return documents;
  }

  public static RdfGitException noDumpIn(String folder) {
    return Errors.of(
        ErrorCode.NO_DUMP_IN_FOLDER,
        new Place(folder, 0, 0),
        "this folder holds no RDF dump",
        "For one commit a file or patch, import each of them.");
  }

  /** Returns the documents of an import. Its stream, or pipe, can be read only once. */
  public static List<Document> documents(Import version, FolderFilter filter, Scratch scratch)
      throws IOException {
    if (version.uri().isPresent()) {
      throw Errors.badFile(
          version.name(), "only an import on Spark reads a URI", "Download it, and import that.");
    }
    Optional<InputStream> stream = version.stream();
    return stream.isPresent()
        ? List.of(spooled(stream.get(), version.name(), scratch))
        : documents(version.file().orElseThrow(), version.name(), filter, scratch);
  }

  private static Document spooled(InputStream in, String name, Scratch scratch) throws IOException {
    Spool bytes = new Spool(scratch);
    in.transferTo(bytes);
    return new Document(name, bytes::open);
  }

  /** Returns the files below a folder that are named like dumps, in path order. */
  public static List<Path> dumpsBelow(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      return files
          .filter(file -> FileNames.isDump(file.toString()) && !Files.isDirectory(file))
          .filter(
              file -> !(File.separator + folder.relativize(file)).contains(File.separator + '.'))
          .sorted()
          .toList();
    }
  }
}
