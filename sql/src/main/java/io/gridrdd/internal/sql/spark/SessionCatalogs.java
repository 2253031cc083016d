package io.gridrdd.internal.sql.spark;

import io.gridrdd.internal.rdd.RddErrors;
import java.lang.reflect.InvocationTargetException;
import java.util.List;
import java.util.Optional;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.commons.lang3.reflect.MethodUtils;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.catalog.CatalogPlugin;

/**
 * A session's catalogs. Spark's CatalogManager is a class in some versions and an interface in
 * others, so one jar can call it only by reflection.
 */
public record SessionCatalogs(SparkSession spark) {
  /** Returns the catalog of this name, if the session has one. */
  public Optional<CatalogPlugin> find(String name) {
    return (Boolean) call("isCatalogRegistered", name)
        ? Optional.of((CatalogPlugin) call("catalog", name))
        : Optional.empty();
  }

  public CatalogPlugin current() {
    return (CatalogPlugin) call("currentCatalog");
  }

  public List<String> currentNamespace() {
    return List.of((String[]) call("currentNamespace"));
  }

  private Object call(String method, Object... arguments) {
    try {
      Object manager = spark.sessionState().catalogManager();
      return MethodUtils.invokeMethod(manager, method, arguments);
    } catch (InvocationTargetException e) {
      return ExceptionUtils.rethrow(e.getCause());
    } catch (ReflectiveOperationException e) {
      throw RddErrors.unsupportedSpark("find the session's catalogs", e);
    }
  }
}
