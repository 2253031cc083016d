package io.gridrdd.testkit;

class ClusterSparkCodeIT implements SparkCodeContract, SharedClusterFixture {}
