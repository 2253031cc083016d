package io.gridrdd.testkit;

interface OnTheSharedCluster extends OnACluster {
  @Override
  default GeodeCluster testGrid() {
    return Clusters.shared();
  }
}
