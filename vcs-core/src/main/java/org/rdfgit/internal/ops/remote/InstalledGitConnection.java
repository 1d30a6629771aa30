package org.rdfgit.internal.ops.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;
import org.rdfgit.Listener;
import org.rdfgit.PushOptions;
import org.rdfgit.Remotes;
import org.rdfgit.internal.base.DurableFiles;
import org.rdfgit.internal.git.UserHooks;
import org.rdfgit.internal.git.setup.InstalledGit;

/** Has the installed {@code git} fetch and push. */
final class InstalledGitConnection implements RemoteConnection {
  /** A flag, the source, the target, a summary and perhaps a reason. */
  private static final Pattern PUSHED =
      Pattern.compile("([ +\\-*=!])\t(.*):(\\S+)\t([^(]*)(?:\\((.*)\\))?");

  private static final Pattern MISSING =
      Pattern.compile("error: unable to delete '(.*)': remote ref does not exist");

  private final Repository git;
  private final String remote;
  private final InstalledGit installed;
  private final Listener listener;

  InstalledGitConnection(Repository git, String remote, InstalledGit installed, Listener listener) {
    this.git = git;
    this.remote = remote;
    this.installed = installed;
    this.listener = listener;
  }

  private GitTransfer run(InstalledGit program, List<String> command, List<String> refspecs)
      throws IOException {
    return new GitTransfer(
        program,
        Stream.of(command, List.of("--progress", "--", remote), refspecs)
            .flatMap(List::stream)
            .toList(),
        listener);
  }

  /** Returns the updates, unless Git has failed for a reason that they do not show. */
  private List<Remotes.Update> conclude(GitTransfer transfer, List<Remotes.Update> updates) {
    if (transfer.code() > 1
        || (transfer.code() != 0 && updates.stream().noneMatch(Remotes.Update::isRefused))) {
      throw transfer.failure(new RemoteSettings(git).shownUrl(remote));
    }
    transfer.tellErrors();
    return updates;
  }

  @Override
  public List<Remotes.Update> fetch(List<String> refspecs, boolean prune, String action)
      throws IOException {
    FetchReport report = new FetchReport(git);
    GitTransfer transfer =
        run(
            installed.with(Map.of("GIT_REFLOG_ACTION", action)),
            prune ? List.of("fetch", "--prune") : List.of("fetch"),
            refspecs);
    return conclude(transfer, report.read(transfer.messages()));
  }

  @Override
  public Optional<ObjectId> fetchForMerge(String ref, String action) throws IOException {
    boolean followed = new RemoteSettings(git).followed(remote).equals(List.of(ref));
    List<String> own = Refspecs.ofRemote(git, remote);
    List<String> refspecs =
        followed && !own.isEmpty()
            ? List.of()
            : Stream.concat(Stream.of(ref), own.stream()).toList();
    Refusals.warn(fetch(refspecs, false, action), listener);

    // The first line is the one to merge. Its name shows that no other fetch has come between.
    Path file = git.getDirectory().toPath().resolve(Constants.FETCH_HEAD);
    String[] lines = new String(Files.readAllBytes(file), UTF_8).split("\n", 2);
    String name = Pattern.quote(Repository.shortenRefName(ref));
    if (!lines[0].matches("[0-9a-f]{40}\t\t[a-z -]*'" + name + "' of .*")) {
      return Optional.empty();
    }
    if (lines.length > 1 && lines[1].contains("\t\t")) {
      // Git has marked all that was named, which a merge of FETCH_HEAD would then take.
      DurableFiles.replace(
          file, (lines[0] + '\n' + lines[1].replace("\t\t", "\tnot-for-merge\t")).getBytes(UTF_8));
    }
    return Optional.of(ObjectId.fromString(lines[0].substring(0, 40)));
  }

  @Override
  public List<Remotes.Update> push(List<String> refspecs, PushOptions options, UserHooks hooks)
      throws IOException {
    List<String> command = new ArrayList<>(List.of("push", "--porcelain"));
    if (options.withLease() || options.force()) {
      command.add(options.withLease() ? "--force-with-lease" : "--force");
    }
    if (options.dryRun()) {
      command.add("--dry-run");
    }
    if (!hooks.isVerifying()) {
      command.add("--no-verify");
    }
    // Git looks whether the remote has a ref to delete only if its name is not given in full.
    List<String> given =
        refspecs.stream().map(spec -> spec.replaceFirst("^:refs/(?=heads/|tags/)", ":")).toList();
    GitTransfer transfer = run(installed, command, given);

    List<Remotes.Update> updates = new ArrayList<>();
    List<String> rest = new ArrayList<>(refspecs);
    for (String line : transfer.messages()) {
      Matcher missing = MISSING.matcher(line);
      int at = missing.matches() ? given.indexOf(':' + missing.group(1)) : -1;
      if (at >= 0 && rest.remove(refspecs.get(at))) {
        updates.add(Refusals.of("", PushRefspecs.deleted(refspecs.get(at)), Refusals.NO_SUCH_REF));
      }
    }
    if (!updates.isEmpty()) {
      // Git has stopped before the hook, and has sent nothing.
      updates.addAll(rest.isEmpty() ? List.of() : push(rest, options, hooks));
      return updates;
    }

    for (String line : transfer.output().lines().toList()) {
      Matcher row = PUSHED.matcher(line);
      if (row.matches()) {
        updates.add(describe(row));
      } else {
        transfer.tell(line);
      }
    }
    if (updates.isEmpty() && transfer.said("^No refs in common")) {
      return updates;
    }
    if (updates.isEmpty()
        && hooks.has("pre-push")
        && transfer.said("^error: failed to push some refs")
        && !transfer.said(
            "^error: (src ref|dst ref|The destination|RPC failed|unable to delete)")) {
      transfer.tellErrors();
      throw TransferErrors.hookRefused();
    }
    return conclude(transfer, updates.stream().distinct().toList());
  }

  private Remotes.Update describe(Matcher row) throws IOException {
    String source =
        switch (row.group(2)) {
          case "(delete)" -> "";
          case Constants.HEAD ->
              git.getFullBranch().startsWith(Constants.R_HEADS)
                  ? git.getFullBranch()
                  : Constants.HEAD;
          default -> row.group(2);
        };
    String target = row.group(3);
    if (row.group(1).equals("!")) {
      String reason = Objects.requireNonNullElse(row.group(5), Refusals.NO_REASON);
      return Refusals.of(
          source,
          target,
          switch (row.group(4).startsWith("[rejected]") ? reason : "") {
            case "non-fast-forward", "fetch first" -> Refusals.BEHIND;
            case "already exists" -> Refusals.OTHER_TAG;
            case "stale info" -> Refusals.MOVED;
            case "remote does not support deleting refs" -> Refusals.NO_DELETION;
            default -> RemoteUrls.withoutCredentials(reason);
          });
    }
    Remotes.Outcome outcome =
        switch (row.group(1)) {
          case "*" -> Remotes.Outcome.NEW;
          case "+" -> Remotes.Outcome.FORCED;
          case "-" -> Remotes.Outcome.DELETED;
          case "=" -> Remotes.Outcome.UP_TO_DATE;
          default -> Remotes.Outcome.FAST_FORWARD;
        };
    return new Remotes.Update(source, target, outcome, null);
  }
}
