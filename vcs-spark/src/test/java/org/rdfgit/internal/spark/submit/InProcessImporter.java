package org.rdfgit.internal.spark.submit;

import java.io.IOException;
import java.nio.file.Path;
import org.rdfgit.internal.spark.LocalSpark;
import org.rdfgit.internal.spark.job.ImportJob;
import org.rdfgit.internal.spark.job.Request;
import org.rdfgit.internal.spark.job.Response;

/**
 * Runs the job in this process. Test classes come first on the class path, so this one is found.
 */
public final class InProcessImporter extends SparkImporter {
  /** Runs between the job and the commit of the test on this thread. */
  static final ThreadLocal<Runnable> MEANWHILE = ThreadLocal.withInitial(() -> () -> {});

  @Override
  protected Response submit(Request request, Plan plan, Path folder) throws IOException {
    Response response = ImportJob.run(request, LocalSpark.session(plan.options().conf()));
    MEANWHILE.get().run();
    return response;
  }
}
