package org.rdfgit.internal.git;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.RefUpdate;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.storage.file.FileRepositoryBuilder;
import org.rdfgit.ErrorCode;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.setup.GitSetup;
import org.rdfgit.internal.git.setup.GitStep;
import org.rdfgit.internal.git.setup.InstalledGit;
import org.rdfgit.internal.git.setup.Variables;

/** Makes Git repositories. */
public final class GitRepositories {
  private GitRepositories() {}

  /** Makes a repository, on the branch that the user's config names or else on {@code main}. */
  public static void create(Path folder, boolean bare, Map<String, String> environment)
      throws IOException {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw Errors.badFile(folder.toString(), "this is a file, not a folder");
    }
    Variables variables = new Variables(environment);
    GitSetup setup = GitSetup.outsideRepository(variables);
    String hash =
        variables
            .get("GIT_DEFAULT_HASH")
            .or(() -> setup.config().value("init.defaultObjectFormat"))
            .orElse("sha1");
    if (!hash.equals("sha1")) {
      throw Errors.of(
          ErrorCode.UNSUPPORTED_SETUP,
          "init.defaultObjectFormat or GIT_DEFAULT_HASH asks for "
              + hash
              + " object ids, and rdfgit reads only sha1");
    }
    String branch = setup.config().value("init.defaultBranch").orElse("main");
    Optional<InstalledGit> installed = setup.gitFor(GitStep.CREATE);
    Path location = Files.createDirectories(folder).toRealPath();
    if (installed.isPresent()) {
      Map<String, String> places = new HashMap<>();
      for (String name : List.of("GIT_DIR", "GIT_WORK_TREE", "GIT_OBJECT_DIRECTORY")) {
        variables.get(name).ifPresent(path -> places.put(name, path));
      }
      installed
          .get()
          .in(location)
          .with(places)
          .run(
              Stream.of("init", "-q", "--initial-branch=" + branch, "--bare")
                  .limit(bare ? 4 : 3)
                  .toList(),
              "");
      return;
    }
    FileRepositoryBuilder builder = new FileRepositoryBuilder();
    try (Repository git =
        (bare
                ? builder.setBare().setGitDir(location.toFile())
                : builder.setWorkTree(location.toFile()))
            .build()) {
      git.create(bare);
      RefUpdate head = git.updateRef(Constants.HEAD);
      head.disableRefLog();
      head.link(Constants.R_HEADS + branch);
    }
  }
}
