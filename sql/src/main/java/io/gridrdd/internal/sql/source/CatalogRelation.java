package io.gridrdd.internal.sql.source;

import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.sql.table.TableOptions;
import io.gridrdd.internal.sql.table.TableSpec;
import io.gridrdd.internal.sql.write.DataFrameSaver;
import java.util.stream.Stream;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.InsertableRelation;
import org.apache.spark.sql.sources.PrunedScan;
import org.apache.spark.sql.types.StructType;

/**
 * Adapts a table to the session catalog of Spark 3.5, which accepts only V1 relations. Reads and
 * writes are forwarded to the V2 source.
 */
final class CatalogRelation extends BaseRelation implements PrunedScan, InsertableRelation {
  private final SQLContext context;
  private final TableOptions options;
  private final StructType schema;

  CatalogRelation(SQLContext context, TableOptions options, StructType schema) {
    this.context = context;
    this.options = options;
    this.schema = schema;
  }

  @Override
  public SQLContext sqlContext() {
    return context;
  }

  @Override
  public StructType schema() {
    return schema;
  }

  @Override
  public RDD<Row> buildScan(String[] columns) {
    return context
        .sparkSession()
        .read()
        .format(GemFireSource.NAME)
        .schema(schema)
        .options(options.toMap())
        .load()
        .selectExpr(Stream.of(columns).map(TableColumns::quoted).toArray(String[]::new))
        .rdd();
  }

  @Override
  public void insert(Dataset<Row> rows, boolean overwrite) {
    DataFrameSaver.save(
        TableSpec.of(context.sparkSession(), options, schema, null),
        rows,
        overwrite ? SaveMode.Overwrite : SaveMode.Append);
  }

  @Override
  public String toString() {
    return TableSpec.nameOf(options.region());
  }
}
