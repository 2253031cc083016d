package io.gridrdd.it.types;

import io.gridrdd.testkit.InMemoryGrid;
import io.gridrdd.testkit.TestGrid;
import org.junit.jupiter.api.extension.RegisterExtension;

class InMemoryClassTest implements ClassContract {
  @RegisterExtension static final InMemoryGrid GRID = new InMemoryGrid();

  @Override
  public TestGrid testGrid() {
    return GRID;
  }
}
