package io.gridrdd.internal.sql.catalog;

import com.google.common.collect.Maps;
import io.gridrdd.GridException;
import io.gridrdd.internal.sql.source.GemFireTable;
import io.gridrdd.internal.sql.spark.TableConstraints;
import io.gridrdd.internal.sql.table.CreationOptions;
import io.gridrdd.internal.sql.table.StoredTableDefinition;
import io.gridrdd.internal.sql.table.TableOptions;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.connector.catalog.TableCatalog;
import org.apache.spark.sql.connector.expressions.Literal;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * What a statement says about a table that is to be created, with the names of its options
 * normalized.
 *
 * @param options the entries that GridRDD must recognize and act on: the OPTIONS clause, a writer's
 *     options, and any table property that has the name of an option
 * @param properties the other table properties and the comment, which are stored but not
 *     interpreted
 * @param partitions the PARTITIONED BY and CLUSTERED BY clauses
 * @param provider the name after USING, or null
 */
public record TableDeclaration(
    String path,
    StructType schema,
    Map<String, String> options,
    Map<String, String> properties,
    List<Transform> partitions,
    @Nullable String provider) {
  /**
   * The option that names a table whose columns and options are to be copied, for CREATE TABLE ...
   * LIKE.
   */
  public static final String LIKE = "like";

  /** The property from which Spark takes the collation of a column that is added later. */
  private static final String DEFAULT_COLLATION = "collation";

  /**
   * Builds a declaration from the single map in which Spark passes a statement's options, its table
   * properties and clauses such as COMMENT and USING.
   */
  public static TableDeclaration of(
      String path, StructType schema, Transform[] partitions, Map<String, String> given) {
    Map<String, String> options = new TreeMap<>();
    Map<String, String> properties = new TreeMap<>();
    given.forEach(
        (written, value) -> {
          String name = CreationOptions.normalized(written);
          boolean isOption =
              written.startsWith(TableCatalog.OPTION_PREFIX)
                  || given.containsKey(TableCatalog.OPTION_PREFIX + written);
          if (name.equals(TableCatalog.PROP_COMMENT) || name.equals(DEFAULT_COLLATION)) {
            properties.put(name, value);
          } else if (name.equals(TableCatalog.PROP_LOCATION)) {
            throw CatalogErrors.hasLocation(path, value);
          } else if (TableOptions.isAddedBySpark(name)) {
            return;
          } else if (isOption
              || name.equals(LIKE)
              || CreationOptions.NAMES.contains(name)
              || TableOptions.isKnown(name)) {
            options.put(name, value.strip());
          } else {
            properties.put(written, value);
          }
        });
    boolean isExternal = Boolean.parseBoolean(given.get(TableCatalog.PROP_EXTERNAL));
    if (isExternal) {
      properties.put(TableCatalog.PROP_EXTERNAL, "true");
    }
    TableDeclaration declared =
        new TableDeclaration(
            path,
            schema,
            options,
            properties,
            List.of(partitions),
            given.get(TableCatalog.PROP_PROVIDER));
    // CREATE EXTERNAL TABLE must name an existing region. Without this check the statement
    // would create a region, and DROP TABLE would destroy data that the user thinks is external.
    if (isExternal && !ExternalTable.isDeclaredBy(declared)) {
      declared.checkProvider();
      throw refusal(
          path,
          "an external table is another name for an existing region. Name that region in the option"
              + " "
              + TableOptions.REGION);
    }
    if (declared.storesColumns() && ExternalTable.isDeclaredBy(declared)) {
      throw refusal(
          path,
          "a column table has a region of its own. Leave the option "
              + TableOptions.REGION
              + " out, or write USING gemfire");
    }
    return declared;
  }

  static GridException refusal(String path, String why) {
    return new GridException(
        "Cannot create table " + path + ": " + why + (why.matches("(?s).*[.?]") ? "" : "."));
  }

  TableDeclaration withOptions(Map<String, String> replacement) {
    return new TableDeclaration(path, schema, replacement, properties, partitions, provider);
  }

  /**
   * Returns a copy with one more option. It is an error if the option has another value already.
   */
  TableDeclaration withOption(String name, String value) {
    String present = options.getOrDefault(name, value);
    if (!present.replace(" ", "").equalsIgnoreCase(value.replace(" ", ""))) {
      throw refusal(
          path, "it has " + name + " as both '" + present + "' and '" + value + "'. Remove one");
    }
    Map<String, String> more = new TreeMap<>(options);
    more.put(name, value);
    return withOptions(more);
  }

  /**
   * Returns a copy with the columns of a model table, for CREATE TABLE ... LIKE. The copy also
   * takes the model's options, partitioning and provider, except where this declaration has its
   * own.
   */
  TableDeclaration like(GemFireTable model) {
    Map<String, String> merged =
        new TreeMap<>(Maps.filterKeys(model.properties(), CreationOptions.NAMES::contains));
    merged.putAll(options);
    return new TableDeclaration(
        path,
        model.schema(),
        merged,
        properties,
        partitions.isEmpty() ? List.of(model.partitioning()) : partitions,
        provider == null ? model.properties().get(TableCatalog.PROP_PROVIDER) : provider);
  }

  /**
   * Returns a copy whose key option is set from the running statement's PRIMARY KEY clause, if
   * there is such a clause. Any other constraint is refused. Spark parses constraints from version
   * 4.1 on.
   */
  public TableDeclaration withDeclaredKey() {
    TableDeclaration result = this;
    for (TableConstraints.Constraint constraint : TableConstraints.ofRunningStatement()) {
      if (!constraint.isPrimaryKey()) {
        throw refusal(
            path, "a region cannot enforce the constraint " + constraint.sql() + ". Leave it out");
      }
      result = result.withOption(TableOptions.PRIMARY_KEY, String.join(",", constraint.columns()));
    }
    return result;
  }

  boolean storesColumns() {
    return StoredTableDefinition.COLUMN_PROVIDER.equalsIgnoreCase(provider);
  }

  void checkProvider() {
    if (provider != null && !provider.matches("(?i)gemfire|row|column")) {
      throw refusal(
          path,
          "its provider is "
              + provider
              + ". A table here is a region: leave that out, or write USING gemfire, row or"
              + " column");
    }
  }

  /** Returns the columns of PARTITIONED BY. */
  List<String> identityPartitions() {
    return partitions.stream()
        .filter(transform -> transform.name().equals("identity"))
        .flatMap(this::columnsOf)
        .toList();
  }

  /**
   * Returns a copy in which CLUSTERED BY, or PARTITIONED BY bucket(...), has become the equivalent
   * options.
   */
  TableDeclaration withBucketsAsOptions() {
    TableDeclaration result = this;
    for (Transform transform : partitions) {
      if (transform.name().equals("bucket")
          && transform.arguments()[0] instanceof Literal<?> count) {
        result =
            result
                .withOption(CreationOptions.BUCKETS, String.valueOf(count.value()))
                .withOption(
                    CreationOptions.PARTITION_BY,
                    columnsOf(transform).collect(Collectors.joining(",")));
      } else if (!transform.name().equals("identity")) {
        throw refusal(
            path,
            "a region cannot be partitioned by "
                + transform.describe()
                + ". Partition by columns, or by bucket(count, columns)");
      }
    }
    return result;
  }

  private Stream<String> columnsOf(Transform transform) {
    return Stream.of(transform.references()).map(column -> String.join(".", column.fieldNames()));
  }
}
