package org.rdfgit.internal.cli.command;

import java.util.List;
import org.rdfgit.CommitDetails;
import org.rdfgit.RdfGit;
import org.rdfgit.internal.cli.render.CommitText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code rdfgit update}. */
@Command(
    name = "update",
    description = "Run a SPARQL Update, and commit its effect.",
    footer = {
      "%nExample:",
      "  rdfgit update -m 'Name Sencha' 'INSERT DATA { ex:sencha rdfs:label \"Sencha\"@en }'"
    })
public final class UpdateCommand implements Subcommand {
  @Mixin
  @SuppressWarnings("UnusedVariable")
  private VerifyOption verify = new VerifyOption();

  @Mixin private DetailOptions details = new DetailOptions();
  @Mixin private SparqlOptions sparql = new SparqlOptions();

  @Override
  public int run(Invocation call) {
    String text = sparql.text(call);
    CommitDetails given = details.fill(new CommitDetails());
    RdfGit repository = call.repositoryForCommits(given.author().isPresent());
    CommitText.confirm(
        call.console(), repository, List.of(repository.update(text, given, sparql.options(call))));
    return ExitCode.DONE;
  }
}
