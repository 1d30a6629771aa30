package org.rdfgit.internal.git.setup;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The steps that JGit or the installed {@code git} may do, each with the list of what is known to
 * be safe for JGit.
 *
 * <p>A set-up is a list of facts {@code KEY=VALUE}: Git's config, with booleans as {@code true} or
 * {@code false}; variables as {@code env.NAME}; hooks as {@code hooks.NAME}; and what a step finds,
 * as {@code index.*}, {@code attribute.*} and {@code repository.*}. A step looks at the facts whose
 * keys start as its first pattern says. It is JGit's only if each of them is on its list, as a key
 * with any value or with the values given. Whatever Git adds later is therefore left to Git.
 */
public enum GitStep {
  /** Opening a repository at all. Nobody else could do that, so what is not listed is refused. */
  OPEN(
      "extensions\\.|core\\.repositoryformatversion|repository\\.grafts|env\\.GIT_(GRAFT|SHALLOW)_FILE",
      """
      core.repositoryformatversion=(0|1|false|true) extensions.objectformat=sha1 extensions.refstorage=(files|reftable)
      extensions.(noop|noop-v1|worktreeconfig|partialclone|preciousobjects|relativeworktrees)
      extensions.submodulepathconfig
      """),

  /** Making a repository. */
  CREATE(
      "init\\.|feature\\.|core\\.sharedrepository|env\\.GIT_(DIR|WORK_TREE|OBJECT_DIRECTORY|TEMPLATE_DIR|DEFAULT_REF_FORMAT)",
      "init.defaultbranch init.defaultobjectformat=sha1 init.defaultrefformat=files feature.manyfiles"),

  /** Making and moving refs. */
  REFS(
      "core\\.|extensions\\.refstorage|hook\\.|hooks\\.reference-transaction",
      Core.ANY_STEP + Core.WORK_TREE_ONLY + "extensions.refstorage=files"),

  /**
   * Deleting and renaming refs. It is always Git's where it is installed: JGit can lose refs on a
   * full disk.
   */
  REF_REMOVAL("repository\\.linked|" + REFS.concerns, REFS.safe),

  /** Reading and changing the index and the working tree. */
  WORK_TREE(
      "(core|index|attribute|add|checkout|attr|hook|pathspec)\\.|repository\\.(partial|reftable)|hooks\\.post-index-change|env\\.GIT_(ATTR_SOURCE|INDEX_VERSION|\\w+_PATHSPECS)",
      Core.ANY_STEP
          + """
      core.(filemode|symlinks|autocrlf|eol) core.safecrlf=(false|warn) core.precomposeunicode
      core.(ignorecase|ignorestat|sparsecheckout|splitindex|fsmonitor)=false core.sparsecheckoutcone
      core.(trustctime|checkstat|untrackedcache|preloadindex|prefersymlinkrefs)
      index.(version|threads|recordendofindexentries|recordoffsettable|skiphash) index.sparse=false
      index.extension.(TREE|REUC|UNTR|EOIE|IEOT) attribute.(text|eol|binary)
      add.(ignoreerrors|ignore-errors)=false add.interactive\\..* checkout.(defaultremote|guess|workers|thresholdforparallelism)
      """),

  /** Writing a commit object. */
  COMMIT(
      "commit\\.|i18n\\.commitencoding",
      """
      commit.(cleanup|template|status|verbose) commit.gpgsign=false i18n.commitencoding=(?i:utf-?8)
      """),

  /** Writing a tag object. */
  TAG("tag\\.", "tag.sort tag.(gpgsign|forcesignannotated)=false"),

  /** Finding the attributes of a file that both sides of a merge have changed. */
  MERGE_ATTRIBUTES("attr\\.|env\\.GIT_ATTR_SOURCE", ""),

  /**
   * Merging a path as Git does, and not as a graph. Its facts are those that decide on that path,
   * so a driver or a style that it does not come to use needs no {@code git}.
   */
  TEXT_MERGE(
      "(attribute|merge|index)\\.", "merge.conflictstyle=merge attribute.merge=(text|binary)"),

