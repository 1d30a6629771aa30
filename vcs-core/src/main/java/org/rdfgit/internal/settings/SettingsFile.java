package org.rdfgit.internal.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jgit.errors.ConfigInvalidException;
import org.eclipse.jgit.lib.Config;
import org.jspecify.annotations.Nullable;
import org.rdfgit.DatasetLayout;
import org.rdfgit.InitOptions;
import org.rdfgit.Place;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.syntax.Document;
import org.rdfgit.internal.syntax.TextFiles;
import org.rdfgit.internal.term.Iris;

/** Reads and writes {@code .rdfgit/config}, which has the syntax of Git's config. */
public final class SettingsFile {
  static final String DATASET = "dataset";
  static final String GRAPH = "graph";
  static final String CONTEXT = "context";
  static final String PATH = "path";
  static final String SOURCE = "source";
  static final String WAS = "was";
  static final String FORMER = "former";
  private static final String FORMAT_ONE = "1";
  static final String FORMAT_TWO = "2";

  private final String name;
  private final String text;
  private final Config config;

  private SettingsFile(String name, String text, Config config) {
    this.name = name;
    this.text = text;
    this.config = config;
  }

  /** Reads the syntax; {@link #settings} checks the values. */
  public static SettingsFile parse(byte[] bytes) {
    String text =
        TextFiles.read(new Document(Settings.PATH, () -> new ByteArrayInputStream(bytes)))
            .replaceAll("\r\n?", "\n");
    Config config = new Config();
    try {
      config.fromText(text);
    } catch (ConfigInvalidException e) {
      throw Errors.badInput(new Place(Settings.PATH, firstBadLine(text), 0), Errors.describe(e));
    }
    return new SettingsFile(Settings.PATH, text, config);
  }

  /** Returns nothing for a broken file, which whatever reads the dataset reports. */
  public static Optional<SettingsFile> parseIfValid(byte[] bytes) {
    try {
      SettingsFile file = parse(bytes);
      file.settings();
      return Optional.of(file);
    } catch (RdfGitException e) {
      Errors.requireBadFile(e);
      return Optional.empty();
    }
  }

  /** JGit gives no line, so this finds how far the text still parses. */
  private static int firstBadLine(String text) {
    List<String> lines = text.lines().toList();
    for (int good = lines.size() - 1; good > 0; good--) {
      try {
        new Config().fromText(String.join("\n", lines.subList(0, good)) + '\n');
        return good + 1;
      } catch (ConfigInvalidException e) {
        // The fault is further up.
      }
    }
    return 1;
  }

  static SettingsFile of(String name, Config config) {
    return new SettingsFile(name, "", config);
  }

  /** Returns the file of a repository that has no setting. */
  public static SettingsFile defaults() {
    return of(Settings.PATH, new Config());
  }

  Config config() {
    return config;
  }

  /** Returns a copy with the options of {@code init} applied, and the format stated. */
  public SettingsFile with(InitOptions options) {
    Config copy = parse(toText().getBytes(UTF_8)).config;
    if (value("rdfgit", null, "format").isEmpty()) {
      copy.setString("rdfgit", null, "format", FORMAT_ONE);
    }
    DatasetLayout layout = options.layout().orElseGet(() -> settings().layout());
    String word = layout.name().toLowerCase(Locale.ROOT);
    // Setting a key drops the comment on its line.
    if (!word.equals(copy.getString(DATASET, null, "layout"))) {
      copy.setString(DATASET, null, "layout", word);
    }
    if (!options.includes().isEmpty()) {
      copy.setStringList(DATASET, null, "include", options.includes());
    }
    if (!options.excludes().isEmpty()) {
      copy.setStringList(DATASET, null, "exclude", options.excludes());
    }
    if (options.base().isPresent()) {
      copy.setString(DATASET, null, "base", Iris.requireAbsolute(options.base().get(), "the base"));
    }
    return of(name, copy);
  }

  /**
   * Returns a copy of format 2 that has these sources and no others. The rest of the text stays.
   */
  public SettingsFile withSources(List<Source> sources) {
    Config copy = with(new InitOptions()).config;
    if (!isFormatTwo()) {
      copy.setString("rdfgit", null, "format", FORMAT_TWO);
    }
    StringBuilder headers = new StringBuilder();
    Set<String> dropped = new HashSet<>(copy.getSubsections(SOURCE));
    for (Source source : sources) {
      if (!dropped.remove(source.path())) {
        // JGit cannot make a section that has no key.
        headers.append("[source \"" + source.path().replaceAll("[\\\\\"]", "\\\\$0") + "\"]\n");
      }
    }
    dropped.forEach(path -> copy.unsetSection(SOURCE, path));
    SettingsFile result = parse((copy.toText() + headers).getBytes(UTF_8));
    // Reading between writes would sort the config each time.
    Map<String, Source> old =
        result.sources().stream().collect(Collectors.toMap(Source::path, source -> source));
    for (Source source : sources) {
      Source written = Objects.requireNonNull(old.get(source.path()));
      if (!written.was().equals(source.was())) {
        result.config.setStringList(SOURCE, source.path(), WAS, source.was());
      }
      if (written.former() != source.former()) {
        result.config.setBoolean(SOURCE, source.path(), FORMER, source.former());
      }
    }
    return parse(result.toText().getBytes(UTF_8));
  }

