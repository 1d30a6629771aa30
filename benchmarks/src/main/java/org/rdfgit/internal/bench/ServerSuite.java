package org.rdfgit.internal.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.apache.jena.fuseki.main.FusekiServer;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Quad;
import org.rdfgit.internal.term.Nodes;

/**
 * Sixteen clients at an old commit, beside Fuseki on TDB2 with that version alone. Both are
 * processes.
 */
final class ServerSuite {
  private static final int CLIENTS = 16;
  private static final int WARM_UP_SAMPLES = 15;
  private static final String HEAP = "-Xms2g " + Launcher.HEAP;
  private static final String LIMIT = " LIMIT 100";

  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final List<String> queries = new ArrayList<>();

  private ServerSuite(Oracle oracle) {
    for (Triple pattern : oracle.patterns) {
      if (pattern.getSubject().isURI()) {
        String subject = Nodes.encode(pattern.getSubject());
        queries.add("SELECT ?p ?o { " + subject + " ?p ?o }");
        queries.add("SELECT ?o ?q { " + subject + " ?p ?o . ?o ?q [] }");
      } else if (pattern.getPredicate().isURI() && pattern.getObject().isURI()) {
        String rest =
            Nodes.encode(pattern.getPredicate()) + ' ' + Nodes.encode(pattern.getObject());
        queries.add("SELECT ?s ?q { ?s " + rest + " ; ?q [] }" + LIMIT);
      }
    }
  }

  /** Fuseki's program: it serves a folder, and prints its URL. */
  static final class Fuseki {
    private Fuseki() {}

    public static void main(String[] args) {
      FusekiServer server =
          FusekiServer.create()
              .loopback(true)
              .port(0)
              .add("/data", new TdbPeer(Path.of(args[0])).dataset())
              .build()
              .start();
      System.out.println("http://localhost:" + server.getPort() + "/data/");
      server.join();
    }
  }

  static void run(Workload workload, Path folder, Report report) throws IOException {
    int middle = workload.last() / 2;
    String commit;
    try (Store store = new Store(workload, folder.resolve("imported"), Map.of());
        TdbPeer tdb = new TdbPeer(folder.resolve("tdb"))) {
      commit = store.id(middle);
      store.afterGc(folder.resolve("packed")).close();
      tdb.bulkLoad(
          sink ->
              store.at(middle).find(Quad.ANY).stream().map(Quad::asTriple).forEach(sink::triple));
    }
    ServerSuite suite = new ServerSuite(new Oracle(workload.first()));
    Launcher.awaitCaches();
    try (Server before = serve(folder.resolve("imported"), commit);
        Server after = serve(folder.resolve("packed"), commit);
        Server peer = fuseki(folder.resolve("tdb"))) {
      suite.compare(before, after, peer, report);
    }
  }

  private static Server serve(Path repository, String commit) throws IOException {
    // Otherwise a full collection may leave dead objects in place, which a histogram counts.
    String compacting = " -XX:MarkSweepAlwaysCompactCount=1";
    Launcher rdfgit = new Launcher(repository, HEAP + " -XX:+UsePerfData" + compacting);
    return Server.start(rdfgit.prepare("serve", "--port", "0"), "rev/" + commit + "/sparql");
  }

  /** It gets the same heap and huge pages as rdfgit, and Java's collector for throughput. */
  private static Server fuseki(Path data) throws IOException {
    ProcessBuilder java = Shell.prepare(data, Launcher.java());
    Collections.addAll(java.command(), HEAP.split(" ", -1));
    Collections.addAll(
        java.command(),
        "-XX:+IgnoreUnrecognizedVMOptions",
        "-XX:+UseParallelGC",
        "-XX:+UseTransparentHugePages",
        "-cp",
        System.getProperty("java.class.path"),
        Fuseki.class.getName(),
        data.toString());
    return Server.start(java, "sparql");
  }

  private void compare(Server before, Server after, Server peer, Report report) throws IOException {
    for (String query : queries) {
      // Each server may choose its own rows for a LIMIT, so the rows are compared without it.
      String unlimited = query.replace(LIMIT, "");
      Answer expected = answer(peer, unlimited);
      int rows = answer(peer, query).rows().size();
      for (Server own : List.of(before, after)) {
        answer(own, unlimited).requireSame(unlimited, expected);
        Oracle.require(query, answer(own, query).rows().size(), rows);
      }
    }
    double seconds = 4 * Timer.sampleSeconds();
    List<Server> servers = List.of(before, after, peer);
    servers.forEach(server -> load(server.endpoint(), WARM_UP_SAMPLES * seconds));
    double early = liveHeap(before.process());
    report.beforeAndAfterGc(
        "Time for each query, 16 clients, the middle commit",
        Report.Unit.MILLISECONDS,
        "Fuseki on TDB2, that version alone",
        Timer.inTurns(
            servers.stream()
                .<DoubleSupplier>map(server -> () -> load(server.endpoint(), seconds))
                .toList()));
    report.ratio(
        "Live heap at the end",
        Report.Unit.BYTES,
        liveHeap(before.process()),
        "after the warm-up",
        early);
  }

  private Answer answer(Server server, String query) {
    return Answer.ofTsv(ask(server.endpoint(), query, "text/tab-separated-values"), false);
  }

  /** Returns the time for each answer. */
  private double load(String endpoint, double seconds) {
    long end = System.nanoTime() + (long) (seconds * 1e9);
    AtomicInteger asked = new AtomicInteger();
    Runnable asker =
        () -> {
          do {
            ask(
                endpoint,
                queries.get(asked.getAndIncrement() % queries.size()),
                "application/sparql-results+json");
          } while (System.nanoTime() - end < 0);
        };
    Executor newThread = work -> new Thread(work).start();
    Stream<CompletableFuture<Void>> clients =
        Stream.generate(() -> CompletableFuture.runAsync(asker, newThread)).limit(CLIENTS);
    return Timer.once(() -> clients.toList().forEach(CompletableFuture::join)) / asked.get();
  }

  private String ask(String endpoint, String query, String type) {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(endpoint + "?query=" + URLEncoder.encode(query, UTF_8)))
            .header("Accept", type)
            .build();
    try {
      HttpResponse<String> response = client.send(request, HttpResponse.BodyHandlers.ofString());
      Oracle.require(query, response.statusCode(), 200);
      return response.body();
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  /** A histogram counts what a full collection leaves; its last line ends in the total. */
  private static double liveHeap(Process server) throws IOException {
    String jcmd = Path.of(Launcher.java()).resolveSibling("jcmd").toString();
    String pid = Long.toString(server.pid());
    String histogram = Shell.output(new ProcessBuilder(jcmd, pid, "GC.class_histogram")).strip();
    return Double.parseDouble(histogram.substring(histogram.lastIndexOf(' ') + 1));
  }
}
