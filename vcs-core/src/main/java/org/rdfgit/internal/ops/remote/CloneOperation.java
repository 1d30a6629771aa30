package org.rdfgit.internal.ops.remote;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.Repository;
import org.rdfgit.CloneOptions;
import org.rdfgit.ErrorCode;
import org.rdfgit.Listener;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.GitErrors;
import org.rdfgit.internal.git.GitRepositories;
import org.rdfgit.internal.git.Identities;
import org.rdfgit.internal.git.LocalConfig;
import org.rdfgit.internal.git.RefWriter;
import org.rdfgit.internal.git.Upstreams;
import org.rdfgit.internal.git.setup.ConfiguredRepository;
import org.rdfgit.internal.git.setup.GitSetup;
import org.rdfgit.internal.git.setup.GitStep;
import org.rdfgit.internal.git.setup.InstalledGit;
import org.rdfgit.internal.git.setup.Variables;

/** Makes a repository from a remote one. */
public final class CloneOperation {
  private final String url;
  private final Path folder;
  private final CloneOptions options;
  private final Listener listener;

  /** The caller's variables, without those that lead to another repository. */
  private final Map<String, String> environment;

  public CloneOperation(String url, Path folder, CloneOptions options, Listener listener) {
    this.url = url;
    this.folder = folder.toAbsolutePath();
    this.options = options;
    this.listener = listener;
    environment = InstalledGit.withoutLocations(options.environment());
  }

  /**
   * Clones, and returns what {@code opener} makes of the folder under the variables that it is
   * given. If either fails, nothing is left.
   */
  public <T> T run(Function<Map<String, String>, T> opener) {
    RemoteUrls.parse(url);
    boolean existed = Files.exists(folder);
    String[] entries = folder.toFile().list();
    if (existed && (entries == null || entries.length > 0)) {
      throw Errors.badFile(
          folder.toString(), "this exists, and is no empty folder", "Name another folder.");
    }
    if (!options.bare() && new Variables(options.environment()).get("GIT_WORK_TREE").isPresent()) {
      throw Errors.of(
          ErrorCode.UNSUPPORTED_SETUP, "rdfgit cannot clone under GIT_WORK_TREE", "Unset it.");
    }
    try {
      GitErrors.TRANSLATOR.run(this::transfer);
      return opener.apply(variablesOfClone());
    } catch (RuntimeException e) {
      File[] made = existed ? folder.toFile().listFiles() : new File[] {folder.toFile()};
      Stream.ofNullable(made).flatMap(Stream::of).forEach(FileUtils::deleteQuietly);
      throw e;
    }
  }

  /** A bare repository is named, since {@code safe.bareRepository} may forbid finding it. */
  private Map<String, String> variablesOfClone() {
    Map<String, String> variables = new HashMap<>(environment);
    if (options.bare()) {
      variables.put("GIT_DIR", folder.toString());
    }
    return variables;
  }

  private void transfer() throws IOException {
    GitSetup setup = GitSetup.outsideRepository(new Variables(environment));
    String remote = setup.config().value("clone.defaultRemoteName").orElse(RemoteSettings.ORIGIN);
    Optional<InstalledGit> installed = setup.gitFor(GitStep.TRANSPORT);
    if (installed.isPresent()) {
      // Relative paths are those of this process.
      run(installed.get().in(Path.of("").toAbsolutePath()), arguments());
    } else {
      GitRepositories.create(folder, options.bare(), environment);
    }
    try (Repository git = ConfiguredRepository.open(folder, variablesOfClone())) {
      if (installed.isEmpty()) {
        new JGitClone(new JGitTransport(git, remote, environment, listener), options).fill(url);
      } else if (options.branch().isEmpty()) {
        chooseBranch(git, remote, setup.config().value("init.defaultBranch").orElse("main"));
      } else if (git.isBare() && !git.getFullBranch().startsWith(Constants.R_HEADS)) {
        throw TransferErrors.noSuchBranch(options.branch().get());
      }
      if (git.resolve(Constants.HEAD) == null) {
        listener.warning("the remote has no commits yet");
        Upstreams.follow(git, git.getBranch(), remote, git.getFullBranch());
      }
    }
  }

  private List<String> arguments() {
    // A local clone would share files with its source, and would pass over the depth.
    List<String> arguments = new ArrayList<>(List.of("clone", "--progress", "--no-local"));
    if (options.bare()) {
      arguments.add("--bare");
    }
    if (options.depth() > 0) {
      arguments.addAll(List.of("--depth=" + options.depth(), "--no-single-branch"));
    }
    options.branch().ifPresent(name -> arguments.add("--branch=" + name));
    arguments.addAll(List.of("--", url, folder.toString()));
    return arguments;
  }

  private void run(InstalledGit git, List<String> arguments) throws IOException {
    GitTransfer transfer = new GitTransfer(git, arguments, listener);
    transfer.output().lines().forEach(transfer::tell);
    if (transfer.code() != 0) {
      throw transfer.failure(url);
    }
    transfer.tellErrors();
  }

  /** Takes the likeliest branch where the remote's HEAD is on none that has commits. */
  private void chooseBranch(Repository git, String remote, String initial) throws IOException {
    Ref head = git.exactRef(Constants.HEAD);
    if (head.isSymbolic() && head.getObjectId() != null) {
      return;
    }
    String unborn = git.getBranch();
    LocalConfig.edit(git, config -> config.unsetSection("branch", unborn));
    String prefix = git.isBare() ? Constants.R_HEADS : Constants.R_REMOTES + remote + '/';
    Optional<String> branch =
        git.getRefDatabase().getRefsByPrefix(prefix).stream()
            .filter(ref -> !ref.isSymbolic())
            .map(ref -> ref.getName().substring(prefix.length()))
            .min(JGitClone.LIKELIEST);
    if (branch.isPresent() && !git.isBare()) {
      run(
          GitSetup.of(git).require("a clone"),
          List.of(
              "switch",
              "--quiet",
              "--track",
              "--create=" + branch.get(),
              "--end-of-options",
              prefix + branch.get()));
    } else if (branch.isPresent() || head.isSymbolic()) {
      new RefWriter(git, new Identities(git)::forReflog)
          .attachHead(Constants.R_HEADS + branch.orElse(initial), "clone");
    }
  }
}
