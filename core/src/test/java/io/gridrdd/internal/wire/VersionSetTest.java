package io.gridrdd.internal.wire;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class VersionSetTest {
  private static final long WRITER = 7;

  private static VersionSet setOf(Set<Integer> versions) {
    return versions.stream()
        .map(version -> VersionSet.of(WRITER, new long[] {version, version + 1}))
        .reduce(VersionSet.EMPTY, VersionSet::plus);
  }

  @Property(seed = "1", tries = 300)
  void itAgreesWithAPlainSet(
      @ForAll Set<@IntRange(min = 1, max = 20) Integer> left,
      @ForAll Set<@IntRange(min = 1, max = 20) Integer> right) {
    Set<Integer> difference = new HashSet<>(left);
    difference.removeAll(right);
    VersionSet result = setOf(left).minus(setOf(right));
    ByteSink out = new ByteSink();
    result.write(out);

    assertThat(IntStream.rangeClosed(0, 21).filter(result.testFor(WRITER)::test))
        .containsExactlyInAnyOrderElementsOf(difference);
    assertThat(result.size()).isEqualTo(difference.size());
    assertThat(setOf(right).containsAll(setOf(left))).isEqualTo(difference.isEmpty());
    assertThat(VersionSet.read(new ByteSource(out.toBytes()))).isEqualTo(setOf(difference));
  }
}
