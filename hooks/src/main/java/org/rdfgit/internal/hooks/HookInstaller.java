package org.rdfgit.internal.hooks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOFunction;
import org.eclipse.jgit.lib.Repository;
import org.rdfgit.Listener;
import org.rdfgit.internal.base.DurableFiles;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.GitErrors;
import org.rdfgit.internal.git.LocalConfig;
import org.rdfgit.internal.git.UserHooks;
import org.rdfgit.internal.git.setup.ConfiguredRepository;
import org.rdfgit.internal.git.setup.GitSetup;
import org.rdfgit.internal.settings.LocalSettings;
import org.rdfgit.internal.settings.Settings;
import org.rdfgit.internal.settings.SettingsFile;
import org.rdfgit.internal.settings.Source;
import org.rdfgit.internal.syntax.SyntaxHandler;
import org.rdfgit.internal.syntax.Syntaxes;

/**
 * Puts rdfgit into a repository's Git hooks and drivers, beside whatever is there, and takes it
 * out.
 */
public final class HookInstaller {
  private static final String MARK = "# Installed by 'rdfgit hooks install'.";
  private static final String EARLIER = ".before-rdfgit";
  private static final List<String> LOCAL_HOOKS =
      List.of("pre-commit", "pre-merge-commit", "pre-push");
  private static final String SERVER_HOOK = "pre-receive";
  private static final String DRIVERS = " merge=rdfgit diff=rdfgit";

  /** Stands before the line of each source, which would else look like one of the user's own. */
  private static final String SOURCE_MARK = "# The next line is a source, for 'rdfgit hooks'.";

  private static final List<String> ATTRIBUTES =
      Syntaxes.all()
          .filter(syntax -> !syntax.has(SyntaxHandler.Trait.BINARY))
          .flatMap(syntax -> syntax.info().extensions().stream())
          .map(extension -> "*." + extension + DRIVERS)
          .toList();

  /** Programs that write their hooks again whenever they are set up, over those of rdfgit. */
  private static final Pattern MANAGER = Pattern.compile("husky|lefthook");

  private final Repository git;
  private final Path folder;

  /** Installs in the repository that a folder is in, and returns the hooks. */
  public static List<Path> install(
      Path folder, Map<String, String> environment, String program, Listener listener) {
    return with(folder, environment, installer -> installer.install(program, listener));
  }

  /** Takes out what was installed, and returns the hooks. */
  public static List<Path> uninstall(Path folder, Map<String, String> environment) {
    return with(folder, environment, installer -> installer.uninstall());
  }

  private static List<Path> with(
      Path folder, Map<String, String> environment, IOFunction<HookInstaller, List<Path>> work) {
    return GitErrors.TRANSLATOR.call(
        () -> {
          try (Repository git = ConfiguredRepository.open(folder, environment)) {
            return work.apply(new HookInstaller(git));
          }
        });
  }

  private HookInstaller(Repository git) {
    this.git = git;
    folder = GitSetup.of(git).hooksFolder();
  }

  private List<Path> install(String program, Listener listener) throws IOException {
    List<String> names = git.isBare() ? List.of(SERVER_HOOK) : LOCAL_HOOKS;
    for (String name : names) {
      if (isForeign(folder.resolve(name))
          && Files.exists(folder.resolve(name + EARLIER), LinkOption.NOFOLLOW_LINKS)
          && !isKept(name)) {
        throw Errors.badFile(
            folder.resolve(name).toString(),
            "this hook would be kept as " + name + EARLIER + ", which exists",
            "Join the two, and try again.");
      }
    }
    Files.createDirectories(folder);
    for (String name : names) {
      Path hook = folder.resolve(name);
      if (isForeign(hook)) {
        Matcher manager = MANAGER.matcher(folder.endsWith(".husky/_") ? "husky" : text(hook));
        if (manager.find()) {
          listener.warning(
              manager.group()
                  + " may write "
                  + name
                  + " again, which ends the checks there until the hooks are installed again");
        }
        Files.move(hook, folder.resolve(name + EARLIER), StandardCopyOption.REPLACE_EXISTING);
      }
      DurableFiles.replace(hook, script(name).getBytes(UTF_8));
      git.getFS().setExecute(hook.toFile(), true);
    }
    String quoted = "'" + program.replace("'", "'\\''").replace("%", "'%%'") + "'";
    LocalConfig.edit(
        git,
        config -> {
          config.setString("rdfgit", null, "program", program);
          config.setString(
              "merge", "rdfgit", "driver", quoted + " merge-file %O %A %B -o %A --path %P");
          config.setString(
              "diff", "rdfgit", "command", quoted.replace("'%%'", "%") + " diff-driver --");
        });
    writeAttributes(git.isBare() ? List.of() : attributes());
    return names.stream().map(folder::resolve).toList();
  }

