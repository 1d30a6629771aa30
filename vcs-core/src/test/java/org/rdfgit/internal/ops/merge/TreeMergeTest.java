package org.rdfgit.internal.ops.merge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.Conflict.Choice.OURS;
import static org.rdfgit.Conflict.Choice.THEIRS;
import static org.rdfgit.internal.testing.TestRepository.merging;
import static org.rdfgit.internal.testing.TestRepository.picking;
import static org.rdfgit.internal.testing.TestRepository.reverting;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.rdfgit.Conflict;
import org.rdfgit.ErrorCode;
import org.rdfgit.MergeOptions;
import org.rdfgit.MergeResult;
import org.rdfgit.Merges;
import org.rdfgit.internal.testing.Programs;
import org.rdfgit.internal.testing.Tags;
import org.rdfgit.internal.testing.TestRepository;

/** Merges of renames, types of file, submodules and attributes, beside Git's in a twin. */
class TreeMergeTest {
  /** The files have twelve statements, and the extension in {@code $x}. */
  private static final String STEPS =
      """
      set -e
      export GIT_AUTHOR_DATE='1700000000 +0000' GIT_COMMITTER_DATE='1700000000 +0000'
      new() { mkdir -p "$(dirname $1)"; for n in 1 2 3 4 5 6 7 8 9 10 11 12; do
        echo "<urn:$1${2:-}:$n> <urn:p> <urn:$1${2:-}:$n> ."; done >$1.$x; }
      edit() { awk -v n=$2 -v v=$3 'NR == n { $3 = "<urn:" v ">" } 1' $1.$x >.git/t; cat .git/t >$1.$x; }
      move() { mkdir -p "$(dirname $2)"; mv $1.$x $2.$x; }
      attr() { echo "$*" >>.gitattributes; }
      crlf() { awk '{ print $0 "\\r" }' $1.$x >.git/t; cat .git/t >$1.$x; }
      sub() { git init -q s; step 0; }
      step() { git -C s commit -q --allow-empty -m $1; }
      save() { git add -A; git commit -q --allow-empty -m $1; }
      git init -q -b main; new a; new d/b; new d/c
      """;

  /** A name, the base, ours and theirs. These hold for RDF and for other files. */
  private static final String OF_ANY_FILE =
      """
      one to two | : | move a o | move a t
      one to two, edited | : | move a o; edit o 1 o | move a t; edit t 9 t
      one to two, clashing | : | move a o; edit o 1 o | move a t; edit t 1 t
      one to one | : | move a n; edit n 1 o | move a n; edit n 9 t
      two to one | : | move a n | move d/b n
      two to one, edited | : | move a n; edit d/b 1 o | move d/b n; edit a 9 t
      rename and delete | : | move a n | rm a.$x
      delete and rename | : | rm a.$x | move a n; edit n 1 t
      rename and add | : | move a n | new n
      add and rename, edited | : | new n; edit a 1 o | move a n; edit n 9 t
      rename, add and delete | : | move a n | rm a.$x; new n
      rename and link | : | move a n | rm a.$x; ln -s d a.$x
      file and folder | : | new n | new n.$x/f
      folder and file | : | new n.$x/f | new n
      edit and folder | : | edit a 1 o | rm a.$x; new a.$x/f
      folder and edit | : | rm a.$x; new a.$x/f | edit a 1 t
      folder for a file | : | edit d/b 1 o | rm a.$x; new a.$x/f
      file for a folder | : | edit a 1 o | rm -r d; echo d >d
      rename and folder | : | move a n | edit a 1 t; new n.$x/f
      edit and link | : | edit a 1 o | rm a.$x; ln -s d a.$x
      link and file | : | ln -s d n.$x | new n
      two links | ln -s a n.$x | rm n.$x; ln -s o n.$x | rm n.$x; ln -s t n.$x
      mode and edit | : | chmod +x a.$x | edit a 1 t
      two modes | : | new n; chmod +x n.$x | new n
      renamed folder | : | mv d e | new d/n
      add to renamed folder | : | new d/n; new d/s/m | mv d e
      subfolder of renamed folder | : | mv d e | new d/s/n
      rename into renamed folder | : | mv d e; edit a 1 o | move a d/a
      folder followed | git config merge.directoryRenames true | mv d e | new d/n
      folder not followed | git config merge.directoryRenames false | mv d e | new d/n
      split folder | : | move d/b e/b; move d/c f/c | new d/n
      union | attr '*' merge=union | edit a 1 o | edit a 1 t
      binary | attr 'a.*' binary | edit a 1 o | edit a 9 t
      no merge | echo '/a.* -merge' >.git/info/attributes | edit a 1 o | edit a 9 t
      own driver | attr '*' merge=ours; git config merge.ours.driver true | edit a 1 o | edit a 9 t
      failing driver | attr '*' merge=m; git config merge.m.driver 'cp %B "%A"; echo "#" %P %L >>%A; false' | edit a 1 o | edit a 9 t
      """;

