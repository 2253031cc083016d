package io.gridrdd.it.rdd;

import io.gridrdd.testkit.InMemoryGrid;
import io.gridrdd.testkit.TestGrid;
import org.junit.jupiter.api.extension.RegisterExtension;

class InMemoryContractTest implements RddContract {
  @RegisterExtension static final InMemoryGrid GRID = new InMemoryGrid();

  @Override
  public TestGrid testGrid() {
    return GRID;
  }
}
