package io.gridrdd.testkit;

class ClusterContractIT implements GridContract, SharedClusterFixture {}