  private static final String OF_TEXT =
      """
      edit in folder and file | : | edit d/b 1 o | rm -r d; echo d >d
      macro | attr '[attr]both merge=union'; attr '"d/b.txt" both' | edit d/b 1 o | edit d/b 1 t
      nearer attributes | attr '*' binary; echo 'b.* merge' >d/.gitattributes | edit d/b 1 o | edit d/b 9 t
      user attributes | echo '* merge=union' >.git/mine; git config core.attributesFile .git/mine | edit a 1 o | edit a 1 t
      their attributes | : | edit a 1 o | attr '*' merge=union; edit a 1 t
      unknown driver | attr '*' merge=ours | edit a 1 o | edit a 1 t
      default driver | git config merge.default union | edit a 1 o | edit a 1 t
      long markers | attr '*' conflict-marker-size=12 | edit a 1 o | edit a 1 t
      short markers | attr '*' conflict-marker-size=3 | edit a 1 o | edit a 1 t
      diff3 | git config merge.conflictStyle diff3 | edit a 1 o; edit a 2 s | edit a 1 t; edit a 2 s
      zdiff3 | git config merge.conflictStyle zdiff3 | edit a 1 o; edit a 2 s | edit a 1 t; edit a 2 s
      line ends | crlf a | edit a 1 o | edit a 1 t
      renormalize | crlf a; git config merge.renormalize true | attr '*' text=auto; git add --renormalize . | edit a 1 t
      rename limit | git config merge.renameLimit 1 | move a n; edit n 1 o; new m | edit a 9 t
      renormalize by their attributes | crlf a; git config merge.renormalize true | edit a 1 o | attr '*' text=auto; git add --renormalize .; edit a 9 t
      renormalize by a filter | git config merge.renormalize true; git config filter.f.clean 'tr p P' | attr 'a.*' filter=f; git add --renormalize .; tr p P <a.$x >.git/t; mv .git/t a.$x | edit a 1 t
      empty file | : >e | mv e f | echo t >e
      submodule and file | : | sub | echo t >s
      submodule ahead | sub | step 2 | step 1
      submodule behind | sub | git -C s reset -q HEAD^ | step 1; step 2
      submodule behind, and lines | sub | git -C s reset -q HEAD^; edit a 1 o | step 1; step 2; edit a 1 t
      submodule diverged | sub | git -C s reset -q HEAD^; step 2 | step 1
      """;

  @TempDir Path folder;

  static Stream<Arguments> merges() {
    return Stream.of(
            OF_ANY_FILE.lines().map(row -> Arguments.of("merge", "nt", row)),
            (OF_ANY_FILE + OF_TEXT).lines().map(row -> Arguments.of("merge", "txt", row)),
            OF_ANY_FILE
                .lines()
                .filter(
                    row -> row.matches("(folder and file|one to two|union|link and file) \\|.*"))
                .flatMap(
                    row ->
                        Stream.of("cherry-pick", "revert")
                            .map(command -> Arguments.of(command, "nt", row))))
        .flatMap(rows -> rows);
  }

  /** The branch {@code undone} takes their changes back, so that reverting it makes them. */
  private TestRepository build(
      String name, String extension, String base, String ours, String theirs) {
    TestRepository repository = new TestRepository(folder.resolve(name));
    String script =
        String.join(
            "\n",
            "x=" + extension,
            STEPS,
            base,
            "save base; git switch -qc to/pic",
            theirs,
            "save theirs",
            "git branch undone $(git commit-tree -p HEAD -m undo main^{tree}); git switch -q main",
            ours,
            "save ours");
    Programs.succeeded(repository.execute("sh", "-c", script));
    return repository;
  }

  @Tag(Tags.SLOW)
  @ParameterizedTest
  @MethodSource("merges")
  void endsAsInGit(String command, String extension, String row) throws IOException {
    String[] parts = row.split(" \\| ", -1);
    TestRepository twin = build("git", extension, parts[1], parts[2], parts[3]);
    TestRepository own = build("own", extension, parts[1], parts[2], parts[3]);
    Map<String, String> before = contents(own);
    Function<Merges, MergeResult> operation =
        switch (command) {
          case "merge" -> merging("to/pic");
          case "revert" -> reverting("undone", new MergeOptions());
          default -> picking("to/pic");
        };

    int code = twin.tryGit(command, command.equals("revert") ? "undone" : "to/pic").code();
    MergeResult result = own.call(git -> operation.apply(git.merges()));

    assertThat(result.outcome() == MergeResult.Outcome.STOPPED ? 1 : 0).as(row).isEqualTo(code);
    assertThat(contents(own)).as(row).isEqualTo(contents(twin));
    if (code == 0) {
      return;
    }
    assertThat(own.conflicts())
        .as(row)
        .extracting(Conflict::path)
        .containsExactlyElementsOf(
            twin.git("diff", "--name-only", "--diff-filter=U").lines().toList());
    own.status();
    assertThat(contents(own.abort())).as(row).isEqualTo(before);

    own.stops(operation);
    own.with(git -> git.workTree().add(List.of(""), false));
    twin.git("add", "-A");
    assertThat(contents(own)).as(row).isEqualTo(contents(twin));
    own.abort().stops(operation);
    if (!own.conflicts().isEmpty()) {
      own.resolve(THEIRS);
    }
    own.proceed().verify();
    assertThat(own.git("status", "--porcelain", "--ignore-submodules")).as(row).isEmpty();
  }

