package org.stopband.cluster.internal;

import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.logging.log4j.LogManager;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.serializer.JavaSerializer;
import org.stopband.jobs.internal.sweep.Cluster;

/**
 * Starts Spark with settings that suit a sweep. A user's {@code spark.*} properties come first,
 * except for the serializer.
 */
final class Contexts {
  /** A class from each jar that a point needs. Executors have their own Spark. */
  static final List<String> NEEDED =
      List.of(
          "org.stopband.kernels.simd.Simd",
          "org.stopband.quantum.Operator",
          "org.stopband.pulse.PulseSequence",
          "org.stopband.files.Table",
          "org.stopband.dynamics.Simulation",
          "org.stopband.filterfunc.FilterFunction",
          "org.stopband.grape.Grape",
          "org.stopband.plotting.Figure",
          "org.stopband.jobs.Job",
          "org.stopband.cluster.internal.PointTask",
          "org.ejml.data.Matrix",
          "org.ejml.dense.row.CommonOps_DDRM",
          "org.ejml.dense.row.CommonOps_ZDRM",
          "org.hipparchus.util.FastMath",
          "org.hipparchus.transform.FastFourierTransformer",
          "org.hipparchus.ode.ODEIntegrator",
          "org.hipparchus.optim.PointValuePair",
          "org.snakeyaml.engine.v2.api.LoadSettings",
          "de.siegmar.fastcsv.reader.CsvReader",
          "us.hebi.matlab.mat.format.Mat5",
          "org.dhatim.fastexcel.reader.ReadableWorkbook",
          "com.fasterxml.aalto.stax.InputFactoryImpl",
          "org.codehaus.stax2.XMLInputFactory2",
          "io.jhdf.HdfFile",
          "com.ning.compress.lzf.ChunkDecoder",
          "com.fasterxml.jackson.core.JsonFactory");

  private static final String SERIALIZER = "spark.serializer";

  private Contexts() {}

  /** Throws a {@link CancellationException} if the sweep is cancelled meanwhile. */
  @SuppressWarnings("FutureReturnValueIgnored") // Nobody waits for a start that was given up.
  static JavaSparkContext start(String master, Cluster.Receiver receiver)
      throws InterruptedException {
    SparkConf settings = settings(master);
    // Starting Spark takes seconds of its own, which the master is not to blame for.
    Duration limit = Masters.patience().dividedBy(4).plusSeconds(10);
    CompletableFuture<JavaSparkContext> starting =
        CompletableFuture.supplyAsync(() -> new JavaSparkContext(settings), Contexts::inDaemon);
    long began = System.nanoTime();
    while (!receiver.isCancelled()
        && !(Masters.isStandalone(master) && System.nanoTime() - began > limit.toNanos())) {
      try {
        return starting.get(100, TimeUnit.MILLISECONDS);
      } catch (TimeoutException notYet) {
        receiver.tick();
      } catch (ExecutionException failure) {
        throw Masters.refusal(
            master,
            "cannot be used: " + Masters.firstLine(Objects.requireNonNull(failure.getCause())));
      }
    }
    starting.thenAccept(JavaSparkContext::close);
    throw receiver.isCancelled()
        ? new CancellationException()
        : Masters.refusal(
            master,
            "does not answer as a Spark master within %s s; check that this is its port and not its web page's, and that it runs Spark %s"
                .formatted(
                    limit.toSeconds(), org.apache.spark.package$.MODULE$.SPARK_VERSION_SHORT()));
  }

  private static void inDaemon(Runnable action) {
    var thread = new Thread(action, "stopband-spark-start");
    thread.setDaemon(true);
    // Spark looks classes up through this, and a pool's thread has the system's loader.
    thread.setContextClassLoader(Contexts.class.getClassLoader());
    thread.start();
  }

  private static SparkConf settings(String master) {
    SparkConf settings =
        new SparkConf()
            .setMaster(master)
            .setIfMissing("spark.app.name", "stopband sweep")
            .setIfMissing("spark.ui.enabled", "false")
            .setIfMissing("spark.ui.showConsoleProgress", "false")
            .setIfMissing("spark.ui.retainedTasks", "1000")
            .setIfMissing("spark.ui.retainedStages", "10")
            // The results go to the journal, and the driver keeps none.
            .setIfMissing("spark.driver.maxResultSize", "0")
            // Executors have the Vector API, whose bounds checks cost a fifth of the time.
            .setIfMissing(
                "spark.executor.defaultJavaOptions",
                "-Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0");
    useJavaSerialization(settings);
    if (Masters.isOnThisMachine(master)) {
      settings
          .setIfMissing("spark.driver.bindAddress", "127.0.0.1")
          .setIfMissing("spark.driver.host", "127.0.0.1");
    }
    if (!master.startsWith("local")) {
      // spark-submit has put its own jars there already.
      Set<String> jars =
          new LinkedHashSet<>(Arrays.asList(settings.get("spark.jars", "").split(",")));
      if (!settings.contains("spark.submit.deployMode")) {
        neededCode().stream()
            .filter(Files::isRegularFile)
            .forEach(jar -> jars.add(jar.toUri().toString()));
      }
      jars.remove("");
      settings.set("spark.jars", String.join(",", jars));
    }
    return settings;
  }

  /**
   * Clusters often name Kryo for all applications. It needs the JDK's modules opened and may need
   * every class registered, and it would gain nothing on what a sweep sends, which is mostly bytes.
   */
  private static void useJavaSerialization(SparkConf settings) {
    String ours = JavaSerializer.class.getName();
    String asked = settings.get(SERIALIZER, ours);
    if (!asked.equals(ours)) {
      LogManager.getLogger(Contexts.class)
          .warn("{} is {}, but a sweep always uses {}", SERIALIZER, asked, ours);
    }
    settings.set(SERIALIZER, ours);
  }

  /** Jars, or folders where the classes are not packaged. */
  static List<Path> neededCode() {
    return NEEDED.stream().map(Contexts::placeOf).distinct().toList();
  }

  private static Path placeOf(String className) {
    try {
      return Path.of(
          Class.forName(className, false, Contexts.class.getClassLoader())
              .getProtectionDomain()
              .getCodeSource()
              .getLocation()
              .toURI());
    } catch (ClassNotFoundException | URISyntaxException missing) {
      throw new IllegalStateException(
          "cannot find the jar of " + className + " for the workers", missing);
    }
  }
}
