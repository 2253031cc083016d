package io.gridrdd.testkit;

interface SharedClusterFixture extends ClusterFixture {
  @Override
  default GeodeCluster testGrid() {
    return TestClusters.shared();
  }
}
