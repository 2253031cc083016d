package io.gridrdd.samples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.eq;
import static org.mockito.Mockito.RETURNS_DEEP_STUBS;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import io.gridrdd.GridContext;
import io.gridrdd.GridOperations;
import io.gridrdd.GridRDD;
import io.gridrdd.SaveResult;
import java.time.LocalDate;
import org.apache.spark.api.java.JavaRDD;
import org.junit.jupiter.api.Test;

/**
 * Tests the job with Mockito and no Spark. This checks only which calls the job makes to the grid.
 */
class SpendJobMockTest {
  @Test
  @SuppressWarnings("unchecked")
  void readsTheSegmentAndReportsWhatWasSaved() {
    GridContext grid = mock(GridContext.class);
    GridRDD<Customer> customers = mock(GridRDD.class, RETURNS_DEEP_STUBS);
    GridOperations<Spend> spends = mock(GridOperations.class);
    when(grid.gridSql(Customer.class, "segment = ?", "AUTO")).thenReturn(customers);
    when(grid.from(any(JavaRDD.class))).thenReturn(spends);
    when(spends.saveToGemFire(eq(SpendJob.REGION), any())).thenReturn(SaveResult.of(3, 120));

    assertThat(SpendJob.run(grid, "AUTO", LocalDate.EPOCH)).isEqualTo(3);

    verify(customers)
        .zipWithGridSql(eq(Order.class), eq("customerId = ? and placed >= ?"), any(), eq("total"));
  }
}
