package org.rdfgit.internal.git.setup;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.UserPrincipal;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.util.QuotedString;
import org.eclipse.jgit.util.SystemReader;
import org.rdfgit.ErrorCode;
import org.rdfgit.internal.base.Errors;

/** Refuses a repository of another user, whose config and hooks could run anything, as Git does. */
final class SafeDirectory {
  private SafeDirectory() {}

  static void require(GitSetup setup) throws IOException {
    GitLocation location = setup.location();
    if (!location.discovered()) {
      return;
    }
    if (location.workTree().isEmpty()
        && !location.gitDir().endsWith(Constants.DOT_GIT)
        && trusted(setup, "safe.barerepository")
            .reduce((earlier, later) -> later)
            .equals(Optional.of("explicit"))) {
      throw Errors.of(
          ErrorCode.UNSAFE_REPOSITORY,
          "safe.bareRepository forbids the use of " + location.gitDir(),
          "Name it in GIT_DIR.");
    }
    if (isOwn(location.top(), setup) && isOwn(location.gitDir(), setup)) {
      return;
    }
    boolean safe = false;
    for (String value : trusted(setup, "safe.directory").toList()) {
      safe = !value.isEmpty() && (safe || names(value, location.top(), setup));
    }
    if (!safe) {
      throw Errors.of(
          ErrorCode.UNSAFE_REPOSITORY,
          "the repository at "
              + location.top()
              + " belongs to another user, and safe.directory does not name it",
          "If you trust it: git config --global --add safe.directory "
              + QuotedString.BOURNE.quote(location.top().toString()));
    }
  }

  private static Stream<String> trusted(GitSetup setup, String key) {
    return setup.config().settings().stream()
        .filter(setting -> setting.trusted() && setting.key().equals(key))
        .map(GitConfig.Setting::value);
  }

  private static boolean names(String value, Path top, GitSetup setup) throws IOException {
    if (value.equals("*")) {
      return true;
    }
    boolean below = value.endsWith("/*");
    Path named =
        setup.environment().path(below ? value.substring(0, value.length() - 1) : value, top);
    return (value.startsWith("~/") || new File(value).isAbsolute())
        && Files.exists(named)
        && (below ? top.startsWith(named.toRealPath()) : top.equals(named.toRealPath()));
  }

  private static boolean isOwn(Path folder, GitSetup setup) throws IOException {
    UserPrincipal owner = Files.getOwner(folder);
    String user = SystemReader.getInstance().getProperty("user.name");
    if (owner.getName().equals(user)
        || ("root".equals(user)
            && folder.getFileSystem().supportedFileAttributeViews().contains("unix")
            && setup
                .environment()
                .inherited("SUDO_UID")
                .equals(Optional.of(String.valueOf(Files.getAttribute(folder, "unix:uid")))))) {
      return true;
    }
    // An account may have no name, or one with a domain, but it owns what it makes.
    Path probe = Files.createTempFile("rdfgit", null);
    try {
      return Files.getOwner(probe).equals(owner);
    } finally {
      Files.delete(probe);
    }
  }
}
