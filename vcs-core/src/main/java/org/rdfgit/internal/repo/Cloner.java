package org.rdfgit.internal.repo;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.transport.FetchResult;
import org.eclipse.jgit.transport.RefSpec;
import org.eclipse.jgit.transport.TagOpt;
import org.rdfgit.CloneOptions;
import org.rdfgit.Listener;
import org.rdfgit.RdfGit;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.LocalConfig;
import org.rdfgit.internal.git.Upstreams;
import org.rdfgit.internal.remote.RemoteConnection;

/** Makes a repository from a remote one. */
public final class Cloner {
  private final Session session;
  private final Repository git;
  private final CloneOptions options;

  private Cloner(Session session, CloneOptions options) {
    this.session = session;
    this.options = options;
    git = session.git();
  }

  public static RdfGit run(String url, Path folder, CloneOptions options, Listener listener) {
    RemoteConnection.url(url);
    boolean existed = Files.exists(folder);
    String[] entries = folder.toFile().list();
    if (existed && (entries == null || entries.length > 0)) {
      throw Errors.badFile(
          folder.toString(), "this exists, and is no empty folder", "Name another folder.");
    }
    try {
      Failures.translate(() -> Repositories.create(folder, options.bare()));
      try (Session session =
          new Session(Failures.translate(() -> Repositories.find(folder)), listener)) {
        session.run(() -> new Cloner(session, options).fill(url));
      }
      return Repositories.open(folder, listener);
    } catch (RuntimeException e) {
      File[] made = existed ? folder.toFile().listFiles() : new File[] {folder.toFile()};
      Stream.ofNullable(made)
          .flatMap(Stream::of)
          .forEach(org.apache.commons.io.FileUtils::deleteQuietly);
      throw e;
    }
  }

  private void fill(String url) throws IOException {
    new GitRemotes(session, options.environment()).add(GitRemotes.ORIGIN, url);
    if (git.isBare()) {
      LocalConfig.edit(git, config -> config.unset("remote", GitRemotes.ORIGIN, "fetch"));
    }
    RemoteConnection link =
        new RemoteConnection(git, GitRemotes.ORIGIN, options.environment(), session.listener());
    FetchResult fetched =
        link.fetch(
            git.isBare() ? List.of(new RefSpec("+refs/heads/*:refs/heads/*")) : link.fetchSpecs(),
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
      checkOut(session.graph().resolve(Constants.R_TAGS + wanted.get()), Optional.empty());
      return;
    }
    Optional<Ref> branch =
        wanted
            .map(name -> fetched.getAdvertisedRef(Constants.R_HEADS + name))
            .or(() -> usualBranch(fetched, link));
    if (branch.isEmpty()) {
      session.listener().warning("the remote has no commits yet");
      Upstreams.follow(git, git.getBranch(), GitRemotes.ORIGIN, git.getFullBranch());
    } else if (git.isBare()) {
      session.refs().attachHead(branch.get().getName(), "clone");
    } else {
      String name = branch.get().getName();
      checkOut(session.graph().parse(branch.get().getObjectId()), Optional.of(name));
      Upstreams.follow(git, Repository.shortenRefName(name), GitRemotes.ORIGIN, name);
    }
  }

  /** Returns the branch that the remote's HEAD is on, or else the likeliest one. */
  private static Optional<Ref> usualBranch(FetchResult fetched, RemoteConnection link) {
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
                .or(link::head)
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
      session.refs().attachHead(branch.get(), "clone");
    }
    new Landing(session).advance(Optional.empty(), commit, "clone");
    if (branch.isEmpty()) {
      Ref unwanted = git.exactRef(git.getFullBranch());
      session.refs().detachHead(commit, "clone");
      session.refs().delete(unwanted);
    }
  }
}
