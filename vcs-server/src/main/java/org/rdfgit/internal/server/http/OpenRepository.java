package org.rdfgit.internal.server.http;

import java.util.function.Function;
import org.apache.jena.atlas.lib.Cache;
import org.apache.jena.atlas.lib.CacheFactory;
import org.rdfgit.Commit;
import org.rdfgit.Listener;
import org.rdfgit.RdfGit;
import org.rdfgit.Version;

/** An open repository, with the versions that were last asked for. One thread at a time. */
public final class OpenRepository {
  private final RdfGit git;
  private final CopyingListener listener;
  private final Cache<String, Version> versions = CacheFactory.createCache(4);

  /** Opens a repository, whose listener passes all on to the server's. */
  public OpenRepository(Function<Listener, RdfGit> opener, Listener server) {
    listener = new CopyingListener(server);
    git = opener.apply(listener);
  }

  CopyingListener listener() {
    return listener;
  }

  /** Says who else hears of progress, from now on. */
  public void watch(Listener progress) {
    listener.watch(progress);
  }

  public RdfGit git() {
    return git;
  }

  Version at(Commit commit) {
    return versions.get(commit.id(), git::at);
  }
}
