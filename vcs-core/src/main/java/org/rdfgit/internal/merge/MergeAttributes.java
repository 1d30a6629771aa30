package org.rdfgit.internal.merge;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.*;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.function.Uncheck;
import org.eclipse.jgit.attributes.AttributesRule;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.util.QuotedString;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.git.setup.GitSetup;
import org.rdfgit.internal.git.setup.GitStep;
import org.rdfgit.internal.git.setup.InstalledGit;

/**
 * The attributes of paths as Git finds them with our side checked out. That side may be a commit
 * that a rebase has only just made, so they come from its tree and not from the index.
 */
final class MergeAttributes {
  static final String SET = "set";
  static final String UNSET = "unset";

  private static final String UNSPECIFIED = "unspecified";
  private static final String MACRO = "[attr]";
  private static final Pattern LINE =
      Pattern.compile("(\"(?:[^\"\\\\]|\\\\.)*+\"|[^#\\s]\\S*+)(.*)");

  /** A line of a file, with its last attribute first. */
  private record Rule(String pattern, List<String> words) {}

  private final GitSetup setup;
  private final Tree head;
  private final Tree base;
  private final Tree ours;
  private final Tree theirs;
  private final Map<String, List<Rule>> ofFolders = new HashMap<>();
  private final List<Rule> ofRepository;
  private final List<Rule> ofUser = new ArrayList<>();
  private final Map<String, List<String>> macros = new HashMap<>();

  MergeAttributes(GitSetup setup, Tree head, Tree base, Tree ours, Tree theirs) {
    this.setup = setup;
    this.head = head;
    this.base = base;
    this.ours = ours;
    this.theirs = theirs;
    ofRepository = read(setup.location().commonDir().resolve(Constants.INFO_ATTRIBUTES));
    ofUser.addAll(read(Path.of(setup.config().getString("core", null, "attributesFile"))));
    if (!setup.environment().isTrue("GIT_ATTR_NOSYSTEM")) {
      ofUser.addAll(read(Path.of("/etc/gitattributes")));
    }
    for (List<Rule> rules : List.of(ofRepository, ofFolder(""), ofUser)) {
      rules.stream()
          .filter(rule -> rule.pattern().startsWith(MACRO))
          .forEach(
              rule -> macros.putIfAbsent(rule.pattern().substring(MACRO.length()), rule.words()));
    }
    macros.putIfAbsent("binary", List.of("-diff", "-merge", "-text"));
  }

  /** Returns the attributes that are specified, each as {@link #SET}, {@link #UNSET} or a value. */
  Map<String, String> of(String path) {
    Map<String, String> found = new HashMap<>();
    Optional<InstalledGit> git = setup.gitFor(GitStep.MERGE_ATTRIBUTES);
    if (git.isPresent()) {
      List<String> fields =
          Uncheck.get(() -> git.get().run("check-attr", "-z", "--all", "--", path)).fields();
      for (int i = 0; i + 2 < fields.size(); i += 3) {
        found.put(fields.get(i + 1), fields.get(i + 2));
      }
      return found;
    }
    match(ofRepository, path, found);
    for (int end = path.lastIndexOf('/'); end >= 0; end = path.lastIndexOf('/', end - 1)) {
      match(ofFolder(path.substring(0, end + 1)), path.substring(end + 1), found);
    }
    match(ofFolder(""), path, found);
    match(ofUser, path, found);
    found.values().removeIf(UNSPECIFIED::equals);
    return found;
  }

  private void match(List<Rule> rules, String path, Map<String, String> found) {
    for (Rule rule : rules) {
      if (!rule.pattern().startsWith(MACRO)
          && new AttributesRule(folded(rule.pattern()), "").isMatch(folded(path), false)) {
        fill(rule.words(), found);
      }
    }
  }

  private String folded(String text) {
    return setup.config().flag("core.ignoreCase") ? text.toLowerCase(Locale.ROOT) : text;
  }

  /** The first word on an attribute stands, since they come in the order of their rank. */
  private void fill(List<String> words, Map<String, String> found) {
    for (String word : words) {
      String[] parts = word.replaceFirst("^[-!]", "").split("=", 2);
      String value =
          word.startsWith("-")
              ? UNSET
              : word.startsWith("!") ? UNSPECIFIED : parts.length == 1 ? SET : parts[1];
      if (found.putIfAbsent(parts[0], value) == null && value.equals(SET)) {
        fill(macros.getOrDefault(parts[0], List.of()), found);
      }
    }
  }

  private List<Rule> ofFolder(String folder) {
    return ofFolders.computeIfAbsent(
        folder, unused -> readInTree(folder + Constants.DOT_GIT_ATTRIBUTES));
  }

  private List<Rule> readInTree(String path) {
    Optional<Blob> own = ours.get(path);
    // The working file counts, unless this merge or an earlier step of its run rewrites it.
    Optional<Path> working =
        setup
            .location()
            .workTree()
            .map(top -> top.resolve(path))
            .filter(file -> Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS))
            .filter(
                file ->
                    Blob.same(own, head.get(path)) && Blob.same(base.get(path), theirs.get(path)));
    if (working.isPresent()) {
      return read(working.get());
    }
    boolean incoming =
        path.equals(Constants.DOT_GIT_ATTRIBUTES)
            && base.get(path).isEmpty()
            && setup.config().flag("merge.renormalize");
    return own.or(() -> incoming ? theirs.get(path) : Optional.empty())
        .filter(Blob::isRegular)
        .map(blob -> parse(blob.bytes()))
        .orElse(List.of());
  }

  private static List<Rule> read(Path file) {
    return Files.isRegularFile(file)
        ? parse(Uncheck.get(() -> Files.readAllBytes(file)))
        : List.of();
  }

  /** Returns the rules of a file, the last one first. */
  private static List<Rule> parse(byte[] file) {
    List<Rule> rules = new ArrayList<>();
    for (String text : new String(file, UTF_8).replaceFirst("^\uFEFF", "").lines().toList()) {
      Matcher line = LINE.matcher(text.strip());
      if (line.matches()) {
        List<String> words = Arrays.asList(line.group(2).strip().split("\\s+", -1));
        Collections.reverse(words);
        rules.add(new Rule(QuotedString.GIT_PATH.dequote(line.group(1)), words));
      }
    }
    Collections.reverse(rules);
    return rules;
  }
}
