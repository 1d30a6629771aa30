package org.rdfgit.internal.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.PersonIdent;
import org.eclipse.jgit.lib.Repository;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.git.setup.GitConfig;
import org.rdfgit.internal.git.setup.GitSetup;

/** The logs of refs. JGit would keep one log of HEAD for all working trees. */
public final class Reflog {
  /** A move of a ref. A reftable does not tell where from. */
  public record Entry(ObjectId old, ObjectId id, String message) {}

  private static final Pattern CHECKOUT = Pattern.compile("checkout: moving from (\\S+) to .*");

  private final Repository git;
  private final GitSetup setup;

  public Reflog(Repository git) {
    this.git = git;
    setup = GitSetup.of(git);
  }

  private Path fileOf(String ref) {
    return (ref.equals(Constants.HEAD) ? git.getDirectory() : git.getCommonDirectory())
        .toPath()
        .resolve(Constants.LOGS)
        .resolve(ref);
  }

  /** Returns the entries of a ref, newest first. */
  public List<Entry> read(String ref) throws IOException {
    List<Entry> entries = new ArrayList<>();
    if (setup.hasReftable()) {
      setup
          .require("a reftable")
          .attempt(
              "log",
              "--walk-reflogs",
              "--no-show-signature",
              "--format=%H %gs",
              "--end-of-options",
              ref,
              "--")
          .text()
          .lines()
          .forEach(
              line ->
                  entries.add(
                      new Entry(
                          ObjectId.zeroId(),
                          ObjectId.fromString(line.substring(0, 40)),
                          line.substring(41))));
    } else if (Files.isRegularFile(fileOf(ref))) {
      new String(Files.readAllBytes(fileOf(ref)), UTF_8)
          .lines()
          .filter(line -> line.matches("(?s)[0-9a-f]{40} [0-9a-f]{40} .*"))
          .forEach(
              line ->
                  entries.add(
                      new Entry(
                          ObjectId.fromString(line.substring(0, 40)),
                          ObjectId.fromString(line.substring(41, 81)),
                          StringUtils.substringAfter(line, '\t'))));
      Collections.reverse(entries);
    }
    return entries;
  }

  /** Returns the branch, or else the commit id, that HEAD was on some switches ago, from 1. */
  public Optional<String> previous(int switches) throws IOException {
    return read(Constants.HEAD).stream()
        .map(entry -> CHECKOUT.matcher(entry.message()))
        .filter(Matcher::matches)
        .map(move -> move.group(1))
        .skip(switches - 1L)
        .findFirst();
  }

  /** Gives a new ref the log of another. */
  void copy(String from, String to) throws IOException {
    if (Files.isRegularFile(fileOf(from))) {
      RefWriter.makeRoomFor(fileOf(to));
      Files.copy(fileOf(from), fileOf(to), StandardCopyOption.REPLACE_EXISTING);
    }
  }

  /** Adds an entry, if the ref has a log or {@code core.logAllRefUpdates} gives it one. */
  void append(String ref, @Nullable ObjectId old, ObjectId id, PersonIdent person, String reason)
      throws IOException {
    String setting =
        setup.config().value("core.logAllRefUpdates").orElse(Boolean.toString(!git.isBare()));
    Path file = fileOf(ref);
    if (Files.isRegularFile(file)
        || setting.equalsIgnoreCase("always")
        || (GitConfig.isTrue(setting) && ref.matches("HEAD|refs/(heads|remotes|notes)/.*"))) {
      RefWriter.makeRoomFor(file);
      String line =
          ObjectId.toString(old)
              + ' '
              + id.name()
              + ' '
              + person.toExternalString()
              + '\t'
              + StringUtils.normalizeSpace(reason)
              + '\n';
      Files.writeString(file, line, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }
  }
}
