package org.rdfgit.internal.repo;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.io.function.IOSupplier;
import org.rdfgit.Conflict;
import org.rdfgit.Counts;
import org.rdfgit.MergeOptions;
import org.rdfgit.MergeResult;
import org.rdfgit.Merges;
import org.rdfgit.internal.git.RepositoryState;
import org.rdfgit.internal.git.Sequencer;

/** Merge, revert and cherry-pick as the API shows them. */
final class GitMerges implements Merges {
  private final Session session;

  GitMerges(Session session) {
    this.session = session;
  }

  @Override
  public MergeResult merge(String revision, MergeOptions options) {
    return run(session, options, () -> new Merger(session, options).merge(revision));
  }

  @Override
  public MergeResult revert(List<String> revisions, MergeOptions options) {
    return run(
        session,
        options,
        () -> new Picker(session, options).start(MergeResult.Operation.REVERT, revisions));
  }

  @Override
  public MergeResult cherryPick(List<String> revisions, MergeOptions options) {
    return run(
        session,
        options,
        () -> new Picker(session, options).start(MergeResult.Operation.CHERRY_PICK, revisions));
  }

  static MergeResult run(Session session, MergeOptions options, IOSupplier<MergeResult> operation) {
    return options.dryRun() ? session.read(operation) : session.write(operation);
  }

  @Override
  public Optional<MergeResult> current() {
    return session.read(
        () -> {
          Optional<RepositoryState.Step> step = new RepositoryState(session.git()).step();
          if (step.isPresent()) {
            return Optional.of(new Resolver(session, step.get()).current());
          }
          return new Sequencer(session.git())
              .steps().stream()
                  .findFirst()
                  .map(
                      done ->
                          new MergeResult(
                              done.operation(),
                              MergeResult.Outcome.STOPPED,
                              List.of(),
                              Counts.NONE,
                              List.of()));
        });
  }

  @Override
  public MergeResult resolve(Set<Integer> numbers, Conflict.Choice choice) {
    return session.write(
        () ->
            new Resolver(
                    session,
                    new RepositoryState(session.git())
                        .step()
                        .orElseThrow(Finisher::nothingUnderWay))
                .resolve(numbers, choice));
  }

  @Override
  public MergeResult proceed() {
    return session.writeOnce(() -> new Finisher(session).proceed());
  }

  @Override
  public MergeResult skip() {
    return session.writeOnce(() -> new Finisher(session).skip());
  }

  @Override
  public void abort() {
    session.change(() -> new Finisher(session).abort());
  }
}
