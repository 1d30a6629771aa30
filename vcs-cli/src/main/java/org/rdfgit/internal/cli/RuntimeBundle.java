package org.rdfgit.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.io.FileUtils;

/**
 * Makes the distribution that carries its own Java, for the build, and for the system that it runs
 * on.
 */
public final class RuntimeBundle {
  /**
   * What {@code jdeps} finds that the jars use, and the encodings and locales that a file or a
   * query may name.
   */
  private static final String MODULES =
      "java.base,java.logging,java.management,java.naming,java.net.http,java.scripting,java.security.jgss,java.security.sasl,java.sql,java.xml,java.xml.crypto,jdk.charsets,jdk.localedata,jdk.management,jdk.unsupported";

  private static final int LEAST_JAVA = 25;

  private RuntimeBundle() {}

  /** Takes the folder of a JDK, that of the plain distribution, and the folder to write to. */
  public static void main(String[] args) throws IOException, InterruptedException {
    Path jdk = Path.of(args[0]);
    Path plain = Path.of(args[1]);
    requireNewEnough(jdk);
    String system =
        System.getProperty("os.name")
            .toLowerCase(Locale.ROOT)
            .replace("mac os x", "macos")
            .replaceFirst(" .*", "");
    Path home =
        Path.of(args[2], plain.getFileName() + "-" + system + "-" + System.getProperty("os.arch"))
            .toAbsolutePath();
    FileUtils.deleteDirectory(home.toFile());
    for (Path file : files(plain)) {
      Path copy = home.resolve(plain.relativize(file));
      FileUtils.createParentDirectories(copy.toFile());
      Files.copy(file, copy, StandardCopyOption.COPY_ATTRIBUTES);
      // The cache holds the time of each jar, of which an archive keeps only the seconds.
      Files.setLastModifiedTime(
          copy,
          FileTime.from(Files.getLastModifiedTime(file).to(TimeUnit.SECONDS), TimeUnit.SECONDS));
    }
    Path runtime = home.resolve("runtime");
    run(
        jdk.resolve("bin/jlink").toString(),
        "--add-modules",
        MODULES,
        "--no-header-files",
        "--no-man-pages",
        "--output",
        runtime.toString());
    String jar = home.resolve("lib/rdfgit.jar").toString();
    run(
        runtime.resolve("bin/java").toString(),
        "-cp",
        jar,
        StartCache.class.getName(),
        jar,
        runtime.resolve("cache").toString());
    archive(home);
  }

  private static void requireNewEnough(Path jdk) throws IOException {
    Path release = jdk.resolve("release");
    Matcher version =
        Pattern.compile("JAVA_VERSION=\"(\\d+)")
            .matcher(Files.isRegularFile(release) ? Files.readString(release) : "");
    if (!version.find() || Integer.parseInt(version.group(1)) < LEAST_JAVA) {
      throw new IOException(
          jdk
              + " is no JDK of version "
              + LEAST_JAVA
              + " or newer; name one with -Druntime.jdk=FOLDER");
    }
  }

  private static List<Path> files(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(Files::isRegularFile).sorted().toList();
    }
  }

  private static void run(String... command) throws IOException, InterruptedException {
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(command[0] + " failed: " + output);
    }
  }

  /** Writes a tar file for every system, since a zip file would shift the times. */
  private static void archive(Path home) throws IOException {
    Path file = home.resolveSibling(home.getFileName() + ".tar.gz");
    try (TarArchiveOutputStream tar =
        new TarArchiveOutputStream(new GZIPOutputStream(Files.newOutputStream(file), 1 << 16))) {
      tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
      for (Path member : files(home)) {
        TarArchiveEntry entry =
            new TarArchiveEntry(
                home.getFileName()
                    + "/"
                    + home.relativize(member).toString().replace(File.separatorChar, '/'));
        entry.setSize(Files.size(member));
        entry.setLastModifiedTime(Files.getLastModifiedTime(member));
        entry.setMode(Integer.parseInt(Files.isExecutable(member) ? "755" : "644", 8));
        tar.putArchiveEntry(entry);
        Files.copy(member, tar);
        tar.closeArchiveEntry();
      }
    }
  }
}