  /** Fetching, pushing and cloning. They are always Git's where it is installed. */
  TRANSPORT(
      "(remotes?|url|protocol|fetch|push|transfer|ssh|clone|submodule|hook|repository)\\.|extensions\\.refstorage|core\\.gitproxy|hooks\\.reference-transaction|env\\.GIT_(PROXY_COMMAND|NAMESPACE|ALLOW_PROTOCOL|PROTOCOL|SSH_VARIANT)",
      """
      remote\\..*\\.(url|pushurl|fetch|fetch.given.several.times|prune|tagopt|skipfetchall|skipdefaultupdate)
      remote.pushdefault fetch.(all|prune|output|parallel|writecommitgraph) clone.defaultremotename
      push.default=(nothing|current|simple|upstream|tracking) push.autosetupremote protocol.version
      (remote\\..*\\.(mirror|prunetags)|fetch.(prunetags|recursesubmodules)|submodule.recurse)=false
      push.(followtags|gpgsign|recursesubmodules|useforceifincludes)=false
      extensions.refstorage=files repository.linked
      """),

  /** What a transfer over HTTP adds to {@link #TRANSPORT}. */
  HTTP(
      "(http|credential)\\.|core\\.askpass|env\\.(GIT_(SSL|HTTP|PROXY|ASKPASS)|(?i:(https?|all)_proxy))",
      "http.postbuffer"),

  /** Taking a push, in a repository on this machine. */
  RECEIVE(
      "(receive|hooks?)\\.|transfer\\.|core\\.sharedrepository",
      "receive.(denydeletes|denynonfastforwards|autogc) core.sharedrepository=false"),

  /** Packing Git's objects. It is always Git's where it is installed. */
  GC(
      "repository\\.|extensions\\.(refstorage|preciousobjects)",
      "extensions.refstorage=files extensions.preciousobjects=false");

  private static final class Core {
    /** What JGit or rdfgit follows in every step, or what has no bearing on any. */
    static final String ANY_STEP =
        """
        core.(repositoryformatversion|bare|worktree|logallrefupdates|sharedrepository|hookspath)
        core.(excludesfile|attributesfile|usereplacerefs|commentchar|commentstring|editor|pager|abbrev)
        core.(quotepath|whitespace|warnambiguousrefs|notesref|sshcommand|gitproxy|askpass|hidedotfiles)
        core.(compression|loosecompression|bigfilethreshold|packedgitwindowsize|packedgitlimit)
        core.(deltabasecachelimit|commitgraph|multipackindex|fsync|fsyncmethod|fsyncobjectfiles)
        core.(fsyncreffiles|createobject|protecthfs|protectntfs|longpaths|fscache|maxtreedepth)
        core.(filesreflocktimeout|packedrefstimeout|alternaterefscommand|alternaterefsprefixes)
        core.(unsetenvvars|restrictinheritedhandles)
        """;

    static final String WORK_TREE_ONLY =
        """
        core.(filemode|symlinks|autocrlf|eol|safecrlf|checkroundtripencoding|precomposeunicode|ignorecase)
        core.(ignorestat|sparsecheckout|sparsecheckoutcone|splitindex|fsmonitor|fsmonitorhookversion)
        core.(trustctime|checkstat|untrackedcache|preloadindex) core.prefersymlinkrefs=false
        """;
  }

  private final String concerns;
  private final String safe;

  GitStep(String concerns, String safe) {
    this.concerns = concerns;
    this.safe = safe;
  }

  boolean prefersGit() {
    return this == REF_REMOVAL || this == TRANSPORT || this == GC;
  }

  /** Returns the first of some facts that bears on this step and is not known to be safe. */
  Optional<String> firstUnknown(Map<String, String> facts) {
    if (facts.isEmpty()) {
      return Optional.empty();
    }
    Pattern concerning = Pattern.compile(concerns);
    Pattern listed = Pattern.compile(safe.strip().replaceAll("\\s+", "|"));
    return facts.entrySet().stream()
        .filter(fact -> concerning.matcher(fact.getKey()).lookingAt())
        .filter(fact -> !listed.matcher(fact.getKey()).matches())
        .map(fact -> fact.getKey() + '=' + fact.getValue())
        .filter(fact -> !listed.matcher(fact).matches())
        .findFirst();
  }
}
