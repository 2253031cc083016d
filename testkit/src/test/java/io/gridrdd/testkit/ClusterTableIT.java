package io.gridrdd.testkit;

class ClusterTableIT implements TableContract, SharedClusterFixture {}
