package org.rdfgit.internal.ops.remote;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.transport.FetchResult;
import org.eclipse.jgit.transport.RefSpec;
import org.eclipse.jgit.transport.TagOpt;
import org.rdfgit.CloneOptions;
import org.rdfgit.Listener;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.GitErrors;
import org.rdfgit.internal.git.GitRepositories;
import org.rdfgit.internal.git.Identities;
import org.rdfgit.internal.git.LocalConfig;
import org.rdfgit.internal.git.RefWriter;
import org.rdfgit.internal.git.Upstreams;
import org.rdfgit.internal.transaction.BranchUpdate;

/** Makes a repository from a remote one. */
public final class CloneOperation {
  private final CommitGraph graph;
  private final RefWriter refs;
  private final Listener listener;
  private final Repository git;
  private final CloneOptions options;

  private CloneOperation(CommitGraph graph, CloneOptions options, Listener listener) {
    this.graph = graph;
    this.options = options;
    this.listener = listener;
    git = graph.repository();
    refs = new RefWriter(git, new Identities(git)::forReflog);
  }

  /**
   * Clones, and returns what {@code opener} makes of the folder. If either fails, nothing is left.
   */
  public static <T> T run(
      String url, Path folder, CloneOptions options, Listener listener, Supplier<T> opener) {
    RemoteConnection.url(url);
    boolean existed = Files.exists(folder);
    String[] entries = folder.toFile().list();
    if (existed && (entries == null || entries.length > 0)) {
      throw Errors.badFile(
          folder.toString(), "this exists, and is no empty folder", "Name another folder.");
    }
    try {
      GitErrors.TRANSLATOR.run(
          () -> {
            GitRepositories.create(folder, options.bare());
            try (Repository git = GitRepositories.find(folder, Map.of());
                ObjectReader reader = git.newObjectReader()) {
              new CloneOperation(new CommitGraph(git, reader, listener), options, listener)
                  .fill(url);
            }
          });
      return opener.get();
    } catch (RuntimeException e) {
      File[] made = existed ? folder.toFile().listFiles() : new File[] {folder.toFile()};
      Stream.ofNullable(made).flatMap(Stream::of).forEach(FileUtils::deleteQuietly);
      throw e;
    }
  }

  private void fill(String url) throws IOException {
    new RemoteSettings(git).add(RemoteSettings.ORIGIN, url);
    if (git.isBare()) {
      LocalConfig.edit(git, config -> config.unset("remote", RemoteSettings.ORIGIN, "fetch"));
    }
    RemoteConnection connection =
        new RemoteConnection(git, RemoteSettings.ORIGIN, options.environment(), listener);
    FetchResult fetched =
        connection.fetch(
            git.isBare()
                ? List.of(new RefSpec("+refs/heads/*:refs/heads/*"))
                : connection.fetchSpecs(),
            transport -> {
              if (options.depth() > 0) {
                transport.setDepth(options.depth());
              } else {
                transport.setTagOpt(TagOpt.FETCH_TAGS);
              }
            });
    Optional<String> wanted = options.branch();
    if (wanted.isPresent() && fetched.getAdvertisedRef(Constants.R_HEADS + wanted.get()) == null) {
      if (git.isBare() || fetched.getAdvertisedRef(Constants.R_TAGS + wanted.get()) == null) {
        throw Errors.badInput("the remote has no branch named '" + wanted.get() + "'");
      }
      checkOut(graph.resolve(Constants.R_TAGS + wanted.get()), Optional.empty());
      return;
    }
    Optional<Ref> branch =
        wanted
            .map(name -> fetched.getAdvertisedRef(Constants.R_HEADS + name))
            .or(() -> usualBranch(fetched, connection));
    if (branch.isEmpty()) {
      listener.warning("the remote has no commits yet");
      Upstreams.follow(git, git.getBranch(), RemoteSettings.ORIGIN, git.getFullBranch());
    } else if (git.isBare()) {
      refs.attachHead(branch.get().getName(), "clone");
    } else {
      String name = branch.get().getName();
      checkOut(graph.parse(branch.get().getObjectId()), Optional.of(name));
      Upstreams.follow(git, Repository.shortenRefName(name), RemoteSettings.ORIGIN, name);
    }
  }

  /** Returns the branch that the remote's HEAD is on, or else the likeliest one. */
  private static Optional<Ref> usualBranch(FetchResult fetched, RemoteConnection connection) {
    List<Ref> branches =
        fetched.getAdvertisedRefs().stream()
            .filter(ref -> ref.getName().startsWith(Constants.R_HEADS))
            .toList();
    // Version 2 of the protocol tells of HEAD only when it is asked, which takes another
    // connection.
    Ref head =
        branches.size() < 2
            ? null
            : Optional.ofNullable(fetched.getAdvertisedRef(Constants.HEAD))
                .or(connection::head)
                .orElse(null);
    return branches.stream()
        .min(
            Comparator.comparing(
                    (Ref ref) -> head == null || !head.getLeaf().getName().equals(ref.getName()))
                .thenComparing(ref -> head == null || !ref.getObjectId().equals(head.getObjectId()))
                .thenComparing(
                    ref ->
                        !Set.of("main", "master")
                            .contains(Repository.shortenRefName(ref.getName())))
                .thenComparing(Ref::getName));
  }

  private void checkOut(RevCommit commit, Optional<String> branch) throws IOException {
    if (branch.isPresent()) {
      refs.attachHead(branch.get(), "clone");
    }
    new BranchUpdate(graph, refs).advance(Optional.empty(), commit, Map.of(), "clone");
    if (branch.isEmpty()) {
      Ref unwanted = git.exactRef(git.getFullBranch());
      refs.detachHead(commit, "clone");
      refs.delete(unwanted);
    }
  }
}
