package org.rdfgit.internal.ops.adopt;

import java.util.EnumMap;
import org.rdfgit.internal.syntax.FileNames;
import org.apache.commons.io.FilenameUtils;
import org.rdfgit.internal.git.Index;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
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
              "old|obsolete|history|previous|outdated|retired|superseded|trash",
              Reason.GENERATED,
              "build|target|out|outputs?|tmp|temp|reports?|views|exports?|merged|inferred|derived",
              Reason.DOCUMENTATION,
              "docs?|documentation|site|website|public|html|gh-pages|widoco|ontoology|papers?|presentations?",
              Reason.DRAFT,
              "drafts?|scratch|sandbox|playground|experimental|experiments|proposals?|wip",
              Reason.TOOLING,
              "ci|scripts?|tools|tooling|utils?|bin|templates?|configs?"));

  /** Words that tell wherever they stand in a folder's name. */
  private static final Map<Reason, Pattern> FOLDER_WORDS =
      patterns(
          Map.of(
              Reason.IMPORT, "imports?|imported",
              Reason.EXAMPLE, "examples?",
              Reason.TEST, "tests?|testing",
              Reason.RELEASE, "releases?|released|snapshots?",
              Reason.RETIRED, "archived?|archives|attic|legacy|deprecated|backups?",
              Reason.GENERATED, "generated|subsets"));

  private static final Map<Reason, Pattern> FILE_WORDS =
      patterns(
          Map.of(
              Reason.EXAMPLE, "examples?",
              Reason.TEST, "tests?\\d*",
              Reason.RETIRED, "old|backup|bak|orig",
              Reason.GENERATED, "merged|inferred|reasoned|generated|tmp"));

  private static final Pattern IMPORT = Pattern.compile("imports?-.+|.+-(imports?|extracted)");
  private static final Pattern TOOL_FILE = Pattern.compile("(.+-)?id-?ranges");
  private static final Pattern EDIT = Pattern.compile("(.+)-(edit|editors?)");

  /** The forms in which the Ontology Development Kit and its like publish an ontology. */
  private static final Pattern FORMS =
      Pattern.compile("(-(base|basic|full|simple|non-classified|all|complete|release|latest|copy))+$");

  private static final Pattern NUMBER = Pattern.compile("(?:(?<![a-z])v(?:ersion)?-?)?\\d+(?:-\\d+)*");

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
    return StringUtils.strip(name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]+", "-"), "-");
  }

  /** Returns a file's plain name, without its extension. */
  static String stem(String path) {
    return plain(FilenameUtils.removeExtension(name(FileNames.stem(path)) + (FileNames.isDump(path) ? "." : "")));
  }

  /** Returns what is left of a file's name without its version, its form and {@code -edit}. */
  static String subject(String path) {
    return FORMS.matcher(withoutNumbers(editedName(path).orElse(stem(path)))).replaceFirst("");
  }

  static String withoutNumbers(String name) {
    return plain(NUMBER.matcher(plain(name)).replaceAll("-"));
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
    return ('/' + path.toLowerCase(Locale.ROOT)).matches(".*/(src|sources?|edits?|dev|develop)/.*");
  }

  static Optional<Reason> ofPath(String path) {
    return signedFolder(path).flatMap(folder -> ofFolder(name(folder))).or(() -> ofFileName(path));
  }

  /** Returns the topmost folder above a file whose name says that it holds no source. */
  static Optional<String> signedFolder(String path) {
    return signedFolders(path).findFirst();
  }

  static Stream<String> signedFolders(String path) {
    return Index.foldersAbove(path).stream().filter(folder -> ofFolder(name(folder)).isPresent());
  }

  static Optional<Reason> ofFolder(String name) {
    if (name.startsWith(".")) {
      return Optional.of(Reason.TOOLING);
    }
    return match(FOLDERS, List.of(plain(name))).or(() -> match(FOLDER_WORDS, words(name)));
  }

  static Optional<Reason> ofFileName(String path) {
    String stem = stem(path);
    if (IMPORT.matcher(stem).matches()) {
      return Optional.of(Reason.IMPORT);
    }
    if (TOOL_FILE.matcher(stem).matches()) {
      return Optional.of(Reason.TOOLING);
    }
    // Inside a name such as BloodTest, only this word is seldom a subject.
    return words(FileNames.stem(name(path))).stream().anyMatch(word -> word.matches("examples?"))
        ? Optional.of(Reason.EXAMPLE)
        : match(FILE_WORDS, List.of(stem.split("-", -1)));
  }

  private static List<String> words(String name) {
    return List.of(plain(name.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", "-")).split("-", -1));
  }

  private static Optional<Reason> match(Map<Reason, Pattern> patterns, List<String> words) {
    return patterns.entrySet().stream()
        .filter(pattern -> words.stream().anyMatch(pattern.getValue().asMatchPredicate()))
        .map(Map.Entry::getKey)
        .findFirst();
  }
}
