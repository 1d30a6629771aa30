package org.rdfgit.internal.ops.adopt;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.rdfgit.internal.syntax.FileNames;

/** What the words of a path say about a file, by the habits of ontology projects. */
final class PathSigns {
  /** What a folder is called as a whole. Many of these words are also the names of subjects. */
  private static final Map<Reason, Pattern> FOLDERS =
      patterns(
          Map.of(
              Reason.IMPORT,
              "externals?|extern|caches?|mirrors?|vendor|third-?party|3rd-?party|dependencies|deps|libs?|node-modules|reused?|upstream|downloads?",
              Reason.EXAMPLE,
              "samples|sample-data|demos?|tutorials?|use-?cases?|exmp",
              Reason.TEST,
              "fixtures?|test-?(data|cases?|suites?|files)|competency-questions",
              Reason.RELEASE,
              "versions|published|publish|dist|distributions?",
              Reason.RETIRED,
              "old|obsolete|history|outdated|retired|superseded|trash",
              Reason.GENERATED,
              "build|target|out|outputs?|tmp|temp|reports?|views|exports?|derived",
              Reason.DOCUMENTATION,
              "docs?|documentation|site|website|public|html|gh-pages|widoco|ontoology|papers?|presentations?",
              Reason.DRAFT,
              "drafts?|scratch|sandbox|playground|experimental|experiments|proposals?|wip",
              Reason.TOOLING,
              "ci|etc|migrations?|scripts?|tools|tooling|utils?|bin|templates?|configs?"));

  /** Words that tell wherever they stand in a folder's name. */
  private static final Map<Reason, Pattern> FOLDER_WORDS =
      patterns(
          Map.of(
              Reason.IMPORT, "imports?|imported",
              Reason.EXAMPLE, "examples?",
              Reason.TEST, "tests?|testing",
              Reason.RELEASE, "releases?|released|snapshots?",
              Reason.RETIRED, "archived?|archives|attic|legacy|deprecated|backups?|previous",
              Reason.GENERATED, "generated|subsets|merged|inferred"));

  private static final Map<Reason, Pattern> FILE_WORDS =
      patterns(
          Map.of(
              Reason.EXAMPLE, "examples?",
              Reason.RETIRED, "old|backup|bak|orig",
              Reason.GENERATED, "merged|inferred|reasoned|generated|tmp"));

  private static final Pattern IMPORT = Pattern.compile("imports-.+|.+-(imports?|extracted)");
  private static final Pattern TEST =
      Pattern.compile(
          "(.+-)?(tests(-.+)?|test(-?\\d.*|-(data|cases?|files?|ontology|suite|input|output|results?)(-.+)?)?)");
  private static final Pattern TOOL_FILE = Pattern.compile("(.+-)?id-?ranges|doap");
  private static final Pattern EDIT = Pattern.compile("(.+)-(edit|editors?|dev)");

  /** The forms in which the Ontology Development Kit and its like publish an ontology. */
  private static final Pattern FORMS =
      Pattern.compile(
          "(-(base|basic|full|simple|non-classified|all|complete|release|latest|copy))+$");

  private static final Pattern NUMBER =
      Pattern.compile("(?:(?<![a-z])v(?:ersion)?-?)?\\d+(?:-\\d+)*");

  private static final Pattern VERSION =
      Pattern.compile(
          "(?i)((?<![a-z])v(ersion)?[_-]?\\d+|(?<![\\d.])\\d{1,2}\\.\\d+)([._-]\\d+)*$");
  private static final Pattern SEPARATOR = Pattern.compile("[^\\p{L}\\p{N}]+");
  private static final Pattern CAMEL_CASE = Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})");
  private static final Pattern SOURCE_FOLDER =
      Pattern.compile("(?i)(^|/)(src|sources?|edits?|dev|develop)/");

  private PathSigns() {}

  private static Map<Reason, Pattern> patterns(Map<Reason, String> words) {
    Map<Reason, Pattern> patterns = new EnumMap<>(Reason.class);
    words.forEach((reason, regex) -> patterns.put(reason, Pattern.compile(regex)));
    return patterns;
  }

  static String name(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  static String folder(String path) {
    return path.substring(0, Math.max(0, path.lastIndexOf('/')));
  }

  /** Returns a name in lower case, with one hyphen for whatever parts its words. */
  private static String plain(String name) {
    return StringUtils.strip(SEPARATOR.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("-"), "-");
  }

  /** Returns a file's plain name, without its extension. */
  static String stem(String path) {
    return plain(
        name(
            FileNames.isDump(path)
                ? FileNames.stem(path)
                : StringUtils.substringBeforeLast(name(path), ".")));
  }

  /** Returns what is left of a file's name without its version, its form and {@code -edit}. */
  static String subject(String path) {
    return FORMS.matcher(withoutNumbers(editedName(path).orElse(stem(path)))).replaceFirst("");
  }

  static String withoutNumbers(String name) {
    return plain(NUMBER.matcher(plain(name)).replaceAll("-"));
  }

  /** Tells whether a name ends in a number that can only be a version, such as v2 or 1.0. */
  static boolean hasVersion(String name) {
    return VERSION.matcher(name).find();
  }

  static boolean hasNumber(String name) {
    return NUMBER.matcher(name).find();
  }

  /** Returns {@code zoo} for a file that is called {@code zoo-edit}. */
  static Optional<String> editedName(String path) {
    Matcher edit = EDIT.matcher(stem(path));
    return edit.matches() ? Optional.of(edit.group(1)) : Optional.empty();
  }

  static boolean isInSourceFolder(String path) {
    return SOURCE_FOLDER.matcher(path).find();
  }

  /** Tells whether a folder above a file, or its own name, says that it is no source. */
  static boolean hasSign(String path) {
    return Stream.of(folder(path).split("/", -1)).anyMatch(name -> ofFolder(name).isPresent())
        || ofFileName(path).isPresent();
  }

  static Optional<Reason> ofFolder(String name) {
    if (name.startsWith(".")) {
      return Optional.of(Reason.TOOLING);
    }
    return match(FOLDERS, List.of(plain(name))).or(() -> match(FOLDER_WORDS, words(name)));
  }

  static Optional<Reason> ofFileName(String path) {
    String stem = stem(path);
    if (TEST.matcher(stem).matches()) {
      return Optional.of(Reason.TEST);
    }
    if (IMPORT.matcher(stem).matches() || name(path).startsWith("import_")) {
      return Optional.of(Reason.IMPORT);
    }
    if (TOOL_FILE.matcher(stem).matches()) {
      return Optional.of(Reason.TOOLING);
    }
    // Inside a name such as BloodTest, only this word is seldom a subject.
    return !Collections.disjoint(words(FileNames.stem(name(path))), List.of("example", "examples"))
        ? Optional.of(Reason.EXAMPLE)
        : match(FILE_WORDS, List.of(stem.split("-", -1)));
  }

  private static List<String> words(String name) {
    return List.of(plain(CAMEL_CASE.matcher(name).replaceAll("-")).split("-", -1));
  }

  private static Optional<Reason> match(Map<Reason, Pattern> patterns, List<String> words) {
    return patterns.entrySet().stream()
        .filter(pattern -> words.stream().anyMatch(pattern.getValue().asMatchPredicate()))
        .map(Map.Entry::getKey)
        .findFirst();
  }
}
