package io.gridrdd.internal.sql.scan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class RuntimeFilterBudgetTest {
  private final RuntimeFilterBudget budget = new RuntimeFilterBudget();

  private List<Boolean> answersFor(long... tableBytes) {
    List<Supplier<Boolean>> requests = LongStream.of(tableBytes).mapToObj(budget::request).toList();
    return requests.stream().map(Supplier::get).toList();
  }

  @Test
  void theTwoLargestTablesTakeFilters() {
    assertThat(answersFor(10, 300, 20, 400)).containsExactly(false, true, false, true);
  }

  @Test
  void tablesOfOneSizeShareTheSameBudget() {
    assertThat(answersFor(5, 5, 5)).containsExactly(true, true, false);
  }

  @Test
  void aLateScanGetsNothingOnceTheBudgetIsSpent() {
    answersFor(1, 2);
    assertThat(answersFor(1000)).containsExactly(false);
  }
}
