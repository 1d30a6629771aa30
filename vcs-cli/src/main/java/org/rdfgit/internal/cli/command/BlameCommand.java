package org.rdfgit.internal.cli.command;

import java.util.List;
import java.util.Optional;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;
import org.rdfgit.Blame;
import org.rdfgit.RdfGit;
import org.rdfgit.Version;
import org.rdfgit.internal.cli.render.BlameText;
import org.rdfgit.internal.cli.render.Json;
import org.rdfgit.internal.frontend.TermText;
import org.rdfgit.internal.frontend.UserErrors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rdfgit blame}. */
@Command(
    name = "blame",
    description = "For each statement about a resource, show the commit that brought it in.",
    footer = {"%nExample:", "  rdfgit blame ex:sencha"})
public final class BlameCommand implements Subcommand {
  @Mixin private VersionOptions at = new VersionOptions();
  @Mixin private GraphOption in = new GraphOption();

  @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default) or json.")
  private ListFormat format = ListFormat.TEXT;

  @Option(
      names = "--no-renames",
      description = "Blame the commit that renamed a term for the statements that have it.")
  private boolean noRenames;

  @Parameters(paramLabel = "TERM", description = "The resource.")
  private String term = "";

  @Override
  public int run(Invocation call) {
    RdfGit repository = call.repository();
    String revision = at.revision(repository);
    // Oldest first, before the commit itself is asked for and would start a chain of its own.
    repository.history(revision, Quad.ANY);
    Version version = repository.at(revision);
    Node resource = version.resource(term);
    Optional<Node> graph = in.graph(version::term);
    List<Blame> rows =
        (noRenames
                ? repository.blame(revision, resource)
                : repository.blameThroughRenames(revision, resource))
            .stream().filter(row -> graph.map(row.quad().getGraph()::equals).orElse(true)).toList();
    if (rows.isEmpty()) {
      throw UserErrors.refused(
          "nothing is said about " + term + " at " + revision,
          "'rdfgit log --about' finds a resource that was removed.");
    }
    call.console().page();
    if (format == ListFormat.JSON) {
      Json.printArray(call.console(), rows.stream(), Json::blame);
    } else {
      TermText terms = new TermText(version.prefixes(), version::label);
      BlameText.print(call.console(), rows, resource, terms);
    }
    return ExitCode.DONE;
  }
}
