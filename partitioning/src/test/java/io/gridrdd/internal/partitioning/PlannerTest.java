package io.gridrdd.internal.partitioning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class PlannerTest {
  private static List<PlacedBucket> buckets(int count, int servers, long seed) {
    Random random = new Random(seed);
    return IntStream.range(0, count)
        .mapToObj(
            id ->
                random.nextInt(10) == 0
                    ? new PlacedBucket(id, PlacedBucket.NOWHERE, 0)
                    : new PlacedBucket(
                        id, random.nextInt(servers), (long) Math.pow(10, 6 * random.nextDouble())))
        .toList();
  }

  @Property(seed = "1", tries = 200)
  void placesEachBucketOnceAndOnItsServer(
      @ForAll @IntRange(min = 1, max = 1000) int servers,
      @ForAll @IntRange(min = 1, max = 5000) int count,
      @ForAll @IntRange(max = 12) int splitCount,
      @ForAll @IntRange(max = 6) int cap,
      @ForAll long seed) {
    List<PlacedBucket> buckets = buckets(count, servers, seed);
    List<Split> splits =
        Planner.partitioned(servers, buckets, new SplitOptions(splitCount, cap, 2));

    assertThat(splits.stream().flatMap(split -> split.buckets().stream()).sorted().toList())
        .isEqualTo(IntStream.range(0, count).boxed().toList());
    assertThat(splits)
        .allMatch(
            split -> !split.buckets().isEmpty() && (cap == 0 || split.buckets().size() <= cap));
    assertThat(splits)
        .allMatch(
            split ->
                split.buckets().stream()
                    .map(id -> buckets.get(id).server())
                    .allMatch(
                        server -> server == split.server() || server == PlacedBucket.NOWHERE));
  }

  @Property(seed = "2", tries = 200)
  void givesEachServerItsCountOfSplitsWithinOneBucketOfEachOther(
      @ForAll @IntRange(min = 1, max = 1000) int servers,
      @ForAll @IntRange(min = 1, max = 5000) int count,
      @ForAll @IntRange(min = 1, max = 12) int splitCount,
      @ForAll long seed) {
    List<PlacedBucket> buckets = buckets(count, servers, seed);
    List<Split> splits =
        Planner.partitioned(servers, buckets, new SplitOptions(splitCount, SplitOptions.UNSET, 2));

    splits.stream()
        .collect(Collectors.groupingBy(Split::server))
        .values()
        .forEach(
            ofServer -> {
              var held =
                  ofServer.stream()
                      .flatMap(split -> split.buckets().stream())
                      .mapToLong(id -> buckets.get(id).bytes())
                      .summaryStatistics();
              var sizes =
                  ofServer.stream()
                      .mapToLong(
                          split ->
                              split.buckets().stream()
                                  .mapToLong(id -> buckets.get(id).bytes())
                                  .sum())
                      .summaryStatistics();
              assertThat(ofServer).hasSize((int) Math.min(splitCount, held.getCount()));
              assertThat(sizes.getMax() - sizes.getMin()).isLessThanOrEqualTo(held.getMax());
            });
  }

  @Test
  void spreadsUncreatedBucketsEvenly() {
    List<PlacedBucket> buckets =
        IntStream.range(0, 113)
            .mapToObj(id -> new PlacedBucket(id, PlacedBucket.NOWHERE, 0))
            .toList();
    assertThat(Planner.partitioned(2, buckets, new SplitOptions(0, 0, 2)))
        .hasSize(8)
        .allMatch(split -> split.buckets().size() == 14 || split.buckets().size() == 15);
  }

  @Test
  void fillsSparksCoresByDefaultAndAlternatesServers() {
    List<Split> splits = Planner.partitioned(2, buckets(113, 2, 3), new SplitOptions(0, 0, 31));
    assertThat(splits).hasSize(32);
    assertThat(splits.subList(0, 4)).extracting(Split::server).containsExactly(0, 1, 0, 1);
  }

  @Test
  void splitsAReplicatedRegionOnlyWhenAsked() {
    assertThat(Planner.replicated(3, new SplitOptions(0, 0, 64)))
        .containsExactly(new Split(0, List.of(0), 0, 1));
    assertThat(Planner.replicated(3, new SplitOptions(2, 0, 64)))
        .extracting(Split::server)
        .containsExactly(0, 1, 2, 0, 1, 2);
  }
}
