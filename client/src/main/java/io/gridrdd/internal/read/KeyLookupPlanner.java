package io.gridrdd.internal.read;

import io.gridrdd.internal.client.KeyCodec;
import io.gridrdd.internal.client.RegionClient;
import io.gridrdd.internal.client.RegionLayout;
import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.condition.EqualityTerm;
import io.gridrdd.internal.condition.ExactNumbers;
import io.gridrdd.internal.condition.Operand;
import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.TypeTable;
import io.gridrdd.internal.wire.RegionTraits;
import io.gridrdd.internal.wire.ScanRequest;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Replaces a scan with key lookups when a condition fixes the key, as {@code id IN (1, 2)} does.
 * Only the buckets of those keys are then read. It declines whenever a lookup could miss an entry
 * that a scan would find.
 */
public final class KeyLookupPlanner {
  private static final List<ScalarType> INTEGRAL =
      List.of(ScalarType.LONG, ScalarType.INT, ScalarType.SHORT, ScalarType.BYTE);

  private final Operand.@Nullable Field keyField;
  private final RegionClient region;
  private final KeyCodec codec;

  public KeyLookupPlanner(Operand.@Nullable Field keyField, RegionClient region) {
    this.keyField = keyField;
    this.region = region;
    codec = new KeyCodec(region, new TypeTable());
  }

  /**
   * Returns the keys of all the entries that can match the condition with any of the parameter
   * sets, or null if the condition does not fix the key and the region must be scanned.
   */
  public @Nullable List<ScanRequest.Key> keysFor(
      Condition condition, List<List<@Nullable Object>> parameterSets) {
    return keysFor(condition, parameterSets, (bucket, set) -> {});
  }

  /**
   * Returns the keys of all the entries that can match the condition, or null if the region must be
   * scanned. It also tells the caller which parameter sets concern which buckets.
   *
   * @param bucketAndSet is called with a bucket and the index of a parameter set that has a key in
   *     that bucket
   */
  @Nullable List<ScanRequest.Key> keysFor(
      Condition condition,
      List<List<@Nullable Object>> parameterSets,
      BiConsumer<Integer, Integer> bucketAndSet) {
    List<List<EqualityTerm>> covers =
        EqualityTerm.coversOf(condition, equality -> isKey(equality.field()));
    if (covers.isEmpty()) {
      return null;
    }
    Map<Object, List<Integer>> setsByKey = new LinkedHashMap<>();
    for (EqualityTerm equality : covers.get(0)) {
      for (int set = 0; set < parameterSets.size(); set++) {
        for (Object value : equality.values(parameterSets.get(set))) {
          Object key = equality.field().type().convert(value);
          if (key != null) {
            setsByKey.computeIfAbsent(key, unused -> new ArrayList<>(1)).add(set);
          }
        }
      }
    }
    // The region's key classes are known only from a sample, so a whole number is looked up both as
    // a Long and as an Integer.
    List<ScanRequest.Key> lookups =
        lookupsFor(
            List.copyOf(setsByKey.keySet()), namesOf(List.of(ScalarType.LONG, ScalarType.INT)));
    List<List<Integer>> setsById = List.copyOf(setsByKey.values());
    lookups.forEach(
        key -> setsById.get(key.id()).forEach(set -> bucketAndSet.accept(key.bucket(), set)));
    return lookups;
  }

  private boolean isKey(Operand.Field field) {
    if (!(field.root() == Operand.Root.KEY
            ? field.path().isEmpty()
            : keyField != null && field.path().equals(keyField.path()))
        || !field.enumNames().isEmpty()) {
      return false;
    }
    // A condition can match a key whose class differs from that of the value it is compared with,
    // whereas a lookup would miss such a key. So lookups are used only if they cover every class of
    // key that the region is known to have.
    ScalarType kind = field.type();
    List<ScalarType> findableTypes =
        kind.isIntegral()
            ? INTEGRAL
            : kind.isText() || kind == ScalarType.UUID ? List.of(kind) : List.of();
    return !findableTypes.isEmpty()
        && namesOf(findableTypes).containsAll(region.layout().keyClasses());
  }

  private static List<String> namesOf(List<ScalarType> kinds) {
    return kinds.stream().map(kind -> kind.javaType().getName()).toList();
  }

  /**
   * Serializes keys and finds their buckets. Each result has its key's position in the list as its
   * id. A key may give several results, one for each equivalent; a null key gives none.
   */
  List<ScanRequest.Key> lookupsFor(List<? extends @Nullable Object> keys) {
    return lookupsFor(keys, List.of());
  }

  private List<ScanRequest.Key> lookupsFor(
      List<? extends @Nullable Object> keys, List<String> extraKeyClasses) {
    List<ScanRequest.Key> lookups = new ArrayList<>();
    ByteSink stored = new ByteSink();
    for (int id = 0; id < keys.size(); id++) {
      Object key = keys.get(id);
      for (Object equivalent : key == null ? List.of() : equivalentKeys(key, extraKeyClasses)) {
        stored.truncate(0);
        if (codec.write(equivalent, stored)) {
          lookups.add(new ScanRequest.Key(id, codec.localBucketOf(equivalent), stored.toBytes()));
        }
      }
    }
    int[] buckets = lookups.stream().mapToInt(ScanRequest.Key::bucket).toArray();
    KeyCodec.resolveBuckets(region, buckets, i -> lookups.get(i).bytes());
    return IntStream.range(0, buckets.length)
        .mapToObj(i -> new ScanRequest.Key(lookups.get(i).id(), buckets[i], lookups.get(i).bytes()))
        .toList();
  }

  /**
   * Returns the keys to look up for one key. Geode treats 1 and 1L as different keys, so a key is
   * converted to each equivalent class that the region's keys have.
   */
  private List<Object> equivalentKeys(Object key, List<String> extraKeyClasses) {
    RegionLayout layout = region.layout();
    // A PartitionResolver may throw when it is given a key of a class that it does not expect.
    boolean takesAnyClass = layout.traits().routing() != RegionTraits.Routing.RESOLVER;
    if (!ExactNumbers.isNumber(key)) {
      Class<?> other = key instanceof UUID ? String.class : UUID.class;
      Object equivalent =
          layout.keyClasses().contains(other.getName()) ? KeyCodec.equivalentKey(key, other) : null;
      return equivalent == null
          ? List.of(key)
          : !takesAnyClass && layout.keyClasses().size() == 1
              ? List.of(equivalent)
              : List.of(key, equivalent);
    }
    Set<Object> equivalents = new LinkedHashSet<>();

    if (takesAnyClass || layout.keyClasses().isEmpty() || !ExactNumbers.isIntegral(key)) {
      equivalents.add(key);
    }
    INTEGRAL.stream()
        .filter(
            kind ->
                layout.keyClasses().contains(kind.javaType().getName())
                    || (takesAnyClass && extraKeyClasses.contains(kind.javaType().getName())))
        .map(kind -> kind.convert(key))
        .filter(Objects::nonNull)
        .forEach(equivalents::add);
    return List.copyOf(equivalents);
  }
}
