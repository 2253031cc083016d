package io.gridrdd.it.spark;

import io.gridrdd.testkit.InMemoryGrid;
import io.gridrdd.testkit.TestGrid;
import org.junit.jupiter.api.extension.RegisterExtension;

class InMemorySparkCodeTest implements SparkCodeContract {
  @RegisterExtension static final InMemoryGrid GRID = new InMemoryGrid();

  @Override
  public TestGrid testGrid() {
    return GRID;
  }
}
