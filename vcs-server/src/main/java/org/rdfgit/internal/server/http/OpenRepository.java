package org.rdfgit.internal.server.http;

import org.apache.jena.atlas.lib.Cache;
import org.apache.jena.atlas.lib.CacheFactory;
import org.rdfgit.Commit;
import org.rdfgit.RdfGit;
import org.rdfgit.Version;

/** An open repository, with the versions that were last asked for. One thread at a time. */
public final class OpenRepository {
  private final RdfGit git;
  private final Cache<String, Version> versions = CacheFactory.createCache(4);

  public OpenRepository(RdfGit git) {
    this.git = git;
  }

  public RdfGit git() {
    return git;
  }

  Version at(Commit commit) {
    return versions.get(commit.id(), git::at);
  }
}
