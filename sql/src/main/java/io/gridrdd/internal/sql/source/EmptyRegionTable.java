package io.gridrdd.internal.sql.source;

import com.google.common.collect.Sets;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.sql.spark.SparkInternals;
import io.gridrdd.internal.sql.table.TableOptions;
import io.gridrdd.internal.sql.table.TableSpec;
import io.gridrdd.internal.sql.write.GemFireWriteBuilder;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.plans.logical.V2WriteCommand;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.write.LogicalWriteInfo;
import org.apache.spark.sql.connector.write.WriteBuilder;
import org.apache.spark.sql.execution.SQLExecution;
import org.apache.spark.sql.types.StructType;

/**
 * An empty region as the target of an insert. The region has no values to infer columns from, so
 * the table takes the columns of the inserted rows.
 */
final class EmptyRegionTable extends GemFireTable {

  EmptyRegionTable(TableOptions options, StructType schema, Map<String, String> properties) {
    super(options, schema, null, properties);
  }

  @Override
  public Set<TableCapability> capabilities() {
    return Sets.union(super.capabilities(), Set.of(TableCapability.ACCEPT_ANY_SCHEMA));
  }

  @Override
  public WriteBuilder newWriteBuilder(LogicalWriteInfo info) {
    PendingOverwrite.clear();
    TableOptions given = options().with(info.options().asCaseSensitiveMap());
    StructType rows = info.schema();
    boolean namesItsKey =
        given.text(TableOptions.PRIMARY_KEY).isPresent()
            || Stream.of(rows.fieldNames()).anyMatch(TableColumns.KEY::equalsIgnoreCase);
    boolean isByPosition =
        SparkInternals.running(SQLExecution.EXECUTION_ID_KEY())
            .filter(query -> query.analyzed() instanceof V2WriteCommand write && !write.isByName())
            .isPresent();
    if (!namesItsKey && isByPosition && rows.size() == 2) {
      // An empty region shows key_column and value_column, so two columns that are inserted by
      // position are the key and the value.
      rows =
          new StructType()
              .add(TableColumns.KEY, rows.fields()[0].dataType())
              .add(TableColumns.VALUE, rows.fields()[1].dataType());
    } else if (given.text(TableOptions.KEY_CLASS).equals(options().text(TableOptions.KEY_CLASS))) {
      // The catalog assumed string keys because the region has none yet. Dropping that assumption
      // lets the key column keep its own type.
      given = given.with(Map.of(TableOptions.KEY_CLASS, Object.class.getName()));
    }
    TableSpec spec = TableSpec.of(SparkSession.active(), given, rows, null);
    return GemFireWriteBuilder.of(spec, info, () -> SaveMode.Append);
  }
}
