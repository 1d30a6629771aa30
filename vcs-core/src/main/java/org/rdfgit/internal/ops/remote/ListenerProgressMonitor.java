package org.rdfgit.internal.ops.remote;

import org.eclipse.jgit.lib.EmptyProgressMonitor;
import org.rdfgit.Listener;

/** Hands JGit's progress to a listener. */
final class ListenerProgressMonitor extends EmptyProgressMonitor {
  private final Listener listener;
  private String task = "";
  private long done;
  private long total;

  ListenerProgressMonitor(Listener listener) {
    this.listener = listener;
  }

  @Override
  public void beginTask(String title, int work) {
    task = title.replaceAll("\\p{Cntrl}", " ");
    done = 0;
    total = work;
  }

  @Override
  public void update(int completed) {
    done += completed;
    if (total > 0) {
      listener.progress(task, Math.min(done, total), total);
    }
  }

  @Override
  public void endTask() {
    update((int) Math.max(0, total - done));
  }
}