  /** Returns a copy whose dataset is one file of the files layout, in any syntax. */
  public SettingsFile only(String path) {
    SettingsFile copy =
        withSources(List.of())
            .with(new InitOptions().layout(DatasetLayout.FILES).include(glob(path)));
    copy.config.unset(DATASET, null, "exclude");
    return copy;
  }

  /** Returns a copy that also leaves out some files or folders. */
  public SettingsFile excluding(List<String> paths) {
    InitOptions options = new InitOptions();
    if (!paths.isEmpty()) {
      Stream.concat(values(DATASET, "exclude").stream(), paths.stream().map(SettingsFile::glob))
          .distinct()
          .forEach(options::exclude);
    }
    return with(options);
  }

  public SettingsFile withoutInclude() {
    SettingsFile copy = with(new InitOptions());
    copy.config.unset(DATASET, null, "include");
    return copy;
  }

  /** Returns the pattern that matches one path. */
  private static String glob(String path) {
    return '/' + path.replaceAll("[\\\\*?\\[ ]", "\\\\$0");
  }

  /** Tells, even of a file that does not parse, whether it has a section that may hold checks. */
  public static boolean mentionsChecks(byte[] file) {
    return Pattern.compile("(?im)^\\W*\\[\\s*check")
        .matcher(new String(file, UTF_8).replace("\0", ""))
        .find();
  }

  /** Refuses any key but those that are listed for its section. */
  public void requireOnly(Map<String, List<String>> known) {
    for (String section : config.getSections()) {
      List<String> keys = known.getOrDefault(section.toLowerCase(Locale.ROOT), List.of());
      List<String> found = new ArrayList<>(config.getNames(section));
      for (String subsection : config.getSubsections(section)) {
        String prefix =
            Stream.of(PATH, WAS, "level").anyMatch(keys::contains) ? "" : subsection + '.';
        config.getNames(section, subsection).forEach(key -> found.add(prefix + key));
      }
      for (String key : found) {
        if (keys.stream().noneMatch(key::equalsIgnoreCase)) {
          long line = text.lines().takeWhile(row -> !row.strip().startsWith(key)).count() + 1;
          throw Errors.badInput(
              new Place(name, line > text.lines().count() ? 0 : line, 1),
              "there is no key " + section + '.' + key,
              keys.isEmpty()
                  ? "The sections are " + String.join(", ", new TreeSet<>(known.keySet())) + '.'
                  : "Its keys are " + String.join(", ", keys) + '.');
        }
      }
    }
  }

  /** Returns the values of a key. */
  public List<String> values(String section, String key) {
    return values(section, null, key);
  }

  public List<String> values(String section, @Nullable String subsection, String key) {
    return Stream.of(config.getStringList(section, subsection, key))
        .map(value -> Objects.requireNonNullElse(value, ""))
        .toList();
  }

  public boolean hasSection(String section) {
    return config.getSections().contains(section);
  }

  public List<String> subsections(String section) {
    return List.copyOf(config.getSubsections(section));
  }

  public boolean flag(String section, String key) {
    return flag(section, null, key);
  }

  private boolean flag(String section, @Nullable String subsection, String key) {
    try {
      return config.getBoolean(section, subsection, key, false);
    } catch (IllegalArgumentException e) {
      String given = config.getString(section, subsection, key);
      throw Errors.badInput(placeOf(given), key + " is true or false, not '" + given + "'");
    }
  }

  public String toText() {
    return config.toText();
  }

  public boolean isFormatTwo() {
    return FORMAT_TWO.equals(config.getString("rdfgit", null, "format"));
  }

