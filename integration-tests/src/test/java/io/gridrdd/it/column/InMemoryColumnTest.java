package io.gridrdd.it.column;

import io.gridrdd.testkit.InMemoryGrid;
import io.gridrdd.testkit.TestGrid;
import org.junit.jupiter.api.extension.RegisterExtension;

class InMemoryColumnTest
    implements ColumnCreationContract, ColumnQueryContract, ColumnChangeContract {
  @RegisterExtension static final InMemoryGrid GRID = new InMemoryGrid();

  @Override
  public TestGrid testGrid() {
    return GRID;
  }
}
