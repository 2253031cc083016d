package io.gridrdd.it.support;

import io.gridrdd.testkit.GeodeCluster;

public interface SharedClusterFixture extends ClusterFixture {
  @Override
  default GeodeCluster testGrid() {
    return TestClusters.shared();
  }
}
