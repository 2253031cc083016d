package io.gridrdd.it.feed;

import io.gridrdd.testkit.InMemoryGrid;
import io.gridrdd.testkit.TestGrid;
import org.junit.jupiter.api.extension.RegisterExtension;

class InMemoryFeedTest implements TokenContract, ChangeStreamContract, OrderedChangesContract {
  @RegisterExtension static final InMemoryGrid GRID = new InMemoryGrid();

  @Override
  public TestGrid testGrid() {
    return GRID;
  }

  @Override
  public void collectTombstones() {
    GRID.collectTombstones();
  }
}
