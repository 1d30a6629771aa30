package org.rdfgit.internal.hooks.push;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOFunction;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.CheckOptions;
import org.rdfgit.CheckReport;
import org.rdfgit.Listener;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.check.LastRelease;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.GitErrors;
import org.rdfgit.internal.git.GitObjectReader;
import org.rdfgit.internal.git.setup.ConfiguredRepository;
import org.rdfgit.internal.indexing.ArchiveManager;
import org.rdfgit.internal.ops.admin.CheckOperation;
import org.rdfgit.internal.settings.Settings;
import org.rdfgit.internal.settings.SettingsFile;

/**
 * Checks the commits that a push is about to give to branches and tags. A server applies the checks
 * that it already has too, so that a push cannot switch off those that should judge it.
 */
public final class PushCheck {
  /** Findings that stop a push, and which ref failed whose checks. */
  public record Refusal(String reason, CheckReport report) {}

  /** A branch or tag as the server has it, whose checks apply to what is pushed. */
  private record Tip(String ref, RevCommit commit) {
    String describe() {
      return Repository.shortenRefName(ref) + " at " + commit.abbreviate(7).name();
    }
  }

  private record Run(RevCommit commit, RevCommit rules, Optional<String> since) {}

  private static final String ADMINISTRATOR =
      "An administrator can change the ref on the server itself, where no push is checked.";

  private final ArchiveManager archives;
  private final CommitGraph graph;
  private final List<PushedRef> refs;

  /** The tags of the push are releases for its other refs. Each is checked itself. */
  private final Map<String, RevCommit> tags = new TreeMap<>();

  private final Map<Run, CheckReport> reports = new HashMap<>();

  private PushCheck(ArchiveManager archives, List<PushedRef> refs) {
    this.archives = archives;
    this.refs = refs;
    graph = archives.graph();
    refs.stream()
        .filter(PushedRef::isTag)
        .forEach(tag -> tag.after().ifPresent(commit -> tags.put(tag.shortName(), commit)));
  }

  /** Judges the input of {@code pre-push}: each commit by its own checks. */
  public static List<Refusal> sending(
      Path folder, Map<String, String> environment, Listener listener, String input) {
    return with(
        folder,
        environment,
        listener,
        archives -> new PushCheck(archives, PushedRef.sent(archives.graph(), input)).byOwnChecks());
  }

  /** Judges the input of {@code pre-receive}. */
  public static List<Refusal> receiving(
      Path folder, Map<String, String> environment, Listener listener, String input) {
    return with(
        folder,
        environment,
        listener,
        archives -> {
          PushCheck push = new PushCheck(archives, PushedRef.received(archives.graph(), input));
          List<Refusal> own = push.byOwnChecks();
          return own.isEmpty() ? push.byEarlierChecks() : own;
        });
  }

  private static List<Refusal> with(
      Path folder,
      Map<String, String> environment,
      Listener listener,
      IOFunction<ArchiveManager, List<Refusal>> work) {
    // A replace ref can be pushed too, and would show the checks another commit than clones get.
    Map<String, String> variables = new HashMap<>(environment);
    variables.put("GIT_NO_REPLACE_OBJECTS", "1");
    return GitErrors.TRANSLATOR.call(
        () -> {
          try (Repository git = ConfiguredRepository.open(folder, variables);
              ObjectReader reader = new GitObjectReader(git, git.newObjectReader());
              ArchiveManager archives =
                  new ArchiveManager(new CommitGraph(git, reader, listener), listener)) {
            archives.rememberSettings();
            return archives.read(() -> work.apply(archives));
          }
        });
  }

  private List<Refusal> byOwnChecks() throws IOException {
    List<Refusal> refusals = new ArrayList<>();
    for (PushedRef ref : refs) {
      if (ref.after().isPresent()) {
        CheckReport report = run(new Run(ref.after().get(), ref.after().get(), Optional.empty()));
        if (!report.passed()) {
          refusals.add(new Refusal(ref.shortName() + " fails its checks", report));
        }
      }
    }
    return refusals;
  }

  private List<Refusal> byEarlierChecks() throws IOException {
    Optional<Tip> main = defaultBranch().filter(this::hasChecks);
    List<Refusal> refusals = new ArrayList<>();
    for (PushedRef ref : refs) {
      if (ref.after().isEmpty()) {
        if (main.isPresent()) {
          requireDeletable(ref, main.get());
        }
        continue;
      }
      List<Tip> tips = new ArrayList<>();
      ref.before()
          .map(old -> new Tip(ref.name(), old))
          .filter(this::hasChecks)
          .ifPresent(tips::add);
      if (main.isPresent() && answersTo(main.get(), ref)) {
        tips.add(main.get());
      }
      for (Tip tip : tips) {
        judge(ref, tip).ifPresent(refusals::add);
      }
    }
    return refusals;
  }

  /**
   * Returns the branch that HEAD names, or {@code main} or {@code master} if that is unborn. In a
   * first push, it is the branch as it is pushed.
   */
  private Optional<Tip> defaultBranch() throws IOException {
    Repository git = graph.repository();
    List<String> names =
        Stream.concat(
                Stream.ofNullable(git.exactRef(Constants.HEAD)).map(Ref::getLeaf).map(Ref::getName),
                Stream.of(Constants.R_HEADS + "main", Constants.R_HEADS + "master"))
            .toList();
    for (String name : names) {
      Optional<RevCommit> tip = Optional.ofNullable(git.exactRef(name)).flatMap(graph::commitOf);
      if (tip.isPresent()) {
        return Optional.of(new Tip(name, tip.get()));
      }
    }
    return names.stream()
        .flatMap(name -> refs.stream().filter(ref -> ref.name().equals(name)))
        .flatMap(ref -> ref.after().map(commit -> new Tip(ref.name(), commit)).stream())
        .findFirst();
  }

