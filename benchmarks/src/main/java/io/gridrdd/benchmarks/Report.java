package io.gridrdd.benchmarks;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** Prints each result as a row of a Markdown table, and collects those that the chart shows. */
final class Report {
  /** The target of a job that has none. */
  static final double NO_TARGET = 0;

  private final SpeedChart chart = new SpeedChart();

  void printHeader() {
    System.out.println();
    System.out.println("| Job | GridRDD, ms | Baseline | Baseline, ms | Ratio | Target |");
    System.out.println("| --- | --- | --- | --- | --- | --- |");
  }

  /** Reports a job that should be at least {@code target} times as fast as its baseline. */
  void speedUp(String job, Race.Times ours, Race.Times baseline, double target) {
    double ratio = baseline.median() / ours.median();
    print(
        job,
        ours,
        baseline,
        String.format(Locale.ROOT, "%.3gx as fast", ratio),
        verdict("", target, ratio >= target));
  }

  /** Reports a job that should take at most {@code target} times as long as its baseline. */
  void cost(String job, Race.Times ours, Race.Times baseline, double target) {
    double ratio = ours.median() / baseline.median();
    print(
        job,
        ours,
        baseline,
        String.format(Locale.ROOT, ratio < 0.1 ? "%.3fx its time" : "%.2fx its time", ratio),
        verdict("at most ", target, ratio <= target));
  }

  void addToChart(String job, Race.Times ours, Race.Times stockClient) {
    chart.add(job, stockClient.median() / ours.median());
  }

  /** Writes the chart, unless none of its jobs has run. */
  void writeChart(Path file) throws IOException {
    if (!chart.isEmpty()) {
      Files.writeString(file, chart.toSvg());
      System.out.println("The chart is in " + file + ".");
    }
  }

  private static String verdict(String prefix, double target, boolean isMet) {
    if (target == NO_TARGET) {
      return "";
    }
    return prefix
        + BigDecimal.valueOf(target).stripTrailingZeros().toPlainString()
        + (isMet ? "x, met" : "x, **missed**");
  }

  private static void print(
      String job, Race.Times ours, Race.Times baseline, String ratio, String verdict) {
    System.out.printf(
        "| %s | %s | %s | %s | %s | %s |%n", job, ours, baseline.name(), baseline, ratio, verdict);
  }
}
