package org.rdfgit.internal.spark.job;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.SparkSession;
import org.rdfgit.ErrorCode;
import org.rdfgit.internal.base.DaemonThreads;
import org.rdfgit.internal.base.DurableFiles;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.spark.Failure;
import org.rdfgit.internal.spark.Serialized;
import org.slf4j.LoggerFactory;

/**
 * What {@code spark-submit} runs. It reads a {@link Request} from one file and writes the {@link
 * Response} to another, and never writes to the repository. It ends when its standard input does,
 * so it does not outlive the command that started it.
 */
public final class Driver {
  /** Starts a line of standard output. The tasks that are done follow, and those known so far. */
  public static final String PROGRESS = "rdfgit-progress ";

  private Driver() {}

  public static void main(String[] files) throws IOException {
    DaemonThreads.named("rdfgit-parent").newThread(Driver::exitWithParent).start();
    Request request = (Request) Serialized.read(Files.readAllBytes(Path.of(files[0])));
    Response response;
    try (SparkSession spark = SparkSession.builder().getOrCreate()) {
      spark.sparkContext().addSparkListener(new ProgressLines(System.out));
      response = ImportJob.run(request, spark);
    } catch (Exception e) {
      LoggerFactory.getLogger(Driver.class).error("The import has failed", e);
      String cause = Errors.describe(ExceptionUtils.getRootCause(e)).lines().findFirst().orElse("");
      response =
          new Response(
              List.of(), new Failure(Errors.of(ErrorCode.SPARK_FAILED, "Spark failed: " + cause)));
    }
    DurableFiles.replace(Path.of(files[1]), SerializationUtils.serialize(response));
  }

  private static void exitWithParent() {
    try {
      System.in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      LoggerFactory.getLogger(Driver.class).warn("Standard input has failed", e);
    }
    System.exit(1);
  }

  /** Spark calls it on one thread. */
  private static final class ProgressLines extends SparkListener {
    private final PrintStream out;
    private long done;
    private long known;

    ProgressLines(PrintStream out) {
      this.out = out;
    }

    @Override
    public void onStageSubmitted(SparkListenerStageSubmitted stage) {
      known += stage.stageInfo().numTasks();
      print();
    }

    @Override
    public void onTaskEnd(SparkListenerTaskEnd task) {
      done += task.taskInfo().successful() ? 1 : 0;
      print();
    }

    private void print() {
      out.println(PROGRESS + Math.min(done, known) + ' ' + known);
    }
  }
}
