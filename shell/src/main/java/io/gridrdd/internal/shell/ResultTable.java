package io.gridrdd.internal.shell;

import java.io.PrintStream;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.jline.utils.WCWidth;

/** The first rows of a result, as text. A value is never shortened, and may take several lines. */
final class ResultTable {
  /** Control characters other than the line feed, which a terminal would obey rather than show. */
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\\n]]");

  private final List<StructField> columns;
  private final List<List<String>> rows;
  private final boolean hasMoreRows;

  private ResultTable(List<StructField> columns, List<List<String>> rows, boolean hasMoreRows) {
    this.columns = columns;
    this.rows = rows;
    this.hasMoreRows = hasMoreRows;
  }

  /**
   * Fetches the first {@code maxRows} rows of a result, and one more to learn whether any are left
   * out.
   */
  static ResultTable fetch(Dataset<Row> result, int maxRows) {
    List<StructField> columns = List.of(result.schema().fields());
    // The columns are renamed by position, because a result may have several of the same name.
    // Spark converts the values to text, so that timestamps are shown in the session's time zone.
    String[] names =
        IntStream.range(0, columns.size()).mapToObj(i -> "c" + i).toArray(String[]::new);
    Column[] texts =
        IntStream.range(0, columns.size())
            .mapToObj(i -> asText(functions.col(names[i]), columns.get(i).dataType()))
            .toArray(Column[]::new);
    List<Row> fetched = result.toDF(names).select(texts).takeAsList(maxRows + 1);
    return new ResultTable(
        columns,
        fetched.stream().limit(maxRows).map(ResultTable::cellsOf).toList(),
        fetched.size() > maxRows);
  }

  private static Column asText(Column column, DataType type) {
    return type.equals(DataTypes.BinaryType)
        ? functions.hex(column)
        : column.cast(DataTypes.StringType);
  }

  private static List<String> cellsOf(Row row) {
    return IntStream.range(0, row.size())
        .mapToObj(i -> row.isNullAt(i) ? "NULL" : printable(row.getString(i)))
        .toList();
  }

  /**
   * Replaces each control character but the line feed with its escape sequence in an SQL string.
   */
  static String printable(String text) {
    return CONTROL
        .matcher(text)
        .replaceAll(
            control ->
                switch (control.group()) {
                  case "\t" -> "\\\\t";
                  case "\r" -> "\\\\r";
                  default -> "\\\\u%04X".formatted((int) control.group().charAt(0));
                });
  }

  /** Says how many rows there are, or that some are not shown. */
  String summary() {
    String count = rows.size() + (rows.size() == 1 ? " row" : " rows");
    return hasMoreRows ? "Only the first " + count + "; --max-rows shows more" : count;
  }

  void print(PrintStream out) {
    List<String> names = columns.stream().map(column -> printable(column.name())).toList();
    int[] widths = new int[columns.size()];
    for (int i = 0; i < widths.length; i++) {
      widths[i] = widestLine(names.get(i));
      for (List<String> row : rows) {
        widths[i] = Math.max(widths[i], widestLine(row.get(i)));
      }
    }
    printRow(names, widths, out);
    out.println(IntStream.of(widths).mapToObj("-"::repeat).collect(Collectors.joining("-+-")));
    rows.forEach(row -> printRow(row, widths, out));
  }

  private void printRow(List<String> cells, int[] widths, PrintStream out) {
    List<List<String>> lines = cells.stream().map(cell -> cell.lines().toList()).toList();
    int height = Math.max(1, lines.stream().mapToInt(List::size).max().orElse(0));
    for (int line = 0; line < height; line++) {
      StringJoiner joined = new StringJoiner(" | ");
      for (int i = 0; i < widths.length; i++) {
        String text = line < lines.get(i).size() ? lines.get(i).get(line) : "";
        String padding = " ".repeat(widths[i] - widestLine(text));
        if (columns.get(i).dataType() instanceof NumericType) {
          joined.add(padding + text);
        } else {
          joined.add(i == widths.length - 1 ? text : text + padding);
        }
      }
      out.println(joined);
    }
  }

  /**
   * Returns the width of the text's widest line in terminal columns. Some characters take two
   * columns.
   */
  private static int widestLine(String text) {
    return text.lines()
        .mapToInt(line -> line.codePoints().map(point -> Math.max(0, WCWidth.wcwidth(point))).sum())
        .max()
        .orElse(0);
  }
}