  /** Returns the entries of the index and the working files, without the names after markers. */
  private static Map<String, String> contents(TestRepository repository) throws IOException {
    Map<String, String> all = new TreeMap<>();
    for (String row : repository.git("ls-files", "-s").lines().toList()) {
      String id = row.substring(7, 47);
      all.put(
          row.replace(id, ""), row.startsWith("16") ? id : repository.git("cat-file", "blob", id));
    }
    Path top = repository.path("");
    try (Stream<Path> files = Files.walk(top)) {
      for (Path file : files.filter(each -> !each.toString().contains("/.git/")).toList()) {
        if (!Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS)) {
          all.put(
              top.relativize(file).toString(),
              Files.isSymbolicLink(file)
                  ? "link " + Files.readSymbolicLink(file)
                  : Files.isExecutable(file) + " " + Files.readString(file));
        }
      }
    }
    all.replaceAll((name, text) -> text.replaceAll("([<|>]{3,}) .*", "$1"));
    return all;
  }

  @Test
  void aSideOfTwoRenamesHasTheEditsOfBoth() {
    TestRepository repository =
        build(
            "own",
            "nt",
            ":",
            "move a o; edit o 1 o; edit o 5 o",
            "move a t; edit t 1 t; edit t 9 t");
    assertThat(repository.stops(merging("to/pic")))
        .extracting(Conflict::path)
        .containsExactly("a.nt", "o.nt", "t.nt");

    repository.resolve(THEIRS).proceed();

    assertThat(repository.git("ls-files").lines()).containsExactly("d/b.nt", "d/c.nt", "t.nt");
    assertThat(repository.read("t.nt"))
        .contains("a:1> <urn:p> <urn:t>", "a:5> <urn:p> <urn:o>", "a:9> <urn:p> <urn:t>");
    assertThat(repository.size("HEAD")).isEqualTo(36);
  }

  @Test
  void conflictsOfTheGraphAndOfPathsAreSettledApart() {
    TestRepository repository =
        build(
            "own",
            "nt",
            ":",
            "edit d/b 1 o; move d/b b; rm a.nt; ln -s d a.nt",
            "edit d/b 1 t; edit a 1 t");
    assertThat(repository.stops(merging("to/pic")))
        .extracting(Conflict::path)
        .containsExactly(null, "a.nt", "a.nt~to_pic");
    assertThat(repository.git("status", "--porcelain")).contains("UU b.nt");

    assertThat(repository.resolve(OURS, 1).conflicts())
        .extracting(Conflict::number)
        .containsExactly(2, 3);
    repository.resolve(THEIRS, 2).proceed().isClean();

    assertThat(repository.git("ls-files").lines()).containsExactly("a.nt", "b.nt", "d/c.nt");
    assertThat(repository.read("a.nt")).contains("<urn:t>");
    assertThat(repository.read("b.nt")).contains("<urn:o>").doesNotContain("<urn:t>");
  }

  @Test
  void renamesAreNotFollowedIfTheConfigSaysSo() {
    TestRepository repository =
        build("own", "txt", "git config diff.renames false", "move a n", "edit a 1 t");

    repository.stops(merging("to/pic"));

    assertThat(repository.git("status", "--porcelain")).isEqualTo("DU a.txt\n");
  }

  @Test
  void preferringASideDoesNotSettleAFileAgainstAFolder() {
    build("own", "nt", ":", "new n", "new n.nt/f")
        .refuses(ErrorCode.REFUSED, it -> it.merge("to/pic", new MergeOptions().prefer(OURS)))
        .hasMessage("'n.nt' is a file on one side and a folder on the other");
  }

  @Test
  void whatNeedsGitIsRefusedByNameWithoutIt() {
    TestRepository repository =
        build("own", "txt", "attr '*.txt' merge=union", "edit a 1 o", "edit a 1 t");
    TestRepository without = new TestRepository(repository.path(""));
    without.variables.put("PATH", folder.resolve("nothing").toString());

    repository
        .refuses(ErrorCode.UNSUPPORTED_SETUP, unused -> without.merge("to/pic"))
        .hasMessageStartingWith("attribute.merge=union needs an installed git");
  }
}
