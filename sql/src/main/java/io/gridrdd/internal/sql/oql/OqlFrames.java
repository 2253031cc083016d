package io.gridrdd.internal.sql.oql;

import io.gridrdd.GridDataException;
import io.gridrdd.internal.client.ConfiguredGrids;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.client.RegionClient;
import io.gridrdd.internal.condition.TypeNode;
import io.gridrdd.internal.mapping.ClassToTypeNode;
import io.gridrdd.internal.mapping.StoredTrees;
import io.gridrdd.internal.rdd.JobFailures;
import io.gridrdd.internal.rdd.SparkJob;
import io.gridrdd.internal.rdd.SplitsRdd;
import io.gridrdd.internal.sql.codec.StoredToCatalyst;
import io.gridrdd.internal.sql.schema.InferredTypes;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.sql.schema.TypeMismatchException;
import io.gridrdd.internal.sql.spark.SparkInternals;
import io.gridrdd.internal.sql.table.SchemaInference;
import io.gridrdd.internal.stored.OpaqueValue;
import io.gridrdd.internal.stored.PdxShape;
import io.gridrdd.internal.stored.ValueReader;
import io.gridrdd.internal.wire.Access;
import io.gridrdd.internal.wire.OqlRequest;
import io.gridrdd.internal.wire.Page;
import io.gridrdd.internal.wire.PageRows;
import io.gridrdd.internal.wire.ScanOutput;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/**
 * Turns an OQL query into a DataFrame. The schema depends on the results, so the query runs at once
 * and its pages are kept on the executors. The schema and the rows are both read from those pages.
 */
public final class OqlFrames {
  private static final Logger LOG = LogManager.getLogger(OqlFrames.class);

  private OqlFrames() {}

  public static Dataset<Row> run(
      SparkSession session,
      ConfiguredGrids grids,
      String query,
      List<@Nullable Object> parameters) {
    OqlText text = OqlText.of(query);
    OqlRequest oql =
        new OqlRequest(
            query,
            IntStream.range(0, parameters.size())
                .mapToObj(i -> OqlRequest.checked(parameters.get(i), i + 1))
                .toList());
    PlannedRegion region = grids.open(text.region(), Access.READ);
    JavaRDD<byte[]> pages =
        pages(
                JavaSparkContext.fromSparkContext(session.sparkContext()),
                region,
                oql,
                text.isPerEntry() && region.layout().traits().isPartitioned())
            .persist(StorageLevel.MEMORY_AND_DISK())
            .rdd()
            .localCheckpoint()
            .toJavaRDD();
    LOG.info("Planned an OQL query on {}: splits={}", region, pages.getNumPartitions());
    TypeNode seen = new TypeNode();
    try {
      pages
          .mapPartitions(partition -> List.of(typesOf(partition)).iterator())
          .collect()
          .forEach(node -> seen.merge(typesFrom(node)));
    } catch (Exception failure) {
      throw JobFailures.of("", failure);
    }
    StructType stored = SchemaInference.columnsOf(seen, "the query's results");
    boolean hasFields = InferredTypes.of(seen) instanceof StructType;
    TableColumns columns = TableColumns.ofFields(stored, !hasFields);
    JavaRDD<Row> rows =
        pages.flatMap(
            page -> {
              Function<InternalRow, Row> toPublic = SparkInternals.toPublicRows(stored);
              return resultsOf(Page.of(page)).stream()
                  .map(result -> toPublic.apply(rowOf(columns, result)))
                  .iterator();
            });
    return session.createDataFrame(
        rows,
        hasFields
            ? stored
            : new StructType().add(text.singleColumn(), stored.fields()[0].dataType()));
  }

  /**
   * Deserializes the types that a task has seen. The SerializationUtils of commons-lang cannot do
   * this, because Spark's class loader loads that library, and cannot see GridRDD's classes.
   */
  private static TypeNode typesFrom(byte[] serialized) {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(serialized))) {
      return (TypeNode) in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException("Cannot read the types that a task has seen", e);
    }
  }

  private static InternalRow rowOf(TableColumns columns, @Nullable Object result) {
    try {
      return StoredToCatalyst.rowOf(columns, result);
    } catch (TypeMismatchException mismatch) {
      throw new GridDataException("Cannot read a result of the query: " + mismatch.getMessage());
    }
  }

  private static JavaRDD<byte[]> pages(
      JavaSparkContext spark, PlannedRegion region, OqlRequest oql, boolean isByBucket) {
    if (isByBucket) {
      return SplitsRdd.pages(spark.sc(), region, new ScanOutput.Query(oql)).map(Page::bytes);
    }
    SparkJob job = SparkJob.in(spark.sc());
    return spark
        .parallelize(new ArrayList<>(List.of(0)), 1)
        .map(
            unused -> {
              RegionClient client = new RegionClient(region, job.currentTask());
              Page page = client.callAny(oql);
              client.confirmNotLost(
                  region.layout().allBuckets().stream()
                      .filter(bucket -> bucket.expected() != null)
                      .toList());
              return page.bytes();
            });
  }

  private static List<@Nullable Object> resultsOf(Page page) {
    List<@Nullable Object> results = new ArrayList<>();
    ValueReader reader = StoredTrees.reader(page.types());
    for (PageRows row = page.rows(); row.advance(); ) {
      results.add(reader.read(row.value()));
    }
    return results;
  }

  private static byte[] typesOf(Iterator<byte[]> pages) {
    TypeNode seen = new TypeNode();
    pages.forEachRemaining(
        bytes -> {
          Page page = Page.of(bytes);
          for (PdxShape shape : page.types().shapes()) {
            if (shape.className().equals(OqlRequest.ROW_CLASS)) {
              seen.addTrait(TypeNode.Trait.OBJECT);
              IntStream.range(0, shape.slots().size())
                  .forEach(i -> seen.addField(i, shape.slots().get(i).name()));
            }
          }
          resultsOf(page).forEach(result -> seen.add(OpaqueValue.fieldsOrSelf(result)));
        });
    ClassToTypeNode.applyRules(seen);
    // The result travels as bytes, because the job's Kryo may refuse unregistered classes.
    return SerializationUtils.serialize(seen);
  }
}
