package io.gridrdd.testkit;

import org.junit.jupiter.api.extension.RegisterExtension;

class InMemorySparkCodeTest implements SparkCodeContract {
  @RegisterExtension static final InMemoryGrid GRID = new InMemoryGrid();

  @Override
  public TestGrid testGrid() {
    return GRID;
  }
}
