package org.rdfgit.internal.ops.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.apache.commons.codec.digest.DigestUtils;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;
import org.rdfgit.ErrorCode;
import org.rdfgit.Import;
import org.rdfgit.Place;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.DurableFiles;
import org.rdfgit.internal.base.Errors;

/**
 * How far the latest import of several versions got. It is the file {@code RDFGIT_IMPORT} in the
 * Git directory.
 *
 * @param head where the branch was, or the zero id
 * @param onBranch how many of the versions the branch had
 * @param tip the commit of the last version that is safe on disk
 * @param done how many versions lead to it
 * @param inputs a hash of their names and sizes
 */
public record Checkpoint(ObjectId head, int onBranch, ObjectId tip, int done, String inputs) {
  private static final String FILE = "RDFGIT_IMPORT";
  private static final String START_AGAIN = "Start it again from the first file.";

  public static Checkpoint of(ObjectId head, int onBranch, ObjectId tip, List<Import> done) {
    return new Checkpoint(head, onBranch, tip, done.size(), hash(done));
  }

  /** Returns where an import goes on, and refuses one that is not the import that stopped. */
  public static Optional<Checkpoint> read(Repository git, ObjectId head, List<Import> imports)
      throws IOException {
    if (!Files.exists(file(git))) {
      return Optional.empty();
    }
    String text = Files.readString(file(git), StandardCharsets.ISO_8859_1);
    if (!text.matches("(?:[0-9a-f]{40} [0-9]{1,9} ){2}[0-9a-f]+\n")) {
      Place place = new Place(file(git).toString(), 0, 0);
      throw Errors.of(ErrorCode.CANNOT_RESUME, place, "this file is damaged", START_AGAIN);
    }
    List<String> words = List.of(text.strip().split(" ", -1));
    ObjectId tip = ObjectId.fromString(words.get(2));
    int done = Integer.parseInt(words.get(3));
    if (done > imports.size() || !hash(imports.subList(0, done)).equals(words.get(4))) {
      throw cannotResume("the first " + done + " files are not those of the import that stopped");
    }
    if (!head.equals(tip) && !head.name().equals(words.get(0))) {
      throw cannotResume("the branch has moved since the import stopped");
    }
    if (!git.getObjectDatabase().has(tip)) {
      throw cannotResume("Git has pruned the commits of the import that stopped");
    }
    int onBranch = head.equals(tip) ? done : Integer.parseInt(words.get(1));
    return Optional.of(new Checkpoint(head, onBranch, tip, done, words.get(4)));
  }

  private static RdfGitException cannotResume(String reason) {
    return Errors.of(ErrorCode.CANNOT_RESUME, reason, START_AGAIN);
  }

  public static void forget(Repository git) throws IOException {
    Files.deleteIfExists(file(git));
  }

  public void save(Repository git) throws IOException {
    String text = head.name() + ' ' + onBranch + ' ' + tip.name() + ' ' + done + ' ' + inputs;
    DurableFiles.replace(file(git), (text + '\n').getBytes(UTF_8));
  }

  private static String hash(List<Import> imports) {
    StringJoiner lines = new StringJoiner("\n");
    for (Import version : imports) {
      lines.add(version.file().map(f -> f.getFileName() + " " + f.toFile().length()).orElse(""));
    }
    return DigestUtils.sha256Hex(lines.toString());
  }

  private static Path file(Repository git) {
    return git.getDirectory().toPath().resolve(FILE);
  }
}
