package org.rdfgit.internal.ops.merge;

import java.io.IOException;
import java.util.Optional;
import org.eclipse.jgit.lib.Repository;
import org.rdfgit.ErrorCode;
import org.rdfgit.MergeOptions;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.setup.GitConfig;
import org.rdfgit.internal.git.setup.GitSetup;

/**
 * What the options of a merge or a pull come to under Git's config.
 *
 * @param autostash the setting that has uncommitted work put aside meanwhile, if one does
 * @param rebase the value of the setting that makes a pull a rebase, if one does
 */
public record MergeSettings(
    boolean pulling,
    MergeOptions.FastForward fastForward,
    boolean noCommit,
    Optional<String> autostash,
    Optional<String> rebase) {
  /** Reads the settings of the current branch, and refuses those that cannot be followed. */
  public static MergeSettings of(Repository git, MergeOptions options, boolean pulling)
      throws IOException {
    GitConfig config = GitSetup.of(git).config();
    String section = "branch." + git.getBranch();
    MergeOptions.FastForward fastForward = fastForward(config.value("merge.ff").orElse("true"));
    boolean noCommit = false;
    for (String word :
        config.value(section + ".mergeOptions").orElse("").strip().split("\\s+", -1)) {
      switch (word) {
        case "--ff", "--no-ff", "--ff-only" ->
            fastForward =
                fastForward(
                    word.equals("--ff-only") ? "only" : Boolean.toString(word.equals("--ff")));
        case "--commit", "--no-commit" -> noCommit = word.equals("--no-commit");
        case "", "--edit", "--no-edit", "--stat", "--no-stat", "--no-squash", "--no-log" -> {}
        default -> throw unsupported(section + ".mergeOptions has " + word);
      }
    }
    Optional<String> strategy =
        config.value("pull.twohead").filter(name -> !name.matches("ort|recursive"));
    if (strategy.isPresent()) {
      throw unsupported("pull.twohead asks for the strategy " + strategy.get());
    }
    if (options.rebase().isPresent() && !pulling) {
      throw Errors.badInput("only a pull can rebase");
    }
    Optional<String> rebase =
        options
            .rebase()
            .map(String::valueOf)
            .or(() -> config.value(section + ".rebase", "pull.rebase"))
            .filter(value -> pulling && !GitConfig.isFalse(value));
    if (rebase.filter(mode -> !GitConfig.isTrue(mode) && !mode.matches("m|merges")).isPresent()) {
      throw unsupported("pull.rebase is " + rebase.get());
    }
    Optional<String> ofPull =
        config
            .value("pull.ff")
            .filter(value -> pulling)
            .map(value -> options.rebase().isPresent() ? value.replace("only", "true") : value);
    // The rebase replays the commits whatever merge.ff says.
    fastForward =
        options.isFastForwardSet()
            ? options.fastForward()
            : ofPull
                .map(MergeSettings::fastForward)
                .orElse(rebase.isPresent() ? MergeOptions.FastForward.ALLOW : fastForward);
    String stashing =
        pulling && config.value("pull.autoStash").isPresent()
            ? "pull.autoStash"
            : rebase.isPresent() ? "rebase.autoStash" : "merge.autoStash";
    return new MergeSettings(
        pulling,
        fastForward,
        noCommit || options.noCommit(),
        Optional.of(stashing).filter(key -> config.flag(key) && !options.dryRun() && !git.isBare()),
        rebase);
  }

  private static MergeOptions.FastForward fastForward(String value) {
    return value.equals("only")
        ? MergeOptions.FastForward.ONLY
        : GitConfig.isFalse(value)
            ? MergeOptions.FastForward.NEVER
            : MergeOptions.FastForward.ALLOW;
  }

  /** Returns these settings for a rebase that turns out to be a fast-forward. */
  MergeSettings onlyFastForward() {
    return new MergeSettings(
        pulling, MergeOptions.FastForward.ONLY, false, autostash, Optional.empty());
  }

  static RdfGitException unsupported(String what) {
    return Errors.of(
        ErrorCode.UNSUPPORTED_SETUP,
        what + ", which rdfgit cannot follow",
        "Do without that setting, or use plain Git.");
  }
}