  public Settings settings() {
    String format = config.getString("rdfgit", null, "format");
    if (format != null && !format.equals(FORMAT_ONE) && !isFormatTwo()) {
      throw new RdfGitException(
          RdfGitException.Kind.REPOSITORY,
          placeOf(format),
          "this repository has format " + format + ", and this rdfgit reads formats 1 and 2",
          List.of("Install a newer rdfgit."));
    }
    SortedMap<String, List<Glob>> graphs = new TreeMap<>();
    config.getSubsections(GRAPH).forEach(iri -> graphs.put(absolute(iri), globs(GRAPH, iri, PATH)));
    SortedMap<String, String> contexts = new TreeMap<>();
    for (String url : config.getSubsections(CONTEXT)) {
      value(CONTEXT, url, PATH).ifPresent(path -> contexts.put(absolute(url), treePath(path)));
    }
    return new Settings(
        value(DATASET, null, "layout").map(this::layout).orElse(DatasetLayout.FILES),
        new FileSelection(
            isFormatTwo(),
            sources(),
            globs(DATASET, null, "include"),
            globs(DATASET, null, "exclude")),
        globs("check", null, "shapes"),
        value(DATASET, null, "base").map(this::base).orElse(Settings.DEFAULT_BASE),
        value(DATASET, null, "newFile").map(this::treePath),
        graphs,
        contexts);
  }

  /** Returns the sources in path order. Format 1 has none, whatever its sections are called. */
  List<Source> sources() {
    return isFormatTwo()
        ? config.getSubsections(SOURCE).stream().sorted().map(this::source).toList()
        : List.of();
  }

  private Source source(String path) {
    List<String> was =
        Stream.of(config.getStringList(SOURCE, path, WAS))
            .map(earlier -> sourcePath(Objects.requireNonNullElse(earlier, "")))
            .toList();
    return new Source(sourcePath(path), was, flag(SOURCE, path, FORMER));
  }

  private String sourcePath(String path) {
    if (!Source.isValidPath(path)) {
      throw Errors.badInput(
          placeOf(path), "'" + path + "' cannot be the path of a source", Source.PATH_RULE);
    }
    return path;
  }

  private Optional<String> value(String section, @Nullable String subsection, String key) {
    return Optional.ofNullable(config.getString(section, subsection, key))
        .filter(v -> !v.isEmpty());
  }

  private List<Glob> globs(String section, @Nullable String subsection, String key) {
    return Stream.of(config.getStringList(section, subsection, key))
        .filter(glob -> glob != null && !glob.isEmpty())
        .map(Glob::new)
        .toList();
  }

  private DatasetLayout layout(String value) {
    return switch (value) {
      case "files" -> DatasetLayout.FILES;
      case "patches" -> DatasetLayout.PATCHES;
      default ->
          throw Errors.badInput(
              placeOf(value), "the layout is 'files' or 'patches', not '" + value + "'");
    };
  }

  private String absolute(String iri) {
    if (!Iris.isAbsolute(iri)) {
      throw Errors.badInput(placeOf(iri), "'" + iri + "' is not an absolute IRI");
    }
    return iri;
  }

  private String base(String iri) {
    if (iri.contains("#") || iri.contains("?") || !Iris.isAbsolute(iri)) {
      throw Errors.badInput(
          placeOf(iri),
          "the base '"
              + iri
              + "' must be an absolute IRI that a file's path can follow, without # or ?");
    }
    return iri;
  }

  private String treePath(String path) {
    if (!isInsideTree(path)) {
      throw Errors.badInput(placeOf(path), "'" + path + "' is not a path inside the tree");
    }
    return path;
  }

  static boolean isInsideTree(String path) {
    return Stream.of(path.split("/", -1))
        .noneMatch(part -> Set.of("", ".", "..").contains(part) || part.equalsIgnoreCase(".git"));
  }

  /** Returns the line of a key of {@code [check]}, or else that of the section. */
  public Place placeOfKey(String key) {
    List<String> lines = text.lines().toList();
    int line =
        Stream.of(Pattern.quote(key) + "\\s*(=.*)?", "\\[check].*")
            .map(start -> Pattern.compile("(?i)\\s*" + start))
            .flatMapToInt(
                start ->
                    IntStream.range(0, lines.size())
                        .filter(i -> start.matcher(lines.get(i)).matches()))
            .findFirst()
            .orElse(0);
    return new Place(name, line + 1L, 0);
  }

  /** Returns the line on which a key has a value, of several that it may have. */
  public Place placeOf(String key, String value) {
    List<String> lines = text.lines().toList();
    Pattern row =
        Pattern.compile(
            "\\s*(?i:" + key + ")\\s*=\\s*\"?" + Pattern.quote(value) + "\"?\\s*([#;].*)?");
    return IntStream.range(0, lines.size())
        .filter(line -> row.matcher(lines.get(line)).matches())
        .mapToObj(line -> new Place(name, line + 1L, 0))
        .findFirst()
        .orElseGet(() -> placeOfKey(key));
  }

  public Place placeOf(String value) {
    List<String> lines = text.lines().toList();
    for (int line = 0; line < lines.size(); line++) {
      int column = lines.get(line).indexOf(value, lines.get(line).indexOf('=') + 1);
      if (column >= 0) {
        return new Place(name, line + 1, column + 1);
      }
    }
    return new Place(name, 0, 0);
  }
}
