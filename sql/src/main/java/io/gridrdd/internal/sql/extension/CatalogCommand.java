package io.gridrdd.internal.sql.extension;

import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.connector.ExternalCommandRunner;
import org.apache.spark.sql.execution.command.ExternalCommandExecutor;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/** A change to a catalog, as a plan that Spark runs like any other command. */
record CatalogCommand(String description, Runnable change) implements ExternalCommandRunner {
  static LogicalPlan plan(String description, Runnable change) {
    return new ExternalCommandExecutor(
        new CatalogCommand(description, change),
        "",
        scala.collection.immutable.Map$.MODULE$.empty());
  }

  @Override
  public String[] executeCommand(String command, CaseInsensitiveStringMap options) {
    change.run();
    return new String[0];
  }

  @Override
  public String toString() {
    return description;
  }
}
