package org.rdfgit.internal.cli.twin;

import java.util.List;

/**
 * One way to set a repository up.
 *
 * @param script for the shell. What it writes before {@code clone} is in the first commit; after
 *     that it runs in the working tree. Without that word it all comes after.
 * @param refusal a pattern for what a refusal names where there is no {@code git}; empty if Java
 *     alone must do every step
 */
record Setup(String name, String refusal, String script) {
  static final Setup PLAIN = new Setup("plain", "", "");

  private static final String LINKED =
      "git switch -q --detach; cd ..; mv work first; git -C first worktree add -q ../work main";
  private static final String FILTER =
      "git config filter.case.clean 'tr L l'; git config filter.case.smudge 'tr l L'; refresh";

  static final List<Setup> ALL =
      List.of(
          PLAIN,
          new Setup("packed refs", "", "git pack-refs --all"),
          new Setup("linked worktree", "repository.linked", LINKED),
          new Setup(
              "linked worktree with info files",
              "repository.linked",
              "echo '*.txt eol=crlf' >.git/info/attributes; echo 'new*' >.git/info/exclude; "
                  + LINKED),
          new Setup("separate git dir", "", "clone --separate-git-dir=store"),
          new Setup("reftable", "reftable", "clone --ref-format=reftable"),
          new Setup(
              "linked reftable worktree", "reftable", "clone --ref-format=reftable; " + LINKED),
          new Setup("index version 4", "", "git update-index --index-version 4"),
          new Setup("feature.manyFiles", "", "clone -c feature.manyFiles=true"),
          new Setup("split index", "splitindex|link", "clone -c core.splitIndex=true"),
          new Setup("untracked cache", "", "clone -c core.untrackedCache=true; git status"),
          new Setup(
              "sparse checkout", "sparse|skip-worktree", "git sparse-checkout set --cone dir"),
          new Setup(
              "sparse index",
              "sparse|skip-worktree|sdir",
              "git sparse-checkout set --cone --sparse-index dir"),
          new Setup(
              "sparse patterns",
              "sparse|skip-worktree",
              "git sparse-checkout set --no-cone '/*' '!c.txt' '!/other'"),
          new Setup("skip-worktree", "skip-worktree", "git update-index --skip-worktree a.txt"),
          new Setup(
              "assume-unchanged", "assume-unchanged", "git update-index --assume-unchanged a.txt"),
          new Setup("intent-to-add", "intent-to-add", "echo new >new.txt; git add -N new.txt"),
          new Setup("core.autocrlf", "autocrlf", "clone -c core.autocrlf=true"),
          new Setup("core.autocrlf=input", "autocrlf", "clone -c core.autocrlf=input"),
          new Setup("text=auto", "", "echo '* text=auto' >.gitattributes; clone"),
          new Setup("core.eol", "", "echo '*.txt text' >.gitattributes; clone -c core.eol=crlf"),
          new Setup("eol=crlf", "", "echo '*.txt eol=crlf' >dir/.gitattributes; clone"),
          new Setup(
              "info files",
              "",
              "echo '*.txt eol=crlf' >.git/info/attributes; echo 'new*' >.git/info/exclude; refresh"),
          new Setup(
              "filter", "filter", "echo '*.txt filter=case' >.gitattributes; clone; " + FILTER),
          new Setup("ident", "ident", "echo '*.txt ident' >.gitattributes; clone"),
          new Setup(
              "working-tree-encoding",
              "working-tree-encoding",
              "echo '*.txt working-tree-encoding=ISO-8859-1' >.gitattributes; clone"),
          new Setup("core.fileMode", "", "git config core.fileMode false"),
          new Setup("core.symlinks", "", "clone -c core.symlinks=false"),
          new Setup("no reflogs", "", "git config core.logAllRefUpdates false; rm -r .git/logs"),
          new Setup("all reflogs", "", "git config core.logAllRefUpdates always"),
          new Setup("merge.ff=false", "", "git config merge.ff false"),
          new Setup("merge.ff=only", "", "git config merge.ff only"),
          new Setup("merge.autoStash", "autoStash", "git config merge.autoStash true"),
          new Setup("pull.rebase", "", "git config pull.rebase true"),
          new Setup(
              "rebase.autoStash",
              "autoStash",
              "git config pull.rebase true; git config rebase.autoStash true"),
          new Setup("branch.autoSetupMerge", "", "git config branch.autoSetupMerge always"),
          new Setup("push.default=upstream", "", "git config push.default upstream"),
          new Setup("push.default=simple", "", "git config push.default simple"),
          new Setup(
              "core.hooksPath",
              "",
              """
              mkdir ../hooks; git config core.hooksPath ../hooks
              for hook in pre-commit commit-msg post-commit post-checkout post-merge pre-push; do
                printf '#!/bin/sh\\necho %s >>../hooks.log\\n' $hook >../hooks/$hook
              done
              chmod +x ../hooks/*"""),
          new Setup(
              "submodule",
              "submodule",
              """
              git init -q ../module; git -C ../module commit -q --allow-empty -m Module
              git -c protocol.file.allow=always submodule -q add ../module module
              git commit -q -m 'Add a module'"""),
          new Setup("shallow clone", "shallow", "clone --depth=2 --no-single-branch"),
          new Setup("partial clone", "partial", "clone --filter=blob:none"),
          new Setup("alternates", "", "clone --reference=seed"),
          new Setup(
              "include",
              "",
              "git config -f .git/more core.fileMode false; git config include.path more"));

  /** Makes {@code remote.git} with a short history, its clone {@code work}, and a colleague's. */
  private static final String FUNCTIONS =
      """
      change() { sed "$2s/^/$3 /" $1 >edited; mv edited $1; git commit -q -a -m "$3"; }
      refresh() { rm .git/index; git reset -q --hard; }
      clone() {
        for file in a.txt b.txt dir/c.txt dir/sub/d.txt other/e.txt; do
          printf "$file line %s\\n" 1 2 3 4 5 6 7 '$Id$' >$file
        done
        echo '*.log' >.gitignore; ln -s a.txt link
        echo '<urn:ex:first> <urn:ex:p> 0 .' >first.ttl
        git init -q -b main; git add .; git commit -q -m First
        change b.txt 1 Second
        git switch -q -c side; change a.txt 1 Side; change dir/c.txt 4 Aside
        git switch -q -c topic main; change a.txt 1 Topic; change other/e.txt 4 Other
        git switch -q main; cd ..
        git clone -q --bare -c uploadpack.allowFilter=true seed remote.git
        git clone -q "$@" "file://$PWD/remote.git" work; cd work
        git branch -q side origin/side
      }
      mkdir -p seed/dir/sub seed/other; cd seed
      """;

  static Setup named(String name) {
    return ALL.stream().filter(setup -> setup.name.equals(name)).findFirst().orElseThrow();
  }

  String wholeScript() {
    return FUNCTIONS + (script.contains("clone") ? "" : "clone\n") + script;
  }

  boolean needsCurrentGit() {
    return script.contains("reftable");
  }

  @Override
  public String toString() {
    return name;
  }
}
