package io.gridrdd.internal.server.geode;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.TreeSet;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.apache.geode.internal.cache.persistence.DiskStoreID;
import org.apache.geode.internal.cache.versions.DiskRegionVersionVector;
import org.apache.geode.internal.cache.versions.RegionVersionHolder;

class GeodeStampsTest {
  @Property(seed = "1", tries = 200)
  void theHolesOfGeodesOwnRecordAreRead(
      @ForAll List<@LongRange(min = 1, max = 5000) Long> arrived) {
    DiskStoreID writer = new DiskStoreID(1, 2);
    DiskRegionVersionVector vector = new DiskRegionVersionVector(new DiskStoreID(3, 4));
    vector.recordVersion(writer, 0);
    arrived.forEach(version -> vector.recordVersion(writer, version));
    RegionVersionHolder<?> holder = vector.getHolderForMember(writer);

    assertThat(LongStream.rangeClosed(1, 5001).filter(GeodeStamps.versionsIn(holder, 3).testFor(3)))
        .containsExactlyElementsOf(new TreeSet<>(arrived));
  }
}
