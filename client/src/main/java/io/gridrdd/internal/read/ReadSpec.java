package io.gridrdd.internal.read;

import io.gridrdd.internal.client.ConfiguredGrids;
import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.mapping.MappingValidator;
import io.gridrdd.internal.mapping.UserClasses;
import io.gridrdd.internal.where.EntryType;
import io.gridrdd.internal.wire.Projection;
import io.gridrdd.internal.wire.ScanOutput;
import java.io.Serializable;
import java.util.List;

/**
 * What a user asked to read, whatever the grid.
 *
 * @param region as the user wrote it
 */
public record ReadSpec(
    String region, EntryType type, Condition condition, Projection projection, boolean byFieldNames)
    implements Serializable {
  public static ReadSpec of(String region, Class<?> valueClass) {
    ConfiguredGrids.pathOf(region);
    MappingValidator.check(valueClass);
    return new ReadSpec(
        region, new EntryType(null, valueClass), Condition.always(), Projection.WHOLE, false);
  }

  public ReadSpec withKeys(Class<?> keyClass) {
    MappingValidator.check(keyClass);
    return new ReadSpec(
        region, new EntryType(keyClass, type.valueClass()), condition, projection, byFieldNames);
  }

  public ReadSpec and(Condition more) {
    return new ReadSpec(region, type, condition.and(more), projection, byFieldNames);
  }

  public ReadSpec selecting(List<String> fields) {
    return new ReadSpec(region, type, condition, type.projection(fields), byFieldNames);
  }

  public ReadSpec matchingByFieldNames() {
    return new ReadSpec(region, type, condition, projection, true);
  }

  public boolean isProjected() {
    return !projection.isWhole();
  }

  public boolean hasKeys() {
    return type.keyClass() != null;
  }

  /** A class that reads itself must be given all its fields. */
  boolean projectsOnServers() {
    return !UserClasses.readsItself(type.valueClass());
  }

  ScanOutput rows() {
    return new ScanOutput.Rows(hasKeys(), projectsOnServers() ? projection : Projection.WHOLE);
  }
}
