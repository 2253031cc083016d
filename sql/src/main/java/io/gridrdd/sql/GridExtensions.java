package io.gridrdd.sql;

import io.gridrdd.internal.sql.extension.ChangesResolution;
import io.gridrdd.internal.sql.extension.FrameMerges;
import io.gridrdd.internal.sql.extension.GridParser;
import io.gridrdd.internal.sql.extension.KeyJoinFilters;
import io.gridrdd.internal.sql.extension.SessionNames;
import io.gridrdd.internal.sql.extension.ViewResolution;
import io.gridrdd.internal.sql.spark.SparkInternals;
import java.util.Optional;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.SparkSessionExtensions;
import scala.Function1;
import scala.runtime.BoxedUnit;

/**
 * Adds SnappyData's SQL, and views and functions that the grid keeps, to a session.
 *
 * <pre>{@code
 * SparkSession spark =
 *     SparkSession.builder()
 *         .config("spark.gemfire-grid.main", "locator1[10334]")
 *         .config("spark.sql.catalog.grid", "io.gridrdd.sql.GridCatalog")
 *         .config("spark.sql.defaultCatalog", "grid")
 *         .config("spark.sql.extensions", "io.gridrdd.sql.GridExtensions")
 *         .getOrCreate();
 * spark.sql("CREATE TABLE notes (id INT NOT NULL PRIMARY KEY, body CLOB) USING row");
 * spark.sql("PUT INTO notes VALUES (1, 'first')");
 * }</pre>
 *
 * <p>Statements that are not about a {@link GridCatalog} reach Spark's parser untouched. The added
 * statements fail as those of the catalog do.
 */
public final class GridExtensions implements Function1<SparkSessionExtensions, BoxedUnit> {
  /**
   * Creates the extensions. Spark calls this constructor when the setting {@code
   * spark.sql.extensions} names this class. It does not contact a grid, and cannot fail.
   */
  public GridExtensions() {}

  /**
   * Registers the parser and the rules for views, streams and joins. This does not contact a grid,
   * and cannot fail.
   */
  @Override
  public BoxedUnit apply(SparkSessionExtensions extensions) {
    extensions.injectParser((spark, parser) -> GridParser.around(namesIn(spark), parser));
    extensions.injectResolutionRule(spark -> new ViewResolution(namesIn(spark)));
    extensions.injectResolutionRule(spark -> new ChangesResolution());
    SparkInternals.injectBeforeResolution(extensions, FrameMerges::new);
    extensions.injectCheckRule(
        spark ->
            analyzed -> {
              KeyJoinFilters.addTo(spark);
              return BoxedUnit.UNIT;
            });
    return BoxedUnit.UNIT;
  }

  private static SessionNames namesIn(SparkSession spark) {
    return new SessionNames(
        spark,
        catalog ->
            catalog instanceof GridCatalog grid ? Optional.of(grid.tables()) : Optional.empty());
  }
}
