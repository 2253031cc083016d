package io.gridrdd.internal.client;

import static java.util.Objects.requireNonNull;

import io.gridrdd.GridDataException;
import io.gridrdd.internal.mapping.NameSuggestions;
import io.gridrdd.internal.mapping.TypeRegistrar;
import io.gridrdd.internal.mapping.UserClasses;
import io.gridrdd.internal.stored.EnumConstant;
import io.gridrdd.internal.stored.PdxShape;
import io.gridrdd.internal.stored.TypeTable;
import io.gridrdd.internal.wire.DefineTypeRequest;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gets the ids of PDX types and enum constants from the grid that a task uses. The ids are cached
 * for that task only, so an id can neither outlive a restart of the cluster nor be sent to another
 * cluster. Not thread-safe.
 */
public final class RemoteTypeRegistry implements TypeRegistrar {
  private final RegionClient region;
  private final TypeTable used;

  private final Map<Object, DefineTypeRequest.Defined> defined = new HashMap<>();
  private boolean hasMissed;

  /**
   * Creates a registry that adds each type it obtains to {@code used}, to be sent with the data.
   */
  public RemoteTypeRegistry(RegionClient region, TypeTable used) {
    this.region = region;
    this.used = used;
  }

  @Override
  public int idOf(PdxShape shape) {
    return idOf(shape, shape, null);
  }

  @Override
  public int idOf(EnumConstant constant) {
    try {
      return idOf(constant, null, constant);
    } catch (GridDataException refusal) {
      Class<?> type = UserClasses.find(constant.className(), RemoteTypeRegistry.class);
      throw constant.ordinal() < 0 && type != null && type.isEnum()
          ? unknownConstant(constant, type)
          : refusal;
    }
  }

  private static GridDataException unknownConstant(EnumConstant constant, Class<?> jobsEnum) {
    List<String> names =
        Stream.of(jobsEnum.getEnumConstants()).map(each -> ((Enum<?>) each).name()).toList();
    return new GridDataException(
        String.format(
            "Cannot store the text '%s' as a %s: the job's enum has no such constant, and the grid"
                + " has never stored it. %s For a new constant, give the job the enum's newer"
                + " version.",
            constant.name(),
            constant.className(),
            NameSuggestions.forName(constant.name(), names)));
  }

  @Override
  public EnumConstant withOrdinal(EnumConstant named) {
    int id = idOf(named);
    return Objects.requireNonNullElse(
        requireNonNull(defined.get(named)).table().enumConstant(id), named);
  }

  private int idOf(Object key, @Nullable PdxShape shape, @Nullable EnumConstant constant) {
    DefineTypeRequest.Defined type = defined.get(key);
    if (type == null) {
      type = region.callAny(new DefineTypeRequest(region.planned().access(), shape, constant));
      defined.put(key, type);
      used.addAll(type.table());
    }
    hasMissed |= !type.exists();
    return type.id();
  }

  /**
   * Returns true if, since {@link #forgetMisses}, a type was requested that the grid does not have.
   * That happens only for a read, which may not define types.
   */
  boolean hasMissed() {
    return hasMissed;
  }

  void forgetMisses() {
    hasMissed = false;
  }
}
