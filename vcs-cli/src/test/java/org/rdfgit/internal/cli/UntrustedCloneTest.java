package org.rdfgit.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.FILES;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rdfgit.internal.testing.Programs;

/**
 * No command follows a stranger's links out of the repository, or lets its text drive a terminal.
 */
class UntrustedCloneTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {".rdfgit", "patches", "data.ttl", "more"})
  void noLinkIsFollowed(String link) throws IOException {
    Workspace outside =
        new Workspace(folder.resolve("outside")).write("data.ttl", "<urn:secret> <urn:p> 1 .");
    Workspace repository = new Workspace(folder.resolve("clone"));
    repository.git("init");
    Files.createSymbolicLink(
        repository.path(link), outside.path(link.equals("data.ttl") ? link : ""));
    repository.commitWithGit(
        link.equals(".rdfgit") ? "README" : ".rdfgit/config",
        "[dataset]\n"
            + (link.equals("patches")
                ? "layout = patches\n"
                : link.equals("more") ? "newFile = more/new.ttl\n" : ""));
    for (String command :
        List.of(
            "init --base urn:x:",
            "commit -a -m Base",
            "update -m Add INSERT\tDATA{<urn:a><urn:p>1}",
            "reset --hard",
            "export",
            "diff",
            "check")) {
      Programs.Result result = repository.run(command.split(" "));
      assertThat(result.out() + result.err()).doesNotContain("secret");
    }
    assertThat(outside.execute("find", ".", "-mindepth", "1").out()).isEqualTo("./data.ttl\n");
    assertThat(outside.read("data.ttl")).isEqualTo("<urn:secret> <urn:p> 1 .");
  }

  @Test
  void noControlCharacterReachesATerminal() {
    String codes = "\u001b]0;x\u0007\u009b2J";
    Workspace repository = Workspace.init(folder, FILES);
    repository.variables.put("GIT_AUTHOR_NAME", "A" + codes + "B");
    String data =
        "@prefix ex: <http://example.org/> . ex:a <http://www.w3.org/2000/01/rdf-schema#label> '%s%%s' ; ex:p <urn:\u009b> ."
            .formatted(codes);
    repository
        .edit("")
        .branches(
            ours -> ours.commitWithGit("a\u001b.ttl", data.formatted(1)),
            theirs ->
                theirs
                    .commitWithGit("a\u001b.ttl", data.formatted(2))
                    .commitWithGit("b\u001b.txt", codes));
    repository.write("c\u001b", "").git("tag", "-m", codes, "v1");
    repository.terminal = true;
    Stream<String> formats =
        Stream.of(
                "show --format:text summary patch sparql markdown json",
                "export --format:nq ttl jsonld",
                "query SELECT*{?s?p?o} --format:table csv tsv json",
                "log --stat --format:text json",
                "blame ex:a --format:text json",
                "stats --format:table csv json")
            .flatMap(
                line ->
                    Stream.of(line.substring(line.lastIndexOf(':') + 1).split(" "))
                        .map(format -> line.substring(0, line.lastIndexOf(':')) + ' ' + format));
    Stream.concat(
            formats,
            Stream.of(
                "log --graph --oneline --all",
                "find ? ? ?",
                "find --history ? ? ?",
                "prov",
                "tag --format json",
                "show v1",
                "branch -v",
                "check",
                "merge topic",
                "status",
                "status --short"))
        .forEach(
            command -> {
              Programs.Result result =
                  repository.run(("--no-pager --color never " + command).split(" "));
              assertThat(result.code()).as(command + ": " + result.err()).isLessThan(2);
              assertThat(result.out() + result.err())
                  .as(command)
                  .isNotEmpty()
                  .doesNotContain("\u001b", "\u0007", "\u009b");
            });
  }
}
