package org.rdfgit.internal.cli.command;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rdfgit.Refs;
import org.rdfgit.internal.cli.render.Json;
import org.rdfgit.internal.cli.render.Phrases;
import org.rdfgit.internal.cli.terminal.Console;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rdfgit tag}. */
@Command(
    name = "tag",
    description = "List, make or delete tags.",
    footer = {"%nExample:", "  rdfgit tag -m 'First release' v1.0"})
public final class TagCommand implements Subcommand {
  @Mixin
  @SuppressWarnings("UnusedVariable")
  private VerifyOption verify = new VerifyOption();

  @Option(
      names = {"-a", "--annotate"},
      description = "Make an annotated tag; it needs -m.")
  private boolean annotate;

  @Option(
      names = {"-m", "--message"},
      paramLabel = "MSG",
      description = "The message of an annotated tag.")
  private @Nullable String message;

  @Option(
      names = {"-f", "--force"},
      description = "Replace a tag that exists.")
  private boolean force;

  @Option(
      names = {"-d", "--delete"},
      description = "Delete tags.")
  private boolean delete;

  @Option(
      names = {"-l", "--list"},
      description = "List the tags, or those that match patterns.")
  private boolean list;

  @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default) or json.")
  private ListFormat format = ListFormat.TEXT;

  @Parameters(paramLabel = "NAME", description = "A new tag and its commit, or the tags to act on.")
  private List<String> names = new ArrayList<>();

  @Override
  public int run(Invocation call) {
    call.exclusive("--delete", "--list", "--message");
    call.require(!annotate || message != null, "an annotated tag needs -m");
    call.require(!names.isEmpty() || !(delete || force || message != null), "name a tag");
    Refs refs = (message == null ? call.repository() : call.repositoryForCommits(false)).refs();
    Console console = call.console();
    if (delete) {
      for (String name : names) {
        String was = Phrases.shortId(refs.deleteTag(name).commit());
        console.confirm("Deleted tag '" + name + "' (was " + was + ")");
      }
    } else if (list || names.isEmpty()) {
      Stream<Refs.Named> tags = refs.tags().stream().filter(this::isListed);
      if (format == ListFormat.JSON) {
        Json.printArray(console, tags, Json::tag);
      } else {
        tags.forEach(tag -> console.line(Console.escapeControls(tag.name())));
      }
    } else {
      call.require(names.size() <= 2, "a new tag takes NAME [REV]");
      refs.createTag(names.get(0), names.size() == 2 ? names.get(1) : "HEAD", message, force);
    }
    return ExitCode.DONE;
  }

  private boolean isListed(Refs.Named tag) {
    return names.isEmpty() || names.stream().anyMatch(glob -> matches(glob, tag.name()));
  }

  private static boolean matches(String glob, String name) {
    return name.matches(Pattern.quote(glob).replace("*", "\\E.*\\Q").replace("?", "\\E.\\Q"));
  }
}
