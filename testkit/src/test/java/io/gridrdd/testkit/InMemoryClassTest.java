package io.gridrdd.testkit;

import org.junit.jupiter.api.extension.RegisterExtension;

class InMemoryClassTest implements ClassContract {
  @RegisterExtension static final InMemoryGrid GRID = new InMemoryGrid();

  @Override
  public TestGrid testGrid() {
    return GRID;
  }
}
