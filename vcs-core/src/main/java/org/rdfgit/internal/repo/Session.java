package org.rdfgit.internal.repo;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.io.function.IORunnable;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.function.Uncheck;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.Repository;
import org.jspecify.annotations.Nullable;
import org.rdfgit.Listener;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.archive.ArchiveDamagedException;
import org.rdfgit.internal.archive.NodeCodec;
import org.rdfgit.internal.archive.StoredArchive;
import org.rdfgit.internal.base.ErrorTranslator;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.LocalConfig;
import org.rdfgit.internal.git.RefWriter;
import org.rdfgit.internal.git.RetryingObjectReader;
import org.rdfgit.internal.git.UserHooks;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.layout.UnreadableFile;
import org.rdfgit.internal.settings.LocalSettings;
import org.rdfgit.internal.settings.Settings;
import org.rdfgit.internal.settings.SettingsFile;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.syntax.RdfReader;

/** One opening of a repository. It starts the archive only when something needs it. */
public final class Session implements AutoCloseable, ErrorTranslator {
  private static final String ARCHIVE_FOLDER = "rdfgit";

  private final Repository git;

  private final Listener listener;
  private final ObjectReader reader;
  private final CommitGraph graph;
  private final People people;
  private final Timelines timelines = new Timelines(this);

  /** Archives that packing has replaced. Results that were handed out may still read them. */
  private final List<StoredArchive> retired = new ArrayList<>();

  /** How many operations are running, one inside the other. */
  private int depth;

  /** The commit from which alone the branch may move, if there is one. */
  Optional<String> expectedHead = Optional.empty();

  private boolean verifying = true;
  private final Deque<IORunnable> afterwards = new ArrayDeque<>();

  private @Nullable StoredArchive archive;
  private @Nullable Indexer indexer;
  private @Nullable NodeCodec codec;

  Session(Repository git, Listener listener) {
    this.git = git;
    this.listener = listener;
    reader = new RetryingObjectReader(git.newObjectReader());
    graph = new CommitGraph(git, reader, listener);
    people = new People(git);
  }

  public Repository git() {
    return git;
  }

  public CommitGraph graph() {
    return graph;
  }

  public Listener listener() {
    return listener;
  }

  boolean isVerifying() {
    return verifying;
  }

  void setVerifying(boolean value) {
    verifying = value;
  }

  UserHooks hooks() {
    return new UserHooks(git, listener, verifying);
  }

  /** Tells a hook of a write once its lock is released, so that the hook may run rdfgit. */
  void tellAfterwards(String hook, String... arguments) {
    afterwards.add(() -> hooks().tell(hook, arguments));
  }

  Timelines timelines() {
    return timelines;
  }

  public People people() {
    return people;
  }

  public RefWriter refs() {
    return new RefWriter(git, people::forReflog);
  }

  /** Returns scratch space that needs no archive. */
  public Scratch scratch() {
    return new Scratch(git.getDirectory().toPath());
  }

  public SettingsFile localSettings() {
    return LocalSettings.read(git.getConfig());
  }

  public Indexer indexer() {
    if (indexer == null) {
      indexer = new Indexer(archive(), graph, localSettings(), listener);
    }
    return indexer;
  }

  /** Returns the codec of the archive, whose cache of nodes all results share. */
  NodeCodec codec() {
    if (codec == null) {
      codec = new NodeCodec(archive().dictionary());
    }
    return codec;
  }

  StoredArchive archive() {
    if (archive == null) {
      archive = openArchive();
    }
    return archive;
  }

  /** Opens the archive as it is now, for a caller that closes it. */
  StoredArchive openArchive() {
    String shallow =
        Uncheck.get(reader::getShallowCommits).stream()
            .map(ObjectId::name)
            .sorted()
            .collect(Collectors.joining(" "));
    Path folder = git.getCommonDirectory().toPath().resolve(ARCHIVE_FOLDER);
    return Uncheck.get(
        () ->
            Repositories.archives()
                .open(folder, RdfReader.VERSION + '\n' + shallow, this::setting));
  }

