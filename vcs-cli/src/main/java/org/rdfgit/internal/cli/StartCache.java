package org.rdfgit.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.apache.commons.lang3.ArrayUtils;

/**
 * Makes the files with which the Java that runs this starts rdfgit quickly. The launcher runs it in
 * the background, and the build for the runtime that it bundles.
 *
 * <p>Java 25 loads every class of an ahead-of-time cache before it starts, so the commands that
 * read no statement get a small cache of their own. An older Java gets one archive of class-data
 * sharing.
 */
public final class StartCache {
  private static final int FIRST_JAVA_WITH_AOT = 25;

  private final Path jar;
  private final Path work;

  private StartCache(Path jar, Path work) {
    this.jar = jar;
    this.work = work;
  }

  /** Takes rdfgit's jar and the folder for the files. It works in that folder's {@code making}. */
  public static void main(String[] args) throws IOException, InterruptedException {
    Path jar = Path.of(args[0]).toAbsolutePath();
    Path folder = Path.of(args[1]).toAbsolutePath();
    Path work = Files.createDirectories(folder.resolve("making"));
    StartCache cache = new StartCache(jar, work);
    List<String> made =
        Runtime.version().feature() >= FIRST_JAVA_WITH_AOT
            ? cache.aheadOfTime()
            : cache.classData();
    for (String stale : List.of("stamp", "all.jsa", "all.aot", "git.aot")) {
      FileUtils.deleteQuietly(folder.resolve(stale).toFile());
    }
    for (String name : made) {
      Files.move(work.resolve(name), folder.resolve(name));
    }
    // An unpacked release may be older than these files, so the launcher compares a stamp.
    Files.setLastModifiedTime(
        Files.createFile(folder.resolve("stamp")), Files.getLastModifiedTime(jar));
    FileUtils.deleteDirectory(work.toFile());
  }

  private List<String> aheadOfTime() throws IOException, InterruptedException {
    for (String commands : List.of(CdsTrainingRun.ALL, CdsTrainingRun.GIT_ONLY)) {
      // Code that is compiled for this processor might not run on the user's.
      train(
          commands,
          "-XX:AOTCacheOutput=" + commands + ".aot",
          "-XX:+UnlockDiagnosticVMOptions",
          "-XX:-AOTAdapterCaching");
    }
    return List.of("all.aot", "git.aot");
  }

  private List<String> classData() throws IOException, InterruptedException {
    train(CdsTrainingRun.ALL, "-XX:DumpLoadedClassList=classes");
    java(
        "-Xshare:dump",
        "-XX:SharedClassListFile=classes",
        "-XX:SharedArchiveFile=all.jsa",
        "-cp",
        jar.toString());
    return List.of("all.jsa");
  }

  private void train(String commands, String... options) throws IOException, InterruptedException {
    java(
        ArrayUtils.addAll(
            options,
            "-XX:+UseSerialGC",
            "-D" + CdsTrainingRun.PROPERTY + '=' + commands,
            "-jar",
            jar.toString()));
  }

  private void java(String... arguments) throws IOException, InterruptedException {
    Path log = work.resolve("log");
    ProcessBuilder java =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:+IgnoreUnrecognizedVMOptions",
            "-XX:+UseCompressedOops");
    java.command().addAll(List.of(arguments));
    if (java.directory(work.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start()
            .waitFor()
        != 0) {
      throw new IOException("Java could not make its cache; see " + log);
    }
  }
}
