package io.gridrdd.it.table;

import io.gridrdd.it.support.SharedClusterFixture;

class ClusterTableIT implements TableContract, SharedClusterFixture {}
