package io.gridrdd.it.support;

import io.gridrdd.internal.client.ConfiguredGrids;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.client.TopologyDiscovery;
import io.gridrdd.internal.doctor.Doctor;
import io.gridrdd.internal.wire.Access;
import io.gridrdd.internal.wire.RegionReport;
import io.gridrdd.testkit.GeodeCluster;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;

public interface ClusterFixture extends GridFixture {
  @Override
  GeodeCluster testGrid();

  /** Creates a region with these gfsh options. */
  default String newRegion(String options) {
    String name = newName();
    testGrid().gfsh("create region --name=" + name + " " + options);
    return name;
  }

  /** The region as the library's own client sees it now. */
  default PlannedRegion inspect(String region) {
    return grids().open(region, Access.READ);
  }

  /** The cursors that the servers hold on a region. */
  default int openCursors(String region) {
    return TopologyDiscovery.forPlanning(inspect(region).grid(), "/" + region, Access.READ)
        .reports()
        .values()
        .stream()
        .mapToInt(RegionReport::openCursors)
        .sum();
  }

  default ConfiguredGrids grids() {
    return ConfiguredGrids.of(Map.of("spark.gemfire-grid.test", testGrid().locators()));
  }

  /** What the doctor prints about the cluster. */
  default String doctor() {
    ByteArrayOutputStream report = new ByteArrayOutputStream();
    Doctor.run(
        List.of("--locators", testGrid().locators()),
        new PrintStream(report, true, StandardCharsets.UTF_8));
    return report.toString(StandardCharsets.UTF_8);
  }
}
