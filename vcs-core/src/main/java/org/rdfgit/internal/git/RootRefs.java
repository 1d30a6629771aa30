package org.rdfgit.internal.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.Repository;
import org.rdfgit.internal.base.DurableFiles;
import org.rdfgit.internal.git.setup.GitSetup;

/** The refs beside HEAD, such as {@code ORIG_HEAD}. They are files, but in a reftable. */
public final class RootRefs {
  private final Repository git;
  private final GitSetup setup;

  public RootRefs(Repository git) {
    this.git = git;
    setup = GitSetup.of(git);
  }

  /** These two hold more than one id, and so are always files. */
  private boolean isFile(String name) {
    return !setup.hasReftable()
        || name.equals(Constants.MERGE_HEAD)
        || name.equals(Constants.FETCH_HEAD);
  }

  private Path file(String name) {
    return git.getDirectory().toPath().resolve(name);
  }

  /** Returns the ids that a ref holds; none if it does not exist. */
  public List<ObjectId> read(String name) throws IOException {
    if (!isFile(name)) {
      return Stream.ofNullable(git.exactRef(name)).map(Ref::getObjectId).toList();
    }
    return (Files.isRegularFile(file(name))
            ? new String(Files.readAllBytes(file(name)), UTF_8)
            : "")
        .lines()
        .map(line -> StringUtils.left(line, Constants.OBJECT_ID_STRING_LENGTH))
        .filter(ObjectId::isId)
        .map(ObjectId::fromString)
        .toList();
  }

  public void write(String name, ObjectId id) throws IOException {
    if (isFile(name)) {
      DurableFiles.replace(file(name), (id.name() + '\n').getBytes(UTF_8));
    } else {
      setup.require("a reftable").run("update-ref", "--no-deref", name, id.name());
    }
  }

  public void delete(String name) throws IOException {
    if (isFile(name)) {
      Files.deleteIfExists(file(name));
    } else if (!read(name).isEmpty()) {
      setup.require("a reftable").run("update-ref", "--no-deref", "-d", name);
    }
  }
}
