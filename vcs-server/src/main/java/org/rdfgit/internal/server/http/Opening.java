package org.rdfgit.internal.server.http;

import org.rdfgit.Commit;
import org.rdfgit.RdfGit;
import org.rdfgit.Version;
import org.rdfgit.internal.base.Recent;

/** An open repository, with the versions that were last asked for. One thread at a time. */
public final class Opening {
  private final RdfGit git;
  private final Recent<String, Version> versions = new Recent<>(4);

  public Opening(RdfGit git) {
    this.git = git;
  }

  public RdfGit git() {
    return git;
  }

  Version at(Commit commit) {
    return versions.get(commit.id(), git::at);
  }
}
