package io.gridrdd.benchmarks;

import com.google.errorprone.annotations.FormatMethod;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/**
 * Draws an SVG bar chart of how many times as fast as the stock client each job is. The scale is
 * logarithmic, so a job that is slower has a bar to the left of the 1x line.
 */
final class SpeedChart {
  private static final int WIDTH = 760;
  private static final int TOP = 44;
  private static final int ROW_HEIGHT = 28;
  private static final int X_OF_EQUAL_SPEED = 370;
  private static final int PIXELS_PER_DOUBLING = 60;

  private final Map<String, Double> speedUps = new LinkedHashMap<>();

  void add(String job, double speedUp) {
    speedUps.put(job, speedUp);
  }

  boolean isEmpty() {
    return speedUps.isEmpty();
  }

  String toSvg() {
    int bottom = TOP + speedUps.size() * ROW_HEIGHT;
    StringBuilder svg = new StringBuilder();
    svg.append(
        line(
            "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %d %d' font-family='sans-serif'"
                + " font-size='13'>",
            WIDTH, bottom + 30));
    svg.append(line("<rect width='100%%' height='100%%' fill='white'/>"));
    svg.append(
        line(
            "<text x='12' y='24' font-weight='bold'>Times as fast as the stock Geode client"
                + " (logarithmic scale)</text>"));
    for (int tick = 1; tick <= 32; tick *= 2) {
      svg.append(line("<path d='M%d %d V%d' stroke='#ccc'/>", xOf(tick), TOP, bottom));
      svg.append(
          line(
              "<text x='%d' y='%d' text-anchor='middle'>%dx</text>", xOf(tick), bottom + 18, tick));
    }
    int y = TOP;
    for (Map.Entry<String, Double> job : speedUps.entrySet()) {
      svg.append(bar(job.getKey(), job.getValue(), y));
      y += ROW_HEIGHT;
    }
    return svg.append("</svg>\n").toString();
  }

  private static String bar(String job, double speedUp, int y) {
    int left = Math.min(xOf(speedUp), X_OF_EQUAL_SPEED);
    int right = Math.max(xOf(speedUp), X_OF_EQUAL_SPEED);
    return line("<text x='12' y='%d'>%s</text>", y + 18, job)
        + line(
            "<rect x='%d' y='%d' width='%d' height='18' fill='%s'/>",
            left, y + 5, right - left, speedUp >= 1 ? "#2a6fb0" : "#c9742b")
        + line("<text x='%d' y='%d'>%.1fx</text>", right + 6, y + 18, speedUp);
  }

  private static int xOf(double speedUp) {
    return X_OF_EQUAL_SPEED
        + (int) Math.round(PIXELS_PER_DOUBLING * Math.log(speedUp) / Math.log(2));
  }

  @FormatMethod
  private static String line(String format, Object... values) {
    return String.format(Locale.ROOT, format, values) + "\n";
  }
}
