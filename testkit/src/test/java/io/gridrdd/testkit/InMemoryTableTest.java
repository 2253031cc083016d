package io.gridrdd.testkit;

import org.junit.jupiter.api.extension.RegisterExtension;

class InMemoryTableTest implements TableContract {
  @RegisterExtension static final InMemoryGrid GRID = new InMemoryGrid();

  @Override
  public TestGrid testGrid() {
    return GRID;
  }
}
