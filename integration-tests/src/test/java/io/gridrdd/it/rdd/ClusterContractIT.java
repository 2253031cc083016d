package io.gridrdd.it.rdd;

import io.gridrdd.it.support.SharedClusterFixture;

class ClusterContractIT implements RddContract, SharedClusterFixture {}
