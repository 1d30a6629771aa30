package org.rdfgit.internal.cli.command;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.function.Uncheck;
import org.rdfgit.internal.frontend.RdfOutput;
import org.rdfgit.internal.frontend.UserErrors;

/** The target of {@code -o}. A file is replaced whole or not at all. */
final class OutputFile {
  private OutputFile() {}

  /** Writes content in the compression that the name asks for. */
  static void write(Invocation call, String name, Consumer<OutputStream> content) {
    writeAsIs(
        call,
        name,
        file -> {
          try (OutputStream out = RdfOutput.compressed(name, file)) {
            content.accept(out);
          }
        });
  }

  static void writeAsIs(Invocation call, String name, IOConsumer<OutputStream> content) {
    if (name.equals("-")) {
      Uncheck.accept(content, call.console().bytes());
      return;
    }
    Path file = call.file(name).toAbsolutePath();
    if (Files.isDirectory(file) || !Files.isDirectory(requireNonNull(file.getParent()))) {
      throw UserErrors.badFile(
          name, Files.isDirectory(file) ? "this is a folder" : "its folder does not exist");
    }
    Uncheck.run(
        () -> {
          if (Files.exists(file) && !Files.isRegularFile(file)) {
            stream(file, content);
          } else {
            replace(Files.exists(file) ? file.toRealPath() : file, content);
          }
        });
  }

  private static void replace(Path file, IOConsumer<OutputStream> content) throws IOException {
    Path temporary = file.resolveSibling(".rdfgit-" + UUID.randomUUID());
    try {
      stream(temporary, content);
      if (Files.exists(file)
          && file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(file));
      }
      Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(temporary);
    }
  }

  private static void stream(Path file, IOConsumer<OutputStream> content) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      content.accept(out);
    }
  }
}
