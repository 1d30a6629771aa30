package org.rdfgit.internal.cli.command;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.rdfgit.CheckOptions;
import org.rdfgit.Commit;
import org.rdfgit.LogOptions;
import org.rdfgit.QueryOptions;
import org.rdfgit.RdfGit;
import org.rdfgit.internal.cli.render.CommitText;
import org.rdfgit.internal.cli.render.Json;
import org.rdfgit.internal.frontend.UserErrors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rdfgit bisect}. */
@Command(
    name = "bisect",
    description =
        "Find the first commit, along first parents, at which an answer turns or the checks fail.",
    footer = {
      "%nExample:",
      "  rdfgit bisect v1.0 main --ask 'ASK { ex:sencha ex:steepSeconds 180 }'"
    })
public final class BisectCommand implements Subcommand {
  @Option(names = "--ask", paramLabel = "TEXT", description = "A SPARQL ASK query.")
  private String ask = "";

  @Option(names = "--check", description = "Find by halving where the checks start to fail.")
  private boolean check;

  @Option(names = "--union", description = "The default graph is the union of all graphs.")
  private boolean union;

  @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default) or json.")
  private ListFormat format = ListFormat.TEXT;

  @Parameters(index = "0", paramLabel = "GOOD", description = "The older commit.")
  private String good = "";

  @Parameters(index = "1", paramLabel = "BAD", description = "The newer commit.")
  private String bad = "";

  @Override
  public int run(Invocation call) {
    call.require(check == ask.isEmpty(), "give either --ask or --check");
    RdfGit repository = call.repository();
    Commit commit =
        check
            ? firstFailing(repository)
            : repository
                .bisect(good, bad, ask, new QueryOptions().union(union))
                .orElseThrow(
                    () ->
                        UserErrors.refused(
                            "the answer is the same at every commit from " + good + " to " + bad));
    if (format == ListFormat.JSON) {
      Json.print(call.console(), json -> Json.commit(json, commit, Optional.empty()));
    } else {
      new CommitText(call.console(), repository.refs()).full(commit).forEach(call.console()::line);
    }
    return ExitCode.DONE;
  }

  private Commit firstFailing(RdfGit repository) {
    Predicate<String> passes =
        revision -> repository.check(new CheckOptions().at(revision)).passed();
    List<Commit> newestFirst =
        repository.log(new LogOptions().range(good + ".." + bad).firstParent(true)).toList();
    if (newestFirst.isEmpty() || !passes.test(good)) {
      throw UserErrors.badInput(
          good
              + (newestFirst.isEmpty()
                  ? " does not come before " + bad
                  : " fails the checks already"));
    }
    if (passes.test(bad)) {
      throw UserErrors.refused(bad + " passes the checks");
    }
    int failing = 0;
    for (int passing = newestFirst.size(); passing - failing > 1; ) {
      int middle = (failing + passing) >>> 1;
      if (passes.test(newestFirst.get(middle).id())) {
        passing = middle;
      } else {
        failing = middle;
      }
    }
    return newestFirst.get(failing);
  }
}
