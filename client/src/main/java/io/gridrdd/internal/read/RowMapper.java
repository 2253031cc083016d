package io.gridrdd.internal.read;

import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.mapping.MappedEntry;
import io.gridrdd.internal.mapping.UserClasses;
import io.gridrdd.internal.mapping.ValueMapper;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.DsCode;
import io.gridrdd.internal.stored.StoredClass;
import io.gridrdd.internal.stored.ValueReader;
import io.gridrdd.internal.wire.ClassFilter;
import io.gridrdd.internal.wire.PageRows;
import java.lang.reflect.Modifier;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.geode.pdx.PdxSerializable;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.jspecify.annotations.Nullable;

/** Makes objects of a page's rows, and finishes what the server left undone. Not thread-safe. */
final class RowMapper<K, V> {
  private static final Logger LOG = LogManager.getLogger(RowMapper.class);

  private final ReadSpec spec;
  private final PlannedRegion region;
  private final ValueMapper<V> values;
  private final @Nullable ValueMapper<K> keys;
  private final boolean projectsOnServers;

  /**
   * The classes whose stored fields are known to mean what the wanted class's do; null if all do.
   */
  private final @Nullable Set<String> alikeClasses;

  @SuppressWarnings("unchecked") // The spec's classes are K and V.
  RowMapper(ReadSpec spec, PlannedRegion region) {
    this.spec = spec;
    this.region = region;
    Class<?> keyClass = spec.type().keyClass();
    values =
        new ValueMapper<>(
            (Class<V>) spec.type().valueClass(), spec.byFieldNames(), "a value of " + region);
    keys =
        keyClass == null
            ? null
            : new ValueMapper<>((Class<K>) keyClass, true, "a key of " + region);
    projectsOnServers = spec.projectsOnServers();
    Class<?> wanted = spec.type().valueClass();
    boolean readsFields = spec.isProjected() || !spec.condition().equals(Condition.always());
    alikeClasses =
        readsFields && UserClasses.hasFields(wanted) && !Modifier.isFinal(wanted.getModifiers())
            ? new HashSet<>(Set.of(wanted.getName()))
            : null;
  }

  /** What the servers should know of the classes that have been seen so far. */
  ClassFilter classFilter() {
    return new ClassFilter(
        alikeClasses == null ? null : Set.copyOf(alikeClasses), values.rejectedPdxClasses());
  }

  /** Maps a row of a wanted class, and notes whether servers can judge the rest of its class. */
  @Nullable V mapIfAccepted(PageRows row, ValueReader reader) {
    V value = values.mapIfAccepted(row.value(), reader);
    if (alikeClasses != null
        && value != null
        && row.isUndecided()
        && (value.getClass() == spec.type().valueClass() || !(value instanceof PdxSerializable))) {
      Optional.ofNullable(StoredClass.nameOf(row.value(), reader)).ifPresent(alikeClasses::add);
    }
    return value;
  }

  ValueMapper<V> values() {
    return values;
  }

  /** Null where keys are not read. */
  @Nullable K key(PageRows row, ValueReader reader) {
    return keys == null ? null : keys.map(row.key(), reader);
  }

  /** Trims an object unless the server trimmed its bytes. */
  @SuppressWarnings("unchecked") // A projection is of its object's class.
  V project(V value, ByteSource stored, boolean wasUndecided) {
    boolean isDone =
        spec.projection().isWhole()
            || (projectsOnServers && !wasUndecided && stored.peek() == DsCode.PDX);
    return isDone ? value : (V) MappedEntry.project(value, spec.projection());
  }

  /** A class that is on no class path may be a subclass, whose entries the user would expect. */
  void warnOfUnknownClasses() {
    List<String> unknown =
        values.rejectedPdxClasses().stream()
            .filter(name -> UserClasses.find(name, spec.type().valueClass()) == null)
            .sorted()
            .toList();
    if (!unknown.isEmpty()) {
      LOG.warn(
          "Passed over entries of {} in {}, as they are not on the class path. If they are"
              + " subclasses of {}, add them to the job.",
          unknown,
          region,
          spec.type().valueClass().getName());
    }
  }
}
