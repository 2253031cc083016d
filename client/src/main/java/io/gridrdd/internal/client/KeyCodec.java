package io.gridrdd.internal.client;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import io.gridrdd.GridDataException;
import io.gridrdd.GridException;
import io.gridrdd.internal.condition.ExactNumbers;
import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.mapping.ObjectWriter;
import io.gridrdd.internal.mapping.PortableValue;
import io.gridrdd.internal.mapping.StoredTrees;
import io.gridrdd.internal.mapping.UserClasses;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.StoredCollection;
import io.gridrdd.internal.stored.StoredObject;
import io.gridrdd.internal.stored.TypeTable;
import io.gridrdd.internal.wire.DescribeKeyClassRequest;
import io.gridrdd.internal.wire.RegionReport;
import io.gridrdd.internal.wire.RegionTraits;
import io.gridrdd.internal.wire.RouteKeysRequest;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.geode.DataSerializable;
import org.apache.geode.cache.PartitionResolver;
import org.apache.geode.pdx.PdxSerializable;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Serializes keys so that they equal the keys that the region's other applications use, and finds
 * their buckets. Geode compares keys as objects on the server, so the same key serialized in
 * another way would be a different key. Not thread-safe.
 */
public final class KeyCodec {
  /** The ways to serialize a key, one of which is chosen for each key class. */
  private enum Form {
    /** Written in the same way as a value of that class. */
    STANDARD,
    /** Written as PDX, which the servers deserialize into an object of the key's class. */
    PDX_OBJECT,
    /** Written with the class's Serializable or DataSerializable code, for servers that have it. */
    SELF_SERIALIZED,
    /** Written as PDX without a class, which the servers keep as a PdxInstance. */
    CLASSLESS
  }

  /**
   * How many keys of one make-up have their bucket compared with the one that a server computes.
   * Each check costs a call, but a single check could pass by chance.
   */
  private static final int MAX_HASH_CHECKS = 16;

  private static final Logger LOG = LogManager.getLogger(KeyCodec.class);

  /** Each single-entry call makes a codec, so the JVM remembers which regions it has warned of. */
  private static final Set<String> WARNED_REGIONS = ConcurrentHashMap.newKeySet();

  private final RegionClient region;
  private final RemoteTypeRegistry types;
  private final ObjectWriter standard;
  private final ObjectWriter classless;

  /**
   * The scalar class that all sampled keys of the region have, or null if there is no such class.
   */
  private final @Nullable Class<?> onlyKeyClass;

  private final Map<Class<?>, Form> forms = new HashMap<>();
  private final Multiset<Set<String>> hashChecks = HashMultiset.create();
  private boolean hasWarned;

  public KeyCodec(RegionClient region, TypeTable used) {
    this.region = region;
    types = new RemoteTypeRegistry(region, used);
    standard = ObjectWriter.forKeys(types);
    classless = ObjectWriter.classless(types);
    Set<String> keyClasses = region.planned().layout().keyClasses();
    onlyKeyClass =
        Stream.<Class<?>>of(
                Long.class, Integer.class, Short.class, Byte.class, String.class, UUID.class)
            .filter(type -> keyClasses.equals(Set.of(type.getName())))
            .findAny()
            .orElse(null);
  }

  /**
   * Appends the serialized key. Returns false if the grid has no PDX type for the key's class,
   * which means that a read cannot find the key.
   */
  public boolean write(Object key, ByteSink out) {
    warnIfTextMeetsNumbers(key);
    Form form =
        key instanceof String || key instanceof Long || key instanceof PortableValue
            ? Form.STANDARD
            : forms.computeIfAbsent(key.getClass(), unused -> formOf(key));
    types.forgetMisses();
    int start = out.size();
    if (form == Form.SELF_SERIALIZED) {
      standard.writeOwnForm(key, out);
    } else {
      (form == Form.CLASSLESS ? classless : standard).write(key, out);
    }
    if ((form == Form.SELF_SERIALIZED || form == Form.PDX_OBJECT)
        && !types.hasMissed()
        && hashChecks.add(makeUpOf(key), 1) < MAX_HASH_CHECKS) {
      checkHash(key, Arrays.copyOfRange(out.array(), start, out.size()));
    }
    return !types.hasMissed();
  }

  /**
   * Returns the places in a key that hold something other than a scalar. Only such a part can make
   * a hash code differ between JVMs, and it may be null in all the keys so far.
   */
  private static Set<String> makeUpOf(Object key) {
    Set<String> parts = new HashSet<>();
    addParts(StoredTrees.of(key), "", parts);
    return parts;
  }

