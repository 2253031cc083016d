package io.gridrdd.samples;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterators;
import io.trino.tpch.TpchColumn;
import io.trino.tpch.TpchEntity;
import io.trino.tpch.TpchTable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * The tables, queries and expected answers of the TPC-H benchmark, for tests and benchmarks. All
 * come from the library io.trino.tpch.
 */
public final class Tpch {
  /** The queries are numbered from 1 to this. */
  public static final int QUERIES = 22;

  private static final Map<String, String> COMPOSITE_KEYS =
      Map.of("lineitem", "l_orderkey, l_linenumber", "partsupp", "ps_partkey, ps_suppkey");

  private Tpch() {}

  /** Returns the names of the eight tables. */
  public static List<String> tables() {
    return TpchTable.getTables().stream().map(TpchTable::getTableName).toList();
  }

  /** Returns a table's key columns, in the form that {@code primary.key.column.name} takes. */
  public static String keyOf(String table) {
    return COMPOSITE_KEYS.getOrDefault(
        table, TpchTable.getTable(table).getColumns().get(0).getColumnName());
  }

  /**
   * Generates a table's rows in two partitions. At scale 1, all tables together hold about 1 GB.
   */
  public static Dataset<Row> rows(SparkSession spark, String table, double scale) {
    StructType schema =
        new StructType(
            TpchTable.getTable(table).getColumns().stream()
                .map(
                    column ->
                        DataTypes.createStructField(column.getColumnName(), typeOf(column), false))
                .toArray(StructField[]::new));
    return spark.createDataFrame(
        JavaSparkContext.fromSparkContext(spark.sparkContext())
            .parallelize(List.of(1, 2), 2)
            .flatMap(half -> rowsOf(TpchTable.getTable(table), scale, half)),
        schema);
  }

  private static <E extends TpchEntity> Iterator<Row> rowsOf(
      TpchTable<E> table, double scale, int half) {
    return Iterators.transform(
        table.createGenerator(scale, half, 2).iterator(),
        entity ->
            RowFactory.create(
                table.getColumns().stream().map(column -> valueOf(column, entity)).toArray()));
  }

  private static DataType typeOf(TpchColumn<?> column) {
    return switch (column.getType().getBase()) {
      case IDENTIFIER -> DataTypes.LongType;
      case INTEGER -> DataTypes.IntegerType;
      case DATE -> DataTypes.DateType;
      case DOUBLE -> DataTypes.createDecimalType(12, 2);
      case VARCHAR -> DataTypes.StringType;
    };
  }

  private static <E extends TpchEntity> Object valueOf(TpchColumn<E> column, E entity) {
    return switch (column.getType().getBase()) {
      case IDENTIFIER -> column.getIdentifier(entity);
      case INTEGER -> column.getInteger(entity);
      case DATE -> LocalDate.ofEpochDay(column.getDate(entity));
      case DOUBLE -> BigDecimal.valueOf(column.getDouble(entity));
      case VARCHAR -> column.getString(entity);
    };
  }

  /**
   * Runs a query and returns its rows. The session must have a table or a view for each TPC-H
   * table.
   */
  public static List<Row> run(SparkSession spark, int query) {
    // Query 15 creates a view first, so a query can be several statements. The replacements turn
    // Trino's dialect into Spark's.
    List<Row> rows = List.of();
    for (String statement :
        Splitter.on(';')
            .omitEmptyStrings()
            .split(
                String.join("\n", linesOf(query, "sql"))
                    .replace("REPLACE VIEW", "REPLACE TEMPORARY VIEW")
                    .replaceAll("decimal '([0-9.]+)'", "$1"))) {
      rows = spark.sql(statement).collectAsList();
    }
    return rows;
  }

  /**
   * Returns a query's expected answer at scale 0.01. Each row is a line, with {@code |} between its
   * cells.
   */
  public static List<String> answer(int query) {
    return linesOf(query, "result");
  }

  private static List<String> linesOf(int query, String extension) {
    try (InputStream file =
        requireNonNull(
            TpchTable.class.getResourceAsStream("queries/q" + query + "." + extension))) {
      return new String(file.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .filter(line -> !line.startsWith("--") && !line.isBlank())
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
