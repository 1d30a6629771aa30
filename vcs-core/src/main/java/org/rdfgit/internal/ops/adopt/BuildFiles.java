package org.rdfgit.internal.ops.adopt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.lang3.StringUtils;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.syntax.FileNames;

/** What a tree's Makefiles, scripts and workflows write, and which tables it has. */
final class BuildFiles {
  private static final Pattern MAKEFILE = Pattern.compile("(?i).*(makefile|\\.mk)");
  private static final Pattern SCRIPT =
      Pattern.compile(
          "(?i).*\\.(sh|bash|bat|cmd)|justfile|\\.?(github/workflows/.*|gitlab-ci|travis)\\.ya?ml");
  private static final Pattern TABLE =
      Pattern.compile("(?i).*\\.(csv|tsv|xlsx?|ods|xmi|eapx?|qea)");
  private static final Pattern ASSIGNMENT =
      Pattern.compile("\\s*(?:export\\s+)?(\\w+)\\s*[:?]?=\\s*(.*)");
  private static final Pattern VARIABLE = Pattern.compile("\\$[({](\\w+)[)}]|\\$(\\w+)");
  private static final Pattern RULE = Pattern.compile("([^\\s:#=][^:=]*):(?!=).*");
  private static final Pattern PATTERN_RULE =
      Pattern.compile("([^\\s:%\\x00]*)%([^\\s:]+)\\s*:\\s*([^\\s%\\x00]*%[^\\s;\\x00]*)");
  private static final Pattern OUTPUT =
      Pattern.compile("(?:>\\s*|\\s(?:-o|--?out(?:put)?(?:-?file)?)[\\s=]+)[\"']?([^\\s\"';&|]+)");
  private static final Pattern WORD = Pattern.compile("[^\\s\"';&|<>=:(),]+");

  private static final int FILE_BYTES = 1 << 18;
  private static final int MOST_FILES = 200;
  private static final int MOST_CHARACTERS = 20_000;

  /** How deep one variable may stand in another. */
  private static final int MOST_EXPANSIONS = 4;

  private final Map<String, Blob> files;
  private final List<String> tables;
  private final Set<String> tableStems = new HashSet<>();
  private final Map<String, Set<String>> inputs = new HashMap<>();
  private final Set<String> fromTables = new HashSet<>();

  BuildFiles(Map<String, Blob> files, ContentReader reader) {
    this.files = files;
    tables = files.keySet().stream().filter(TABLE.asMatchPredicate()).toList();
    tables.forEach(table -> tableStems.add(PathSigns.stem(table)));
    files.entrySet().stream()
        .filter(file -> file.getValue().isRegular())
        .filter(
            file ->
                MAKEFILE.matcher(file.getKey()).matches()
                    || SCRIPT.matcher(file.getKey()).matches())
        .limit(MOST_FILES)
        .forEach(
            file ->
                reader
                    .start(file.getKey(), file.getValue(), FILE_BYTES)
                    .ifPresent(bytes -> read(file.getKey(), new String(bytes, UTF_8))));
  }

  private void read(String path, String text) {
    Map<String, String> variables = new HashMap<>();
    boolean isMakefile = MAKEFILE.matcher(path).matches();
    String joined = text.replaceAll("\\\\\r?\n", " ");
    // A rule and its recipe are one step.
    for (String line :
        (isMakefile ? joined.replace("\n\t", " ; ").replace("\r", "") : joined).lines().toList()) {
      if (line.strip().startsWith("#")) {
        continue;
      }
      String step = expand(line, variables);
      Matcher assignment = ASSIGNMENT.matcher(step);
      if (assignment.matches()) {
        variables.put(assignment.group(1), StringUtils.strip(assignment.group(2), "\"' "));
        continue;
      }
      Matcher rule = RULE.matcher(step);
      Stream<String> targets = isMakefile && rule.matches() ? words(rule.group(1)) : Stream.empty();
      Stream.concat(targets, OUTPUT.matcher(step).results().map(output -> output.group(1)))
          .flatMap(word -> resolve(path, word).stream())
          .forEach(output -> add(path, output, step));
      Matcher pattern = PATTERN_RULE.matcher(step);
      if (isMakefile && pattern.lookingAt()) {
        addPatternRule(path, pattern);
      }
    }
  }