  private static void addParts(@Nullable Object tree, String path, Set<String> parts) {
    if (tree instanceof StoredObject object) {
      parts.add(path + object.className());
      for (int i = 0; i < object.names().size(); i++) {
        addParts(object.values().get(i), path + object.names().get(i) + ".", parts);
      }
    } else if (tree instanceof StoredCollection list) {
      parts.add(path);
      list.items().forEach(item -> addParts(item, path + "[]", parts));
    } else if (tree instanceof byte[]
        || (tree != null && ScalarType.of(tree.getClass()) == ScalarType.ANY)) {
      parts.add(path);
    }
  }

  /**
   * Warns of a text key where the region's keys are whole numbers, or the reverse. That is usually
   * a mistake, such as an id that was read from a file and not parsed. It is not refused, because a
   * region may rightly hold both kinds.
   */
  private void warnIfTextMeetsNumbers(Object key) {
    if (onlyKeyClass == null || onlyKeyClass == key.getClass() || hasWarned) {
      return;
    }
    hasWarned =
        key instanceof String
            ? Number.class.isAssignableFrom(onlyKeyClass)
            : onlyKeyClass == String.class && ExactNumbers.isIntegral(key);
    if (hasWarned && WARNED_REGIONS.add(region.planned().toString())) {
      LOG.warn(
          "A key is a {}, but the keys seen in {} are of {}. To Geode, text and a number are"
              + " different keys, so it matches none of those entries. If it should, convert it.",
          key.getClass().getName(),
          region.planned(),
          onlyKeyClass.getName());
    }
  }

  /**
   * Throws if a server computes another bucket for the key than this JVM does. Such a key has a
   * hash code that differs between JVMs, so each server would put it in a different bucket.
   */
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
        String.format(
            "Cannot use a %s as a key of %s: its hash code differs between JVMs. %s",
            key.getClass().getTypeName(), region.planned(), remedy));
  }

  /**
   * Throws if a key to write or delete is of a class that none of the region's keys has. Geode
   * treats 1, 1L and "1" as different keys, so a save would duplicate entries, and a delete would
   * miss them.
   *
   * @param followsRegion false if the job may add keys of a kind that the region does not have yet
   */
  public void checkClass(Object key, boolean followsRegion) {
    if (key instanceof PortableValue) {
      return;
    }
    Set<String> known = region.planned().layout().keyClasses();
    // If the region has a key constraint, the servers enforce it, and the client need not check.
    if (onlyKeyClass == key.getClass()
        || known.isEmpty()
        || known.contains(key.getClass().getName())
        || region.planned().layout().traits().keyConstraint() != null) {
      return;
    }
    boolean isTwin =
        onlyKeyClass != null
            && (equivalentKey(key, onlyKeyClass) != null
                || (ExactNumbers.isIntegral(key) && Number.class.isAssignableFrom(onlyKeyClass)));
    boolean isOfOtherKind =
        onlyKeyClass != null
            || (known.size() == 1 && ScalarType.of(key.getClass()) != ScalarType.ANY);
    if (isTwin || (followsRegion && isOfOtherKind)) {
      throw ClientErrors.keyOfAnotherClass(key, known, isTwin);
    }
  }

  /**
   * Converts a key to the equivalent key of another class, such as 1 to 1L, or a UUID to its
   * string. Returns null if there is no exact equivalent.
   */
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
    // The key must equal the one that the region's other applications would create, which depends
    // on whether the servers have its class.
    DescribeKeyClassRequest.Support servers =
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
        && !servers.refusesOwnForm()
        && (key instanceof DataSerializable || isHeldAsObject || canBeHeldAsObject)) {
      return Form.SELF_SERIALIZED;
    }
    if (servers.keepsPdx()) {
      return Form.STANDARD;
    }
    return servers.deserializesPdx() && (isHeldAsObject || overridesHashCode(type))
        ? Form.PDX_OBJECT
        : Form.CLASSLESS;
  }

  private static boolean overridesHashCode(Class<?> type) {
    return Arrays.stream(type.getMethods())
        .anyMatch(
            method ->
                method.getName().equals("hashCode") && method.getDeclaringClass() != Object.class);
  }

  /** Computes a key's bucket without a call, or returns -1 if only a server can compute it. */
  public int localBucketOf(Object key) {
    RegionTraits traits = region.planned().layout().traits();
    if (!traits.isPartitioned()) {
      return 0;
    }
    if (key instanceof PortableValue portable) {
      Object scalar = portable.scalar();
      return scalar == null ? -1 : localBucketOf(scalar);
    }
    boolean hasStableHash =
        key instanceof String || ExactNumbers.isNumber(key) || key instanceof UUID;
    return traits.routing() == RegionTraits.Routing.HASH && hasStableHash
        ? traits.bucketByHash(key)
        : -1;
  }

  /** Asks a server for the buckets that {@link #localBucketOf} left at -1, and fills them in. */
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
