package io.gridrdd.internal.sql.key;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class PartitioningColumnsTest {

  @Test
  void bucketsAreDividedAboutEvenlyAmongTheColumns() {
    PartitioningColumns columns = PartitioningColumns.of(List.of("a", "b"), 113);
    assertThat(columns.bucketCounts()).containsExactly(11, 10);
    assertThat(columns.usedBuckets()).isEqualTo(110);
  }

  @Test
  void aRowsBucketGivesBackItsColumnBuckets() {
    PartitioningColumns columns = PartitioningColumns.of(List.of("a", "b"), 113);
    int bucket = columns.bucketOf(name -> name.equals("a") ? 25 : -17);
    assertThat(columns.columnBucketsOf(bucket)).containsExactly(3, 7);
  }
}
