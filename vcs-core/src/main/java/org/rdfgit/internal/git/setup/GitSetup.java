package org.rdfgit.internal.git.setup;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.commons.lang3.math.NumberUtils;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.Repository;
import org.rdfgit.ErrorCode;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;

/**
 * Decides who does a step in one repository. There are three rules:
 *
 * <ol>
 *   <li>JGit does it, if all that bears on it is on the list of its {@link GitStep}.
 *   <li>Otherwise the installed {@code git} does it.
 *   <li>Where there is none, the step is refused, and the error names the setting.
 * </ol>
 */
public final class GitSetup {
  private static final List<String> HOOKS_OF_STEPS =
      List.of("reference-transaction", "post-index-change");

  private final GitLocation location;
  private final Variables environment;
  private final Optional<InstalledGit> git;
  private final GitConfig config;

  GitSetup(GitLocation location, Variables environment) throws IOException {
    this.location = location;
    this.environment = environment;

    git =
        InstalledGit.find(environment, location.top())
            .map(found -> found.with(location.variables()));
    config = GitConfig.read(location, environment, git);
  }

  /**
   * Returns the set-up of a command that has no repository yet: that of the user and the system.
   */
  public static GitSetup outsideRepository(Variables environment) throws IOException {
    // No repository is at the root, which is the one folder that surely exists.
    Path root = requireNonNull(environment.home().toAbsolutePath().getRoot());
    return new GitSetup(
        new GitLocation(root, root, Optional.empty(), Map.of(), false), environment);
  }

  /** Returns the set-up of a repository that {@link ConfiguredRepository} has opened. */
  public static GitSetup of(Repository repository) {
    return ((ConfiguredRepository) repository).setup();
  }

  public GitLocation location() {
    return location;
  }

  public Variables environment() {
    return environment;
  }

  public GitConfig config() {
    return config;
  }

  /** Returns the installed {@code git} if a step is left to it, and nothing if it is JGit's. */
  public Optional<InstalledGit> gitFor(GitStep step) {
    return gitFor(step, Map.of());
  }

  /** Like {@link #gitFor(GitStep)}, with more facts that the step has found. */
  public Optional<InstalledGit> gitFor(GitStep step, Map<String, String> found) {
    if (git.isPresent() && step.prefersGit()) {
      return git.map(GitSetup::flushing);
    }
    return step.firstUnknown(found).or(() -> step.firstUnknown(facts())).map(this::require);
  }

  /** Returns the installed {@code git} for something that only it can do. */
  public InstalledGit require(String what) {
    return flushing(git.orElseThrow(() -> needsGit(what)));
  }

  public boolean hasGit() {
    return git.isPresent();
  }

  /** Git flushes only packs to disk unless it is told otherwise. */
  private static InstalledGit flushing(InstalledGit git) {
    return git.withConfig("core.fsync", "all");
  }

  static RdfGitException needsGit(String what) {
    return Errors.of(
        ErrorCode.UNSUPPORTED_SETUP,
        what.replaceFirst("^env\\.", "") + " needs an installed git, and there is none on the PATH",
        "Install Git, or do without that setting.");
  }

  /** Refuses a repository that rdfgit would misread. */
  void requireReadable() {
    Map<String, String> facts = facts();
    if (config.value("core.repositoryformatversion").orElse("0").equals("0")) {
      // Git passes over the others in such a repository.
      facts
          .keySet()
          .removeIf(key -> key.startsWith("extensions.") && !key.equals("extensions.objectformat"));
    }
    Optional<String> unknown = GitStep.OPEN.firstUnknown(facts);
    if (unknown.isPresent()) {
      String hash = config.value("extensions.objectformat").orElse("sha1");
      throw Errors.of(
          ErrorCode.UNSUPPORTED_SETUP,
          hash.equals("sha1")
              ? "rdfgit cannot read a repository with " + unknown.get().replaceFirst("^env\\.", "")
              : "this repository has " + hash + " object ids, and rdfgit reads only sha1",
          unknown.get().startsWith("repository.grafts")
              ? new String[] {"Convert them: git replace --convert-graft-file"}
              : new String[0]);
    }
  }

  private Map<String, String> facts() {
    Map<String, String> facts = new TreeMap<>();
    for (GitConfig.Setting setting : config.settings()) {
      String value =
          GitConfig.isTrue(setting.value()) && NumberUtils.toInt(setting.value(), 1) == 1
              ? "true"
              : GitConfig.isFalse(setting.value()) ? "false" : setting.value();
      if (facts.put(setting.key(), value) != null
          && setting.key().matches("remote\\..*\\.(url|pushurl|fetch)")) {
        facts.put(setting.key() + " given several times", value);
      }
    }
    environment.given().forEach((name, value) -> facts.put("env." + name, value));
    HOOKS_OF_STEPS.stream()
        .filter(name -> Files.isExecutable(hooksFolder().resolve(name)))
        .forEach(name -> facts.put("hooks." + name, "present"));
    if (isPartial()) {
      facts.put("repository.partial", "a partial clone");
    }
    if (hasReftable()) {
      facts.put("repository.reftable", "true");
    }
    if (location.isLinked()) {
      facts.put("repository.linked", "true");
    }
    if (Files.exists(location.commonDir().resolve("info/grafts"))) {
      facts.put("repository.grafts", "info/grafts");
    }
    return facts;
  }

  /** Tells whether objects may be missing, which a remote has promised. */
  public boolean isPartial() {
    return config.settings().stream()
        .anyMatch(
            setting ->
                setting.key().equals("extensions.partialclone")
                    || (setting.key().startsWith("remote.")
                        && setting.key().endsWith(".promisor")
                        && GitConfig.isTrue(setting.value())));
  }

  public boolean hasReftable() {
    return config.value("extensions.refstorage").equals(Optional.of("reftable"));
  }

  /** Returns the folder that Git looks in. Only Git's own config can name another. */
  public Path hooksFolder() {
    return config
        .value("core.hookspath")
        .map(path -> environment.path(path, location.top()))
        .orElse(location.commonDir().resolve(Constants.HOOKS));
  }
}
