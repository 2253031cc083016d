package io.gridrdd.internal.sql.source;

import com.google.common.collect.MapMaker;
import io.gridrdd.GridException;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.rdd.ScalaBridge;
import io.gridrdd.internal.sql.spark.SparkInternals;
import io.gridrdd.internal.sql.stream.ChangeSchema;
import io.gridrdd.internal.sql.stream.ChangeSource;
import io.gridrdd.internal.sql.table.SchemaInference;
import io.gridrdd.internal.sql.table.TableOptions;
import io.gridrdd.internal.sql.table.TableSpec;
import io.gridrdd.internal.sql.write.DataFrameSaver;
import io.gridrdd.internal.wire.Access;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.connector.catalog.TableProvider;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.execution.streaming.Source;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.CreatableRelationProvider;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.sources.RelationProvider;
import org.apache.spark.sql.sources.SchemaRelationProvider;
import org.apache.spark.sql.sources.StreamSourceProvider;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import scala.Option;
import scala.Tuple2;

/**
 * The data source named {@code gemfire}. Reads use Spark's V2 interfaces. It also implements V1,
 * because {@code DataFrameWriter.save} supports all four save modes only through V1, and because
 * Spark 3.5's own catalog accepts nothing else.
 */
public final class GemFireSource
    implements DataSourceRegister,
        TableProvider,
        CreatableRelationProvider,
        RelationProvider,
        SchemaRelationProvider,
        StreamSourceProvider {
  public static final String NAME = "gemfire";

  /**
   * The schema of each loaded stream, keyed by the identity of the stream's options map. When the
   * stream starts, Spark asks a new instance of this provider for the source, and inferring the
   * schema a second time could give different columns.
   */
  private static final Map<Object, ChangeSchema> LOADED_STREAMS =
      new MapMaker().weakKeys().makeMap();

  /** Spark makes a provider for each load, and asks it for a schema only if the user gave none. */
  private boolean hasInferred;

  @Override
  public String shortName() {
    return NAME;
  }

  @Override
  public boolean supportsExternalMetadata() {
    return true;
  }

  /** Accepts every type, so that the save can report the unsupported column by name. */
  @SuppressWarnings("MissingOverride") // Spark 3.5 has no such method.
  public boolean supportsDataType(DataType type) {
    return true;
  }

  @Override
  public StructType inferSchema(CaseInsensitiveStringMap given) {
    hasInferred = true;
    return inferSchema(SparkSession.active(), TableOptions.of(given.asCaseSensitiveMap()));
  }

  private static StructType inferSchema(SparkSession spark, TableOptions options) {
    PlannedRegion region = options.grids(spark).open(options.region(), Access.READ);
    return SchemaInference.of(options, region).schema();
  }

  @Override
  public Table getTable(
      StructType schema, Transform[] partitioning, Map<String, String> properties) {
    if (partitioning.length > 0) {
      throw new GridException("A region places its own rows. Leave partitionBy and bucketBy out.");
    }
    TableOptions options = SavedTables.restore(SparkSession.active(), TableOptions.of(properties));
    SavedTables.remember(options);
    SavedTables.checkRenamesNoColumn();
    GemFireTable table = new GemFireTable(options, schema, null, Map.of());
    return hasInferred ? table : table.withDeclaredSchema();
  }

  @Override
  public BaseRelation createRelation(
      SQLContext context,
      SaveMode mode,
      scala.collection.immutable.Map<String, String> parameters,
      Dataset<Row> rows) {
    TableOptions options = TableOptions.of(ScalaBridge.toJava(parameters));
    DataFrameSaver.save(
        TableSpec.of(rows.sparkSession(), options, rows.schema(), null), rows, mode);
    return new CatalogRelation(context, options, rows.schema());
  }

  @Override
  public BaseRelation createRelation(
      SQLContext context, scala.collection.immutable.Map<String, String> parameters) {
    return createRelation(
        context,
        parameters,
        inferSchema(context.sparkSession(), TableOptions.of(ScalaBridge.toJava(parameters))));
  }

  @Override
  public BaseRelation createRelation(
      SQLContext context,
      scala.collection.immutable.Map<String, String> parameters,
      StructType schema) {
    return new CatalogRelation(context, TableOptions.of(ScalaBridge.toJava(parameters)), schema);
  }

  private static ChangeSchema changeSchemaOf(
      SQLContext context,
      scala.collection.immutable.Map<String, String> parameters,
      Option<StructType> given) {
    return LOADED_STREAMS.computeIfAbsent(
        parameters,
        unused ->
            ChangeSchema.of(
                context.sparkSession(),
                SavedTables.restore(
                    context.sparkSession(), TableOptions.of(ScalaBridge.toJava(parameters))),
                given.isDefined() ? given.get() : null));
  }

  @Override
  public Tuple2<String, StructType> sourceSchema(
      SQLContext context,
      Option<StructType> schema,
      String provider,
      scala.collection.immutable.Map<String, String> parameters) {
    Optional<String> secret = TableOptions.plainSecretIn(ScalaBridge.toJava(parameters));
    if (secret.isPresent() && SparkInternals.printsOptionsOfStreams()) {
      throw new GridException(
          "Cannot take the option "
              + secret.get()
              + ": this version of Spark would show it in the stream's plan and errors. Give it in"
              + " the session's settings, as in spark.gridrdd.security.password, or stream a"
              + " catalog's table with readStream().table(...).");
    }
    return new Tuple2<>(NAME, changeSchemaOf(context, parameters, schema).toStructType());
  }

  @Override
  public Source createSource(
      SQLContext context,
      String metadataPath,
      Option<StructType> schema,
      String provider,
      scala.collection.immutable.Map<String, String> parameters) {
    return new ChangeSource(changeSchemaOf(context, parameters, schema));
  }
}
