package org.rdfgit.internal.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.io.function.Uncheck;
import org.eclipse.jgit.lib.ObjectReader;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.setup.GitSetup;
import org.rdfgit.internal.git.setup.InstalledGit;

/**
 * The objects of Git LFS in one repository. They are read from its folder, and fetched into it by
 * the installed {@code git-lfs}. An object that fails its checksum counts as missing. One thread.
 */
public final class LfsStore {
  private static final String MISSING = "its content is in Git LFS, and this repository lacks ";
  private static final Pattern AWAITED = Pattern.compile(MISSING + "the object ([0-9a-f]{64})$");

  /** Git, its credential manager and OpenSSH then fail where they would ask. */
  private static final Map<String, String> NO_PROMPTS =
      Map.of(
          "GIT_TERMINAL_PROMPT", "0",
          "GCM_INTERACTIVE", "never",
          "SSH_ASKPASS_REQUIRE", "force",
          "SSH_ASKPASS", "false");

  private record Stamp(long size, long modified) {}

  private final GitSetup setup;

  /** Whether the files that were summed are sound, while they stay as they were. */
  private final Map<Map.Entry<String, Stamp>, Boolean> sound = new HashMap<>();

  private final Set<String> missed = new HashSet<>();

  /** Why objects were not fetched, so that one operation tries each once. */
  private final Map<String, String> failures = new HashMap<>();

  private final Set<String> reported = new HashSet<>();

  LfsStore(GitSetup setup) {
    this.setup = setup;
  }

  /** Returns the store that the blobs of a reader use. Outside a repository there is none. */
  public static Optional<LfsStore> of(ObjectReader reader) {
    return reader instanceof GitObjectReader own ? Optional.of(own.lfs) : Optional.empty();
  }

  /** Returns the object whose absence an error reports, if it is such an error. */
  public static Optional<String> awaitedBy(RdfGitException error) {
    return Optional.of(AWAITED.matcher(Errors.describe(error)))
        .filter(Matcher::find)
        .map(found -> found.group(1));
  }

  Path file(String oid) {
    Path folder =
        setup.location().commonDir().resolve(setup.config().value("lfs.storage").orElse("lfs"));
    return folder.resolve(Path.of("objects", oid.substring(0, 2), oid.substring(2, 4), oid));
  }

  public boolean has(String oid) {
    Path file = file(oid);
    Stamp stamp = new Stamp(file.toFile().length(), file.toFile().lastModified());
    boolean present =
        file.toFile().isFile()
            && sound.computeIfAbsent(
                Map.entry(oid, stamp), unused -> oid.equals(Uncheck.get(() -> sum(file))));
    if (!present) {
      missed.add(oid);
    }
    return present;
  }

  private static String sum(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return DigestUtils.sha256Hex(in);
    } catch (NoSuchFileException e) {
      return "";
    }
  }

  /** Starts an operation, and tells whether an object has arrived that an earlier one missed. */
  public boolean refresh() {
    failures.clear();
    Set<String> arrived = Set.copyOf(missed).stream().filter(this::has).collect(Collectors.toSet());
    return missed.removeAll(arrived);
  }

  /** Tells whether nobody has yet been told that content of a path is missing. */
  public boolean isFirstReport(String path) {
    return reported.add(path);
  }

  /** Opens the content of a pointer. If that is missing, the file is bad input. */
  InputStream open(String path, LfsPointer pointer, boolean fetching) throws IOException {
    if (pointer.size() == 0) {
      return InputStream.nullInputStream();
    }
    String oid = pointer.oid();
    if (fetching && !has(oid) && !failures.containsKey(oid)) {
      failures.put(oid, fetch(path, pointer));
    }
    if (!has(oid)) {
      throw Errors.badFile(path, MISSING + "the object " + oid, "Fetch it: git lfs fetch --all");
    }
    if (Files.size(file(oid)) != pointer.size()) {
      throw Errors.badFile(path, "this Git LFS pointer gives the wrong size for its object");
    }
    return Files.newInputStream(file(oid));
  }

  /** Says why an object is still missing, in sentences for people. */
  public List<String> whyMissing(String oid) {
    return Files.exists(file(oid))
        ? List.of("The copy here is damaged. Delete " + file(oid))
        : Optional.ofNullable(failures.get(oid)).stream().toList();
  }

  /** Has {@code git-lfs} download an object, and returns what to say if that has not worked. */
  private String fetch(String path, LfsPointer pointer) throws IOException {
    if (setup.environment().isTrue("GIT_LFS_SKIP_SMUDGE")) {
      return "It was not fetched, because GIT_LFS_SKIP_SMUDGE is set.";
    }
    if (!isInstalled(setup)) {
      return "It was not fetched, because git-lfs is not installed.";
    }
    InstalledGit git = setup.require("Git LFS").with(NO_PROMPTS);
    Process process =
        git.prepare(List.of("lfs", "smudge", "--", path))
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    try (InputStream errors = process.getErrorStream()) {
      InstalledGit.feed(process, pointer.toText().getBytes(UTF_8));
      Optional<String> said =
          new String(errors.readAllBytes(), UTF_8)
              .lines()
              .filter(line -> !line.isBlank() && !line.startsWith("Downloading "))
              .findFirst()
              .map(line -> line.replaceFirst(".*" + pointer.oid() + "\\): ", ""));
      return process.onExit().join().exitValue() == 0
          ? "git-lfs did not fetch it. See lfs.fetchInclude and lfs.fetchExclude."
          : "git-lfs could not fetch it" + said.map(line -> ": " + line).orElse(".");
    } finally {
      process.destroy();
    }
  }

  static boolean isInstalled(GitSetup setup) throws IOException {
    return setup.hasGit() && setup.require("Git LFS").attempt("lfs", "version").code() == 0;
  }
}