  private Optional<String> setting(String key) {
    int dot = key.indexOf('.');
    return Optional.ofNullable(
        git.getConfig().getString("rdfgit", key.substring(0, dot), key.substring(dot + 1)));
  }

  /** Moves on to the archive that has replaced this one, if one has. Its ids are others. */
  void refreshArchive() {
    if (archive != null && !archive.isCurrent()) {
      retired.add(archive);
      archive = null;
      codec = null;
      indexer = null;
    }
  }

  private void packIfGrown() {
    if (archive != null && archive.isCurrent() && archive.wantsPacking()) {
      archive.pack(key -> true);
      refreshArchive();
    }
  }

  /** Makes the settings at HEAD those of the commits that have none, and checks their format. */
  void rememberSettings() throws IOException {
    Optional<Blob> tracked = graph.tree(graph.head()).get(Settings.PATH);
    if (tracked.isEmpty()) {
      return;
    }
    SettingsFile file;
    try {
      file = SettingsFile.parse(tracked.get().bytes());
      file.settings();
    } catch (RdfGitException e) {
      // A broken file is reported by the commands that read the dataset.
      UnreadableFile.requireBadFile(e);
      return;
    }
    if (!LocalSettings.asRemembered(file).toText().equals(localSettings().toText())
        && git.getCommonDirectory().canWrite()) {
      LocalConfig.edit(git, config -> LocalSettings.write(file, config));
      indexer = null;
    }
  }

  /** Runs an operation that may be repeated; on a damaged archive it is, once, on a new one. */
  public <T> T read(IOSupplier<T> operation) {
    return call(
        () -> {
          try {
            if (depth++ == 0) {
              refreshArchive();
            }
            return operation.get();
          } catch (ArchiveDamagedException e) {
            listener.warning(
                "the archive is damaged (" + e.getMessage() + "); building it again from Git");
            discardArchive();
            return operation.get();
          } finally {
            depth--;
          }
        });
  }

  /**
   * Runs an operation as this working tree's only writer. It may be repeated as by {@link #read},
   * so it must not let damage escape once a ref has moved.
   */
  public <T> T write(IOSupplier<T> operation) {
    return read(() -> locked(operation));
  }

  /** Like {@link #write}, for an operation of several writes, which is never repeated. */
  public <T> T writeOnce(IOSupplier<T> operation) {
    return call(() -> locked(operation));
  }

  private <T> T locked(IOSupplier<T> operation) throws IOException {
    afterwards.clear();
    T result =
        new WriteLock(this)
            .around(
                () -> {
                  T done = operation.get();
                  afterWrite("remember the settings", this::rememberSettings);
                  afterWrite("pack the archive", this::packIfGrown);
                  return done;
                });
    while (!afterwards.isEmpty()) {
      afterWrite("run a hook", afterwards.remove());
    }
    return result;
  }

  /** Like {@link #write}, without a result. */
  public void change(IORunnable operation) {
    write(
        () -> {
          operation.run();
          return true;
        });
  }

  /** Does upkeep after a write that has succeeded. The next command makes up for a failure. */
  public void afterWrite(String what, IORunnable upkeep) {
    try {
      run(upkeep);
    } catch (RdfGitException e) {
      listener.warning("could not " + what + ": " + e.getMessage());
    }
  }

  @Override
  public <T> T call(IOSupplier<T> work) {
    try {
      return Failures.translate(work);
    } catch (ArchiveDamagedException e) {
      discardArchive();
      throw Errors.causedBy(
          e,
          Errors.repository(
              "the archive is damaged: " + e.getMessage(),
              "Nothing is lost. Run the command again: it rebuilds the archive from Git."));
    }
  }

  void discardArchive() {
    try (StoredArchive damaged = archive == null ? openArchive() : archive) {
      damaged.discard();
    }
    closeArchive();
  }

  private void closeArchive() {
    if (archive != null) {
      archive.close();
    }
    archive = null;
    codec = null;
    indexer = null;
  }

  @Override
  public void close() {
    closeArchive();
    retired.forEach(StoredArchive::close);
    reader.close();
    git.close();
  }
}