  /** Applies a rule such as {@code %.ttl: %.owl} to the files that have both names. */
  private void addPatternRule(String makefile, Matcher rule) {
    String start = FilenameUtils.normalize(FilenameUtils.getPath(makefile) + rule.group(1), true);
    for (String path : files.keySet()) {
      if (start != null
          && path.startsWith(start)
          && path.substring(start.length()).endsWith(rule.group(2))
          && FileNames.isDump(path)) {
        String stem = path.substring(start.length(), path.length() - rule.group(2).length());
        String input = rule.group(3).replace("%", stem);
        if (files.containsKey(
            String.valueOf(
                FilenameUtils.normalize(FilenameUtils.getPath(makefile) + input, true)))) {
          add(makefile, path, input);
        }
      }
    }
  }

  private void add(String buildFile, String output, String step) {
    List<String> words = words(step).toList();
    List<String> named = words.stream().flatMap(word -> resolve(buildFile, word).stream()).toList();
    if (words.stream()
        .anyMatch(word -> TABLE.matcher(word).matches() || word.matches(".*\\.ya?ml"))) {
      fromTables.add(output);
    } else if (named.size() > 1 && named.stream().allMatch(output::equals)) {
      // A formatter rewrites the file that people edit.
      return;
    }
    Set<String> read = inputs.computeIfAbsent(output, unused -> new HashSet<>());
    named.stream().filter(input -> !input.equals(output)).forEach(read::add);
  }

  private static Stream<String> words(String text) {
    return WORD.matcher(text).results().map(MatchResult::group);
  }

  private static String expand(String line, Map<String, String> variables) {
    String text = line;
    for (int depth = 0; depth < MOST_EXPANSIONS; depth++) {
      text =
          VARIABLE
              .matcher(StringUtils.left(text, MOST_CHARACTERS))
              .replaceAll(
                  use ->
                      Matcher.quoteReplacement(
                          StringUtils.left(
                              variables.getOrDefault(
                                  use.group(use.group(1) == null ? 2 : 1), use.group()),
                              MOST_CHARACTERS / 10)));
    }
    return StringUtils.left(text, MOST_CHARACTERS);
  }

  /** Returns the RDF file that a word names, from the folder of a build file or from the top. */
  private Optional<String> resolve(String buildFile, String word) {
    if (!FileNames.isDump(word) || word.indexOf('\0') >= 0) {
      return Optional.empty();
    }
    Stream<String> beside =
        Stream.of(PathSigns.folder(buildFile))
            .filter(folder -> !folder.isEmpty())
            .map(folder -> folder + '/' + word);
    // Make runs in its file's folder, and a script often at the top.
    boolean isLocal = MAKEFILE.matcher(buildFile).matches() && buildFile.contains("/");
    return Stream.concat(beside, isLocal ? Stream.empty() : Stream.of(word))
        .flatMap(path -> Stream.ofNullable(FilenameUtils.normalize(path, true)))
        .filter(files::containsKey)
        .findFirst();
  }

  boolean writes(String path) {
    return inputs.containsKey(path);
  }

  /** Tells whether a step makes a file from another RDF file of the tree, and none the reverse. */
  boolean writesFromRdf(String path) {
    return !fromTables.contains(path)
        && inputs.getOrDefault(path, Set.of()).stream()
            .anyMatch(input -> !inputs.getOrDefault(input, Set.of()).contains(path));
  }

  boolean writesFromTables(String path) {
    return fromTables.contains(path);
  }

  /** Tells whether a step makes a file from a table or a model, or one of those has its name. */
  boolean hasTableFor(String path) {
    return fromTables.contains(path) || tableStems.contains(PathSigns.stem(path));
  }

  /** Returns the paths of the spreadsheets and UML models. */
  List<String> tables() {
    return tables;
  }
}
