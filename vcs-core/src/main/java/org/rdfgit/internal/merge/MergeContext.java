package org.rdfgit.internal.merge;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.eclipse.jgit.lib.Repository;
import org.rdfgit.internal.git.MergeChoices;
import org.rdfgit.internal.git.setup.GitConfig;
import org.rdfgit.internal.git.setup.GitSetup;

/**
 * What a merge depends on besides its three trees.
 *
 * @param setup whose config and attributes to follow; none for a file merged on its own
 * @param theirName what conflict markers call their side
 * @param theirLabel what follows the {@code ~} when their file at a path has to give way
 * @param ofBases whether the result is only the base of another merge
 */
public record MergeContext(
    Optional<GitSetup> setup,
    String theirName,
    UnaryOperator<String> theirLabel,
    MergeChoices choices,
    boolean ofBases) {

  /** For a merge driver, which Git has already chosen by the attributes. */
  public static MergeContext ofDriver(MergeChoices choices) {
    return new MergeContext(Optional.empty(), "", path -> "theirs", choices, false);
  }

  public static MergeContext of(
      Repository git, String theirName, UnaryOperator<String> label, MergeChoices choices) {
    return new MergeContext(Optional.of(GitSetup.of(git)), theirName, label, choices, false);
  }

  MergeContext forBases() {
    return new MergeContext(
        setup, "", path -> "Temporary merge branch 2", choices.withoutRenumbering(), true);
  }

  /** Returns the value of the first of some keys that Git's config has. */
  Optional<String> setting(String... keys) {
    return setup.flatMap(found -> found.config().value(keys));
  }

  /** Tells whether Git's config lets a merge look for renamed files. */
  boolean followsRenamedFiles() {
    return setting("merge.renames", "diff.renames").filter(GitConfig::isFalse).isEmpty();
  }

  /** Tells whether it looks for renamed terms. */
  boolean followsRenames() {
    return choices.followsRenames() && followsRenamedFiles();
  }
}
