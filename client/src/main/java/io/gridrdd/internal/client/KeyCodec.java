package io.gridrdd.internal.client;

import io.gridrdd.GridDataException;
import io.gridrdd.GridException;
import io.gridrdd.internal.condition.ExactNumbers;
import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.mapping.ObjectWriter;
import io.gridrdd.internal.mapping.RawValue;
import io.gridrdd.internal.mapping.UserClasses;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.TypeTable;
import io.gridrdd.internal.wire.DescribeKeyClassRequest;
import io.gridrdd.internal.wire.RegionReport;
import io.gridrdd.internal.wire.RegionTraits;
import io.gridrdd.internal.wire.RouteKeysRequest;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.geode.DataSerializable;
import org.apache.geode.cache.PartitionResolver;
import org.apache.geode.pdx.PdxSerializable;
import org.jspecify.annotations.Nullable;

/**
 * Writes keys in the form in which a region holds them, and finds their buckets. Not thread-safe.
 */
public final class KeyCodec {
  private enum Form {
    /** As any value is written. */
    STANDARD,
    /** The same, for servers that make an object of it. */
    PDX_OBJECT,
    /** Serializable or DataSerializable, for servers that have the class. */
    SELF_SERIALIZED,
    /** PDX that servers keep as a PdxInstance. */
    CLASSLESS
  }

  /** Each costs a call, and one can pass by chance. */
  private static final int MAX_HASH_CHECKS = 16;

  private final RegionClient region;
  private final RemoteTypeRegistry types;
  private final ObjectWriter standard;
  private final ObjectWriter classless;
  private final @Nullable Class<?> onlyKeyClass;
  private final Map<Class<?>, Form> forms = new HashMap<>();
  private int hashChecks;

  public KeyCodec(RegionClient region, TypeTable used) {
    this.region = region;
    types = new RemoteTypeRegistry(region, used);
    standard = ObjectWriter.forKeys(types);
    classless = ObjectWriter.classless(types);
    RegionLayout layout = region.planned().layout();
    // Servers check a constraint themselves.
    Set<String> keyClasses =
        layout.traits().keyConstraint() == null ? layout.keyClasses() : Set.of();
    onlyKeyClass =
        Stream.<Class<?>>of(
                Long.class, Integer.class, Short.class, Byte.class, String.class, UUID.class)
            .filter(type -> keyClasses.equals(Set.of(type.getName())))
            .findAny()
            .orElse(null);
  }

  /** Returns false if the grid has never seen the key's class, so that a read cannot find it. */
  public boolean write(Object key, ByteSink out) {
    Form form =
        key instanceof String || key instanceof Long || key instanceof RawValue
            ? Form.STANDARD
            : forms.computeIfAbsent(key.getClass(), unused -> formOf(key));
    types.forgetMisses();
    int start = out.size();
    if (form == Form.SELF_SERIALIZED) {
      ObjectWriter.writeOwnForm(key, out);
    } else {
      (form == Form.CLASSLESS ? classless : standard).write(key, out);
    }
    if ((form == Form.SELF_SERIALIZED || form == Form.PDX_OBJECT)
        && !types.hasMissed()
        && hashChecks < MAX_HASH_CHECKS) {
      hashChecks++;
      checkHash(key, Arrays.copyOfRange(out.array(), start, out.size()));
    }
    return !types.hasMissed();
  }

  /** Servers that hash a key differently each put it in a bucket of their own. */
  private void checkHash(Object key, byte[] stored) {
    RegionTraits traits = region.planned().layout().traits();
    if (traits.routing() == RegionTraits.Routing.HASH
        && !(key instanceof PartitionResolver)
        && region.callAny(new RouteKeysRequest(region.planned().access(), List.of(stored))).get(0)
            != traits.bucketByHash(key)) {
      throw unstableHash(
          key, "Give it a hashCode that uses the names of its enums and the items of its arrays.");
    }
  }

