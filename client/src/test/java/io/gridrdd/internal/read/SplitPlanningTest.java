package io.gridrdd.internal.read;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridrdd.internal.client.FakeGrid;
import io.gridrdd.internal.wire.Access;
import io.gridrdd.internal.wire.BucketVersions;
import io.gridrdd.internal.wire.RegionTraits;
import io.gridrdd.internal.wire.ScanRequest;
import io.gridrdd.internal.wire.Slice;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class SplitPlanningTest {
  @RegisterExtension final FakeGrid grid = new FakeGrid();

  private List<ReadPlan.PlannedSplit> splitsPerServer(int count, List<ScanRequest.Key> keys) {
    return SplitPlanning.of(
        grid.grids().with("split.count", String.valueOf(count)).open("r", Access.READ), keys, 0, 1);
  }

  private static String describe(ReadPlan.PlannedSplit split) {
    return split.server().member() + split.slices().stream().map(Slice::bucket).toList();
  }

  @Test
  void readsEachBucketFromItsServer() {
    grid.server(0, 3).server(1, 2);
    assertThat(splitsPerServer(1, null))
        .map(SplitPlanningTest::describe)
        .containsExactly("member1[0, 3]", "member2[1, 2]");
  }

  @Test
  void includesBucketsThatDoNotExistYet() {
    grid.server(0);
    assertThat(splitsPerServer(1, null))
        .map(SplitPlanningTest::describe)
        .containsExactly("member1[0, 1, 2, 3]");
  }

  @Test
  void readsOnlyTheBucketsOfTheGivenKeys() {
    grid.server(0, 3).server(1, 2);
    List<ScanRequest.Key> keys = List.of(new ScanRequest.Key(0, 2, new byte[] {1}));
    assertThat(splitsPerServer(1, keys))
        .singleElement()
        .satisfies(
            split -> {
              assertThat(describe(split)).isEqualTo("member2[2]");
              assertThat(split.keys()).isEqualTo(keys);
            });
  }

  @Test
  void plansNothingForAnEmptyListOfKeys() {
    grid.server(0, 1, 2, 3);
    assertThat(splitsPerServer(1, List.of())).isEmpty();
  }

  @Test
  void dividesAReplicatedRegionIntoAdjacentHashRanges() {
    grid.routing(RegionTraits.Routing.REPLICATED).server(0).server(0);
    long half = Slice.HASH_END / 2;
    assertThat(splitsPerServer(1, null))
        .flatMap(ReadPlan.PlannedSplit::slices)
        .containsExactly(
            new Slice(0, 0, half, BucketVersions.NONE),
            new Slice(0, half, Slice.HASH_END, BucketVersions.NONE));
  }
}
