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
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns a condition that fixes the key into gets, which touch only those keys' buckets. */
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

  /** The keys of all entries that can match under any of the parameter sets, or null if any may. */
  public @Nullable List<ScanRequest.Key> keysFor(
      Condition condition, List<List<@Nullable Object>> parameterSets) {
    List<List<EqualityTerm>> covers =
        EqualityTerm.coversOf(condition, equality -> isKey(equality.field()));
    if (covers.isEmpty()) {
      return null;
    }
    Set<Object> keys = new LinkedHashSet<>();
    for (EqualityTerm equality : covers.get(0)) {
      parameterSets.forEach(
          set ->
              equality.values(set).stream()
                  .map(equality.field().kind()::convert)
                  .filter(Objects::nonNull)
                  .forEach(keys::add));
    }
    // The region's key classes are known from a sample, so both usual widths are sought.
    return lookupsFor(List.copyOf(keys), namesOf(List.of(ScalarType.LONG, ScalarType.INT)));
  }

  private boolean isKey(Operand.Field field) {
    if (!(field.root() == Operand.Root.KEY
            ? field.path().isEmpty()
            : keyField != null && field.path().equals(keyField.path()))
        || !field.enumNames().isEmpty()) {
      return false;
    }
    // Keys of another class can be equal to the field in a condition, yet not be found by a get.
    ScalarType kind = field.kind();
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

  /** Makes gets for keys, each under its position in the list. A null finds nothing. */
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
   * To Geode, 1 and 1L are two keys; so a key is sought in each class that the region has for it.
   */
  private List<Object> equivalentKeys(Object key, List<String> extraKeyClasses) {
    RegionLayout layout = region.layout();
    // A resolver may fail on a class that it does not expect.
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
