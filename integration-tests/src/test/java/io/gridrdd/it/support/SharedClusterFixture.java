package io.gridrdd.it.support;

import io.gridrdd.testkit.GeodeCluster;
import org.junit.jupiter.api.Tag;

@Tag(SharedClusterFixture.TAG)
public interface SharedClusterFixture extends ClusterFixture {
  String TAG = "shared-cluster";

  @Override
  default GeodeCluster testGrid() {
    return TestClusters.shared();
  }
}
