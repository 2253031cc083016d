package io.gridrdd.internal.shell;

import com.google.common.base.Splitter;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.spark.sql.SparkSession;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;

/** Completes the names of tables, in the current namespace or in the one that has been typed. */
final class TableCompleter implements Completer {
  private static final Pattern PLAIN_NAME = Pattern.compile("[A-Za-z_]\\w*");

  private final SparkSession spark;

  TableCompleter(SparkSession spark) {
    this.spark = spark;
  }

  @Override
  public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
    String qualifier = line.word().substring(0, line.word().lastIndexOf('.') + 1);
    for (String table : tablesIn(qualifier)) {
      String typed = PLAIN_NAME.matcher(table).matches() ? table : quoted(table);
      candidates.add(
          new Candidate(qualifier + typed, qualifier + table, null, null, null, null, true));
    }
  }

  /**
   * Lists the tables of a namespace. The list is not cached, so that it includes tables that other
   * users have just created.
   */
  private List<String> tablesIn(String qualifier) {
    String namespace =
        Splitter.on('.')
            .omitEmptyStrings()
            .splitToStream(qualifier.replace("`", ""))
            .map(TableCompleter::quoted)
            .collect(Collectors.joining("."));
    try {
      return spark
          .sql("SHOW TABLES" + (namespace.isEmpty() ? "" : " IN " + namespace))
          .collectAsList()
          .stream()
          .map(row -> row.<String>getAs("tableName"))
          .toList();
    } catch (Exception unavailable) {
      // The qualifier may be a table's alias and not a namespace, so a failure only means that
      // nothing is offered. If the grid is down, the next statement reports that.
      return List.of();
    }
  }

  private static String quoted(String name) {
    return "`" + name.replace("`", "``") + "`";
  }
}