  private GridException unstableHash(Object key, String remedy) {
    return new GridDataException(
        "Cannot use a "
            + key.getClass().getTypeName()
            + " as a key of "
            + region.planned()
            + ": its hash code differs between JVMs. "
            + remedy);
  }

  /** To Geode, 1 and 1L are two keys: a save in another class would double each row. */
  public void checkClass(Object key) {
    if (onlyKeyClass != null
        && onlyKeyClass != key.getClass()
        && (equivalentKey(key, onlyKeyClass) != null
            || (ExactNumbers.isIntegral(key) && Number.class.isAssignableFrom(onlyKeyClass)))) {
      throw new GridDataException(
          "Cannot write or delete key "
              + key
              + ", a "
              + key.getClass().getName()
              + ": the keys of "
              + region.planned()
              + " are of "
              + onlyKeyClass.getName()
              + ", and to Geode those are other keys. Give keys of that class.");
    }
  }

  /** The key of another class that reads as this one, if there is any. */
  public static @Nullable Object equivalentKey(Object key, Class<?> other) {
    return key instanceof UUID && other == String.class
        ? key.toString()
        : ExactNumbers.isNumber(key) || (key instanceof String && other == UUID.class)
            ? ScalarType.of(other).convert(key)
            : null;
  }

  private Form formOf(Object key) {
    Class<?> type = key.getClass();
    RegionLayout layout = region.planned().layout();
    if (type.isArray() || (key instanceof Enum<?> && layout.traits().isPartitioned())) {
      throw unstableHash(key, "Use a string, a number or a UUID.");
    }
    if (UserClasses.hasOneKeyForm(type)) {
      return Form.STANDARD;
    }
    // A key must be equal to the one that the region's own applications would make.
    DescribeKeyClassRequest.Facts servers =
        region.callAny(new DescribeKeyClassRequest(region.planned().access(), type.getName()));
    boolean isHeldAsObject =
        layout.keyClasses().contains(type.getName())
            || type.getName().equals(layout.traits().keyConstraint());
    boolean canBeHeldAsObject =
        servers.hasClass()
            && overridesHashCode(type)
            && !layout.keyClasses().contains(RegionReport.PDX_KEY);
    if (key instanceof Serializable
        && !(key instanceof PdxSerializable)
        && (key instanceof DataSerializable || isHeldAsObject || canBeHeldAsObject)) {
      return Form.SELF_SERIALIZED;
    }
    if (servers.keepsPdx()) {
      return Form.STANDARD;
    }
    return servers.makesFromPdx() && (isHeldAsObject || overridesHashCode(type))
        ? Form.PDX_OBJECT
        : Form.CLASSLESS;
  }

  private static boolean overridesHashCode(Class<?> type) {
    return Arrays.stream(type.getMethods())
        .anyMatch(
            method ->
                method.getName().equals("hashCode") && method.getDeclaringClass() != Object.class);
  }

  /** The bucket of a key, or -1 if only a server can tell. */
  public int localBucketOf(Object key) {
    RegionTraits traits = region.planned().layout().traits();
    if (!traits.isPartitioned()) {
      return 0;
    }
    boolean hasStableHash =
        key instanceof String || ExactNumbers.isNumber(key) || key instanceof UUID;
    return traits.routing() == RegionTraits.Routing.HASH && hasStableHash
        ? traits.bucketByHash(key)
        : -1;
  }

  /** Replaces each -1 among the buckets of some keys, by asking a server. */
  public static void resolveBuckets(
      RegionClient region, int[] buckets, IntFunction<byte[]> storedKey) {
    int[] unresolved = IntStream.range(0, buckets.length).filter(i -> buckets[i] < 0).toArray();
    if (unresolved.length > 0) {
      List<Integer> routed =
          region.callAny(
              new RouteKeysRequest(
                  region.planned().access(),
                  Arrays.stream(unresolved).mapToObj(storedKey).toList()));
      for (int i = 0; i < unresolved.length; i++) {
        buckets[unresolved[i]] = routed.get(i);
      }
    }
  }
}