  private boolean hasChecks(Tip tip) {
    return config(tip).filter(SettingsFile::mentionsChecks).isPresent();
  }

  private Optional<byte[]> config(Tip tip) {
    return graph.tree(Optional.of(tip.commit())).get(Settings.PATH).map(Blob::bytes);
  }

  /**
   * Tells whether the default branch's checks apply to a ref. They spare a name for one of its past
   * commits, which may be older than they are, unless that would become its last release.
   */
  private boolean answersTo(Tip main, PushedRef ref) throws IOException {
    if (ref.name().equals(main.ref()) || (!ref.isTag() && ref.before().isPresent())) {
      return false;
    }
    RevCommit commit = ref.after().orElseThrow();
    if (!graph.isAncestor(commit, main.commit())) {
      return true;
    }
    Optional<LastRelease.Tag> last = releaseOf(main);
    return ref.isTag()
        && last.isPresent()
        && (last.get().name().equals(ref.shortName())
            || (!last.get().commit().equals(commit)
                && graph.isAncestor(last.get().commit(), commit)));
  }

  private void requireDeletable(PushedRef ref, Tip main) throws IOException {
    if (ref.name().equals(main.ref())) {
      throw Errors.refused(
          ref.shortName() + " cannot be deleted, since its checks judge new branches and tags",
          ADMINISTRATOR);
    }
    if (ref.isTag()
        && comparesWithRelease(main)
        && releaseOf(main).filter(last -> last.name().equals(ref.shortName())).isPresent()) {
      throw Errors.refused(
          ref.shortName()
              + " cannot be deleted, since the checks of "
              + main.describe()
              + " compare with it",
          ADMINISTRATOR);
    }
  }

  private boolean comparesWithRelease(Tip tip) {
    return config(tip)
        .flatMap(SettingsFile::parseIfValid)
        .filter(
            file -> file.flag("check", "breaking") || !file.values("check", "maxRemoved").isEmpty())
        .isPresent();
  }

  private Optional<LastRelease.Tag> releaseOf(Tip tip) throws IOException {
    return LastRelease.before(graph, List.of(tip.commit()), Map.of()).tag();
  }

  /**
   * Applies a tip's checks to a ref. If they cannot run, or the tip itself fails them, a branch
   * that leaves the data alone is let through: else they could never be mended.
   */
  private Optional<Refusal> judge(PushedRef ref, Tip tip) throws IOException {
    RevCommit commit = ref.after().orElseThrow();
    String checks = "the checks of " + tip.describe();
    try {
      CheckReport report = run(new Run(commit, tip.commit(), Optional.empty()));
      if (report.passed() && comparesWithRelease(tip)) {
        Optional<String> hidden = hiddenRelease(ref, tip);
        report = hidden.isEmpty() ? report : run(new Run(commit, tip.commit(), hidden));
      }
      boolean passes =
          report.passed()
              || (leavesDataAlone(ref, tip)
                  && !run(new Run(tip.commit(), tip.commit(), Optional.empty())).passed());
      return passes
          ? Optional.empty()
          : Optional.of(new Refusal(ref.shortName() + " fails " + checks, report));
    } catch (RdfGitException e) {
      if (e.kind() != RdfGitException.Kind.BAD_INPUT) {
        throw e;
      }
      String reason = checks + " cannot run: " + Errors.describe(e);
      if (!leavesDataAlone(ref, tip)) {
        throw Errors.causedBy(
            e,
            Errors.badInput(
                reason, "First push a commit that mends them and changes no data.", ADMINISTRATOR));
      }
      archives.listener().warning(reason);
      return Optional.empty();
    }
  }

  private boolean leavesDataAlone(PushedRef ref, Tip tip) throws IOException {
    RevCommit commit = ref.after().orElseThrow();
    return !ref.isTag()
        && graph.isAncestor(tip.commit(), commit)
        && !DataChanges.exist(archives.indexer(), tip.commit(), commit);
  }

  /**
   * Returns the last release of a tip, if the pushed commit would be compared with a tag that does
   * not follow it. A forced push does that, and so may a tag on a side branch.
   */
  private Optional<String> hiddenRelease(PushedRef ref, Tip tip) throws IOException {
    RevCommit commit = ref.after().orElseThrow();
    Optional<LastRelease.Tag> old = releaseOf(tip);
    if (old.isEmpty() || old.get().commit().equals(commit)) {
      return Optional.empty();
    }
    Optional<LastRelease.Tag> now = LastRelease.before(graph, graph.parents(commit), tags).tag();
    boolean followed = now.isPresent() && graph.isAncestor(old.get().commit(), now.get().commit());
    // A new branch that began before the release never had its terms.
    boolean owed =
        tip.ref().equals(ref.name())
            || (ref.isTag() && old.get().name().equals(ref.shortName()))
            || graph.isAncestor(old.get().commit(), commit);
    return owed && !followed ? Optional.of(Constants.R_TAGS + old.get().name()) : Optional.empty();
  }

  private CheckReport run(Run run) throws IOException {
    CheckReport report = reports.get(run);
    if (report == null) {
      CheckOptions options = new CheckOptions().at(run.commit().name());
      if (!run.rules().equals(run.commit())) {
        options.rules(run.rules().name());
      }
      run.since().ifPresent(options::since);
      report = CheckOperation.run(archives, options, tags);
      reports.put(run, report);
    }
    return report;
  }
}