  /** The program's path is in Git's config, since the hooks' folder may be shared or tracked. */
  private static String script(String name) throws IOException {
    return IOUtils.toString(
            Objects.requireNonNull(HookInstaller.class.getResource("hook.sh")), UTF_8)
        .replace("\r\n", "\n")
        .replace("@MARK@", MARK)
        .replace("@EARLIER@", EARLIER)
        .replace("@CHECKED@", UserHooks.CHECKED)
        .replace("@NAME@", name);
  }

  /** Tells whether a hook is the one that was kept, as it is after its manager wrote it again. */
  private boolean isKept(String name) throws IOException {
    String text = text(folder.resolve(name));
    return !text.isEmpty() && text.equals(text(folder.resolve(name + EARLIER)));
  }

  private static String text(Path hook) throws IOException {
    return Files.isRegularFile(hook) ? Files.readString(hook, StandardCharsets.ISO_8859_1) : "";
  }

  /** Returns the lines for the RDF extensions, and for each source that has another. */
  private List<String> attributes() throws IOException {
    List<String> lines = new ArrayList<>(ATTRIBUTES);
    for (Source source : sources()) {
      String path = source.path();
      if (!ATTRIBUTES.contains(
          "*" + path.substring(Math.max(0, path.lastIndexOf('.'))) + DRIVERS)) {
        String pattern = '/' + path.replaceAll("[\\\\*?\\[]", "\\\\$0").replace(" ", "[[:space:]]");
        lines.add(SOURCE_MARK);
        lines.add(new String(pattern.getBytes(UTF_8), StandardCharsets.ISO_8859_1) + DRIVERS);
      }
    }
    return lines;
  }

  /** A new clone has no local settings yet, and an older branch has no sources in its config. */
  private List<Source> sources() throws IOException {
    Path file = git.getWorkTree().toPath().resolve(Settings.PATH);
    Optional<SettingsFile> working =
        Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
            ? SettingsFile.parseIfValid(Files.readAllBytes(file))
            : Optional.empty();
    return working
        .filter(SettingsFile::isFormatTwo)
        .orElseGet(() -> LocalSettings.read(git.getConfig()))
        .settings()
        .files()
        .sources();
  }

  private List<Path> uninstall() throws IOException {
    List<Path> removed = new ArrayList<>();
    for (String name : Stream.concat(LOCAL_HOOKS.stream(), Stream.of(SERVER_HOOK)).toList()) {
      Path hook = folder.resolve(name);
      if (Files.exists(hook) && !isForeign(hook)) {
        Files.delete(hook);
        removed.add(hook);
        if (Files.exists(folder.resolve(name + EARLIER), LinkOption.NOFOLLOW_LINKS)) {
          Files.move(folder.resolve(name + EARLIER), hook);
        }
      }
    }
    LocalConfig.edit(
        git,
        config -> {
          config.unset("rdfgit", null, "program");
          config.unsetSection("merge", "rdfgit");
          config.unsetSection("diff", "rdfgit");
        });
    writeAttributes(List.of());
    return removed;
  }

  private static boolean isForeign(Path hook) throws IOException {
    return Files.exists(hook, LinkOption.NOFOLLOW_LINKS) && !text(hook).contains(MARK);
  }

  /** Ours go first, so that the user's own lines win. */
  private void writeAttributes(List<String> ours) throws IOException {
    Path file =
        Files.createDirectories(git.getCommonDirectory().toPath().resolve("info"))
            .resolve("attributes");
    List<String> lines =
        new ArrayList<>(
            Files.exists(file) ? Files.readAllLines(file, StandardCharsets.ISO_8859_1) : List.of());
    for (int mark; (mark = lines.indexOf(SOURCE_MARK)) >= 0; ) {
      lines.remove(mark);
      if (mark < lines.size() && lines.get(mark).endsWith(DRIVERS)) {
        lines.remove(mark);
      }
    }
    lines.removeAll(ATTRIBUTES);
    lines.addAll(0, ours);
    Files.write(file, lines, StandardCharsets.ISO_8859_1);
  }
}
