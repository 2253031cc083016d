package io.gridrdd.internal.server.geode;

import org.apache.geode.SerializationException;
import org.apache.geode.cache.CustomExpiry;
import org.apache.geode.cache.Declarable;
import org.apache.geode.cache.ExpirationAction;
import org.apache.geode.cache.ExpirationAttributes;
import org.apache.geode.cache.Region;
import org.apache.geode.internal.InternalDataSerializer;
import org.apache.geode.internal.cache.CachedDeserializable;
import org.apache.geode.internal.cache.EntryEventImpl;
import org.apache.geode.internal.cache.LocalRegion;
import org.apache.geode.internal.cache.RegionEntry;
import org.apache.geode.internal.cache.Token;
import org.apache.geode.internal.offheap.OffHeapHelper;
import org.apache.geode.pdx.PdxInstance;
import org.jspecify.annotations.Nullable;

/**
 * Gives an entry the time to live that a save stored in its value. Being part of the value, that
 * time reaches every redundant copy and the disk. Other entries expire as their region says.
 *
 * <p>Cluster configurations refer to this class by name, so it must not be renamed or moved. It is
 * compiled for Java 8; see {@link Launcher}.
 */
public final class RowExpiry implements CustomExpiry<Object, Object>, Declarable {
  /** A copy of the constant in {@code PdxShape}, which a server on Java 8 cannot load. */
  private static final String FIELD = "__gridrdd_time_to_live";

  private static final int NONE = 0;

  @Override
  public @Nullable ExpirationAttributes getExpiry(Region.Entry<Object, Object> entry) {
    LocalRegion region = (LocalRegion) entry.getRegion();
    int seconds = storedSeconds(region, entry.getKey());
    ExpirationAttributes expiry =
        seconds > NONE
            ? new ExpirationAttributes(seconds, ExpirationAction.DESTROY)
            : region.getEntryTimeToLive();
    return expiry.getTimeout() == 0 ? null : new Revocable(expiry, region, entry.getKey(), seconds);
  }

  /**
   * Reads the field from the stored bytes. Asking the entry for its value would deserialize it,
   * which needs the application's class, and would load it back from disk.
   */
  @SuppressWarnings("PatternMatchingInstanceof") // Java 8 has no pattern matching.
  private static int storedSeconds(LocalRegion region, Object key) {
    RegionEntry entry = region.getRegionMap().getEntry(key);
    Object held = entry == null ? null : entry.getValueOffHeapOrDiskWithoutFaultIn(region);
    if (region.getOffHeap()) {
      held = OffHeapHelper.copyAndReleaseIfNeeded(held, region.getCache());
    }
    if (held == null || held instanceof Token || held instanceof byte[]) {
      return NONE;
    }
    byte[] stored;
    try {
      stored =
          held instanceof CachedDeserializable
              ? ((CachedDeserializable) held).getSerializedValue()
              : EntryEventImpl.serialize(held);
    } catch (SerializationException ownObjectOfALocalRegion) {
      return NONE;
    }
    PdxInstance value = InternalDataSerializer.readPdxInstance(stored, region.getCache());
    Object seconds = value == null ? null : value.getField(FIELD);
    return seconds instanceof Integer ? (Integer) seconds : NONE;
  }

  /**
   * An expiry that applies only as long as the time to live in the entry's value is unchanged.
   *
   * <p>When an entry is written again, Geode keeps the entry's existing timer unless the new timer
   * would be due earlier. The old timer then applies the old timeout to the new value, and destroys
   * the entry if the two writes were less than half a second apart. To prevent that, this class
   * reports an endless timeout once the stored time to live has changed, which makes Geode ask for
   * a new expiry.
   */
  private static final class Revocable extends ExpirationAttributes {
    private static final long serialVersionUID = 1L;

    private final transient LocalRegion region;
    private final transient Object key;
    private final int storedSeconds;

    Revocable(ExpirationAttributes expiry, LocalRegion region, Object key, int storedSeconds) {
      super(expiry.getTimeout(), expiry.getAction());
      this.region = region;
      this.key = key;
      this.storedSeconds = storedSeconds;
    }

    @Override
    public int getTimeout() {
      return storedSeconds(region, key) == storedSeconds ? super.getTimeout() : Integer.MAX_VALUE;
    }

    /**
     * Compares by identity. If this object equaled the region's own expiration attributes, Geode
     * would use those in its place.
     */
    @Override
    public boolean equals(@Nullable Object other) {
      return other == this;
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(this);
    }
  }
}
