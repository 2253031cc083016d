package io.gridrdd.it.types;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.base.Throwables;
import io.gridrdd.GridContext;
import io.gridrdd.GridDataException;
import io.gridrdd.it.support.TableFixture;
import io.gridrdd.sql.GridCatalog;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Assumptions;

/** What the tests of applications' classes and documents have in common. */
interface ClassFixture extends TableFixture {
  /** A new region with these documents, under the keys 0, 1, 2 and so on. */
  default String regionOfJson(String... documents) {
    return regionOf(Stream.of(documents).map(Documents::stored).toArray());
  }

  default Dataset<Row> load(String region, Class<?> type) {
    return reader(region).option("value.class", type.getName()).load();
  }

  /** The region as the catalog infers it, and as a table of the class. */
  default List<Dataset<Row>> bothTables(String region, Class<?> type) {
    return List.of(reader(region).load(), load(region, type));
  }

  /** The region's name in a catalog whose tables are of one class. */
  default String typedTable(String region, Class<?> type) {
    session().conf().set("spark.sql.catalog." + region, GridCatalog.class.getName());
    session().conf().set("spark.sql.catalog." + region + ".value.class", type.getName());
    return region + "." + region;
  }

  default <T> List<T> objectsOf(String region, Class<T> type) {
    return valuesOf(grid().gridRdd(region, type));
  }

  default <T> Dataset<T> dataset(String region, Class<T> type) {
    return GridContext.of(session()).gridDataset(region, type);
  }

  default void assumeSparkTakesCodecs() {
    Assumptions.assumeFalse(
        session().version().startsWith("3."), "Spark 3.5 has only its own encoders");
  }

  /** The action fails for its data, in a task or before, with all of these words. */
  default void assertBadData(Runnable action, String... words) {
    assertThatThrownBy(action::run)
        .satisfies(
            failure ->
                assertThat(Throwables.getCausalChain(failure))
                    .filteredOn(GridDataException.class::isInstance)
                    .as("causes of %s", failure)
                    .anySatisfy(cause -> assertThat(cause).hasMessageContainingAll(words)));
  }
}
