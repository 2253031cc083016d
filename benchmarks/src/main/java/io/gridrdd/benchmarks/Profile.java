package io.gridrdd.benchmarks;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Multisets;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Shows where each job spends its CPU time. It also times Spark and Geode doing their share of a
 * job alone, which is the least that the job could take.
 */
final class Profile {
  private static final Duration EACH_STEP = Duration.ofSeconds(8);
  private static final int TABLE_TASKS = 2;
  private static final int RDD_TASKS = 8;

  /** A stack frame's time counts for the first of these prefixes that its name starts with. */
  private static final List<Map.Entry<String, String>> OWNERS =
      List.of(
          Map.entry("io.gridrdd.internal.server.geode.EntryMapIterator", "the walk"),
          Map.entry("io.gridrdd.internal.server.geode.Prefetch", "the walk"),
          Map.entry("io.gridrdd.benchmarks", "the job"),
          Map.entry("io.gridrdd", "GridRDD"),
          Map.entry("org.apache.geode", "Geode"),
          Map.entry("org.apache.spark", "Spark"));

  private final BenchmarkCluster bench;
  private final List<ProcessHandle> servers;
  private final StringBuilder table =
      new StringBuilder(
          """
          | Job | ms | Spark's JVM, CPU ms | Its samples | Servers, CPU ms | One's samples |
          | --- | --- | --- | --- | --- | --- |
          """);

  Profile(BenchmarkCluster bench) {
    this.bench = bench;
    servers = bench.cluster.servers().stream().map(this::processOf).toList();
  }

  private ProcessHandle processOf(String server) {
    return Pattern.compile("PID\\W+(\\d+)")
        .matcher(bench.cluster.gfsh("describe member --name=" + server))
        .results()
        .findFirst()
        .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid.group(1))))
        .orElseThrow();
  }

  /** Profiles every job, and returns the results as a Markdown table. */
  String run() {
    GridRddJobs jobs = new GridRddJobs(bench, 0);
    long scannedBytes = bench.floor(bench.trades());
    add("gridRdd", jobs::scan);
    add("Geode alone, sending as many ready bytes", () -> bench.stock.fetchBytes(scannedBytes));
    add("gridSql, 1% selected", jobs::onePercent);
    add("DataFrame, 2 of 8 columns", jobs::twoColumns);
    add(
        "Spark alone, that query on few rows in as many tasks",
        () -> GridRddJobs.twoColumnsOf(fewRows()));
    add("DataFrame, sum with GROUP BY", jobs::grouped);
    add(
        "Spark alone, that query on few rows in as many tasks",
        () -> GridRddJobs.groupsOf(fewRows()));
    bench.withIndex("venue", () -> add("gridSql, indexed", jobs::oneVenue));
    add(
        "Spark alone, as many empty tasks",
        () -> BenchmarkCluster.sum(bench.spark.parallelize(List.of(1L), RDD_TASKS), one -> one));
    String saved = bench.tradesIn("profiled", GridRddJobs.SAVED);
    add("saveToGemFire, overwrites", () -> jobs.saveTo(saved));
    bench.drop(saved);
    return table.toString();
  }

  private Dataset<Row> fewRows() {
    return bench
        .session
        .range(0, 150 * TABLE_TASKS, 1, TABLE_TASKS)
        .selectExpr("id", "int(id) quantity", "string(id % 50) symbol");
  }

  /** Warms a job up, then times it, and then samples it, so that sampling is not in the times. */
  private void add(String name, Runnable job) {
    repeat(job);
    List<ProcessHandle> here = List.of(ProcessHandle.current());
    long ownBefore = cpuMillis(here);
    long serversBefore = cpuMillis(servers);
    long start = System.nanoTime();
    double runs = repeat(job);
    double millis = (System.nanoTime() - start) / 1e6 / runs;
    double own = (cpuMillis(here) - ownBefore) / runs;
    double theirs = (cpuMillis(servers) - serversBefore) / runs;

    List<ProcessHandle> sampled = List.of(ProcessHandle.current(), servers.get(0));
    sampled.forEach(process -> jcmd(process, "JFR.start", "settings=profile"));
    repeat(job);
    List<String> shares = sampled.stream().map(Profile::stopSampling).toList();
    table.append(
        String.format(
            Locale.ROOT,
            "| %s | %.0f | %.0f | %s | %.0f | %s |%n",
            name,
            millis,
            own,
            shares.get(0),
            theirs,
            shares.get(1)));
  }

  private static int repeat(Runnable job) {
    int runs = 0;
    for (long start = System.nanoTime(); System.nanoTime() - start < EACH_STEP.toNanos(); runs++) {
      job.run();
    }
    return runs;
  }

  private static long cpuMillis(List<ProcessHandle> processes) {
    return processes.stream()
        .mapToLong(process -> process.info().totalCpuDuration().orElseThrow().toMillis())
        .sum();
  }

  private static String stopSampling(ProcessHandle process) {
    Path file = Path.of("benchmarks", "target", process.pid() + ".jfr").toAbsolutePath();
    jcmd(process, "JFR.stop", "filename=" + file);
    try {
      List<String> owners =
          RecordingFile.readAllEvents(file).stream()
              .filter(event -> event.getEventType().getName().equals("jdk.ExecutionSample"))
              .flatMap(sample -> ownerOf(sample).stream())
              .toList();
      Multiset<String> counts = Multisets.copyHighestCountFirst(HashMultiset.create(owners));
      return owners.size() < 20
          ? ""
          : counts.entrySet().stream()
              .filter(owner -> 20 * owner.getCount() >= owners.size())
              .map(
                  owner ->
                      owner.getElement()
                          + " "
                          + Math.round(100.0 * owner.getCount() / owners.size())
                          + "%")
              .collect(Collectors.joining(", "));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Time in the JDK and in other libraries counts for their caller. */
  private static Optional<String> ownerOf(RecordedEvent sample) {
    return sample.getStackTrace().getFrames().stream()
        .map(frame -> frame.getMethod().getType().getName())
        .flatMap(type -> OWNERS.stream().filter(owner -> type.startsWith(owner.getKey())))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  private static void jcmd(ProcessHandle process, String command, String option) {
    try {
      Process jcmd =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "jcmd").toString(),
                  String.valueOf(process.pid()),
                  command,
                  "name=profile",
                  option)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start();
      if (jcmd.onExit().join().exitValue() != 0) {
        throw new IllegalStateException(command + " failed for process " + process.pid());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
