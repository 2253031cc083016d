package io.gridrdd.it.catalog;

import io.gridrdd.it.support.SharedClusterFixture;

class ClusterCatalogIT implements CatalogStatementsContract, SharedClusterFixture {}
