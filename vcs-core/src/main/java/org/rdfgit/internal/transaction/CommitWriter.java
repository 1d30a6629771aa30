package org.rdfgit.internal.transaction;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.jgit.lib.CommitBuilder;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.ObjectBatch;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.git.setup.GitConfig;
import org.rdfgit.internal.git.setup.GitSetup;
import org.rdfgit.internal.git.setup.GitStep;
import org.rdfgit.internal.git.setup.InstalledGit;

/**
 * Writes commit objects: through JGit, or through the installed {@code git} where they are signed
 * or encoded.
 */
final class CommitWriter {
  private final GitConfig config;
  private final Optional<InstalledGit> installed;

  CommitWriter(Repository git) {
    config = GitSetup.of(git).config();
    installed = GitSetup.of(git).gitFor(GitStep.COMMIT);
  }

  /** Tells whether each commit needs its tree on disk. */
  boolean readsFromDisk() {
    return installed.isPresent();
  }

  ObjectId write(NewCommit description, Tree tree, List<RevCommit> parents, ObjectBatch objects)
      throws IOException {
    ObjectId treeId = tree.save(objects.inserter());
    if (installed.isPresent()) {
      objects.flush();
      List<String> command =
          new ArrayList<>(
              List.of(
                  "commit-tree", config.flag("commit.gpgSign") ? "--gpg-sign" : "--no-gpg-sign"));
      parents.forEach(parent -> command.addAll(List.of("-p", parent.name())));
      command.add(treeId.name());
      InstalledGit.Result made =
          installed
              .get()
              .with(description.variables())
              .attempt(command, encoded(description.message()), line -> {});
      return objects.adopt(ObjectId.fromString(InstalledGit.require("commit-tree", made).line()));
    }
    CommitBuilder commit = new CommitBuilder();
    commit.setTreeId(treeId);
    commit.setParentIds(parents);
    commit.setAuthor(description.author());
    commit.setCommitter(description.committer());
    commit.setMessage(description.message());
    return objects.inserter().insert(commit);
  }

  private byte[] encoded(String message) {
    String name = config.value("i18n.commitEncoding").orElse("UTF-8");
    try {
      ByteBuffer bytes = Charset.forName(name).newEncoder().encode(CharBuffer.wrap(message));
      byte[] encoded = new byte[bytes.remaining()];
      bytes.get(encoded);
      return encoded;
    } catch (CharacterCodingException | IllegalArgumentException e) {
      throw Errors.causedBy(
          e,
          Errors.badInput(
              "the message cannot be written in " + name + ", which i18n.commitEncoding asks for"));
    }
  }
}
