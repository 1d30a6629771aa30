package org.rdfgit.internal.server;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.eclipse.jetty.server.LocalConnector;
import org.eclipse.jetty.server.Request;
import org.rdfgit.Listener;
import org.rdfgit.internal.frontend.TaskProgress;
import org.rdfgit.internal.server.http.Exchange;

/**
 * Indexes what a page needs, while the browser is shown how far that is. It asks for that page once
 * more, inside the process, and drops the answer. One page at a time. Thread-safe.
 */
final class BackgroundIndexing {
  private static final long LOOK_MILLIS = 500;

  /** Ends the work on a page at the point where it would start to index. */
  static final class Needed extends RuntimeException {}

  /** Hears the progress of a page's request. */
  static final Listener STOPPING =
      new Listener() {
        @Override
        public void progress(String task, long done, long total) {
          if (TaskProgress.isIndexing(task)) {
            throw new Needed();
          }
        }
      };

  private final LocalConnector connector;
  private final Duration patience;
  private final Map<String, TaskProgress> tasks = new LinkedHashMap<>();
  private TaskProgress.Meter meter = new TaskProgress.Meter();
  private boolean running;

  /** The address of the page that was indexed for last, until that is shown. */
  private String address = "";

  /** Hears the progress of the request that indexes. */
  final Listener watching =
      new Listener() {
        @Override
        public void progress(String task, long done, long total) {
          update(task, done, total);
        }
      };

  BackgroundIndexing(LocalConnector connector, Duration patience) {
    this.connector = connector;
    this.patience = patience;
  }

  boolean isOwn(Request request) {
    return request.getConnectionMetaData().getConnector().equals(connector);
  }

  /**
   * Tells, once, whether a page has had its turn. If that left something to index, as a failure
   * does, the page must not wait for another.
   */
  synchronized boolean takeFinished(Request request) {
    boolean finished = !running && address.equals(request.getHttpURI().getPathQuery());
    address = finished ? "" : address;
    return finished;
  }

  /** Indexes for a page, unless that is under way for any. */
  synchronized void start(Request request) {
    if (running) {
      return;
    }
    running = true;
    address = request.getHttpURI().getPathQuery();
    meter = new TaskProgress.Meter();
    tasks.clear();
    String again =
        "HEAD "
            + address
            + " HTTP/1.1\r\nHost: "
            + request.getHttpURI().getAuthority()
            + "\r\nAccept: "
            + Exchange.HTML
            + "\r\nConnection: close\r\n\r\n";
    connector.executeRequest(again);
  }

  /** Hears that the request which indexes has ended. */
  synchronized void finish() {
    running = false;
    notifyAll();
  }

  private synchronized void update(String task, long done, long total) {
    tasks.compute(
        task, (unused, old) -> meter.update(task, done, total, System.nanoTime()).orElse(null));
  }

  /** Waits for the end while that seems near. Returns the open tasks if it has not come. */
  synchronized Optional<List<TaskProgress>> await() {
    long end = System.nanoTime() + patience.toNanos();
    for (long left = patience.toMillis();
        running && left > 0;
        left = TimeUnit.NANOSECONDS.toMillis(end - System.nanoTime())) {
      try {
        wait(Math.min(left, LOOK_MILLIS));
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        break;
      }
      long hope = TimeUnit.NANOSECONDS.toSeconds(end - System.nanoTime());
      if (tasks.values().stream().anyMatch(task -> task.secondsLeft().orElse(0) > hope)) {
        break;
      }
    }
    return running ? Optional.of(List.copyOf(tasks.values())) : Optional.empty();
  }
}
