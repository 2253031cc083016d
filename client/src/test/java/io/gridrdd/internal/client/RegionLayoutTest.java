package io.gridrdd.internal.client;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridrdd.internal.settings.Address;
import io.gridrdd.internal.wire.BucketVersions;
import io.gridrdd.internal.wire.RegionSetup;
import io.gridrdd.internal.wire.RegionTraits;
import io.gridrdd.internal.wire.Slice;
import io.gridrdd.internal.wire.VersionSet;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class RegionLayoutTest {
  private static final Server FIRST = new Server(new Address("first", 1), 0, "first");
  private static final Server SECOND = new Server(new Address("second", 1), 0, "second");
  private static final BucketVersions PLANNED = versions(1, 5);

  private static BucketVersions versions(long writer, long version) {
    return new BucketVersions(Map.of(writer, version), BucketVersions.NOBODY);
  }

  private static RegionLayout.Copy primary(BucketVersions versions) {
    return new RegionLayout.Copy(FIRST, true, 3, 30, versions, VersionSet.upTo(1, 5));
  }

  /** A region of two buckets, of which only bucket 0 has been created. */
  private static RegionLayout layout(boolean isComplete, RegionLayout.Copy... copies) {
    return new RegionLayout(
        new RegionTraits(RegionTraits.Routing.HASH, 2, true, false, null, RegionTraits.Table.NONE),
        List.of(FIRST, SECOND),
        Set.of(FIRST.address(), SECOND.address()),
        Map.of(0, List.of(copies)),
        BitSet.valueOf(new long[] {1}),
        Set.of("java.lang.Long"),
        Set.of(),
        isComplete,
        new RegionSetup(
            RegionSetup.Storage.SHARED,
            false,
            true,
            List.of(),
            null,
            RegionSetup.EntryExpiry.AVAILABLE,
            1L << 30,
            false));
  }

  @Test
  void countsOnlyThePrimaryCopy() {
    RegionLayout layout =
        layout(true, new RegionLayout.Copy(SECOND, false, 2, 20, PLANNED, null), primary(PLANNED));
    assertThat(layout.entries()).isEqualTo(3);
    assertThat(layout.bytes()).isEqualTo(30);
  }

  @Test
  void expectsVersionsOnlyOfBucketsThatExist() {
    assertThat(layout(true, primary(PLANNED)).allBuckets())
        .extracting(Slice::expected)
        .containsExactly(PLANNED, null);
  }

  @Test
  void aBucketWithLaterWritesIsNotLost() {
    assertThat(layout(true, primary(versions(1, 9))).hasLost(0, PLANNED)).isFalse();
  }

  @Test
  void aRecreatedBucketIsLost() {
    assertThat(layout(true, primary(versions(2, 9))).hasLost(0, PLANNED)).isTrue();
  }

  @Test
  void aBucketThatExistsNowhereIsLost() {
    assertThat(layout(true).hasLost(1, PLANNED)).isTrue();
  }

  @Test
  void aBucketThatIsOfflineIsNotLost() {
    assertThat(layout(true).hasLost(0, PLANNED)).isFalse();
  }

  @Test
  void noBucketIsLostWhileAServerHasNotAnswered() {
    assertThat(layout(false, primary(versions(2, 9))).hasLost(0, PLANNED)).isFalse();
  }

  @Test
  void survivesSerializationInItsCompactForm() throws Exception {
    RegionLayout layout =
        layout(
            true,
            new RegionLayout.Copy(SECOND, false, 2, 20, versions(7, 8), null),
            primary(PLANNED));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(layout);
    }
    assertThat(new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject())
        .isEqualTo(layout);
  }
}
