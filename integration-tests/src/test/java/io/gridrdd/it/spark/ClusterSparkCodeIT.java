package io.gridrdd.it.spark;

import io.gridrdd.it.support.SharedClusterFixture;

class ClusterSparkCodeIT implements SparkCodeContract, SharedClusterFixture {}
